package contextfree

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

func TestOutside(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		g, h := drawGrammar(t), drawGrammar(t)
		s, words, others := NewSlices(unlimited(), g, h), wordsOf(g), treesOf(h, longestTested)
		for n := range longestTested + 1 {
			at := slices.IndexFunc(words, func(w string) bool { return len(w) == n && others[w] == 0 })
			if w, found := s.Outside(0, 1, n); found != (at >= 0) || found && text(w) != words[at] {
				t.Fatalf("at length %d, got %v, %v", n, w, found)
			}
		}
	})
}

// within runs a proof with some steps. One that runs out of them has proved nothing.
func within(steps int, prove func(*budget.Budget) bool) (proved bool) {
	unlimited().Try(steps, func(b *budget.Budget) { proved = prove(b) })
	return proved
}

// TestSimulationIsSound compares a grammar with small changes of itself, where a wrong proof is likeliest.
func TestSimulationIsSound(t *testing.T) {
	proofs, refutations := 0, 0
	proptest.Check(t, func(t *rapid.T) {
		outer, other := drawGrammar(t), drawGrammar(t)
		inner := &Grammar{[]string{"S", "T", "U", "V"}, slices.Concat(outer.Rules, other.Rules[:1])}
		if rapid.Bool().Draw(t, "unrelated") {
			inner = other
		}
		s := NewSlices(unlimited(), inner, outer)
		proved := within(300_000, func(b *budget.Budget) bool { return Simulates(b, outer, inner) })
		for n := range 11 {
			w, found := s.Outside(0, 1, n)
			if found && proved {
				t.Fatalf("proved, but %v is a counterexample", w)
			}
			if found {
				refutations++
				return
			}
		}
		if proved {
			proofs++
		}
	})
	if proofs == 0 || refutations == 0 {
		t.Errorf("%d proofs and %d refutations test too little", proofs, refutations)
	}
}

func expectProvedEqual(t interface{ Fatalf(string, ...any) }, g, h *Grammar) {
	for _, pair := range [][2]*Grammar{{g, h}, {h, g}} {
		if !within(10_000_000, func(b *budget.Budget) bool { return Simulates(b, pair[0], pair[1]) }) {
			t.Fatalf("no proof that\n%s\nholds\n%s", pair[0].Format(unlimited(), word.Notation{}, "G"),
				pair[1].Format(unlimited(), word.Notation{}, "H"))
		}
	}
}

func TestSimulationSeesThroughConversions(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		b, g := unlimited(), drawGrammar(t)
		expectProvedEqual(t, g, g)
		expectProvedEqual(t, g, Chomsky(b, g))
		expectProvedEqual(t, g, withoutRepeats(b, dropUnits(b, g), 1))
		expectProvedEqual(t, g, GrammarOf(b, PushdownOf(b, g)).Grammar)
		p := drawPushdown(t)
		expectProvedEqual(t, GrammarOf(b, p).Grammar, GrammarOf(b, p.ByFinalState(b)).Grammar)
	})
}

func TestSimulationOnTextbookGrammars(t *testing.T) {
	for _, equal := range [][]string{
		{"S>aSbS|", "S>SS|aSb|", "S>SaSb|", "S>aXS| X>b|aXX", "S>TS| T>aSb"},
		{"S>aSbS|bSaS|", "S>SS|aSb|bSa|", "S>aB|bA| A>aS|bAA B>bS|aBB"},
		{"E>E+E|E*E|(E)|a", "E>E+T|T T>T*F|F F>(E)|a", "E>TX X>+TX| T>FY Y>*FY| F>(E)|a"},
		{"S>aS|aSbS|", "S>SS|aSb|a|"},
	} {
		for i, g := range equal {
			for _, h := range equal[:i] {
				t.Run(g+" and "+h, func(t *testing.T) { expectProvedEqual(t, grammarOf(g), grammarOf(h)) })
			}
		}
	}
}

func TestAmbiguity(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		g := drawGrammar(t)
		counts := treesOf(g, longestTested)
		words := counts.words()
		first := slices.IndexFunc(words, func(w string) bool { return counts[w] == many })
		a := SearchAmbiguity(unlimited(), g, longestTested, func(int) {})
		if (a != nil) != (first >= 0) || a != nil && text(a.Word) != words[first] {
			t.Fatalf("got %+v, and the trees are %v", a, counts)
		}
		if a != nil {
			expectDerives(t, a.Grammar, a.Trees[0], a.Word)
			expectDerives(t, a.Grammar, a.Trees[1], a.Word)
			if slices.Equal(a.Trees[0], a.Trees[1]) {
				t.Fatalf("both trees are %v", a.Trees[0])
			}
		}
		if within(1_000_000, func(b *budget.Budget) bool { return Unambiguous(b, g) != "" }) {
			if a := SearchAmbiguity(unlimited(), g, 12, func(int) {}); a != nil {
				t.Fatalf("proved unambiguous, but %v has two trees", a.Word)
			}
		}
	})
}

func TestUnambiguousTextbookGrammars(t *testing.T) {
	for rules, lr1 := range map[string]bool{
		"E>E+T|T T>T*F|F F>(E)|a":       true,
		"S>aAd|bBd|aBe|bAe A>c B>c":     true, // not LALR(1)
		"S>M|U M>iMeM|a U>iS|iMeU":      true,
		"S>AT|TB T>aTb| A>aA|a B>bB|b":  false,
		"S>aSa|bSb|a|b|":                false,
		"S>A|B A>aAb|ab B>aBbb|abb":     false,
		"S>Ax|By A>Aa|C B>Ba|D C>c D>c": false,
	} {
		if g := grammarOf(rules); Unambiguous(unlimited(), g) == "" || isLR1(unlimited(), g) != lr1 {
			t.Errorf("%s: got %q", rules, Unambiguous(unlimited(), g))
		}
	}
}
