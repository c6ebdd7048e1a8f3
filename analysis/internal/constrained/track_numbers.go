package constrained

import (
	"fmt"
	"math/big"

	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A gauge computes a number from the registers: exactly, modulo a constant, or up to a cap.
type gauge func(values []int) int

// comparison tracks a test whose sides differ by remainders, which are bounded, and by quantities that
// all pull the same way. Once those are past the reach of the remainders, their size does not matter.
func (t *tracker) comparison(test *node) condition {
	d := differenceOf(t.b, test)
	var bounded, growing []multiple
	reach, sign := new(big.Int).Abs(d.constant), 0
	for _, term := range d.terms {
		size := new(big.Int).Abs(term.coefficient)
		if m, isRemainder := modulusOf(t.b, term.quantity); isRemainder {
			bounded = append(bounded, term)
			reach.Add(reach, new(big.Int).Mul(size, integer(m)))
			continue
		}
		if sign == -term.coefficient.Sign() {
			return nil
		}
		growing, sign = append(growing, multiple{size, term.quantity}), term.coefficient.Sign()
	}
	if reach.BitLen() >= sizeBits {
		return nil
	}
	var used []int
	remainders := t.gauge(linear{d.constant, bounded}, precision{}, &used)
	rest := t.gauge(linear{zero, growing}, precision{cap: clamp(reach) + 1}, &used)
	if remainders == nil || rest == nil {
		return nil
	}
	return func(values []int, item int) verdict.Verdict {
		for _, r := range used {
			if item <= t.registers[r].last && !t.registers[r].isSettled(values[r]) {
				return verdict.Undecided
			}
		}
		return verdict.Of(ordered(test.operator, remainders(values)+sign*rest(values)))
	}
}

// A precision says how much of a number matters. The zero value is for all of it.
type precision struct{ modulus, cap int }

func (p precision) of(n int) int {
	switch {
	case p.modulus > 0:
		return n % p.modulus
	case p.cap > 0:
		return min(n, p.cap)
	}
	return n
}

// ofBig returns false for a negative number under a cap, since sums could then come down from it.
func (p precision) ofBig(n *big.Int) (int, bool) {
	switch {
	case p.modulus > 0:
		return clamp(new(big.Int).Mod(n, integer(p.modulus))), true
	case p.cap > 0:
		return p.of(clamp(n)), n.Sign() >= 0
	}
	return int(n.Int64()), true
}

// gauge returns nil if no registers give the form to that precision. It adds the ones that it reads to used.
func (t *tracker) gauge(f linear, p precision, used *[]int) gauge {
	offset, ok := p.ofBig(f.constant)
	var measures []multiple
	var coefficients []int
	var parts []gauge
	for _, term := range f.terms {
		k, fits := p.ofBig(term.coefficient)
		ok = ok && fits
		if _, isMeasure := measureOf(t.b, term.quantity); isMeasure {
			measures = append(measures, term)
			continue
		}
		part := t.operation(term.quantity, p, used)
		ok = ok && part != nil
		coefficients, parts = append(coefficients, k), append(parts, part)
	}
	if !ok {
		return nil
	}
	if len(measures) > 0 {
		r := t.counter(measures, p)
		*used = append(*used, r)
		coefficients, parts = append(coefficients, 1), append(parts, func(values []int) int { return values[r] })
	}
	return func(values []int) int {
		sum := offset
		for i, part := range parts {
			sum = p.of(sum + coefficients[i]*part(values))
		}
		return sum
	}
}

// operation is [tracker.gauge] for a product or a remainder.
func (t *tracker) operation(q *node, p precision, used *[]int) gauge {
	if m, isRemainder := modulusOf(t.b, q); isRemainder {
		return t.gauge(linearize(t.b, q.subs[0]), precision{modulus: m}, used)
	}
	if q.operator != "*" {
		return nil
	}
	x, y := t.gauge(linearize(t.b, q.subs[0]), p, used), t.gauge(linearize(t.b, q.subs[1]), p, used)
	if x == nil || y == nil {
		return nil
	}
	return func(values []int) int { return p.of(x(values) * y(values)) }
}

// counter returns the register for a sum of measures.
func (t *tracker) counter(measures []multiple, p precision) int {
	sum := sumOf(measures)
	key := keyOf([]int{t.forms.index(sum), p.modulus, p.cap})
	if r, known := t.counted[key]; known {
		return r
	}
	r := register{first: len(t.items), isSettled: func(value int) bool { return p.cap > 0 && value == p.cap }}
	weights := make([][]int, len(t.items))
	for _, term := range measures {
		m, _ := measureOf(t.b, term.quantity)
		k, _ := p.ofBig(term.coefficient)
		place := t.places[m.variable.name]
		r.first, r.last = min(r.first, place), max(r.last, place)
		if weights[place] == nil {
			weights[place] = make([]int, len(m.variable.letters))
		}
		for i, a := range m.variable.letters {
			t.b.Spend(evalSteps)
			weights[place][i] = p.of(weights[place][i] + k*m.weight(t.b, a))
		}
	}
	r.next = func(value, item, letter int) int {
		if weights[item] == nil {
			return value
		}
		return p.of(value + weights[item][letter])
	}
	r.describe = func(value int, n word.Notation) string {
		switch {
		case p.modulus > 0:
			return fmt.Sprint(brief(arithmetic("%", sum, constant(integer(p.modulus))), n, briefFormula), " = ", value)
		case value == p.cap:
			return fmt.Sprint(brief(sum, n, briefFormula), " > ", value-1)
		}
		return fmt.Sprint(brief(sum, n, briefFormula), " = ", value)
	}
	t.counted[key] = len(t.registers)
	t.registers = append(t.registers, r)
	return t.counted[key]
}
