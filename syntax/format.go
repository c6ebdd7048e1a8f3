package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"regalia/internal/plaintext"
)

// indentStep is the indentation of an item, and of each further level.
const indentStep = 2

// Format tidies the spaces of a text, and changes nothing else but to end its last line: tokens,
// comments, line breaks and a BOM all stay. Tables are aligned, and their rules of dashes stretched to
// fit. A statement with an error is left as it is.
// Formatting twice gives what formatting once does.
func (p *Parser) Format(text string) string {
	f := formatter{statementReader: p.newReader()}
	f.out.Grow(len(text))
	body, marked := strings.CutPrefix(text, byteOrderMark)
	if marked {
		f.out.WriteString(byteOrderMark)
	}
	statements, end := slices.Collect(split(body)), 0
	anchored := f.anchored(body, statements)
	for i, span := range statements {
		source := body[span.Start:span.End]
		indent := f.between(body[end:span.Start], i > 0, 0)
		if anchored[i] || len(f.read(source, nil).Errors) > 0 {
			f.out.WriteString(indent + source)
		} else {
			f.statement()
		}
		end = span.End
	}
	rest := body[end:]
	if lastLine := body[strings.LastIndexAny(body, "\r\n")+1:]; lastLine != "" {
		if _, blank := indentation(lastLine, 0); blank < len(lastLine) {
			rest += lineBreakOf(body)
		}
	}
	f.between(rest, end > 0, 0)
	return f.out.String()
}

// anchored reports for each statement whether it must keep its indentation. It must if the next one
// stays indented and has no keyword to set it apart, for that would then continue it.
func (f *formatter) anchored(text string, statements []Span) []bool {
	anchored := make([]bool, len(statements))
	for i := len(statements) - 1; i > 0; i-- {
		next := statements[i]
		width, _ := indentation(text, strings.LastIndexAny(text[:next.Start], "\r\n")+1)
		if width == 0 {
			continue
		}
		if form := formAt(text, next.Start); form != nil && !form.contextual {
			continue
		}
		anchored[i-1] = anchored[i] || len(f.read(text[next.Start:next.End], nil).Errors) > 0
	}
	return anchored
}

type formatter struct {
	*statementReader
	out strings.Builder
}

// between writes the comments and line ends that stand between two tokens, with comments on lines of
// their own at the given indentation. It returns the blanks after the last line end, unwritten.
func (f *formatter) between(gap string, afterToken bool, indent int) string {
	aligned := false // a comment beside code, and those right below it, stay where the user put them
	for {
		end := plaintext.LineEnd(gap, 0)
		if end == len(gap) {
			return gap
		}
		blanks, comment, found := strings.Cut(gap[:end], "#")
		aligned = found && (afterToken || aligned && len(blanks) > indent)
		if found {
			switch {
			case !aligned:
				blanks = strings.Repeat(" ", indent)
			case blanks == "":
				blanks = " "
			}
			f.out.WriteString(blanks + "#" + strings.TrimRightFunc(comment, unicode.IsSpace))
		}
		lineBreak := lineBreakOf(gap[end:])
		f.out.WriteString(lineBreak)
		gap, afterToken = gap[end+len(lineBreak):], false
	}
}

// statement writes the statement that the reader has just read.
func (f *formatter) statement() {
	var opened []int // for each open bracket, the indentation of the line that opened it
	indent, items := 0, f.items
	rows, aligned := f.rows, f.alignedRows()
	for i := 0; i < len(f.tokens)-1; i++ {
		t := f.tokens[i]
		for len(items) > 1 && items[1].Start <= i {
			items = items[1:]
		}
		closing := t.isCloser()
		switch {
		case i == 0:
		case t.startsLine:
			indent = f.indentOf(i, opened, items)
			f.between(f.text[f.tokens[i-1].End:t.Start], true, indent)
			if closing && t.role != roleCloseBar {
				indent = opened[len(opened)-1]
			}
			f.out.WriteString(strings.Repeat(" ", indent))
		case f.spaceBefore(i):
			f.out.WriteByte(' ')
		}
		if t.role == roleRow {
			f.out.WriteString(aligned[0])
			i, rows, aligned = rows[0].tokens.End-1, rows[1:], aligned[1:]
			continue
		}
		f.out.WriteString(f.source(i))
		if closing {
			opened = opened[:len(opened)-1]
		} else if brackets[t.role].text != "" {
			opened = append(opened, indent)
		}
	}
}

