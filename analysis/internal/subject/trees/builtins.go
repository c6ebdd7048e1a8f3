package trees

import (
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
)

func builtins() builtin.Group {
	continuation := fromExpression("Continuation", tree.Continuation, tree.ExplainContinuation)
	equation := fromExpression("Equation", tree.Equation, tree.ExplainEquation)
	return builtin.Group{Title: "Trees", Setting: "tree E = g(f(a), f(a)) + f(b)*_b", Builtins: []*builtin.Builtin{{
		Name: "Continuation", Signatures: builtin.Takes("E"),
		Doc: "The k-position automaton of a tree expression, with each state named by its continuation: " +
			"the expression of the trees that can stand there.",
		Example:      "States(Continuation(E)) == 6",
		Construction: &builtin.Construction{Title: "continuation automaton", Stage: builtin.ByDerivatives},
		Apply:        continuation.Apply, Steps: continuation.Steps, Offered: isPlain,
	}, {
		Name: "Equation", Signatures: builtin.Takes("E"),
		Doc: "The equation automaton of a tree expression: " +
			"the states are merged whose continuations are equal once the position marks are erased.",
		Example:      "States(Equation(E)) == 4",
		Construction: &builtin.Construction{Title: "equation automaton", Stage: builtin.ByDerivatives, Reduces: true},
		Apply:        equation.Apply, Steps: equation.Steps, Offered: isPlain,
	}}}
}

// cases are what the built-ins on regular languages do with a tree language.
func cases() []builtin.Case {
	takes := builtin.Is[*Trees]
	return []builtin.Case{
		fromExpression("Position", tree.Position, tree.ExplainPosition),
		fromExpression("Follow", tree.Follow, tree.ExplainFollow),
		{
			Builtin: "Determinize", Takes: takes, Offered: takes,
			Apply: func(c builtin.Call) value.Value { return Of(tree.Determinize(c.B, standard(c))) },
			Steps: func(c builtin.Call, out *markdown.Builder) { tree.ExplainDeterminize(c.B, out, standard(c)) },
		}, {
			Builtin: "Minimal", Takes: takes, Offered: takes,
			Apply: func(c builtin.Call) value.Value { return Of(tree.Minimal(c.B, first(c).Compiled(c.B))) },
			Steps: func(c builtin.Call, out *markdown.Builder) { tree.ExplainMinimal(c.B, out, standard(c)) },
		}, {
			Builtin: "Expression", Takes: takes,
			Offered: func(v value.Value) bool { return takes(v) && !isPlain(v) },
			Apply: func(c builtin.Call) value.Value {
				return &Trees{Expr: tree.Eliminate(c.B, first(c).Compiled(c.B), c.Ranked)}
			},
			Steps: func(c builtin.Call, out *markdown.Builder) {
				tree.ExplainEliminate(c.B, out, first(c).Compiled(c.B), c.Ranked)
			},
		}, {
			Builtin: "Complete", Takes: takes,
			Apply: func(c builtin.Call) value.Value {
				return Of(tree.Complete(c.B, standard(c), c.NeedRanks("`Complete`")))
			},
		}, {
			Builtin: "Trim", Takes: takes,
			Apply: func(c builtin.Call) value.Value { return Of(tree.Trim(c.B, standard(c))) },
		}, {
			Builtin: "Deterministic", Takes: takes, Apply: deterministic,
		}, {
			Builtin: "Width", Takes: takes,
			Apply: func(c builtin.Call) value.Value { return value.OfInt(tree.Width(plain(c))) },
		}, {
			Builtin: "Count", Takes: takes,
			Apply: func(c builtin.Call) value.Value {
				return &value.Number{Int: tree.Count(c.B, first(c).Compiled(c.B), c.Count(1))}
			},
		},
	}
}

// fromExpression returns the case of a construction that turns a tree expression into an automaton.
func fromExpression(
	name string,
	build func(*budget.Budget, *tree.Expr) *tree.Automaton,
	explain func(*budget.Budget, *markdown.Builder, *tree.Expr),
) builtin.Case {
	return builtin.Case{
		Builtin: name, Takes: builtin.Is[*Trees], Offered: isPlain,
		Apply: func(c builtin.Call) value.Value { return Of(build(c.B, plain(c))) },
		Steps: func(c builtin.Call, out *markdown.Builder) { explain(c.B, out, plain(c)) },
	}
}

func deterministic(c builtin.Call) value.Value {
	if standard(c).Deterministic() {
		return value.Because(verdict.True, "no two rules have the same left side")
	}
	return value.Because(verdict.False, "two rules have the same left side")
}

func isPlain(v value.Value) bool {
	l, ok := v.(*Trees)
	return ok && l.Expr.Plain()
}

func first(c builtin.Call) *Trees             { return value.As[*Trees](c.Args[0], 0, "a tree expression") }
func standard(c builtin.Call) *tree.Automaton { return first(c).standard(c.B) }

// plain returns the first argument, which must be a tree expression without automata.
func plain(c builtin.Call) *tree.Expr {
	l := first(c)
	if !l.Expr.Plain() {
		problem.Raise(problem.KindMismatch, 0,
			"`%s` takes a tree expression, without `&`, `-`, `~` or automata", c.Name)
	}
	return l.Expr
}
