package syntax

import (
	"slices"
	"strings"
)

// strayStatement reads a text that starts with no keyword. If it is plainly a definition it keeps what
// it declares, so that later uses are no further errors.
func (r *statementReader) strayStatement() *Statement {
	s := &Statement{Text: r.text}
	f, name, e := r.meantStatement()
	r.nodes, r.children = nil, nil
	switch {
	case e == nil:
		e = r.stray()
	case f.isNamed():
		s.Root = r.node(f.kind, r.whole(), "", r.leaf(name))
	case f.layout == layoutList:
		r.form = f
		s.Root = r.statement(f.startMode).Root
	}
	s.Errors = []Error{*e}
	return s
}

func startsAsXML(text string) bool {
	return strings.HasPrefix(text, "<?xml") || strings.HasPrefix(text, "<!--") || strings.HasPrefix(text, "<structure")
}

// stray explains a line that starts no statement and continues none.
func (r *statementReader) stray() *Error {
	first, next, word := r.tokens[0], r.at(1), r.source(0)
	if e := r.foreignComment(0); e != nil {
		return e
	}
	switch s := first.symbol; {
	case startsAsXML(r.text):
		return errorAt(r.span(0, 1),
			"this is XML, as in a JFLAP file; to use it, write `let A = Load(\"file.jff\")` in a `.rgl` file")
	case s == symInvalid:
		return r.invalidToken(0)
	case s == symRun && next.symbol == symInvalid && r.touches(0):
		return r.invalidToken(1)
	case s.closesBracket():
		return closesNothing(first.Span, word)
	case s == symOpenBrace:
		return errorAt(first.Span, braceOnItsOwnLine)
	case levels[s] != 0, s == symRun && levels[keywordSymbol(word)] != 0:
		return errorAt(first.Span, mustBeIndented)
	}
	if f := nearestForm(word, anyForm); f != nil {
		return r.wrongKeyword(0, f)
	}
	line := Span{first.Start, first.End}
	for _, t := range r.tokens[1:] {
		if t.startsLine {
			break
		}
		line.End = t.End
	}
	return errorAt(line,
		"a statement starts with a keyword such as `let`, `assert` or `show`, and a line that continues one is indented")
}

// missingAutomaton explains a statement such as `couple` that lacks its second keyword.
func (r *statementReader) missingAutomaton() *Error {
	e := errorAt(r.tokens[0].Span, "this statement starts with %s", code(r.form.opening()))
	if meansAutomaton(r.source(1)) {
		e.Span = r.tokens[1].Span
		return e.replacedBy(r.form.second)
	}
	return e.replacedBy(r.form.opening())
}

func (r *statementReader) afterBlock(rest Span) *Error {
	if r.tokens[r.rest].symbol == symCloseBrace {
		return closesNothing(r.tokens[r.rest].Span, "}")
	}
	e := errorAt(rest, "the statement ends at its `}`, so the next one needs a line of its own")
	if r.slice(rest) == ";" {
		e.Message = endsAtLineEnd
		return e.removed()
	}
	return e
}

const endsAtLineEnd = "a statement ends with its line; `;` only separates the items inside `{ }`"

// checkList reports a list that is empty, or written as a set or an equation.
func (r *statementReader) checkList() {
	isBrace := func(t token) bool {
		return t.role == roleSeparator && (t.symbol == symOpenBrace || t.symbol == symCloseBrace)
	}
	first, last, brace := r.listStart(), len(r.tokens)-2, slices.IndexFunc(r.tokens, isBrace)
	switch afterKeyword := r.tokens[0].End; {
	case brace >= 0:
		e := errorAt(r.tokens[brace].Span, "no braces are needed: %s", r.form.usage)
		enclosesAll := brace == first && brace < last && isBrace(r.tokens[last])
		if enclosesAll && !slices.ContainsFunc(r.tokens[brace+1:last], isBrace) {
			content := strings.Trim(r.text[r.tokens[brace].End:r.tokens[last].Start], " ")
			e.fixedBy("Remove the braces", Span{afterKeyword, r.tokens[last].End}, " "+content)
		}
		r.fail(e)
	case first > 1:
		span := r.span(1, first-1)
		corrected := Span{afterKeyword, span.End}
		r.fail(errorAt(span, "no %s is needed: %s", code(r.slice(span)), r.form.usage).
			fixedBy("Remove it", corrected, r.gapAfter(first-1)))
	case len(r.items) == 0 && r.form.kind != AlphabetStatement && r.form.kind != RankedStatement:
		r.fail(errorAt(r.tokens[0].Span, "nothing is declared: %s", r.form.usage))
	}
	r.items = slices.DeleteFunc(r.items, func(item Span) bool { return item.Start < first })
}

// listStart returns the token after a list's keyword and any `:`, `=` or `Σ =` that follows it.
func (r *statementReader) listStart() int {
	switch second := r.at(1).symbol; {
	case second == symColon, second == symEquals:
		return 2
	case r.at(2).symbol == symEquals && (second == symAny || r.at(3).symbol == symOpenBrace):
		return 3
	}
	return 1
}

// gapAfter returns the space that is needed if a token is removed from before the next.
func (o *outline) gapAfter(i int) string {
	if o.touches(i) && o.at(i+1).symbol != symEnd {
		return " "
	}
	return ""
}
