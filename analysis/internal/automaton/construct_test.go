package automaton_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/automaton/automatontest"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

func TestBooleanOperations(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		l, in := drawLanguage(t, 2)
		checkLanguage(t, "the combination", l, in)
	})
}

func TestConstructionsKeepTheLanguage(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		a := drawNFA(t, "a")
		in := func(w word.Word) bool { return accepts(a, w) }
		d := automaton.Determinize(free(), a)
		complete := automaton.Complete(free(), a, abc)
		noEpsilon := automaton.RemoveEpsilon(free(), a)
		checkLanguage(t, "Determinize", d, in)
		checkLanguage(t, "Complete", complete, in)
		checkLanguage(t, "RemoveEpsilon", noEpsilon, in)
		checkLanguage(t, "Trim", automaton.Trim(free(), a), in)
		checkLanguage(t, "Minimal", automaton.Minimal(free(), a), in)
		checkLanguage(t, "Reverse", automaton.Reverse(free(), a), func(w word.Word) bool { return in(w.Reverse()) })

		if !d.Deterministic() || len(automaton.Unreachable(d)) > 0 {
			t.Fatal("Determinize is not a reachable DFA")
		}
		if a.Deterministic() != (automaton.Nondeterminism(a, plain) == "") {
			t.Fatal("Deterministic and Nondeterminism disagree")
		}
		for p := range automaton.State(a.States()) {
			if len(automaton.Follow(noEpsilon, p, automaton.Epsilon)) > 0 {
				t.Fatal("RemoveEpsilon left an ε-edge")
			}
		}
		if c := automaton.Complete(free(), d, abc); c.Transitions() != 3*c.States() || !c.Deterministic() {
			t.Fatal("Complete of a DFA is not a complete DFA")
		}
		if automaton.Complete(free(), complete, abc).States() != complete.States() {
			t.Fatal("Complete added a needless sink")
		}
	})
}

func dump(a *automaton.NFA) (text string) {
	for p := range automaton.State(a.States()) {
		text += fmt.Sprintln(a.Final(p), a.Edges(p))
	}
	return text
}

// Brzozowski's double reversal finds the minimal DFA with no partition at all.
func TestMinimalAgreesWithDoubleReversal(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		a := automatontest.NFA(ab, 9).Draw(t, "a")
		var l automaton.Language = a
		switch rapid.IntRange(0, 2).Draw(t, "shape") {
		case 1: // acyclic
			l = automaton.Intersect(a, regex.Repeat(sigma, 0, 6))
		case 2: // too many states for one machine word
			l = regex.Union(regex.Of(a), regex.Concat(power(text("ab"), 40), regex.Of(a)))
		}
		twice := automaton.Explore(free(), l)
		for range 2 {
			twice = automaton.Determinize(free(), automaton.RemoveEpsilon(free(), automaton.Reverse(free(), twice)))
		}
		minimal := automaton.Minimal(free(), l)
		want := dump(twice)
		if automaton.Trim(free(), twice).States() == 0 {
			want = "false []\n"
		}
		if got := dump(minimal); got != want {
			t.Fatalf("got\n%swant\n%s", got, want)
		}
	})
}

func TestTrimKeepsJustTheUsefulStates(t *testing.T) {
	a := build("p", "qu", "paq pbd dad uaq")
	trim := automaton.Trim(free(), a)
	if trim.States() != 2 || trim.Name(0) != "p" || trim.Name(1) != "q" {
		t.Errorf("got\n%s", dump(trim))
	}
	if got := automaton.Unreachable(a); len(got) != 1 || a.Name(got[0]) != "u" {
		t.Errorf("unreachable: %v", got)
	}
	if got := automaton.UsedLetters(free(), a); !slices.Equal(got, word.Alphabet{"a"}) {
		t.Errorf("used letters: %v", got)
	}
}

