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
	union   bool                          // it is a `+`, which most often joins plain expressions
	named   *Definition                   // what it refers to, if it is a name alone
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

// withSteps gives an operation the steps of its operator. Where that has none, its value explains itself.
func withSteps(t *Term, operands []*Term, steps value.OperatorSteps) *Term {
	t.explain = func(r *Run, out *markdown.Builder) {
		sides := make([]value.Side, len(operands))
		for i, v := range r.Values(t.Span, operands) {
			sides[i] = value.Side{Value: v, Source: r.unit.Source(operands[i].Span)}
		}
		result := r.Value(t)
		if !steps(r.Env, out, sides, result) {
			result.Explain(r.Env, out)
		}
	}
	return t
}

// IsWorked reports whether the term's steps are those of a call or of an operator other than `+`, and
// not just of its value.
func (t *Term) IsWorked() bool {
	for t.named != nil && t.named.Unit.Body != nil {
		t = t.named.Unit.Body
	}
	return t.explain != nil && !t.union
}

// Invalid stands for a piece with an error.
func Invalid(span syntax.Span) *Term { return &Term{Span: span, Class: Unknown} }

// Constant returns the term of a language that needs no computing.
func (c *Compiler) Constant(span syntax.Span, v value.Value) *Term {
	return c.Term(span, Language, func(*Run) value.Value { return v })
}
