package contextfree

import (
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/automaton/automatontest"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

// TestTransductions asks, for each short word, whether the grammar meets a regular language that depends on it.
func TestTransductions(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		b, g := unlimited(), drawGrammar(t)
		k, l := automatontest.NFA(ab, 2).Draw(t, "K"), automatontest.NFA(ab, 2).Draw(t, "L")
		images := map[word.Letter]*regex.Expr{"a": regex.Of(k), "b": regex.Of(l)}
		quotient, preimage := NewParser(b, Quotient(b, g, k, l)), NewParser(b, Preimage(b, g, ab, images))
		shuffle, words := NewParser(b, Shuffle(b, g, l)), treesOf(g, 3)
		meets := func(l automaton.Language) bool { return !Empty(b, Intersect(b, g, l)) }
		for w := range ab.Words(3) {
			if quotient.Accepts(w) != meets(regex.Concat(regex.Of(k), regex.Word(w), regex.Of(l))) {
				t.Fatalf("the quotient is wrong on %v", w)
			}
			if preimage.Accepts(w) != meets(regex.Substitute(b, regex.Word(w), images)) {
				t.Fatalf("the preimage is wrong on %v", w)
			}
			interleaves := false
			for choice := range 1 << len(w) {
				var parts [2]word.Word
				for i, a := range w {
					parts[choice>>i&1] = append(parts[choice>>i&1], a)
				}
				interleaves = interleaves || words[text(parts[0])] > 0 && automatontest.Accepts(l, parts[1])
			}
			if shuffle.Accepts(w) != interleaves {
				t.Fatalf("the shuffle is wrong on %v", w)
			}
		}
	})
}
