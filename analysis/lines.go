package analysis

import (
	"strings"

	"regalia/internal/plaintext"
)

// lineStart returns the offset at which the line of an offset starts, after any byte-order mark.
func lineStart(text string, offset int) int {
	const mark = "\uFEFF"
	start := strings.LastIndexAny(text[:offset], "\r\n") + 1
	if start == 0 && strings.HasPrefix(text[:offset], mark) {
		return len(mark)
	}
	return start
}

// withLineEnds spells the line breaks of new text as the document spells its first.
func (s *Snapshot) withLineEnds(text string) string {
	rest := s.text[plaintext.LineEnd(s.text, 0):]
	switch {
	case strings.HasPrefix(rest, "\r\n"):
		text = strings.ReplaceAll(text, "\r\n", "\n")
		text = strings.ReplaceAll(text, "\n", "\r\n")
	case strings.HasPrefix(rest, "\r"):
		text = strings.ReplaceAll(text, "\n", "\r")
	}
	return text
}

// below returns the edit that adds lines after a statement and its trailing comment.
func (s *Snapshot) below(st statement, lines string) Edit {
	end := plaintext.LineEnd(s.text, st.span().End)
	return Edit{Span{Start: end, End: end}, s.withLineEnds("\n" + lines)}
}

// paragraphBelow is [Snapshot.below] with a blank line before and after.
func (s *Snapshot) paragraphBelow(st statement, lines string) Edit {
	edit := s.below(st, "\n"+lines)
	if !startsWithBlankLine(s.text[edit.Span.End:]) {
		edit.NewText += s.withLineEnds("\n")
	}
	return edit
}

// startsWithBlankLine reports whether the text after a line's end has nothing on the next line.
func startsWithBlankLine(rest string) bool {
	rest = strings.TrimPrefix(strings.TrimPrefix(rest, "\r"), "\n")
	return strings.TrimSpace(rest[:plaintext.LineEnd(rest, 0)]) == ""
}
