package syntax

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"regalia/internal/plaintext"
)

// split yields the span of each statement, from its first token to its last, without lexing it.
//
// Three rules make one mistake give one error. A stray line, which starts with no keyword, is
// continued like a statement. A line that lacks only its indentation joins the statement above.
// XML is not split at all.
func split(text string) iter.Seq[Span] {
	return func(yield func(Span) bool) {
		var (
			current Span
			indent  int // of its first line
			open    int // how many of its brackets are open
			lines   int
			xml     bool
		)
		for i := 0; i < len(text); i++ {
			width, start := indentation(text, i)
			if start == len(text) || isLineEnd(text[start]) || text[start] == '#' {
				i = plaintext.LineEnd(text, start)
				continue
			}
			continues := width > indent || open > 0
			switch f := formAt(text, start); {
			case lines == 0:
				continues, xml = false, startsAsXML(text[start:])
			case xml:
				continues = true
			case f != nil && f.contextual:
				// It was a word before it was a keyword, so it never interrupts a statement.
			case f != nil:
				// A keyword ends even a statement with an open bracket, unless it is indented as an item.
				continues = width > indent && open > 0
			case !continues && width == 0:
				above, line := text[current.Start:current.End], text[start:plaintext.LineEnd(text, start)]
				continues = continuesAbove(above, line)
				if !continues && lines == 1 && lacksBlock(above, line) {
					continues, open = true, 1 // as if the `{` were there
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
			i = plaintext.LineEnd(text, i)
		}
		if lines > 0 {
			yield(current)
		}
	}
}

// formAt returns a form whose first keyword is the run at start, or nil.
func formAt(text string, start int) *form { return formOf(text[start:runEnd(text, start)], "") }

const curlyQuoteLead = 0xE2 // the first byte of every curly quote

// significantBytes holds the bytes that skipCode looks at. It must be quick, as every edit splits the whole file.
var significantBytes = [256]bool{
	'\n': true, '\r': true, '#': true, '(': true, '[': true, '{': true, ')': true, ']': true, '}': true,
	'\'': true, '"': true, '`': true, curlyQuoteLead: true,
}

// skipCode goes to the comment or the end of the line, and keeps count of the open brackets.
func skipCode(text string, i, open int) (end, stillOpen int) {
	for i < len(text) {
		if !significantBytes[text[i]] {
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
		case '\'', '"', '`', curlyQuoteLead:
			if r, _ := utf8.DecodeRuneInString(text[i:]); quoteSymbol(r) != symInvalid {
				i, _ = quoteEnd(text, i)
				continue
			}
		}
		i++
	}
	return i, open
}
