package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"regalia/internal/plaintext"
)

// A line at the margin that starts with no keyword is always a mistake. If it plainly belongs to the
// statement above, split joins the two. That statement then has an error, and is not read in part.

// continuesAbove reports whether a line at the margin was meant to continue the statement above.
func continuesAbove(above, line string) bool {
	first, end := scan(line, 0, symEnd)
	if first == symRun {
		first = keywordSymbol(line[:end])
	}
	if strings.HasSuffix(above, "}") && opensBlock(above) {
		return first == symCloseBrace
	}
	return first.needsTextBefore() || endsUnfinished(above) && !meansStatement(line)
}

// lacksBlock reports whether a line at the margin is an item of a block whose `{` was forgotten.
func lacksBlock(header, line string) bool {
	return opensBlock(header) && !strings.ContainsAny(header, "{}=") && !meansStatement(line)
}

// opensBlock reports whether the keywords of a statement call for a block.
func opensBlock(statement string) bool {
	end := runEnd(statement, 0)
	_, next := indentation(statement, end)
	f := formOf(statement[:end], statement[next:runEnd(statement, next)])
	return f != nil && f.layout == layoutBlock
}

// needsTextBefore reports whether the symbol only makes sense after other text.
func (s symbol) needsTextBefore() bool {
	return levels[s] != 0 || s.closesBracket() || s == symOpenBrace || s == symEquals
}

func (s symbol) closesBracket() bool {
	return s == symClose || s == symCloseClass || s == symCloseBrace
}

// endsUnfinished reports whether a text ends in an operator that needs something after it.
func endsUnfinished(text string) bool {
	if word := text[len(strings.TrimRightFunc(text, unicode.IsLetter)):]; word != "" {
		return levels[keywordSymbol(word)] != 0
	}
	last, size := utf8.DecodeLastRuneInString(text)
	before, _ := utf8.DecodeLastRuneInString(text[:len(text)-size])
	switch s := characterSymbol(last); {
	case s == symStar, characterSymbol(before) == symCaret:
		return false
	case s == symBar: // with no space before it, it closes a length
		return unicode.IsSpace(before)
	default:
		return levels[s] != 0 || s == symEquals || s == symComma
	}
}

const mustBeIndented = "a line that continues a statement must be indented"

func notIndented(t token) *Error {
	return errorAt(t.Span, mustBeIndented).fixedBy("Indent the line", Span{t.Start, t.Start}, "  ")
}

// checkLines reports a block with no `{`, and the lines at the margin that split has joined.
func (r *statementReader) checkLines() {
	if r.form.keyword == "" {
		return
	}
	if r.form.layout == layoutBlock {
		if e := r.missingBrace(); e != nil {
			r.record(e)
			return
		}
		if !r.hasBlock() {
			return
		}
	}
	if !slices.ContainsFunc(r.tokens, func(t token) bool { return t.atMargin }) {
		return
	}
	open := 0
	for i := range len(r.tokens) - 1 {
		t := &r.tokens[i]
		switch {
		case !t.atMargin || open > 0 || t.symbol.closesBracket() || r.hasEnoughErrors():
		case t.role == roleOpenBlock && !r.hasCommentBefore(i):
			r.record(errorAt(t.Span, braceOnItsOwnLine).fixedBy("Move it up", Span{r.tokens[i-1].End, t.End}, " {"))
		default:
			r.record(notIndented(*t))
		}
		switch r.text[t.Start] {
		case '(', '[', '{':
			open++
		case ')', ']', '}':
			open = max(open-1, 0)
		}
	}
}

const braceOnItsOwnLine = "`{` belongs on the line of the statement that it opens"

func (o *outline) hasBlock() bool { return o.at(o.header.End-1).role == roleOpenBlock }

// missingBrace recognizes items that follow the name of a block with no `{` before them.
func (r *statementReader) missingBrace() *Error {
	name, last := r.nameToken(), len(r.tokens)-2
	if name >= last || r.tokens[name].symbol != symRun || r.tokens[name+1].symbol == symOpenBrace {
		return nil
	}
	open := 0
	for _, t := range r.tokens[:last+1] {
		switch r.text[t.Start] {
		case '{':
			open++
		case '}':
			open--
		}
	}
	at := Span{r.tokens[name].End, r.tokens[name].End}
	if next := r.tokens[name+1]; next.symbol == symColon || next.symbol == symEquals {
		at.End = next.End
	}
	if open < 0 {
		return errorAt(r.tokens[name].Span, "`{` is missing after %s", code(r.source(name))).
			fixedBy("Add `{`", at, " {")
	}
	items, closer := r.text[at.End:], " }"
	if plaintext.LineEnd(items, 0) < len(items) {
		closer = lineBreakOf(items) + "}"
	}
	if open > 0 || !r.accepts(r.text[:at.Start]+" {"+items+closer) {
		return nil
	}
	return errorAt(r.tokens[name].Span, "the items of %s go between `{` and `}`", code(r.source(name))).
		fixedBy("Add the braces", Span{at.Start, len(r.text)}, " {"+items+closer)
}
