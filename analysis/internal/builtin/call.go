package builtin

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
)

// A call is a built-in's view of its arguments. Each accessor stops at one of the wrong kind.
type call struct {
	*value.Env
	name string
	args []value.Value
}

func (c call) regular(i int) *value.Regular      { return value.AsRegular(c.args[i], i) }
func (c call) language(i int) automaton.Language { return c.regular(i).Language() }
func (c call) nfa(i int) *automaton.NFA          { return c.regular(i).Automaton(c.B) }
func (c call) count(i int) int                   { return value.AsCount(c.args[i], i) }
func (c call) word(i int) word.Word              { return value.AsWord(c.Env, c.args[i], i) }
func (c call) system() *value.System             { return value.AsSystem(c.args[0], 0) }

// trees returns the first argument if it is a tree language, or nil.
func (c call) trees() *value.Trees {
	l, _ := c.args[0].(*value.Trees)
	return l
}

// plain returns the first argument, which must be an expression as the textbooks define them.
func (c call) plain() *regex.Expr {
	e := c.regular(0).Expr
	if !e.Plain() {
		problem.Raise(problem.KindMismatch, 0,
			"`%s` takes an expression of unions, catenations and iterations, without `&`, `-`, `~` or automata; `Expression(…)` gives one", c.name)
	}
	return e
}

// plainTrees returns the first argument, which must be a tree expression without automata.
func (c call) plainTrees() *tree.Expr {
	l := c.trees()
	if l == nil {
		value.Mismatch(c.args[0], 0, "a tree expression")
	}
	if !l.Expr.Plain() {
		problem.Raise(problem.KindMismatch, 0, "`%s` takes a tree expression, without `&`, `-`, `~` or automata", c.name)
	}
	return l.Expr
}
