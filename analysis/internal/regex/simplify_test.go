package regex_test

import (
	"math/rand/v2"
	"strconv"
	"strings"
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

func TestSimplifyKeepsTheLanguageAndNeverGrows(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		e := rapid.OneOf(regextest.Plain(ab, 5), regextest.Textbook(abc, 5), rapid.Custom(mixed)).Draw(t, "e")
		direct, simple := regex.ByLawsAlone(e), regex.Simplify(budget.Unlimited(), e)
		same(t, e, direct)
		same(t, e, simple)
		if simple.Size() > e.Size() {
			t.Fatalf("%s grew to %s", e.Format(bare), simple.Format(bare))
		}
	})
}

func TestLaws(t *testing.T) {
	for text, want := range map[string]string{
		"∅a + bε": "b", "∅* + ε^+": "ε", "a + b + a": "a + b", "a + a*": "a*", "ab + a(a+b)*": "a(a+b)*",
		"(ε+a)*": "a*", "ε + aa*": "a*", "a*a*": "a*", "(ε+a)a*": "a*", "(a*+b)*": "(a+b)*", "(a*b*)*": "(a+b)*",
		"a*(ba*)*": "(a+b)*", "(a*b)*a*": "(a+b)*", "(a+ba*)*": "(a+b)*", "(a+b+ab)*": "(a+b)*", "aa* + a*a": "a^+",
		"ε + a(ba)*b": "(ab)*", "ε + a(ba)*b?": "(ab)*a?", "ab + ac": "a(b+c)", "ac* + bc*": "(a+b)c*",
		"a + b + (a+b)c^+": "(a+b)c*", "a + b + c + d": "[a-d]", "(a?){0,100}": "a{0,100}", "(a^2)^3": "a^6",
		"~~(a^100)": "a^100", "a^100 & a^100": "a^100", "a^100 - ∅": "a^100", "a^100 - a^100": "∅", "c(a* & Σb)": "∅",
	} {
		if got := regex.ByLawsAlone(parse(text)).Format(bare); got != want {
			t.Errorf("%s becomes %s, want %s", text, got, want)
		}
	}
}

func TestSimplify(t *testing.T) {
	for text, want := range map[string]string{
		"a^2 a^3": "a^5", "a + aa + aaa": "a{1,3}", "b*(ab*ab*)*": "(b+ab*a)*", "~(Σ*(aa+bb)Σ*)": "b?(ab)*a?",
		"(a+b)*abb": "(a+b)*abb", "b*a(b*a)*bb": "(a+b)*abb", "~~c": "∅",
	} {
		if got := regex.Simplify(budget.Unlimited(), parse(text)).Format(bare); got != want {
			t.Errorf("%s becomes %s, want %s", text, got, want)
		}
	}
	nearLinear(t, "words", func(b *budget.Budget, n int) { regex.Simplify(b, regextest.Dictionary(n)) })
	stopsAt(t, budget.Size, func(b *budget.Budget) { regex.Simplify(b, doubled(parse("a"), 60)) })
}

var conversions = map[string]func(*budget.Budget, *automaton.NFA) *regex.Expr{"Eliminate": regex.Eliminate,
	"Kleene": regex.Kleene}

func TestConversionsKeepTheLanguage(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		a := rapid.OneOf(automatontest.NFA(ab, 6), automatontest.DFA(abc, 4)).Draw(t, "a")
		for _, e := range regex.EveryWay(a) {
			same(t, a, e)
		}
		same(t, a, regex.Eliminate(budget.Unlimited(), a))
	})
}

func TestSpellReadsBack(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		e := mixed(t)
		same(t, e, parse(regex.Spell(budget.Unlimited(), e).Format(bare)))
	})
}

