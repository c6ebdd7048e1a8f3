package compile

import (
	"slices"

	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

// parameters are the names that the body of one symbol may use.
type parameters struct {
	names []string
	span  syntax.Span
}

// index returns the place of a parameter, or -1. It may be called on nil.
func (p *parameters) index(name string) int {
	if p == nil {
		return -1
	}
	return slices.Index(p.names, name)
}

func (c *compiler) interpretation(name *syntax.Node, bindings []*syntax.Node) *Term {
	var fill []func(*Run, *constrained.Interpretation)
	for _, binding := range bindings {
		signature, body := binding.Children[0], binding.Children[1]
		d := c.interpreted(signature)
		if d == nil {
			continue
		}
		c.declareParameters(signature.Children[1:], binding.Span)
		if d.Class == Predicate {
			f := c.formula(body)
			fill = append(fill, func(r *Run, i *constrained.Interpretation) { i.Predicates[d.Name] = f(r) })
		} else {
			t := c.wordTerm(body)
			fill = append(fill, func(r *Run, i *constrained.Interpretation) { i.Functions[d.Name] = t(r) })
		}
		c.parameters = nil
	}
	return c.term(name.Span, Interpretation, func(r *Run) value.Value {
		meaning := &constrained.Interpretation{Predicates: map[string]*constrained.Formula{}, Functions: map[string]*constrained.Term{}}
		for _, f := range fill {
			f(r, meaning)
		}
		return &value.Interpretation{Name: name.Text, Meaning: meaning}
	})
}

// interpreted returns the symbol that a signature gives a meaning to, or nil after an error.
func (c *compiler) interpreted(signature *syntax.Node) *Definition {
	name := signature.Children[0]
	d := c.lookup(name.Text)
	if d == nil {
		c.unknownName(name)
		return nil
	}
	c.use(d, name.Span)
	if d.Class != Predicate && d.Class != Function {
		c.errorf(name.Span, problem.KindMismatch, "`%s` is a %s; an interpretation gives meaning to predicates and functions", d.Name, d.Class)
		return nil
	}
	c.checkArity(d, len(signature.Children)-1, signature.Span)
	if !c.firstTime("meaning " + d.Name) {
		c.errorf(name.Span, problem.DuplicateName, "`%s` already has a meaning in this interpretation", d.Name)
	}
	return d
}

func (c *compiler) declareParameters(names []*syntax.Node, binding syntax.Span) {
	c.parameters = &parameters{span: binding}
	for _, n := range names {
		if c.parameters.index(n.Text) >= 0 {
			c.errorf(n.Span, problem.DuplicateName, "two parameters are called `%s`", n.Text)
		}
		if syntax.IsName(n.Text) || isDigits(n.Text) {
			c.errorf(n.Span, problem.Syntax, "a parameter is a lower-case letter, and `%s` is not", n.Text)
		}
		c.parameters.names = append(c.parameters.names, n.Text)
		c.occurs(n.Span, Symbol{Class: Parameter, Name: n.Text, Local: binding}, true)
	}
}

func (c *compiler) realization(name *syntax.Node, bindings []*syntax.Node) *Term {
	scope := c.unit.Scope
	c.blame(scope.brokenVariables)
	var words []*Term
	for _, binding := range bindings {
		variable := binding.Children[0]
		switch {
		case scope.Variables.Has(word.Letter(variable.Text)):
			c.occurs(variable.Span, Symbol{Class: Variable, Name: variable.Text}, false)
		case scope.brokenVariables == nil:
			c.errorf(variable.Span, problem.UndefinedName, "`%s` is not a variable; declare it above with `var %[1]s`", variable.Text)
		}
		if !c.firstTime("value " + variable.Text) {
			c.errorf(variable.Span, problem.DuplicateName, "`%s` already has a value in this realization", variable.Text)
		}
		words = append(words, c.expression(binding.Children[1]))
	}
	return c.operation(name.Span, Realization, words, func(env *value.Env, v []value.Value) value.Value {
		values := map[string]word.Word{}
		for i, binding := range bindings {
			values[binding.Children[0].Text] = value.AsWord(env, v[i], i)
		}
		return &value.Realization{Name: name.Text, Values: values}
	})
}
