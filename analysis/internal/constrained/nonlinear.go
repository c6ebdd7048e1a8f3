package constrained

import (
	"math/big"
	"slices"

	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/verdict"
)

// A factor is a number, and whether it plainly is not negative.
type factor struct {
	presburger.Term
	natural bool
}

// A multiplication says that a helper variable is the product of two factors, which linear
// arithmetic cannot say.
type multiplication struct {
	x, y   factor
	result presburger.Term
	test   *node
}

// multiply returns a variable for x·y, with the linear facts that bound the factors by it.
func (a *counting) multiply(x, y factor, test *node) presburger.Term {
	m := multiplication{x, y, a.helper(), test}
	a.products = append(a.products, m)
	a.facts = append(a.facts, presburger.Or(m.smallerIs(zero), m.bothFrom(one)))
	return m.result
}

// forSomeSigns returns the disjunction of a formula over the signs of the factors. The formula gets
// their absolute values, and that of the product.
func (m multiplication) forSomeSigns(f func(x, y, product presburger.Term) *presburger.Formula) *presburger.Formula {
	var cases []*presburger.Formula
	for _, s := range m.x.signs() {
		for _, t := range m.y.signs() {
			if s == t || !m.isSquare() {
				cases = append(cases, f(m.x.Times(s), m.y.Times(t), m.result.Times(s*t)))
			}
		}
	}
	return presburger.Or(cases...)
}

func (m multiplication) isSquare() bool {
	return presburger.Equal(m.x.Term, m.y.Term) == presburger.True
}

func (f factor) signs() []int {
	if f.natural {
		return []int{1}
	}
	return []int{1, -1}
}

// smallerIs says that the smaller factor is ±k, which makes the product linear.
func (m multiplication) smallerIs(k *big.Int) *presburger.Formula {
	is := func(x, y, product presburger.Term) *presburger.Formula {
		return presburger.And(presburger.Equal(x, presburger.BigConstant(k)), presburger.LessEq(x, y),
			presburger.Equal(product, y.TimesBig(k)))
	}
	return m.forSomeSigns(func(x, y, product presburger.Term) *presburger.Formula {
		if m.isSquare() {
			return is(x, y, product)
		}
		return presburger.Or(is(x, y, product), is(y, x, product))
	})
}

// bothFrom says that both factors are at least k in size, with what follows: (x − k)(y − k) ≥ 0.
func (m multiplication) bothFrom(k *big.Int) *presburger.Formula {
	least := presburger.BigConstant(k)
	return m.forSomeSigns(func(x, y, product presburger.Term) *presburger.Formula {
		return presburger.And(presburger.LessEq(least, x), presburger.LessEq(least, y),
			presburger.LessEq(x.Plus(y).Minus(least).TimesBig(k), product))
	})
}

func (m multiplication) holdsIn(model presburger.Model) bool {
	return new(big.Int).Mul(model.Big(m.x.Term), model.Big(m.y.Term)).Cmp(model.Big(m.result)) == 0
}

// solveProducts looks for a model of f in which the products hold, and in which the objectives are
// small. It tries the values of a product's smaller factor from the least up, so it ends wherever the
// formula bounds the product.
func (d *decider) solveProducts(
	s *presburger.Solver, f *presburger.Formula, products []multiplication, objectives ...presburger.Term,
) (presburger.Model, verdict.Verdict) {
	if len(products) == 0 {
		model, found := s.Minimize(f, objectives...)
		return model, verdict.Of(found)
	}
	model, found := s.Solve(f)
	// The outer products come last, and bounding one of those bounds the products in it.
	i := len(products) - 1
	for i >= 0 && products[i].holdsIn(model) {
		i--
	}
	if !found || i < 0 {
		return model, verdict.Of(found)
	}
	m, others := products[i], slices.Delete(slices.Clone(products), i, i+1)
	result := verdict.False
	for k := zero; d.branches > 0; k = new(big.Int).Add(k, one) {
		d.branches--
		k = m.nextSmaller(s, f, k)
		if k == nil {
			return model, result
		}
		model, v := d.solveProducts(s, presburger.And(f, m.smallerIs(k)), others, objectives...)
		if v == verdict.True {
			return model, v
		}
		result = result.Or(v)
	}
	return model, verdict.Undecided
}

// nextSmaller returns the least size from k on that f may allow for the smaller factor, or nil.
func (m multiplication) nextSmaller(s *presburger.Solver, f *presburger.Formula, k *big.Int) *big.Int {
	if m.isSquare() {
		least, found := s.Minimize(presburger.And(f, m.bothFrom(k)), m.result)
		if !found {
			return nil
		}
		return slices.MaxFunc([]*big.Int{k, new(big.Int).Sqrt(least.Big(m.result))}, (*big.Int).Cmp)
	}
	smaller := s.Var().Term()
	isSmaller := m.forSomeSigns(func(x, y, _ presburger.Term) *presburger.Formula {
		return presburger.And(presburger.LessEq(smaller, x), presburger.LessEq(smaller, y),
			presburger.Or(presburger.Equal(smaller, x), presburger.Equal(smaller, y)))
	})
	least, found := s.Minimize(presburger.And(f, m.bothFrom(k), isSmaller), smaller)
	if !found {
		return nil
	}
	return least.Big(smaller)
}
