package analysis

import "strings"

// lineStart returns the offset at which the line of an offset starts, after any byte-order mark.
func lineStart(text string, offset int) int {
	const mark = "\uFEFF"
	start := strings.LastIndexAny(text[:offset], "\r\n") + 1
	if start == 0 && strings.HasPrefix(text[:offset], mark) {
		return len(mark)
	}
	return start
}

// lineEnd returns the offset of the next line break, or of the end of the text.
func lineEnd(text string, offset int) int {
	if i := strings.IndexAny(text[offset:], "\r\n"); i >= 0 {
		return offset + i
	}
	return len(text)
}

// withLineEnds spells the line breaks of new text as the document spells its first.
func (s *Snapshot) withLineEnds(text string) string {
	rest := s.text[lineEnd(s.text, 0):]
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
	end := lineEnd(s.text, st.span().End)
	return Edit{Span{Start: end, End: end}, s.withLineEnds("\n" + lines)}
}
