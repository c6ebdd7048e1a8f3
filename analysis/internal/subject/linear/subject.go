// Package linear is the subject of hairpin expressions, couple automata and linear grammars.
package linear

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/syntax"
)

const examples = `map Mirror { a <-> b }
couple automaton C { initial p; final p; p -> p : (a, b), (ε, ε) }
couple automaton BareCouple { }
grammar G { S -> aSb | ε }
`

// Subject returns what the package adds to the language.
func Subject() compile.Subject {
	return compile.Subject{
		Examples: examples,
		Kinds: []compile.Kind{
			compile.KindOf[value.Folding](&Linear{},
				"C", "BareCouple", "G", "Hairpin(Mirror,1,a*b)", "Hairpin(Mirror,0,~a)", "(G&a*b*)", "(~G)", "Stem(Mirror,1,a*b)"),
		},
		Statements: []compile.Statement{
			{Kind: syntax.CoupleStatement, Class: compile.Language, Compile: compileCouple},
		},
		Builtins: []builtin.Group{hairpins()},
		Cases:    cases(),
		Methods:  methods(),
	}
}

// cases are what the built-ins on regular languages do with a linear one.
func cases() []builtin.Case {
	return []builtin.Case{{
		Builtin: "Trim", Takes: isLinear, Offered: isCouple,
		Apply: func(c builtin.Call) value.Value { return Of(hairpin.Trim(c.B, hairpin.Automaton(c.B, first(c)))) },
	}, {
		Builtin: "Count", Takes: isLinear, Apply: count,
	}, {
		Builtin: "Width", Takes: isLinear, Apply: width,
	}, {
		Builtin: "Reverse", Takes: isLinear,
		Apply: func(c builtin.Call) value.Value { return Of(hairpin.Reverse(c.B, first(c)), c.Args[0]) },
	}, {
		Builtin: "Derivative", Takes: isLinear,
		Apply: func(c builtin.Call) value.Value {
			u, v := c.Ends()
			return Of(hairpin.Derivative(c.B, first(c), u, v), c.Args[0])
		},
		Steps: func(c builtin.Call, out *markdown.Builder) {
			u, v := c.Ends()
			hairpin.ExplainDerivative(c.B, out, c.Notation, first(c), u, v)
		},
	}}
}

func count(c builtin.Call) value.Value {
	// Counting by runs can take exponential time, so an ordinary automaton is better if there is one.
	if !hairpin.Folds(c.B, first(c)) {
		if l := value.RegularWithin(c.Env, c.Args[0], c.B.Limits().Search); l != nil {
			return &value.Number{Int: automaton.Count(c.B, l.Language(), c.Count(1))}
		}
	}
	return &value.Number{Int: hairpin.Count(c.B, first(c), c.Count(1))}
}

func width(c builtin.Call) value.Value {
	n, ok := hairpin.Width(first(c))
	if !ok {
		problem.Raise(problem.KindMismatch, 0,
			"`Width` takes a regular or hairpin expression of unions, catenations and iterations, "+
				"without `&`, `-`, `~`, automata or grammars")
	}
	return value.OfInt(n)
}
