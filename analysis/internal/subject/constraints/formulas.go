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
		if c.set != nil && len(n.Children) > 1 {
			return connective(syntax.And, seq.Map(c.conjuncts(n.Children), c.formula))
		}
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
	examples := "`x == y`, `|x| > 2`, `x in E` or `P(x)`"
	if c.set != nil {
		examples = "`n >= 0`, `|w| > 2`, `x = y` or `w in E`"
	}
	c.Errorf(span, problem.KindMismatch, "`%s` is not a formula; write a test such as "+examples, c.Unit.Source(span))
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

// sidesOf returns the sides of a test, in order. In a set, commas can put several nodes on one side.
func (c compiler) sidesOf(test *syntax.Node) [][]*syntax.Node {
	var sides [][]*syntax.Node
	for _, child := range test.Children {
		if child.Kind != syntax.Operator {
			sides = append(sides, []*syntax.Node{child})
		}
	}
	if last := len(sides) - 1; c.set != nil {
		sides[0] = slices.Concat(c.set.alsoFirst[test], sides[0])
		sides[last] = slices.Concat(sides[last], c.set.alsoLast[test])
	}
	return sides
}

// tests compiles a chain of comparisons, of numbers or of words.
func (c compiler) tests(n *syntax.Node) formulaPiece {
	var operators []*syntax.Node
	for i := 1; i < len(n.Children); i += 2 {
		operators = append(operators, n.Children[i])
	}
	sides := c.sidesOf(n)
	if residue, modulus := c.congruence(n); modulus != nil && len(sides[1]) == 1 {
		return c.congruent(sides[0], operators[0].Text, residue, modulus)
	}
	all := slices.Concat(sides...)
	orders := slices.ContainsFunc(operators, func(o *syntax.Node) bool { return o.Text != "==" && o.Text != "!=" })
	if slices.ContainsFunc(all, c.countsSomething) || c.set != nil && (orders || seq.All(all, c.onlyDigits)) {
		return chained(sides, c.quantity, operators, constrained.Compare)
	}
	for _, operator := range operators {
		if operator.Text != "==" && operator.Text != "!=" {
			c.Errorf(operator.Span, problem.KindMismatch,
				"`%s` compares numbers, such as `|x| %[1]s |y|`; words have `==` and `!=`", operator.Text)
		}
	}
	return chained(sides, c.wordTerm, operators, func(operator string, s, t *constrained.Term) *constrained.Formula {
		if operator == "!=" {
			return constrained.Not(constrained.Equal(s, t))
		}
		return constrained.Equal(s, t)
	})
}

// chained compiles the sides, and links each node of one with each node of the next.
func chained[T any](
	sides [][]*syntax.Node, side func(*syntax.Node) piece[T],
	operators []*syntax.Node, link func(string, T, T) *constrained.Formula,
) formulaPiece {
	pieces := seq.Map(sides, func(nodes []*syntax.Node) []piece[T] { return seq.Map(nodes, side) })
	return func(r *compile.Run) *constrained.Formula {
		built := seq.Map(pieces, func(p []piece[T]) []T { return build(r, p) })
		var links []*constrained.Formula
		for i, operator := range operators {
			r.B.CheckSize(len(built[i]) * len(built[i+1]))
			for _, left := range built[i] {
				for _, right := range built[i+1] {
					links = append(links, link(operator.Text, left, right))
				}
			}
		}
		return constrained.And(links...)
	}
}

// test compiles `t in E` and `t not in E`.
func (c compiler) test(n *syntax.Node) formulaPiece {
	subjects := c.sidesOf(n)[0]
	if c.set != nil && slices.ContainsFunc(subjects, c.countsSomething) {
		return c.numberTest(subjects, n)
	}
	terms, before := seq.Map(subjects, c.wordTerm), len(c.Unit.Occurrences)
	language := c.language(n.Children[1])
	namesVariable := slices.ContainsFunc(c.Unit.Occurrences[before:], func(o compile.Occurrence) bool {
		return o.Symbol.Class == compile.Variable
	})
	return func(r *compile.Run) *constrained.Formula {
		built := build(r, terms)
		v := r.Values(n.Span, []*compile.Term{language})[0]
		if namesVariable && value.IsOpen(v) {
			// Read as a language of its own, the y of `x in y*` would silently stand for any word.
			problem.Raise(problem.KindMismatch, 0,
				"a language after `in` cannot depend on a variable; "+
					"to compare words, write an equation such as `x == y a`")
		}
		e := value.AsRegular(r.Env, v, 0).Expr
		return constrained.And(seq.Map(built, func(t *constrained.Term) *constrained.Formula {
			return negatedBy(n, constrained.In(t, e))
		})...)
	}
}

// negatedBy returns f, or its negation if the test is written `not in`.
func negatedBy(test *syntax.Node, f *constrained.Formula) *constrained.Formula {
	if test.Text == "not in" {
		return constrained.Not(f)
	}
	return f
}
