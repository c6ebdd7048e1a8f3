// Package twoway runs two-way finite automata, deterministic or not, and makes them one-way.
//
// A run starts in an initial state on the first letter, and accepts by stepping off the right end
// into a final state. One that loops, gets stuck or falls off the left end rejects.
//
// [Trace] visits each pair of a state and a place in the word at most once. As a language, an
// automaton is read through Shepherdson's functions f_u, which are built only as far as they are
// reached: n states can give (n+1)^(n+1) of them, or 2^(n(n+1)) if it is nondeterministic.
package twoway

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A Move is what the head does after reading, as a change of its place.
type Move int8

// The moves.
const (
	Left  Move = -1
	Stay  Move = 0
	Right Move = 1
)

// String returns the keyword of the move.
func (m Move) String() string { return [...]string{"left", "stay", "right"}[m-Left] }

// A Transition applies in state From with the head on Letter.
type Transition struct {
	From   int
	Letter word.Letter
	Move   Move
	To     int
}

// An Automaton is an immutable two-way automaton. A state is an index of both Names and Final.
type Automaton struct {
	Names       []string
	Initial     []int
	Final       []bool
	Transitions []Transition
}

// Deterministic reports whether a has at most one initial state, and at most one transition for
// each state and letter.
func (a *Automaton) Deterministic() bool {
	for _, leaving := range a.table(budget.Unlimited()) {
		for i := 1; i < len(leaving); i++ {
			if leaving[i].Letter == leaving[i-1].Letter {
				return false
			}
		}
	}
	return len(a.initial()) <= 1
}

func (a *Automaton) initial() []int { return slices.Compact(slices.Sorted(slices.Values(a.Initial))) }

// A table holds the transitions that leave each state, sorted by letter, without repeats.
type table [][]Transition

func (a *Automaton) table(b *budget.Budget) table {
	b.Spend(6*len(a.Final) + 20*len(a.Transitions))
	t := make(table, len(a.Final))
	for _, tr := range a.Transitions {
		t[tr.From] = append(t[tr.From], tr)
	}
	for p, leaving := range t {
		slices.SortFunc(leaving, func(x, y Transition) int {
			return cmp.Or(cmp.Compare(x.Letter, y.Letter), cmp.Compare(y.Move, x.Move), cmp.Compare(x.To, y.To))
		})
		t[p] = slices.Compact(leaving)
	}
	return t
}

// on returns the transitions from p on a letter.
func (t table) on(p int, letter word.Letter) []Transition {
	start, _ := slices.BinarySearchFunc(t[p], letter, func(tr Transition, a word.Letter) int {
		return cmp.Compare(tr.Letter, a)
	})
	end := start
	for end < len(t[p]) && t[p][end].Letter == letter {
		end++
	}
	return t[p][start:end]
}
