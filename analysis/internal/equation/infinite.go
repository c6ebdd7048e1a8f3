package equation

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Infinite reports whether the given variables, taken together, have infinitely many values in the solutions.
func Infinite(b *budget.Budget, s System, variables []int) bool {
	g := newGraph(b, s)
	g.exploreAll()
	if len(g.nodes) == 0 {
		return false
	}
	// Follow the graph with the set of variables of which the given ones are made, a byte for each. Writing
	// such a variable as prefix·x makes a value longer, and so does an edge with a letter in this automaton.
	// The values are unbounded exactly if its words are.
	const longer word.Letter = "+"
	type state struct {
		node  int
		parts string
	}
	builder := automaton.NewBuilder(b, nil)
	numbers := map[state]automaton.State{}
	var pending []state
	number := func(v int, parts []byte) automaton.State {
		b.Spend(entryCost + len(parts)/4)
		key := state{v, string(parts)}
		if _, known := numbers[key]; !known {
			numbers[key] = builder.AddState()
			pending = append(pending, key)
		}
		return numbers[key]
	}
	given := make([]byte, len(s.Variables))
	for _, x := range variables {
		given[x] = 1
	}
	builder.SetInitial(number(rootNode, given))
	for len(pending) > 0 {
		at := seq.Pop(&pending)
		from, n := numbers[at], &g.nodes[at.node]
		if n.solved() {
			builder.SetFinal(from)
			for x, c := range n.constraints {
				if at.parts[x] == 1 && g.isInfinite(c) {
					return true
				}
			}
		}
		for _, e := range n.edges {
			if e.to == noNode {
				continue
			}
			parts, label := []byte(at.parts), word.Letter("")
			if !e.erases && parts[e.variable] == 1 {
				label = longer
				if e.prefix.isVariable() {
					parts[e.prefix.variable()] = 1
				}
			}
			builder.AddEdge(from, label, number(e.to, parts))
		}
	}
	_, infinite := automaton.Infinite(b, builder.Build(automaton.Legend{}))
	return infinite
}
