package syntax

import (
	"slices"
	"strings"
)

// stray explains a line that starts with no keyword and continues no statement.
func (r *reader) stray() *Error {
	first, next, word := r.tokens[0], r.at(1), r.source(0)
	start := Span{first.Start, first.Start}
	if e := r.foreignComment(0); e != nil {
		return e
	}
	switch s := first.symbol; {
	case s == symInvalid:
		return r.misspelt(0)
	case s == symRun && next.symbol == symInvalid && r.touches(0):
		return r.misspelt(1)
	case s == symRun && next.symbol == symEquals && IsName(word):
		return errorAt(first.Span, "a definition starts with `let`").fixedBy("Add `let`", start, "let ")
	case s == symClose, s == symCloseClass, s == symCloseBrace:
		return closesNothing(first.Span, word)
	case s == symOpenBrace:
		return errorAt(first.Span, "`{` belongs on the line of the statement that it opens")
	case levels[s] != 0, s == symRun && levels[keywordSymbol(word)] != 0:
		return errorAt(first.Span, "a line that continues a statement must be indented").fixedBy("Indent the line", start, "  ")
	}
	if keyword := nearestKeyword(word); keyword != "" {
		return errorAt(first.Span, "%s starts no statement; did you mean %s?", code(word), code(keyword)).replacedBy(keyword)
	}
	line := Span{first.Start, first.End}
	for _, t := range r.tokens[1:] {
		if t.startsLine {
			break
		}
		line.End = t.End
	}
	return errorAt(line, "a statement starts with a keyword such as `let`, `assert` or `show`, and a line that continues one is indented")
}

// nearestKeyword returns the statement keyword that a word is a slip for, if any.
func nearestKeyword(word string) string {
	word = strings.ToLower(word)
	switch word {
	case "dfa", "nfa":
		return "automaton"
	case "print":
		return "show"
	}
	nearest, least := "", len(word)
	for _, f := range forms {
		if d := slips(word, f.keyword); d <= allowedSlips(f.keyword) && d < least {
			nearest, least = f.keyword, d
		}
	}
	return nearest
}

func allowedSlips(keyword string) int {
	const longKeyword = 6
	if len(keyword) >= longKeyword {
		return 2
	}
	return 1
}

// slips counts the bytes to add, drop, change or swap to make b of a, exactly up to two.
func slips(a, b string) int {
	const many = 3
	var within func(a, b string, n int) bool
	within = func(a, b string, n int) bool {
		for a != "" && b != "" && a[0] == b[0] {
			a, b = a[1:], b[1:]
		}
		if a == "" || b == "" || n == 0 {
			return len(a)+len(b) <= n
		}
		swapped := len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0]
		return within(a[1:], b, n-1) || within(a, b[1:], n-1) || within(a[1:], b[1:], n-1) || swapped && within(a[2:], b[2:], n-1)
	}
	for n := range many {
		if within(a, b, n) {
			return n
		}
	}
	return many
}

// missingAutomaton explains a `couple` or `twoway` that lacks its second keyword.
func (r *reader) missingAutomaton() *Error {
	e := errorAt(r.tokens[0].Span, "this statement starts with %s", code(r.form.opening()))
	if nearestKeyword(r.source(1)) == r.form.second {
		e.Span = r.tokens[1].Span
		return e.replacedBy(r.form.second)
	}
	return e.replacedBy(r.form.opening())
}

func (r *reader) afterBlock(rest Span) *Error {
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

// checkList reports a list that is empty, or written as a set.
func (r *reader) checkList() {
	isBrace := func(t token) bool {
		return t.role == roleSeparator && (t.symbol == symOpenBrace || t.symbol == symCloseBrace)
	}
	last := len(r.tokens) - 2
	if brace := slices.IndexFunc(r.tokens, isBrace); brace >= 0 {
		e := errorAt(r.tokens[brace].Span, "no braces are needed: %s", r.form.usage)
		if brace < last && isBrace(r.tokens[last]) {
			content := strings.Trim(r.text[r.tokens[brace].End:r.tokens[last].Start], " ")
			e.fixedBy("Remove the braces", Span{r.tokens[0].End, r.tokens[last].End}, " "+content)
		}
		r.fail(e)
		// Whatever stood before the brace, as in `alphabet Σ = {a, b}`, is the same mistake.
		r.items = slices.DeleteFunc(r.items, func(item Span) bool { return item.End <= brace })
	} else if len(r.items) == 0 && r.form.kind != AlphabetStatement && r.form.kind != RankedStatement {
		r.fail(errorAt(r.tokens[0].Span, "nothing is declared: %s", r.form.usage))
	}
}
