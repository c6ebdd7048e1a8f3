package regex

import (
	"cmp"
	"math"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/internal/heap"
)

// Eliminate returns an expression for a, by state elimination. It simplifies as it goes, and
// returns a shorter expression from an equivalent automaton where it finds one.
func Eliminate(b *budget.Budget, a *automaton.NFA) *Expr {
	return convert(b, a, func(b *budget.Budget) *Expr { return eliminate(b, a, nil) }).best
}

// Spell replaces each embedded language by an expression, so that the result can be printed.
func Spell(b *budget.Budget, e *Expr) *Expr {
	return rewrite(b, e, func(e *Expr, _ func(*Expr) *Expr) *Expr {
		switch {
		case e.Plain():
			return e
		case e.Op == OpLanguage:
			return Eliminate(b, automaton.Explore(b, e.Language))
		}
		return nil
	})
}

// convert runs a method that turns a into an expression. If an alternative expression has been found,
// the method gets only a limited number of steps; if it does not finish, the outcome's direct is nil.
func convert(b *budget.Budget, a *automaton.NFA, method func(*budget.Budget) *Expr) outcome {
	const directSteps = 6 * alternativeSteps
	var direct *Expr
	r := findAlternative(b, a)
	if r.expr == nil {
		direct = method(b)
	} else {
		b.Try(directSteps, func(b *budget.Budget) { direct = method(b) })
	}
	return choose(b, direct, r, b.Limits().Size)
}

// An eliminationObserver is told each step of eliminate. In its graph, the states of a are followed
// by a source and a sink.
type eliminationObserver interface {
	begin(a *automaton.NFA, g *graph)
	step(k automaton.State, detours []detour, g *graph)
}

// Up to fewStates states, each is tried as the first to be eliminated. The weights alone cannot tell
// the states of a symmetric automaton apart, although the results differ.
const fewStates = 8

func eliminate(b *budget.Budget, a *automaton.NFA, observer eliminationObserver) *Expr {
	a = automaton.Trim(b, a)
	if a.States() > fewStates {
		return eliminateFrom(b, a, lightest, observer)
	}
	first, best := lightest, eliminateFrom(b, a, lightest, nil)
	for p := range automaton.State(a.States()) {
		b.Try(alternativeSteps/fewStates, func(b *budget.Budget) {
			if e := eliminateFrom(b, a, p, nil); readabilityCost(e) < readabilityCost(best) {
				first, best = p, e
			}
		})
	}
	if observer != nil {
		eliminateFrom(b, a, first, observer)
	}
	return best
}

// lightest, as the first state to eliminate, means the one of least weight.
const lightest automaton.State = -1

func eliminateFrom(b *budget.Budget, a *automaton.NFA, first automaton.State, observer eliminationObserver) *Expr {
	source, sink := automaton.State(a.States()), automaton.State(a.States()+1)
	g := newGraph(newSortingSimplifier(b), a, 2)
	for _, p := range a.Initial() {
		g.add(source, p, g.epsilon)
	}
	for p := range source {
		if a.Final(p) {
			g.add(p, sink, g.epsilon)
		}
	}
	if observer != nil {
		observer.begin(a, g)
	}
	queue := &candidates{offers: heap.New(compareCandidates), latest: make([]candidate, source)}
	for p := range source {
		queue.offer(g.candidate(p))
	}
	if first != lightest {
		queue.offer(candidate{state: first, weight: math.MinInt})
	}
	for range source {
		// Replace each path p → k → q by an edge p → q. That changes the weights of k's neighbours.
		k := queue.take()
		detours := g.detours(k, false)
		g.addDetours(detours)
		for _, p := range g.isolate(k) {
			if p < source {
				queue.offer(g.candidate(p))
			}
		}
		if observer != nil {
			observer.step(k, detours, g)
		}
	}
	return g.label(source, sink).expr
}

// isolate removes the edges of k, and returns the other states that they touched.
func (g *graph) isolate(k automaton.State) []automaton.State {
	targets := g.neighbours(g.vertices[k].out)
	for _, q := range targets {
		g.remove(k, q)
	}
	sources := g.neighbours(g.vertices[k].in)
	for _, p := range sources {
		g.remove(p, k)
	}
	return slices.DeleteFunc(append(targets, sources...), func(p automaton.State) bool { return p == k })
}

// A candidate is a state that could go next.
type candidate struct {
	state automaton.State
	// weight is how much the labels would grow in all, as in Delgado and Morais's heuristic. Among
	// equals the one with the shortest labels goes first, which folds a long path in n log n steps.
	weight, size int
}

func (g *graph) candidate(p automaton.State) candidate {
	g.budget.Spend(nodeSteps)
	v := &g.vertices[p]
	ins, outs, loop := len(v.in), len(v.out), 0
	if l := v.out[p]; l != nil {
		ins, outs, loop = ins-1, outs-1, l.size
	}
	weight := budget.Mul(v.inSize, outs-1) + budget.Mul(v.outSize, ins-1) + budget.Mul(loop, ins*outs-1)
	return candidate{p, weight, v.inSize + v.outSize}
}

// candidates is a priority queue in which only the latest offer of each state counts.
type candidates struct {
	offers *heap.Heap[candidate]
	latest []candidate // by state
}

func compareCandidates(x, y candidate) int {
	return cmp.Or(cmp.Compare(x.weight, y.weight), cmp.Compare(x.size, y.size), cmp.Compare(y.state, x.state))
}

func (c *candidates) offer(x candidate) {
	c.latest[x.state] = x
	c.offers.Push(x)
}

func (c *candidates) take() automaton.State {
	for {
		x := c.offers.Pop()
		if x == c.latest[x.state] {
			c.latest[x.state].state = -1 // so that an equal, older offer is not taken too
			return x.state
		}
	}
}
