package hairpin

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

func TestWords(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		b, l := budget.Unlimited(), drawLanguage(t, 2)
		var got []word.Word
		for w := range Words(b, l) {
			if len(w) > longest {
				break
			}
			got = append(got, w)
		}
		if want := members(l); !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

// mustBeFirst checks the answer to a search for the first word of l.
func mustBeFirst(t *rapid.T, l Language, w word.Word, found bool) {
	if want := members(l); len(want) > 0 && (!found || !slices.Equal(w, want[0])) || found && !holds(l, w) {
		t.Fatalf("got %v, %v; the short words are %v", w, found, want)
	}
}

func TestShortest(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		l := drawLanguage(t, 2)
		w, found := Shortest(budget.Unlimited(), l)
		mustBeFirst(t, l, w, found)
	})
}

func TestOutside(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		l, r := drawLanguage(t, 1), drawOperand(t, false)
		w, found := Outside(budget.Unlimited(), l, r)
		mustBeFirst(t, Difference(l, r), w, found)
	})
}

func TestFinite(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		b, l := budget.Unlimited(), drawLanguage(t, 1)
		finite, pump := Finite(b, l)
		if finite {
			// A longer word would repeat a state with letters in between.
			most := 2 * len(compactAutomaton(b, l).Final)
			for w := range Words(b, l) {
				if len(w) > most {
					t.Fatalf("%v can be pumped", w)
				}
			}
			return
		}
		for n := range 3 {
			w := slices.Concat(pump.U, slices.Repeat(pump.V, n), pump.W, slices.Repeat(pump.X, n), pump.Y)
			if len(pump.V)+len(pump.X) == 0 || !holds(l, w) {
				t.Fatalf("wrong for n = %d: %s", n, pump.Describe(word.Notation{}))
			}
		}
	})
	_, pump := Finite(budget.Unlimited(), example(1))
	mustEqual(t, "the reason", pump.Describe(word.Notation{}), "it holds aⁿ bc aⁿ for every n")
}

func TestWithinIsSound(t *testing.T) {
	proofs := 0
	proptest.Check(t, func(t *rapid.T) {
		base, other := drawCompletion(t, 0, 2, true), drawCompletion(t, 0, 2, true)
		other.H = base.H
		if rapid.Bool().Draw(t, "same operand") {
			other.Of = base.Of
		}
		r := drawOperand(t, true)
		related := rapid.SampledFrom([]Language{
			base, other, drawLanguage(t, 0), Regular(r), Union(base, other), &reversal{base}, &reversal{other},
			Intersect(base, r), Difference(base, r), Difference(other, r), Concat(r, base, nil), Concat(r, other, r),
		})
		k, l := related.Draw(t, "k"), related.Draw(t, "l")
		if words := members(k); len(words) > 0 && k != l && Within(budget.Unlimited(), k, l) != "" {
			proofs++
			if i := slices.IndexFunc(words, func(w word.Word) bool { return !holds(l, w) }); i >= 0 {
				t.Fatalf("%v is a counterexample", words[i])
			}
		}
	})
	if proofs < 20 {
		t.Errorf("only %d inclusions were proved", proofs)
	}
}

func TestSameKnowsEveryConstruction(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		b, l := budget.Unlimited(), drawLanguage(t, 0)
		if !withinBothWays(b, l, GrammarOf(b, Trim(b, Automaton(b, l)))) {
			t.Fatal("no proof was found")
		}
	})
}

func TestProofs(t *testing.T) {
	b, huge := budget.Unlimited(), 2_000_000_000
	wide := func(k int, e *regex.Expr) Language { return &Completion{Right, paperMap, "H", k, e} }
	g := &Grammar{Heads: []string{"S"}, Rules: []Rule{{0, word.Of("a"), 0, word.Of("b")}, {Next: none}}}
	mustEqual(t, "the same couples", withinBothWays(b, balanced(), g), true)
	mustEqual(t, "equal operands", withinBothWays(b, wide(huge, star("a")), wide(huge, regex.Star(star("a")))), true)
	mustEqual(t, "a longer stem", Within(b, wide(huge, star("a")), wide(3, star("a"))) != "", true)
	mustEqual(t, "a shorter stem", Within(b, wide(2, star("a")), wide(3, star("a"))), "")
}

func withinBothWays(b *budget.Budget, k, l Language) bool {
	return Within(b, k, l) != "" && Within(b, l, k) != ""
}
