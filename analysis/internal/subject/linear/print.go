package linear

import (
	"fmt"
	"strings"

	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
)

func (l *Linear) Format(env *value.Env, name string) string {
	if text, ok := hairpin.Format(env.B, l.Language, env.Notation); ok && !l.IsGrammar() {
		return text
	}
	return l.Statement(env, name)
}

func (l *Linear) Statement(env *value.Env, name string) string {
	if g := l.grammar(); g != nil {
		return strings.TrimSuffix(g.Format(env.B, env.Notation, name), "\n")
	}
	return value.AutomatonStatement(env, l, name)
}

func (l *Linear) Brief(env *value.Env) string {
	text, ok := "", false
	env.Search(func(env *value.Env) { text, ok = hairpin.Format(env.B, l.Language, env.Notation) })
	if !ok {
		return value.BriefKind(env, l)
	}
	return markdown.Cut(text, value.BriefWidth)
}

func (l *Linear) Summary(*value.Env) string {
	if g := l.grammar(); g != nil {
		return fmt.Sprintf("%s, %s", markdown.Count(len(g.Heads), "head"), markdown.Count(len(g.Rules), "rule"))
	}
	return value.SizeSummary(l)
}

func (l *Linear) Hover(env *value.Env, out *markdown.Builder, _ string) {
	// The hover says by itself when a language is regular.
	env.Try(env.B.Left()/2, func(env *value.Env) {
		if value.Regularity(env, l).Verdict == verdict.False {
			out.Text("Its language is not regular.")
		}
	})
	if bound, ok := hairpin.Bound(l.Language); ok {
		out.Text("The paper's bound is %v states.", bound)
	}
}

func (l *Linear) Explain(env *value.Env, out *markdown.Builder) {
	switch {
	case l.IsGrammar():
		hairpin.ExplainCouple(env.B, out, env.Notation, l.grammar())
	case hairpin.HasTwoSided(l.Language):
		hairpin.ExplainTwoSided(env.B, out, env.Notation, l.Language)
	case hairpin.HasEffective(l.Language):
		hairpin.ExplainEffective(env.B, out, env.Notation, l.Language)
	default:
		hairpin.ExplainGrammar(env.B, out, env.Notation, hairpin.Automaton(env.B, l.Language))
	}
}

func (l *Linear) ExplainMembership(env *value.Env, out *markdown.Builder, e value.Element) {
	hairpin.ExplainMatch(env.B, out, env.Notation, l.Language, e.Word)
}
