package hairpin

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/regex/regextest"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

func TestPaperSizes(t *testing.T) {
	b := budget.Unlimited()
	for name, test := range map[string]struct {
		couple *Couple
		size   [2]int
	}{
		"Example 3": {TwoSided(b, example(1)), [2]int{4, 4}},
		"Example 4": {Effective(b, example(0)), [2]int{6, 9}},
		"abc":       {TwoSided(b, Regular(lit("abc"))), [2]int{7, 15}},
		"trimmed":   {Trim(b, TwoSided(b, example(1))), [2]int{2, 2}},
	} {
		mustEqual(t, name, [2]int{len(test.couple.Final), len(test.couple.Transitions)}, test.size)
	}
}

func TestTrimKeepsNamesAndMeanings(t *testing.T) {
	b := budget.Unlimited()
	c := Trim(b, TwoSided(b, example(1)))
	mustEqual(t, "the second state", c.Names[1]+": "+c.Meaning(1, word.Notation{}), "2: ε")
}

func TestConstructionsAgreeWithTheDefinition(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		b, l := budget.Unlimited(), drawLanguage(t, 2)
		want, c := members(l), Automaton(b, l)
		mustHave(t, "the matcher", l, want)
		mustHave(t, "the automaton", c, want)
		mustHave(t, "the lean automaton", compactAutomaton(b, l), want)
		mustHave(t, "the trimmed automaton", Trim(b, c), want)
		mustHave(t, "the grammar", GrammarOf(b, c), want)
		letters := Letters(b, l)
		for _, w := range want {
			if slices.ContainsFunc(w, func(a word.Letter) bool { return !letters.Has(a) }) {
				t.Fatalf("%v is not over %v", w, letters)
			}
		}
	})
}

func TestTermAutomata(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		b := budget.Unlimited()
		positive, zero := drawExpression(t, 1, 3, false), drawExpression(t, 0, 0, false)
		if !HasTwoSided(positive) || HasEffective(positive) || HasTwoSided(zero) || !HasEffective(zero) {
			t.Fatal("the wrong construction is offered")
		}
		mustHave(t, "the two-sided automaton", TwoSided(b, positive), members(positive))
		mustHave(t, "the effective automaton", Effective(b, zero), members(zero))
	})
}

func TestBoundsHold(t *testing.T) {
	bounded := 0
	proptest.Check(t, func(t *rapid.T) {
		small := drawCompletion(t, 0, 2, true)
		small.Of = regextest.Plain(ab, rapid.IntRange(0, 3).Draw(t, "depth")).Draw(t, "small")
		for _, l := range []Language{small, drawExpression(t, 0, 0, true), drawExpression(t, 0, 3, false)} {
			if bound, ok := Bound(l); ok {
				bounded++
				states := len(Automaton(budget.Unlimited(), l).Final)
				if bound.Cmp(big.NewInt(int64(states))) < 0 {
					t.Fatalf("%s has %d states, above the bound %v", brief(l, word.Notation{}), states, bound)
				}
			}
		}
	})
	if bounded < 300 {
		t.Errorf("only %d expressions had a bound", bounded)
	}
}

func TestBound(t *testing.T) {
	for want, l := range map[string]Language{
		"81": example(1), "7": example(0), "154000000004": example(2_000_000_000), "13": Union(example(0), example(0)),
	} {
		bound, _ := Bound(l)
		mustEqual(t, "the bound", bound.String(), want)
	}
	for _, l := range []Language{
		Regular(lit("abc")), balanced(), Union(example(0), example(1)),
		&Completion{Right, paperMap, "H", 1, regex.Epsilon()},
		&Completion{Right, paperMap, "H", 1, regex.Complement(lit("a"), abc)},
	} {
		if bound, ok := Bound(l); ok {
			t.Errorf("%s has the bound %v", brief(l, word.Notation{}), bound)
		}
	}
}

