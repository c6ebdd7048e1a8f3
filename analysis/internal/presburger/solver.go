// Package presburger decides linear arithmetic on the integers, with congruences and quantifiers,
// and writes the Parikh image of an automaton or a grammar as a formula.
//
// Every answer is exact: numbers have any size, and no method gives up. Satisfiability is NP-hard
// and each alternation of quantifiers costs more, so all work spends from the budget.
//
// A conjunction is solved by the simplex method with branch and bound, and where that does not end
// soon, by the Omega test (Pugh, "The Omega test: a fast and practical integer programming algorithm
// for dependence analysis"). Disjunctions are split only when a model violates them. Quantifiers
// are eliminated one model at a time.
package presburger

import (
	"maps"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// A Solver makes variables and answers questions about formulas over them. It belongs to the
// goroutine of its budget.
type Solver struct {
	budget     *budget.Budget
	vars       Var
	prepared   map[signed]*Formula
	eliminated map[*Formula]*Formula
	quotients  map[string]Var // of a term by a modulus
	// branchLimit is how many nodes of branch and bound come before the Omega test takes over.
	branchLimit int
}

// New returns a solver that spends from b.
func New(b *budget.Budget) *Solver { return &Solver{budget: b, branchLimit: 48} }

// Budget returns the budget that s spends from.
func (s *Solver) Budget() *budget.Budget { return s.budget }

// Var returns a fresh variable, which ranges over all integers.
func (s *Solver) Var() Var {
	s.budget.Spend(1)
	s.vars++
	return s.vars - 1
}

// Vars returns n fresh variables.
func (s *Solver) Vars(n int) []Var {
	vars := make([]Var, n)
	for i := range vars {
		vars[i] = s.Var()
	}
	return vars
}

// Exists says that f holds for some values of the variables.
func (s *Solver) Exists(vars []Var, f *Formula) *Formula {
	if len(vars) == 0 {
		return f
	}
	return s.Substitute(&Formula{op: opExists, subs: []*Formula{f}, bound: vars}, nil)
}

// nodeSteps is the cost of making one node of a formula, and of remembering it in a map.
const nodeSteps = 40

// Substitute replaces free variables by terms, all at once.
func (s *Solver) Substitute(f *Formula, values map[Var]Term) *Formula {
	x := substitution{s, map[Var]Term{}, map[*Formula]*Formula{}}
	maps.Copy(x.values, values)
	return x.formula(f)
}

type substitution struct {
	*Solver
	values map[Var]Term
	done   map[*Formula]*Formula
}

func (x substitution) term(t Term) Term {
	parts := []Term{{offset: t.offset}}
	for i, m := range t.monomials {
		part := Term{monomials: t.monomials[i : i+1]}
		if value, ok := x.values[m.v]; ok {
			part = value.scaled(m.c)
		}
		x.budget.Spend(3 * part.steps())
		parts = append(parts, part)
	}
	return Sum(parts...)
}

func (x substitution) formula(f *Formula) *Formula {
	if image, ok := x.done[f]; ok {
		return image
	}
	x.budget.Spend(nodeSteps + 2*len(f.subs))
	image := *f
	// Every copy of a quantifier gets variables of its own. So nothing is captured, and a solver may
	// simply drop an existential quantifier that is not negated.
	image.bound = x.Vars(len(f.bound))
	for i, v := range f.bound {
		x.values[v] = image.bound[i].Term()
	}
	image.subs = seq.Map(f.subs, x.formula)
	result := &image
	switch {
	case f.op == opAtom:
		image.atom.Term = x.term(f.atom.Term)
		result = image.atom.Formula()
	case f.op == opAnd, f.op == opOr, f.op == opNot:
		result = f.with(image.subs)
	case image.subs[0] == False, image.subs[0] == True && f.op == opExists:
		result = image.subs[0]
	case f.op == opConnected:
		image.rules = seq.Map(f.rules, func(r usedRule) usedRule { return usedRule{r.head, r.body, x.term(r.uses)} })
	}
	x.done[f] = result
	return result
}

// A signed formula is negated or not.
type signed struct {
	f       *Formula
	negated bool
}

// prepare returns a formula without negations and quantifiers, whose models are those of f, or of
// its negation, but for the values of variables that were bound.
func (s *Solver) prepare(f *Formula, negated bool) *Formula {
	switch {
	case f.op == opAtom && negated:
		s.budget.Spend(nodeSteps + 3*f.atom.Term.steps())
		return Not(f)
	case f.op == opAtom, f.op == opConnected && !negated:
		return f
	case f.op == opNot:
		return s.prepare(f.subs[0], !negated)
	case f.op == opExists && !negated:
		return s.prepare(f.subs[0], false)
	case f.op == opExists, f.op == opConnected:
		return s.prepare(s.Eliminate(f), true)
	}
	if known, ok := s.prepared[signed{f, negated}]; ok {
		return known
	}
	s.budget.Spend(nodeSteps + 4*len(f.subs))
	subs := seq.Map(f.subs, func(sub *Formula) *Formula { return s.prepare(sub, negated) })
	connective := Or
	if (f.op == opAnd) != negated {
		connective = And
	}
	if s.prepared == nil {
		s.prepared = map[signed]*Formula{}
	}
	result := connective(subs...)
	s.prepared[signed{f, negated}] = result
	return result
}

// Solve returns a model of f, and false if there is none. Its values tend to be small.
func (s *Solver) Solve(f *Formula) (Model, bool) { return s.solve(s.prepare(f, false)) }

func (s *Solver) satisfiable(subs ...*Formula) bool {
	_, ok := s.Solve(And(subs...))
	return ok
}

// Minimize returns a model of f in which the first term is least, then the second, and so on. It
// considers only the models in which no term is negative.
func (s *Solver) Minimize(f *Formula, terms ...Term) (Model, bool) {
	f = And(s.prepare(f, false), And(seq.Map(terms, nonNegative)...))
	best, ok := s.solve(f)
	if !ok {
		return Model{}, false
	}
	for _, t := range terms {
		best = s.bisect(f, t, zero, best)
		f = And(f, Equal(t, Term{offset: best.value(t)}))
	}
	return best, true
}

// bisect improves a model of a prepared formula until t is least. No model has t below least.
func (s *Solver) bisect(f *Formula, t Term, least integer, best Model) Model {
	// The first model is often the best already, which the first probe then shows.
	probe := best.value(t).minus(one)
	for probe.compare(least) >= 0 {
		if better, ok := s.solve(And(f, LessEq(t, Term{offset: probe}))); ok {
			best = better
		} else {
			least = probe.plus(one)
		}
		probe = least.plus(best.value(t)).minus(one).div(fromInt(2))
	}
	return best
}

// A Ray is the models Base + k·Step for all k ≥ 0.
type Ray struct{ Base, Step Model }

// Unbounded returns a ray of models of f along which t grows. If there is none, it returns false,
// and the ray's Base is a model in which t is greatest, or the zero Model if f has none.
func (s *Solver) Unbounded(f *Formula, t Term) (Ray, bool) {
	f = s.prepare(f, false)
	var best Model
	for higher := True; ; higher = Less(Term{offset: best.value(t)}, t) {
		base, ok := s.solve(And(f, higher))
		if !ok {
			return Ray{Base: best}, false
		}
		// A step stays within a conjunction of atoms if it satisfies them without their constants.
		atoms := s.implicant(nil, f, base)
		steps := conjunction(seq.Map(atoms, homogeneous))
		if step, ok := s.Minimize(And(steps, Less(Term{}, t.linear())), t.linear()); ok {
			return Ray{base, step}, true
		}
		// Going past the greatest t in this conjunction rules it out, and there are only finitely many.
		best = s.maximize(conjunction(atoms), t, base)
	}
}

func homogeneous(a Atom) Atom {
	a.Term = a.Term.linear()
	if a.Relation == NotDivisible {
		a.Relation = Divisible
	}
	return a
}

// maximize improves a model of a prepared formula, in which t is bounded, until t is greatest.
func (s *Solver) maximize(f *Formula, t Term, best Model) Model {
	for stride := one; ; stride = stride.plus(stride) {
		goal := best.value(t).plus(stride)
		better, ok := s.solve(And(f, LessEq(Term{offset: goal}, t)))
		if !ok {
			return s.bisect(f, t.scaled(minusOne), one.minus(goal), best)
		}
		best = better
	}
}
