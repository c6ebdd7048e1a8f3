package text

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"go.lsp.dev/protocol"
	"pgregory.net/rapid"

	"regalia/analysis"
	"regalia/internal/proptest"
)

var (
	encodings = rapid.SampledFrom([]Encoding{UTF8, UTF16})
	texts     = rapid.Map(
		rapid.SliceOfN(rapid.SampledFrom([]string{
			"a", " ", "é", "è", "⊣", "😀", "\uFEFF", "\n", "\r", "\r\n", strings.Repeat("é😀a", 50),
		}), 0, 12),
		func(pieces []string) string { return strings.Join(pieces, "") })
	positions = rapid.Custom(func(t *rapid.T) protocol.Position {
		near := rapid.OneOf(rapid.Uint32Range(0, 6), rapid.Uint32Range(0, 500), rapid.Just[uint32](1<<32-1))
		return protocol.Position{Line: near.Draw(t, "line"), Character: near.Draw(t, "column")}
	})
)

type place struct {
	offset   int
	position protocol.Position
}

// places walks through a text, and returns each offset that has a position of its own.
func places(content string, encoding Encoding) (all []place) {
	var at protocol.Position
	for offset, r := range content + " " {
		if r == '\n' && strings.HasSuffix(content[:offset], "\r") {
			continue
		}
		all = append(all, place{offset, at})
		switch {
		case r == '\n' || r == '\r':
			at = protocol.Position{Line: at.Line + 1}
		case encoding == UTF8:
			at.Character += uint32(len(string(r)))
		default:
			at.Character += uint32(utf16.RuneLen(r))
		}
	}
	return all
}

func TestPositions(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		text := New(texts.Draw(t, "text"), encodings.Draw(t, "encoding"))
		anywhere, clamped := positions.Draw(t, "anywhere"), 0
		for _, p := range places(text.content, text.encoding) {
			if text.Position(p.offset) != p.position || text.Offset(p.position) != p.offset {
				t.Fatalf("%v: got %v and %d", p, text.Position(p.offset), text.Offset(p.position))
			}
			if p.position.Line < anywhere.Line ||
				p.position.Line == anywhere.Line && p.position.Character <= anywhere.Character {
				clamped = p.offset
			}
		}
		if got := text.Offset(anywhere); got != clamped {
			t.Fatalf("got %d, want %d", got, clamped)
		}
	})
}

func TestReplaceKeepsTheIndex(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		text := New(texts.Draw(t, "text"), encodings.Draw(t, "encoding"))
		for range 10 {
			r := protocol.Range{Start: positions.Draw(t, "start"), End: positions.Draw(t, "end")}
			inserted := texts.Draw(t, "inserted")
			span := text.Span(r)
			want := New(text.content[:span.Start]+inserted+text.content[span.End:], text.encoding)
			text = text.Replace(r, inserted)
			if text.content != want.content || !slices.Equal(text.starts, want.starts) {
				t.Fatalf("got %q with %v, want %q with %v", text.content, text.starts, want.content, want.starts)
			}
		}
	})
}

func TestEditsReachTheTarget(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		text, target := New(texts.Draw(t, "text"), encodings.Draw(t, "encoding")), texts.Draw(t, "target")
		got := text.content
		for _, edit := range slices.Backward(text.EditsTo(target)) {
			span := text.Span(text.Range(edit.Span)) // as the client reads it
			got = got[:span.Start] + edit.NewText + got[span.End:]
		}
		if got != target {
			t.Fatalf("got %q", got)
		}
	})
}

func TestEditsAreNarrow(t *testing.T) {
	got := New("same\r\né  = è\r\nlast", UTF16).EditsTo("same\r\né = è\r\nlast\r\n")
	want := []analysis.Edit{
		{Span: analysis.Span{Start: 9, End: 10}},
		{Span: analysis.Span{Start: 20, End: 20}, NewText: "\r\n"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
