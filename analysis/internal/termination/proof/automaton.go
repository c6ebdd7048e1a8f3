package proof

import (
	"math"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// A State is a state of an [Automaton].
type State = int32

// Epsilon is the letter of an edge that reads nothing. The height of such an edge does not count.
const Epsilon Letter = -1

// Unbounded is the height of a path that reads nothing.
const Unbounded = math.MaxInt32

// An Edge reads a letter of some height.
type Edge struct {
	From, To State
	Letter   Letter
	Height   int32
}

// An Automaton has heights on its edges. The height of a path is the least on it.
type Automaton struct {
	OnLetter, OnEpsilon [][]Edge // by the state that they leave

	heights []int32 // by state, for the set of arrivals in the making; otherwise absent
}

const absent = -1

// An Arrival is a state, with the greatest height among the paths that lead to it.
type Arrival struct {
	State  State
	Height int32
}

// AddState returns a new state.
func (a *Automaton) AddState(b *budget.Budget) State {
	b.CheckStates(len(a.heights) + 1)
	b.Spend(2 * entrySteps)
	a.OnLetter, a.OnEpsilon = append(a.OnLetter, nil), append(a.OnEpsilon, nil)
	a.heights = append(a.heights, absent)
	return State(len(a.heights) - 1)
}

// AddEdge adds an edge between two of the states.
func (a *Automaton) AddEdge(b *budget.Budget, e Edge) {
	b.Spend(entrySteps)
	if e.Letter == Epsilon {
		a.OnEpsilon[e.From] = append(a.OnEpsilon[e.From], e)
	} else {
		a.OnLetter[e.From] = append(a.OnLetter[e.From], e)
	}
}

// Read returns where the paths end that read w from a state.
func (a *Automaton) Read(b *budget.Budget, from State, w Word) []Arrival {
	ends := a.Close(b, []Arrival{{from, Unbounded}})
	for i := 0; i < len(w) && len(ends) > 0; i++ {
		ends = a.Close(b, a.step(b, ends, w[i]))
	}
	return ends
}

// Covers reports whether w leads from a state to each of the ends, and with a greater height.
func (a *Automaton) Covers(b *budget.Budget, from State, w Word, ends []Arrival) bool {
	reached := a.Read(b, from, w)
	for _, end := range reached {
		a.heights[end.State] = end.Height
	}
	covered := seq.All(ends, func(end Arrival) bool { return a.heights[end.State] > end.Height })
	a.collect(reached)
	return covered
}

// Close adds what ε-edges lead to.
func (a *Automaton) Close(b *budget.Budget, arrivals []Arrival) []Arrival {
	if !slices.ContainsFunc(arrivals, func(at Arrival) bool { return len(a.OnEpsilon[at.State]) > 0 }) {
		return arrivals
	}
	closed := make([]Arrival, 0, 4*len(arrivals))
	for todo := slices.Clone(arrivals); len(todo) > 0; {
		b.Spend(2)
		at := seq.Pop(&todo)
		if at.Height > a.heights[at.State] {
			closed = a.raise(closed, at)
			for _, e := range a.OnEpsilon[at.State] {
				todo = append(todo, Arrival{e.To, at.Height})
			}
		}
	}
	return a.collect(closed)
}

// step follows the edges that read one letter.
func (a *Automaton) step(b *budget.Budget, arrivals []Arrival, letter Letter) []Arrival {
	b.Spend(6)
	var next []Arrival
	for _, at := range arrivals {
		b.Spend(1 + len(a.OnLetter[at.State])/4)
		for _, e := range a.OnLetter[at.State] {
			if e.Letter == letter {
				next = a.raise(next, Arrival{e.To, min(at.Height, e.Height)})
			}
		}
	}
	return a.collect(next)
}

// nextLetters returns the letters that can be read from the arrivals.
func (a *Automaton) nextLetters(b *budget.Budget, arrivals []Arrival) []Letter {
	var letters []Letter
	for _, at := range arrivals {
		b.Spend(2 + 2*len(a.OnLetter[at.State]))
		for _, e := range a.OnLetter[at.State] {
			letters = append(letters, e.Letter)
		}
	}
	slices.Sort(letters)
	return slices.Compact(letters)
}

// raise adds an arrival to the set in the making, which lists each state once.
func (a *Automaton) raise(set []Arrival, at Arrival) []Arrival {
	if a.heights[at.State] == absent {
		set = append(set, at)
	}
	a.heights[at.State] = max(a.heights[at.State], at.Height)
	return set
}

// collect ends the making of a set: it writes the heights into it, and clears them for the next one.
func (a *Automaton) collect(set []Arrival) []Arrival {
	for i, at := range set {
		set[i].Height = a.heights[at.State]
		a.heights[at.State] = absent
	}
	return set
}
