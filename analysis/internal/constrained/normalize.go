package constrained

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// maxUnrolled is the size up to which a constant power of unknowns is written out, so that
// x^(2) and xx have one normal form.
const maxUnrolled = 1 << 10

// A normalizer computes Definitions 27 and 30, and evaluates whatever needs no unknown.
//
// A normal term is a flat catenation of factors, with neighbouring letters joined. Where
// neighbours are all made of one same letter they commute, and are sorted.
type normalizer struct {
	*evaluator
	order    *nodeSet      // ranks factors by their first appearance
	assigned map[int]*node // what to put for some unknowns, by rank
}

func newNormalizer(b *budget.Budget) *normalizer {
	return &normalizer{newEvaluator(b), newNodeSet(b), map[int]*node{}}
}

// normalFormula also removes true, false and "implies" from inside f, and leaves <= as the only
// comparison.
func (z *normalizer) normalFormula(f *node) *node {
	switch f.op {
	case opTrue, opFalse:
		return truth(f.op == opTrue)
	case opNot:
		return z.negate(z.normalFormula(f.subs[0]))
	case opAnd, opOr:
		return z.connect(f.op, mapSubs(z.b, f, z.normalFormula).subs...)
	case opImplies:
		return z.connect(opOr, z.negate(z.normalFormula(f.subs[0])), z.normalFormula(f.subs[1]))
	case opIf:
		switch condition := z.normalFormula(f.subs[0]); condition {
		case top:
			return z.normalFormula(f.subs[1])
		case bottom:
			return z.normalFormula(f.subs[2])
		default:
			return f.with(condition, z.normalFormula(f.subs[1]), z.normalFormula(f.subs[2]))
		}
	}
	return z.normalTest(f)
}

func (z *normalizer) normalTest(f *node) *node {
	if !f.has(hasOpen) {
		if v := z.formula(f); v != verdict.Undecided {
			return truth(v == verdict.True)
		}
	}
	f = mapSubs(z.b, f, z.normalTerm)
	if !f.has(hasOpen) {
		if v := z.formula(f); v != verdict.Undecided {
			return truth(v == verdict.True)
		}
	}
	switch f.op {
	case opEqual:
		return z.equation(factors(f.subs[0]), factors(f.subs[1]))
	case opCompare:
		return z.comparison(f.operator, f.subs[0], f.subs[1])
	}
	return f
}

func (z *normalizer) negate(f *node) *node {
	z.b.Spend(nodeSteps)
	switch f.op {
	case opTrue, opFalse:
		return truth(f == bottom)
	case opNot:
		return f.subs[0]
	}
	return compose(opNot, f)
}

func (z *normalizer) connect(op op, formulas ...*node) *node {
	unit := truth(op == opAnd)
	var subs []*node
	for _, f := range formulas {
		z.b.Spend(2 + 2*len(f.subs))
		switch {
		case f == unit:
		case f == top, f == bottom:
			return f
		case f.op == op:
			subs = append(subs, f.subs...)
		default:
			subs = append(subs, f)
		}
	}
	return list(op, unit, subs)
}

func (z *normalizer) comparison(operator string, x, y *node) *node {
	atMost := func(x, y *node) *node {
		z.b.Spend(nodeSteps)
		return compare("<=", x, y)
	}
	switch operator {
	case "<=":
		return atMost(x, y)
	case ">=":
		return atMost(y, x)
	case "<":
		return z.negate(atMost(y, x))
	case ">":
		return z.negate(atMost(x, y))
	case "==":
		return z.connect(opAnd, atMost(x, y), atMost(y, x))
	}
	return z.negate(z.comparison("==", x, y))
}

// equation cancels what both sides start with. A side that is one word goes to the right.
func (z *normalizer) equation(left, right []*node) *node {
	for len(left) > 0 && len(right) > 0 {
		if l, r := left[0], right[0]; l.op == opLetters && r.op == opLetters {
			n := min(len(l.letters), len(r.letters))
			z.b.Spend(len(left) + len(right) + l.size + r.size)
			if !slices.Equal(l.letters[:n], r.letters[:n]) {
				return bottom
			}
			left = slices.Concat(factors(letters(l.letters[n:])), left[1:])
			right = slices.Concat(factors(letters(r.letters[n:])), right[1:])
		} else if z.order.same(l, r) {
			left, right = left[1:], right[1:]
		} else {
			break
		}
	}
	s, t := list(opConcat, epsilon, left), list(opConcat, epsilon, right)
	switch {
	case s.op == opLetters && t.op == opLetters:
		return truth(len(left)+len(right) == 0)
	case s.op == opLetters, t.op != opLetters && z.order.index(s) > z.order.index(t):
		s, t = t, s
	}
	return compose(opEqual, s, t)
}

