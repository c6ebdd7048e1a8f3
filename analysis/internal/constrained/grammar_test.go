package constrained

import (
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

// tied draws a pattern whose parts may nest, with a comparison of counts and a regular test.
func (g grammar) tied() *Expr {
	x, y, w := Var(Variable{"x", ab}), Var(Variable{"y", ab}), Letters(g.word(1))
	pattern := []*Term{
		Cat(x, w, y), Cat(Reversed(y), Image("H", swap, x)), Cat(x, y, Reversed(x)), Cat(x, w, Reversed(x), y),
		Cat(y, x, Image("H", swap, Reversed(x))), Cat(x, y, Reversed(x), Reversed(y)), Cat(x, y, x),
	}[g.pick(7)]
	measure := func() *Number {
		counted := Occurrences([]*Term{x, y, y}[g.pick(3)], word.Word{"", "a", "b"}[g.pick(3)])
		multiple := Arithmetic('*', Constant(integer(max(1, g.pick(3)))), counted)
		return Arithmetic('+', multiple, Constant(integer(g.pick(3))))
	}
	tie := Compare([]string{"==", "<=", "!="}[g.pick(3)], measure(), measure())
	if g.pick(5) == 0 {
		tie = []*Formula{Equal(y, Reversed(y)), Not(Equal(y, Reversed(y)))}[g.pick(2)]
	}
	if g.pick(3) == 0 {
		tie = And(tie, In([]*Term{x, y, pattern}[g.pick(3)], g.regular()))
	}
	return Set(pattern, tie, ab)
}

func TestGrammarHasTheLanguage(t *testing.T) {
	found := 0
	proptest.Check(t, func(t *rapid.T) {
		g, b := drawGrammar(t, false, true), budget.Unlimited()
		e := g.tied()
		g.Log(e.Brief(word.Notation{}, 1000))
		rules := Grammar(b, e)
		if rules == nil {
			return
		}
		found++
		parser, m := contextfree.NewParser(b, rules), NewMatcher(b, e)
		for w := range ab.Words(6) {
			if verdict.Of(parser.Accepts(w)) != m.Decide(w) {
				t.Fatal("the grammar is wrong about ", w)
			}
		}
	})
	if found == 0 {
		t.Error("no grammar was found")
	}
}

func TestGrowthOfPolynomialExponents(t *testing.T) {
	i, j := NumberVar("i"), NumberVar("j")
	number := func(n int) *Number { return Constant(integer(n)) }
	square := Arithmetic('*', i, i)
	for _, c := range []struct {
		shape          *Term
		condition      *Formula
		infinite, gaps bool
	}{
		{power("ab", square), Truth(true), true, true},
		{power("a", Arithmetic('-', square, number(9))), Compare(">", j, i), true, true},
		{power("a", j), Compare("==", square, j), true, true},
		{power("a", Arithmetic('+', square, j)), Truth(true), true, false},
		{power("a", Arithmetic('-', Arithmetic('+', square, i), square)), Truth(true), true, false},
		{power("a", square), Compare("<", i, number(1000)), false, false},
		{power("a", square), Compare("<", square, number(1000)), false, false},
		{power("a", Arithmetic('*', i, j)), Compare("==", j, number(0)), false, false},
		{Cat(power("a", square), power("b", Arithmetic('-', number(9), i))), Truth(true), false, false},
	} {
		e := Set(c.shape, c.condition, ab)
		g := GrowthOf(budget.Unlimited(), e)
		if (g != nil) != c.infinite || g != nil && (g.Gaps(word.Notation{}) != "") != c.gaps {
			t.Errorf("%s: %+v", e.Brief(word.Notation{}, 100), g)
		}
	}
}
