package presburger

import (
	"math/big"

	"regalia/internal/seq"
)

// A Relation is what an [Atom] says of its term.
type Relation uint8

// The relations.
const (
	NonNegative  Relation = iota // Term ≥ 0
	Zero                         // Term = 0
	Divisible                    // Modulus divides Term
	NotDivisible                 // Modulus does not divide Term
)

// An Atom is one test of a term.
type Atom struct {
	Relation Relation
	Term     Term
	Modulus  *big.Int // 2 or more, or nil for the first two relations; callers do not change it
}

func (a Atom) modulus() integer { return fromBig(a.Modulus) }

func (a Atom) holds(m Model) bool {
	value := m.value(a.Term)
	switch a.Relation {
	case NonNegative:
		return value.sign() >= 0
	case Zero:
		return value == zero
	}
	return (value.mod(a.modulus()) == zero) == (a.Relation == Divisible)
}

// Formula returns the atom as a formula, in its lowest terms. One that is always true or always
// false is [True] or [False].
func (a Atom) Formula() *Formula {
	if a.Modulus != nil {
		return a.congruence()
	}
	divisor := a.Term.content(zero)
	switch {
	case divisor == zero:
		return truth(a.holds(Model{}))
	case a.Relation == Zero && a.Term.offset.mod(divisor) != zero:
		return False
	}
	a.Term = a.Term.divided(divisor)
	return &Formula{op: opAtom, atom: a}
}

func (a Atom) congruence() *Formula {
	divisor := a.Term.content(a.modulus())
	if a.Term.offset.mod(divisor) != zero {
		return truth(a.Relation == NotDivisible)
	}
	t, m := a.Term.divided(divisor), a.modulus().div(divisor)
	if m == one {
		return truth(a.Relation == Divisible)
	}
	reduce := func(c integer) integer { return c.plus(c.neg().nearestQuotient(m).times(m)) }
	t = t.mapped(reduce)
	if len(t.monomials) == 1 && t.monomials[0].c != one {
		// The coefficient is prime to m, so it can be made 1.
		inverse := new(big.Int).ModInverse(t.monomials[0].c.mod(m).toBig(), m.toBig())
		t = t.scaled(fromBig(inverse)).mapped(reduce)
	}
	return &Formula{op: opAtom, atom: Atom{a.Relation, t, m.toBig()}}
}

type op uint8

const (
	opAtom op = iota
	opAnd
	opOr
	opNot
	opExists
	opConnected // subs[0] holds, and the rules that are used are all reached from the start
)

// A Formula is an immutable statement about integer variables.
type Formula struct {
	op    op
	atom  Atom
	subs  []*Formula
	bound []Var      // of opExists; no other quantifier binds these
	rules []usedRule // of opConnected
}

// True and False are the constant formulas. A formula without variables is one of these two pointers.
var (
	True  = &Formula{op: opAnd}
	False = &Formula{op: opOr}
)

func truth(holds bool) *Formula {
	if holds {
		return True
	}
	return False
}

func nonNegative(t Term) *Formula { return Atom{Relation: NonNegative, Term: t}.Formula() }

// LessEq returns t ≤ u.
func LessEq(t, u Term) *Formula { return nonNegative(u.Minus(t)) }

// Less returns t < u.
func Less(t, u Term) *Formula { return nonNegative(u.Minus(t).shifted(minusOne)) }

// Equal returns t = u.
func Equal(t, u Term) *Formula { return Atom{Relation: Zero, Term: t.Minus(u)}.Formula() }

// Divides says that t is a multiple of m.
func Divides(m int, t Term) *Formula {
	if m == 0 {
		return Equal(t, Term{})
	}
	return Atom{Divisible, t, fromInt(m).abs().toBig()}.Formula()
}

// Natural says that none of the variables is negative.
func Natural(vars ...Var) *Formula {
	return And(seq.Map(vars, func(v Var) *Formula { return nonNegative(v.Term()) })...)
}

// And returns the conjunction.
func And(subs ...*Formula) *Formula { return join(True, False, subs) }

// Or returns the disjunction.
func Or(subs ...*Formula) *Formula { return join(False, True, subs) }

func join(neutral, absorbing *Formula, subs []*Formula) *Formula {
	// Flattening only short lists keeps a formula that is built one operand at a time linear.
	const longestFlattened = 8
	var kept []*Formula
	for _, sub := range subs {
		switch {
		case sub == absorbing:
			return absorbing
		case sub.op == neutral.op && len(sub.subs) <= longestFlattened:
			kept = append(kept, sub.subs...)
		default:
			kept = append(kept, sub)
		}
	}
	switch len(kept) {
	case 0:
		return neutral
	case 1:
		return kept[0]
	}
	return &Formula{op: neutral.op, subs: kept}
}

// Implies says that g holds if f does.
func Implies(f, g *Formula) *Formula { return Or(Not(f), g) }

// Not returns the negation.
func Not(f *Formula) *Formula {
	switch {
	case f == True, f == False:
		return truth(f == False)
	case f.op == opNot:
		return f.subs[0]
	case f.op != opAtom:
		return &Formula{op: opNot, subs: []*Formula{f}}
	}
	a := f.atom
	switch a.Relation {
	case NonNegative:
		return Less(a.Term, Term{})
	case Zero:
		return Or(Less(a.Term, Term{}), Less(Term{}, a.Term))
	case Divisible:
		a.Relation = NotDivisible
	case NotDivisible:
		a.Relation = Divisible
	}
	return &Formula{op: opAtom, atom: a}
}

func conjunction(atoms []Atom) *Formula { return And(seq.Map(atoms, Atom.Formula)...) }

// with returns a conjunction, disjunction or negation like f, of other operands.
func (f *Formula) with(subs []*Formula) *Formula {
	switch f.op {
	case opAnd:
		return And(subs...)
	case opOr:
		return Or(subs...)
	}
	return Not(subs[0])
}
