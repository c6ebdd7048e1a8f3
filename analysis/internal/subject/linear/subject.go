// Package linear is the subject of hairpin expressions, couple automata and linear grammars.
package linear

import (
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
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
				"C", "BareCouple", "G", "Hairpin(Mirror,1,a*b)", "Hairpin(Mirror,0,~a)", "(G&a*b*)"),
		},
		Statements: []compile.Statement{
			{Kind: syntax.CoupleStatement, Class: compile.Language, Compile: compileCouple},
			{Kind: syntax.GrammarStatement, Class: compile.Language, Compile: compileGrammar},
		},
		Builtins: []builtin.Group{hairpins()},
		Cases:    cases(),
		Methods: []value.Method{
			{Name: "linear within regular", Include: withinRegular},
			{Name: "part of a linear language", Include: withinLinear},
		},
	}
}

func withinRegular(env *value.Env, inner, outer value.Side) value.Finding {
	k, isLinear := inner.Value.(*Linear)
	l, isRegular := value.IsRegular(outer.Value)
	if !isLinear || !isRegular {
		return value.Finding{}
	}
	w, found := hairpin.Outside(env.B, k.Language, l.Expr)
	return value.Refuted(value.Element{Word: w}, found)
}

func withinLinear(env *value.Env, inner, outer value.Side) value.Finding {
	k, innerFits := languageOf(inner.Value)
	l, isLinear := outer.Value.(*Linear)
	if innerFits && isLinear && hairpin.Within(env.B, k, l.Language) {
		return value.Finding{Verdict: verdict.True}
	}
	return value.Finding{}
}

// cases are what the built-ins on regular languages do with a linear one.
func cases() []builtin.Case {
	takes := builtin.Is[*Linear]
	return []builtin.Case{{
		Builtin: "Trim", Takes: takes, Offered: isCouple,
		Apply: func(c builtin.Call) value.Value { return Of(hairpin.Trim(c.B, hairpin.Automaton(c.B, first(c)))) },
	}, {
		Builtin: "Reverse", Takes: takes,
		Apply: func(c builtin.Call) value.Value { return Of(hairpin.Reverse(c.B, first(c)), c.Args[0]) },
	}, {
		Builtin: "Derivative", Takes: takes,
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
