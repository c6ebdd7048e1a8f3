package prefilter

import (
	"cmp"
	"math"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/literal"
	"regalia/analysis/internal/regex"
)

// A clause is some literals of which every word of a language has one.
type clause struct {
	literals []literal.Literal
	offset   int // the most letters that come before it; may be [unbounded]
}

// unbounded stands for any length from here on.
const unbounded = math.MaxInt32

// factorsOf returns e as a catenation of expressions that are none.
func factorsOf(b *budget.Budget, factors []*regex.Expr, e *regex.Expr) []*regex.Expr {
	b.Spend(3)
	if e.Op != regex.OpConcat {
		return append(factors, e)
	}
	for _, sub := range e.Subs {
		factors = factorsOf(b, factors, sub)
	}
	return factors
}

// clauses returns a clause for each stretch of factors that can be spelled out, and those inside the others.
func (x *extractor) clauses(e *regex.Expr) (clauses []clause) {
	stretch, from, offset := emptyWord(), 0, 0
	restart := func(s starts) {
		if stretch.selective() {
			clauses = append(clauses, clause{stretch.literals, from})
		}
		stretch, from = s, offset
	}
	for _, factor := range factorsOf(x.budget, nil, e) {
		s := x.startsOf(factor)
		if longer, fits := x.concat(stretch, s); fits {
			stretch = longer
		} else {
			restart(s)
		}
		before := offset
		offset = min(budget.Add(offset, x.longest(factor)), unbounded)
		if s.whole {
			continue
		}
		// The last round of an iteration comes right before the next factor.
		if repeats(factor) {
			if round := x.startsOf(factor.Subs[0]); round.whole {
				restart(round)
				continue
			}
		}
		restart(emptyWord())
		for _, c := range x.clausesInside(factor) {
			clauses = append(clauses, clause{c.literals, min(budget.Add(before, c.offset), unbounded)})
		}
	}
	restart(starts{})
	return clauses
}

func (x *extractor) clausesInside(e *regex.Expr) (clauses []clause) {
	switch {
	case e.Op == regex.OpUnion && len(e.Subs) <= mostLiterals:
		var union clause
		for _, sub := range e.Subs {
			choices := x.clauses(sub)
			if len(choices) == 0 || len(union.literals) > mostLiterals {
				return nil
			}
			best := slices.MinFunc(choices, func(c, d clause) int { return cmp.Compare(x.chance(c), x.chance(d)) })
			union = clause{append(union.literals, best.literals...), max(union.offset, best.offset)}
		}
		return []clause{union}
	case e.Op == regex.OpIntersect:
		for _, sub := range e.Subs {
			clauses = append(clauses, x.clauses(sub)...)
		}
		return clauses
	case e.Op == regex.OpDifference, repeats(e):
		return x.clauses(e.Subs[0])
	}
	if l, ok := e.Language.(*regex.Asserting); ok {
		return x.clauses(l.Bound())
	}
	return nil
}

// chance estimates how many literals of a clause stand at one place.
func (x *extractor) chance(c clause) (sum float64) {
	for _, l := range c.literals {
		x.budget.Spend(len(l))
		sum += x.frequencies.Of(l)
	}
	return sum
}

// longest returns a bound on the length of the words of e.
func (x *extractor) longest(e *regex.Expr) (length int) {
	x.budget.Spend(1)
	switch {
	case e.Op == regex.OpWord:
		return len(e.Letters)
	case e.Op == regex.OpClass:
		return 1
	case e.Op == regex.OpConcat:
		for _, sub := range e.Subs {
			length = budget.Add(length, x.longest(sub))
		}
	case e.Op == regex.OpUnion, e.Op == regex.OpOptional:
		for _, sub := range e.Subs {
			length = max(length, x.longest(sub))
		}
	case e.Op == regex.OpRepeat && e.Max != regex.Unbounded:
		length = budget.Mul(e.Max, x.longest(e.Subs[0]))
	default:
		return unbounded
	}
	return length
}
