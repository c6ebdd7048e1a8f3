package automaton

import (
	"slices"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/plaintext"
)

// A setList holds sets of states end to end.
type setList struct {
	members []State
	ends    []int
}

func (l *setList) len() int { return len(l.ends) }

func (l *setList) at(i int32) []State {
	start := 0
	if i > 0 {
		start = l.ends[i-1]
	}
	return l.members[start:l.ends[i]]
}

func (l *setList) add(set []State) {
	l.members = append(grow(l.members, len(set)), set...)
	l.ends = append(grow(l.ends, 1), len(l.members))
}

func (l *setList) reset() { l.members, l.ends = l.members[:0], l.ends[:0] }

// subsets is the subset construction, as far as it has been asked for. Subsets are numbered as
// they are found.
type subsets struct {
	simulator *nfaSimulator
	sets      setList
	final     []bool
	index     index
	rows      edgeCache
	scratch   []Edge
}

// latest returns the number of the simulator's latest closure. The hash ignores order and equality
// reads the simulator's marks, so that no set is ever sorted.
func (s *subsets) latest() State {
	sim := s.simulator
	var hash uint64
	for _, p := range sim.set {
		hash += mix(uint64(p))
	}
	sim.budget.Spend(3)
	number, fresh := s.index.intern(hash, func(i int32) bool {
		known := s.sets.at(i)
		return len(known) == len(sim.set) && !slices.ContainsFunc(known, func(p State) bool { return !sim.has(p) })
	})
	if fresh {
		sim.budget.Spend(10 + 3*len(sim.set)/2)
		s.sets.add(sim.set)
		s.final = append(s.final, sim.final)
	}
	return number
}

// of returns the number of the closure of some states.
func (s *subsets) of(states []State) State {
	s.simulator.closure(states)
	return s.counted(s.latest())
}

func (s *subsets) counted(p State) State {
	s.simulator.budget.CheckStates(s.sets.len())
	return p
}

func (s *subsets) start() State { return s.of(s.simulator.machine.Initial()) }

// next returns the subset that one letter leads to. It may be the empty one.
func (s *subsets) next(p State, label Label) State {
	s.simulator.step(s.sets.at(p), label)
	return s.counted(s.latest())
}

// row works out the edges from p to non-empty subsets. They are valid until the next call.
func (s *subsets) row(p State) []Edge {
	s.scratch = s.scratch[:0]
	s.simulator.successors(s.sets.at(p), func(label Label, targets []State) {
		if len(s.simulator.closure(targets)) > 0 {
			s.scratch = append(s.scratch, Edge{label, s.counted(s.latest())})
		}
	})
	return s.scratch
}

// edges is row with a cache, so its result stays valid.
func (s *subsets) edges(p State) []Edge {
	if edges, ok := s.rows.get(p); ok {
		return edges
	}
	edges := s.row(p)
	s.simulator.budget.Spend(10 + 2*len(edges))
	return s.rows.put(p, edges)
}

func (s *subsets) reset() {
	s.sets.reset()
	s.index.reset()
	s.final, s.rows = s.final[:0], nil
}

// forget drops all subsets but those in keep, which it renumbers in place.
func (s *subsets) forget(keep []State) {
	var kept setList
	for _, p := range keep {
		s.simulator.budget.Spend(1 + len(s.sets.at(p)))
		kept.add(s.sets.at(p))
	}
	s.simulator.forget(kept.members)
	s.reset()
	for i := range keep {
		keep[i] = s.of(kept.at(int32(i)))
	}
}

// build finishes the construction, from the start.
func (s *subsets) build() *NFA {
	d := newNFA(s.simulator.machine.Alphabet())
	if len(s.simulator.closure(s.simulator.machine.Initial())) == 0 {
		return d
	}
	d.initial = []State{s.latest()}
	for p := State(0); int(p) < s.sets.len(); p++ {
		edges := s.row(p)
		d.appendState(s.simulator.budget, s.final[p], edges)
	}
	return d
}

// Determinize returns the reachable, non-empty, ε-closed subsets of a's states, numbered breadth
// first. The meaning of a state is its subset.
func Determinize(b *budget.Budget, a *NFA) *NFA {
	a = a.byClass()
	s := subsets{simulator: newFullSimulator(b, a.bare())}
	d := s.build()
	d.sets = a.sets
	sets := s.sets
	d.legend.Meaning = func(p State, _ word.Notation) string { return a.nameSet(sets.at(p)) }
	return d
}

// nameSet writes states as {p, q}, with a count in place of the end of a long list.
func (a *NFA) nameSet(set []State) string {
	const most = 64
	return "{" + strings.Join(plaintext.Abridge(slices.Sorted(slices.Values(set)), most, a.Name), ", ") + "}"
}
