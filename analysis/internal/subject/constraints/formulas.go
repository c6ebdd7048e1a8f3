package constraints

import (
	"slices"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/internal/seq"
	"regalia/syntax"
)

// A piece is part of a formula. It is built at evaluation, when its maps and languages are known.
type piece[T any] func(*compile.Run) T

func fixed[T any](v T) piece[T] { return func(*compile.Run) T { return v } }

func build[T any](r *compile.Run, pieces []piece[T]) []T {
	return seq.Map(pieces, func(p piece[T]) T { return p(r) })
}

type formulaPiece = piece[*constrained.Formula]

func (c compiler) formula(n *syntax.Node) formulaPiece {
	switch n.Kind {
	case syntax.Truth:
		return fixed(constrained.Truth(n.Text == "true"))
	case syntax.Not, syntax.And, syntax.Or, syntax.Implies:
		return connective(n.Kind, seq.Map(n.Children, c.formula))
	case syntax.Compare:
		return c.tests(n)
	case syntax.In:
		return c.test(n)
	case syntax.Group:
		if !c.Single(n) {
			return nil
		}
		return c.formula(n.Children[0])
	}
	all := compile.Factors(n, func(run *syntax.Node) bool { return run.Text == "If" || c.Applies(run) })
	if f := all[0]; len(all) == 1 && f.Atom.Kind == syntax.Run && syntax.IsName(f.Atom.Text) && len(f.Suffixes) == 0 {
		return c.atomicFormula(f)
	}
	return c.notAFormula(n.Span)
}

func connective(kind syntax.Kind, operands []formulaPiece) formulaPiece {
	return func(r *compile.Run) *constrained.Formula {
		f := build(r, operands)
		switch kind {
		case syntax.Not:
			return constrained.Not(f[0])
		case syntax.And:
			return constrained.And(f...)
		case syntax.Or:
			return constrained.Or(f...)
		}
		return constrained.Implies(f[0], f[1])
	}
}

func (c compiler) notAFormula(span syntax.Span) formulaPiece {
	c.Errorf(span, problem.KindMismatch,
		"`%s` is not a formula; write a test such as `x == y`, `|x| > 2`, `x in E` or `P(x)`", c.Unit.Source(span))
	return nil
}

func (c compiler) atomicFormula(f compile.Factor) formulaPiece {
	if f.Atom.Text == "If" && c.Lookup("If") == nil {
		if f.Arguments == nil || len(f.Arguments.Children) != 3 {
			c.Errorf(f.Core(), problem.Arity, "`If` takes three formulas: `If(condition, then, otherwise)`")
			return nil
		}
		operands := seq.Map(f.Arguments.Children, c.formula)
		return func(r *compile.Run) *constrained.Formula {
			f := build(r, operands)
			return constrained.If(f[0], f[1], f[2])
		}
	}
	read := c.Read(f.Atom)
	switch d := read.Definition; {
	case d != nil && d.Class == compile.Predicate:
		arguments := c.symbolArguments(d, f)
		return func(r *compile.Run) *constrained.Formula { return constrained.Holds(d.Name, build(r, arguments)...) }
	case d != nil && d.Class != compile.Unknown, read.Builtin != nil, read.Characters != nil:
		return c.notAFormula(f.Core())
	}
	return nil
}

// symbolArguments compiles the arguments of a predicate or a function.
func (c compiler) symbolArguments(d *compile.Definition, f compile.Factor) []termPiece {
	if c.inBody() {
		c.Errorf(f.Atom.Span, problem.KindMismatch,
			"the body of an interpretation uses built-ins only, and `%s` is a %s", d.Name, d.Class)
	}
	var given []*syntax.Node
	if f.Arguments != nil {
		given = f.Arguments.Children
	}
	c.checkArity(d, len(given), f.Core())
	return seq.Map(given, c.wordTerm)
}

func (c compiler) checkArity(d *compile.Definition, given int, span syntax.Span) {
	if given != len(d.Parameters) && !d.Unit.Broken() {
		p := c.Errorf(span, problem.Arity,
			"the %s `%s` takes %s, not %d", d.Class, d.Name, markdown.Count(len(d.Parameters), "argument"), given)
		p.Related = []compile.Related{{Message: "declared here", Definition: d}}
	}
}

// tests compiles a chain of comparisons, of numbers or of words.
func (c compiler) tests(n *syntax.Node) formulaPiece {
	var sides, operators []*syntax.Node
	for i, child := range n.Children {
		if i%2 == 0 {
			sides = append(sides, child)
		} else {
			operators = append(operators, child)
		}
	}
	if slices.ContainsFunc(sides, c.countsSomething) {
		return chained(seq.Map(sides, c.quantity), operators, constrained.Compare)
	}
	for _, operator := range operators {
		if operator.Text != "==" && operator.Text != "!=" {
			c.Errorf(operator.Span, problem.KindMismatch,
				"`%s` compares numbers, such as `|x| %[1]s |y|`; words have `==` and `!=`", operator.Text)
		}
	}
	return chained(seq.Map(sides, c.wordTerm), operators,
		func(operator string, s, t *constrained.Term) *constrained.Formula {
			if operator == "!=" {
				return constrained.Not(constrained.Equal(s, t))
			}
			return constrained.Equal(s, t)
		})
}

func chained[T any](
	sides []piece[T], operators []*syntax.Node, link func(string, T, T) *constrained.Formula,
) formulaPiece {
	return func(r *compile.Run) *constrained.Formula {
		built := build(r, sides)
		links := make([]*constrained.Formula, len(operators))
		for i, operator := range operators {
			links[i] = link(operator.Text, built[i], built[i+1])
		}
		return constrained.And(links...)
	}
}

// test compiles `t in E` and `t not in E`.
func (c compiler) test(n *syntax.Node) formulaPiece {
	term, language := c.wordTerm(n.Children[0]), c.Expression(n.Children[1])
	return func(r *compile.Run) *constrained.Formula {
		t := term(r)
		f := constrained.In(t, value.AsRegular(r.Env, r.Values(n.Span, []*compile.Term{language})[0], 0).Expr)
		if n.Text == "not in" {
			return constrained.Not(f)
		}
		return f
	}
}
