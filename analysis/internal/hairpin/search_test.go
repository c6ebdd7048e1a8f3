package hairpin

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/regex/regextest"
	"regalia/analysis/internal/search"
	"regalia/analysis/internal/search/searchtest"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

// drawSearchable draws a language that has a finder.
func drawSearchable(t *rapid.T, depth int, stemsOnly bool) Language {
	c := drawCompletion(t, 1, 2, false)
	if stemsOnly {
		c.Side = Stem
	}
	switch rapid.IntRange(0, 2+3*min(depth, 1)).Draw(t, "form") {
	case 1:
		c.Side = Stem
		return Intersect(c, drawOperand(t, false))
	case 2:
		c.Side = Stem
		return Difference(c, drawOperand(t, false))
	case 3:
		return Union(c, drawSearchable(t, depth-1, stemsOnly))
	case 4:
		return Union(Regular(drawOperand(t, false)), c)
	case 5:
		return Concat(drawOperand(t, false), drawSearchable(t, depth-1, stemsOnly), drawOperand(t, false))
	}
	return c
}

func TestFinderAgreesWithTheDefinition(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		b, l := budget.Unlimited(), drawSearchable(t, 2, false)
		finder, bound := NewFinder(b, ab, l)
		for range 3 {
			w := drawWord(t, 9)
			want := searchtest.Maximal(len(w), func(i, j int) bool { return holds(l, w[i:j]) })
			if got := finder.Maximal(b, search.TextOf(b, ab, w), nil); !slices.Equal(got, want) {
				t.Fatalf("in %v: got %v, want %v", w, got, want)
			}
			for _, s := range want {
				if !regextest.Matches(bound, w[s.Start:s.End]) {
					t.Fatalf("%v is not in the bound", w[s.Start:s.End])
				}
			}
		}
	})
}

func TestStemAmongManyCuts(t *testing.T) {
	anything := regex.Star(regex.Class(ab))
	proptest.Check(t, func(t *rapid.T) {
		before := regex.Concat(anything, drawOperand(t, false))
		after := regex.Concat(drawOperand(t, false), anything)
		l := Concat(before, drawSearchable(t, 1, true), after)
		m := NewMatcher(budget.Unlimited(), l)
		for range 2 {
			w := append(word.Of("abbaab"), drawWord(t, 5)...)
			if want := holds(l, w); m.Accepts(w) != want || m.Match(w).Accepted != want {
				t.Fatalf("%v: want %v", w, want)
			}
		}
	})
}

func TestStemInALongWordTakesLinearWork(t *testing.T) {
	dna := word.Alphabet{"A", "C", "G", "T"}
	exact := Map{"A": {"T"}, "C": {"G"}, "G": {"C"}, "T": {"A"}}
	wobble := Map{"A": {"T"}, "C": {"G"}, "G": {"C", "T"}, "T": {"A", "G"}}
	base := regex.Class(dna)
	anything := regex.Star(base)
	neverThere := regex.Concat(anything, lit(strings.Repeat("C", 40)), anything)
	const n = 100_000
	random := regextest.RandomWord(rand.New(rand.NewPCG(1, 2)), dna, n)
	repetitive := word.Of(strings.Repeat("AT", n/2))
	for name, c := range map[string]struct {
		stem *Completion
		w    word.Word
		want bool
	}{
		"bounded loop":       {&Completion{Side: Stem, H: exact, K: 20, Of: regex.Repeat(base, 44, 140)}, random, false},
		"any loop":           {&Completion{Side: Stem, H: exact, K: 30, Of: anything}, random, false},
		"wobble":             {&Completion{Side: Stem, H: wobble, K: 30, Of: anything}, random, false},
		"operand fails late": {&Completion{Side: Stem, H: exact, K: 6, Of: neverThere}, random, false},
		"repetitive":         {&Completion{Side: Stem, H: exact, K: 12, Of: regex.Repeat(base, 28, 124)}, repetitive, true},
		"repetitive, fails":  {&Completion{Side: Stem, H: exact, K: 12, Of: neverThere}, repetitive, false},
	} {
		b := budget.Unlimited()
		mustEqual(t, name, NewMatcher(b, Concat(anything, c.stem, anything)).Accepts(c.w), c.want)
		if perLetter := b.Spent() / n; perLetter > 80 {
			t.Errorf("%s: %d steps for each letter", name, perLetter)
		}
	}
}
