package knuthbendix

import (
	"cmp"
	"slices"
)

// An Order is total, well-founded and kept by any context, so rules that go down in it terminate.
type Order struct {
	// Ranking lists all letters, least first.
	Ranking []Letter
	// Recursive chooses the recursive path order, in which a letter outweighs any number of lesser
	// ones that follow it, rather than the shortlex order.
	Recursive bool
	// FromRight reads both words backwards.
	FromRight bool
}

// ranks returns the place of each letter in the ranking.
func (o Order) ranks() []int {
	ranks := make([]int, len(o.Ranking))
	for i, a := range o.Ranking {
		ranks[a] = i
	}
	return ranks
}

// greater reports whether u > v.
func (o Order) greater(ranks []int, u, v Word) bool {
	if o.FromRight {
		u, v = mirror(u), mirror(v)
	}
	compare := func(a, c Letter) int { return cmp.Compare(ranks[a], ranks[c]) }
	if !o.Recursive {
		return cmp.Or(cmp.Compare(len(u), len(v)), slices.CompareFunc(u, v, compare)) > 0
	}
	// au > cv means u > v if a = c, au > v if a > c, and u ≥ cv if a < c.
	orEqual := false
	for len(u) > 0 && len(v) > 0 {
		switch compare(u[0], v[0]) {
		case 0:
			u, v = u[1:], v[1:]
		case 1:
			v, orEqual = v[1:], false
		default:
			u, orEqual = u[1:], true
		}
	}
	return len(v) == 0 && (len(u) > 0 || orEqual)
}
