package tree

import "regalia/analysis/internal/budget"

// Union sets two automata side by side, which gives the tests redundant ones to work on.
func Union(b *budget.Budget, a, c *Automaton) *Automaton {
	union := &Automaton{}
	for _, part := range []*Automaton{a, c} {
		number := make([]int, part.States())
		for q, final := range part.Final {
			number[q] = union.addState(b, final)
		}
		for _, r := range part.Rules {
			union.addRule(b, r.Symbol, renamed(r.Children, number), number[r.To])
		}
	}
	union.Names = numbered(union.States())
	union.Meaning = func(q int) string {
		if q < a.States() {
			return a.Names[q] + " of the left operand"
		}
		return c.Names[q-a.States()] + " of the right operand"
	}
	return union
}
