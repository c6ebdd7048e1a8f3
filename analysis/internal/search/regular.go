package search

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// Regular finds the occurrences of a regular language.
func Regular(b *budget.Budget, alphabet word.Alphabet, e *regex.Expr) Finder {
	s := newSweeper(b, alphabet, e)
	return func(text Text, extents Extents, yield func(Span) bool) bool {
		return s.sweep(text, extents.Starts, func(start, end int) bool {
			return extents.end(end) == Nowhere || yield(Span{start, extents.end(end)})
		})
	}
}

// A sweeper runs a DFA from every start of a text at once. Runs that reach the same state have the
// same future, so only the one with the earliest start is kept.
type sweeper struct {
	budget *budget.Budget
	table  *automaton.SubsetTable

	// The runs that are alive: their states, all distinct, and their starts.
	states []automaton.State
	starts []int32
	// runOf gives the index of a state in states. An entry counts only if states agrees, so it is
	// never cleared.
	runOf []int32
}

func newSweeper(b *budget.Budget, alphabet word.Alphabet, e *regex.Expr) *sweeper {
	return &sweeper{budget: b, table: automaton.NewSubsetTable(b, e, alphabet)}
}

// sweep calls yield for each end of an occurrence, in order, with the earliest start of one that ends
// there. Starts are as in [Extents]. Afterwards the sweeper holds the runs that outlive the text.
func (s *sweeper) sweep(text Text, starts []int32, yield func(start, end int) bool) bool {
	s.states, s.starts = s.states[:0], s.starts[:0]
	for at := 0; ; at++ {
		if len(s.states) == 0 {
			at = s.skipHopeless(text, at)
		}
		if start := entry(starts, at); start != Nowhere {
			s.add(s.table.Start(), int32(start))
		}
		if start := s.earliest(s.table.Final); start != Nowhere && !yield(start, at) {
			return false
		}
		if at == len(text) {
			return true
		}
		s.step(text[at])
	}
}

// skipHopeless returns the first place from a given one at which a run does not die at once.
func (s *sweeper) skipHopeless(text Text, from int) int {
	at, start := from, s.table.Start()
	if s.table.Final(start) {
		return at
	}
	for at < len(text) && s.table.Next(start, text[at]) == automaton.DeadState {
		at++
	}
	s.budget.Spend((at - from) / 4)
	return at
}

// add starts a run, or joins it to the one that is in its state.
func (s *sweeper) add(state automaton.State, start int32) {
	if state == automaton.DeadState {
		return
	}
	for len(s.runOf) <= int(state) {
		s.runOf = append(s.runOf, 0)
	}
	if i := s.runOf[state]; int(i) < len(s.states) && s.states[i] == state {
		s.starts[i] = min(s.starts[i], start)
		return
	}
	s.runOf[state] = int32(len(s.states))
	s.states = append(s.states, state)
	s.starts = append(s.starts, start)
}

func (s *sweeper) step(label automaton.Label) {
	s.budget.Spend(1 + len(s.states)/2)
	if s.table.Crowded() {
		s.table.Forget(s.states)
	}
	// The new runs overwrite the old ones, which is safe because there are never more of them.
	states, starts := s.states, s.starts
	s.states, s.starts = states[:0], starts[:0]
	for i, state := range states {
		s.add(s.table.Next(state, label), starts[i])
	}
}

// earliest returns the earliest start of a run whose state counts, or Nowhere.
func (s *sweeper) earliest(counts func(automaton.State) bool) int {
	earliest := int32(Nowhere)
	for i, state := range s.states {
		if counts(state) && (earliest == Nowhere || s.starts[i] < earliest) {
			earliest = s.starts[i]
		}
	}
	return int(earliest)
}

// earliestStarts returns, for each place, the earliest start of an occurrence that ends there.
func (s *sweeper) earliestStarts(text Text, starts []int32) []int32 {
	s.budget.Spend(len(text) + 1)
	earliest := make([]int32, len(text)+1)
	for i := range earliest {
		earliest[i] = Nowhere
	}
	s.sweep(text, starts, func(start, end int) bool {
		earliest[end] = int32(start)
		return true
	})
	return earliest
}

// Settled returns a function that tells how much of a text is settled when more is to follow: every
// occurrence that starts before that place ends within the text. So a stream may drop the text before
// it. The bound is a regular language that holds the language of the occurrences.
func Settled(b *budget.Budget, alphabet word.Alphabet, bound *regex.Expr) func(Text) int {
	if _, longest := Lengths(b, bound); longest != Unbounded {
		return func(text Text) int { return min(max(len(text)-longest+1, 0), len(text)) }
	}
	s := newSweeper(b, alphabet, bound)
	return func(text Text) int {
		if s.survives(text) {
			return 0 // the usual case with a Σ* in the bound, and cheaper than following every run
		}
		s.sweep(text, nil, func(_, _ int) bool { return true })
		if start := s.earliest(func(automaton.State) bool { return true }); start != Nowhere {
			return start
		}
		return len(text)
	}
}

// survives reports whether the run from the start of a text is alive at its end.
func (s *sweeper) survives(text Text) bool {
	s.states, s.starts = s.states[:0], s.starts[:0]
	s.add(s.table.Start(), 0)
	for at := 0; at < len(text) && len(s.states) > 0; at++ {
		s.step(text[at])
	}
	return len(s.states) > 0
}
