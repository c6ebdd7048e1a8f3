package rewriting

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/internal/bitset"
)

// A pathIndex knows, as a graph grows, between which states each side of a rule can be read. For each
// prefix u of a side and each state q, it keeps the set of states p with a path p –u→ q. Only what is
// new in a set flows on along the edges, so a state passes along an edge once for each prefix: O(n³)
// in all, and 64 states at a time.
type pathIndex struct {
	graph *graph
	sides *trie
	// The index of left sides finds matches. It leaves out paths that begin or end with an ε-edge, since
	// a shorter path reads the same side. The index of right sides keeps those. It only serves to avoid
	// adding a path twice, so on a large graph it may miss some.
	findsMatches bool

	cells    [][]*cell // by state, sorted by prefix
	edges    int       // how many of the graph's edges it knows
	worklist []*cell   // those with origins to propagate
	matched  []*cell   // those with unreported origins
}

// A place is a state, and how much of some word has been read on arriving there.
type place struct {
	state automaton.State
	read  int32
}

// A cell holds the states from which a prefix of a side leads to one state.
type cell struct {
	place
	origins      bitset.Set
	unpropagated bitset.Set // not yet sent along the edges
	unreported   bitset.Set // of a whole side, and not yet taken by matches
}

func newPathIndex(g *graph, sides *trie, findsMatches bool) *pathIndex {
	return &pathIndex{graph: g, sides: sides, findsMatches: findsMatches}
}

// update takes in the states and edges that the graph has gained.
func (x *pathIndex) update(b *budget.Budget) {
	g := x.graph
	for p := automaton.State(len(x.cells)); int(p) < len(g.states); p++ {
		x.cells = append(x.cells, nil)
		x.addOrigins(b, place{p, root}, bitset.Of(int(p)), true)
	}
	// A new edge carries all the origins that are known at its source.
	for ; x.edges < len(g.edges); x.edges++ {
		e := &g.edges[x.edges]
		for i := 0; i < len(x.cells[e.from]); i++ { // a loop edge may insert cells meanwhile
			c := x.cells[e.from][i]
			x.extend(b, c.read, c.origins, e)
		}
	}
	// Then only new origins travel on, until no cell gains any.
	for i := 0; i < len(x.worklist); i++ {
		c := x.worklist[i]
		unpropagated := c.unpropagated
		c.unpropagated = nil
		for _, id := range g.states[c.state].onEpsilon {
			x.extend(b, c.read, unpropagated, &g.edges[id])
		}
		if len(x.sides.nodes[c.read].longer) > 0 {
			for _, id := range g.states[c.state].onLetter {
				x.extend(b, c.read, unpropagated, &g.edges[id])
			}
		}
	}
	x.worklist = x.worklist[:0]
}

// extend adds one edge to the paths that read u from the given origins.
func (x *pathIndex) extend(b *budget.Budget, u node, origins bitset.Set, e *edge) {
	b.Spend(1)
	extensible := len(x.sides.nodes[u].longer) > 0
	switch {
	case e.letter == "":
		if !x.findsMatches || u != root && extensible {
			x.addOrigins(b, place{e.to, u}, origins, false)
		}
	case extensible:
		b.Spend(lookupSteps)
		if v, ok := x.sides.child(u, e.letter); ok {
			x.addOrigins(b, place{e.to, v}, origins, true)
		}
	}
}

// maxRightBlocks is about how many blocks the index of right sides keeps for one prefix. It misses nothing up to
// 4,096 states, and beyond that a long chain of ε-edges does not cost the square of its length.
const maxRightBlocks = 1 << 18

func (x *pathIndex) find(at place) (int, bool) {
	return slices.BinarySearchFunc(x.cells[at.state], at.read, func(c *cell, u node) int { return int(c.read - u) })
}

// addOrigins records that the prefix leads from each of the origins to the state.
func (x *pathIndex) addOrigins(b *budget.Budget, at place, origins bitset.Set, afterLetter bool) {
	b.Spend(lookupSteps + len(origins))
	i, found := x.find(at)
	if !found {
		b.Spend(3*entrySteps + len(x.cells[at.state])/16)
		x.cells[at.state] = slices.Insert(x.cells[at.state], i, &cell{place: at})
	}
	c := x.cells[at.state][i]
	isMatch := x.findsMatches && afterLetter && len(x.sides.nodes[at.read].equal) > 0
	for _, k := range origins {
		if !x.findsMatches && len(c.origins) > 1 && len(c.origins)*x.graph.original.States() > maxRightBlocks {
			return
		}
		k = addBlock(b, &c.origins, k)
		if k.Bits == 0 {
			continue
		}
		if c.unpropagated == nil {
			x.worklist = append(x.worklist, c)
		}
		addBlock(b, &c.unpropagated, k)
		if isMatch {
			if c.unreported == nil {
				x.matched = append(x.matched, c)
			}
			addBlock(b, &c.unreported, k)
		}
	}
}

// addBlock adds the members of a block to a set, and returns those that are new.
func addBlock(b *budget.Budget, s *bitset.Set, block bitset.Block) bitset.Block {
	added, written := s.AddBlock(block)
	if written > 0 {
		b.Spend(8 + (written-1)/16)
	}
	return added
}

// matches yields the paths that read a whole side and were not yielded before. It needs findsMatches.
func (x *pathIndex) matches(yield func(match) bool) {
	for _, c := range x.matched {
		for _, rule := range x.sides.nodes[c.read].equal {
			for p := range c.unreported.All {
				if !yield(match{rule, automaton.State(p), c.state}) {
					return
				}
			}
		}
		c.unreported = nil
	}
	x.matched = x.matched[:0]
}

// A match is a path that reads a side of a rule.
type match struct {
	rule     int
	from, to automaton.State
}

func (x *pathIndex) has(m match) bool {
	i, found := x.find(place{m.to, x.sides.ends[m.rule]})
	return found && x.cells[m.to][i].origins.Has(int(m.from))
}
