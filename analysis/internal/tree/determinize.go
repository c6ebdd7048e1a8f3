package tree

import (
	"slices"

	"regalia/analysis/internal/budget"
)

// Determinize returns the automaton of the non-empty sets of states that trees reach.
func Determinize(b *budget.Budget, a *Automaton) *Automaton {
	x, d := newIndex(b, a), &Automaton{}
	var table setTable
	addRule := func(f int, children []int, targets set) {
		to, fresh := table.intern(b, targets)
		if fresh {
			d.addState(b, len(appendCommon(nil, targets, x.final)) > 0)
		}
		d.addRule(b, x.symbols[f], slices.Clone(children), to)
	}
	for f, targets := range x.constants {
		addRule(f, nil, targets)
	}
	var targets set
	for c, next := newCombiner(x), 0; next < len(table.sets); next++ {
		c.add(table.sets[next], func(f int, children []int, lefts set) {
			targets = x.appendTargets(targets[:0], f, lefts)
			addRule(f, children, targets)
		})
	}
	d.sortRules(b)
	sets := table.sets
	d.Names, d.Meaning = numbered(d.States()), func(q int) string { return spellSet(sets[q], a.name) }
	return d
}