func TestLegends(t *testing.T) {
	a := build("p", "r", "pap pbp paq qbr")
	sink := automaton.NewBuilder(free(), ab)
	sink.SetInitial(sink.AddState())
	named := sink.Build(automaton.Legend{Name: func(automaton.State) string { return "sink" }})
	for _, c := range [][2]string{
		{automaton.Determinize(free(), a).Meaning(2, plain), "{p, r}"},
		{automaton.Minimal(free(), a).Meaning(2, plain), "after ab"},
		{automaton.Minimal(free(), power(text("ab"), 100)).Meaning(200, plain),
			"after …abababababababababababababababab"},
		{automaton.Complete(free(), named, ab).Name(1), "sink2"},
		{automaton.Nondeterminism(a, plain), "on a, state p can go to p or to q"},
		{automaton.Nondeterminism(build("p", "q", "pq"), plain), "state p has an ε-transition, to q"},
		{automaton.Nondeterminism(build("pq", "q", ""), plain), "it has 2 initial states, {p, q}"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func meets(k, l automaton.Language) bool {
	_, some := automaton.Shortest(free(), automaton.Intersect(k, l))
	return some
}

func TestQuotients(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		k, l := regex.Of(drawNFA(t, "k")), drawNFA(t, "l")
		checkLanguage(t, "LeftQuotient", automaton.LeftQuotient(free(), k, l), func(w word.Word) bool {
			return meets(regex.Concat(k, regex.Word(w)), l)
		})
		checkLanguage(t, "RightQuotient", automaton.RightQuotient(free(), l, k), func(w word.Word) bool {
			return meets(regex.Concat(regex.Word(w), k), l)
		})
	})
}

func TestShuffle(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		k, inK := drawLanguage(t, 1)
		l := drawNFA(t, "l")
		checkLanguage(t, "Shuffle", automaton.Shuffle(k, l), func(w word.Word) bool {
			for choice := range 1 << len(w) {
				var parts [2]word.Word
				for i, a := range w {
					parts[choice>>i&1] = append(parts[choice>>i&1], a)
				}
				if inK(parts[0]) && accepts(l, parts[1]) {
					return true
				}
			}
			return false
		})
	})
}

func TestSubstitutions(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		l := automatontest.NFA(ab, 4).Draw(t, "l")
		image := map[word.Letter]automaton.Language{}
		for _, letter := range ab {
			image[letter] = automatontest.NFA(abc, 3).Draw(t, "image")
			if rapid.Bool().Draw(t, "single") {
				image[letter] = text(rapid.StringMatching("[abc]{0,2}").Draw(t, "word"))
			}
		}
		checkLanguage(t, "Preimage", automaton.Preimage(free(), image, l), func(w word.Word) bool {
			var factors []*regex.Expr
			for _, letter := range w {
				if image[letter] == nil {
					return false
				}
				factors = append(factors, regex.Of(image[letter]))
			}
			return meets(regex.Concat(factors...), l)
		})
		// w is in the image of l just if some word of l has w in its image.
		checkLanguage(t, "Substitute", automaton.Substitute(free(), l, image), func(w word.Word) bool {
			return meets(automaton.Preimage(free(), image, regex.Word(w)), l)
		})
	})
}

func TestMinimalOfLargeLanguages(t *testing.T) {
	within(t, defaults, func(b *budget.Budget) {
		for want, l := range map[int]*regex.Expr{
			1 << 15: nearEnd("a", 14),
			100_001: power(text("a"), 100_000),
			50_000:  regex.Star(power(text("a"), 50_000)),
		} {
			if got := automaton.Minimal(b, l).States(); got != want {
				t.Errorf("%d states, want %d", got, want)
			}
		}
	})
}

func TestMinimalStopsAtTheLimit(t *testing.T) {
	limits := defaults
	limits.States = 10_000
	for _, n := range []int{40, 100} {
		err := budget.Run(context.Background(), limits, func(b *budget.Budget) {
			automaton.Minimal(b, nearEnd("a", n))
		})
		if tooLarge, ok := errors.AsType[*budget.TooLarge](err); !ok || tooLarge.Limit != budget.States {
			t.Errorf("n = %d: got %v", n, err)
		}
	}
}
