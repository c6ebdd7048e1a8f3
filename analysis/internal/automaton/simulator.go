package automaton

import (
	"cmp"
	"math"
	"slices"

	"regalia/analysis/internal/budget"
)

// An nfaSimulator moves sets of states through a machine, closing them under ε. The sets that it
// returns are in no particular order, and valid until its next move.
//
// Only the important states, those that read a letter or accept, affect what a set goes on to
// accept. The others are left out of the sets unless keepAll is set.
type nfaSimulator struct {
	budget  *budget.Budget
	machine Machine
	runner  Runner // the machine again, if it is one
	keepAll bool
	// With collapse, a set that has a universal state becomes just the first such state that was met.
	collapse  bool
	universal State // plus one
	// simulation, unless it is nil, drops the states that others of the set simulate.
	simulation *simulation
	counters   *counters // the same for a [Counting] machine

	states  []stateInfo
	met     int     // how many states have been inspected
	stamp   uint32  // marks the states of the latest closure
	visited []State // all states of the latest closure
	set     []State // those of them that are kept
	final   bool    // whether one of them accepts

	targets [][]State // by label, for successors
	labels  []Label
}

type stateInfo struct {
	stamp                               uint32
	known, important, final, hasEpsilon bool
	universal                           bool // it accepts, and every letter loops on it
}

func newSimulator(b *budget.Budget, m Machine) *nfaSimulator {
	runner, _ := m.(Runner)
	return &nfaSimulator{budget: b, machine: m, runner: runner}
}

// newCollapsingSimulator is for callers that ask only what a set accepts, and not which states it has.
func newCollapsingSimulator(b *budget.Budget, m Machine) *nfaSimulator {
	s := newSimulator(b, m)
	s.collapse = s.runner == nil // a Runner would have to build all successors to tell
	return s
}

func newFullSimulator(b *budget.Budget, m Machine) *nfaSimulator {
	s := newSimulator(b, m)
	s.keepAll = true
	return s
}

// edges is [Follow] without its test of the machine's type.
func (s *nfaSimulator) edges(p State, label Label) []Edge {
	if s.runner != nil {
		return s.runner.Follow(p, label)
	}
	return labelled(s.machine.Edges(p), label)
}

// begin starts a new closure, to which visit adds states.
func (s *nfaSimulator) begin() {
	if s.stamp == math.MaxUint32 {
		clear(s.states)
		s.stamp = 0
	}
	s.stamp++
	s.visited = s.visited[:0]
}

func (s *nfaSimulator) visit(p State) {
	if int(p) >= len(s.states) {
		s.states = extendTo(s.states, p+p/4+16)
	}
	if info := &s.states[p]; info.stamp != s.stamp {
		info.stamp = s.stamp
		s.visited = append(s.visited, p)
	}
}

// has reports whether the latest closure has p.
func (s *nfaSimulator) has(p State) bool {
	return int(p) < len(s.states) && s.states[p].stamp == s.stamp
}

// finish follows ε-edges from the visited states, and returns the set.
func (s *nfaSimulator) finish() []State {
	s.set, s.final = s.set[:0], false
	work := 2
	for i := 0; i < len(s.visited); i++ {
		p := s.visited[i]
		if !s.states[p].known {
			s.inspect(p)
		}
		info := s.states[p]
		if info.universal {
			s.budget.Spend((work + len(s.visited)) / 2)
			return s.only(s.universal - 1)
		}
		if info.important {
			s.set = append(s.set, p)
			s.final = s.final || info.final
		}
		if info.hasEpsilon {
			silent := s.edges(p, Epsilon)
			work += len(silent)
			for _, e := range silent {
				s.visit(e.To)
			}
		}
	}
	s.budget.Spend((work + len(s.visited)) / 2)
	if s.simulation != nil {
		s.dropSimulated()
	}
	if s.counters != nil {
		s.dropLaterRounds()
	}
	return s.set
}

// only makes one final state the latest closure.
func (s *nfaSimulator) only(p State) []State {
	s.begin()
	s.visit(p)
	s.set, s.final = append(s.set[:0], p), true
	return s.set
}

func (s *nfaSimulator) dropSimulated() {
	s.set = s.simulation.maximal(s.budget, s.set)
	s.begin()
	for _, p := range s.set {
		s.visit(p)
	}
}

func (s *nfaSimulator) inspect(p State) {
	s.budget.Spend(2)
	s.met++
	info := &s.states[p]
	info.known, info.final = true, s.machine.Final(p)
	info.important = s.keepAll || info.final || Reads(s.machine, p)
	info.hasEpsilon = len(s.edges(p, Epsilon)) > 0
	if s.collapse && info.final && s.loopsOnAll(p) {
		info.universal, s.universal = true, cmp.Or(s.universal, p+1)
	}
}

func (s *nfaSimulator) loopsOnAll(p State) bool {
	loops := 0
	for _, e := range s.machine.Edges(p) {
		if e.To == p && e.Label != Epsilon {
			loops++
		}
	}
	return loops == len(s.machine.Alphabet())
}

// closure returns the states that ε-edges reach from the given ones.
func (s *nfaSimulator) closure(from []State) []State {
	s.begin()
	for _, p := range from {
		// This is visit, without a call for the states that are known.
		if int(p) >= len(s.states) {
			s.visit(p)
		} else if info := &s.states[p]; info.stamp != s.stamp {
			info.stamp, s.visited = s.stamp, append(s.visited, p)
		}
	}
	return s.finish()
}

// step returns the set that one letter leads to.
func (s *nfaSimulator) step(from []State, label Label) []State {
	s.begin()
	s.follow(from, label)
	return s.finish()
}

// follow visits the states that one letter leads to.
func (s *nfaSimulator) follow(from []State, label Label) {
	if label == absent {
		return
	}
	work := len(from)
	for _, p := range from {
		edges := s.edges(p, label)
		work += len(edges)
		for _, e := range edges {
			s.visit(e.To)
		}
	}
	s.budget.Spend(work / 2)
}

// successors calls each, in order, with every label that leaves a set and the targets of its
// edges, not yet closed. Each may move the simulator, but not call successors.
func (s *nfaSimulator) successors(from []State, each func(label Label, targets []State)) {
	if s.targets == nil {
		s.budget.Spend(6 * len(s.machine.Alphabet()))
		s.targets = make([][]State, len(s.machine.Alphabet()))
	}
	s.labels = s.labels[:0]
	for _, p := range from {
		edges := s.machine.Edges(p)
		s.budget.Spend(1 + len(edges)/2)
		for _, e := range edges {
			if e.Label == Epsilon {
				continue
			}
			if len(s.targets[e.Label]) == 0 {
				s.labels = append(s.labels, e.Label)
			}
			s.targets[e.Label] = append(s.targets[e.Label], e.To)
		}
	}
	if len(s.labels) > 1 {
		slices.Sort(s.labels)
	}
	for _, label := range s.labels {
		each(label, s.targets[label])
		s.targets[label] = s.targets[label][:0]
	}
}

// forget passes [Forget] on to the machine.
func (s *nfaSimulator) forget(keep []State) {
	if s.runner != nil {
		s.runner.Forget(keep)
		s.states, s.met = s.states[:0], 0
		if s.counters != nil {
			s.counters = &counters{machine: s.counters.machine}
		}
	}
}
