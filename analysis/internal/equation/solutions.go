package equation

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Solutions returns exactly the values that one variable takes in the solutions, or false if it finds no
// automaton for them. They need not be regular: those of x in x = yy are the squares. It always succeeds
// on a system in one variable.
func Solutions(b *budget.Budget, s System, variable int) (values *automaton.NFA, exact bool) {
	if s.Quadratic() || len(s.Variables) == 1 {
		return solutions(b, s, variable)
	}
	b.Search(func(b *budget.Budget) { values, exact = solutions(b, s, variable) })
	return values, exact
}

func solutions(b *budget.Budget, s System, variable int) (*automaton.NFA, bool) {
	values, exact := lowerBound(b, s, variable)
	if !exact {
		b.Search(func(b *budget.Budget) { values, exact = completeLowerBound(b, s, variable, values) })
	}
	if !exact {
		return nil, false
	}
	return automaton.Minimal(b, values), true
}

// maxCompletionRounds is how many families of solutions may be missing from a lower bound.
const maxCompletionRounds = 8

// completeLowerBound looks for a solution whose value lies outside the bound, which is one more regular
// constraint. If there is none, the bound is exact. If there is one, it fixes the other variables at their
// values there, and adds all the solutions of the system in one variable that remains.
func completeLowerBound(b *budget.Budget, s System, x int, bound *automaton.NFA) (*automaton.NFA, bool) {
	outside := System{slices.Clone(s.Variables), s.Equations}
	for range maxCompletionRounds {
		outside.Variables[x].Language = automaton.Difference(s.Variables[x].Language, bound)
		solution, found := Solve(b, outside)
		if !found {
			return bound, true
		}
		family, _ := lowerBound(b, s.fixOthers(x, solution), 0)
		builder := automaton.NewBuilder(b, nil)
		start, end := builder.AddState(), builder.AddState()
		builder.SetInitial(start)
		builder.SetFinal(end)
		addLanguage(b, builder, start, bound, end)
		addLanguage(b, builder, start, family, end)
		bound = automaton.Minimal(b, builder.Build(automaton.Legend{}))
	}
	return nil, false
}

// fixOthers returns the system in x alone, with the given values in place of the other variables.
func (s System) fixOthers(x int, values []word.Word) System {
	fix := func(side []Symbol) (fixed []Symbol) {
		for _, symbol := range side {
			switch {
			case symbol.Letter != "":
				fixed = append(fixed, symbol)
			case symbol.Variable == x:
				fixed = append(fixed, Symbol{Variable: 0})
			default:
				for _, a := range values[symbol.Variable] {
					fixed = append(fixed, Symbol{Letter: a})
				}
			}
		}
		return fixed
	}
	equations := seq.Map(s.Equations, func(e Equation) Equation { return Equation{fix(e.Left), fix(e.Right)} })
	return System{[]Variable{s.Variables[x]}, equations}
}

// addLanguage adds paths between two states, whose labels are the words of l.
func addLanguage(
	b *budget.Budget, builder *automaton.Builder, from automaton.State, l automaton.Language, to automaton.State,
) {
	a := automaton.Explore(b, l)
	copies := make([]automaton.State, a.States())
	for p := range copies {
		copies[p] = builder.AddState()
	}
	for _, p := range a.Initial() {
		builder.AddEdge(from, "", copies[p])
	}
	for p := range automaton.State(a.States()) {
		for _, e := range a.Edges(p) {
			builder.AddEdge(copies[p], a.Letter(e.Label), copies[e.To])
		}
		if a.Final(p) {
			builder.AddEdge(copies[p], "", to)
		}
	}
}

// A valueAutomaton reads the value of one variable along the paths of a complete graph. Each of its states
// is a node with a pattern: what is still to be read, in terms of the variables of that node.
type valueAutomaton struct {
	*graph
	builder  *automaton.Builder
	solvable []bool
	states   map[string]automaton.State
	pending  []patternState

	// Patterns can grow for ever, so both their length and their number are bounded.
	maxLength, maxStates int
	exact                bool // no path has been left out
}

type patternState struct {
	state   automaton.State
	node    int
	pattern []symbol
}

// lowerBound returns some of the values of x, and reports whether they are known to be all.
func lowerBound(b *budget.Budget, s System, x int) (*automaton.NFA, bool) {
	g := newGraph(b, s)
	g.exploreAll()
	a := &valueAutomaton{graph: g, solvable: g.solvable(), states: map[string]automaton.State{}, exact: true}
	a.builder = automaton.NewBuilder(b, s.Variables[x].Language.Open(b).Alphabet())
	start := a.builder.AddState()
	a.builder.SetInitial(start)
	if len(g.nodes) > 0 {
		a.maxLength = g.nodes[rootNode].size() + 2
		a.maxStates = 500 + 8*len(g.nodes)
		a.link(start, nil, rootNode, []symbol{variableSymbol(x)})
	}
	for next := 0; next < len(a.pending); next++ {
		a.expand(a.pending[next])
	}
	return a.builder.Build(automaton.Legend{}), a.exact
}

// link adds a path that reads w and then the letters at the start of the pattern.
func (a *valueAutomaton) link(from automaton.State, w word.Word, v int, pattern []symbol) {
	if v == noNode || !a.solvable[v] {
		return
	}
	a.b.Spend(entryCost + symbolCost*len(pattern))
	w = slices.Clip(w)
	for len(pattern) > 0 && !pattern[0].isVariable() {
		w = append(w, a.letters[pattern[0]])
		pattern = pattern[1:]
	}
	key := string(appendSymbols(nil, append([]symbol{symbol(v)}, pattern...)))
	to, known := a.states[key]
	if !known && (len(pattern) > a.maxLength || len(a.states) >= a.maxStates) {
		a.exact = false
		return
	}
	if !known {
		a.b.Spend(nodeCost)
		to = a.builder.AddState()
		a.states[key] = to
		a.pending = append(a.pending, patternState{to, v, pattern})
	}
	a.builder.AddPath(from, w, to)
}

func (a *valueAutomaton) expand(p patternState) {
	if len(p.pattern) == 0 {
		// The value is read, and the other variables have some solution.
		a.builder.SetFinal(p.state)
		return
	}
	n, x, rest := &a.nodes[p.node], p.pattern[0].variable(), p.pattern[1:]
	a.b.Spend(1 + n.size()/4)
	switch {
	case n.has(x):
		for _, e := range n.edges {
			a.link(p.state, nil, e.to, e.apply(p.pattern))
		}
	case !slices.Contains(rest, p.pattern[0]):
		// No equation and no later part of the value depends on x, so any word of its constraint will do.
		after := a.builder.AddState()
		addLanguage(a.b, a.builder, p.state, a.languages.open(n.constraints[x]), after)
		a.link(after, nil, p.node, rest)
	default:
		a.expandRepeated(p)
	}
}

// expandRepeated handles a pattern whose first variable is in no equation, but comes again in the pattern.
// An automaton cannot remember its value, so each value gets a pattern of its own.
func (a *valueAutomaton) expandRepeated(p patternState) {
	x := p.pattern[0].variable()
	c := a.nodes[p.node].constraints[x]
	infinite := a.isInfinite(c)
	for w := range automaton.Words(a.b, a.languages.open(c)) {
		rest := replace(p.pattern[1:], x, seq.Map(w, a.symbolOf))
		a.maxLength = max(a.maxLength, len(rest))
		a.link(p.state, w, p.node, rest)
		if infinite || len(a.states) >= a.maxStates {
			a.exact = false
			return
		}
	}
}
