package constrained

import (
	"math/big"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

var zero, one, minusOne = integer(0), integer(1), integer(-1)

// A linear form is a constant plus multiples of quantities. A quantity is a [measure], or a number
// that is not linear: a product, a remainder or the value of digits.
type linear struct {
	constant *big.Int
	terms    []multiple // no coefficient is 0
}

type multiple struct {
	coefficient *big.Int
	quantity    *node
}

// differenceOf returns the left side of a comparison less its right side.
func differenceOf(b *budget.Budget, comparison *node) linear {
	return linearize(b, comparison.subs[0]).plus(b, minusOne, linearize(b, comparison.subs[1]))
}

func linearize(b *budget.Budget, x *node) linear {
	b.Spend(evalSteps)
	if x.op == opConstant {
		return linear{constant: x.value}
	}
	if !x.has(hasUnknown) {
		if value := newEvaluator(b).number(x); value != nil {
			return linear{constant: value}
		}
	}
	switch {
	case x.op == opLength:
		return linearCount(b, x.subs[0], x.counted)
	case x.operator == "+":
		return linearize(b, x.subs[0]).plus(b, one, linearize(b, x.subs[1]))
	case x.operator == "-":
		return linearize(b, x.subs[0]).plus(b, minusOne, linearize(b, x.subs[1]))
	case x.operator == "*":
		f, g := linearize(b, x.subs[0]), linearize(b, x.subs[1])
		if len(f.terms) == 0 {
			return linear{constant: zero}.plus(b, f.constant, g)
		}
		if len(g.terms) == 0 {
			return linear{constant: zero}.plus(b, g.constant, f)
		}
	}
	return linear{zero, []multiple{{one, x}}}
}

// linearCount returns |t|_a, or |t| for the empty letter.
func linearCount(b *budget.Budget, t *node, a word.Letter) linear {
	switch {
	case t.op == opLetters:
		return linear{constant: integer(occurrences(b, t.letters, a))}
	case t.op == opConcat:
		sum := linear{constant: zero}
		for _, sub := range t.subs {
			sum = sum.plus(b, one, linearCount(b, sub, a))
		}
		return sum
	case t.op == opReverse:
		return linearCount(b, t.subs[0], a)
	case t.op == opPower:
		return linearize(b, arithmetic("*", count(t.subs[0], a), t.subs[1]))
	case t.op == opVariable && a != "" && !t.allows(a):
		return linear{constant: zero}
	}
	b.Spend(nodeSteps)
	return linear{zero, []multiple{{one, count(t, a)}}}
}

// plus returns f + k·g.
func (f linear) plus(b *budget.Budget, k *big.Int, g linear) linear {
	b.Spend(4 * (len(f.terms) + 1) * (len(g.terms) + 1))
	same := (&comparer{b: b}).same
	sum := linear{calculate(b, "+", f.constant, calculate(b, "*", k, g.constant)), slices.Clone(f.terms)}
	for _, t := range g.terms {
		added := calculate(b, "*", k, t.coefficient)
		i := slices.IndexFunc(sum.terms, func(u multiple) bool { return same(u.quantity, t.quantity) })
		if i < 0 {
			sum.terms = append(sum.terms, multiple{added, t.quantity})
		} else {
			sum.terms[i].coefficient = calculate(b, "+", sum.terms[i].coefficient, added)
		}
	}
	sum.terms = slices.DeleteFunc(sum.terms, func(t multiple) bool { return t.coefficient.Sign() == 0 })
	return sum
}

// sumOf writes some multiples as a number.
func sumOf(terms []multiple) *node {
	sum := constant(zero)
	for i, t := range terms {
		part := t.quantity
		if t.coefficient.CmpAbs(one) != 0 {
			part = arithmetic("*", constant(new(big.Int).Abs(t.coefficient)), part)
		}
		switch {
		case t.coefficient.Sign() < 0:
			sum = arithmetic("-", sum, part)
		case i == 0:
			sum = part
		default:
			sum = arithmetic("+", sum, part)
		}
	}
	return sum
}

// A measure is a quantity to which each letter of one variable adds a fixed weight, such as |x|,
// |x|_a or |H(x)|.
type measure struct {
	item
	counted word.Letter
}

// measureOf returns a quantity as a measure, if it is one.
func measureOf(b *budget.Budget, quantity *node) (measure, bool) {
	if quantity.op != opLength {
		return measure{}, false
	}
	items, ok := itemsOf(b, quantity.subs[0])
	if !ok || len(items) != 1 || items[0].variable == nil {
		return measure{}, false
	}
	return measure{items[0], quantity.counted}, true
}

func (m measure) weight(b *budget.Budget, a word.Letter) int {
	image, _ := m.imageOf(a)
	return occurrences(b, image, m.counted)
}

// modulusOf returns |m| for a remainder by a constant m other than 0, if that is below 2^sizeBits.
func modulusOf(b *budget.Budget, x *node) (int, bool) {
	if x.operator != "%" {
		return 0, false
	}
	m := linearize(b, x.subs[1])
	if len(m.terms) > 0 || m.constant.Sign() == 0 || m.constant.BitLen() > sizeBits {
		return 0, false
	}
	return clamp(new(big.Int).Abs(m.constant)), true
}

// isNatural reports whether a number plainly has a value of 0 or more.
func isNatural(x *node) bool {
	switch {
	case x.op == opConstant:
		return x.value.Sign() >= 0
	case x.op == opLength:
		return true
	case x.op == opDigits:
		return !mayLackValue(x)
	case x.operator == "%":
		return x.subs[1].op == opConstant && x.subs[1].value.Sign() > 0
	}
	return x.operator != "-" && seq.All(x.subs, isNatural)
}
