package compile

import (
	"slices"

	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/syntax"
)

// A piece is part of a formula. It is built at evaluation, when its maps and languages are known.
type piece[T any] func(*Run) T

func fixed[T any](v T) piece[T] { return func(*Run) T { return v } }

func build[T any](r *Run, pieces []piece[T]) []T {
	return each(pieces, func(p piece[T]) T { return p(r) })
}

type formulaPiece = piece[*constrained.Formula]

func (c *compiler) where(n *syntax.Node) *Term {
	body := c.expression(n.Children[0])
	formulas := each(n.Children[1:], c.formula)
	c.lint(remarkSteps, func(r *Run) []Problem {
		f := constrained.And(build(r, formulas)...)
		if !constrained.Unsatisfiable(r.B, f, r.Notation.Alphabet) {
			return nil
		}
		return []Problem{{
			Span: cover(n.Children[1].Span, n.Span), Code: problem.Unsatisfiable,
			Message: "this formula is false whatever its variables and symbols mean, so no word passes it",
		}}
	})
	return c.term(n.Span, Language, func(r *Run) value.Value {
		f := constrained.And(build(r, formulas)...)
		return r.bounded(value.Where(r.Env, r.values(n.Span, []*Term{body})[0], f))
	})
}

func (c *compiler) formula(n *syntax.Node) formulaPiece {
	switch n.Kind {
	case syntax.Truth:
		return fixed(constrained.Truth(n.Text == "true"))
	case syntax.Not, syntax.And, syntax.Or, syntax.Implies:
		return connective(n.Kind, each(n.Children, c.formula))
	case syntax.Compare:
		return c.tests(n)
	case syntax.In:
		return c.test(n)
	case syntax.Group:
		if !c.single(n) {
			return nil
		}
		return c.formula(n.Children[0])
	}
	all := factors(n, func(run *syntax.Node) bool { return run.Text == "If" || c.applies(run) })
	if f := all[0]; len(all) == 1 && f.atom.Kind == syntax.Run && syntax.IsName(f.atom.Text) && len(f.suffixes) == 0 {
		return c.atomicFormula(f)
	}
	return c.notAFormula(n.Span)
}

func connective(kind syntax.Kind, operands []formulaPiece) formulaPiece {
	return func(r *Run) *constrained.Formula {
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

func (c *compiler) notAFormula(span syntax.Span) formulaPiece {
	c.errorf(span, problem.KindMismatch, "`%s` is not a formula; write a test such as `x == y`, `|x| > 2`, `x in E` or `P(x)`", c.unit.Source(span))
	return nil
}

func (c *compiler) atomicFormula(f factor) formulaPiece {
	if f.atom.Text == "If" && c.lookup("If") == nil {
		if f.arguments == nil || len(f.arguments.Children) != 3 {
			c.errorf(f.core(), problem.Arity, "`If` takes three formulas: `If(condition, then, otherwise)`")
			return nil
		}
		operands := each(f.arguments.Children, c.formula)
		return func(r *Run) *constrained.Formula {
			f := build(r, operands)
			return constrained.If(f[0], f[1], f[2])
		}
	}
	read := c.read(f.atom)
	switch d := read.definition; {
	case d != nil && d.Class == Predicate:
		arguments := c.symbolArguments(d, f)
		return func(r *Run) *constrained.Formula { return constrained.Holds(d.Name, build(r, arguments)...) }
	case d != nil && d.Class != Unknown, read.builtin != nil, read.characters != nil:
		return c.notAFormula(f.core())
	}
	return nil
}

// symbolArguments compiles the arguments of a predicate or a function.
func (c *compiler) symbolArguments(d *Definition, f factor) []termPiece {
	if c.parameters != nil {
		c.errorf(f.atom.Span, problem.KindMismatch, "the body of an interpretation uses built-ins only, and `%s` is a %s", d.Name, d.Class)
	}
	var given []*syntax.Node
	if f.arguments != nil {
		given = f.arguments.Children
	}
	c.checkArity(d, len(given), f.core())
	return each(given, c.wordTerm)
}

func (c *compiler) checkArity(d *Definition, given int, span syntax.Span) {
	if given != len(d.Parameters) && d.Unit.brokenBy == nil {
		p := c.errorf(span, problem.Arity, "the %s `%s` takes %s, not %d", d.Class, d.Name, markdown.Count(len(d.Parameters), "argument"), given)
		p.Related = []Related{{Message: "declared here", Definition: d}}
	}
}

// tests compiles a chain of comparisons, of numbers or of words.
func (c *compiler) tests(n *syntax.Node) formulaPiece {
	var sides, operators []*syntax.Node
	for i, child := range n.Children {
		if i%2 == 0 {
			sides = append(sides, child)
		} else {
			operators = append(operators, child)
		}
	}
	if slices.ContainsFunc(sides, c.countsSomething) {
		return chained(each(sides, c.quantity), operators, constrained.Compare)
	}
	for _, operator := range operators {
		if operator.Text != "==" && operator.Text != "!=" {
			c.errorf(operator.Span, problem.KindMismatch, "`%s` compares numbers, such as `|x| %[1]s |y|`; words have `==` and `!=`", operator.Text)
		}
	}
	return chained(each(sides, c.wordTerm), operators, func(operator string, s, t *constrained.Term) *constrained.Formula {
		if operator == "!=" {
			return constrained.Not(constrained.Equal(s, t))
		}
		return constrained.Equal(s, t)
	})
}

func chained[T any](sides []piece[T], operators []*syntax.Node, link func(string, T, T) *constrained.Formula) formulaPiece {
	return func(r *Run) *constrained.Formula {
		built := build(r, sides)
		links := make([]*constrained.Formula, len(operators))
		for i, operator := range operators {
			links[i] = link(operator.Text, built[i], built[i+1])
		}
		return constrained.And(links...)
	}
}

// test compiles `t in E` and `t not in E`.
func (c *compiler) test(n *syntax.Node) formulaPiece {
	term, language := c.wordTerm(n.Children[0]), c.expression(n.Children[1])
	return func(r *Run) *constrained.Formula {
		t := term(r)
		f := constrained.In(t, value.AsRegular(r.values(n.Span, []*Term{language})[0], 0).Expr)
		if n.Text == "not in" {
			return constrained.Not(f)
		}
		return f
	}
}
