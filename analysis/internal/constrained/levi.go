package constrained

import (
	"slices"

	"regalia/analysis/internal/presburger"
	"regalia/internal/seq"
)

// mostCutFactors is the most factors that a side of an equation may have for a cut to be looked for.
const mostCutFactors = 16

// withEquationCut applies Levi's lemma: if st = uv, and arithmetic shows that |s| = |u|, then s = u and
// t = v. It returns the literals with one equation cut in two, or nil. Only equations that Nielsen's
// method cannot decide are worth it.
func (s *system) withEquationCut() *node {
	if !slices.ContainsFunc(s.literals, literal.isEquation) || s.gap == nil && s.equationGap() == nil {
		return nil
	}
	// The tests on whole variables leave one cell at most, so what holds there holds in the system.
	simple := *s
	simple.disequations = nil
	simple.runs = slices.DeleteFunc(slices.Clone(s.runs), func(r run) bool { return len(r.items) != 1 || r.counts })
	cells := slices.Collect(simple.cells(s.variables))
	if len(cells) == 0 {
		return bottom
	}
	for k, l := range s.literals {
		if !l.isEquation() {
			continue
		}
		left, right := factors(l.test.subs[0]), factors(l.test.subs[1])
		if min(len(left), len(right)) < 2 || max(len(left), len(right)) > mostCutFactors {
			continue
		}
		if i, j := cells[0].equalPrefixes(left, right); i > 0 {
			equate := func(x, y []*node) literal {
				return literal{compose(opEqual, list(opConcat, epsilon, x), list(opConcat, epsilon, y)), true}
			}
			halves := []literal{equate(left[:i], right[:j]), equate(left[i:], right[j:])}
			return formulaOf(s.b, slices.Concat(s.literals[:k], halves, s.literals[k+1:]))
		}
	}
	return nil
}

// equalPrefixes returns how many factors of each side surely have the same length, or 0 if only none or
// all do.
func (c *cell) equalPrefixes(left, right []*node) (i, j int) {
	a := newCounting(c, presburger.New(c.b))
	size := func(t *node) presburger.Term { return a.sum(linearCount(c.b, t, ""), t) }
	lefts, rights := seq.Map(left, size), seq.Map(right, size)
	f, _ := a.formula()
	model, feasible := a.solver.Solve(f)
	for i = 1; feasible && i < len(left); i++ {
		for j = 1; j < len(right); j++ {
			difference := presburger.Sum(lefts[:i]...).Minus(presburger.Sum(rights[:j]...))
			if model.Big(difference).Sign() != 0 {
				continue
			}
			differs := presburger.Not(presburger.Equal(difference, presburger.Term{}))
			if _, may := a.solver.Solve(presburger.And(f, differs)); !may {
				return i, j
			}
		}
	}
	return 0, 0
}
