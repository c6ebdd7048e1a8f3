package tree

import (
	"slices"

	"regalia/analysis/internal/budget"
)

// Fired returns the rules that apply at a node of the run, by their places in the automaton.
func (r Run) Fired(b *budget.Budget, v Visit) (rules []int) {
	b.Spend(childCost * (1 + len(v.Children)) * len(r.automaton.Rules))
	for i, rule := range r.automaton.Rules {
		applies := rule.Symbol == v.Tree.Symbol
		for k := 0; applies && k < len(rule.Children); k++ {
			_, applies = slices.BinarySearch(r.Nodes[v.Children[k]].States, rule.Children[k])
		}
		if applies {
			rules = append(rules, i)
		}
	}
	return rules
}

// LeftSide spells the symbol of a node over the states of its children.
func (r Run) LeftSide(v Visit) string { return r.leftSide(v) }

// SpellRule writes one of a's rules as a file does.
func (a *Automaton) SpellRule(rule Rule) string {
	return applied(rule.Symbol, func(i int) string { return a.Names[rule.Children[i]] }) + " -> " + a.Names[rule.To]
}
