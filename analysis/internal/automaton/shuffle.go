package automaton

import (
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// Shuffle returns the interleavings of a word of k with a word of l. Its states are the pairs reached
// so far, and each edge moves one of the two machines.
func Shuffle(k, l Language) Language {
	return &lazyLanguage{operands: []Language{k, l}, open: func(b *budget.Budget, c *word.Classes) Machine {
		m := &shuffle{budget: b, sides: [2]Machine{OpenBy(b, k, c), OpenBy(b, l, c)}}
		m.alphabet = m.sides[0].Alphabet().Union(m.sides[1].Alphabet())
		b.Spend(100 + 15*len(m.alphabet))
		for i, side := range m.sides {
			m.labels[i] = translation(side.Alphabet(), m.alphabet)
		}
		for _, p := range m.sides[0].Initial() {
			for _, q := range m.sides[1].Initial() {
				m.initial = append(m.initial, m.state([2]State{p, q}))
			}
		}
		return m
	}}
}

type shuffle struct {
	budget   *budget.Budget
	sides    [2]Machine
	labels   [2][]Label // each label of a side, as this machine has it
	alphabet word.Alphabet
	initial  []State
	table    pairTable
	rows     edgeCache
}

func (m *shuffle) state(pair [2]State) State {
	m.budget.Spend(8)
	number, _ := m.table.intern(pair[0], pair[1])
	m.budget.CheckStates(len(m.table.pairs))
	return number
}

func (m *shuffle) Alphabet() word.Alphabet { return m.alphabet }
func (m *shuffle) Initial() []State        { return m.initial }

func (m *shuffle) Final(p State) bool {
	m.budget.Spend(1)
	pair := m.table.pairs[p]
	return m.sides[0].Final(pair[0]) && m.sides[1].Final(pair[1])
}

func (m *shuffle) Edges(p State) []Edge {
	if edges, ok := m.rows.get(p); ok {
		return edges
	}
	m.budget.Spend(12)
	var edges []Edge
	for i, side := range m.sides {
		pair := m.table.pairs[p]
		for _, e := range side.Edges(pair[i]) {
			if e.Label != Epsilon {
				e.Label = m.labels[i][e.Label]
			}
			pair[i] = e.To
			edges = append(edges, Edge{e.Label, m.state(pair)})
		}
	}
	return m.rows.put(p, SortEdges(edges))
}
