package regex

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// Simplify returns an expression for the same language that is no larger than e. It applies the
// laws of regular algebra, and for a small language also tries reading one off its automata.
func Simplify(b *budget.Budget, e *Expr) *Expr { return simplify(b, e, nil).best }

// simplify tells record, unless that is nil, of each node that a law changes.
func simplify(b *budget.Budget, e *Expr, record func(before, after *Expr)) outcome {
	b.CheckSize(e.Size())
	direct := newSimplifier(b).read(e, record).expr
	if direct.Size() > e.Size() {
		direct = e
	}
	return choose(b, direct, findAlternative(b, direct), e.Size())
}

func (s *simplifier) read(e *Expr, record func(before, after *Expr)) *form {
	return fold(e, func(e *Expr, of func(*Expr) *form) *form {
		parts := seq.Map(e.Subs, of)
		x := s.operate(e, parts)
		if record != nil && len(parts) > 0 {
			record(e.with(seq.Map(parts, exprOf)), x.expr)
		}
		return x
	})
}

func (s *simplifier) operate(e *Expr, parts []*form) *form {
	switch e.Op {
	case OpEmpty:
		return s.empty
	case OpWord:
		return s.list(OpConcat, seq.Map(e.Letters, s.letter))
	case OpClass:
		if e.Set().Len() == 1 {
			return s.letter(e.Set().First())
		}
		return s.apply(e)
	case OpConcat:
		return s.concat(parts...)
	case OpUnion:
		return s.union(parts...)
	case OpLanguage:
		return s.apply(e)
	}
	if least, most, iterates := e.bounds(); iterates {
		return s.iterate(parts[0], least, most)
	}
	x := s.boolean(e, parts)
	if x.op >= OpIntersect && x.size() <= smallForm {
		var r alternative
		s.ask(automataSteps, func(b *budget.Budget) { r = findAlternative(b, x.expr) })
		if r.expr != nil && r.expr.Size() <= x.size() {
			return s.read(r.expr, nil)
		}
	}
	return x
}

func (s *simplifier) iterate(x *form, least, most int) *form {
	if x.nullable() {
		least = 0
	}
	switch {
	case most == 0, x == s.epsilon, x == s.empty && least == 0:
		return s.epsilon
	case x == s.empty, x.op == OpStar, least == 1 && most == 1:
		return x
	case least == 0 && most == 1:
		return s.union(s.epsilon, x)
	case least == 0 && most == Unbounded:
		return s.star(x)
	case least == 1 && most == Unbounded:
		star := s.star(x)
		return s.concat(s.onceOf(x, star), star)
	case s.optional(x) != nil:
		return s.iterate(s.optional(x), 0, most)
	case x.op == OpRepeat && (x.expr.Min <= 1 || least == most):
		return s.iterate(x.parts[0], least*x.expr.Min, times(most, x.expr.Max))
	}
	return s.apply(Repeat(x.expr, least, most), x)
}

// onceOf returns what to put before star, which is x*, to make x^+. The star's own operand makes
// the shorter spelling, and has the same words in ^+ as long as neither holds ε.
func (s *simplifier) onceOf(x, star *form) *form {
	if x.expr.Plain() && star.op == OpStar && !star.parts[0].nullable() {
		return star.parts[0]
	}
	return x
}

// boolean applies the laws of &, - and ~ that need no automaton.
func (s *simplifier) boolean(e *Expr, parts []*form) *form {
	x := parts[0]
	switch e.Op {
	case OpComplement:
		if x.op == OpComplement && x.expr.Set().Equal(e.Set()) &&
			e.Set().Includes(Mentioned(s.budget, x.expr)) {
			return x.parts[0]
		}
		return s.apply(e, x)
	case OpDifference:
		if slices.ContainsFunc(parts[1:], func(y *form) bool { return s.includes(y, x) }) {
			return s.empty
		}
		parts = slices.DeleteFunc(slices.Clone(parts), func(y *form) bool { return y == s.empty })
	case OpIntersect:
		for i := len(parts) - 1; i >= 0; i-- {
			s.budget.Spend(len(parts))
			others, y := without(parts, i), parts[i]
			if slices.ContainsFunc(others, func(x *form) bool { return s.includes(y, x) }) {
				parts = others
			}
		}
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return s.apply(e, parts...)
}
