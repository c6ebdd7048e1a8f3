package automaton

import (
	"math/bits"
	"slices"

	"regalia/analysis/internal/budget"
)

// A simulation says which states can copy every move of another, and so accept all that it does.
// A set of states then accepts the same without those that another member simulates.
type simulation struct {
	width int      // of a row, in machine words
	above []uint64 // row p has a bit for each other state that simulates p
	set   []uint64 // scratch; all zero between calls
}

func (s *simulation) row(p State) []uint64 { return s.above[int(p)*s.width:][:s.width] }

// below reports whether q simulates p.
func (s *simulation) below(p, q State) bool { return s.row(p)[q/64]>>(q%64)&1 != 0 }

// simulationSteps estimates what [reduce] costs.
func simulationSteps(a *NFA) int {
	const least = 20_000 // so that a small construction is left alone
	return least + budget.Mul(a.States(), a.States()/16+len(a.edges)/4)
}

// reduce returns an automaton for the same language in which no two states simulate each other, and its
// simulation. The simulation is nil if no state simulates another.
func reduce(b *budget.Budget, a *NFA) (*NFA, *simulation) {
	if a.HasEpsilon() {
		a = Trim(b, RemoveEpsilon(b, a))
	}
	s := largestSimulation(b, a)
	// Of the states that simulate each other, only the first is kept.
	kept := make([]State, a.States())
	for p := range a.states() {
		kept[p] = p
		eachBit(s.row(p), func(q State) {
			if q < kept[p] && s.below(q, p) {
				kept[p] = q
			}
		})
	}
	for p := range a.states() {
		s.row(p)[p/64] &^= 1 << (p % 64)
	}
	leaders := func(states []State) []State {
		for i, p := range states {
			states[i] = kept[p]
		}
		slices.Sort(states)
		return s.maximal(b, slices.Compact(states))
	}
	r := a.blank()
	r.initial = leaders(slices.Clone(a.initial))
	var row []Edge
	var targets []State
	for p := range a.states() {
		row = row[:0]
		for rest := a.row(p); len(rest) > 0 && kept[p] == p; {
			label := rest[0].Label
			for targets = targets[:0]; len(rest) > 0 && rest[0].Label == label; rest = rest[1:] {
				targets = append(targets, rest[0].To)
			}
			for _, q := range leaders(targets) {
				row = append(row, Edge{label, q})
			}
		}
		r.appendState(b, a.final[p] && kept[p] == p, row)
	}
	if !s.relates(r.reachable()) {
		return r, nil
	}
	return r, s
}

// relates reports whether one of the chosen states simulates another.
func (s *simulation) relates(chosen []bool) (found bool) {
	for p := 0; p < len(chosen) && !found; p++ {
		if chosen[p] {
			eachBit(s.row(State(p)), func(q State) { found = found || chosen[q] })
		}
	}
	return found
}

func eachBit(row []uint64, f func(State)) {
	for i, x := range row {
		for ; x != 0; x &= x - 1 {
			f(State(64*i + bits.TrailingZeros64(x)))
		}
	}
}

// largestSimulation starts from all pairs that being final allows, and removes pairs until none fails. If p
// goes to t on a letter, only the states that the letter takes to one above t can be above p. So whenever the
// row of t shrinks, those of its predecessors are looked at again. The automaton is trim, without ε-edges.
func largestSimulation(b *budget.Budget, a *NFA) *simulation {
	n := a.States()
	s := &simulation{width: (n + 63) / 64}
	b.Spend(budget.Mul(n+len(a.alphabet), 2*s.width) + budget.Mul(n, n)/16)
	s.above, s.set = make([]uint64, n*s.width), make([]uint64, s.width)
	all, finals := make([]uint64, s.width), make([]uint64, s.width)
	for p := range a.states() {
		all[p/64] |= 1 << (p % 64)
		if a.final[p] {
			finals[p/64] |= 1 << (p % 64)
		}
	}
	// Rows shrink backwards along the edges, so the work list starts with the states farthest from the start.
	back := a.transposed(b)
	queue, waiting := a.breadthFirst()
	slices.Reverse(queue)
	for p := range a.states() {
		copy(s.row(p), all)
		if a.final[p] {
			copy(s.row(p), finals)
		}
	}

	able := &simulation{width: s.width, above: make([]uint64, len(a.alphabet)*s.width)} // a row for each label
	wanted := make([]int, len(a.alphabet))                                              // the latest turn to need it
	for turn := 1; len(queue) > 0; turn++ {
		t := queue[0]
		queue, waiting[t] = queue[1:], false
		for _, e := range back.row(t) {
			if wanted[e.Label] != turn {
				wanted[e.Label] = turn
				clear(able.row(e.Label))
			}
		}
		work := s.width * (1 + len(back.row(t)))
		eachBit(s.row(t), func(u State) {
			work += 2 + len(back.row(u))
			for _, e := range back.row(u) {
				if wanted[e.Label] == turn {
					able.row(e.Label)[e.To/64] |= 1 << (e.To % 64)
				}
			}
		})
		b.Spend(4 + work/4)
		for _, e := range back.row(t) {
			if intersect(s.row(e.To), able.row(e.Label)) && !waiting[e.To] {
				queue, waiting[e.To] = append(queue, e.To), true
			}
		}
	}
	return s
}

// intersect keeps only the bits of x that y has too, and reports whether any were lost.
func intersect(x, y []uint64) bool {
	var lost uint64
	for i := range x {
		lost |= x[i] &^ y[i]
		x[i] &= y[i]
	}
	return lost != 0
}

// maximal removes the states that another of the set simulates, in place. No two simulate each other.
func (s *simulation) maximal(b *budget.Budget, states []State) []State {
	if len(states) < 2 {
		return states
	}
	low, high := slices.Min(states)/64, slices.Max(states)/64+1
	for _, p := range states {
		s.set[p/64] |= 1 << (p % 64)
	}
	set := s.set[low:high]
	b.Spend(len(states) * (4 + len(set)) / 8)
	states = slices.DeleteFunc(states, func(p State) bool {
		for i, x := range s.row(p)[low:high] {
			if x&set[i] != 0 {
				return true
			}
		}
		return false
	})
	clear(set)
	return states
}
