package rewriting

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
)

// A tracker knows, as a graph grows, between which states each side of a rule can be read. For each
// prefix u of a side and each state q, it keeps the set of states p with a path p –u→ q. Only what is
// new in a set flows on along the edges, so a state passes along an edge once for each prefix: O(n³)
// in all, and 64 states at a time.
type tracker struct {
	graph *graph
	sides *trie
	// A tight tracker finds matches, and leaves out those that begin or end with an ε-edge. A loose
	// one has these too, but only serves to spare paths, so on a large graph it may miss some.
	tight bool

	cells   [][]*cell // by state, sorted by prefix
	edges   int       // how many of the graph's edges it knows
	flowing []*cell   // those with fresh origins
	matched []*cell   // those with unreported origins
}

// A place is a state, and how much of some word has been read on arriving there.
type place struct {
	state automaton.State
	read  int32
}

type cell struct {
	place
	origins    stateSet
	fresh      stateSet // not yet sent along the edges
	unreported stateSet // of a whole side, and not yet taken by matches
}

func newTracker(g *graph, sides *trie, tight bool) *tracker {
	return &tracker{graph: g, sides: sides, tight: tight}
}

// update takes in the states and edges that the graph has gained.
func (t *tracker) update(b *budget.Budget) {
	g := t.graph
	for p := automaton.State(len(t.cells)); int(p) < len(g.states); p++ {
		t.cells = append(t.cells, nil)
		t.receive(b, place{p, root}, stateSet{blockOf(p)}, true)
	}
	for ; t.edges < len(g.edges); t.edges++ {
		e := &g.edges[t.edges]
		for i := 0; i < len(t.cells[e.from]); i++ { // a loop edge may insert cells meanwhile
			c := t.cells[e.from][i]
			t.send(b, c.read, c.origins, e)
		}
	}
	for i := 0; i < len(t.flowing); i++ {
		c := t.flowing[i]
		fresh := c.fresh
		c.fresh = nil
		for _, id := range g.states[c.state].silent {
			t.send(b, c.read, fresh, &g.edges[id])
		}
		if len(t.sides.nodes[c.read].longer) > 0 {
			for _, id := range g.states[c.state].reading {
				t.send(b, c.read, fresh, &g.edges[id])
			}
		}
	}
	t.flowing = t.flowing[:0]
}

// send extends by one edge the paths that read u from the given origins.
func (t *tracker) send(b *budget.Budget, u node, origins stateSet, e *edge) {
	b.Spend(1)
	goesOn := len(t.sides.nodes[u].longer) > 0
	switch {
	case e.letter == "":
		if !t.tight || u != root && goesOn {
			t.receive(b, place{e.to, u}, origins, false)
		}
	case goesOn:
		b.Spend(lookupSteps)
		if v, ok := t.sides.child(u, e.letter); ok {
			t.receive(b, place{e.to, v}, origins, true)
		}
	}
}

// looseBlocks is about how many blocks a loose tracker keeps for one prefix. It misses nothing up to
// 4,096 states, and beyond that a long chain of ε-edges does not cost the square of its length.
const looseBlocks = 1 << 18

func (t *tracker) find(at place) (int, bool) {
	return slices.BinarySearchFunc(t.cells[at.state], at.read, func(c *cell, u node) int { return int(c.read - u) })
}

func (t *tracker) receive(b *budget.Budget, at place, origins stateSet, afterLetter bool) {
	b.Spend(lookupSteps + len(origins))
	i, found := t.find(at)
	if !found {
		b.Spend(3*entrySteps + len(t.cells[at.state])/16)
		t.cells[at.state] = slices.Insert(t.cells[at.state], i, &cell{place: at})
	}
	c := t.cells[at.state][i]
	isMatch := t.tight && afterLetter && len(t.sides.nodes[at.read].equal) > 0
	for _, k := range origins {
		if !t.tight && len(c.origins) > 1 && len(c.origins)*t.graph.original.States() > looseBlocks {
			return
		}
		if k = c.origins.add(b, k); k.bits == 0 {
			continue
		}
		if c.fresh == nil {
			t.flowing = append(t.flowing, c)
		}
		c.fresh.add(b, k)
		if isMatch {
			if c.unreported == nil {
				t.matched = append(t.matched, c)
			}
			c.unreported.add(b, k)
		}
	}
}

// matches yields the paths that read a whole side and were not yielded before. A tight tracker has them.
func (t *tracker) matches(yield func(match) bool) {
	for _, c := range t.matched {
		for _, rule := range t.sides.nodes[c.read].equal {
			for p := range c.unreported.all() {
				if !yield(match{rule, p, c.state}) {
					return
				}
			}
		}
		c.unreported = nil
	}
	t.matched = t.matched[:0]
}

// A match is a path that reads a side of a rule.
type match struct {
	rule     int
	from, to automaton.State
}

func (t *tracker) has(m match) bool {
	i, found := t.find(place{m.to, t.sides.ends[m.rule]})
	return found && t.cells[m.to][i].origins.has(m.from)
}
