package presburger

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// A Var is an integer variable. It belongs to the [Solver] that made it.
type Var int32

// Term returns the variable as a term.
func (v Var) Term() Term { return Term{monomials: []monomial{{v, one}}} }

// A Term is an immutable sum of multiples of variables and a constant. The zero Term is 0.
type Term struct {
	monomials []monomial // sorted by variable; no coefficient is 0
	offset    integer
}

type monomial struct {
	v Var
	c integer
}

// Constant returns the term n.
func Constant(n int) Term { return Term{offset: fromInt(n)} }

// BigConstant is [Constant] for a number of any size.
func BigConstant(n *big.Int) Term { return Term{offset: fromBig(new(big.Int).Set(n))} }

// Sum adds terms.
func Sum(terms ...Term) Term {
	switch len(terms) {
	case 0:
		return Term{}
	case 1:
		return terms[0]
	}
	half := len(terms) / 2
	return Sum(terms[:half]...).Plus(Sum(terms[half:]...))
}

// Plus returns t + u.
func (t Term) Plus(u Term) Term { return combine(one, t, one, u) }

// Minus returns t − u.
func (t Term) Minus(u Term) Term { return combine(one, t, minusOne, u) }

// Times returns n·t.
func (t Term) Times(n int) Term { return t.scaled(fromInt(n)) }

// TimesBig is [Term.Times] for a number of any size.
func (t Term) TimesBig(n *big.Int) Term { return t.scaled(BigConstant(n).offset) }

// Vars returns the variables of t, in order.
func (t Term) Vars() []Var { return seq.Map(t.monomials, func(m monomial) Var { return m.v }) }

// Coefficient returns the factor of v in t.
func (t Term) Coefficient(v Var) *big.Int { return t.coefficient(v).export() }

// Offset returns the constant part of t.
func (t Term) Offset() *big.Int { return t.offset.export() }

func (t Term) coefficient(v Var) integer {
	i, found := slices.BinarySearchFunc(t.monomials, v, func(m monomial, v Var) int { return cmp.Compare(m.v, v) })
	if !found {
		return zero
	}
	return t.monomials[i].c
}

func (t Term) scaled(n integer) Term { return combine(n, t, zero, Term{}) }

func (t Term) shifted(n integer) Term { return Term{t.monomials, t.offset.plus(n)} }

// linear returns t without its constant.
func (t Term) linear() Term { return Term{monomials: t.monomials} }

func (t Term) without(v Var) Term {
	return Term{slices.DeleteFunc(slices.Clone(t.monomials), func(m monomial) bool { return m.v == v }), t.offset}
}

// combine returns a·t + b·u.
func combine(a integer, t Term, b integer, u Term) Term {
	xs, ys := t.monomials, u.monomials
	sum := make([]monomial, 0, len(xs)+len(ys))
	for len(xs) > 0 || len(ys) > 0 {
		var next monomial
		switch {
		case len(ys) == 0 || len(xs) > 0 && xs[0].v < ys[0].v:
			next = monomial{xs[0].v, a.times(xs[0].c)}
			xs = xs[1:]
		case len(xs) == 0 || ys[0].v < xs[0].v:
			next = monomial{ys[0].v, b.times(ys[0].c)}
			ys = ys[1:]
		default:
			next = monomial{xs[0].v, a.times(xs[0].c).plus(b.times(ys[0].c))}
			xs, ys = xs[1:], ys[1:]
		}
		if next.c != zero {
			sum = append(sum, next)
		}
	}
	return Term{sum, a.times(t.offset).plus(b.times(u.offset))}
}

// mapped applies f to each coefficient and to the constant.
func (t Term) mapped(f func(integer) integer) Term {
	image := Term{make([]monomial, 0, len(t.monomials)), f(t.offset)}
	for _, m := range t.monomials {
		if c := f(m.c); c != zero {
			image.monomials = append(image.monomials, monomial{m.v, c})
		}
	}
	return image
}

// content returns the greatest common divisor of n and the coefficients.
func (t Term) content(n integer) integer {
	for i := 0; i < len(t.monomials) && n != one; i++ {
		n = gcd(n, t.monomials[i].c)
	}
	return n
}

// divided divides t by a positive divisor of its coefficients, and rounds the constant down.
func (t Term) divided(n integer) Term {
	if n == one {
		return t
	}
	return t.mapped(func(c integer) integer { return c.div(n) })
}

// steps is the cost of computing with t, or of keeping it.
func (t Term) steps() int {
	steps := 6 + 3*len(t.monomials) + t.offset.extraSteps()
	for _, m := range t.monomials {
		steps += m.c.extraSteps()
	}
	return steps
}

// key is equal for terms with equal coefficients only.
func (t Term) key() string {
	var key []byte
	for _, m := range t.monomials {
		key = strconv.AppendInt(append(key, ' '), int64(m.v), 10)
		key = append(append(key, ':'), m.c.String()...)
	}
	return string(key)
}

// A Model gives each variable a value. The zero Model gives each 0.
type Model struct{ values map[Var]integer }

func newModel() Model { return Model{map[Var]integer{}} }

func (m Model) value(t Term) integer {
	sum := t.offset
	for _, x := range t.monomials {
		sum = sum.plus(x.c.times(m.values[x.v]))
	}
	return sum
}

// Big returns the value of t.
func (m Model) Big(t Term) *big.Int { return m.value(t).export() }

// Int returns the value of t. Like [budget.Add], it saturates at a number that is past every limit.
func (m Model) Int(t Term) int {
	n := m.value(t)
	size := budget.Add(int(n.abs().small), 0)
	if n.large != nil {
		size = budget.Add(smallLimit, 0)
	}
	return n.sign() * size
}
