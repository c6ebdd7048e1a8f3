package syntax

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"
)

// split yields the span of each statement, from its first token to its last, without lexing it.
// So that one mistake gives one error, a stray line is continued like a statement, a line that lacks
// only its indentation joins the statement above, and XML is not split at all.
func split(text string) iter.Seq[Span] {
	return func(yield func(Span) bool) {
		var current Span
		indent, open, lines, xml := 0, 0, 0, false
		for i := 0; i < len(text); i++ {
			width, start := indentation(text, i)
			if start == len(text) || isLineEnd(text[start]) || text[start] == '#' {
				i = lineEnd(text, start)
				continue
			}
			continues := width > indent || open > 0
			switch {
			case lines == 0:
				continues, xml = false, startsAsXML(text[start:])
			case xml:
				continues = true
			case isStatementKeyword(text[start:runEnd(text, start)]):
				continues = width > indent && open > 0
			case !continues && width == 0:
				above, line := text[current.Start:current.End], text[start:lineEnd(text, start)]
				if continues = goesOn(above, line); !continues && lines == 1 && lacksBlock(above, line) {
					continues, open = true, 1
				}
			}
			if !continues {
				if lines > 0 && !yield(current) {
					return
				}
				current.Start, indent, open, lines = start, width, 0, 0
			}
			lines++
			i, open = skipCode(text, start, open)
			current.End = start + len(strings.TrimRightFunc(text[start:i], unicode.IsSpace))
			i = lineEnd(text, i)
		}
		if lines > 0 {
			yield(current)
		}
	}
}

const curlyLead = 0xE2 // the first byte of every curly quote

// stopsSkipping holds the bytes that skipCode looks at. Every edit passes over the whole file.
var stopsSkipping = [256]bool{
	'\n': true, '\r': true, '#': true, '(': true, '[': true, '{': true, ')': true, ']': true, '}': true,
	'\'': true, '"': true, curlyLead: true,
}

// skipCode goes to the comment or the end of the line, and keeps count of the open brackets.
func skipCode(text string, i, open int) (end, stillOpen int) {
	for i < len(text) {
		if !stopsSkipping[text[i]] {
			i++
			continue
		}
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
