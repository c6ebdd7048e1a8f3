package trees

import (
	"slices"
	"strings"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// expression spells a language that is a list of trees, or an expression without automata.
func (l *Trees) expression(env *value.Env) (string, bool) {
	if len(l.listed) > 0 {
		quoted := seq.Map(l.listed, func(t *tree.Tree) string { return word.Quote(t.String(), '"') })
		return strings.Join(quoted, " + "), true
	}
	if l.Expr.Plain() {
		return l.Expr.Format(env.B), true
	}
	return "", false
}

func (l *Trees) Format(env *value.Env, name string) string {
	if text, ok := l.expression(env); ok {
		return text
	}
	return value.AutomatonStatement(env, l, name)
}

func (l *Trees) Statement(env *value.Env, name string) string {
	for _, f := range l.Symbols(env) {
		if env.Ranked != nil && !slices.Contains(env.Ranked, f) {
			problem.Raise(problem.NotInAlphabet, problem.Whole,
				"`%s/%d` is not in the ranked alphabet, so this %s cannot stand here", f, f.Rank, l.Kind())
		}
	}
	if l.Expr.Plain() {
		return "tree " + name + " = " + l.Expr.Format(env.B)
	}
	return value.AutomatonStatement(env, l, name)
}

func (l *Trees) Brief(env *value.Env) string {
	text, ok := "", false
	env.Search(func(env *value.Env) { text, ok = l.expression(env) })
	if !ok {
		return value.BriefKind(env, l)
	}
	return markdown.Cut(text, value.BriefWidth)
}

func (l *Trees) Summary(*value.Env) string                 { return value.SizeSummary(l) }
func (*Trees) Hover(*value.Env, *markdown.Builder, string) {}

func (l *Trees) Explain(env *value.Env, out *markdown.Builder) {
	if l.Expr.Plain() {
		tree.ExplainPosition(env.B, out, l.Expr)
		return
	}
	tree.ExplainRules(env.B, out, l.Compiled(env.B))
}

func (l *Trees) ExplainMembership(env *value.Env, out *markdown.Builder, e value.Element) {
	a := l.readable(env)
	tree.ExplainRules(env.B, out, a)
	tree.ExplainRun(env.B, out, a, e.Tree)
}
