package automaton

import (
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A State is numbered from 0. A lazy machine numbers its states as it finds them.
type State = int32

// A Label is the index of a letter in a machine's alphabet, or [Epsilon].
type Label = int32

// Epsilon labels an edge that reads nothing.
const Epsilon Label = -1

// An Edge leaves some state.
type Edge struct {
	Label Label
	To    State
}

// A Machine is a finite automaton that may be built only as far as it is explored. Callers do not
// change the slices that it returns, and those stay valid.
type Machine interface {
	Alphabet() word.Alphabet
	Initial() []State
	Final(State) bool
	// Edges are sorted by label, ε first, without repeats.
	Edges(State) []Edge
}

// A Language is a regular language in any form. It is immutable and may be shared. Each Open gives
// a machine of its own, which spends from the budget as it grows and belongs to one goroutine.
type Language interface {
	Open(*budget.Budget) Machine
}
