package hairpin

import (
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/internal/proptest"
)

func TestBoundsEncloseTheLanguage(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		b, l := budget.Unlimited(), drawLanguage(t, 1)
		lower, upper := automaton.NewMatcher(b, Lower(b, l, 3)), automaton.NewMatcher(b, Upper(b, l))
		earlier, first := 0, automaton.NewMatcher(b, firstWords(b, l, 3))
		for _, w := range shortWords {
			in := holds(l, w)
			if in && !upper.Accepts(w) {
				t.Fatalf("the upper bound lacks %v", w)
			}
			if lower.Accepts(w) && !in || !lower.Accepts(w) && in && earlier == 0 {
				t.Fatalf("the lower bound is wrong about %v", w)
			}
			if first.Accepts(w) != (in && earlier < 3) {
				t.Fatalf("the first words are wrong about %v", w)
			}
			if in {
				earlier++
			}
		}
	})
}

func TestTheUpperBoundForgetsOnlyTheCount(t *testing.T) {
	b := budget.Unlimited()
	_, _, differ := automaton.Distinguish(b, Upper(b, balanced()), regex.Concat(star("a"), star("b")))
	mustEqual(t, "a difference from a*b*", differ, false)
}
