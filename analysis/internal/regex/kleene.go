package regex

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
)

// Kleene returns an expression for a from the table of R(i, j, k), the words that lead from i to j
// through the first k states only. The result is simplified as [Eliminate]'s is.
func Kleene(b *budget.Budget, a *automaton.NFA) *Expr {
	return convert(b, a, func(b *budget.Budget) *Expr { return kleene(b, a, 0, nil) }).best
}

// kleene fills the table in place, round by round. It keeps only the cells that the result needs, and
// those among the states below kept. It calls watch, unless that is nil, after round 0 and after each
// later round; if watch returns false, kleene stops and returns nil.
func kleene(b *budget.Budget, a *automaton.NFA, kept automaton.State, watch func(*graph) bool) *Expr {
	g := newGraph(newSortingSimplifier(b), a, 0)
	states := automaton.State(a.States())
	for p := range states {
		g.add(p, p, g.epsilon)
	}
	for k := range states {
		if watch != nil && !watch(g) {
			return nil
		}
		// No later round reads row k or column k, so only the result may want them.
		_, initial := slices.BinarySearch(a.Initial(), k)
		dropRow, dropColumn := k >= kept && !initial, k >= kept && !a.Final(k)
		g.addDetours(slices.DeleteFunc(g.detours(k, true), func(d detour) bool {
			return dropRow && d.from == k || dropColumn && d.to == k
		}))
		for _, q := range g.neighbours(g.vertices[k].out) {
			if dropRow {
				g.remove(k, q)
			}
		}
		for _, p := range g.neighbours(g.vertices[k].in) {
			if dropColumn {
				g.remove(p, k)
			}
		}
	}
	if watch != nil && !watch(g) {
		return nil
	}
	var accepted []*form
	for _, p := range a.Initial() {
		for _, q := range g.neighbours(g.vertices[p].out) {
			if a.Final(q) {
				accepted = append(accepted, g.label(p, q))
			}
		}
	}
	whole := g.union(accepted...)
	b.CheckSize(whole.size())
	return whole.expr
}
