package regex

import (
	"maps"
	"slices"

	"regalia/analysis/internal/automaton"
)

// A graph is an automaton whose edges are labelled with expressions.
type graph struct {
	*simplifier
	vertices []vertex
}

type vertex struct {
	out, in         map[automaton.State]*label // a loop is in both
	outSize, inSize int                        // of their labels, loops aside
}

// A label is a union that is simplified only when it is read, so that adding to it stays cheap.
type label struct {
	parts   []*form
	size    int
	settled bool
}

// newGraph returns the edges of a, and some more vertices after its states.
func newGraph(s *simplifier, a *automaton.NFA, more int) *graph {
	s.budget.Spend(nodeSteps * a.States())
	g := &graph{s, make([]vertex, a.States()+more)}
	for p := range automaton.State(a.States()) {
		for _, edge := range a.ClassEdges(p) {
			switch letters := a.Class(edge.Label); {
			case edge.Label == automaton.Epsilon:
				g.add(p, edge.To, s.epsilon)
			case letters.Len() >= smallestClass:
				g.add(p, edge.To, s.apply(ClassOf(letters)))
			default:
				for a := range letters.All() {
					g.add(p, edge.To, s.letter(a))
				}
			}
		}
	}
	return g
}

// add lets the edge from p to q read x too.
func (g *graph) add(p, q automaton.State, x *form) {
	g.budget.Spend(10)
	g.budget.CheckSize(x.size())
	from, to := &g.vertices[p], &g.vertices[q]
	l := from.out[q]
	if l == nil {
		g.budget.Spend(12 * nodeSteps)
		if from.out == nil {
			from.out = map[automaton.State]*label{}
		}
		if to.in == nil {
			to.in = map[automaton.State]*label{}
		}
		l = &label{}
		from.out[q], to.in[p] = l, l
	}
	l.parts, l.settled = append(l.parts, x), false
	g.resize(p, q, l.size+x.size())
}

func (g *graph) resize(p, q automaton.State, size int) {
	l := g.vertices[p].out[q]
	if p != q {
		g.vertices[p].outSize += size - l.size
		g.vertices[q].inSize += size - l.size
	}
	l.size = size
}

// label returns what the edge from p to q reads, which is ∅ if there is none.
func (g *graph) label(p, q automaton.State) *form {
	l := g.vertices[p].out[q]
	if l == nil {
		return g.empty
	}
	if !l.settled {
		x := g.union(l.parts...)
		g.budget.CheckSize(x.size())
		l.parts, l.settled = []*form{x}, true
		g.resize(p, q, x.size())
	}
	return l.parts[0]
}

// peek is label for explanations: it does not update the sizes, which would change the order of elimination.
func (g *graph) peek(p, q automaton.State) *form {
	if l := g.vertices[p].out[q]; l != nil {
		return g.union(l.parts...)
	}
	return g.empty
}

func (g *graph) remove(p, q automaton.State) {
	g.resize(p, q, 0)
	delete(g.vertices[p].out, q)
	delete(g.vertices[q].in, p)
}

func (g *graph) neighbours(edges map[automaton.State]*label) []automaton.State {
	g.budget.Spend(10 + 10*len(edges))
	return slices.Sorted(maps.Keys(edges))
}

// A detour is a way from one state to another through a third, k: into·loop*·onward.
type detour struct {
	from, to           automaton.State
	into, loop, onward *form
}

// detours returns the ways through k, and with ends those that start or end at k too.
func (g *graph) detours(k automaton.State, ends bool) []detour {
	var list []detour
	loop, targets := g.label(k, k), g.neighbours(g.vertices[k].out)
	for _, p := range g.neighbours(g.vertices[k].in) {
		g.budget.Spend(20 * len(targets))
		for _, q := range targets {
			if ends || p != k && q != k {
				list = append(list, detour{p, q, g.label(p, k), loop, g.label(k, q)})
			}
		}
	}
	return list
}

// addDetours adds an edge for each of the detours through one state.
func (g *graph) addDetours(detours []detour) {
	if len(detours) == 0 {
		return
	}
	loops := g.star(detours[0].loop)
	for _, d := range detours {
		g.add(d.from, d.to, g.concat(d.into, loops, d.onward))
	}
}
