package syntax

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"
)

// split yields the span of each statement, from its first token to its last, without lexing it.
// A stray line is continued like a statement, so that a misspelt keyword is one mistake.
func split(text string) iter.Seq[Span] {
	return func(yield func(Span) bool) {
		var current Span
		indent, open := 0, 0
		for i := 0; i < len(text); i++ {
			width, start := indentation(text, i)
			if start == len(text) || isLineEnd(text[start]) || text[start] == '#' {
				i = lineEnd(text, start)
				continue
			}
			continues := width > indent || open > 0
			if continues && isStatementKeyword(text[start:runEnd(text, start)]) {
				continues = width > indent && open > 0
			}
			if started := current.End > 0; !started || !continues {
				if started && !yield(current) {
					return
				}
				current.Start, indent, open = start, width, 0
			}
			i, open = skipCode(text, start, open)
			current.End = start + len(strings.TrimRightFunc(text[start:i], unicode.IsSpace))
			i = lineEnd(text, i)
		}
		if current.End > 0 {
			yield(current)
		}
	}
}

// skipCode goes to the comment or the end of the line, and keeps count of the open brackets.
func skipCode(text string, i, open int) (end, stillOpen int) {
	const curlyLead = 0xE2 // the first byte of every curly quote
	for i < len(text) {
		switch text[i] {
		case '\n', '\r', '#':
			return i, open
		case '(', '[', '{':
			open++
		case ')', ']', '}':
			open = max(open-1, 0)
		case '\'', '"', curlyLead:
			if r, _ := utf8.DecodeRuneInString(text[i:]); quoteSymbol(r) != symInvalid {
				i, _ = quoteEnd(text, i)
				continue
			}
		}
		i++
	}
	return i, open
}
