package termination

import "github.com/go-air/gini/z"

// A unary is a natural number in a formula. Its literal i says that it is more than i. For small numbers
// this lets the solver deduce far more than binary digits do.
type unary []z.Lit

func (x unary) atLeast(n int) z.Lit {
	switch {
	case n <= 0:
		return yes
	case n > len(x):
		return no
	}
	return x[n-1]
}

// least returns how much x is in any model, as far as its constants tell.
func (x unary) least() int {
	n := 0
	for n < len(x) && x[n] == yes {
		n++
	}
	return n
}

// number returns a new number within the given bounds.
func (f *formula) number(least, most int) unary {
	x := make(unary, most)
	for i := range x {
		if i < least {
			x[i] = yes
			continue
		}
		x[i] = f.variable()
		f.add(x[i].Not(), x.atLeast(i))
	}
	return x
}

func (f *formula) value(x unary) int {
	n := 0
	for n < len(x) && f.holds(x[n]) {
		n++
	}
	return n
}

// An operation on natural numbers never falls when an operand grows.
type operation func(x, y int) int

// A side is the left or the right one of an inequality "left ≥ right". On the left a number may stand for
// less than its true value, and on the right for more. So each needs only half of the clauses that would
// make it exact.
type side int

const (
	leftSide side = iota
	rightSide
)

// result returns a new number for op(x, y), of at most the limit.
func (f *formula) result(s side, op operation, x, y unary, limit int) unary {
	r := f.number(op(x.least(), y.least()), min(op(len(x), len(y)), limit))
	if s == leftSide {
		f.atMost(r, op, x, y)
	} else {
		f.noLessThan(r, op, x, y)
	}
	return r
}

// atMost says that r ≤ op(x, y): if x ≤ i and y ≤ j, then r ≤ op(i, j).
func (f *formula) atMost(r unary, op operation, x, y unary) {
	for i := range len(x) + 1 {
		for j := range len(y) + 1 {
			value := op(i, j)
			implied := i < len(x) && op(i+1, j) == value || j < len(y) && op(i, j+1) == value
			if !implied {
				f.add(x.atLeast(i+1), y.atLeast(j+1), r.atLeast(value+1).Not())
			}
		}
	}
}

// noLessThan says that r ≥ op(x, y): if x ≥ i and y ≥ j, then r ≥ op(i, j). That rules out the operands
// whose result r cannot hold.
func (f *formula) noLessThan(r unary, op operation, x, y unary) {
	capped := func(i, j int) int { return min(op(i, j), len(r)+1) }
	for i := range len(x) + 1 {
		for j := range len(y) + 1 {
			value := capped(i, j)
			implied := i > 0 && capped(i-1, j) == value || j > 0 && capped(i, j-1) == value
			if !implied {
				f.add(x.atLeast(i).Not(), y.atLeast(j).Not(), r.atLeast(value))
			}
		}
	}
}

// exceeds says that x ≥ y + margin if the condition holds and y is at least from.
func (f *formula) exceeds(condition z.Lit, x, y unary, margin, from int) {
	for n := from; n <= len(y); n++ {
		f.add(condition.Not(), y.atLeast(n).Not(), x.atLeast(n+margin))
	}
}
