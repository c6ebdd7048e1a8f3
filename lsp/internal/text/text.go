// Package text owns all conversion between byte offsets and the protocol's positions.
//
// Lines end with \n, \r\n or \r. Every position has an offset: one past the end of its line or of
// the text is clamped, and one inside a character moves to its start. An edit costs a copy of the
// text. A position is found in logarithmic time, however long its line is, and an offset in time
// linear in its column.
package text

import (
	"slices"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"regalia/analysis"
)

// An Encoding says what a column counts.
type Encoding int

// The encodings.
const (
	UTF16 Encoding = iota
	UTF8
)

// Length returns the number of columns that a string takes.
func (e Encoding) Length(s string) (columns int) {
	if e == UTF8 {
		return len(s)
	}
	for i := range len(s) {
		columns += utf16Units(s[i])
	}
	return columns
}

// utf16Units counts a character at its first byte, so that a text can be counted in any pieces.
func utf16Units(b byte) int {
	switch {
	case !utf8.RuneStart(b):
		return 0
	case b >= 0xF0:
		return 2
	}
	return 1
}

// block is the most bytes that are counted one by one to find a column.
const block = 256

// A Text is an immutable string with an index of its lines.
type Text struct {
	content  string
	encoding Encoding
	starts   []int // of the lines

	counted sync.Once
	before  []int // the columns before each block; only a long line needs them
}

// New indexes a text.
func New(content string, encoding Encoding) *Text {
	return &Text{content: content, encoding: encoding, starts: appendStarts([]int{0}, content, 0, len(content))}
}

// appendStarts adds the lines that start after a byte of content[from:to].
func appendStarts(starts []int, content string, from, to int) []int {
	for i := from; i < to; i++ {
		if c := content[i]; c == '\n' || c == '\r' && !strings.HasPrefix(content[i+1:], "\n") {
			starts = append(starts, i+1)
		}
	}
	return starts
}

func (t *Text) String() string { return t.content }

// Replace returns the text with a range replaced.
func (t *Text) Replace(r protocol.Range, inserted string) *Text {
	span := t.Span(r)
	content := t.content[:span.Start] + inserted + t.content[span.End:]
	// The byte before the edit is read again: a \r there may gain or lose its \n.
	from := max(span.Start-1, 0)
	starts := make([]int, 0, len(t.starts)+1)
	starts = append(starts, t.starts[:t.line(from)+1]...)
	starts = appendStarts(starts, content, from, span.Start+len(inserted))
	for _, start := range t.starts[t.line(span.End)+1:] {
		starts = append(starts, start+len(content)-len(t.content))
	}
	return &Text{content: content, encoding: t.encoding, starts: starts}
}

// line returns the line that holds an offset.
func (t *Text) line(offset int) int { return sort.SearchInts(t.starts, offset+1) - 1 }

// whole returns a line with its line break, or "" if the text has no such line.
func (t *Text) whole(line int) string {
	switch {
	case line >= len(t.starts):
		return ""
	case line+1 == len(t.starts):
		return t.content[t.starts[line]:]
	}
	return t.content[t.starts[line]:t.starts[line+1]]
}

// end returns the offset of a line's break.
func (t *Text) end(line int) int {
	return t.starts[line] + len(strings.TrimRight(t.whole(line), "\r\n"))
}

// Offset returns the offset of a position.
func (t *Text) Offset(p protocol.Position) int {
	if uint64(p.Line) >= uint64(len(t.starts)) {
		return len(t.content)
	}
	offset, end := t.starts[p.Line], t.end(int(p.Line))
	for left := int64(p.Character); offset < end; {
		_, size := utf8.DecodeRuneInString(t.content[offset:end])
		left -= int64(t.encoding.Length(t.content[offset : offset+size]))
		if left < 0 {
			break
		}
		offset += size
	}
	return offset
}

// Span returns the offsets of a range, in order.
func (t *Text) Span(r protocol.Range) analysis.Span {
	start, end := t.Offset(r.Start), t.Offset(r.End)
	return analysis.Span{Start: min(start, end), End: max(start, end)}
}

// Position returns the position of an offset.
func (t *Text) Position(offset int) protocol.Position {
	line := t.line(offset)
	return protocol.Position{Line: uint32(line), Character: uint32(t.columns(t.starts[line], min(offset, t.end(line))))}
}

// Range returns the positions of a span.
func (t *Text) Range(span analysis.Span) protocol.Range {
	return protocol.Range{Start: t.Position(span.Start), End: t.Position(span.End)}
}

func (t *Text) columns(from, to int) int {
	if to-from <= block || t.encoding == UTF8 {
		return t.encoding.Length(t.content[from:to])
	}
	// In a long line, count from the prefix sums of whole blocks.
	t.counted.Do(func() {
		t.before = slices.Grow([]int{0}, len(t.content)/block)
		for end := block; end <= len(t.content); end += block {
			t.before = append(t.before, t.before[len(t.before)-1]+t.encoding.Length(t.content[end-block:end]))
		}
	})
	upTo := func(offset int) int {
		return t.before[offset/block] + t.encoding.Length(t.content[offset-offset%block:offset])
	}
	return upTo(to) - upTo(from)
}
