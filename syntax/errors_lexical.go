package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// checkSpelling explains the tokens that the lexer could not read, and the signs of other tools.
func (r *statementReader) checkSpelling() {
	anchored := false
	for i := 0; i < len(r.tokens) && !r.hasEnoughErrors(); i++ {
		if role := r.tokens[i].role; role == roleColumn || role == roleRemark {
			continue // the one is checked when it is read, and the other may hold anything
		}
		switch r.tokens[i].symbol {
		case symInvalid:
			if anchored && r.source(i) == "$" && !r.startsOperand(i+1) {
				r.record(r.anchor(i))
			} else {
				r.record(r.invalidToken(i))
			}
		case symCaret:
			if r.isStartAnchor(i) {
				anchored = true
				r.record(r.anchor(i))
			}
		case symOpenClass:
			if e := r.namedClass(i); e != nil {
				r.record(e)
			}
		case symSlash:
			if e := r.foreignComment(i); e != nil {
				r.record(e)
				return // what follows is prose
			}
		}
	}
}

func (r *statementReader) foreignComment(i int) *Error {
	if !strings.HasPrefix(r.text[r.tokens[i].Start:], "//") {
		return nil
	}
	return errorAt(r.span(i, i+1), "a comment starts with `#`").replacedBy("#")
}

const notUTF8 = "this is not UTF-8 text; save the file as UTF-8"

// invalidToken explains a symInvalid token.
func (r *statementReader) invalidToken(i int) *Error {
	t, text := r.tokens[i], r.source(i)
	first, size := utf8.DecodeRuneInString(text)
	plain := norm.NFKC.String(text)
	if e := r.invalidInSet(i); e != nil {
		return e
	}
	switch {
	case quoteSymbol(first) != symInvalid:
		return r.misquoted(i)
	case first == utf8.RuneError && size == 1:
		return errorAt(t.Span, notUTF8).removed()
	case first == utf8.RuneError:
		return errorAt(t.Span, "a character was lost here when the text was converted or pasted").removed()
	case isInvisible(first), unicode.IsControl(first):
		return errorAt(t.Span, "there is an invisible character here, %s", invisibleName(first)).removed()
	case unicode.IsMark(first):
		return errorAt(t.Span, "the accent %U has no letter to stand on", first).removed()
	case strings.Trim(text, "⁰¹²³⁴⁵⁶⁷⁸⁹") == "":
		return errorAt(t.Span, "a power is written with `^`").replacedBy("^" + plain)
	case unicode.Is(unicode.Lm, first):
		return errorAt(t.Span,
			"%s is a raised or lowered letter, which means nothing here; a power is written `a^3`, or in a set `a^n`",
			code(text))
	case unicode.Is(styled, first):
		return errorAt(t.Span, "%s is a typeset form of %s, as text pasted from a PDF often has", code(text),
			code(plain)).replacedBy(plain)
	}
	if e := r.foreignSign(i); e != nil {
		return e
	}
	if text == `\` && r.touches(i) && r.at(i+1).symbol != symEnd {
		return r.backslash(i)
	}
	return r.needsQuotes(i)
}

// needsQuotes reports a token that can only have been meant as a letter, a state or a symbol.
func (r *statementReader) needsQuotes(i int) *Error {
	t, text := r.tokens[i], r.source(i)
	what, mark := "a letter", "'"
	switch {
	case t.mode == modeNames && r.form != nil && r.form.hasStates():
		what, mark = "a state", `"`
	case t.mode == modeTree:
		what = "a symbol"
	case t.mode == modeClass && utf8.RuneCountInString(text) > 1:
		return errorAt(t.Span, "%s means nothing in a class; put each letter in quotes", code(text))
	case utf8.RuneCountInString(text) > 1:
		what, mark = "a word", `"`
	}
	return errorAt(t.Span, "%s means nothing here; as %s it needs quotes", code(text), what).
		replacedBy(quote(text, mark))
}

func invisibleName(r rune) string {
	switch r {
	case '\u200B':
		return "a zero-width space"
	case '\u00AD':
		return "a soft hyphen"
	case '\uFEFF':
		return "a byte order mark"
	case 0:
		return "a zero byte, as in text saved as UTF-16"
	}
	return fmt.Sprintf("%U", r)
}

// prime reports a quote that was meant as the prime of a name, as in q'.
func (r *statementReader) prime(i int) *Error {
	_, size := utf8.DecodeRuneInString(r.source(i))
	at := Span{0, size}.Shift(r.tokens[i].Start)
	if r.tokens[i].mode == modeNames && r.form != nil && r.form.hasStates() {
		return errorAt(at, "a state with a prime needs double quotes: %s", code(quote(r.source(i-1)+"'", `"`)))
	}
	return errorAt(at, "`'` opens a quoted letter, so a name cannot hold a prime")
}

// misquoted explains a quotation that is not closed, or not well formed.
func (r *statementReader) misquoted(i int) *Error {
	t, text := r.tokens[i], r.source(i)
	opening, size := utf8.DecodeRuneInString(text)
	mark := Span{t.Start, t.Start + size}
	_, closed := quoteEnd(text, 0)
	afterRun := r.at(i-1).symbol == symRun && r.touches(i-1)
	if quoteSymbol(opening) == symQuotedLetter && afterRun && (!closed || t.mode == modeNames) {
		return r.prime(i)
	}
	if !closed && opening == '`' {
		return errorAt(mark, "the backtick opened here is not closed on its line")
	}
	if !closed {
		isCurly := func(c rune) bool { return c != opening && quoteSymbol(c) == quoteSymbol(opening) }
		if at := strings.IndexFunc(text[size:], isCurly); at >= 0 && size == 1 {
			_, width := utf8.DecodeRuneInString(text[size+at:])
			return errorAt(Span{at, at + width}.Shift(mark.End), "a curly quote cannot close a straight one").
				replacedBy(text[:size])
		}
		return errorAt(mark, "the quote opened here is not closed on its line")
	}
	content, start := inside(text)
	if content == "" {
		return errorAt(t.Span, "there is no letter between these quotes; the empty word is `ε`").replacedBy("ε")
	}
	if !utf8.ValidString(content) {
		return errorAt(t.Span, notUTF8)
	}
	_, bad := unescape(content)
	bad = bad.Shift(t.Start + start)
	if r.at(i-1).symbol == symOpen && i >= 2 && r.source(i-2) == "Load" {
		return errorAt(bad, "`\\` starts an escape between quotes; write a path with `/`, which works on every system").
			fixedBy("Write the path with `/`", t.Span, strings.ReplaceAll(text, `\`, "/"))
	}
	if strings.HasPrefix(r.slice(bad), `\u`) {
		return errorAt(bad, "`\\u` takes the hexadecimal code of a character, in braces: `\\u{3B5}`")
	}
	return errorAt(bad, "%s is no escape; there are `\\\"`, `\\'`, `\\\\`, `\\n`, `\\t` and `\\u{…}`",
		code(r.slice(bad))).
		fixedBy("Write `\\\\` for a backslash", Span{bad.Start, bad.Start}, `\`)
}
