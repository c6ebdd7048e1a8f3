package automaton_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

var mixed = word.NewAlphabet("a", "ab", "b", "c", "d", "é")

// letterwise hides that a language has classes.
type letterwise struct{ automaton.Machine }

func (l letterwise) Open(*budget.Budget) automaton.Machine { return l }

// drawClassed draws an automaton with edges on sets, and the same one built letter by letter.
func drawClassed(t *rapid.T) (classed, spelled *automaton.NFA) {
	builders := [2]*automaton.Builder{automaton.NewBuilder(free(), nil), automaton.NewBuilder(free(), nil)}
	const states = 4
	state := rapid.Int32Range(0, states-1)
	sets := rapid.SliceOfN(rapid.SliceOfN(rapid.SampledFrom(mixed), 1, 8), 2, 2).Draw(t, "sets")
	for range states {
		final := rapid.Bool().Draw(t, "final")
		for _, b := range builders {
			if p := b.AddState(); final {
				b.SetFinal(p)
			}
			b.SetInitial(0)
		}
	}
	for range rapid.IntRange(3, 9).Draw(t, "edges") {
		p, q, letters := state.Draw(t, "from"), state.Draw(t, "to"), rapid.SampledFrom(sets).Draw(t, "set")
		if rapid.IntRange(0, 6).Draw(t, "silent") == 6 {
			letters = []word.Letter{""}
			builders[0].AddEdge(p, "", q)
		} else {
			builders[0].AddClass(p, word.NewSet(nil, letters...), q)
		}
		for _, a := range letters {
			builders[1].AddEdge(p, a, q)
		}
	}
	return builders[0].Build(automaton.Legend{}), builders[1].Build(automaton.Legend{})
}

// listing writes an automaton letter by letter.
func listing(a *automaton.NFA) string {
	text := fmt.Sprint(a.Alphabet(), a.Initial(), a.Transitions())
	for p := range automaton.State(a.States()) {
		text += fmt.Sprint(a.Final(p), a.Edges(p))
	}
	return text
}

func TestClassesChangeNoResult(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		k, spelledK := drawClassed(t)
		l, spelledL := drawClassed(t)
		if listing(k) != listing(spelledK) {
			t.Fatalf("by classes %s, by letters %s", listing(k), listing(spelledK))
		}
		b := free()
		for _, operands := range [][2]*automaton.NFA{{k, l}, {spelledK, spelledL}, {k, spelledL}} {
			k, l := operands[0], operands[1]
			inK, inL := automaton.NewMatcher(b, letterwise{k}), automaton.NewMatcher(b, letterwise{l})
			both := regex.Concat(regex.Of(automaton.Difference(k, l)), regex.Of(k))
			plainBoth := letterwise{both.Open(b)}
			sameAsK := []*automaton.NFA{
				automaton.Minimal(b, k), automaton.Determinize(b, k), automaton.RemoveEpsilon(b, k),
				automaton.Complete(b, k, abc),
				automaton.Substitute(b, k, map[word.Letter]automaton.Language{"b": text("b")}),
			}
			var want, got []word.Word
			for w := range automaton.Words(b, both) {
				if len(w) > 2 {
					break
				}
				got = append(got, w)
			}
			for w := range mixed.Words(2) {
				if accepts(plainBoth, w) {
					want = append(want, w)
				}
				for _, a := range sameAsK {
					if accepts(a, w) != inK.Accepts(w) {
						t.Fatalf("%s became %s", listing(k), listing(a))
					}
				}
				if automaton.Trace(b, l, w).Accepted != inL.Accepts(w) {
					t.Fatalf("the run of %s on %v is wrong", listing(l), w)
				}
			}
			if fmt.Sprint(got) != fmt.Sprint(want) {
				t.Fatalf("the words are %v, want %v", got, want)
			}
			if got, want := automaton.Count(b, both, 5), automaton.Count(b, plainBoth, 5); got.Cmp(want) != 0 {
				t.Fatalf("there are %v words, want %v", got, want)
			}
			w, _ := automaton.Counterexample(b, k, l)
			v, _ := automaton.Counterexample(b, letterwise{k}, letterwise{l})
			if !slices.Equal(w, v) {
				t.Fatalf("the counterexample is %v, and letter by letter %v", w, v)
			}
			quotients := []automaton.Language{
				automaton.LeftQuotient(b, k, l), automaton.LeftQuotient(b, letterwise{k}, letterwise{l}),
			}
			if w, _, differ := automaton.Distinguish(b, quotients[0], quotients[1]); differ {
				t.Fatalf("the quotients differ on %v", w)
			}
			reason := func(l automaton.Language) string { return automaton.Reject(b, l, v).Describe(plain) }
			if reason(k) != reason(letterwise{k}) {
				t.Fatalf("%s, but letter by letter %s", reason(k), reason(letterwise{k}))
			}
		}
	})
}

func TestCostFollowsTheClasses(t *testing.T) {
	var steps []int
	for _, last := range []rune{'z', 0x10FFFF} {
		within(t, defaults, func(b *budget.Budget) {
			all := word.NewSet([]word.Range{{First: 'a', Last: last}})
			e := regex.Concat(regex.Star(regex.ClassOf(all)), text("a"), power(regex.ClassOf(all), 8))
			m := automaton.Minimal(b, e)
			if _, _, differ := automaton.Distinguish(b, e, m); differ || m.Transitions() != 512*all.Len() {
				t.Errorf("up to %U there are %d transitions", last, m.Transitions())
			}
			steps = append(steps, b.Spent())
		})
	}
	if steps[1] > steps[0]*11/10 {
		t.Errorf("26 letters take %d steps, and Unicode %d", steps[0], steps[1])
	}
}

func TestSingleLettersOfAWideClassAreRefused(t *testing.T) {
	err := budget.Run(context.Background(), defaults, func(b *budget.Budget) {
		automaton.Minimal(b, regex.ClassOf(word.Unicode())).Edges(0)
	})
	if tooLarge, ok := errors.AsType[*budget.TooLarge](err); !ok || tooLarge.Limit != budget.Letters {
		t.Errorf("got %v", err)
	}
}
