package bounded

import (
	"cmp"
	"math/big"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/fooling"
	"regalia/analysis/internal/presburger"
)

// Family looks for a fooling family of l among the words of one pattern. With two stars, it finds one
// whenever those words of l are not regular.
func Family(b *budget.Budget, l Language, p Pattern) (fooling.Family, bool) {
	x, ok := sliceOf(b, l, p)
	if !ok {
		return fooling.Family{}, false
	}
	x.formula = x.Eliminate(x.formula)
	for _, v := range x.exponents {
		ray, unbounded := x.Unbounded(x.aperiodic(v, x.period(v)), v.Term())
		if !unbounded {
			continue
		}
		// The ray runs along a boundary of the set. Let the prefix and the suffix move along it apart.
		base, step := x.values(ray.Base), x.values(ray.Step)
		if len(step) == 2 {
			base, step = []int{0, 0}, []int{1, 1}
		}
		b.CheckSize(max(slices.Max(base), slices.Max(step)))
		for cut := 1; cut < len(step); cut++ {
			if family, found := x.familyIn(newPlane(base, step, cut)); found {
				return family, true
			}
		}
	}
	return fooling.Family{}, false
}

// A plane is the exponents base + m·step before the cut, and base + n·step from there on.
type plane struct {
	base, step []int
	cut        int
}

// newPlane moves the base back as far as the exponents stay natural, so that the proof starts small.
func newPlane(base, step []int, cut int) plane {
	base = slices.Clone(base)
	for _, half := range [][2]int{{0, cut}, {cut, len(base)}} {
		back := -1
		for i := half[0]; i < half[1]; i++ {
			if step[i] > 0 && (back < 0 || base[i]/step[i] < back) {
				back = base[i] / step[i]
			}
		}
		for i := half[0]; i < half[1]; i++ {
			base[i] -= back * step[i]
		}
	}
	return plane{base, step, cut}
}

// half says whether an exponent belongs to the prefix (0) or to the suffix (1).
func (p plane) half(i int) int { return min(i/p.cut, 1) }

func (x slice) familyIn(p plane) (fooling.Family, bool) {
	at := x.Vars(2)
	values := map[presburger.Var]presburger.Term{}
	for i, v := range x.exponents {
		values[v] = at[p.half(i)].Term().Times(p.step[i]).Plus(presburger.Constant(p.base[i]))
	}
	section := slice{Solver: x.Solver, exponents: at, formula: x.Substitute(x.formula, values)}
	for _, direction := range section.directions() {
		for _, family := range []fooling.Family{
			{Member: true}, {Member: true, Others: fooling.Smaller}, {Member: true, Others: fooling.Larger},
			{}, {Others: fooling.Smaller}, {Others: fooling.Larger},
		} {
			start, found := section.diagonal(direction, family)
			if !found {
				continue
			}
			slopes, offsets := make([]int, len(p.step)), make([]int, len(p.step))
			for i, step := range p.step {
				slopes[i] = budget.Mul(step, direction[p.half(i)])
				offsets[i] = budget.Add(p.base[i], budget.Mul(step, start[p.half(i)]))
			}
			powers, end := x.pattern.powers(x.Budget(), slopes, offsets), p.cut
			for x.pattern[:end].Stars() < p.cut {
				end++
			}
			family.Prefix, family.Suffix = powers[:end:end], powers[end:]
			return family, true
		}
	}
	return fooling.Family{}, false
}

// directions returns the steps along the slanted boundaries of a set of pairs, shortest first. Each
// comes a second time, lengthened so that no congruence changes along it.
func (x slice) directions() (list [][2]int) {
	number := presburger.Model{}.Int
	period := number(x.period(x.exponents...))
	for _, a := range x.Atoms(x.formula) {
		m, n := a.Term.Coefficient(x.exponents[0]), a.Term.Coefficient(x.exponents[1])
		if a.Modulus != nil || m.Sign()*n.Sign() >= 0 {
			continue
		}
		size := func(c *big.Int) int { return number(presburger.BigConstant(c.Abs(c))) }
		step := [2]int{size(n), size(m)}
		list = append(list, step, [2]int{budget.Mul(step[0], period), budget.Mul(step[1], period)})
	}
	slices.SortFunc(list, func(d, e [2]int) int { return cmp.Or(d[0]+d[1]-e[0]-e[1], d[0]-e[0]) })
	return slices.Compact(list)
}

// diagonal returns the least start from which steps in a direction make a family of the given sort:
// the prefix takes m steps and the suffix n, and membership must be as the family says for all m and n.
func (x slice) diagonal(direction [2]int, sort fooling.Family) ([]int, bool) {
	steps := x.Vars(2)
	m, n := steps[0].Term(), steps[1].Term()
	asOnDiagonal := func(m, n presburger.Term) *presburger.Formula {
		f := x.Substitute(x.formula, map[presburger.Var]presburger.Term{
			x.exponents[0]: x.exponents[0].Term().Plus(m.Times(direction[0])),
			x.exponents[1]: x.exponents[1].Term().Plus(n.Times(direction[1])),
		})
		if sort.Member {
			return f
		}
		return presburger.Not(f)
	}
	inRange := presburger.False
	if sort.Others.Has(0, 1) {
		inRange = presburger.Less(m, n)
	}
	if sort.Others.Has(1, 0) {
		inRange = presburger.Or(inRange, presburger.Less(n, m))
	}
	fails := presburger.Or(presburger.Not(asOnDiagonal(n, n)), presburger.And(inRange, asOnDiagonal(m, n)))
	always := presburger.Not(x.Exists(steps, presburger.And(presburger.Natural(steps...), fails)))
	first, second := x.exponents[0].Term(), x.exponents[1].Term()
	model, found := x.Minimize(presburger.And(x.natural(), asOnDiagonal(presburger.Term{}, presburger.Term{}), always),
		first.Plus(second))
	return x.values(model), found
}
