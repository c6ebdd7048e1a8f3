package presburger

import (
	"cmp"
	"slices"
)

// A progression stands for the rules that count counts + i·step, for i from 0 to last, and are
// otherwise the same. Most are a single rule, whose last is 0.
type progression struct {
	*production
	step Term
	last int
}

func alone(r *production) progression { return progression{production: r} }

// progressions joins rules whose counts are evenly spaced. So the 501 rules that a{0,500} contracts
// to take two variables.
func (s *Solver) progressions(rules []*production) (list []progression) {
	shape := func(x, y *production) int { return cmp.Or(x.head-y.head, slices.Compare(x.body, y.body)) }
	gap := func(x, y *production) Term { return s.combine(one, y.counts, minusOne, x.counts) }
	rules = slices.SortedFunc(slices.Values(rules), func(x, y *production) int {
		s.budget.Spend(2)
		if order := shape(x, y); order != 0 || x == y {
			return order
		}
		return -gap(x, y).monomials[0].c.sign() // contraction leaves no two rules the same
	})
	for len(rules) > 0 {
		p := alone(rules[0])
		if len(rules) > 2 && shape(rules[0], rules[2]) == 0 {
			p.step = gap(rules[0], rules[1])
			for _, next := range rules[1:] {
				if shape(rules[0], next) != 0 || gap(rules[p.last], next).key() != p.step.key() {
					break
				}
				p.last++
			}
		}
		if p.last < 2 {
			p = alone(rules[0])
		}
		list, rules = append(list, p), rules[p.last+1:]
	}
	return list
}
