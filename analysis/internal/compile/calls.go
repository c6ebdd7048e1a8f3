package compile

import (
	"path/filepath"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/syntax"
)

// reference returns the term of a name alone.
func (c *compiler) reference(d *Definition, span syntax.Span) *Term {
	t := c.term(span, d.Class, func(r *Run) value.Value { return r.named(d) })
	t.explain = func(r *Run, out *markdown.Builder) { r.within(d.Unit).Explain(d.Unit.Body, out) }
	return t
}

// name compiles a defined name, applied or not, in a word expression.
func (c *compiler) name(d *Definition, f factor) *Term {
	switch {
	case d.Class == Predicate || d.Class == Function:
		c.errorf(f.atom.Span, problem.KindMismatch, "`%s` is a %s, which belongs in a formula, after `where`", d.Name, d.Class)
		return invalid(f.core())
	case f.arguments == nil:
		return c.reference(d, f.atom.Span)
	case d.Class == Unknown:
		return invalid(f.core())
	case len(f.arguments.Children) != 1:
		c.errorf(f.arguments.Span, problem.Arity, "the %s `%s` takes one argument, not %d", d.Class, d.Name, len(f.arguments.Children))
		return invalid(f.core())
	}
	operands := []*Term{c.reference(d, f.atom.Span), c.expression(f.arguments.Children[0])}
	return c.operation(f.core(), Language, operands, value.Apply)
}

func (c *compiler) call(b *builtin.Builtin, f factor) *Term {
	span := f.core()
	usage := "`" + strings.Join(b.Usages(f.atom.Text), "` or `") + "`"
	if f.arguments == nil {
		c.errorf(span, problem.Arity, "`%s` is a built-in, and needs its arguments: %s", f.atom.Text, usage)
		return invalid(span)
	}
	given := f.arguments.Children
	parameters, ok := b.Signature(len(given))
	if !ok {
		c.errorf(span, problem.Arity, "`%s` is given %s; write %s", f.atom.Text, markdown.Count(len(given), "argument"), usage)
		return invalid(span)
	}
	operands := make([]*Term, len(given))
	for i, argument := range given {
		switch parameters[i].Sort {
		case builtin.Number:
			operands[i] = c.number(argument)
		case builtin.Path:
			operands[i] = c.path(argument)
		default:
			operands[i] = c.expression(argument)
		}
	}
	if b.NeedsAlphabet {
		c.blame(c.unit.Scope.brokenRanks)
		c.ifWords = append(c.ifWords, func() { c.needAlphabet(f.atom.Span, "`"+b.Name+"` depends on the alphabet") })
	}
	t := c.operation(span, resultClass(b), operands, b.Call)
	t.explain = func(r *Run, out *markdown.Builder) {
		switch {
		case b.Explain(r.Env, out, r.values(span, operands)):
		case t.Class == Language:
			value.Explain(r.Env, out, r.Value(t))
		default:
			r.explainOperands(operands, out)
		}
	}
	return t
}

func resultClass(b *builtin.Builtin) Class {
	switch b.Result {
	case builtin.Number:
		return Number
	case builtin.Truth:
		return Truth
	}
	return Language
}

// loadedSizeFactor lets a loaded file be larger than a document: it needs no syntax tree.
const loadedSizeFactor = 8

// path compiles the name of a file, which must be known before anything is computed.
func (c *compiler) path(n *syntax.Node) *Term {
	c.trees = true
	if n.Kind != syntax.QuotedWord {
		c.errorf(n.Span, problem.KindMismatch, "a path is written in double quotes, such as `\"answer.jff\"`")
		return invalid(n.Span)
	}
	path := filepath.FromSlash(n.Text)
	if !filepath.IsAbs(path) {
		path = filepath.Join(c.unit.settings.Dir, path)
	}
	c.unit.Files = append(c.unit.Files, File{Span: n.Span, Path: path, stamp: stampOf(path)})
	file := &value.File{Name: n.Text, Path: path, MaxSize: budget.Mul(loadedSizeFactor, c.unit.settings.FileSize)}
	return &Term{Span: n.Span, eval: func(*Run) value.Value { return file }}
}
