package regex

import (
	"maps"
	"slices"

	"regalia/analysis/internal/automaton"
)

// operand returns the language of an operator that only automata can apply.
func (e *Expr) operand() automaton.Language {
	switch e.Op {
	case OpIntersect:
		half := len(e.Subs) / 2
		return automaton.Intersect(Intersect(e.Subs[:half]...), Intersect(e.Subs[half:]...))
	case OpDifference:
		return automaton.Difference(e.Subs[0], Union(e.Subs[1:]...))
	case OpComplement:
		return automaton.ComplementIn(e.Subs[0], e.Set())
	}
	return e.Language
}

// An embedder is a machine with other machines inside it, one for each &, -, ~ or embedded
// language. It is an [automaton.Runner], so a long word need not keep all their states.
type embedder struct {
	*machine
	inner   map[*Expr]automaton.Machine // shared by all occurrences of an operand
	outer   map[place]automaton.State   // our numbers for their states
	rows    map[automaton.State][]automaton.Edge
	free    []automaton.State // numbers that were forgotten
	scratch []automaton.Edge
}

func (m *embedder) open(e *Expr) automaton.Machine {
	if m.inner == nil {
		m.inner, m.outer = map[*Expr]automaton.Machine{}, map[place]automaton.State{}
		m.rows = map[automaton.State][]automaton.Edge{}
	}
	if m.inner[e] == nil {
		m.inner[e] = e.OpenBy(m.budget, m.classes)
	}
	return m.inner[e]
}

// inside returns the place of p, and the machine that it is in or just before, if any.
func (m *embedder) inside(p automaton.State) (place, automaton.Machine) {
	here := m.state(p).place
	if p == done || here.expr.Op < OpIntersect {
		return here, nil
	}
	return here, m.open(here.expr)
}

func (m *embedder) number(p place) automaton.State {
	m.budget.Spend(5)
	q, known := m.outer[p]
	if known {
		return q
	}
	m.budget.Spend(15)
	if last := len(m.free) - 1; last >= 0 {
		q, m.free = m.free[last], m.free[:last]
		m.state(q).place = p
	} else {
		q = m.add(p)
	}
	m.outer[p] = q
	return q
}

func (m *embedder) Final(p automaton.State) bool {
	here, inner := m.inside(p)
	if inner == nil {
		return m.machine.Final(p)
	}
	return here.at != start && here.then == done && inner.Final(here.at)
}

func (m *embedder) Reads(p automaton.State) bool {
	here, inner := m.inside(p)
	if inner == nil {
		return automaton.Reads(m.machine, p)
	}
	return here.at != start && automaton.Reads(inner, here.at)
}

func (m *embedder) Edges(p automaton.State) []automaton.Edge {
	here, inner := m.inside(p)
	if inner == nil {
		return m.machine.Edges(p)
	}
	row, known := m.rows[p]
	if !known {
		var edges []automaton.Edge
		if here.at != start {
			edges = inner.Edges(here.at)
		}
		row = slices.Clone(m.translate(here, inner, edges, true))
		m.budget.Spend(20 + 2*len(row))
		m.rows[p] = row
	}
	return row
}

func (m *embedder) Follow(p automaton.State, label automaton.Label) []automaton.Edge {
	here, inner := m.inside(p)
	if inner == nil {
		return automaton.Follow(m.machine, p, label)
	}
	theirs, known := int(label), true
	if label != automaton.Epsilon {
		theirs, known = inner.Alphabet().Index(m.alphabet[label])
	}
	var edges []automaton.Edge
	if known && here.at != start {
		edges = automaton.Follow(inner, here.at, automaton.Label(theirs))
	}
	return m.translate(here, inner, edges, label == automaton.Epsilon)
}

// translate turns edges of an inner machine into edges of this one, which are valid until the next
// call. If silent is set, it adds the ε-edges that enter and leave the inner machine.
func (m *embedder) translate(here place, inner automaton.Machine, edges []automaton.Edge,
	silent bool) []automaton.Edge {
	m.scratch = m.scratch[:0]
	add := func(label automaton.Label, to automaton.State) {
		m.scratch = append(m.scratch, automaton.Edge{Label: label, To: to})
	}
	for _, edge := range edges {
		if edge.Label != automaton.Epsilon {
			edge.Label = m.label(inner.Alphabet()[edge.Label])
		}
		add(edge.Label, m.number(place{here.expr, edge.To, here.then}))
	}
	if silent && here.at == start {
		for _, q := range inner.Initial() {
			add(automaton.Epsilon, m.number(place{here.expr, q, here.then}))
		}
	} else if silent && here.then != done && inner.Final(here.at) {
		add(automaton.Epsilon, here.then)
	}
	return automaton.SortEdges(m.scratch)
}

func (m *embedder) Forget(keep []automaton.State) {
	m.budget.Spend(10 * (len(keep) + len(m.inner)))
	// Let each inner machine forget and renumber its states. Then give the kept ones new numbers here,
	// in the same order in which they were collected.
	places := make([]place, len(keep))
	kept := map[*Expr][]automaton.State{}
	for i, p := range keep {
		if here, inner := m.inside(p); inner != nil && here.at != start {
			places[i], kept[here.expr] = here, append(kept[here.expr], here.at)
		}
	}
	for e, inner := range m.inner {
		automaton.Forget(inner, kept[e])
	}
	m.free = append(m.free, slices.Sorted(maps.Values(m.outer))...)
	clear(m.outer)
	clear(m.rows)
	for i, here := range places {
		if here.expr != nil {
			here.at, kept[here.expr] = kept[here.expr][0], kept[here.expr][1:]
			keep[i] = m.number(here)
		}
	}
}
