package syntax

import (
	"fmt"
	"strings"
	"unicode"
)

const (
	// maxErrors bounds the errors of one statement, so that a file of another type does not give thousands.
	maxErrors = 20

	// maxRepeats bounds how many places of a repeated mistake one fix corrects.
	maxRepeats = 1000
)

// An errorList holds the errors of a statement. A mistake that is repeated counts as one error,
// whose fix corrects every place.
type errorList struct {
	errors     []Error
	laterFixes [maxErrors][]Fix // for each error, the fixes of its later places
	repeated   int
}

func (l *errorList) hasEnoughErrors() bool {
	return len(l.errors) == maxErrors || l.repeated >= maxRepeats
}

func (l *errorList) record(e *Error) {
	if !l.mergeRepeat(e) && !l.hasEnoughErrors() {
		l.errors = append(l.errors, *e)
	}
}

// mergeRepeat adds the only fix of e to an earlier error that says the same, if there is one.
func (l *errorList) mergeRepeat(e *Error) bool {
	for k, earlier := range l.errors {
		if earlier.Message != e.Message || len(earlier.Fixes) != 1 || len(e.Fixes) != 1 {
			continue
		}
		last := earlier.Fixes[0]
		if n := len(l.laterFixes[k]); n > 0 {
			last = l.laterFixes[k][n-1]
		}
		if last.Span.End <= e.Fixes[0].Span.Start && last.Span != e.Fixes[0].Span {
			l.laterFixes[k] = append(l.laterFixes[k], e.Fixes[0])
			l.repeated++
		}
		return true
	}
	return false
}

// takeErrors returns the errors, with the fixes of each repeated mistake merged, and empties the list.
func (r *statementReader) takeErrors() []Error {
	errors := r.errors
	if errors == nil {
		return nil
	}
	for k, laterFixes := range r.laterFixes {
		if len(laterFixes) > 0 {
			first := errors[k].Fixes[0]
			all := append([]Fix{first}, laterFixes...)
			errors[k].Fixes = []Fix{r.mergeFixes(first.Title+", and likewise further on", all)}
		}
	}
	r.offerPatterns(errors)
	r.errorList = errorList{}
	return errors
}

// mergeFixes makes one fix of several, which are in order and do not overlap.
func (o *outline) mergeFixes(title string, fixes []Fix) Fix {
	var text strings.Builder
	span := Span{fixes[0].Span.Start, fixes[0].Span.Start}
	for _, f := range fixes {
		text.WriteString(o.text[span.End:f.Span.Start])
		text.WriteString(f.NewText)
		span.End = f.Span.End
	}
	return Fix{Title: title, Span: span, NewText: text.String()}
}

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

// code shows a user's text in a message: short, on one line, and with no control characters.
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
	text = string(shown)
	if strings.Contains(text, "`") {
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
