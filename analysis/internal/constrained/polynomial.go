package constrained

import (
	"fmt"
	"math/big"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Growth shows that a set of powers such as { a^(n*n) | n >= 0 } is infinite. Its numbers run along a line of
// solutions of the conditions, on which each exponent is a polynomial in one number k.
type Growth struct {
	numbers     []*node
	bases, step []*big.Int // number i is bases[i] + k·step[i]
	length      *node      // of the word
	degree      int        // of the length, in k
}

// GrowthOf returns nil unless e is a set of powers with polynomial exponents that it shows to be infinite.
func GrowthOf(b *budget.Budget, e *Expr) *Growth {
	if e.op != opSet {
		return nil
	}
	shape, condition := newNamer(b).release((*node)(e))
	c := clause{shape, condition}.withDefinedNumbers(b)
	var exponents []*node
	size := linear{constant: zero}
	for _, factor := range flatFactors(c.pattern) {
		switch {
		case factor.op == opPower && fixedWord(b, factor.subs[0]) != nil && degreeBound(b, factor.subs[1]) >= 0:
			exponents = append(exponents, factor.subs[1])
		case factor.op != opLetters:
			return nil
		}
		size = size.plus(b, one, linearCount(b, factor, ""))
	}
	numbers := variablesIn(b, c.pattern)
	// A factor that stays 0 hides the growth of the others, so lines without one are tried first.
	for _, least := range []*big.Int{one, zero} {
		bounds := seq.Map(numbers, func(v *node) *node { return compare(">=", length(v), constant(least)) })
		for s := range systemsOf(b, conjunction(append(bounds, c.formula)...), numbers...) {
			for cell := range s.cells(s.variables) {
				g := &Growth{numbers: numbers, length: size.number()}
				if g.findLine(cell) && g.grows(b, exponents) {
					return g
				}
			}
		}
	}
	return nil
}

// withDefinedNumbers puts n*n for m wherever a test says m = n*n.
func (c clause) withDefinedNumbers(b *budget.Budget) clause {
	tests := conjuncts(c.formula)
	for i, test := range tests {
		for side := 0; test.op == opCompare && test.operator == "==" && side < 2; side++ {
			v, value := test.subs[side].numberVariable(), test.subs[1-side]
			if v == nil || degreeBound(b, value) < 2 || hasName(variablesIn(b, value), v.name) {
				continue
			}
			tests[i] = compare(">=", value, constant(zero))
			if isNatural(value) {
				tests[i] = top
			}
			all := withNumbers(b, compose(opAnd, c.pattern, conjunction(tests...)), map[string]*node{v.name: value})
			b.CheckSize(all.size)
			return clause{all.subs[0], all.subs[1]}.withDefinedNumbers(b)
		}
	}
	return c
}

// withNumbers replaces some number variables.
func withNumbers(b *budget.Budget, n *node, values map[string]*node) *node {
	return rewrite(b, n, hasVariable, func(n *node) *node {
		if v := n.numberVariable(); v != nil && values[v.name] != nil {
			return values[v.name]
		}
		return n
	})
}

// degreeBound returns at least the degree of a polynomial in the number variables, and -1 for any other number.
func degreeBound(b *budget.Budget, x *node) int {
	b.Spend(evalSteps)
	switch {
	case x.op == opConstant:
		return 0
	case x.numberVariable() != nil:
		return 1
	case x.op != opArithmetic || x.operator == "%":
		return -1
	}
	left, right := degreeBound(b, x.subs[0]), degreeBound(b, x.subs[1])
	switch {
	case left < 0 || right < 0:
		return -1
	case x.operator == "*":
		return left + right
	}
	return max(left, right)
}

// findLine looks for a line of values of a cell's terms, which are the numbers.
func (g *Growth) findLine(c *cell) bool {
	a := newCounting(c, presburger.New(c.b))
	sizes := seq.Map(c.terms, func(t *node) presburger.Term { return a.sum(linearCount(c.b, t, ""), t) })
	if a.inexact() != nil || len(c.equations) > 0 {
		return false
	}
	f, _ := a.formula()
	ray, unbounded := a.solver.Unbounded(f, presburger.Sum(sizes...))
	for _, size := range sizes {
		g.bases = append(g.bases, ray.Base.Big(size))
		g.step = append(g.step, ray.Step.Big(size.Minus(presburger.BigConstant(size.Offset()))))
	}
	return unbounded
}

// grows reports whether, far enough along the line, no exponent is negative and the length grows.
func (g *Growth) grows(b *budget.Budget, exponents []*node) bool {
	g.degree, _ = g.leadingTerm(b, g.length)
	return g.degree > 0 && seq.All(exponents, func(x *node) bool {
		_, sign := g.leadingTerm(b, x)
		return sign >= 0
	})
}

// leadingTerm returns the degree of a polynomial along the line, and the sign of its highest coefficient.
// Those are the order and the sign of its last finite difference that is not 0.
func (g *Growth) leadingTerm(b *budget.Budget, x *node) (degree, sign int) {
	var differences []*big.Int
	for k := range degreeBound(b, x) + 1 {
		values := map[string]*node{}
		for i, v := range g.numbers {
			values[v.name] = constant(calculate(b, "+", g.bases[i], calculate(b, "*", integer(k), g.step[i])))
		}
		differences = append(differences, newEvaluator(b).number(withNumbers(b, x, values)))
	}
	for order := range differences {
		if differences[order].Sign() != 0 {
			degree, sign = order, differences[order].Sign()
		}
		for i := len(differences) - 1; i > order; i-- {
			differences[i] = calculate(b, "-", differences[i], differences[i-1])
		}
	}
	return degree, sign
}

// Describe says why the set is infinite.
func (g *Growth) Describe(n word.Notation) string {
	k := "k"
	for hasName(g.numbers, k) {
		k += "′"
	}
	values := make([]string, len(g.numbers))
	for i, v := range g.numbers {
		var parts []string
		switch {
		case g.step[i].Cmp(one) == 0:
			parts = append(parts, k)
		case g.step[i].Sign() != 0:
			parts = append(parts, g.step[i].String()+k)
		}
		if g.bases[i].Sign() != 0 || parts == nil {
			parts = append(parts, g.bases[i].String())
		}
		values[i] = v.name + " = " + strings.Join(parts, " + ")
	}
	return fmt.Sprintf("the language is infinite: for every large %s it has a word with %s, "+
		"and the length `%s` grows with %[1]s", k, series(values, " and "), brief(g.length, n, briefFormula))
}

// Gaps proves that the set is not regular, if the gaps between its lengths grow. Otherwise it returns "".
func (g *Growth) Gaps(n word.Notation) string {
	if len(g.numbers) > 1 || g.degree < 2 {
		return ""
	}
	return fmt.Sprintf("the language is not regular: its words have `%s` letters, and the gaps between those "+
		"lengths grow without bound\n"+
		"a DFA with p states leaves no such gaps: by the pumping lemma, each word of p letters or more "+
		"gives one that is longer by at most p", brief(g.length, n, briefFormula))
}
