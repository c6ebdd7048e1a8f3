package constrained

import (
	"math/big"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// withoutNumbers removes the numbers of a set that an equality determines. So "Value(w, 2) = 3k + 1"
// becomes a test on a remainder, which an automaton can read.
func (c clause) withoutNumbers(b *budget.Budget) clause {
	inPattern := variablesIn(b, c.pattern)
	for _, v := range variablesIn(b, c.formula) {
		if v.role != numberRole || hasName(inPattern, v.name) {
			continue
		}
		tests := conjuncts(c.formula)
		for i := range tests {
			if f := solvedForNumber(b, v, tests, i); f != nil {
				c.formula = f
				break
			}
		}
	}
	return c
}

// solvedForNumber returns the conjunction of some tests without a number, if test i says that a multiple
// of it equals something else. It returns nil if the number would remain.
func solvedForNumber(b *budget.Budget, v *node, tests []*node, i int) *node {
	if tests[i].op != opCompare || tests[i].operator != "==" {
		return nil
	}
	k, rest := differenceOf(b, tests[i]).without(v)
	if k.Sign() == 0 {
		return nil
	}
	// From here on, times·v = value.
	times, value := new(big.Int).Abs(k), linear{constant: zero}.plus(b, integer(-k.Sign()), rest)
	others := conjunction(slices.Delete(slices.Clone(tests), i, i+1)...)
	f := rewrite(b, others, hasVariable, func(n *node) *node {
		if n.op != opCompare {
			return n
		}
		k, rest := differenceOf(b, n).without(v)
		if k.Sign() == 0 {
			return n
		}
		if n.operator == ">=" && k.Sign() > 0 && len(rest.terms) == 0 && rest.constant.Sign() >= 0 {
			return top // every number passes it
		}
		difference := linear{constant: zero}.plus(b, times, rest).plus(b, k, value)
		return compare(n.operator, difference.number(), constant(zero))
	})
	if times.Cmp(one) > 0 {
		f = both(f, compare("==", arithmetic("%", value.number(), constant(times)), constant(zero)))
	}
	grows := seq.All(value.terms, func(t multiple) bool { return t.coefficient.Sign() > 0 && isNatural(t.quantity) })
	if !grows || new(big.Int).Add(value.constant, times).Sign() <= 0 {
		f = both(f, compare(">=", value.number(), constant(zero)))
	}
	if !isTotal(b, conjunction(tests...)) || hasName(variablesIn(b, f, value.number()), v.name) {
		return nil
	}
	return f
}

// without returns the coefficient of a number variable, and the rest of the form.
func (f linear) without(v *node) (*big.Int, linear) {
	i := slices.IndexFunc(f.terms, func(t multiple) bool {
		return t.quantity.numberVariable() != nil && t.quantity.counted == "" && t.quantity.subs[0].name == v.name
	})
	if i < 0 {
		return zero, f
	}
	return f.terms[i].coefficient, linear{f.constant, slices.Delete(slices.Clone(f.terms), i, i+1)}
}

// number writes the form as a number.
func (f linear) number() *node {
	switch f.constant.Sign() {
	case 1:
		return arithmetic("+", sumOf(f.terms), constant(f.constant))
	case -1:
		return arithmetic("-", sumOf(f.terms), constant(new(big.Int).Neg(f.constant)))
	}
	return sumOf(f.terms)
}

// mostFactors is how many values of a factor are worth a clause each.
const mostFactors = 64

// byFactors gives each value of a number in a product a clause of its own, if the linear tests leave
// that number only a few. So { a^(n*n) | n <= 5 } has no product left.
func (c clause) byFactors(b *budget.Budget) []clause {
	var products []*node
	walk(b, c.formula, hasVariable, func(n *node) {
		if n.isProduct() {
			products = append(products, n)
		}
	})
	hasProduct := func(test *node) bool { return contains(b, test, hasVariable, (*node).isProduct) }
	for _, v := range variablesIn(b, products...) {
		if v.role != numberRole {
			continue
		}
		values, few := fewValues(b, v, conjunction(slices.DeleteFunc(conjuncts(c.formula), hasProduct)...))
		if !few || len(values) > mostFactors {
			continue
		}
		var all []clause
		for _, w := range values {
			all = append(all, c.fix(b, v, w).byFactors(b)...)
		}
		return all
	}
	return []clause{c}
}

// isProduct reports whether n multiplies two numbers that both depend on variables.
func (n *node) isProduct() bool {
	return n.operator == "*" && n.subs[0].has(hasVariable) && n.subs[1].has(hasVariable)
}