// indentOf returns the indentation of a line that starts inside the first of the items.
func (f *formatter) indentOf(i int, opened []int, items []Span) int {
	if len(opened) == 0 {
		return indentStep
	}
	indent := opened[len(opened)-1] + indentStep
	if f.tokens[i].role == roleRow {
		return indent
	}
	if f.form.layout != layoutBlock || len(opened) > 1 || len(items) == 0 || i <= items[0].Start || i >= items[0].End {
		return indent
	}
	const longestNonterminal = 40 // past it, aligning would push every line far to the right
	nonterminal := utf8.RuneCountInString(f.source(items[0].Start))
	if f.tokens[i].role == roleAlternative && nonterminal <= longestNonterminal {
		arrow := utf8.RuneCountInString(f.source(items[0].Start + 1))
		return indent + nonterminal + arrow // under the tip of the arrow
	}
	return indent + indentStep
}

// spaceBefore decides about the gap between two tokens of a line. Between operands and around the
// operators of an expression the user's choice stands, since it shows how they group the parts.
func (f *formatter) spaceBefore(i int) bool {
	left, right := f.tokens[i-1], f.tokens[i]
	switch {
	case right.role == roleTail:
		return right.symbol == symIn
	case left.ofBuilder && left.role == roleOpenSet, right.ofBuilder && right.role == roleCloseSet:
		return true
	case right.role == roleCloseBlock:
		return left.role != roleOpenBlock
	case right.noSpaceBefore(), left.noSpaceAfter():
		return false
	case left.role == roleComma:
		return left.mode != modeBounds
	case left.alwaysSpaced(), right.alwaysSpaced():
		return true
	case f.at(i-2).role == roleUnderscore && f.at(i-3).symbol == symDot: // after the c of `._c`
		return true
	case right.role == roleInfix:
		return !f.touches(i-1) || !f.touches(i) // a space on one side of an operator gives one on both
	case left.role == roleInfix:
		return !f.touches(i-2) || !f.touches(i-1)
	case right.role == roleOpen && right.mode <= modeTree:
		return false
	}
	return !f.touches(i - 1)
}

func (t token) isCloser() bool {
	switch t.role {
	case roleClose, roleCloseClass, roleCloseBounds, roleCloseBar, roleCloseBlock, roleCloseSet, roleCloseExponent,
		roleCloseTargets:
		return true
	}
	return false
}

func (t token) noSpaceBefore() bool {
	switch t.role {
	case roleOpenBounds, roleSuffix, roleCaret, roleUnderscore, roleComma, roleSeparator, roleSlash, roleRange:
		return true
	}
	return t.isCloser()
}

func (t token) noSpaceAfter() bool {
	switch t.role {
	case roleOpen, roleOpenClass, roleOpenBounds, roleOpenBar, roleTilde, roleCaret, roleUnderscore, roleSlash,
		roleRange, roleOpenSet, roleOpenExponent, roleOpenTargets:
		return true
	}
	return false
}

// alwaysSpaced reports whether the token always has spaces around it.
func (t token) alwaysSpaced() bool {
	switch t.role {
	case roleKeyword, roleList, roleStack, roleDirection, roleArrow, roleColon, roleEquals, roleAlternative,
		roleOpenBlock, roleSeparator, roleSuchThat:
		return true
	case roleInfix:
		return levels[t.symbol] <= levelMember || t.symbol == symDot && t.mode == modeTree
	}
	return t.role == roleTail && t.expectsMore()
}