// factors returns the operands of a catenation, none for ε, and otherwise n alone.
func factors(n *node) []*node {
	switch {
	case n.op == opConcat:
		return n.subs
	case n.isEpsilon():
		return nil
	}
	return []*node{n}
}

// normalTerm normalizes a term or a number.
func (z *normalizer) normalTerm(t *node) *node {
	if t.op == opLetters || t.op == opConstant {
		return t
	}
	isNumber := t.op == opLength || t.op == opArithmetic || t.op == opDigits
	if isNumber && !t.has(hasUnknown) {
		if n := z.number(t); n != nil {
			return constant(n)
		}
	}
	t = mapSubs(z.b, t, z.normalTerm)
	switch t.op {
	case opVariable, opApply:
		if t.letters != nil && len(t.letters) == 0 {
			return epsilon
		}
		if value := z.assigned[z.order.index(t)]; value != nil {
			return value
		}
	case opConcat:
		return z.join(t.subs)
	case opReverse, opImage:
		return z.distribute(t)
	case opPower:
		base, times := t.subs[0], t.subs[1].value
		isNatural := times != nil && times.Sign() >= 0
		if isNatural && base.op != opLetters && budget.Mul(base.size, clamp(times)) <= maxUnrolled {
			return z.join(slices.Repeat([]*node{base}, clamp(times)))
		}
		return z.folded(t)
	}
	return t
}

// folded returns the value of t if it has one, and otherwise t.
func (z *normalizer) folded(t *node) *node {
	if !t.has(hasUnknown) {
		if w, known := z.term(t); known {
			return letters(w)
		}
	}
	return t
}

// distribute moves a reversal or a homomorphism onto the factors of its operand.
func (z *normalizer) distribute(t *node) *node {
	var parts []*node
	for _, factor := range factors(t.subs[0]) {
		z.b.Spend(nodeSteps)
		switch {
		case t.op == opReverse && factor.op == opReverse:
			parts = append(parts, factor.subs[0])
		case t.op == opReverse && soleLetter(factor) != "":
			parts = append(parts, factor)
		default:
			parts = append(parts, z.folded(t.with(factor)))
		}
	}
	if t.op == opReverse {
		slices.Reverse(parts)
	}
	return z.join(parts)
}

// soleLetter returns the letter that an unknown is made of, if it can hold just one.
func soleLetter(n *node) word.Letter {
	if n.isUnknown() && len(n.letters) == 1 {
		return n.letters[0]
	}
	return ""
}

// join catenates normal terms.
func (z *normalizer) join(terms []*node) *node {
	var (
		joined    []*node
		text      word.Word // letters not yet in joined
		commuting []*node   // unknowns over one same letter, which come after text
	)
	flush := func() {
		slices.SortStableFunc(commuting, func(m, n *node) int {
			return cmp.Compare(z.order.index(m), z.order.index(n))
		})
		if len(text) > 0 {
			joined = append(joined, letters(text))
		}
		joined = append(joined, commuting...)
		text, commuting = nil, nil
	}
	for _, t := range terms {
		for _, factor := range factors(t) {
			z.b.Spend(nodeSteps)
			switch a := soleLetter(factor); {
			case factor.op == opLetters:
				z.b.CheckSize(len(text) + factor.size)
				z.b.Spend(letterSteps * factor.size)
				for _, a := range factor.letters {
					if len(commuting) > 0 && a != soleLetter(commuting[0]) {
						flush()
					}
					text = append(text, a)
				}
			case a == "":
				flush()
				joined = append(joined, factor)
			default:
				if len(commuting) > 0 && a != soleLetter(commuting[0]) {
					flush()
				}
				commuting = append(commuting, factor)
			}
		}
	}
	flush()
	return list(opConcat, epsilon, joined)
}
