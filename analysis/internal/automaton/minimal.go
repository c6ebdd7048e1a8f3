package automaton

import (
	"slices"
	"sync"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// Minimal returns the minimal DFA of l, with no sink, and one state for the empty language. States
// are numbered breadth first, so equal languages over one alphabet give equal automata. The meaning
// of a state is the least word that reaches it.
func Minimal(b *budget.Budget, l Language) *NFA {
	d := Trim(b, Explore(b, l))
	if d.States() == 0 {
		empty := newNFA(d.alphabet)
		empty.initial = []State{0}
		empty.appendState(b, false, nil)
		empty.legend.Meaning = accessWords(empty)
		return empty
	}
	// The subsets of a trim automaton are trim too, which both ways to find classes rely on.
	if !d.Deterministic() {
		d = importantSubsets(b, d)
	}
	class, count := acyclicClasses(b, d)
	if class == nil {
		class, count = hopcroftClasses(b, d)
	}
	return merge(b, d, class, count)
}

func importantSubsets(b *budget.Budget, a *NFA) *NFA {
	if d := bitSubsets(b, a); d != nil {
		return d
	}
	return (&subsets{walker: newWalker(b, a)}).build()
}

// merge returns the DFA with one state for each class, numbered breadth first.
func merge(b *budget.Budget, d *NFA, class []int32, count int) *NFA {
	m := newNFA(d.alphabet)
	m.initial, m.legend.Meaning = []State{0}, accessWords(m)
	m.final, m.first = make([]bool, 0, count), make([]int32, 1, count+1)
	if count == d.States() {
		m.edges = make([]Edge, 0, len(d.edges))
	}
	numbers := make([]State, count) // plus one, so that zero is a class not yet met
	numbers[class[d.initial[0]]] = 1
	order := append(make([]State, 0, count), d.initial[0])
	var row []Edge
	for i := 0; i < len(order); i++ {
		row = row[:0]
		for _, e := range d.Edges(order[i]) {
			number := &numbers[class[e.To]]
			if *number == 0 {
				order = append(order, e.To)
				*number = State(len(order))
			}
			row = append(row, Edge{e.Label, *number - 1})
		}
		m.appendState(b, d.final[order[i]], row)
	}
	return m
}

// acyclicClasses finds the equivalent states of a trim DFA in linear time, as in Revuz's
// "Minimisation of acyclic deterministic automata in linear time": once its successors have their
// classes, a state's class is its row. It returns nil if there is a cycle.
func acyclicClasses(b *budget.Budget, d *NFA) (class []int32, count int) {
	b.Spend(2*d.States() + len(d.edges))
	waiting := make([]int32, d.States())
	for _, e := range d.edges {
		waiting[e.To]++
	}
	if waiting[d.initial[0]] > 0 {
		return nil, 0
	}
	order := append(make([]State, 0, d.States()), d.initial[0])
	for i := 0; i < len(order); i++ {
		for _, e := range d.Edges(order[i]) {
			if waiting[e.To]--; waiting[e.To] == 0 {
				order = append(order, e.To)
			}
		}
	}
	if len(order) < d.States() {
		return nil, 0
	}
	rows := rowClassifier{d: d, class: waiting}
	for _, p := range slices.Backward(order) {
		rows.class[p] = rows.classify(b, p)
	}
	return rows.class, len(rows.examples)
}

// A rowClassifier groups the states of a DFA that agree on being final and, letter by letter, on
// the class of their successor.
type rowClassifier struct {
	d        *NFA
	class    []int32
	groups   index
	examples []State // one of each group
}

func (c *rowClassifier) classify(b *budget.Budget, p State) int32 {
	edges := c.d.Edges(p)
	b.Spend(5 + len(edges))
	var hash uint64
	for _, e := range edges {
		hash += mix(uint64(e.Label)<<32 | uint64(c.class[e.To]))
	}
	group, fresh := c.groups.intern(hash, func(group int32) bool {
		q := c.examples[group]
		return c.d.final[p] == c.d.final[q] && slices.EqualFunc(edges, c.d.Edges(q), func(e, f Edge) bool {
			return e.Label == f.Label && c.class[e.To] == c.class[f.To]
		})
	})
	if fresh {
		c.examples = append(room(c.examples, 1), p)
	}
	return group
}

// accessWords gives each state of a DFA that is numbered breadth first the least word that reaches
// it. A long word shows only its end, so that all meanings together take linear time.
func accessWords(d *NFA) func(State, word.Notation) string {
	const longest = 32
	parents := sync.OnceValue(func() []Edge {
		parent := make([]Edge, 1, d.States())
		for p := range d.states() {
			for _, e := range d.Edges(p) {
				if int(e.To) == len(parent) {
					parent = append(parent, Edge{e.Label, p})
				}
			}
		}
		return parent
	})
	return func(p State, n word.Notation) string {
		var w word.Word
		for parent := parents(); p != 0 && len(w) < longest; p = parent[p].To {
			w = append(w, d.alphabet[parent[p].Label])
		}
		if slices.Reverse(w); p != 0 {
			return "after …" + n.Word(w)
		}
		return "after " + n.Word(w)
	}
}
