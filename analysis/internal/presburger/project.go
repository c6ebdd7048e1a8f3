package presburger

import (
	"maps"
	"slices"

	"regalia/internal/seq"
)

// Eliminate returns an equivalent formula without quantifiers.
func (s *Solver) Eliminate(f *Formula) *Formula {
	if f.op == opAtom {
		return f
	}
	if known, ok := s.eliminated[f]; ok {
		return known
	}
	s.budget.Spend(nodeSteps + 2*len(f.subs))
	var result *Formula
	if f.op == opExists || f.op == opConnected {
		result = Or(seq.Map(s.Cases(f), conjunction)...)
	} else {
		result = f.with(seq.Map(f.subs, s.Eliminate))
	}
	if s.eliminated == nil {
		s.eliminated = map[*Formula]*Formula{}
	}
	s.eliminated[f] = result
	return result
}

// Cases returns f as a disjunction of conjunctions of atoms over its free variables. Each case has a model.
func (s *Solver) Cases(f *Formula) [][]Atom {
	bound := map[Var]bool{}
	s.visit(f, func(g *Formula) {
		for _, v := range g.bound {
			bound[v] = true
		}
	})
	f = s.prepare(f, false)
	var cases [][]Atom
	uncovered := []*Formula{f}
	for {
		s.budget.Spend(2 * len(uncovered))
		model, ok := s.solve(And(uncovered...))
		if !ok {
			return cases
		}
		// Each model yields a case that holds it, and only finitely many cases can arise.
		p := projection{s, s.implicant(nil, f, model), bound, Model{maps.Clone(model.values)}}
		atoms := s.irredundant(p.run())
		cases = append(cases, atoms)
		uncovered = append(uncovered, s.prepare(conjunction(atoms), true))
	}
}

// visit calls each once for every node of f.
func (s *Solver) visit(f *Formula, each func(*Formula)) {
	seen := map[*Formula]bool{f: true}
	for todo := []*Formula{f}; len(todo) > 0; {
		g := seq.Pop(&todo)
		s.budget.Spend(15 + 5*len(g.subs))
		each(g)
		for _, sub := range g.subs {
			if !seen[sub] {
				seen[sub] = true
				todo = append(todo, sub)
			}
		}
	}
}

// Atoms returns the atoms of f once its quantifiers are eliminated.
func (s *Solver) Atoms(f *Formula) (atoms []Atom) {
	s.visit(s.Eliminate(f), func(g *Formula) {
		if g.op == opAtom {
			atoms = append(atoms, g.atom)
		}
	})
	return atoms
}

// irredundant drops the atoms that the others imply.
func (s *Solver) irredundant(atoms []Atom) []Atom {
	for i := len(atoms) - 1; i >= 0 && len(atoms) > 1; i-- {
		others := slices.Concat(atoms[:i], atoms[i+1:])
		if _, needed := s.solve(And(conjunction(others), Not(atoms[i].Formula()))); !needed {
			atoms = others
		}
	}
	return atoms
}

// A projection eliminates the bound variables from a conjunction. Where the exact result would be
// a disjunction, it keeps only the case in which the model lies.
type projection struct {
	*Solver
	atoms []Atom
	bound map[Var]bool
	model Model
}

func (p *projection) run() []Atom {
	for {
		if i := p.find(Zero); i >= 0 {
			p.useEquality(i)
		} else if i := max(p.find(Divisible), p.find(NotDivisible)); i >= 0 {
			p.expandCongruence(i)
		} else if !p.eliminateByBounds() {
			return p.atoms
		}
	}
}

// find returns the index of an atom with a bound variable, or -1.
func (p *projection) find(relation Relation) int {
	return slices.IndexFunc(p.atoms, func(a Atom) bool {
		p.budget.Spend(1)
		return a.Relation == relation && len(p.boundPart(a.Term).monomials) > 0
	})
}

func (p *projection) boundPart(t Term) (part Term) {
	p.budget.Spend(t.steps())
	for _, m := range t.monomials {
		if p.bound[m.v] {
			part.monomials = append(part.monomials, m)
		}
	}
	return part
}

// add keeps an atom that holds in the model, unless it holds everywhere.
func (p *projection) add(a Atom) {
	p.budget.Spend(nodeSteps + a.Term.steps())
	if f := a.Formula(); f != True {
		p.atoms = append(p.atoms, f.atom)
	}
}

// rewrite replaces each atom in which v occurs.
func (p *projection) rewrite(v Var, image func(a Atom, coefficient integer) Atom) {
	p.budget.Spend(3 * len(p.atoms))
	old := p.atoms
	p.atoms = p.atoms[:0]
	for _, a := range old {
		if c := a.Term.coefficient(v); c != zero {
			p.add(image(a, c))
		} else {
			p.atoms = append(p.atoms, a)
		}
	}
}

