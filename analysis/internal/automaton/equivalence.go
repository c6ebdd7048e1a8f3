package automaton

import (
	"math/bits"
	"slices"

	"regalia/analysis/internal/budget"
)

// equivalentStates numbers the classes of equivalent states of a trim DFA.
func equivalentStates(b *budget.Budget, d *NFA) (class []int32, count int) {
	class, count = acyclicClasses(b, d)
	if class != nil {
		return class, count
	}
	// If each state has the same row as its class's example, no class can split any further.
	class, examples := approximateClasses(b, d)
	for p := range d.states() {
		if q := examples[class[p]]; q != p && !sameRow(d, class, p, q) {
			return hopcroftClasses(b, d, class, len(examples))
		}
	}
	return class, len(examples)
}

// acyclicClasses finds the equivalent states of a trim DFA in linear time, as in Revuz's
// "Minimisation of acyclic deterministic automata in linear time": once its successors have their
// classes, a state's class is its row. It returns nil if there is a cycle.
func acyclicClasses(b *budget.Budget, d *NFA) (class []int32, count int) {
	b.Spend(2*d.States() + len(d.edges))
	// Sort the states topologically: a state joins the order once every edge into it has been seen.
	waiting := make([]int32, d.States())
	for _, e := range d.edges {
		waiting[e.To]++
	}
	if waiting[d.initial[0]] > 0 {
		return nil, 0
	}
	order := append(make([]State, 0, d.States()), d.initial[0])
	for i := 0; i < len(order); i++ {
		for _, e := range d.row(order[i]) {
			waiting[e.To]--
			if waiting[e.To] == 0 {
				order = append(order, e.To)
			}
		}
	}
	if len(order) < d.States() {
		return nil, 0
	}
	// The counters are all zero now, so their array can hold the classes.
	rows := rowClassifier{d: d, class: waiting}
	for _, p := range slices.Backward(order) {
		rows.class[p] = rows.classify(b, p)
	}
	return rows.class, len(rows.examples)
}

// sameRow reports whether two states of a DFA agree on being final and, letter by letter, on the
// class of their successor.
func sameRow(d *NFA, class []int32, p, q State) bool {
	return d.final[p] == d.final[q] && slices.EqualFunc(d.row(p), d.row(q), func(e, f Edge) bool {
		return e.Label == f.Label && class[e.To] == class[f.To]
	})
}

// A rowClassifier groups the states that have the same row.
type rowClassifier struct {
	d        *NFA
	class    []int32
	groups   index
	examples []State // one of each group
}

func (c *rowClassifier) classify(b *budget.Budget, p State) int32 {
	edges := c.d.row(p)
	b.Spend(5 + len(edges))
	var hash uint64
	for _, e := range edges {
		hash += mix(uint64(e.Label)<<32 | uint64(c.class[e.To]))
	}
	group, fresh := c.groups.intern(hash, func(group int32) bool { return sameRow(c.d, c.class, p, c.examples[group]) })
	if fresh {
		c.examples = append(grow(c.examples, 1), p)
	}
	return group
}

// approximateClasses returns a partition that never separates equivalent states, but may leave
// inequivalent ones together, and one state of each class.
//
// It runs Moore's rounds on hashes, which reads memory in order and is several times faster than
// Hopcroft's splitting. It stops once a round adds less than a quarter to the classes, so there
// are O(log n) rounds. For most automata the result is already exact.
func approximateClasses(b *budget.Budget, d *NFA) (class []int32, examples []State) {
	b.Spend(12 * d.States())
	hashes, next := make([]uint64, d.States()), make([]uint64, d.States())
	// One bit is set for each hash, so the number of bits estimates the number of classes.
	seen := make([]uint64, 1<<bits.Len(uint(d.States()/16)))
	for before, count := -1, 0; count > before+before/4; {
		b.Spend((d.States() + len(d.edges)) / 4)
		clear(seen)
		for p, final := range d.final {
			// A state's new hash combines its old one with those of its successors, letter by letter.
			hash := hashes[p]
			if final {
				hash++
			}
			for _, e := range d.row(State(p)) {
				hash += (hashes[e.To] + 1) * (mix(uint64(e.Label)) | 1)
			}
			hash = mix(hash)
			next[p] = hash
			seen[hash>>32&uint64(len(seen)-1)] |= 1 << (hash >> 58)
		}
		hashes, next, before, count = next, hashes, count, 0
		for _, x := range seen {
			count += bits.OnesCount64(x)
		}
	}

	class = make([]int32, d.States())
	examples = make([]State, 0, d.States())
	numbers := newIndex(d.States())
	for p, hash := range hashes {
		var fresh bool
		class[p], fresh = numbers.intern(hash, func(i int32) bool { return hashes[examples[i]] == hash })
		if fresh {
			examples = append(examples, State(p))
		}
	}
	return class, examples
}