// draw builds an automaton from edges such as "1a2". State 1 is initial.
func draw(finals, edges string) *automaton.NFA {
	a, states := automaton.NewBuilder(budget.Unlimited(), nil), 0
	state := func(digit byte) automaton.State {
		for ; states < int(digit-'0'); states++ {
			a.AddState()
		}
		return automaton.State(digit - '1')
	}
	for edge := range strings.FieldsSeq(edges) {
		a.AddEdge(state(edge[0]), word.Letter(edge[1:2]), state(edge[2]))
	}
	for _, digit := range []byte(finals) {
		a.SetFinal(state(digit))
	}
	a.SetInitial(state('1'))
	return a.Build(automaton.Legend{Name: func(p automaton.State) string { return strconv.Itoa(int(p) + 1) }})
}

var someZero = draw("2", "111 102 202 212")

func TestHomeworkReadsWell(t *testing.T) {
	minimal := func(text string) *automaton.NFA { return automaton.Minimal(budget.Unlimited(), parse(text)) }
	cases := map[string]*automaton.NFA{
		"1*0(0+1)*":          someZero,
		"(0+1)*1(0+1)(0+1)?": draw("34", "101 111 112 203 213 304 314"),
		"(0+1(01*0)*1)*":     draw("1", "101 112 203 211 302 313"),
		"(b+ab*a)*":          draw("1", "1a2 1b1 2a1 2b2"),
		"(a+b)*abb":          draw("4", "1a2 1b1 2a2 2b3 3a2 3b4 4a2 4b1"),
		"∅":                  draw("", "1a1"),
		"ε":                  draw("1", ""),
		"b?(ab)*a?":          minimal("~(Σ*(aa+bb)Σ*)"),
		"(a+b){0,3}":         minimal("~(Σ^4Σ*)"),
		"[a-z]^+[0-9]":       minimal("[a-z][a-z]*[0-9]"),
	}
	for _, text := range []string{
		"(a+b)*abb(a+b)*", "a(a+b)*b", "(a+b)*a(a+b)^5", "(aa+bb+(ab+ba)(aa+bb)*(ab+ba))*", "(a+b)*(aa+bb)(a+b)*",
		"a*b*c*", "a^7 b",
	} {
		cases[text] = minimal(text)
	}
	for want, a := range cases {
		for name, convert := range conversions {
			if got := convert(budget.Unlimited(), a).Format(bare); got != want {
				t.Errorf("%s gives %s, want %s", name, got, want)
			}
		}
	}
}

func randomDFA(states int) *automaton.NFA {
	r, a := rand.New(rand.NewPCG(1, 2)), automaton.NewBuilder(budget.Unlimited(), ab)
	for range states {
		p := a.AddState()
		if r.IntN(2) == 0 {
			a.SetFinal(p)
		}
		for _, letter := range ab {
			a.AddEdge(p, letter, automaton.State(r.IntN(states)))
		}
	}
	a.SetInitial(0)
	return a.Build(automaton.Legend{})
}

func TestLargeAutomata(t *testing.T) {
	for _, convert := range conversions {
		spent(t, func(b *budget.Budget) { same(t, randomDFA(20), convert(b, randomDFA(20))) })
		stopsAt(t, budget.Size, func(b *budget.Budget) { convert(b, randomDFA(150)) })
	}
	nearLinear(t, "a path", func(b *budget.Budget, n int) {
		w := regex.Word(regextest.RandomWord(rand.New(rand.NewPCG(1, 2)), abc, n))
		same(t, w, regex.Eliminate(b, regex.Position(b, w)))
	})
	nearLinear(t, "words", func(b *budget.Budget, n int) {
		regex.Eliminate(b, regex.Position(b, regextest.Dictionary(n/5)))
	})
}

func BenchmarkConversions(b *testing.B) {
	for name, convert := range conversions {
		for _, states := range []int{5, 20, 40} {
			b.Run(name+"/"+strconv.Itoa(states), func(b *testing.B) {
				a := randomDFA(states)
				for b.Loop() {
					b.ReportMetric(float64(spent(b, func(b *budget.Budget) { convert(b, a) })), "steps/op")
				}
			})
		}
	}
}
