package automaton_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/automaton/automatontest"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/regex/regextest"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

func TestSimulationKeepsTheLanguage(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		a := automaton.Trim(free(), automatontest.NFA(ab, 8).Draw(t, "automaton"))
		if a.States() == 0 {
			return
		}
		for _, bits := range []bool{false, true} {
			d := automaton.SubsetsBySimulation(free(), a, bits)
			if !d.Deterministic() || automaton.Trim(free(), d) != d {
				t.Fatalf("%s is not a trim DFA", listing(d))
			}
			if w, _, differ := automaton.Distinguish(free(), a, d); differ {
				t.Fatalf("%s became %s, which differs on %v", listing(a), listing(d), w)
			}
		}
	})
}

// few is far too few steps for any of the 2^40 subsets that these languages have as they are written.
var few = budget.Limits{States: 100_000, Size: 1_000_000, Steps: 20_000_000}

func TestSubsetsCollapseOnceEverythingIsAccepted(t *testing.T) {
	r, letters := rand.New(rand.NewPCG(1, 2)), word.Alphabet(word.Of("abcdefghijklmnopqrstuvwxyz"))
	anything := regex.Star(regex.Class(letters))
	var having, words []*regex.Expr
	for range 40 {
		w := regex.Word(regextest.RandomWord(r, letters, 6))
		having, words = append(having, regex.Concat(anything, w, anything)), append(words, w)
	}
	within(t, few, func(b *budget.Budget) {
		got := automaton.Minimal(b, regex.Union(having...))
		want := automaton.Minimal(b, regex.Concat(anything, regex.Union(words...), anything))
		if listing(got) != listing(want) {
			t.Errorf("there are %d states, want %d", got.States(), want.States())
		}
	})
}

func TestMinimalDropsSimulatedStates(t *testing.T) {
	for _, n := range []int{40, 100} { // with and without subsets as machine words
		within(t, few, func(b *budget.Budget) {
			recent := regex.Concat(regex.Star(sigma), text("a"), regex.Repeat(sigma, 0, n))
			if got := automaton.Minimal(b, recent).States(); got != n+2 {
				t.Errorf("an a among the last %d letters needs %d states", n+1, got)
			}
		})
	}
}

func TestComparisonSearchesFromBothEnds(t *testing.T) {
	// Every subset of the DFA is reached, and they are all incomparable: each has half of the states.
	either := regex.Union(nearEnd("a", 40), nearEnd("b", 40))
	long := regex.Concat(regex.Star(sigma), power(sigma, 41))
	odd := regex.Concat(text("cd"), power(text("a"), 60))
	within(t, few, func(b *budget.Budget) {
		if w, found := automaton.Counterexample(b, long, either); found {
			t.Errorf("%v is no counterexample", w)
		}
		want, _ := odd.AsWord(b)
		w, inFirst, _ := automaton.Distinguish(b, either, regex.Union(long, odd))
		if inFirst || word.Compare(w, want) != 0 {
			t.Errorf("they differ on %v, want %v", w, want)
		}
	})
}

func TestCountBySquaringAgreesWithCountingPaths(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		d, n := automatontest.DFA(abc, 3).Draw(t, "automaton"), rapid.IntRange(80, 300).Draw(t, "length")
		accepted := make([]big.Int, d.States()) // by state, of the words of some length
		for p := range accepted {
			if d.Final(automaton.State(p)) {
				accepted[p].SetInt64(1)
			}
		}
		for range n {
			longer := make([]big.Int, d.States())
			for p := range longer {
				for _, e := range d.Edges(automaton.State(p)) {
					longer[p].Add(&longer[p], &accepted[e.To])
				}
			}
			accepted = longer
		}
		if got := automaton.Count(free(), d, n); got.Cmp(&accepted[0]) != 0 {
			t.Fatalf("%s has %v words of %d letters, want %v", listing(d), got, n, &accepted[0])
		}
	})
}
