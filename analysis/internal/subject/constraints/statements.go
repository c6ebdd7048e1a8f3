package constraints

import (
	"slices"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

func compileInterpretation(outer *compile.Compiler, name *syntax.Node, bindings []*syntax.Node) *compile.Term {
	c, source := compiler{Compiler: outer}, outer.Unit.Statement.Text
	var fill []func(*compile.Run, *constrained.Interpretation)
	parameters := map[string][]string{}
	for _, binding := range bindings {
		signature, body := binding.Children[0], binding.Children[1]
		d := c.interpreted(signature)
		if d == nil {
			continue
		}
		declared := c.declareParameters(signature.Children[1:], binding.Span)
		parameters[d.Name] = declared.Names
		c.WithParameters(declared, func() {
			if d.Class == compile.Predicate {
				f := c.formula(body)
				fill = append(fill, func(r *compile.Run, i *constrained.Interpretation) { i.Predicates[d.Name] = f(r) })
			} else {
				t := c.wordTerm(body)
				fill = append(fill, func(r *compile.Run, i *constrained.Interpretation) { i.Functions[d.Name] = t(r) })
			}
		})
	}
	return c.Term(name.Span, compile.Interpretation, func(r *compile.Run) value.Value {
		meaning := &constrained.Interpretation{Predicates: map[string]*constrained.Formula{},
			Functions: map[string]*constrained.Term{}}
		for _, f := range fill {
			f(r, meaning)
		}
		return &Interpretation{Name: name.Text, Source: source, Parameters: parameters, Meaning: meaning}
	})
}

// interpreted returns the symbol that a signature gives a meaning to, or nil after an error.
func (c compiler) interpreted(signature *syntax.Node) *compile.Definition {
	name := signature.Children[0]
	d := c.Lookup(name.Text)
	if d == nil {
		c.UnknownName(name)
		return nil
	}
	c.Use(d, name.Span)
	if d.Class != compile.Predicate && d.Class != compile.Function {
		c.Errorf(name.Span, problem.KindMismatch,
			"`%s` is a %s; an interpretation gives meaning to predicates and functions", d.Name, d.Class)
		return nil
	}
	c.checkArity(d, len(signature.Children)-1, signature.Span)
	if !c.FirstTime("meaning " + d.Name) {
		c.Errorf(name.Span, problem.DuplicateName, "`%s` already has a meaning in this interpretation", d.Name)
	}
	return d
}

func (c compiler) declareParameters(names []*syntax.Node, binding syntax.Span) compile.Parameters {
	parameters := compile.Parameters{Span: binding}
	for _, n := range names {
		if slices.Contains(parameters.Names, n.Text) {
			c.Errorf(n.Span, problem.DuplicateName, "two parameters are called `%s`", n.Text)
		}
		if syntax.IsName(n.Text) || compile.IsDigits(n.Text) {
			c.Errorf(n.Span, problem.Syntax, "a parameter is a lower-case letter, and `%s` is not", n.Text)
		}
		parameters.Names = append(parameters.Names, n.Text)
		c.Occurs(n.Span, compile.Symbol{Class: compile.Parameter, Name: n.Text, Local: binding}, true)
	}
	return parameters
}

func compileRealization(c *compile.Compiler, name *syntax.Node, bindings []*syntax.Node) *compile.Term {
	scope := c.Unit.Scope
	c.Blame(scope.BrokenVariables)
	var words []*compile.Term
	for _, binding := range bindings {
		variable := binding.Children[0]
		switch {
		case scope.Variables.Has(word.Letter(variable.Text)):
			c.Occurs(variable.Span, compile.Symbol{Class: compile.Variable, Name: variable.Text}, false)
		case scope.BrokenVariables == nil:
			c.Errorf(variable.Span, problem.UndefinedName,
				"`%s` is not a variable; declare it above with `var %[1]s`", variable.Text)
		}
		if !c.FirstTime("value " + variable.Text) {
			c.Errorf(variable.Span, problem.DuplicateName,
				"`%s` already has a value in this realization", variable.Text)
		}
		words = append(words, c.Expression(binding.Children[1]))
	}
	return c.Operation(name.Span, compile.Realization, words, func(env *value.Env, v []value.Value) value.Value {
		values := map[string]word.Word{}
		for i, binding := range bindings {
			values[binding.Children[0].Text] = value.AsWord(env, v[i], i)
		}
		return &Realization{Name: name.Text, Values: values}
	})
}
