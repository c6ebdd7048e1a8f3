package systems

import (
	"fmt"
	"strings"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/internal/seq"
)

// A System is a named rewriting system.
type System struct {
	Name string
	*rewriting.System
}

func asSystem(v value.Value, operand int) *System {
	return value.As[*System](v, operand, "a rewriting system")
}

func (*System) Kind() string                             { return "rewriting system" }
func (s *System) Format(env *value.Env, _ string) string { return s.Brief(env) }

func (s *System) Brief(env *value.Env) string {
	return value.Block("system "+s.Name, s.Rules, func(r rewriting.Rule) string { return r.Format(env.Notation) })
}

func (s *System) Summary(env *value.Env) string {
	parts := []string{string(markdown.Count(len(s.Rules), "rule"))}
	for _, p := range properties {
		if p.quickly(env, s).Verdict == verdict.True {
			parts = append(parts, p.adjective)
		}
	}
	return strings.Join(parts, ", ")
}

func (s *System) Hover(env *value.Env, out *markdown.Builder, _ string) {
	labels := map[verdict.Verdict]string{verdict.True: "%s", verdict.False: "not %s",
		verdict.Undecided: "%s: undecided"}
	lines := seq.Map(properties, func(p property) string {
		truth := p.quickly(env, s)
		headline, _, _ := strings.Cut(truth.Reason(env), "\n")
		return fmt.Sprintf("- **"+labels[truth.Verdict]+"**: %s", p.adjective, markdown.Message(headline))
	})
	out.Text("%s", markdown.Prose(strings.Join(lines, "\n")))
}

func (s *System) Explain(env *value.Env, out *markdown.Builder) {
	rewriting.ExplainClasses(env.B, out, env.Notation, s.System)
	rewriting.ExplainConfluence(env.B, out, env.Notation, s.System)
}
