package rewriting

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// Rewrite returns the words that exactly one rewrite reaches from l, which is Benois's Δ¹. Its automaton
// is two copies of l's, with a path for the right side from the first copy to the second wherever l's
// reads a left side.
func Rewrite(b *budget.Budget, s *System, l automaton.Language) *automaton.NFA {
	return automaton.Trim(b, withRightSides(b, s, l, 2))
}

// rewriteAnywhere returns the words that rewrites at any number of separate places reach from l: her Δ#.
func rewriteAnywhere(b *budget.Budget, s *System, l automaton.Language) *automaton.NFA {
	return withRightSides(b, s, l, 1)
}

func withRightSides(b *budget.Budget, s *System, l automaton.Language, copies automaton.State) *automaton.NFA {
	a := automaton.RemoveEpsilon(b, automaton.Explore(b, l))
	builder, n := automaton.NewBuilder(b, a.Alphabet()), automaton.State(a.States())
	last := (copies - 1) * n // the first state of the last copy
	for range copies * n {
		builder.AddState()
	}
	for _, p := range a.Initial() {
		builder.SetInitial(p)
	}
	for p := range n {
		if a.Final(p) {
			builder.SetFinal(last + p)
		}
		for _, e := range a.Edges(p) {
			for i := range copies {
				builder.AddEdge(i*n+p, a.Letter(e.Label), i*n+e.To)
			}
		}
		for _, r := range s.Rules {
			for _, q := range statesAfter(b, a, p, r.Left) {
				builder.AddPath(p, r.Right, last+q)
			}
		}
	}
	return builder.Build(automaton.Legend{})
}

// statesAfter returns where w leads from p, in an automaton without ε-edges.
func statesAfter(b *budget.Budget, a *automaton.NFA, p automaton.State, w word.Word) []automaton.State {
	states := []automaton.State{p}
	for _, letter := range w {
		label, known := a.Alphabet().Index(letter)
		b.Spend(2 * lookupSteps)
		if !known || len(states) == 0 {
			return nil
		}
		var next []automaton.State
		for _, q := range states {
			edges := automaton.Follow(a, q, automaton.Label(label))
			b.Spend(lookupSteps * (1 + len(edges)))
			for _, e := range edges {
				next = append(next, e.To)
			}
		}
		slices.Sort(next)
		states = slices.Compact(next)
	}
	return states
}

func includes(b *budget.Budget, outer, inner automaton.Language) bool {
	_, found := automaton.Counterexample(b, inner, outer)
	return !found
}

func disjoint(b *budget.Budget, k, l automaton.Language) bool {
	_, found := automaton.Shortest(b, automaton.Intersect(k, l))
	return !found
}