func TestDerivative(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		l, u, v := drawLanguage(t, 1), drawWord(t, 3), drawWord(t, 3)
		asTerms := rapid.Bool().Draw(t, "as terms")
		if asTerms {
			l, u, v = drawExpression(t, 1, 3, true), u[:min(len(u), len(v))], v[:min(len(u), len(v))]
		}
		derived := Derivative(budget.Unlimited(), l, u, v)
		if asTerms && !IsExpression(derived) {
			t.Fatal("the derivative is no hairpin expression")
		}
		m := NewMatcher(budget.Unlimited(), derived)
		for w := range ab.Words(4) {
			if want := holds(l, slices.Concat(u, w, v)); m.Accepts(w) != want {
				t.Fatalf("%v in the derivative should be %v", w, want)
			}
		}
	})
}

func TestReverse(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		l := drawLanguage(t, 1)
		mustHave(t, "the reversal", Reverse(budget.Unlimited(), l), members(&reversal{l}))
	})
}

func TestFormat(t *testing.T) {
	b := budget.Unlimited()
	for want, l := range map[string]Language{
		"HairpinRight(H, 1, a*bc)":            example(1),
		"HairpinLeft(H, 0, cba*)":             Reverse(b, example(0)),
		"HairpinRight(H, 1, c) + ε":           Derivative(b, example(1), word.Of("ab"), word.Of("ca")),
		"HairpinRight(H, 2, a*bc) + (a* - a)": Union(example(2), Regular(regex.Difference(star("a"), lit("a")))),
		"∅":                                   Derivative(b, example(1), word.Of("b"), word.Of("b")),
		"":                                    balanced(),
	} {
		got, ok := Format(b, l, word.Notation{})
		mustEqual(t, "the text", got, want)
		mustEqual(t, "whether "+want+" is written", ok, want != "")
	}
}

func TestGrammarFormat(t *testing.T) {
	b := budget.Unlimited()
	mustEqual(t, "Example 1", GrammarOf(b, balanced()).Format(b, word.Notation{}, "G"),
		"grammar G {\n  S -> a S b | ε\n}")
	mustEqual(t, "no state", GrammarOf(b, &Couple{}).Format(b, word.Notation{}, "G"), "grammar G {\n  S -> ∅\n}")

	n := word.Notation{
		Alphabet: word.NewAlphabet("A", "S", "i", "n"),
		IsName:   func(run string) bool { return run == "T" || run == "S_0" },
	}
	g := &Grammar{Heads: []string{"S", "T", "G", "If"}, Rules: []Rule{
		{0, word.Of("AS"), 1, word.Of("in")}, {1, nil, 2, word.Word{"Ex"}}, {2, nil, none, nil},
	}}
	mustEqual(t, "clashing heads", g.Format(b, n, "G"),
		"grammar G {\n  S_0 -> AS T i n\n  T -> G 'Ex'\n  G -> ε\n  If_3 -> ∅\n}")
}

func TestNonterminalsAreDistinctNames(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		nonterminals := GrammarOf(budget.Unlimited(), drawCouple(t)).Heads
		for i, nonterminal := range nonterminals {
			capital := 'A' <= nonterminal[0] && nonterminal[0] <= 'Z'
			if slices.Index(nonterminals, nonterminal) != i || !capital || strings.Contains(nonterminal, " ") {
				t.Fatalf("bad head %q in %q", nonterminal, nonterminals)
			}
		}
	})
}

func TestOneWayPair(t *testing.T) {
	for want, h := range map[word.Letter]Map{
		"":   {"a": {"b", "c"}, "b": {"a"}, "c": {"a"}},
		"ac": {"a": {"b", "c"}, "b": {"a"}, "c": {"c"}},
		"bc": {"a": {"a"}, "b": {"c"}},
	} {
		x, y, found := h.OneWayPair()
		mustEqual(t, "the pair", x+y, want)
		mustEqual(t, "whether there is one", found, want != "")
	}
}

func TestUnreachable(t *testing.T) {
	c := &Couple{Initial: []int{1}, Final: make([]bool, 4), Transitions: []Transition{{0, "a", "", 1}, {1, "", "", 2}}}
	if got := Unreachable(c); !slices.Equal(got, []int{0, 3}) {
		t.Errorf("got %v", got)
	}
}
