package knuthbendix

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// A Race completes one presentation under several orders by turns, since completion may end under one
// order and go on for ever under another. The first is a shortlex order, under which it ends for every
// finite monoid, and gets most of the steps.
type Race struct {
	given    []Equation
	entrants []*entrant
}

type entrant struct {
	order Order
	*Completion
	spent int
}

const (
	// headStart is what the first order gets before any other is tried: a few milliseconds.
	headStart = 200_000
	// othersShare is how many times the steps of all other orders together the first one gets.
	othersShare = 3
	// mostPermuted is the largest alphabet whose every ranking is tried.
	mostPermuted = 4
)

// NewRace prepares to complete the equations. Letters are ranked by their numbers at first.
func NewRace(letters int, given []Equation) *Race {
	r := &Race{given: given}
	for _, ranking := range rankings(letters, given) {
		for _, order := range []Order{{ranking, false, false}, {ranking, true, true}, {ranking, true, false}} {
			r.entrants = append(r.entrants, &entrant{order: order})
		}
	}
	return r
}

// rankings starts with the letters in order, or in the opposite one if fewer rules must then be turned round.
func rankings(letters int, given []Equation) [][]Letter {
	rising := make([]Letter, letters)
	for i := range rising {
		rising[i] = Letter(i)
	}
	all := [][]Letter{rising, seq.Reversed(rising)}
	balance := 0
	for _, e := range given {
		if len(e.Left) == len(e.Right) {
			balance += slices.Compare(e.Left, e.Right)
		}
	}
	if balance < 0 {
		slices.Reverse(all)
	}
	add := func(ranking []Letter) {
		if !slices.ContainsFunc(all, func(known []Letter) bool { return slices.Equal(known, ranking) }) {
			all = append(all, ranking)
		}
	}
	// A letter that the given rules remove should rank high, and one that they bring in low.
	gain := make([]int, letters)
	for _, e := range given {
		for _, a := range e.Left {
			gain[a]--
		}
		for _, a := range e.Right {
			gain[a]++
		}
	}
	add(slices.SortedStableFunc(slices.Values(rising), func(a, c Letter) int { return gain[c] - gain[a] }))
	if letters <= mostPermuted {
		for _, ranking := range permutations(rising) {
			add(ranking)
		}
	}
	return all
}

func permutations(letters []Letter) [][]Letter {
	if len(letters) == 0 {
		return [][]Letter{nil}
	}
	var all [][]Letter
	for i := range letters {
		for _, rest := range permutations(slices.Concat(letters[:i], letters[i+1:])) {
			all = append(all, slices.Concat(letters[i:i+1], rest))
		}
	}
	return all
}

// Run goes on for about so many steps, and returns the first completion that finishes or is enough, or
// nil. It leaves b a part of its steps. It may be called again.
func (r *Race) Run(b *budget.Budget, steps int, enough func(*budget.Budget, *Rules) bool) *Completion {
	end := b.Spent() + min(steps, b.Left()/4*3)
	for b.Spent() < end {
		e, before := r.next(b), b.Spent()
		// One reduction can take exponentially long under a path order, so a turn has a limit.
		turn, done := min(end-before+steps/4, b.Left()/2), false
		if e != r.entrants[0] {
			turn = min(turn, headStart+e.spent)
		}
		stopped := b.Try(turn, func(b *budget.Budget) {
			if e.Completion == nil {
				e.Completion = newCompletion(b, r.given, e.order)
			}
			e.advance(b)
			done = e.Finished || enough != nil && enough(b, &e.Rules)
		})
		e.spent += b.Spent() - before
		if stopped != nil {
			e.Completion = nil // it was left halfway, so it starts again, with longer turns
		} else if done {
			return e.Completion
		}
	}
	return nil
}

// next returns the entrant that is furthest behind its share.
func (r *Race) next(b *budget.Budget) *entrant {
	b.Spend(len(r.entrants))
	first, others := r.entrants[0], r.entrants[1:]
	total := 0
	for _, e := range others {
		total += e.spent
	}
	if first.spent <= headStart+othersShare*total {
		return first
	}
	return slices.MinFunc(others, func(e, f *entrant) int { return e.spent - f.spent })
}

// Orders returns how many orders have been tried.
func (r *Race) Orders() (tried int) {
	for _, e := range r.entrants {
		if e.spent > 0 {
			tried++
		}
	}
	return tried
}

// First returns the completion under the first order as far as it has come, or nil.
func (r *Race) First() *Completion { return r.entrants[0].Completion }
