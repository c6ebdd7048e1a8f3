package text

import (
	"strings"
	"unicode/utf8"

	"regalia/analysis"
)

// EditsTo returns, in order, edits that turn the text into another. Each line is compared with that
// of the same number and keeps the ends that they share, which is minimal for a formatter that adds
// and removes no lines. The time is linear.
func (t *Text) EditsTo(target string) []analysis.Edit {
	goal := New(target, t.encoding)
	var edits []analysis.Edit
	at := 0
	for line := range max(len(t.starts), len(goal.starts)) {
		old, wanted := t.whole(line), goal.whole(line)
		if old != wanted {
			edits = append(edits, narrowed(at, old, wanted))
		}
		at += len(old)
	}
	return edits
}

// narrowed replaces a line without its common ends, and never cuts a character or a \r\n.
func narrowed(at int, old, wanted string) analysis.Edit {
	for old != "" && old[0] != '\r' {
		_, size := utf8.DecodeRuneInString(old)
		rest, same := strings.CutPrefix(wanted, old[:size])
		if !same {
			break
		}
		at, old, wanted = at+size, old[size:], rest
	}
	for old != "" {
		_, size := utf8.DecodeLastRuneInString(old)
		if strings.HasSuffix(old, "\r\n") {
			size = 2
		}
		rest, same := strings.CutSuffix(wanted, old[len(old)-size:])
		if !same {
			break
		}
		old, wanted = old[:len(old)-size], rest
	}
	return analysis.Edit{Span: analysis.Span{Start: at, End: at + len(old)}, NewText: wanted}
}
