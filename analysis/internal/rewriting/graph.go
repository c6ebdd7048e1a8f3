package rewriting

import (
	"fmt"
	"slices"
	"strconv"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A graph is an automaton under saturation: beside each path p –f→ q, for a rule f -> g, it gains a
// path p –g→ q. The first edge of that path is its head, and the rest is its tail.
//
// Paths into q that end alike share their tails. That adds only descendants, because whatever can be
// read from a new state descends from its tail followed by a word that can be read from q.
type graph struct {
	original *automaton.NFA
	mirrored bool    // the edges run against the original's, so paths share their beginnings instead
	system   *System // as the edges read it
	states   []state // the original's, then the new ones
	edges    []edge  // likewise, in the order in which they were added
	rounds   int32   // how many were begun
	finished int     // and how many of those ended
	paths    int     // how many were added
}

type state struct {
	onLetter, onEpsilon []int32 // the edges that leave it with a letter, and with ε
	path                match   // for a new state, the first path that went through it
	read                int     // and how much of that path comes before it
}

type edge struct {
	from, to automaton.State
	letter   word.Letter
	round    int32           // 0 in the original; a path's left side lies on edges of earlier rounds
	rule     int32           // whose right side this edge heads, or none
	end      automaton.State // where that right side ends
}

func newGraph(b *budget.Budget, s *System, a *automaton.NFA, mirrored bool) *graph {
	b.Spend(stateSteps * a.States())
	if mirrored {
		s = s.mirror()
	}
	g := &graph{original: a, mirrored: mirrored, system: s, states: make([]state, a.States())}
	for p := range automaton.State(a.States()) {
		for _, e := range a.Edges(p) {
			from, to := g.orient(p, e.To)
			g.addEdge(b, edge{from: from, to: to, letter: a.Letter(e.Label), rule: none})
		}
	}
	return g
}

// The prices of keeping a state and an edge.
const stateSteps, edgeSteps = 24, 20

func (g *graph) addEdge(b *budget.Budget, e edge) {
	b.Spend(edgeSteps)
	e.round = g.rounds
	list := &g.states[e.from].onLetter
	if e.letter == "" {
		list = &g.states[e.from].onEpsilon
	}
	*list = append(*list, int32(len(g.edges)))
	g.edges = append(g.edges, e)
}

func (g *graph) addState(b *budget.Budget, path match, read int) automaton.State {
	b.CheckStates(len(g.states) + 1)
	b.Spend(stateSteps)
	g.states = append(g.states, state{path: path, read: read})
	return automaton.State(len(g.states) - 1)
}

func (g *graph) isNew(p automaton.State) bool { return int(p) >= g.original.States() }

func (g *graph) newStates() int { return len(g.states) - g.original.States() }

// orient turns the ends of a path from the graph's direction to the original's, or back.
func (g *graph) orient(from, to automaton.State) (automaton.State, automaton.State) {
	if g.mirrored {
		return to, from
	}
	return from, to
}

// rule returns a rule in the original's direction.
func (g *graph) rule(i int) Rule {
	r := g.system.Rules[i]
	if g.mirrored {
		return Rule{r.Left.Reverse(), r.Right.Reverse()}
	}
	return r
}

// initial returns the states at which the graph's runs begin.
func (g *graph) initial() []automaton.State {
	if !g.mirrored {
		return g.original.Initial()
	}
	var initial []automaton.State
	for p := range automaton.State(g.original.States()) {
		if g.original.Final(p) {
			initial = append(initial, p)
		}
	}
	return initial
}

// final reports whether the graph's runs may end at p.
func (g *graph) final(p automaton.State) bool {
	if g.mirrored {
		_, found := slices.BinarySearch(g.original.Initial(), p)
		return found
	}
	return !g.isNew(p) && g.original.Final(p)
}

// build returns the graph as an automaton, in the original's direction.
func (g *graph) build(b *budget.Budget) *automaton.NFA {
	builder := automaton.NewBuilder(b, g.original.Alphabet())
	for range g.states {
		p := builder.AddState()
		if !g.isNew(p) && g.original.Final(p) {
			builder.SetFinal(p)
		}
	}
	for _, p := range g.original.Initial() {
		builder.SetInitial(p)
	}
	for _, e := range g.edges {
		from, to := g.orient(e.from, e.to)
		builder.AddEdge(from, e.letter, to)
	}
	return builder.Build(g.legend(b))
}

// legend keeps the original's names, and calls the new states n1, n2 and so on.
func (g *graph) legend(b *budget.Budget) automaton.Legend {
	var names []string
	if g.newStates() > 0 {
		b.Spend(entrySteps * len(g.states))
		taken := map[string]bool{}
		for p := range automaton.State(g.original.States()) {
			taken[g.original.Name(p)] = true
		}
		for i := 1; len(names) < g.newStates(); i++ {
			if name := "n" + strconv.Itoa(i); !taken[name] {
				names = append(names, name)
			}
		}
		if !g.mirrored {
			g.numberAlongPaths(names)
		}
	}
	name := func(p automaton.State) string {
		if g.isNew(p) {
			return names[int(p)-g.original.States()]
		}
		return g.original.Name(p)
	}
	return automaton.Legend{Name: name, Meaning: func(p automaton.State, n word.Notation) string {
		if !g.isNew(p) {
			if meaning := g.original.Meaning(p, n); meaning != "" {
				return "original: " + meaning
			}
			return "original"
		}
		path, read := g.states[p].path, g.states[p].read
		rule := g.rule(path.rule)
		from, to := g.orient(path.from, path.to)
		if g.mirrored {
			read = len(rule.Right) - read
		}
		return fmt.Sprintf("after %s on the path from %s to %s added for %s",
			n.Brief(rule.Right[:read]), name(from), name(to), rule.brief(n))
	}}
}

// numberAlongPaths reorders the names of the new states, since a tail is built from its end.
func (g *graph) numberAlongPaths(names []string) {
	added := g.states[g.original.States():]
	for start, end := 0, 0; start < len(added); start = end {
		for end < len(added) && added[end].path == added[start].path {
			end++
		}
		slices.Reverse(names[start:end])
	}
}
