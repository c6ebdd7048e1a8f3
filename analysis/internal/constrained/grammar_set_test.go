package constrained

import (
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

// drawSet gives sets that are at, or just past, the edge of those that have a grammar.
func drawSet(t *rapid.T) *Expr {
	x, y, i, j := Var(Variable{"x", ab}), Var(Variable{"y", ab}), NumberVar("i"), NumberVar("j")
	number := func(n int) *Number { return Constant(integer(n)) }
	h := map[word.Letter]word.Word{"a": word.Of("ab"), "b": nil}
	var factors []*Term
	var tests []*Formula
	quantities := []*Number{number(1)}
	for range rapid.IntRange(1, 3).Draw(t, "factors") {
		if rapid.Bool().Draw(t, "of a word") {
			v := rapid.SampledFrom([]*Term{x, y}).Draw(t, "variable")
			factors = append(factors, rapid.SampledFrom([]*Term{
				v, Reversed(v), Image("H", h, v), Reversed(Image("H", h, v)), Cat(v, Letters(word.Of("b"))),
			}).Draw(t, "factor"))
			quantities = append(quantities, Length(v), Occurrences(v, "a"), Occurrences(v, "b"))
			tests = append(tests, Equal(v, Reversed(v)), In(v, regex.Star(regex.Word(word.Of("ab")))))
			continue
		}
		n := rapid.SampledFrom([]*Number{i, j}).Draw(t, "number")
		exponent := rapid.SampledFrom([]*Number{
			n, Arithmetic('+', Arithmetic('*', number(2), n), number(1)), Arithmetic('+', j, i),
			Arithmetic('-', n, number(1)),
		}).Draw(t, "exponent")
		factors = append(factors, power(rapid.SampledFrom([]string{"a", "b", "ab"}).Draw(t, "base"), exponent))
		quantities = append(quantities, n)
	}
	quantity := rapid.SampledFrom(quantities)
	test := func() *Formula {
		left := Arithmetic('*', number(rapid.IntRange(1, 2).Draw(t, "coefficient")), quantity.Draw(t, "left"))
		right := Arithmetic('+', quantity.Draw(t, "right"), number(rapid.IntRange(0, 2).Draw(t, "constant")))
		f := Compare(rapid.SampledFrom([]string{"==", "!=", "<", "<=", ">", ">="}).Draw(t, "sign"), left, right)
		f = rapid.SampledFrom(append([]*Formula{f, f, f}, tests...)).Draw(t, "test")
		return rapid.SampledFrom([]*Formula{f, Not(f)}).Draw(t, "literal")
	}
	f, g := test(), test()
	condition := rapid.SampledFrom([]*Formula{f, And(f, g), Or(f, g), Truth(true)}).Draw(t, "condition")
	return Set(Cat(factors...), condition, ab)
}

func TestGrammarsOfSets(t *testing.T) {
	compared := 0
	proptest.Check(t, func(t *rapid.T) {
		e := drawSet(t)
		budget.Unlimited().Try(5_000_000, func(b *budget.Budget) {
			g := Grammar(b, e)
			if g == nil {
				return
			}
			parser, m := contextfree.NewParser(b, g), NewMatcher(b, e)
			for w := range ab.Words(5) {
				got := verdict.Of(parser.Accepts(w))
				if m.Decide(w) == got.Not() {
					t.Fatalf("the grammar of %s says %v of %v", e.Brief(scope{ab}.notation(), 200), got, w)
				}
			}
			compared++
		})
	})
	if compared == 0 {
		t.Error("no set had a grammar")
	}
}
