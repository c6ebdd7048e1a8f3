package bounded

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/regex"
)

// A Language is a set of words of any kind, as arithmetic sees it.
type Language interface {
	// Cover returns a regular language that holds it. The bounding words are found in that.
	Cover(*budget.Budget) automaton.Language
	// Exponents returns a formula with no free variables but the exponents of the pattern. For
	// natural numbers, it holds just if their word is in the language. If the language cannot say
	// that in linear arithmetic, it returns false.
	Exponents(s *presburger.Solver, p Pattern, exponents []presburger.Var) (*presburger.Formula, bool)
}

func cover(b *budget.Budget, l Language) *regex.Expr {
	b.Spend(40)
	return regex.Of(l.Cover(b))
}

// floor returns a regular language within l. What is taken away from a cover must be such a one.
func floor(b *budget.Budget, l Language) *regex.Expr {
	b.Spend(40)
	if l, ok := l.(floored); ok {
		return l.floor(b)
	}
	return regex.Empty()
}

type floored interface {
	floor(*budget.Budget) *regex.Expr
}

// Regular returns a regular language as a [Language].
func Regular(l automaton.Language) Language { return regular{l} }

type regular struct{ automaton.Language }

func (l regular) Cover(*budget.Budget) automaton.Language { return l.Language }

func (l regular) floor(*budget.Budget) *regex.Expr { return regex.Of(l.Language) }

func (l regular) Exponents(s *presburger.Solver, p Pattern, exponents []presburger.Var) (*presburger.Formula, bool) {
	// The cycles of this DFA are disjoint, which keeps the formula simple.
	d := automaton.Minimal(s.Budget(), automaton.Intersect(p.Expr(), l.Language))
	var g Grammar
	for q := range automaton.State(d.States()) {
		if d.Final(q) {
			g.Rules = append(g.Rules, Rule{Head: int(q)})
		}
		for _, e := range d.Edges(q) {
			s.Budget().Spend(20)
			g.Rules = append(g.Rules, Rule{int(q), []Symbol{{Letter: d.Letter(e.Label)}, {Nonterminal: int(e.To)}}})
		}
	}
	return g.Exponents(s, p, exponents)
}

type (
	union        [2]Language
	intersection [2]Language
	difference   [2]Language
)

// Union returns the words of k or l.
func Union(k, l Language) Language { return union{k, l} }

// Intersect returns the words of both k and l.
func Intersect(k, l Language) Language { return intersection{k, l} }

// Difference returns the words of k that are not in l.
func Difference(k, l Language) Language { return difference{k, l} }

func (l union) Cover(b *budget.Budget) automaton.Language {
	return regex.Union(cover(b, l[0]), cover(b, l[1]))
}

func (l intersection) Cover(b *budget.Budget) automaton.Language {
	return regex.Intersect(cover(b, l[0]), cover(b, l[1]))
}

func (l difference) Cover(b *budget.Budget) automaton.Language {
	return regex.Difference(cover(b, l[0]), floor(b, l[1]))
}

func (l union) floor(b *budget.Budget) *regex.Expr {
	return regex.Union(floor(b, l[0]), floor(b, l[1]))
}

func (l intersection) floor(b *budget.Budget) *regex.Expr {
	return regex.Intersect(floor(b, l[0]), floor(b, l[1]))
}

func (l difference) floor(b *budget.Budget) *regex.Expr {
	return regex.Difference(floor(b, l[0]), cover(b, l[1]))
}

// joinExponents joins the formulas of two operands. If the first is the absorbing one, the second is not computed.
func joinExponents(
	s *presburger.Solver, p Pattern, x []presburger.Var, operands [2]Language,
	absorbing *presburger.Formula, join func(...*presburger.Formula) *presburger.Formula,
) (*presburger.Formula, bool) {
	f, ok := operands[0].Exponents(s, p, x)
	if !ok || f == absorbing {
		return f, ok
	}
	g, ok := operands[1].Exponents(s, p, x)
	if !ok {
		return nil, false
	}
	return join(f, g), true
}

func (l union) Exponents(s *presburger.Solver, p Pattern, x []presburger.Var) (*presburger.Formula, bool) {
	return joinExponents(s, p, x, l, presburger.True, presburger.Or)
}

func (l intersection) Exponents(s *presburger.Solver, p Pattern, x []presburger.Var) (*presburger.Formula, bool) {
	return joinExponents(s, p, x, l, presburger.False, presburger.And)
}

func (l difference) Exponents(s *presburger.Solver, p Pattern, x []presburger.Var) (*presburger.Formula, bool) {
	if r, ok := l[1].(regular); ok {
		// An automaton is cheaper to complement than a formula.
		return intersection{regular{automaton.Difference(p.Expr(), r.Language)}, l[0]}.Exponents(s, p, x)
	}
	return joinExponents(s, p, x, l, presburger.False, func(f ...*presburger.Formula) *presburger.Formula {
		return presburger.And(f[0], presburger.Not(f[1]))
	})
}
