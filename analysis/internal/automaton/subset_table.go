package automaton

import (
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A SubsetTable is a lazy DFA for following many runs at once. Unlike those of a [Matcher], its states
// keep their numbers until the caller asks it to forget, so runs can be stored and compared.
//
// It reads the labels of an alphabet that the caller chooses, and one label more, which stands for
// every other letter. It belongs to the goroutine of its budget.
type SubsetTable struct {
	subsets subsets
	labels  []Label // the machine's label for each of the caller's
	next    []State // a row for each state; unknownState where not worked out yet
	start   State

	maxSize, maxStates int // past these the table is crowded
}

// DeadState is the state of a [SubsetTable] that stands for the empty subset.
const DeadState State = 0

const unknownState State = -1

// NewSubsetTable returns a table for l.
func NewSubsetTable(b *budget.Budget, l Language, alphabet word.Alphabet) *SubsetTable {
	b.Spend(200 + 4*len(alphabet))
	m, classes := OpenClasses(b, l)
	t := &SubsetTable{
		subsets: subsets{simulator: newCollapsingSimulator(b, m)},
		labels:  append(translation(seq.Map(alphabet, classes.Representative), m.Alphabet()), absent),
	}
	t.Forget(nil)
	return t
}

// Start returns the initial state.
func (t *SubsetTable) Start() State { return t.start }

// Len returns how many states there are so far.
func (t *SubsetTable) Len() int { return len(t.subsets.final) }

// Final reports whether a state accepts.
func (t *SubsetTable) Final(p State) bool { return t.subsets.final[p] }

// Next returns the state after one label. The caller pays for the look-up.
func (t *SubsetTable) Next(p State, label Label) State {
	if q := t.next[int(p)*len(t.labels)+int(label)]; q != unknownState {
		return q
	}
	return t.workOut(p, label)
}

func (t *SubsetTable) workOut(p State, label Label) State {
	q := t.subsets.next(p, t.labels[label])
	t.addRows()
	t.next[int(p)*len(t.labels)+int(label)] = q
	return q
}

func (t *SubsetTable) addRows() {
	size := t.Len() * len(t.labels)
	t.subsets.simulator.budget.Spend(size - len(t.next))
	for len(t.next) < size {
		t.next = append(t.next, unknownState)
	}
}

func (t *SubsetTable) size() int { return len(t.next) + len(t.subsets.sets.members) }

// Crowded reports whether it is time to call [SubsetTable.Forget].
func (t *SubsetTable) Crowded() bool { return t.size() > t.maxSize || t.Len() > t.maxStates }

// Forget drops all states but those in keep, which it renumbers in place.
func (t *SubsetTable) Forget(keep []State) {
	s := &t.subsets
	if t.Len() == 0 {
		s.of(nil)
	}
	// The empty subset goes first, so that it is numbered as DeadState again.
	kept := append([]State{DeadState}, keep...)
	s.forget(kept)
	copy(keep, kept[1:])
	t.start = s.start()
	t.next = t.next[:0]
	t.addRows()
	// Room in proportion to what was kept makes the cost of forgetting constant for each new state.
	t.maxSize = cacheLimit + 4*(t.size()+len(keep))
	t.maxStates = 2*t.Len() + s.simulator.budget.Limits().States/8
}
