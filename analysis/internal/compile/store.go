package compile

import (
	"runtime/metrics"
	"slices"
	"sync"

	"regalia/analysis/internal/value"
)

// A Store keeps the values of a document's statements. When memory runs short, it drops those that
// have not been used of late. A dropped value is computed again if it is needed, and since work is
// counted for each statement alone, that gives the same result.
type Store struct {
	// Crowded reports whether memory is short.
	Crowded func() bool
	// Recent is how many steps' worth of the latest work is kept in any case.
	Recent int

	mu    sync.Mutex
	kept  []*Unit // in the order of their evaluation, so each comes after its needs
	clock int     // the steps of all evaluations so far
	swept int     // the clock at the last sweep
	stale int     // how many of kept are closed
}

const (
	// crowdedBytes leaves room, within 2 GB, for the statements that are being computed.
	crowdedBytes = 300 << 20
	// recentSteps keep at most 200 MB.
	recentSteps = 50_000_000
)

// NewStore returns a store that goes by the size of the process's heap.
func NewStore() *Store { return &Store{Crowded: heapIsCrowded, Recent: recentSteps} }

func heapIsCrowded() bool {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	return live[0].Value.Uint64() > crowdedBytes
}

// A slot is a unit's place in the store, whose lock guards it.
type slot struct {
	evaluation *future[Result] // nil before the first one, and once the value is dropped
	pins       int             // the computations and kept values that need this value to stay
	holds      []*Unit         // the needs that this value pins
	used       int             // the store's clock at the last use
	closed     bool
}

// evaluationOf returns the evaluation of a unit, which may be a new one that has not started.
func (s *Store) evaluationOf(u *Unit) *future[Result] {
	s.mu.Lock()
	defer s.mu.Unlock()
	if u.slot.evaluation == nil {
		u.slot.evaluation = &future[Result]{}
	}
	u.slot.used = s.clock
	return u.slot.evaluation
}

// pin keeps the values of some units from being dropped, until the result is called.
func (s *Store) pin(units ...*Unit) (unpin func()) {
	s.addPins(units, 1)
	return func() { s.addPins(units, -1) }
}

func (s *Store) addPins(units []*Unit, n int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, u := range units {
		u.slot.pins += n
	}
}

// keep records a value that took some steps, and makes room if that is needed.
func (s *Store) keep(u *Unit, steps int, holds []*Unit) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if u.slot.closed {
		return
	}
	for _, need := range holds {
		need.slot.pins++
	}
	s.clock += steps
	u.slot.holds, u.slot.used = holds, s.clock
	s.kept = append(s.kept, u)
	if s.clock-s.swept > s.Recent/4 {
		s.swept = s.clock
		if s.Crowded() {
			s.sweep()
		}
	}
}

// sweep goes from the last value to the first, so that dropping one frees its needs in the same pass.
func (s *Store) sweep() {
	for i, u := range slices.Backward(s.kept) {
		if u.slot.closed {
			s.kept[i] = nil
		} else if u.slot.pins == 0 && s.clock-u.slot.used >= s.Recent && u.slot.evaluation.finished.Load() {
			u.slot.release()
			u.slot.evaluation, s.kept[i] = nil, nil
		}
	}
	s.kept, s.stale = slices.DeleteFunc(s.kept, func(u *Unit) bool { return u == nil }), 0
}

func (s *slot) release() {
	for _, need := range s.holds {
		need.slot.pins--
	}
	s.holds = nil
}

// forget lets go of a closed unit. Its value stays with it, for the snapshots that still have it.
func (s *Store) forget(u *Unit) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if u.slot.closed {
		return
	}
	u.slot.closed = true
	u.slot.release()
	// A closed unit leaves the list at once unless the list is long, when they leave in batches.
	s.stale++
	if s.stale > len(s.kept)/256 {
		s.kept, s.stale = slices.DeleteFunc(s.kept, func(u *Unit) bool { return u.slot.closed }), 0
	}
}

// heldBy returns the needs that must stay for as long as a value does. A value may be made of its
// needs' values, and some proofs rest on two parts being the very same, so those must not be
// computed again beside it. An automaton or a number that was built anew has no such parts.
func (r *Run) heldBy(v value.Value) []*Unit {
	_, isNumber := v.(*value.Number)
	if !isNumber && value.MachineOf(v) == nil {
		return r.unit.needs
	}
	for _, need := range r.unit.needs {
		if r.valueOf(need) == v {
			return []*Unit{need}
		}
	}
	return nil
}
