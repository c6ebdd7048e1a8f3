package regex

import "regalia/analysis/internal/automaton"

// Counter makes the machine [automaton.Counting]. Once E{m,n} has had m rounds, each further one only leaves
// fewer to come.
func (m *machine) Counter(p automaton.State) (counter any, rounds int32) {
	s := m.state(p)
	if s.expr == nil || s.expr.Op != OpRepeat || int(s.at) < s.expr.Min {
		return nil, 0
	}
	return place{expr: s.expr, then: s.then}, s.at
}

// Counter is that of the marked expression, between states that see the same neighbours.
func (m *assertingMachine) Counter(p automaton.State) (counter any, rounds int32) {
	type situated struct {
		counter    any
		neighbours situation
	}
	s := m.situations[p]
	counter, rounds = m.inner.(automaton.Counting).Counter(s.state)
	if counter == nil {
		return nil, 0
	}
	return situated{counter, situation{before: s.before, after: s.after}}, rounds
}

// Counter also knows the counters of the machines inside.
func (m *embedder) Counter(p automaton.State) (counter any, rounds int32) {
	type embedded struct {
		counter any
		within  place
	}
	s := m.state(p)
	inner, ok := m.inner[s.expr].(automaton.Counting)
	if !ok || s.at == start {
		return m.machine.Counter(p)
	}
	counter, rounds = inner.Counter(s.at)
	if counter == nil {
		return nil, 0
	}
	return embedded{counter, place{expr: s.expr, then: s.then}}, rounds
}
