package presburger

import (
	"cmp"
	"slices"
)

// A constraint says that its term is zero, or that it is not negative.
type constraint struct {
	term     Term
	equality bool
	cause    cause
}

// combine returns a·t + b·u, and pays for it.
func (s *Solver) combine(a integer, t Term, b integer, u Term) Term {
	s.budget.Spend(t.steps() + u.steps() + a.extraSteps()*len(t.monomials) + b.extraSteps()*len(u.monomials))
	return combine(a, t, b, u)
}

// A shift replaces the variable v by v + by.
type shift struct {
	v  Var
	by Term
}

func (s *Solver) apply(x shift, t Term) (result Term, changed bool) {
	s.budget.Spend(2)
	c := t.coefficient(x.v)
	if c == zero {
		return t, false
	}
	return s.combine(one, t, c, x.by), true
}

// solveConjunction returns a model of some constraints, or else what their conflict depends on.
func (s *Solver) solveConjunction(given []constraint) (Model, cause, bool) {
	s.budget.Spend(30 + 6*len(given))
	constraints := slices.Clone(given)
	var shifts []shift
	for {
		for i := slices.IndexFunc(constraints, isEquality); i >= 0; i = slices.IndexFunc(constraints, isEquality) {
			e := constraints[i]
			f := Atom{Relation: Zero, Term: e.term}.Formula()
			switch f {
			case False:
				return Model{}, e.cause, false
			case True:
				constraints = slices.Delete(constraints, i, i+1)
				continue
			}
			constraints[i].term = f.atom.Term
			shifts = append(shifts, s.reduceEquality(constraints, constraints[i]))
		}
		var conflict cause
		var ok bool
		constraints, conflict, ok = s.tighten(constraints)
		if !ok {
			return Model{}, conflict, false
		}
		if !slices.ContainsFunc(constraints, isEquality) {
			break
		}
	}

	model, conflict, result := s.branchAndBound(constraints)
	if result == unknown {
		model, conflict, result = s.omega(constraints)
	}
	if result == infeasible {
		return Model{}, conflict, false
	}
	for _, x := range slices.Backward(shifts) {
		s.budget.Spend(x.by.steps())
		model.values[x.v] = model.values[x.v].plus(model.value(x.by))
	}
	return model, 0, true
}

func isEquality(c constraint) bool { return c.equality }

// reduceEquality changes a variable in all constraints, so that the equality e among them gets
// closer to being solved.
func (s *Solver) reduceEquality(constraints []constraint, e constraint) shift {
	pivot := smallestMonomial(e.term.monomials)
	// With a coefficient of ±1, this solves e for the variable, which then occurs nowhere.
	x, why := shift{pivot.v, e.term.scaled(pivot.c.neg())}, e.cause
	if pivot.c.abs() != one {
		// This is a step of Euclid's algorithm. It only renames the integer points, so it depends on nothing.
		x, why = euclid(pivot, e.term), 0
	}
	for i, c := range constraints {
		if term, changed := s.apply(x, c.term); changed {
			constraints[i] = constraint{term, c.equality, c.cause | why}
		}
	}
	return x
}

// smallestMonomial returns the last of those with the least absolute coefficient.
func smallestMonomial(monomials []monomial) monomial {
	smallest := monomials[0]
	for _, m := range monomials[1:] {
		if m.c.abs().compare(smallest.c.abs()) <= 0 {
			smallest = m
		}
	}
	return smallest
}

// euclid returns the shift that leaves each other coefficient of t at most half the pivot's.
func euclid(pivot monomial, t Term) shift {
	by := t.without(pivot.v).mapped(func(c integer) integer { return c.nearestQuotient(pivot.c).neg() })
	return shift{pivot.v, by}
}

// compareDirections orders terms by their coefficients, such that t and −t are equal.
func compareDirections(t, u Term) int {
	opposite := t.monomials[0].c.sign() != u.monomials[0].c.sign()
	return slices.CompareFunc(t.monomials, u.monomials, func(x, y monomial) int {
		if opposite {
			y.c = y.c.neg()
		}
		return cmp.Or(cmp.Compare(x.v, y.v), x.c.compare(y.c)*t.monomials[0].c.sign())
	})
}

// tighten puts inequalities into their lowest terms, and keeps only the strongest in each direction.
// Two opposite ones end up side by side, or become an equality. It reports false on a conflict.
func (s *Solver) tighten(inequalities []constraint) ([]constraint, cause, bool) {
	open := inequalities[:0]
	for _, c := range inequalities {
		s.budget.Spend(2 * c.term.steps())
		if len(c.term.monomials) > 0 {
			c.term = c.term.divided(c.term.content(zero))
			open = append(open, c)
		} else if c.term.offset.sign() < 0 {
			return nil, c.cause, false
		}
	}
	slices.SortFunc(open, func(c, d constraint) int {
		s.budget.Spend(4)
		bySide := cmp.Compare(d.term.monomials[0].c.sign(), c.term.monomials[0].c.sign())
		byStrength := c.term.offset.compare(d.term.offset)
		return cmp.Or(compareDirections(c.term, d.term), bySide, byStrength, cmp.Compare(c.cause, d.cause))
	})
	open = slices.CompactFunc(open, func(c, d constraint) bool {
		return c.term.monomials[0].c.sign() == d.term.monomials[0].c.sign() && compareDirections(c.term, d.term) == 0
	})
	kept := open[:0]
	for _, c := range open {
		if len(kept) > 0 {
			last := &kept[len(kept)-1]
			width, opposite := bandWidth(*last, c)
			if opposite && width.sign() < 0 {
				return nil, last.cause | c.cause, false
			}
			if opposite && width == zero {
				*last = constraint{last.term, true, last.cause | c.cause}
				continue
			}
		}
		kept = append(kept, c)
	}
	return kept, 0, true
}

// bandWidth returns the greatest value that d allows the term of c, if they are opposite inequalities.
func bandWidth(c, d constraint) (width integer, opposite bool) {
	return c.term.offset.plus(d.term.offset), compareDirections(c.term, d.term) == 0
}
