package regex_test

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/regex/regextest"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

func TestACounterKeepsOneRound(t *testing.T) {
	anyLetter := regex.Class(word.NewAlphabet("a", "b", "c"))
	e := regex.Concat(regex.Star(anyLetter), regex.Letter("a"), regex.Repeat(anyLetter, 0, 40), regex.Letter("c"))
	r, m := rand.New(rand.NewPCG(1, 2)), automaton.NewMatcher(budget.Unlimited(), e)
	for range 100_000 {
		m.Write([]byte{"abbbbbbbbc"[r.IntN(10)]})
	}
	if m.Effort() > 20_000 {
		t.Errorf("the DFA took %d steps", m.Effort())
	}
}

func TestBranchesMakeUpTheLanguage(t *testing.T) {
	letters := word.NewAlphabet("a", "b")
	proptest.Check(t, func(t *rapid.T) {
		b, part := budget.Unlimited(), regextest.Extended(letters, 3)
		union := regex.Union(rapid.SliceOfN(part, 1, 6).Draw(t, "alternatives")...)
		e := regex.Concat(regex.Star(part.Draw(t, "left")), union, part.Draw(t, "right"))
		branches := regex.Union(regex.Branches(b, e)...)
		_, lost := automaton.Counterexample(b, e, branches)
		_, gained := automaton.Counterexample(b, branches, e)
		if lost || gained {
			t.Fatalf("words lost: %v; gained: %v", lost, gained)
		}
	})
}
