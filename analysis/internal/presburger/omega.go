package presburger

import (
	"maps"
	"slices"
)

// A side is the lower or the upper bounds of a variable: the inequalities in which its coefficient
// is positive, or negative.
type side struct {
	indexes []int
	largest integer // of the absolute coefficients
}

// The bounds of a variable, among some inequalities.
type bounds struct {
	v     Var
	sides [2]side // lower, upper
}

// exact reports whether Fourier–Motzkin elimination is exact on the integers too.
func (b bounds) exact() bool {
	return b.sides[0].largest.compare(one) <= 0 || b.sides[1].largest.compare(one) <= 0
}

// pairs counts the inequalities that the elimination makes.
func (b bounds) pairs() int { return len(b.sides[0].indexes) * len(b.sides[1].indexes) }

// easiest returns the bounds of the variable that is cheapest to eliminate, among those that may be.
func (s *Solver) easiest(terms []Term, may func(Var) bool) (best bounds, found bool) {
	all := map[Var]*bounds{}
	for i, t := range terms {
		s.budget.Spend(3 * t.steps())
		for _, m := range t.monomials {
			if !may(m.v) {
				continue
			}
			if all[m.v] == nil {
				all[m.v] = &bounds{v: m.v}
			}
			own := &all[m.v].sides[(1-m.c.sign())/2]
			own.indexes = append(own.indexes, i)
			if m.c.abs().compare(own.largest) > 0 {
				own.largest = m.c.abs()
			}
		}
	}
	for _, v := range slices.Sorted(maps.Keys(all)) {
		if !found || all[v].easierThan(best) {
			best, found = *all[v], true
		}
	}
	return best, found
}

func (b bounds) easierThan(other bounds) bool {
	switch {
	case b.exact() != other.exact():
		return b.exact()
	case b.exact():
		return b.pairs() < other.pairs()
	}
	return b.sides[b.gentler()].largest.compare(other.sides[other.gentler()].largest) < 0
}

// gentler returns the side with the smaller coefficients.
func (b bounds) gentler() int {
	if b.sides[1].largest.compare(b.sides[0].largest) < 0 {
		return 1
	}
	return 0
}

// shadow eliminates v from two opposite bounds. The real shadow says that a rational number lies
// between them. The dark shadow leaves a gap so wide that an integer must.
func (s *Solver) shadow(v Var, t, u Term, dark bool) Term {
	a, b := t.coefficient(v).abs(), u.coefficient(v).abs()
	between := s.combine(b, t, a, u)
	if dark {
		return between.shifted(a.minus(one).times(b.minus(one)).neg())
	}
	return between
}

// omega decides tightened inequalities by eliminating one variable.
func (s *Solver) omega(inequalities []constraint) (Model, cause, result) {
	var everything cause
	terms := make([]Term, len(inequalities))
	for i, c := range inequalities {
		terms[i], everything = c.term, everything|c.cause
	}
	b, _ := s.easiest(terms, func(Var) bool { return true })
	model, conflict, ok := s.solveConjunction(s.shadows(inequalities, b, true))
	if ok {
		model.values[b.v] = valueWithin(b, terms, model)
		return model, 0, feasible
	}
	if !b.exact() {
		_, conflict, ok = s.solveConjunction(s.shadows(inequalities, b, false))
	}
	if !ok {
		return Model{}, conflict, infeasible
	}
	for _, near := range splinters(inequalities, b) {
		for k := zero; k.compare(near.last) <= 0; k = k.plus(one) {
			plane := constraint{term: near.term.shifted(k.neg()), equality: true}
			if model, _, ok := s.solveConjunction(append(slices.Clip(inequalities), plane)); ok {
				return model, 0, feasible
			}
		}
	}
	return Model{}, everything, infeasible
}

// shadows replaces the bounds of a variable by the shadows of all their pairs.
func (s *Solver) shadows(inequalities []constraint, b bounds, dark bool) []constraint {
	rest := slices.DeleteFunc(slices.Clone(inequalities), func(c constraint) bool {
		return c.term.coefficient(b.v) != zero
	})
	for _, i := range b.sides[0].indexes {
		for _, j := range b.sides[1].indexes {
			s.budget.Spend(16)
			lower, upper := inequalities[i], inequalities[j]
			between := s.shadow(b.v, lower.term, upper.term, dark)
			rest = append(rest, constraint{term: between, cause: lower.cause | upper.cause})
		}
	}
	return rest
}

// valueWithin returns the value nearest 0 that the bounds allow, given a model of their dark shadow.
func valueWithin(b bounds, terms []Term, model Model) integer {
	model.values[b.v] = zero
	for _, i := range slices.Concat(b.sides[0].indexes, b.sides[1].indexes) {
		c, value := terms[i].coefficient(b.v), model.value(terms[i])
		if value.sign() < 0 {
			distance := value.div(c.abs()).neg()
			model.values[b.v] = model.values[b.v].plus(distance.times(fromInt(c.sign())))
		}
	}
	return model.values[b.v]
}

// A splinter stands for the cases that its term is 0, 1, … or last.
type splinter struct {
	term Term
	last integer
}

// splinters returns cases that cover every model outside the dark shadow. Such a model lies close to
// one of the bounds on either side. A narrow band between two inequalities may take fewer cases.
func splinters(inequalities []constraint, b bounds) []splinter {
	var cases []splinter
	count, opposite := zero, b.sides[1-b.gentler()].largest
	for _, i := range b.sides[b.gentler()].indexes {
		a := inequalities[i].term.coefficient(b.v).abs()
		last := a.times(opposite).minus(a).minus(opposite).div(opposite)
		cases = append(cases, splinter{inequalities[i].term, last})
		count = count.plus(last).plus(one)
	}
	for i := 1; i < len(inequalities); i++ {
		width, isBand := bandWidth(inequalities[i-1], inequalities[i])
		if isBand && width.compare(count) < 0 {
			cases, count = []splinter{{inequalities[i].term, width}}, width.plus(one)
		}
	}
	return cases
}
