package automaton

import (
	"math"
	"slices"

	"regalia/analysis/internal/budget"
)

// A walker moves sets of states through a machine, closing them under ε. The sets that it returns
// are in no particular order, and valid until its next move.
//
// Only the important states, those that read a letter or accept, bear on what a set goes on to
// accept. The others are left out of the sets unless keepAll is set.
type walker struct {
	budget  *budget.Budget
	machine Machine
	runner  Runner // the machine again, if it is one
	keepAll bool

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
	stamp                              uint32
	known, important, final, hasSilent bool
}

func newWalker(b *budget.Budget, m Machine) *walker {
	runner, _ := m.(Runner)
	return &walker{budget: b, machine: m, runner: runner}
}

func newFullWalker(b *budget.Budget, m Machine) *walker {
	w := newWalker(b, m)
	w.keepAll = true
	return w
}

// edges is [Follow] without its test of the machine's type.
func (w *walker) edges(p State, label Label) []Edge {
	if w.runner != nil {
		return w.runner.Follow(p, label)
	}
	return labelled(w.machine.Edges(p), label)
}

// begin starts a new closure, to which visit adds states.
func (w *walker) begin() {
	if w.stamp == math.MaxUint32 {
		clear(w.states)
		w.stamp = 0
	}
	w.stamp++
	w.visited = w.visited[:0]
}

func (w *walker) visit(p State) {
	if int(p) >= len(w.states) {
		w.states = reach(w.states, p+p/4+16)
	}
	if info := &w.states[p]; info.stamp != w.stamp {
		info.stamp = w.stamp
		w.visited = append(w.visited, p)
	}
}

// has reports whether the latest closure has p.
func (w *walker) has(p State) bool { return int(p) < len(w.states) && w.states[p].stamp == w.stamp }

// finish follows ε-edges from the visited states, and returns the set.
func (w *walker) finish() []State {
	w.set, w.final = w.set[:0], false
	work := 2
	for i := 0; i < len(w.visited); i++ {
		p := w.visited[i]
		if !w.states[p].known {
			w.inspect(p)
		}
		info := w.states[p]
		if info.important {
			w.set = append(w.set, p)
			w.final = w.final || info.final
		}
		if info.hasSilent {
			silent := w.edges(p, Epsilon)
			work += len(silent)
			for _, e := range silent {
				w.visit(e.To)
			}
		}
	}
	w.budget.Spend((work + len(w.visited)) / 2)
	return w.set
}

func (w *walker) inspect(p State) {
	w.budget.Spend(2)
	w.met++
	info := &w.states[p]
	info.known, info.final = true, w.machine.Final(p)
	info.important = w.keepAll || info.final || Reads(w.machine, p)
	info.hasSilent = len(w.edges(p, Epsilon)) > 0
}

// closure returns the states that ε-edges reach from the given ones.
func (w *walker) closure(from []State) []State {
	w.begin()
	for _, p := range from {
		w.visit(p)
	}
	return w.finish()
}

// step returns the set that one letter leads to.
func (w *walker) step(from []State, label Label) []State {
	w.begin()
	w.follow(from, label)
	return w.finish()
}

// follow visits the states that one letter leads to.
func (w *walker) follow(from []State, label Label) {
	if label == absent {
		return
	}
	work := len(from)
	for _, p := range from {
		edges := w.edges(p, label)
		work += len(edges)
		for _, e := range edges {
			w.visit(e.To)
		}
	}
	w.budget.Spend(work / 2)
}

// successors calls each, in order, with every label that leaves a set and the targets of its
// edges, not yet closed. Each may move the walker, but not call successors.
func (w *walker) successors(from []State, each func(label Label, targets []State)) {
	if w.targets == nil {
		w.budget.Spend(6 * len(w.machine.Alphabet()))
		w.targets = make([][]State, len(w.machine.Alphabet()))
	}
	w.labels = w.labels[:0]
	for _, p := range from {
		edges := w.machine.Edges(p)
		w.budget.Spend(1 + len(edges)/2)
		for _, e := range edges {
			if e.Label == Epsilon {
				continue
			}
			if len(w.targets[e.Label]) == 0 {
				w.labels = append(w.labels, e.Label)
			}
			w.targets[e.Label] = append(w.targets[e.Label], e.To)
		}
	}
	if len(w.labels) > 1 {
		slices.Sort(w.labels)
	}
	for _, label := range w.labels {
		each(label, w.targets[label])
		w.targets[label] = w.targets[label][:0]
	}
}

// forget passes [Forget] on to the machine.
func (w *walker) forget(keep []State) {
	if w.runner != nil {
		w.runner.Forget(keep)
		w.states, w.met = w.states[:0], 0
	}
}
