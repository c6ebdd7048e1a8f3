package compile

import (
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/internal/seq"
	"regalia/syntax"
)

// Reference returns the term of a name alone.
func (c *Compiler) Reference(d *Definition, span syntax.Span) *Term {
	t := c.Term(span, d.Class, func(r *Run) value.Value { return r.named(d) })
	t.explain = func(r *Run, out *markdown.Builder) { r.within(d.Unit).Explain(d.Unit.Body, out) }
	t.factors = func(r *Run) []value.Value { return r.factorsOf(d) }
	t.named = d
	return t
}

// name compiles a defined name, applied or not, in a word expression.
func (c *Compiler) name(d *Definition, f Factor) *Term {
	switch {
	case d.Class == Predicate || d.Class == Function:
		c.Errorf(f.Atom.Span, problem.KindMismatch,
			"`%s` is a %s, which belongs in a formula, after `where`", d.Name, d.Class)
		return Invalid(f.Core())
	case f.Arguments == nil:
		return c.Reference(d, f.Atom.Span)
	case d.Class == Unknown:
		return Invalid(f.Core())
	case len(f.Arguments.Children) != 1:
		c.Errorf(f.Arguments.Span, problem.Arity,
			"the %s `%s` takes one argument, not %d", d.Class, d.Name, len(f.Arguments.Children))
		return Invalid(f.Core())
	}
	operands := []*Term{c.Reference(d, f.Atom.Span), c.Expression(f.Arguments.Children[0])}
	if d.Class == Map {
		operands[1] = c.Closing(operands[1])
	}
	return withSteps(c.Operation(f.Core(), Language, operands, value.Apply), operands, value.ApplySteps)
}

func (c *Compiler) call(b *builtin.Builtin, f Factor) *Term {
	span := f.Core()
	usage := "`" + strings.Join(b.Usages(f.Atom.Text), "` or `") + "`"
	if f.Arguments == nil {
		c.Errorf(span, problem.Arity, "`%s` is a built-in, and needs its arguments: %s", f.Atom.Text, usage)
		return Invalid(span)
	}
	given := f.Arguments.Children
	parameters, ok := b.Signature(len(given))
	if !ok {
		c.Errorf(span, problem.Arity,
			"`%s` is given %s; write %s", f.Atom.Text, markdown.Count(len(given), "argument"), usage)
		return Invalid(span)
	}
	operands := make([]*Term, len(given))
	for i, argument := range given {
		switch parameters[i].Sort {
		case builtin.Number:
			operands[i] = c.Number(argument)
		case builtin.Path:
			operands[i] = c.path(argument)
		case builtin.Pattern:
			operands[i] = c.pattern(argument)
		default:
			operands[i] = c.Expression(argument)
			if !b.TakesVariables && b.Result == builtin.Language {
				operands[i] = c.Closing(operands[i])
			}
		}
	}
	if b.NeedsAlphabet {
		c.Blame(c.Unit.Scope.BrokenRanks)
		c.ifWords = append(c.ifWords, func() { c.NeedAlphabet(f.Atom.Span, "`"+b.Name+"` depends on the alphabet") })
	}
	t := c.Operation(span, resultClass(b), operands, b.Call)
	t.explain = func(r *Run, out *markdown.Builder) {
		sources := seq.Map(operands, func(t *Term) string { return r.unit.Source(t.Span) })
		if b.Explain(r.Env, out, r.Values(span, operands), sources...) {
			return
		}
		if t.Class != Language {
			r.explainOperands(operands, out)
		}
		r.Value(t).Explain(r.Env, out)
	}
	return t
}

func resultClass(b *builtin.Builtin) Class {
	switch b.Result {
	case builtin.Number:
		return Number
	case builtin.Truth:
		return Truth
	case builtin.System:
		return System
	}
	return Language
}

// loadedSizeFactor lets a loaded file be larger than a document: it needs no syntax tree.
const loadedSizeFactor = 8

// LoadSize returns the most bytes of a file that is loaded.
func (s Settings) LoadSize() int { return budget.Mul(loadedSizeFactor, s.FileSize) }

// path compiles the name of a file, which must be known before anything is computed.
func (c *Compiler) path(n *syntax.Node) *Term {
	c.trees = true
	if n.Kind != syntax.QuotedWord {
		c.Errorf(n.Span, problem.KindMismatch, "a path is written in double quotes, such as `\"answer.jff\"`")
		return Invalid(n.Span)
	}
	found := c.Unit.fileAt(n)
	c.Unit.Files = append(c.Unit.Files, found)
	file := &value.File{Name: n.Text, Path: found.Path, MaxSize: c.Unit.settings.LoadSize()}
	return &Term{Span: n.Span, eval: func(*Run) value.Value { return file }}
}
