package tree

import (
	"slices"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/internal/seq"
)

// ExplainEliminate writes the steps of [Eliminate].
func ExplainEliminate(b *budget.Budget, r *markdown.Builder, a *Automaton, alphabet []Symbol) {
	e := shortestElimination(b, a)
	if len(e.order) == 0 {
		r.Text("No tree is accepted, so the expression is %s.", "∅")
		return
	}
	s := e.system
	n := newNamer(s.termTable, slices.Concat(a.Symbols(), alphabet))
	result := n.expression(e.result)
	variables := slices.Sorted(slices.Values(e.order))
	for _, x := range variables {
		n.names[s.labelOf(x)] = n.reserve("x_" + s.stem(x))
	}
	name := func(x int) string { return n.names[s.labelOf(x)].String() }
	spell := func(t *term) string { return n.expression(t).Brief(markdown.MaxSpan) }

	r.Heading("The equations")
	if s.origin != fromGiven {
		minimal := Minimal(b, a)
		r.Text("Another automaton of the same language gives a shorter expression. Take the minimal one.")
		ExplainRules(b, r, minimal)
		if s.origin == fromUnions {
			r.Text("Then go from the root down. The union of the final states is a state. So is each union of children " +
				"in the rules into such a state, once the rules that differ in one child only are merged.")
			ExplainRules(b, r, unionAutomaton(b, minimal))
		}
	}
	r.Text("Give each state a new constant, which stands for the trees that reach it. Its equation is the sum of " +
		"the rules into that state. Leave out the states and rules that add no trees to another's, " +
		"and give a constant to each union of states that is needed.")
	table(r, []string{"constant", "states", "equals"}, len(variables), func(i int) []string {
		x := variables[i]
		states := list(len(s.states[x]), func(i int) string { return s.automaton.Names[s.states[x][i]] })
		return []string{name(x), states, spell(s.equations[x])}
	})
	r.Text("The language is %s.", spell(s.equations[s.root()]))

	r.Heading("Eliminating the constants")
	r.Text("Solve one equation at a time. If B has no x, the least solution of %s is %s. If B is %s, "+
		"with a leaf c that occurs nowhere else, that is %s with c for x. "+
		"Then put the solution for x in the other equations: "+
		"in each place, or by %s if that is shorter. The order is chosen to keep the result short.",
		"x = R + B", "R*_x ._x B", "c + C", "(R + C)*_c", "._x")
	table(r, []string{"eliminate", "by its solution"}, len(e.order), func(i int) []string {
		return []string{name(e.order[i]), spell(e.solutions[i])}
	})
	r.Text("No constant of a state is left, and the language is:")
	r.Code("", result.Brief(maxExpressionLength))
}

// stem joins the names of the first few states of a variable.
func (s *system) stem(x int) string {
	const maxJoined = 3
	states := s.states[x][:min(len(s.states[x]), maxJoined)]
	return strings.Join(seq.Map(states, s.automaton.name), "_")
}

// reserve returns a constant with about the given name, which no other symbol or variable will have.
func (n *namer) reserve(name string) Symbol {
	for n.taken[name] {
		n.b.Spend(entryCost + len(name))
		name += "_"
	}
	n.taken[name] = true
	return Symbol{Name: name}
}
