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
	a := Explore(b, l).byClass()
	m := minimal(b, a.bare())
	m.sets = a.sets
	return m
}

func minimal(b *budget.Budget, a *NFA) *NFA {
	d := Trim(b, a)
	if d.States() == 0 {
		empty := newNFA(d.alphabet)
		empty.initial = []State{0}
		empty.appendState(b, false, nil)
		empty.legend.Meaning = accessWords(empty)
		return empty
	}
	numbered := !d.Deterministic()
	if numbered {
		d = importantSubsets(b, d) // trim too, and numbered breadth first
	}
	class, count := equivalentStates(b, d)
	if numbered && count == d.States() {
		d.legend.Meaning = accessWords(d)
		return d
	}
	return merge(b, d, class, count)
}

// importantSubsets returns a DFA for a trim automaton, with as few subsets as it pays to look for.
//
// Simulation can spare most subsets, but takes about states × edges to find. So it is looked for once the
// plain construction has spent as much, and then the construction starts again.
func importantSubsets(b *budget.Budget, a *NFA) *NFA {
	var d, reduced *NFA
	var order *simulation
	for steps := simulationSteps(a); steps <= b.Left()/16; steps *= 4 {
		if b.Try(steps, func(b *budget.Budget) { d = buildSubsets(b, a, nil) }) == nil {
			return d
		}
		if b.Aside(4*steps, func(b *budget.Budget) { reduced, order = reduce(b, a) }) {
			return buildSubsets(b, reduced, order)
		}
	}
	return buildSubsets(b, a, nil)
}

func buildSubsets(b *budget.Budget, a *NFA, order *simulation) *NFA {
	if d := bitSubsets(b, a, order); d != nil {
		return d
	}
	sim := newCollapsingSimulator(b, a)
	sim.simulation = order
	return (&subsets{simulator: sim}).build()
}

// merge returns the DFA with one state for each class, numbered breadth first.
func merge(b *budget.Budget, d *NFA, class []int32, count int) *NFA {
	m := newNFA(d.alphabet)
	m.initial, m.legend.Meaning = []State{0}, accessWords(m)
	m.final, m.first = make([]bool, 0, count), make([]int32, 1, count+1)
	numbers := make([]State, count) // plus one, so that zero is a class not yet met
	numbers[class[d.initial[0]]] = 1
	order := append(make([]State, 0, count), d.initial[0])
	var row []Edge
	for i := 0; i < len(order); i++ {
		row = row[:0]
		for _, e := range d.row(order[i]) {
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

// accessWords gives each state of a DFA that is numbered breadth first the least word that reaches
// it. A long word shows only its end, so that all meanings together take linear time.
func accessWords(d *NFA) func(State, word.Notation) string {
	const longest = 32
	parents := sync.OnceValue(func() []Edge {
		parent := make([]Edge, 1, d.States())
		for p := range d.states() {
			for _, e := range d.row(p) {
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
		slices.Reverse(w)
		if p != 0 {
			return "after …" + n.Word(w)
		}
		return "after " + n.Word(w)
	}
}
