package hairpin

import (
	"sort"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// edgeCost pays for looking up the target of an edge.
const edgeCost = 25

// An edgeTo reports one edge out of the state being explored. The empty letter reads nothing.
type edgeTo[S any] func(a word.Letter, to S)

// A visitor reports the edges of a state, and whether it is final.
type visitor[S any] func(S, edgeTo[S]) (final bool)

// A lazyNFA is a regular language whose automaton is built as it is explored. Its states are values
// of type S. The alphabet must hold every letter that the visitor reports.
type lazyNFA[S comparable] struct {
	alphabet word.Alphabet
	open     func(*budget.Budget) (initial []S, visit visitor[S])
}

func (l *lazyNFA[S]) Open(b *budget.Budget) automaton.Machine {
	initial, visit := l.open(b)
	m := &lazyMachine[S]{budget: b, alphabet: l.alphabet, visit: visit, numbers: map[S]automaton.State{}}
	for _, s := range initial {
		m.number(s)
	}
	for p := range m.states {
		m.initial = append(m.initial, automaton.State(p))
	}
	return m
}

// A lazyMachine is an [automaton.Runner], so a matcher can read any amount of text in bounded memory.
type lazyMachine[S comparable] struct {
	budget   *budget.Budget
	alphabet word.Alphabet
	visit    visitor[S]
	initial  []automaton.State
	numbers  map[S]automaton.State
	states   []*lazyState[S]
}

type lazyState[S any] struct {
	value          S
	visited, final bool
	edges          []automaton.Edge
}

func (m *lazyMachine[S]) Alphabet() word.Alphabet                  { return m.alphabet }
func (m *lazyMachine[S]) Initial() []automaton.State               { return m.initial }
func (m *lazyMachine[S]) Final(p automaton.State) bool             { return m.visited(p).final }
func (m *lazyMachine[S]) Edges(p automaton.State) []automaton.Edge { return m.visited(p).edges }

func (m *lazyMachine[S]) Reads(automaton.State) bool { return true }

func (m *lazyMachine[S]) Follow(p automaton.State, label automaton.Label) []automaton.Edge {
	edges := m.Edges(p)
	first := func(label automaton.Label) int {
		return sort.Search(len(edges), func(i int) bool { return edges[i].Label >= label })
	}
	return edges[first(label):first(label+1)]
}

func (m *lazyMachine[S]) Forget(keep []automaton.State) {
	old := m.states
	m.states, m.numbers = nil, map[S]automaton.State{}
	for _, p := range m.initial {
		m.number(old[p].value)
	}
	for i, p := range keep {
		keep[i] = m.number(old[p].value)
	}
}

func (m *lazyMachine[S]) number(s S) automaton.State {
	p, known := m.numbers[s]
	if !known {
		m.budget.CheckStates(len(m.states) + 1)
		m.budget.Spend(stateCost)
		p = automaton.State(len(m.states))
		m.numbers[s] = p
		m.states = append(m.states, &lazyState[S]{value: s})
	}
	return p
}

func (m *lazyMachine[S]) visited(p automaton.State) *lazyState[S] {
	s := m.states[p]
	if s.visited {
		return s
	}
	var edges []automaton.Edge
	s.final = m.visit(s.value, func(a word.Letter, to S) {
		m.budget.Spend(edgeCost)
		label := automaton.Epsilon
		if a != "" {
			label = labelOf(m.alphabet, a)
		}
		edges = append(edges, automaton.Edge{Label: label, To: m.number(to)})
	})
	s.edges, s.visited = automaton.SortEdges(edges), true
	return s
}

// labelOf returns the label of a letter that is in the alphabet.
func labelOf(alphabet word.Alphabet, a word.Letter) automaton.Label {
	i, _ := alphabet.Index(a)
	return automaton.Label(i)
}
