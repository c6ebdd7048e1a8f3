package constrained

import (
	"math/big"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// maxRows bounds one elimination, which can square the number of inequalities. Leaving some out
// loses proofs and never makes one up.
const maxRows = 256

// A linear form is a constant followed by one coefficient for each quantity. Those left out are 0.
type linear []*big.Int

var zero, one, minusOne = integer(0), integer(1), integer(-1)

func (f linear) at(i int) *big.Int {
	if i < len(f) {
		return f[i]
	}
	return zero
}

func (f linear) isConstant() bool {
	return seq.All(f[1:], func(c *big.Int) bool { return c.Sign() == 0 })
}

// lengths holds what some literals say about lengths and counts of letters, as linear
// inequalities over the integers. Whatever is not linear counts as a quantity of its own.
type lengths struct {
	b          *budget.Budget
	quantities *nodeSet
	rows       []linear // each is at least 0
}

func newLengths(b *budget.Budget, literals []literal) *lengths {
	s := &lengths{b: b, quantities: newNodeSet(b)}
	for _, l := range literals {
		switch {
		case l.test.op == opCompare && l.holds:
			s.atMost(s.number(l.test.subs[0]), s.number(l.test.subs[1]), 0)
		case l.test.op == opCompare:
			s.atMost(s.number(l.test.subs[1]), s.number(l.test.subs[0]), 1)
		case l.test.op == opEqual && l.holds:
			s.equate(l.test.subs[0], l.test.subs[1])
		case l.test.op == opEqual && l.test.subs[1].isEpsilon():
			s.atMost(linear{one}, s.count(l.test.subs[0], ""), 0)
		}
	}
	s.relateCounts()
	s.relateProducts()
	return s
}

// atMost records f + gap ≤ g.
func (s *lengths) atMost(f, g linear, gap int) {
	s.rows = append(s.rows, s.combine(one, s.combine(one, g, minusOne, f), minusOne, linear{integer(gap)}))
}

// equate records that two terms have one length, and as many of the first few letters in them.
func (s *lengths) equate(left, right *node) {
	const maxCounted = 4
	counted := []word.Letter{""}
	for _, factor := range slices.Concat(factors(left), factors(right)) {
		// An equation with one word is solved outright, and counting would only slow that.
		for i := 0; factor.op == opLetters && right.op != opLetters && i < min(factor.size, maxCounted); i++ {
			if len(counted) <= maxCounted && !slices.Contains(counted, factor.letters[i]) {
				counted = append(counted, factor.letters[i])
			}
		}
	}
	for _, a := range counted {
		f, g := s.count(left, a), s.count(right, a)
		s.atMost(f, g, 0)
		s.atMost(g, f, 0)
	}
}

// relateCounts records that the counts of letters in a term add up to its length at most, and
// exactly if no other letter can occur.
func (s *lengths) relateCounts() {
	terms := newNodeSet(s.b)
	var counts [][]linear
	for _, q := range s.quantities.items {
		if q.op == opLength && q.counted != "" {
			i, isNew := terms.add(q.subs[0])
			if isNew {
				counts = append(counts, nil)
			}
			counts[i] = append(counts[i], s.quantity(q))
		}
	}
	for i, t := range terms.items {
		sum := linear{zero}
		for _, count := range counts[i] {
			sum = s.combine(one, sum, one, count)
		}
		s.atMost(sum, s.count(t, ""), 0)
		if t.isUnknown() && len(counts[i]) == len(t.letters) {
			s.atMost(s.count(t, ""), sum, 0)
		}
	}
}

// relateProducts bounds the factors of a product by it: f² ≥ f, and (f − m)(g − n) ≥ 0 where m and n
// are the least that two lengths can be.
func (s *lengths) relateProducts() {
	isLength := func(x *node) bool { return x.op == opLength && x.counted == "" && x.subs[0].isUnknown() }
	for _, q := range s.quantities.items {
		if q.op != opArithmetic || q.operator != "*" {
			continue
		}
		f, g := s.number(q.subs[0]), s.number(q.subs[1])
		if s.quantities.same(q.subs[0], q.subs[1]) {
			s.atMost(f, s.quantity(q), 0)
		} else if seq.All(q.subs, isLength) {
			m, _ := s.bounds(q.subs[0].subs[0])
			n, _ := s.bounds(q.subs[1].subs[0])
			left, right := integer(m.least), integer(n.least)
			s.atMost(s.combine(right, f, left, g), s.combine(one, s.quantity(q), left, linear{right}), 0)
		}
	}
}

// combine returns m·f + n·g.
func (s *lengths) combine(m *big.Int, f linear, n *big.Int, g linear) linear {
	sum := make(linear, max(len(f), len(g)))
	s.b.Spend(2 * len(sum))
	for i := range sum {
		sum[i] = zero
		if f.at(i).Sign() != 0 || g.at(i).Sign() != 0 {
			sum[i] = calculate(s.b, "+", calculate(s.b, "*", m, f.at(i)), calculate(s.b, "*", n, g.at(i)))
		}
	}
	return sum
}

// product returns f·g, or nil if that is not linear.
func (s *lengths) product(f, g linear) linear {
	switch {
	case f.isConstant():
		return s.combine(f[0], g, zero, nil)
	case g.isConstant():
		return s.combine(g[0], f, zero, nil)
	}
	return nil
}

func (s *lengths) quantity(x *node) linear {
	i, isNew := s.quantities.add(x)
	s.b.Spend(nodeSteps + 2*i)
	f := append(slices.Repeat(linear{zero}, i+1), one)
	if isNew && isNatural(x) {
		s.rows = append(s.rows, f)
	}
	if isNew && x.operator == "%" && isNatural(x) {
		s.atMost(f, linear{x.subs[1].value}, 1)
	}
	return f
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

func (s *lengths) number(x *node) linear {
	switch {
	case x.op == opConstant:
		return linear{x.value}
	case x.op == opLength:
		return s.count(x.subs[0], x.counted)
	case x.operator == "+":
		return s.combine(one, s.number(x.subs[0]), one, s.number(x.subs[1]))
	case x.operator == "-":
		return s.combine(one, s.number(x.subs[0]), minusOne, s.number(x.subs[1]))
	case x.operator == "*":
		if f := s.product(s.number(x.subs[0]), s.number(x.subs[1])); f != nil {
			return f
		}
	}
	return s.quantity(x)
}

// count returns |t|_a, or |t| for the empty letter.
func (s *lengths) count(t *node, a word.Letter) linear {
	switch {
	case t.op == opLetters:
		return linear{integer(occurrences(s.b, t.letters, a))}
	case t.op == opConcat:
		sum := linear{zero}
		for _, sub := range t.subs {
			sum = s.combine(one, sum, one, s.count(sub, a))
		}
		return sum
	case t.op == opReverse, t.op == opImage && a == "" && keepsLength(t):
		return s.count(t.subs[0], a)
	case t.op == opPower && isNatural(t.subs[1]):
		return s.number((*node)(Arithmetic('*', Occurrences((*Term)(t.subs[0]), a), (*Number)(t.subs[1]))))
	case t.isUnknown() && a != "" && !t.allows(a):
		return linear{zero}
	}
	return s.quantity((*node)(Occurrences((*Term)(t), a)))
}

// keepsLength reports whether an image maps each letter that its operand may hold to one letter.
func keepsLength(image *node) bool {
	u := image.subs[0]
	toOneLetter := func(a word.Letter) bool { return len(image.image[a]) == 1 }
	return u.isUnknown() && u.letters != nil && seq.All(u.letters, toOneLetter)
}

// A span is a range of lengths. Most may be [regex.Unbounded].
type span struct{ least, most int }

// bounds returns lengths outside which the term u cannot be, by Fourier–Motzkin elimination. It
// fails if the inequalities have no solution.
func (s *lengths) bounds(u *node) (bounds span, feasible bool) {
	kept := len(s.count(u, "")) - 1
	rows := s.tightened(s.rows)
	for i := 1; i <= len(s.quantities.items); i++ {
		if i != kept {
			rows = s.tightened(s.eliminate(rows, i))
		}
	}
	least, most := zero, (*big.Int)(nil)
	for _, row := range rows {
		switch {
		case row.isConstant():
			return span{}, false
		case row[kept].Sign() > 0 && new(big.Int).Neg(row[0]).Cmp(least) > 0:
			least = new(big.Int).Neg(row[0])
		case row[kept].Sign() < 0 && (most == nil || row[0].Cmp(most) < 0):
			most = row[0]
		}
	}
	if most != nil && least.Cmp(most) > 0 {
		return span{}, false
	}
	bounds = span{min(clamp(least), 1<<sizeBits), regex.Unbounded}
	if most != nil && most.BitLen() <= sizeBits {
		bounds.most = clamp(most)
	}
	return bounds, true
}

func (s *lengths) eliminate(rows []linear, i int) []linear {
	var rest, lower, upper []linear
	for _, row := range rows {
		switch row.at(i).Sign() {
		case 0:
			rest = append(rest, row)
		case 1:
			lower = append(lower, row)
		default:
			upper = append(upper, row)
		}
	}
	for k := range min(len(lower)*len(upper), max(0, maxRows-len(rest))) {
		f, g := lower[k/len(upper)], upper[k%len(upper)]
		rest = append(rest, s.combine(new(big.Int).Neg(g[i]), f, f[i], g))
	}
	return rest
}

// tightened divides each row by the divisor of its coefficients, rounding as integers allow, and
// drops the rows that say nothing.
func (s *lengths) tightened(rows []linear) []linear {
	var tight []linear
	for _, row := range rows {
		s.b.Spend(evalSteps * len(row))
		divisor := new(big.Int)
		for _, c := range row[1:] {
			if c.Sign() != 0 {
				s.b.Spend(budget.Mul(len(c.Bits()), len(c.Bits())))
				divisor.GCD(nil, nil, divisor, c)
			}
		}
		if divisor.Cmp(one) > 0 {
			row = slices.Clone(row)
			for i, c := range row {
				row[i] = new(big.Int).Div(c, divisor)
			}
		}
		if divisor.Sign() != 0 || row[0].Sign() < 0 {
			tight = append(tight, row)
		}
	}
	return tight
}
