package constraints

import (
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/internal/seq"
	"regalia/syntax"
)

// A compiler adds formulas and their terms to the compiler of a statement.
type compiler struct {
	*compile.Compiler
	set              *setScope // nil outside a set builder
	digitsAreLetters bool      // in the first argument of Value
}

// inBody reports whether the compiler is in the body of an interpretation.
func (c compiler) inBody() bool {
	_, inBody := c.Parameters()
	return inBody
}

func compileVariable(c *compile.Compiler, ch compile.Character) *compile.Term {
	return c.Constant(ch.Span, &Constrained{Expr: constrained.Pattern(compiler{Compiler: c}.variable(ch))})
}

func compileMember(c *compile.Compiler, n *syntax.Node) *compile.Term {
	return c.Operation(n.Span, compile.Language, seq.Map(n.Children, c.Expression), restrict)
}

// compileClosed compiles a formula that stands as a claim.
func compileClosed(c *compile.Compiler, n *syntax.Node) *compile.Term {
	formula := compiler{Compiler: c}.formula(n.Children[0])
	return c.Term(n.Span, compile.Truth, func(r *compile.Run) value.Value {
		f := formula(r)
		r.Blame(n.Span, nil)
		return holds(r.Env, f)
	})
}

func compileWhere(c *compile.Compiler, n *syntax.Node) *compile.Term {
	body := c.Expression(n.Children[0])
	formulas := seq.Map(n.Children[1:], compiler{Compiler: c}.formula)
	c.Lint(compile.RemarkSteps, func(r *compile.Run) []compile.Problem {
		f := constrained.And(build(r, formulas)...)
		if !constrained.Unsatisfiable(r.B, f, r.Notation.Alphabet) {
			return nil
		}
		return []compile.Problem{{
			Span: compile.Cover(n.Children[1].Span, n.Span), Code: problem.Unsatisfiable,
			Message: "this formula is false whatever its variables and symbols mean, so no word passes it",
		}}
	})
	t := c.Term(n.Span, compile.Language, func(r *compile.Run) value.Value {
		f := constrained.And(build(r, formulas)...)
		return r.Bounded(where(r.Env, r.Values(n.Span, []*compile.Term{body})[0], f))
	})
	t.Distribute(body, func(r *compile.Run, middle value.Value) value.Value {
		return where(r.Env, middle, constrained.And(build(r, formulas)...))
	})
	return t
}
