package twoway

import (
	"encoding/binary"
	"slices"
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
)

// A crossing is f_u: all that the rest of a word can learn about its prefix u. Each part is the
// sorted set of states in which the head can first leave u to the right.
type crossing struct {
	start []int   // in a run from the start
	back  [][]int // for each entry: in a run from the last letter of u, in that state
}

func (f crossing) key() string {
	var key []byte
	for _, set := range append([][]int{f.start}, f.back...) {
		for _, p := range set {
			key = binary.AppendUvarint(key, uint64(p+1))
		}
		key = append(key, 0)
	}
	return string(key)
}

// A machine is the one-way DFA whose states are crossings, less those that no run gets through.
type machine struct {
	budget   *budget.Budget
	a        *Automaton
	table    table
	alphabet word.Alphabet
	entries  []int // the states on which crossings are defined, in order

	crossings []crossing
	numbers   map[string]automaton.State
	rows      map[automaton.State][]automaton.Edge

	marks []int // by state: the latest search to reach it
	mark  int
}

// Open returns the one-way DFA of a, built as far as it is explored. The head comes back into a
// prefix only by a move to the left, so crossings are defined on the targets of those alone.
func (a *Automaton) Open(b *budget.Budget) automaton.Machine {
	var entries []int
	for _, t := range a.Transitions {
		if t.Move == Left {
			entries = append(entries, t.To)
		}
	}
	slices.Sort(entries)
	return newMachine(b, a, slices.Compact(entries))
}

func newMachine(b *budget.Budget, a *Automaton, entries []int) *machine {
	m := &machine{budget: b, a: a, table: a.table(b), entries: entries, marks: make([]int, len(a.Final))}
	for _, t := range a.Transitions {
		m.alphabet = append(m.alphabet, t.Letter)
	}
	m.alphabet = word.NewAlphabet(m.alphabet...)
	m.restart()
	return m
}

// restart drops every state but f_ε, for which a move to the left falls off the word.
func (m *machine) restart() {
	m.crossings, m.numbers, m.rows = nil, map[string]automaton.State{}, map[automaton.State][]automaton.Edge{}
	m.number(crossing{start: m.a.initial(), back: make([][]int, len(m.entries))})
}

func (m *machine) number(f crossing) automaton.State {
	key := f.key()
	m.budget.Spend(30 + 8*len(f.back) + 2*len(key))
	p, known := m.numbers[key]
	if !known {
		m.budget.CheckStates(len(m.crossings) + 1)
		p = automaton.State(len(m.crossings))
		m.numbers[key], m.crossings = p, append(m.crossings, f)
	}
	return p
}

// exits returns the states in which the head can first leave ua to the right, when it starts on the
// letter a in one of the given states.
func (m *machine) exits(u crossing, a word.Letter, from ...int) []int {
	m.mark++
	var onLetter, exits []int
	visit := func(states ...int) {
		m.budget.Spend(1 + len(states))
		for _, p := range states {
			if m.marks[p] != m.mark {
				m.marks[p], onLetter = m.mark, append(onLetter, p)
			}
		}
	}
	visit(from...)
	for i := 0; i < len(onLetter); i++ {
		m.budget.Spend(3)
		for _, t := range m.table.on(onLetter[i], a) {
			switch t.Move {
			case Right:
				m.budget.Spend(3)
				exits = append(exits, t.To)
			case Stay:
				visit(t.To)
			case Left:
				// The head goes back into u, and f_u says in which states it returns to this letter.
				entry, _ := slices.BinarySearch(m.entries, t.To)
				visit(u.back[entry]...)
			}
		}
	}
	slices.Sort(exits)
	return slices.Compact(exits)
}

func (m *machine) Alphabet() word.Alphabet    { return m.alphabet }
func (m *machine) Initial() []automaton.State { return []automaton.State{0} }
func (m *machine) Reads(automaton.State) bool { return true }

func (m *machine) Final(p automaton.State) bool {
	return slices.ContainsFunc(m.crossings[p].start, func(q int) bool { return m.a.Final[q] })
}

func (m *machine) Follow(p automaton.State, label automaton.Label) []automaton.Edge {
	if label == automaton.Epsilon {
		return nil
	}
	u, a := m.crossings[p], m.alphabet[label]
	ua := crossing{start: m.exits(u, a, u.start...)}
	if len(ua.start) == 0 {
		return nil
	}
	ua.back = make([][]int, len(m.entries))
	for i, q := range m.entries {
		ua.back[i] = m.exits(u, a, q)
	}
	return []automaton.Edge{{Label: label, To: m.number(ua)}}
}

func (m *machine) Edges(p automaton.State) []automaton.Edge {
	edges, known := m.rows[p]
	if !known {
		m.budget.Spend(15)
		for label := range m.alphabet {
			edges = append(edges, m.Follow(p, automaton.Label(label))...)
		}
		m.rows[p] = edges
	}
	return edges
}

func (m *machine) Forget(keep []automaton.State) {
	old := m.crossings
	m.restart()
	for i, p := range keep {
		keep[i] = m.number(old[p])
	}
}

// OneWay returns the DFA whose states are the functions f_u that words reach, numbered breadth
// first, less those that no run gets through. The meaning of a state is its function.
func OneWay(b *budget.Budget, a *Automaton) *automaton.NFA {
	entries := make([]int, len(a.Final))
	for p := range entries {
		entries[p] = p
	}
	m := newMachine(b, a, entries)
	builder := automaton.NewBuilder(b, m.alphabet)
	for p := automaton.State(0); int(p) < len(m.crossings); p++ {
		builder.AddState()
		if m.Final(p) {
			builder.SetFinal(p)
		}
		for _, e := range m.Edges(p) {
			builder.AddEdge(p, m.alphabet[e.Label], e.To)
		}
	}
	builder.SetInitial(0)
	crossings := m.crossings
	return builder.Build(automaton.Legend{Meaning: func(p automaton.State, _ word.Notation) string {
		return a.describe(crossings[p])
	}})
}

// describe writes a crossing on all states, leaving out those from which the head never returns.
func (a *Automaton) describe(f crossing) string {
	text := "from the start: " + a.nameSet(f.start)
	separator := "; "
	for p, set := range f.back {
		if len(text) > 4*markdown.MaxSpan {
			break
		}
		if len(set) > 0 {
			text, separator = text+separator+a.Names[p]+" ↦ "+a.nameSet(set), ", "
		}
	}
	return markdown.Cut(text, markdown.MaxSpan)
}

func (a *Automaton) nameSet(set []int) string {
	names := make([]string, len(set))
	for i, p := range set {
		names[i] = a.Names[p]
	}
	switch len(names) {
	case 0:
		return "⊥"
	case 1:
		return names[0]
	}
	return "{" + strings.Join(names, ", ") + "}"
}
