package search_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/regex/regextest"
	"regalia/analysis/internal/search"
	"regalia/analysis/internal/search/searchtest"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

var (
	ab       = word.Alphabet{"a", "b"}
	anything = regex.Star(regex.Class(ab))
	// words may hold z, which is outside the alphabet.
	words = rapid.SliceOfN(rapid.SampledFrom(word.Of("aaaabbbbz")), 0, 9)
)

func TestRegularAndTestedFindTheMaximalFactors(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		b, e := budget.Unlimited(), regextest.Extended(ab, 3).Draw(t, "expression")
		holds := func(text search.Text) bool { return regextest.Matches(e, text.Word(nil, ab)) }
		finders := []search.Finder{search.Regular(b, ab, e), search.ByTesting(b, ab, anything, holds)}
		for range 3 {
			w := word.Word(words.Draw(t, "word"))
			want := searchtest.Maximal(len(w), func(i, j int) bool { return regextest.Matches(e, w[i:j]) })
			for i, finder := range finders {
				if got := finder.Maximal(b, search.TextOf(b, ab, w), nil); !slices.Equal(got, want) {
					t.Fatalf("finder %d: got %v, want %v", i, got, want)
				}
			}
		}
	})
}

func TestBoundsHoldForEveryOccurrence(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		b, e := budget.Unlimited(), regextest.Extended(ab, 3).Draw(t, "expression")
		w := word.Word(words.Draw(t, "word"))
		cut := rapid.IntRange(0, len(w)).Draw(t, "cut")
		shortest, longest := search.Lengths(b, e)
		settled := search.Settled(b, ab, e)(search.TextOf(b, ab, w[:cut]))
		for j := range len(w) + 1 {
			for i := range j + 1 {
				if regextest.Matches(e, w[i:j]) && (j-i < shortest || j-i > longest || i < settled && j > cut) {
					t.Fatalf("[%d:%d] occurs; lengths %d to %d, settled %d", i, j, shortest, longest, settled)
				}
			}
		}
	})
}

func TestBoundsAreFound(t *testing.T) {
	b, letter := budget.Unlimited(), regex.Class(ab)
	if _, longest := search.Lengths(b, regex.Difference(anything, regex.Repeat(letter, 9, regex.Unbounded))); longest != 8 {
		t.Errorf("the longest word has %d letters, want 8", longest)
	}
	run := regex.Concat(regex.Letter("a"), regex.Star(regex.Letter("b")))
	if settled := search.Settled(b, ab, run)(search.TextOf(b, ab, word.Of("abbaabb"))); settled != 4 {
		t.Errorf("%d letters are settled, want 4", settled)
	}
}

// The texts pass many checkpoints, and the limit on states makes the tables forget.
func TestStemsInLongTexts(t *testing.T) {
	partners := rapid.SampledFrom([]word.Alphabet{{"a"}, {"b"}, {"a"}, {"b"}, ab, nil})
	proptest.Check(t, func(t *rapid.T) {
		piece := func() *regex.Expr { return regextest.Plain(ab, 2).Draw(t, "piece") }
		middle := rapid.SampledFrom([]*regex.Expr{
			anything,
			regex.Repeat(regex.Class(ab), 3, 140),
			regex.Star(regex.Repeat(regex.Class(ab), 3, 3)),
			regex.Concat(anything, regex.Letter("a"), regex.Repeat(regex.Class(ab), 9, 9)),
			regex.Complement(regex.Concat(anything, regex.Word(word.Of("aaaaaa")), anything), ab),
		}).Draw(t, "middle")
		stem := search.Stem{
			Partners: map[word.Letter]word.Alphabet{"a": partners.Draw(t, "a"), "b": partners.Draw(t, "b")},
			K:        rapid.SampledFrom([]int{1, 2, 4, 7, 40}).Draw(t, "k"),
			Of:       regex.Concat(piece(), middle, piece()),
		}
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		oracle := automaton.NewMatcher(budget.Unlimited(), stem.Of)
		limits := budget.Limits{States: 1200, Size: 1 << 20, Steps: 1 << 40, Search: 1 << 20}
		err := budget.Run(context.Background(), limits, func(b *budget.Budget) {
			finder := search.Stems(b, ab, stem)
			for range 2 {
				period := regextest.RandomWord(random, ab, []int{2, 5, 300, 300}[random.IntN(4)])
				w := slices.Repeat(period, 300/len(period))
				w[random.IntN(len(w))] = []word.Letter{"a", "b", "z"}[random.IntN(3)]
				want := maximalStems(stem, oracle, w)
				if got := finder.Maximal(b, search.TextOf(b, ab, w), nil); !slices.Equal(got, want) {
					t.Fatalf("in %v: got %v, want %v", w, got, want)
				}
			}
		})
		if err != nil {
			t.Skip(err)
		}
	})
}

func maximalStems(stem search.Stem, operand *automaton.Matcher, w word.Word) []search.Span {
	var prefixes []bool
	return searchtest.Maximal(len(w), func(i, j int) bool {
		if j == len(w) {
			prefixes = operand.Prefixes(w[i:])
		}
		if j-i < 2*stem.K || !prefixes[j-i] {
			return false
		}
		for n := range stem.K {
			if !stem.Partners[w[i+n]].Has(w[j-1-n]) {
				return false
			}
		}
		return true
	})
}

func BenchmarkStems(b *testing.B) {
	dna := word.Alphabet{"A", "C", "G", "T"}
	unlimited := budget.Unlimited()
	text := search.TextOf(unlimited, dna, regextest.RandomWord(rand.New(rand.NewPCG(1, 2)), dna, 1<<16))
	for name, partners := range map[string]map[word.Letter]word.Alphabet{
		"exact":  {"A": {"T"}, "C": {"G"}, "G": {"C"}, "T": {"A"}},
		"wobble": {"A": {"T"}, "C": {"G"}, "G": {"C", "T"}, "T": {"A", "G"}},
	} {
		b.Run(name, func(b *testing.B) {
			stem := search.Stem{Partners: partners, K: 12, Of: regex.Repeat(regex.Class(dna), 28, 124)}
			finder := search.Stems(unlimited, dna, stem)
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				finder.Maximal(unlimited, text, nil)
			}
		})
	}
}
