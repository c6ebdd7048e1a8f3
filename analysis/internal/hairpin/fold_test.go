package hairpin

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

// foldOf is the definition: the first letter, and then the fold of the rest turned round.
func foldOf(w word.Word) word.Word {
	if len(w) == 0 {
		return nil
	}
	return append(word.Word{w[0]}, foldOf(w[1:].Reverse())...)
}

func TestFoldsAgreeWithTheDefinition(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		b, promised := budget.Unlimited(), drawFolding(t, 2)
		for _, l := range []Language{promised, drawLanguage(t, 1)} {
			folded := newFolder(b).fold(l, front)
			if folded == nil {
				if l == promised {
					t.Fatal("it was not found to fold")
				}
				continue
			}
			m := automaton.NewMatcher(b, folded)
			for _, w := range shortWords {
				if want := holds(l, w); m.Accepts(foldOf(w)) != want || !slices.Equal(unfoldWord(foldOf(w)), w) {
					t.Fatalf("the fold of %v should be %v", w, want)
				}
			}
		}
	})
}

func TestCount(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		l, n := drawLanguage(t, 1), rapid.IntRange(0, longest).Draw(t, "n")
		want := len(slices.DeleteFunc(members(l), func(w word.Word) bool { return len(w) != n }))
		if got := Count(budget.Unlimited(), l, n); got.Int64() != int64(want) {
			t.Fatalf("got %v, want %d", got, want)
		}
	})
}

// mustCompare checks a comparison against the short words that refute it.
func mustCompare(t *rapid.T, c *Comparison, k, l Language, bothWays bool) {
	first := slices.IndexFunc(shortWords, func(w word.Word) bool {
		inK := holds(k, w)
		return inK != holds(l, w) && (inK || bothWays)
	})
	if c.Holds {
		if first >= 0 {
			t.Fatalf("%v is a counterexample", shortWords[first])
		}
		return
	}
	w := c.Counterexample
	if holds(k, w) == c.Swapped || holds(l, w) != c.Swapped || c.Swapped && !bothWays {
		t.Fatalf("%v is no counterexample", w)
	}
	if first >= 0 && len(w) != len(shortWords[first]) {
		t.Fatalf("%v is shorter than %v", shortWords[first], w)
	}
}

func TestComparisons(t *testing.T) {
	verdicts := map[bool]int{}
	proptest.Check(t, func(t *rapid.T) {
		b, k, l := budget.Unlimited(), drawFolding(t, 1), drawFolding(t, 1)
		included := Include(b, k, l)
		verdicts[included.Holds]++
		mustCompare(t, included, k, l, false)
		mustCompare(t, Equal(b, k, l), k, l, true)
		if !Equal(b, k, Union(IntersectFolded(k, l), DifferenceFolded(k, l))).Holds {
			t.Fatal("a language differs from the union of its two parts")
		}
	})
	if verdicts[true] < 20 || verdicts[false] < 20 {
		t.Errorf("the verdicts are one-sided: %v", verdicts)
	}
}

func TestIncludeByRuns(t *testing.T) {
	verdicts := map[bool]int{}
	proptest.Check(t, func(t *rapid.T) {
		k, l := drawFolding(t, 0), Union(drawGrammar(t), drawCouple(t), drawCouple(t))
		var c *Comparison
		budget.Unlimited().Search(func(b *budget.Budget) { c = IncludeByRuns(b, k, l) })
		if c != nil {
			verdicts[c.Holds]++
			mustCompare(t, c, k, l, false)
		}
	})
	if verdicts[true] < 20 || verdicts[false] < 20 {
		t.Errorf("the verdicts are one-sided: %v", verdicts)
	}
}

// atMost returns the words aᵐbⁿ with m ≤ n, by a grammar whose right end runs ahead.
func atMost() *Grammar {
	a, b := word.Of("a"), word.Of("b")
	return &Grammar{Heads: []string{"S"}, Rules: []Rule{{0, a, 0, b}, {0, nil, 0, b}, {Next: none}}}
}

func TestWhatFolds(t *testing.T) {
	b := budget.Unlimited()
	anything := regex.Star(regex.Class(abc))
	for name, test := range map[string]struct {
		l    Language
		want bool
	}{
		"an end that runs ahead":    {atMost(), false},
		"its finite part":           {Intersect(atMost(), regex.Repeat(regex.Class(ab), 0, 5)), true},
		"a prefix of any length":    {Concat(star("c"), balanced(), nil), false},
		"a regular middle":          {Concat(anything, &Completion{Right, paperMap, "H", 1, anything}, anything), true},
		"a two-sided automaton":     {TwoSided(b, Regular(regex.Concat(star("ab"), lit("c")))), true},
		"the reversal of a grammar": {Reverse(b, GrammarOf(b, TwoSided(b, Regular(star("ab"))))), true},
	} {
		mustEqual(t, name, Folds(b, test.l), test.want)
	}
}

func TestTheFirstCounterexampleIsPreferred(t *testing.T) {
	// Their folds are aabb and abac, which stand in the other order.
	c := Include(budget.Unlimited(), Regular(regex.Union(lit("abba"), lit("aacb"))), balanced())
	mustEqual(t, "the counterexample", c.Counterexample.String(), "aacb")
}

func TestHugeIndexFoldsLazily(t *testing.T) {
	withDefaults(t, func(b *budget.Budget) {
		c := Include(b, example(1), &Completion{Right, paperMap, "H", 2_000_000_000, star("a")})
		mustEqual(t, "the counterexample", c.Counterexample.String(), "bc")
	})
}
