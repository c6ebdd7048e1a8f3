package regex

import (
	"cmp"
	"container/heap"
	"math"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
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

// convert runs a method that turns a into an expression. With a rival in hand it need not finish:
// the outcome's direct is then nil.
func convert(b *budget.Budget, a *automaton.NFA, method func(*budget.Budget) *Expr) outcome {
	const patience = 6 * rivalSteps
	var direct *Expr
	r := findRival(b, a)
	if r.expr == nil {
		direct = method(b)
	} else {
		b.Try(patience, func(b *budget.Budget) { direct = method(b) })
	}
	return decide(b, direct, r, b.Limits().Size)
}

// An elimination is told what eliminate does. The states of a are followed by a source and a sink.
type elimination interface {
	begin(a *automaton.NFA, g *graph)
	step(k automaton.State, detours []detour, g *graph)
}

// fewStates is the most for which each state is tried as the first to go. The weights alone cannot
// tell the states of a symmetric automaton apart, and the results differ.
const fewStates = 8

func eliminate(b *budget.Budget, a *automaton.NFA, watcher elimination) *Expr {
	a = automaton.Trim(b, a)
	if a.States() > fewStates {
		return eliminateFrom(b, a, lightest, watcher)
	}
	first, best := lightest, eliminateFrom(b, a, lightest, nil)
	for p := range automaton.State(a.States()) {
		b.Try(rivalSteps/fewStates, func(b *budget.Budget) {
			if e := eliminateFrom(b, a, p, nil); clutter(e) < clutter(best) {
				first, best = p, e
			}
		})
	}
	if watcher != nil {
		eliminateFrom(b, a, first, watcher)
	}
	return best
}

// lightest leaves the first state to the weights, like all the others.
const lightest automaton.State = -1

func eliminateFrom(b *budget.Budget, a *automaton.NFA, first automaton.State, watcher elimination) *Expr {
	source, sink := automaton.State(a.States()), automaton.State(a.States()+1)
	g := newGraph(newArranger(b), a, 2)
	for _, p := range a.Initial() {
		g.add(source, p, g.epsilon)
	}
	for p := range source {
		if a.Final(p) {
			g.add(p, sink, g.epsilon)
		}
	}
	if watcher != nil {
		watcher.begin(a, g)
	}
	queue := &candidates{latest: make([]candidate, source)}
	for p := range source {
		queue.offer(g.candidate(p))
	}
	if first != lightest {
		queue.offer(candidate{state: first, weight: math.MinInt})
	}
	for range source {
		k := queue.take()
		detours := g.detours(k, false)
		g.shortcut(detours)
		for _, p := range g.isolate(k) {
			if p < source {
				queue.offer(g.candidate(p))
			}
		}
		if watcher != nil {
			watcher.step(k, detours, g)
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

// candidates is a heap in which only the latest offer of each state counts.
type candidates struct{ offers, latest []candidate }

func (c *candidates) offer(x candidate) {
	c.latest[x.state] = x
	heap.Push(c, x)
}

func (c *candidates) take() automaton.State {
	for {
		if x := heap.Pop(c).(candidate); x == c.latest[x.state] {
			c.latest[x.state].state = -1
			return x.state
		}
	}
}

func (c *candidates) Len() int      { return len(c.offers) }
func (c *candidates) Swap(i, j int) { c.offers[i], c.offers[j] = c.offers[j], c.offers[i] }
func (c *candidates) Push(x any)    { c.offers = append(c.offers, x.(candidate)) }

func (c *candidates) Less(i, j int) bool {
	x, y := c.offers[i], c.offers[j]
	return cmp.Or(cmp.Compare(x.weight, y.weight), cmp.Compare(x.size, y.size), cmp.Compare(y.state, x.state)) < 0
}

func (c *candidates) Pop() any {
	x := c.offers[len(c.offers)-1]
	c.offers = c.offers[:len(c.offers)-1]
	return x
}
