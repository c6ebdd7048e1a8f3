package syntax

import (
	"fmt"
	"strings"
	"unicode"
)

func errorAt(span Span, format string, args ...any) *Error {
	return &Error{Span: span, Message: fmt.Sprintf(format, args...)}
}

func (e *Error) fixedBy(title string, span Span, text string) *Error {
	e.Fixes = append(e.Fixes, Fix{Title: title, Span: span, NewText: text})
	return e
}

// replacedBy offers another text for the error's span.
func (e *Error) replacedBy(text string) *Error {
	return e.fixedBy("Write "+code(strings.TrimSpace(text)), e.Span, text)
}

func (e *Error) removed() *Error { return e.fixedBy("Remove it", e.Span, "") }

// code shows a user's text in a message: short, on one line, and with nothing that a terminal obeys.
func code(text string) string {
	const longest = 32
	var shown []rune
	for _, r := range text {
		if len(shown) == longest {
			shown = append(shown, '…')
			break
		}
		if !unicode.IsPrint(r) {
			r = unicode.ReplacementChar
		}
		shown = append(shown, r)
	}
	if text = string(shown); strings.Contains(text, "`") {
		return "`` " + text + " ``"
	}
	return "`" + text + "`"
}

// spaced returns a keyword with the spaces that it needs to stand in place of the span.
func (o *outline) spaced(span Span, keyword string) string {
	if span.Start > 0 && !strings.ContainsRune(" \t\r\n(", rune(o.text[span.Start-1])) {
		keyword = " " + keyword
	}
	if span.End < len(o.text) && !strings.ContainsRune(" \t\r\n", rune(o.text[span.End])) {
		keyword += " "
	}
	return keyword
}