func (p *projection) useEquality(i int) {
	e := p.atoms[i].Term
	part := p.boundPart(e)
	pivot := smallestMonomial(part.monomials)
	size := pivot.c.abs()
	if size != one && len(part.monomials) > 1 {
		x := euclid(pivot, part)
		p.model.values[x.v] = p.model.values[x.v].minus(p.model.value(x.by))
		p.rewrite(x.v, func(a Atom, _ integer) Atom {
			a.Term, _ = p.apply(x, a.Term)
			return a
		})
		return
	}
	// The equality gives size·v, so multiply each atom by size before substituting. What remains of the
	// equality is that v must be an integer.
	p.rewrite(pivot.v, func(a Atom, c integer) Atom {
		a.Term = p.combine(size, a.Term, c.times(fromInt(-pivot.c.sign())), e)
		if a.Modulus != nil {
			a.Modulus = a.modulus().times(size).toBig()
		}
		return a
	})
	p.add(Atom{Divisible, e.without(pivot.v), size.toBig()})
}

// expandCongruence replaces a congruence by a test of the remainder, with one more bound variable.
func (p *projection) expandCongruence(i int) {
	a, quotient := p.atoms[i], p.Var()
	p.atoms = slices.Delete(p.atoms, i, i+1)
	p.bound[quotient] = true
	p.model.values[quotient] = p.model.value(a.Term).div(a.modulus())
	remainder := p.combine(one, a.Term, a.modulus().neg(), quotient.Term())
	if a.Relation == Divisible {
		p.add(Atom{Relation: Zero, Term: remainder})
		return
	}
	p.add(Atom{Term: remainder.shifted(minusOne)})
	p.add(Atom{Term: remainder.scaled(minusOne).shifted(a.modulus().minus(one))})
}

// eliminateByBounds takes one step when only inequalities have bound variables. It reports false
// once none is left.
func (p *projection) eliminateByBounds() bool {
	p.tightenInequalities()
	if p.find(Zero) >= 0 {
		return true
	}
	terms := seq.Map(p.atoms, func(a Atom) Term { return a.Term })
	b, found := p.easiest(terms, func(v Var) bool { return p.bound[v] })
	if !found {
		return false
	}
	termsOf := func(own side) []Term { return seq.Map(own.indexes, func(i int) Term { return terms[i] }) }
	near, far := termsOf(b.sides[b.gentler()]), termsOf(b.sides[1-b.gentler()])

	// Pairing all bounds needs no case split, but must not let the atoms multiply.
	const sparePairs = 4
	var replacements []Term
	if !b.exact() || b.pairs() > len(near)+len(far)+sparePairs {
		near, replacements = p.tightest(b.v, near)
	}
	for _, t := range near {
		for _, u := range far {
			replacements = append(replacements, p.shadow(b.v, t, u, true))
		}
	}
	if !seq.All(replacements, func(t Term) bool { return p.model.value(t).sign() >= 0 }) {
		p.moveToBound(b.v, near[0])
		return true
	}
	p.atoms = slices.DeleteFunc(p.atoms, func(a Atom) bool { return a.Term.coefficient(b.v) != zero })
	for _, t := range replacements {
		p.add(Atom{Term: t})
	}
	return true
}

func (p *projection) tightenInequalities() {
	var inequalities []constraint
	var others []Atom
	for _, a := range p.atoms {
		if a.Relation == NonNegative {
			inequalities = append(inequalities, constraint{term: a.Term})
		} else {
			others = append(others, a)
		}
	}
	inequalities, _, _ = p.tighten(inequalities) // they have a model, so there is no conflict
	for _, c := range inequalities {
		a := Atom{Term: c.term}
		if c.equality {
			a.Relation = Zero
		}
		others = append(others, a)
	}
	p.atoms = others
}

// tightest picks, among bounds on one side of v, the one that is tightest in the model. The conditions
// say that it is.
func (p *projection) tightest(v Var, terms []Term) (only, conditions []Term) {
	excess := func(t, u Term) Term { return p.combine(u.coefficient(v).abs(), t, t.coefficient(v).abs().neg(), u) }
	best := terms[0]
	for _, t := range terms[1:] {
		if p.model.value(excess(t, best)).sign() < 0 {
			best = t
		}
	}
	return []Term{best}, seq.Map(terms, func(t Term) Term { return excess(t, best) })
}

// moveToBound handles a model outside the dark shadow. It moves v as near its tightest bound as
// an integer gets, and fixes what is left of the bound's term, which is less than v's coefficient.
func (p *projection) moveToBound(v Var, t Term) {
	c, value := t.coefficient(v), p.model.value(t)
	p.model.values[v] = p.model.values[v].minus(value.div(c.abs()).times(fromInt(c.sign())))
	p.add(Atom{Relation: Zero, Term: t.shifted(value.mod(c.abs()).neg())})
}
