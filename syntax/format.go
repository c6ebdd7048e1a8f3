package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// indentStep is the indentation of an item, and of each further level.
const indentStep = 2

// Format tidies the spaces of a text, and changes nothing else but to end its last line: tokens,
// comments, line breaks and a BOM all stay. A statement with an error is left as it is.
// Formatting twice gives what formatting once does.
func (p *Parser) Format(text string) string {
	f := formatter{reader: p.newReader()}
	f.out.Grow(len(text))
	body, marked := strings.CutPrefix(text, byteOrderMark)
	if marked {
		f.out.WriteString(byteOrderMark)
	}
	statements, end := slices.Collect(split(body)), 0
	for i, span := range statements {
		source := body[span.Start:span.End]
		indent := f.between(body[end:span.Start], i > 0, 0)
		if len(f.read(source, nil).Errors) > 0 || i+1 < len(statements) && isIndentedStray(body, statements[i+1].Start) {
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

// isIndentedStray reports whether the statement at start would continue one that is not indented.
func isIndentedStray(text string, start int) bool {
	width, _ := indentation(text, strings.LastIndexAny(text[:start], "\r\n")+1)
	return width > 0 && !isStatementKeyword(text[start:runEnd(text, start)])
}

type formatter struct {
	*reader
	out strings.Builder
}

// between writes the comments and line ends that stand between two tokens, with comments on lines of
// their own at the given indentation. It returns the blanks after the last line end, unwritten.
func (f *formatter) between(gap string, afterToken bool, indent int) string {
	aligned := false // a comment beside code, and those right below it, stay where the user put them
	for {
		end := lineEnd(gap, 0)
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
	for i, t := range f.tokens[:len(f.tokens)-1] {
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
	if f.form.layout != layoutBlock || len(opened) > 1 || len(items) == 0 || i <= items[0].Start || i >= items[0].End {
		return indent
	}
	const longestHead = 40 // past it, aligning would push every line far to the right
	if head := utf8.RuneCountInString(f.source(items[0].Start)); f.tokens[i].role == roleAlternative && head <= longestHead {
		return indent + head + utf8.RuneCountInString(f.source(items[0].Start+1)) // under the tip of the arrow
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
	case right.role == roleCloseBlock:
		return left.role != roleOpenBlock
	case right.clingsLeft(), left.clingsRight():
		return false
	case left.role == roleComma:
		return left.mode != modeBounds
	case left.standsApart(), right.standsApart():
		return true
	case f.at(i-2).role == roleUnderscore && f.at(i-3).symbol == symDot: // after the c of `._c`
		return true
	case right.role == roleInfix:
		return !f.touches(i-1) || !f.touches(i)
	case left.role == roleInfix:
		return !f.touches(i-2) || !f.touches(i-1)
	case right.role == roleOpen && right.mode <= modeTree:
		return false
	}
	return !f.touches(i - 1)
}

func (t token) isCloser() bool {
	switch t.role {
	case roleClose, roleCloseClass, roleCloseBounds, roleCloseBar, roleCloseBlock:
		return true
	}
	return false
}

func (t token) clingsLeft() bool {
	switch t.role {
	case roleOpenBounds, roleSuffix, roleCaret, roleUnderscore, roleComma, roleSeparator, roleSlash, roleRange:
		return true
	}
	return t.isCloser()
}

func (t token) clingsRight() bool {
	switch t.role {
	case roleOpen, roleOpenClass, roleOpenBounds, roleOpenBar, roleTilde, roleCaret, roleUnderscore, roleSlash, roleRange:
		return true
	}
	return false
}

// standsApart reports whether the token always has spaces around it.
func (t token) standsApart() bool {
	switch t.role {
	case roleKeyword, roleList, roleDirection, roleArrow, roleColon, roleEquals, roleAlternative, roleOpenBlock, roleSeparator:
		return true
	case roleInfix:
		return levels[t.symbol] <= levelMember || t.symbol == symDot && t.mode == modeTree
	}
	return t.role == roleTail && t.wantsMore()
}
