package presburger

import (
	"slices"

	"regalia/internal/seq"
)

// A cause is the set of case splits that a constraint depends on, with one bit for each depth of
// the search. The last bit stands for all greater depths too.
type cause uint64

const lastDepth = 63

// A branch is one case of the search: what is asserted, and what is still to be checked.
type branch struct {
	constraints []constraint
	pending     []goal
}

// A goal is a formula that needs a case split.
type goal struct {
	f     *Formula
	cause cause
}

// solve is [Solver.Solve] for a prepared formula.
func (s *Solver) solve(f *Formula) (Model, bool) {
	var root branch
	s.assert(&root, f, 0)
	model, _, ok := s.search(root, 0)
	return model, ok
}

func (s *Solver) assert(br *branch, f *Formula, why cause) {
	s.budget.Spend(12)
	switch {
	case f.op == opAnd:
		for _, sub := range f.subs {
			s.assert(br, sub, why)
		}
	case f.op == opConnected:
		s.assert(br, f.subs[0], why)
		br.pending = append(br.pending, goal{f, why})
	case f.op == opOr, f.atom.Relation == NotDivisible:
		br.pending = append(br.pending, goal{f, why})
	case f.atom.Relation == Divisible:
		remainder, residue := s.remainder(f.atom)
		br.constraints = append(br.constraints, constraint{remainder.shifted(residue.neg()), true, why})
	default:
		br.constraints = append(br.constraints, constraint{f.atom.Term, f.atom.Relation == Zero, why})
	}
}

// remainder reads a congruence as a test of whether a remainder equals a residue. Congruences that
// differ only in their constants share the quotient, so they become bounds on one term.
func (s *Solver) remainder(a Atom) (remainder Term, residue integer) {
	s.budget.Spend(nodeSteps + 3*a.Term.steps())
	key := a.modulus().String() + a.Term.key()
	quotient, known := s.quotients[key]
	if !known {
		if s.quotients == nil {
			s.quotients = map[string]Var{}
		}
		quotient = s.Var()
		s.quotients[key] = quotient
	}
	return combine(one, a.Term.linear(), a.modulus().neg(), quotient.Term()), a.Term.offset.neg().mod(a.modulus())
}

// search solves the constraints alone, and splits only a goal that their model violates. If there is
// no model, it returns the splits that are to blame.
func (s *Solver) search(br branch, depth int) (Model, cause, bool) {
	model, conflict, ok := s.solveConjunction(br.constraints)
	if !ok {
		return Model{}, conflict, false
	}
	violated := -1
	for i, g := range br.pending {
		narrower := violated < 0 || len(g.f.subs) < len(br.pending[violated].f.subs)
		if narrower && !s.holds(g.f, model) {
			violated = i
		}
	}
	if violated < 0 {
		return model, 0, true
	}

	g := br.pending[violated]
	if g.f.op != opConnected { // which one split need not settle
		br.pending = slices.Concat(br.pending[:violated], br.pending[violated+1:])
	}
	split := cause(1) << min(depth, lastDepth)
	conflict = g.cause
	for _, alternative := range s.alternatives(g.f, model) {
		s.budget.Spend(12*len(br.constraints) + 4*len(br.pending))
		child := branch{slices.Clip(br.constraints), slices.Clip(br.pending)}
		s.assert(&child, alternative, split)
		found, why, ok := s.search(child, depth+1)
		if ok || why&split == 0 {
			// A failure that owes nothing to this split would recur in its other cases.
			return found, why, ok
		}
		if depth <= lastDepth {
			why &^= split
		}
		conflict |= why
		// Asserting the opposite keeps the later cases from overlapping this one.
		relation := alternative.atom.Relation
		if alternative.op == opAtom && (relation == NonNegative || relation == NotDivisible) {
			s.assert(&br, Not(alternative), why)
		}
	}
	return Model{}, conflict, false
}

// alternatives returns the cases of a goal that a model violates.
func (s *Solver) alternatives(f *Formula, model Model) []*Formula {
	switch f.op {
	case opOr:
		return f.subs
	case opConnected:
		return s.connectingCases(f.rules, model)
	}
	remainder, residue := s.remainder(f.atom)
	return []*Formula{
		And(nonNegative(remainder), Less(remainder, Term{offset: residue})),
		And(Less(Term{offset: residue}, remainder), Less(remainder, Term{offset: f.atom.modulus()})),
	}
}

// holds evaluates a prepared formula.
func (s *Solver) holds(f *Formula, model Model) bool {
	s.budget.Spend(f.atom.Term.steps() / 2)
	holds := func(sub *Formula) bool { return s.holds(sub, model) }
	switch f.op {
	case opAtom:
		return f.atom.holds(model)
	case opOr:
		return slices.ContainsFunc(f.subs, holds)
	}
	return seq.All(f.subs, holds) && (f.op == opAnd || s.strayHead(f.rules, model) < 0)
}

// implicant appends atoms that hold in a model of a prepared formula, and together imply the formula.
func (s *Solver) implicant(atoms []Atom, f *Formula, model Model) []Atom {
	s.budget.Spend(12)
	switch f.op {
	case opAtom:
		return append(atoms, f.atom)
	case opOr:
		i := slices.IndexFunc(f.subs, func(sub *Formula) bool { return s.holds(sub, model) })
		return s.implicant(atoms, f.subs[i], model)
	case opConnected:
		atoms = s.implicant(atoms, s.connectedLike(f.rules, model), model)
	}
	for _, sub := range f.subs {
		atoms = s.implicant(atoms, sub, model)
	}
	return atoms
}
