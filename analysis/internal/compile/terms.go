package compile

import (
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/value"
	"regalia/syntax"
)

// A Term is a piece of a statement that has a value.
type Term struct {
	Span  syntax.Span
	Class Class

	eval    func(*Run) value.Value
	explain func(*Run, *markdown.Builder) // nil if its value explains itself
	factors func(*Run) []value.Value      // see [Run.Factors]; nil, or returns nil, if it is no catenation
}

// Term returns a term that eval computes.
func (c *Compiler) Term(span syntax.Span, class Class, eval func(*Run) value.Value) *Term {
	t := &Term{Span: span, Class: class, eval: eval}
	c.Unit.Terms = append(c.Unit.Terms, t)
	return t
}

// Operation returns the term that applies f to the values of some others.
func (c *Compiler) Operation(
	span syntax.Span, class Class, operands []*Term, f func(*value.Env, []value.Value) value.Value,
) *Term {
	return c.Term(span, class, func(r *Run) value.Value {
		return r.Bounded(f(r.Env, r.Values(span, operands)))
	})
}

// Invalid stands for a piece with an error.
func Invalid(span syntax.Span) *Term { return &Term{Span: span, Class: Unknown} }

// Constant returns the term of a language that needs no computing.
func (c *Compiler) Constant(span syntax.Span, v value.Value) *Term {
	return c.Term(span, Language, func(*Run) value.Value { return v })
}
