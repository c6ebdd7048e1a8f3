package constrained

import (
	"encoding/binary"
	"iter"
	"slices"

	"regalia/internal/seq"
)

// A cell is one case of a system, in which every variable ranges over a regular language of its own:
// any choice of words from those passes all the runs.
type cell struct {
	*system
	graphs     []*graph    // for each variable; none is empty
	increments []increment // what the letters of the terms add to the counters
}

func (c *cell) graphOf(v *node) *graph { return c.graphs[c.indexes[v.name]] }

// wholeCell lets every variable range over all its words, so it leaves the runs out.
func (s *system) wholeCell() *cell {
	graphs := seq.Map(s.variables, func(v *node) *graph { return universalGraph(s.b, v.letters) })
	return &cell{system: s, graphs: graphs}
}

// cells splits a system by the states that each run's automaton has at the cuts between the items of
// its term. A variable between the states p and q must then lie in the language from p to q, and one
// that stands several times in the intersection of those. This is the monoid method, with only the
// entries of each transformation that a run uses.
//
// The cells cover all values of the kept variables and of those that other tests need. For the rest,
// one cell stands for all that differ only in them.
func (s *system) cells(kept []*node) iter.Seq[*cell] {
	return func(yield func(*cell) bool) {
		c := &cutter{cell: s.wholeCell(), yield: yield, seen: map[string]bool{}}
		c.lastUse, c.versions = make([][2]int, len(s.variables)), make([]int, len(s.variables))
		for i, r := range s.runs {
			c.automata = append(c.automata, r.automaton())
			for k, it := range r.items {
				if it.variable != nil {
					c.lastUse[s.indexes[it.variable.name]] = [2]int{i, k}
				}
			}
		}
		for _, v := range slices.Concat(kept, s.countedVariables(), s.equationVariables()) {
			c.lastUse[s.indexes[v.name]] = [2]int{len(s.runs), 0}
		}
		c.startRun(0)
	}
}

// A cutter searches depth first for the states at the cuts. Its methods return false to stop.
type cutter struct {
	*cell
	yield    func(*cell) bool
	automata []*graph // for each run
	lastUse  [][2]int // for each variable, the last run and item that need its graph
	versions []int    // for each variable, a number that identifies its graph
	made     int
	seen     map[string]bool
}

func (c *cutter) startRun(i int) bool {
	if !c.firstVisit(i, 0, -1) {
		return true
	}
	if i == len(c.runs) {
		c.b.Spend(nodeSteps + 2*len(c.graphs))
		return c.yield(&cell{c.system, slices.Clone(c.graphs), c.increments})
	}
	return c.read(i, 0, c.automata[i].initial)
}

// read goes on with item k of run i, from any of the given states.
func (c *cutter) read(i, k int, states []int) bool {
	r := c.runs[i]
	switch {
	case k == len(r.items):
		accepts := slices.ContainsFunc(states, func(p int) bool { return c.automata[i].final[p] })
		return !accepts || c.startRun(i+1)
	case k > 0 && !c.firstVisit(i, k, states[0]):
		return true
	case r.items[k].variable != nil:
		return c.readVariable(i, k, states)
	}
	before := c.increments
	defer func() { c.increments = before }()
	for _, p := range states {
		for _, path := range c.automata[i].paths(c.b, p, r.items[k].letters) {
			c.increments = addIncrements(before, path.increments)
			if !c.read(i, k+1, []int{path.to}) {
				return false
			}
		}
	}
	return true
}

func (c *cutter) readVariable(i, k int, states []int) bool {
	r, it := c.runs[i], c.runs[i].items[k]
	v := c.indexes[it.variable.name]
	own, version := c.graphs[v], c.versions[v]
	defer func() { c.graphs[v], c.versions[v] = own, version }()
	oriented := func(g *graph) *graph {
		if it.reversed {
			return g.reversed(c.b)
		}
		return g
	}
	pr := newProduct(c.b, oriented(own), func(int) []int { return states }, func(q int, e edge) []edge {
		image, mapped := it.imageOf(e.letter)
		if !mapped {
			return nil
		}
		return c.automata[i].paths(c.b, q, image)
	})
	narrow := func(finals []int) {
		c.made++
		c.graphs[v], c.versions[v] = oriented(pr.endingIn(c.b, finals)), c.made
	}
	if k == len(r.items)-1 {
		// Nothing follows, so the final states need not be told apart.
		accepting := pr.accepting(func(q int) bool { return c.automata[i].final[q] })
		if len(accepting) == 0 {
			return true
		}
		narrow(accepting)
		return c.startRun(i + 1)
	}
	ends, finals := pr.ends()
	for _, q := range ends {
		// Where the variable does not matter later, a state that has been tried needs no graph.
		if c.lastUse[v] == [2]int{i, k} && c.seen[c.key(i, k+1, q)] {
			continue
		}
		narrow(finals[q])
		if !c.read(i, k+1, []int{q}) {
			return false
		}
	}
	return true
}

// firstVisit records a point of the search, and reports whether it is new.
func (c *cutter) firstVisit(i, k, state int) bool {
	key := c.key(i, k, state)
	isNew := !c.seen[key]
	c.seen[key] = true
	return isNew
}

// key identifies a point of the search by all that can still matter.
func (c *cutter) key(i, k, state int) string {
	c.b.Spend(20 + 2*len(c.versions))
	numbers := []int{i, k, state}
	for v, last := range c.lastUse {
		if last[0] > i || last[0] == i && last[1] >= k {
			numbers = append(numbers, c.versions[v])
		}
	}
	for _, inc := range c.increments {
		numbers = append(numbers, inc.counter, inc.amount)
	}
	return keyOf(numbers)
}

// keyOf returns a string that is equal for equal lists only.
func keyOf(numbers []int) string {
	key := make([]byte, 0, 2*len(numbers))
	for _, n := range numbers {
		key = binary.AppendVarint(key, int64(n))
	}
	return string(key)
}
