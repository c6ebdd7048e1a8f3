package regular

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
)

func expressions() builtin.Group {
	return builtin.Group{Title: "Expressions", Setting: "alphabet a b\nlet E = (a+b)*abb", Builtins: []*builtin.Builtin{
		fromExpression(regex.Thompson, regex.ExplainThompson, builtin.Builtin{
			Name:         "Thompson",
			Doc:          "Thompson's automaton, with ε-transitions: two states for each leaf, binary union and star.",
			Example:      "States(Thompson(E)) == 14",
			Construction: &builtin.Construction{Title: "Thompson automaton", Stage: builtin.Direct},
		}),
		fromExpression(regex.Position, regex.ExplainPosition, builtin.Builtin{
			Name: "Position", Alias: "Glushkov",
			Doc: "The position automaton, not trimmed: " +
				"a state for each occurrence of a letter, and an initial one. " +
				"For a tree expression, the k-position automaton.",
			Example:      "States(Position(E)) == 6",
			Construction: &builtin.Construction{Title: "position automaton", Stage: builtin.Direct},
		}),
		fromExpression(regex.Derived, regex.ExplainDerived, builtin.Builtin{
			Name: "Derived", Alias: "Antimirov",
			Doc:          "The derived-term automaton, whose states are the partial derivatives of E.",
			Example:      "States(Derived(E)) == 4",
			Construction: &builtin.Construction{Title: "derived-term automaton", Stage: builtin.ByDerivatives},
		}),
		fromExpression(regex.Follow, regex.ExplainFollow, builtin.Builtin{
			Name: "Follow",
			Doc: "The follow automaton of a word or tree expression: " +
				"the position automaton, with the states merged that have the same Follow set.",
			Example:      "States(Follow(E)) == 4",
			Construction: &builtin.Construction{Title: "follow automaton", Stage: builtin.Merged, Reduces: true},
		}), {
			Name: "Regex", Signatures: builtin.Takes("`pattern`"),
			Doc: "The words that a pattern in RE2 syntax matches as a whole, " +
				"over the alphabet in force or else all of Unicode. Between backticks nothing is an escape.",
			Example: "Regex(`^.*ab{2}$`) == E",
			Apply:   readPattern,
		}, {
			Name: "Simplify", Signatures: builtin.Takes("E"),
			Doc:     "An expression for the same language that is no larger, and often shorter.",
			Example: "Width(Simplify(ε + aa* + a)) == 1",
			Apply: func(c builtin.Call) value.Value {
				return &value.Regular{Expr: regex.Simplify(c.B, regex.Spell(c.B, c.Regular(0).Expr))}
			},
			Steps: func(c builtin.Call, out *markdown.Builder) {
				regex.ExplainSimplify(c.B, out, c.Notation, regex.Spell(c.B, c.Regular(0).Expr))
			},
		}, {
			Name: "Width", Signatures: builtin.Takes("E"), Result: builtin.Number,
			Doc: "How many letters occur in E, with classes and powers written out. " +
				"In a hairpin expression, how many occur in its operands. " +
				"In a tree expression, how many symbols that are not constants.",
			Example: "Width(E) == 5",
			Apply: func(c builtin.Call) value.Value {
				return value.OfInt(regex.Width(plain(c)))
			},
		}, {
			Name: "Derivative", Signatures: builtin.Takes("E u", "E u v"), Monotone: true, TakesVariables: true,
			Doc: "The words w such that uw, or uwv, is in E, as the union of its partial derivatives. " +
				"E is regular or linear; with one word, it may be constrained, " +
				"and then each variable of the result stands for what u leaves of it.",
			Example: "Derivative(E, ab, b) == Σ*ab + ε",
			Apply: func(c builtin.Call) value.Value {
				u, v := c.Ends()
				return &value.Regular{Expr: regex.Derivative(c.B, c.Regular(0).Expr, u, v)}
			},
			Steps: func(c builtin.Call, out *markdown.Builder) {
				u, v := c.Ends()
				regex.ExplainDerivative(c.B, out, c.Notation, c.Regular(0).Expr, u, v)
			},
		},
	}}
}

// fromExpression completes a built-in that turns an expression into an automaton.
func fromExpression(
	build func(*budget.Budget, *regex.Expr) *automaton.NFA,
	explain func(*budget.Budget, *markdown.Builder, word.Notation, *regex.Expr),
	b builtin.Builtin,
) *builtin.Builtin {
	b.Signatures, b.Offered = builtin.Takes("E"), hasPositions
	b.Apply = func(c builtin.Call) value.Value { return value.OfNFA(build(c.B, plain(c))) }
	b.Steps = func(c builtin.Call, out *markdown.Builder) { explain(c.B, out, c.Notation, plain(c)) }
	return &b
}

func hasPositions(v value.Value) bool {
	l, ok := value.IsRegular(v)
	return ok && l.HasPositions()
}

func readPattern(c builtin.Call) value.Value {
	return &value.Regular{Expr: c.Args[0].(*value.Pattern).Over(c.B, c.Notation.Letters())}
}

func isPlain(v value.Value) bool {
	l, ok := value.IsRegular(v)
	return ok && l.Expr.Plain()
}

// plain returns the first argument, which must be an expression as the textbooks define them.
func plain(c builtin.Call) *regex.Expr {
	e := c.Regular(0).Expr
	if !e.Plain() {
		problem.Raise(problem.KindMismatch, 0,
			"`%s` takes an expression of unions, catenations and iterations, without `&`, `-`, `~` or automata; "+
				"`Expression(…)` gives one", c.Name)
	}
	return e
}
