// Package constraints is the subject of constrained expressions, with their formulas,
// interpretations and realizations.
package constraints

import (
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/value"
	"regalia/syntax"
)

const examples = `var x
predicate P(u)
interpretation I { P(u) = |u| > 0 }
realization R { x = a }
`

// Subject returns what the package adds to the language.
func Subject() compile.Subject {
	return compile.Subject{
		Examples: examples,
		Kinds: []compile.Kind{
			compile.KindOf[value.WordLanguage](&Constrained{}, "xx", "~x", "(x⊣a*)"),
			compile.KindOf[value.Function](&Interpretation{}, "I"),
			compile.KindOf[value.Function](&Realization{}, "R"),
		},
		Statements: []compile.Statement{
			{Kind: syntax.InterpretationStatement, Class: compile.Interpretation, Compile: compileInterpretation},
			{Kind: syntax.RealizationStatement, Class: compile.Realization, Compile: compileRealization},
		},
		Expressions: map[syntax.Kind]func(*compile.Compiler, *syntax.Node) *compile.Term{
			syntax.Where: compileWhere, syntax.Member: compileMember, syntax.Closed: compileClosed,
			syntax.SetBuilder: compileSet,
		},
		Variable: compileVariable,
		Builtins: []builtin.Group{digitBuiltins()},
		Cases: []builtin.Case{
			{Builtin: "Derivative", Takes: builtin.Is[*Constrained], Apply: derivative, Steps: explainDerivative},
			{Builtin: "Reverse", Takes: isClosed, Apply: reverse},
		},
		Methods: []value.Method{{Name: "constraints", Include: include}},
	}
}

func isClosed(v value.Value) bool {
	l, ok := v.(*Constrained)
	return ok && l.Expr.Closed()
}

func reverse(c builtin.Call) value.Value {
	return &Constrained{constrained.Reverse(c.B, c.Args[0].(*Constrained).Expr)}
}

func derivative(c builtin.Call) value.Value {
	u, v := c.Ends()
	if len(v) > 0 {
		return &value.Regular{Expr: regex.Derivative(c.B, c.Regular(0).Expr, u, v)}
	}
	return Of(c.Env, constrained.Derivative(c.B, c.Args[0].(*Constrained).usable(0), u))
}

func explainDerivative(c builtin.Call, out *markdown.Builder) {
	constrained.ExplainDerivative(c.B, out, c.Notation, c.Args[0].(*Constrained).Expr, c.Word(1))
}
