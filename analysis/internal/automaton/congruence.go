package automaton

import (
	"slices"

	"regalia/analysis/internal/budget"
)

// A congruence holds the obligations of a comparison as Horn clauses. A clause says: a set of states
// that contains the obligation's subset accepts no more words once the obligation's states are added.
// What a subset implies is found by unit propagation, in which each clause watches one state of its
// subset that has not been derived yet.
//
// Propagation can cost more than the exploration that it saves, so its work is limited by a credit.
// The credit grows with each obligation, and is refunded when propagation removes a state. Once it
// runs out, obligations are kept whole, which is slower but still correct.
type congruence struct {
	budget  *budget.Budget
	clauses []clause
	atoms   []atom // the state p of side s is the atom 2p+s
	stamp   int32
	queue   []int32
	credit  int
}

type clause struct {
	side           int32 // of its states
	next           int32 // the next clause to watch the same atom, plus one
	states, subset []State
}

type atom struct {
	stamp   int32 // of the latest propagation that derived it
	watcher int32 // the first clause to watch it, plus one
}

const (
	// firstCredit is counted in atoms visited. It is enough for a small comparison to prune fully.
	firstCredit = 1 << 21
	// creditPerState keeps the time of unsuccessful propagation in proportion to the exploration.
	creditPerState = 16
	// mostRefunded caps each refund, so that successful propagation takes linear time too.
	mostRefunded = 1 << 15
)

func newCongruence(b *budget.Budget) congruence {
	return congruence{budget: b, credit: firstCredit}
}

// add returns the states of a side that a subset of the other side is not yet known to imply, and
// records that it implies them. It keeps both slices.
func (x *congruence) add(side int, states, subset []State) []State {
	if len(subset) == 0 {
		return states
	}
	own := int32(side)
	x.budget.Spend(20 + len(states) + len(subset)/2)
	x.atoms = extendTo(x.atoms, 2*max(slices.Max(states), slices.Max(subset))+1)
	x.credit += creditPerState * (len(states) + len(subset))
	effort := x.propagate(1-own, subset)
	x.budget.Spend(effort / 3)
	x.credit -= effort

	count := len(states)
	states = slices.DeleteFunc(states, func(p State) bool { return x.atoms[2*p+own].stamp == x.stamp })
	if len(states) < count {
		x.credit += min(effort, mostRefunded)
	}
	if len(states) > 0 {
		x.clauses = append(grow(x.clauses, 1), clause{side: own, states: states, subset: subset})
		x.watch(int32(len(x.clauses)), 2*slices.Max(subset)+1-own)
	}
	return states
}

func (x *congruence) watch(number, atom int32) {
	x.clauses[number-1].next, x.atoms[atom].watcher = x.atoms[atom].watcher, number
}

// propagate stamps the atoms that a subset implies, while credit lasts, and returns the effort.
func (x *congruence) propagate(side int32, subset []State) (effort int) {
	x.stamp++
	x.queue = x.queue[:0]
	x.derive(side, subset)
	for i := 0; i < len(x.queue); i++ {
		for link := &x.atoms[x.queue[i]].watcher; *link != 0 && effort < x.credit; {
			number := *link
			c := &x.clauses[number-1]
			lacking := len(c.subset) - 1
			for lacking >= 0 && x.atoms[2*c.subset[lacking]+1-c.side].stamp == x.stamp {
				lacking--
			}
			effort += 4 + len(c.subset) - lacking
			// If a state of the subset is still missing, the clause moves to that state's watch list.
			// Otherwise it fires, and stays on this list.
			if lacking >= 0 {
				*link = c.next
				x.watch(number, 2*c.subset[lacking]+1-c.side)
				continue
			}
			effort += len(c.states)
			x.derive(c.side, c.states)
			link = &c.next
		}
	}
	return effort
}

func (x *congruence) derive(side int32, states []State) {
	for _, p := range states {
		if a := &x.atoms[2*p+side]; a.stamp != x.stamp {
			a.stamp = x.stamp
			x.queue = append(x.queue, 2*p+side)
		}
	}
}
