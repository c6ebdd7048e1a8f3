package markdown

import (
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"regalia/internal/proptest"
)

func TestBlocksHoldUsersTextToTheLetter(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		text := rapid.StringOfN(rapid.SampledFrom([]rune("a `*\\|<#-_")), 1, 8, -1).Draw(t, "text")
		r := Illustrated()
		r.Text("A **%s** b %s", text, Prose(Escape(text)))
		r.Table([]string{"head"}, [][]string{{text}}, 1)
		r.Code("", text)
		want := []Block{
			{Kind: textBlock, Text: []Piece{{Text: "A "}, {text, true, true}, {Text: " b " + text}}},
			{Kind: tableBlock, Heads: [][]Piece{{{Text: "head"}}}, Rows: [][][]Piece{{{{Text: text, Code: true}}}}},
			{Kind: codeBlock, Text: []Piece{{Text: text}}},
		}
		if !reflect.DeepEqual(r.Blocks(), want) {
			t.Fatalf("got %+v", r.Blocks())
		}
	})
}

func TestPlainDocumentsDrawNoFigure(t *testing.T) {
	var r Builder
	r.Illustrate(1, 1, func() Figure { panic("it was drawn") })
	if r.Figures() != nil {
		t.Error("it was kept")
	}
}
