package hairpin

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

// mustProve checks an automaton on all short words, or replays a fooling family, by the definition.
func mustProve(t *rapid.T, l Language, r *Regularity) {
	b := budget.Unlimited()
	if r.Family != nil {
		err := r.Family.Check(func(w word.Word) bool { return holds(l, w) }, 3)
		if err != nil {
			t.Fatal(err)
		}
		return
	}
	m := automaton.NewMatcher(b, r.Language)
	for _, w := range shortWords {
		if want := holds(l, w); m.Accepts(w) != want {
			t.Fatalf("the automaton should say %v of %v", want, w)
		}
	}
}

func TestRegularityIsDecidedForWhatFolds(t *testing.T) {
	regulars, families := 0, 0
	proptest.Check(t, func(t *rapid.T) {
		b, l := budget.Unlimited(), drawFolding(t, 1)
		// The general method must agree with the shortcuts that usually come before it.
		decided, byLoops := DecideRegular(b, l), decideByLoops(b, newFolder(b).fold(l, front))
		mustProve(t, l, decided)
		mustProve(t, l, byLoops)
		if (decided.Family == nil) != (byLoops.Family == nil) {
			t.Fatal("the methods disagree")
		}
		if decided.Family != nil {
			families++
			return
		}
		regulars++
		if w, _, differ := automaton.Distinguish(b, decided.Language, byLoops.Language); differ {
			t.Fatalf("the automata differ on %v", w)
		}
	})
	if regulars < 50 || families < 50 {
		t.Errorf("%d languages were regular, and %d were not", regulars, families)
	}
}

func TestRegularityOfAnyLinearLanguage(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		l := drawLanguage(t, 1)
		if r := DecideRegular(budget.Unlimited(), l); r.Language != nil || r.Family != nil {
			mustProve(t, l, r)
		}
	})
}

func TestAGrammarThatFillsItsUpperBoundIsRegular(t *testing.T) {
	a, b := word.Of("a"), word.Of("b")
	eitherEnd := &Grammar{Heads: []string{"S"}, Rules: []Rule{
		{0, a, 0, nil}, {0, b, 0, nil}, {0, nil, 0, a}, {0, nil, 0, b}, {Next: none},
	}}
	withDefaults(t, func(b *budget.Budget) {
		mustEqual(t, "the states", automaton.Minimal(b, DecideRegular(b, eitherEnd).Language).States(), 1)
		mustEqual(t, "the method for aᵐbⁿ with m ≤ n", DecideRegular(b, atMost()).method, byNothing)
	})
}

func TestSeveralTurnsOfACycle(t *testing.T) {
	// Only a multiple of 30 letters can be appended freely, and the cycle reads 15 at each end.
	e := regex.Union(regex.Star(regex.Repeat(lit("a"), 6, 6)), regex.Star(regex.Repeat(lit("a"), 10, 10)))
	b := budget.Unlimited()
	r := decideByLoops(b, newFolder(b).fold(Regular(e), front))
	mustEqual(t, "the letters appended", len(r.loops.tests[0].x), 30)
	mustEqual(t, "the states", automaton.Minimal(b, r.Language).States(), 30)
}

func TestALongStemIsRegularWithoutItsAutomaton(t *testing.T) {
	withDefaults(t, func(b *budget.Budget) {
		r := DecideRegular(b, &Completion{Right, paperMap, "H", 40, regex.Star(regex.Class(abc))})
		w := nested("b", "a", "c")(80)
		mustEqual(t, "a word with that stem", automaton.NewMatcher(b, r.Language).Accepts(w), true)
		mustEqual(t, "one with a shorter stem", automaton.NewMatcher(b, r.Language).Accepts(w[1:len(w)-1]), false)
	})
}

func TestMatchingAStemForgetsItsStates(t *testing.T) {
	// Each word leads to new states, and all of them together would pass the limit.
	limits := defaults
	limits.States = 200_000
	stem := &Completion{Stem, Map{"a": {"a"}, "b": {"b"}}, "H", 60, regex.Star(regex.Class(ab))}
	text := irregular(6000)
	err := budget.Run(context.Background(), limits, func(b *budget.Budget) {
		m := automaton.NewMatcher(b, DecideRegular(b, stem).Language)
		for i := range len(text) - 60 {
			b.Refill()
			arm := text[i : i+60]
			mustEqual(t, "the verdict", m.Accepts(slices.Concat(arm, arm.Reverse())), true)
		}
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestLazyStemsAgreeWithTheDefinition(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		c := drawCompletion(t, 1, 2, false)
		c.Side = Stem
		mustProve(t, c, &Regularity{Language: c.lazyStem(budget.Unlimited())})
	})
}

func TestQuotientsKeepAFamily(t *testing.T) {
	found := 0
	proptest.Check(t, func(t *rapid.T) {
		affix := func() *regex.Expr {
			return regex.Concat(regex.Union(regex.Word(drawWord(t, 2)), regex.Word(drawWord(t, 3))),
				rapid.SampledFrom([]*regex.Expr{regex.Epsilon(), regex.Epsilon(), star("b")}).Draw(t, "rest"))
		}
		l := Concat(affix(), balanced(), affix())
		if r := newFolder(budget.Unlimited()).irregularByQuotient(l); r != nil {
			found++
			mustProve(t, l, r)
		}
	})
	if found < 10 {
		t.Errorf("only %d catenations got a family", found)
	}
}

func TestTheFamilyOfAnBnIsTheTextbooks(t *testing.T) {
	family := DecideRegular(budget.Unlimited(), balanced()).Family
	mustEqual(t, "the second suffix", family.SuffixAt(1).String(), "b")
}
