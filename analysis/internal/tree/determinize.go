package tree

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/bitset"
)

// Determinize returns the automaton of the non-empty sets of states that trees reach.
func Determinize(b *budget.Budget, a *Automaton) *Automaton {
	x, d := newIndex(b, a), &Automaton{}
	var table setTable
	addRule := func(f int, children []int, targets bitset.Set) {
		to, fresh := table.intern(b, targets)
		if fresh {
			d.addState(b, len(bitset.AppendIntersection(nil, targets, x.final)) > 0)
		}
		d.addRule(b, x.symbols[f], slices.Clone(children), to)
	}
	for f, targets := range x.constants {
		addRule(f, nil, targets)
	}
	var targets bitset.Set
	finder := newTupleFinder(x)
	for next := 0; next < len(table.sets); next++ {
		finder.add(table.sets[next], func(f int, children []int, lefts bitset.Set) {
			targets = x.appendTargets(targets[:0], f, lefts)
			addRule(f, children, targets)
		})
	}
	d.sortRules(b)
	sets := table.sets
	d.Names = numberedNames(d.States())
	d.Meaning = func(q int) string { return spellSet(sets[q], a.name) }
	return d
}
