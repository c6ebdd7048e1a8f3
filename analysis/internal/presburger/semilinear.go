package presburger

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// A vector has a natural number for each counter.
type vector []int

func (v vector) isZero() bool { return !slices.ContainsFunc(v, func(n int) bool { return n != 0 }) }

// minus returns v − u, and whether that has no negative number.
func (v vector) minus(u vector) (vector, bool) {
	for i := range v {
		if v[i] < u[i] {
			return nil, false
		}
	}
	difference := slices.Clone(v)
	for i := range v {
		difference[i] -= u[i]
	}
	return difference, true
}

// A linearSet is its base plus any sum of its periods, none of which is zero.
type linearSet struct {
	base    vector
	periods []vector
}

// A semilinearSet is a union of linear sets.
type semilinearSet []linearSet

// semilinear computes with sets of vectors as with languages whose letters commute.
type semilinear struct {
	budget   *budget.Budget
	counters int
}

func (a semilinear) origin() linearSet { return linearSet{base: make(vector, a.counters)} }

// generates reports whether v is found to be a sum of periods. It gives up soon, which only leaves
// a set less simple.
func (a semilinear) generates(periods []vector, v vector) bool {
	tries := 64
	var search func(periods []vector, v vector) bool
	search = func(periods []vector, v vector) bool {
		a.budget.Spend(4 + len(periods)*a.counters/4)
		tries--
		for i := 0; i < len(periods) && tries > 0; i++ {
			if rest, ok := v.minus(periods[i]); ok && search(periods[i:], rest) {
				return true
			}
		}
		return v.isZero()
	}
	return search(periods, v)
}

func (a semilinear) generatesAll(periods, others []vector) bool {
	return seq.All(others, func(v vector) bool { return a.generates(periods, v) })
}

// withPeriods returns a list of periods with some more, without those that the others generate.
func (a semilinear) withPeriods(periods []vector, more ...vector) []vector {
	for _, p := range more {
		if a.generates(periods, p) {
			continue
		}
		periods = append(slices.Clip(periods), p)
		for i := len(periods) - 2; i >= 0; i-- {
			if others := slices.Concat(periods[:i], periods[i+1:]); a.generates(others, periods[i]) {
				periods = others
			}
		}
	}
	return periods
}

// holds reports whether x is found to have all of y.
func (a semilinear) holds(x, y linearSet) bool {
	a.budget.Spend(2 + a.counters/2)
	gap, ok := y.base.minus(x.base)
	return ok && a.generates(x.periods, gap) && a.generatesAll(x.periods, y.periods)
}

func (a semilinear) holdsAll(xs, ys semilinearSet) bool {
	return seq.All(ys, func(y linearSet) bool {
		return slices.ContainsFunc(xs, func(x linearSet) bool { return a.holds(x, y) })
	})
}

// join returns one linear set for the union of x and y, if it finds one that starts where x does.
func (a semilinear) join(x, y linearSet) (linearSet, bool) {
	if a.holds(x, y) {
		return x, true
	}
	gap, ok := y.base.minus(x.base)
	if !ok {
		return x, false
	}
	// P* ∪ p(P + p)* is (P + p)*.
	both := append(slices.Clip(x.periods), gap)
	ok = !gap.isZero() && a.generatesAll(y.periods, both) && a.generatesAll(both, y.periods)
	return linearSet{x.base, y.periods}, ok
}

func (a semilinear) union(set, more semilinearSet) semilinearSet {
	a.budget.Spend(10 + 6*len(set))
	set = slices.Clone(set)
	for _, x := range more {
		for i := 0; i < len(set); i++ {
			joined, ok := a.join(set[i], x)
			if !ok {
				joined, ok = a.join(x, set[i])
			}
			if ok {
				// What has grown may join one that was passed already.
				x, set, i = joined, slices.Delete(set, i, i+1), -1
			}
		}
		set = append(set, x)
	}
	return set
}

// sum adds each vector of one set to each of another.
func (a semilinear) sum(xs, ys semilinearSet) semilinearSet {
	var sums semilinearSet
	for _, x := range xs {
		for _, y := range ys {
			base := slices.Clone(x.base)
			for i, n := range y.base {
				base[i] += n
				a.budget.Spend(4 + base[i]>>20) // the budget ends long before a number overflows
			}
			sums = append(sums, linearSet{base, a.withPeriods(x.periods, y.periods...)})
		}
	}
	return a.union(nil, sums)
}

// star returns the sums of any number of vectors of a set. The periods of a linear set come in only
// if its base is taken at least once.
func (a semilinear) star(set semilinearSet) semilinearSet {
	all := semilinearSet{a.origin()}
	for _, x := range set {
		some := linearSet{x.base, a.withPeriods(x.periods, x.base)}
		all = a.sum(all, a.union(semilinearSet{a.origin()}, semilinearSet{some}))
	}
	return all
}

// formula says that the totals are a vector of the set.
func (set semilinearSet) formula(s *Solver, totals []Term) *Formula {
	return Or(seq.Map(set, func(x linearSet) *Formula {
		times := s.Vars(len(x.periods))
		conditions := []*Formula{Natural(times...)}
		for i, total := range totals {
			s.budget.Spend(nodeSteps + 10*len(times))
			sum := Constant(x.base[i])
			for j, p := range x.periods {
				sum = sum.Plus(times[j].Term().Times(p[i]))
			}
			conditions = append(conditions, Equal(total, sum))
		}
		return s.Exists(times, And(conditions...))
	})...)
}
