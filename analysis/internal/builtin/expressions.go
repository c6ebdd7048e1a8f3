package builtin

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
)

// A construction turns an expression into an automaton. It has a form for words, trees or both.
type construction struct {
	words        func(*budget.Budget, *regex.Expr) *automaton.NFA
	explainWords func(*budget.Budget, *markdown.Builder, word.Notation, *regex.Expr)
	trees        func(*budget.Budget, *tree.Expr) *tree.Automaton
	explainTrees func(*budget.Budget, *markdown.Builder, *tree.Expr)
}

func (k construction) onTrees(c call) bool {
	return k.words == nil || k.trees != nil && c.trees() != nil
}

func (k construction) as(b Builtin) *Builtin {
	b.Signatures = takes("E")
	b.apply = func(c call) value.Value {
		if k.onTrees(c) {
			return value.OfTreeAutomaton(k.trees(c.B, c.plainTrees()))
		}
		return value.OfNFA(k.words(c.B, c.plain()))
	}
	b.steps = func(c call, out *markdown.Builder) {
		if k.onTrees(c) {
			k.explainTrees(c.B, out, c.plainTrees())
		} else {
			k.explainWords(c.B, out, c.Notation, c.plain())
		}
	}
	return &b
}

func expressions() Group {
	return Group{"Expressions", "alphabet a b\nlet E = (a+b)*abb", []*Builtin{
		construction{words: regex.Thompson, explainWords: regex.ExplainThompson}.as(Builtin{
			Name:    "Thompson",
			Doc:     "Thompson's automaton, with ε-transitions: two states for each leaf, binary union and star.",
			Example: "States(Thompson(E)) == 14",
		}),
		construction{regex.Position, regex.ExplainPosition, tree.Position, tree.ExplainPosition}.as(Builtin{
			Name: "Position", Alias: "Glushkov",
			Doc:     "The position automaton, not trimmed: a state for each occurrence of a letter, and an initial one. For a tree expression, the k-position automaton.",
			Example: "States(Position(E)) == 6",
		}),
		construction{words: regex.Derived, explainWords: regex.ExplainDerived}.as(Builtin{
			Name: "Derived", Alias: "Antimirov",
			Doc:     "The derived-term automaton, whose states are the partial derivatives of E.",
			Example: "States(Derived(E)) == 4",
		}),
		construction{regex.Follow, regex.ExplainFollow, tree.Follow, tree.ExplainFollow}.as(Builtin{
			Name:    "Follow",
			Doc:     "The follow automaton of a word or tree expression: the position automaton, with the states merged that have the same Follow set.",
			Example: "States(Follow(E)) == 4",
		}), {
			Name: "Simplify", Signatures: takes("E"),
			Doc:     "An expression for the same language that is no larger, and often shorter.",
			Example: "Width(Simplify(ε + aa* + a)) == 1",
			apply: func(c call) value.Value {
				return &value.Regular{Expr: regex.Simplify(c.B, regex.Spell(c.B, c.regular(0).Expr))}
			},
			steps: func(c call, out *markdown.Builder) {
				regex.ExplainSimplify(c.B, out, c.Notation, regex.Spell(c.B, c.regular(0).Expr))
			},
		}, {
			Name: "Width", Signatures: takes("E"), Result: Number,
			Doc:     "How many letters occur in E, with classes and powers written out. In a tree expression, how many symbols that are not constants.",
			Example: "Width(E) == 5",
			apply: func(c call) value.Value {
				if c.trees() != nil {
					return value.OfInt(tree.Width(c.plainTrees()))
				}
				return value.OfInt(regex.Width(c.plain()))
			},
		}, {
			Name: "Derivative", Signatures: takes("E u", "E u v"), monotone: true,
			Doc:     "The words w such that uw, or uwv, is in E, as the union of its partial derivatives. E is regular or linear; with one word, it may be constrained, and then each variable of the result stands for what u leaves of it.",
			Example: "Derivative(E, ab, b) == Σ*ab + ε",
			apply:   derivative,
			steps:   explainDerivative,
		},
	}}
}

// ends returns the words to derive by.
func (c call) ends() (u, v word.Word) {
	if len(c.args) == 3 {
		v = c.word(2)
	}
	return c.word(1), v
}

func derivative(c call) value.Value {
	u, v := c.ends()
	switch l := c.args[0].(type) {
	case *value.Linear:
		return value.OfLinear(hairpin.Derivative(c.B, l.Language, u, v), l)
	case *value.Constrained:
		if len(v) == 0 {
			return value.OfConstrained(c.Env, constrained.Derivative(c.B, l.Usable(0), u))
		}
	}
	return &value.Regular{Expr: regex.Derivative(c.B, c.regular(0).Expr, u, v)}
}

func explainDerivative(c call, out *markdown.Builder) {
	u, v := c.ends()
	switch l := c.args[0].(type) {
	case *value.Linear:
		hairpin.ExplainDerivative(c.B, out, c.Notation, l.Language, u, v)
	case *value.Constrained:
		constrained.ExplainDerivative(c.B, out, c.Notation, l.Expr, u)
	default:
		regex.ExplainDerivative(c.B, out, c.Notation, c.regular(0).Expr, u, v)
	}
}

func trees() Group {
	return Group{"Trees", "tree E = g(f(a), f(a)) + f(b)*_b", []*Builtin{
		construction{trees: tree.Continuation, explainTrees: tree.ExplainContinuation}.as(Builtin{
			Name:    "Continuation",
			Doc:     "The k-position automaton of a tree expression, with each state named by its continuation: the expression of the trees that can stand there.",
			Example: "States(Continuation(E)) == 6",
		}),
		construction{trees: tree.Equation, explainTrees: tree.ExplainEquation}.as(Builtin{
			Name:    "Equation",
			Doc:     "The equation automaton of a tree expression: the states are merged whose continuations are equal once the position marks are erased.",
			Example: "States(Equation(E)) == 4",
		}),
	}}
}
