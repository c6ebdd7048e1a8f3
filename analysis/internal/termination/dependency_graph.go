package termination

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/termination/proof"
	"regalia/internal/seq"
)

// splitPairs gives each strongly connected component of the dependency graph a level of its own, by
// Tarjan's algorithm. It returns nil if there is just one component, which has a cycle.
func splitPairs(b *budget.Budget, p proof.Problem) proof.Step {
	if !p.HasPairs() {
		return nil
	}
	successors := p.Successors(b)
	levels := make([]int, len(p.Rules)) // negative, once known
	visited := make([]int, len(p.Rules))
	var stack []int
	visits, components := 0, 0
	// visit returns the earliest visit among the pairs on the stack that i reaches.
	var visit func(i int) int
	visit = func(i int) int {
		b.Spend(entrySteps + len(successors[i]))
		visits++
		visited[i] = visits
		earliest := visits
		stack = append(stack, i)
		for _, j := range successors[i] {
			if visited[j] == 0 {
				earliest = min(earliest, visit(j))
			} else if levels[j] == 0 {
				earliest = min(earliest, visited[j])
			}
		}
		if earliest == visited[i] {
			// A component is finished after all those that it reaches, so it gets a lower level than they.
			components++
			for levels[i] == 0 {
				levels[seq.Pop(&stack)] = -components
			}
		}
		return earliest
	}
	for i, r := range p.Rules {
		if r.Pair && visited[i] == 0 {
			visit(i)
		}
	}
	if components == 1 && slices.ContainsFunc(successors, func(next []int) bool { return len(next) > 0 }) {
		return nil
	}
	return proof.DependencyGraph{Levels: levels}
}
