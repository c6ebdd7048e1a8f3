package display

import (
	"sort"
	"strings"
	"unicode/utf8"

	"regalia/analysis"
)

// A Source is a text that diagnostics point into.
type Source struct {
	Name, Text string

	starts     []int    // of the lines; nil until a place is asked for
	last       Position // the last place found; the next one on its line is counted from there
	lastOffset int
}

// NewSource returns a text under the name that messages give it.
func NewSource(name, text string) *Source { return &Source{Name: name, Text: text} }

// A Position is a line and a character in it, both counted from 1.
type Position struct{ Line, Column int }

// Position returns the place of a byte offset. Lines end at \n, \r\n and \r.
func (s *Source) Position(offset int) Position {
	if s.starts == nil {
		s.starts = lineStarts(s.Text)
	}
	offset = min(offset, len(s.Text))
	if line := sort.SearchInts(s.starts, offset+1); line != s.last.Line {
		s.last, s.lastOffset = Position{line, 1}, s.starts[line-1]
	}
	if offset >= s.lastOffset {
		s.last.Column += utf8.RuneCountInString(s.Text[s.lastOffset:offset])
	} else {
		s.last.Column -= utf8.RuneCountInString(s.Text[offset:s.lastOffset])
	}
	s.lastOffset = offset
	return s.last
}

func lineStarts(text string) []int {
	starts := []int{0}
	for i := range len(text) {
		if text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			starts = append(starts, i+1)
		}
	}
	return starts
}

// An excerpt is the line on which a span starts, in three parts that are ready to print.
type excerpt struct{ before, marked, after string }

const (
	excerptLength = 100 // characters of a line that are shown, so that it seldom wraps
	minContext    = 20  // of those, how many each side of the span may claim
	tab           = "    "
)

func (s *Source) excerpt(span analysis.Span) excerpt {
	line := s.Position(span.Start).Line
	start, end := s.starts[line-1], len(s.Text)
	if line < len(s.starts) {
		end = s.starts[line]
	}
	end = start + len(strings.TrimRight(s.Text[start:end], "\r\n"))
	from := min(span.Start, end)
	to := max(from, min(span.End, end))
	before, marked, after := s.Text[start:from], s.Text[from:to], s.Text[to:end]

	// The marked part is cut first, but leaves each side its minimum. The sides then share what is left.
	reserved := min(length(after), minContext)
	marked = head(marked, excerptLength-reserved-min(length(before), minContext))
	before = tail(before, max(excerptLength-reserved-length(marked), minContext))
	after = head(after, max(excerptLength-length(before)-length(marked), minContext))
	draw := func(part string) string { return strings.ReplaceAll(Visible(part), "\t", tab) }
	return excerpt{draw(before), draw(marked), draw(after)}
}

// length counts characters, but stops soon after a text is too long to show.
func length(text string) int {
	return utf8.RuneCountInString(text[:min(len(text), (excerptLength+1)*utf8.UTFMax)])
}

// head cuts a text after n characters.
func head(text string, n int) string {
	for i := range text {
		if n == 0 {
			return text[:i] + "…"
		}
		n--
	}
	return text
}

// tail cuts a text before its last n characters.
func tail(text string, n int) string {
	i := len(text)
	for ; n > 0 && i > 0; n-- {
		_, size := utf8.DecodeLastRuneInString(text[:i])
		i -= size
	}
	if i == 0 {
		return text
	}
	return "…" + text[i:]
}
