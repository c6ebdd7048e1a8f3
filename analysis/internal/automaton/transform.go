package automaton

import (
	"fmt"
	"sync"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// Reverse turns every edge round and swaps initial and final states. States keep their names; their
// meanings no longer hold.
func Reverse(b *budget.Budget, a *NFA) *NFA {
	r := a.transposed(b)
	b.Spend(2 * len(r.edges))
	for p := range r.states() {
		SortEdges(r.row(p))
	}
	r.legend.Name = a.legend.Name
	return r
}

// RemoveEpsilon gives each state the letter edges of its ε-closure, and makes it final if the
// closure has a final state. All states stay, with their names.
func RemoveEpsilon(b *budget.Budget, a *NFA) *NFA {
	r := a.blank()
	r.initial, r.legend = a.initial, a.legend
	sim := newSimulator(b, a.bare())
	var row []Edge
	for p := range a.states() {
		row = row[:0]
		for _, q := range sim.closure([]State{p}) {
			edges := a.row(q)
			b.Spend(1 + 3*len(edges))
			row = append(row, edges[len(labelled(edges, Epsilon)):]...)
		}
		r.appendState(b, sim.final, SortEdges(row))
	}
	return r
}

// Complete gives every state an edge for each letter of a and of the alphabet. The missing ones go
// to a new sink, which is added only if needed.
func Complete(b *budget.Budget, a *NFA, alphabet word.Alphabet) *NFA {
	a, alphabet, classes := a.beside(b, alphabet)
	return withSink(b, a, alphabet).over(classes)
}

// beside returns a and an alphabet over the representatives of their common classes.
func (a *NFA) beside(b *budget.Budget, alphabet word.Alphabet) (*NFA, word.Alphabet, *word.Classes) {
	r, letters := word.NewRefiner(b), alphabet.Set()
	a.Refine(b, r)
	r.Set(letters)
	classes := r.Classes()
	return exploreBy(b, a, classes), classes.Within(letters), classes
}

func withSink(b *budget.Budget, a *NFA, alphabet word.Alphabet) *NFA {
	c := newNFA(a.alphabet.Union(alphabet))
	c.initial, c.legend = a.initial, a.legend
	old := translation(c.alphabet, a.alphabet)
	sink, needed := State(a.States()), len(a.initial) == 0
	if needed {
		c.initial = []State{sink}
	}
	var row []Edge
	complete := func(edges []Edge) []Edge {
		row = append(row[:0], labelled(edges, Epsilon)...)
		for label := range Label(len(c.alphabet)) {
			present := labelled(edges, old[label])
			for _, e := range present {
				row = append(row, Edge{label, e.To})
			}
			if len(present) == 0 {
				row, needed = append(row, Edge{label, sink}), true
			}
		}
		return row
	}
	for p := range a.states() {
		c.appendState(b, a.final[p], complete(a.row(p)))
	}
	if needed {
		c.appendState(b, false, complete(nil))
		c.legend = legendWithSink(a)
	}
	return c
}

// legendWithSink is a's legend for one more state, which gets a name that no other has.
func legendWithSink(a *NFA) Legend {
	sink := State(a.States())
	legend := Legend{Meaning: func(p State, n word.Notation) string {
		if p == sink {
			return "the sink: nothing is accepted from here"
		}
		return a.Meaning(p, n)
	}}
	if a.legend.Name == nil {
		return legend
	}
	sinkName := sync.OnceValue(func() string {
		taken := map[string]bool{}
		for p := range a.states() {
			taken[a.Name(p)] = true
		}
		name := "sink"
		for i := 2; taken[name]; i++ {
			name = fmt.Sprint("sink", i)
		}
		return name
	})
	legend.Name = func(p State) string {
		if p == sink {
			return sinkName()
		}
		return a.Name(p)
	}
	return legend
}

// Deterministic reports whether a has at most one initial state, no ε-edge, and at most one edge
// for each state and letter.
func (a *NFA) Deterministic() bool {
	_, choice := a.firstChoice()
	return len(a.initial) <= 1 && choice == nil
}

// firstChoice returns the first state with an ε-edge or with several edges for one letter, and
// those edges.
func (a *NFA) firstChoice() (State, []Edge) {
	for p := range a.states() {
		last := Epsilon
		for _, e := range a.row(p) {
			if e.Label == last {
				return p, labelled(a.row(p), last)
			}
			last = e.Label
		}
	}
	return 0, nil
}

// Nondeterminism says why a is not deterministic, and is "" if it is.
func Nondeterminism(a *NFA, n word.Notation) string {
	if len(a.initial) > 1 {
		return fmt.Sprintf("it has %d initial states, %s", len(a.initial), a.nameSet(a.initial))
	}
	switch p, choice := a.firstChoice(); {
	case choice == nil:
		return ""
	case choice[0].Label == Epsilon:
		return fmt.Sprintf("state %s has an ε-transition, to %s", a.Name(p), a.Name(choice[0].To))
	default:
		return fmt.Sprintf("on %s, state %s can go to %s or to %s",
			n.Letter(a.letter(choice[0].Label)), a.Name(p), a.Name(choice[0].To), a.Name(choice[1].To))
	}
}
