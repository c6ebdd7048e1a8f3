package systems

import (
	"fmt"
	"strings"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/termination"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/internal/seq"
)

// A System is a rewriting system.
type System struct {
	Name string // "" if it was computed
	*rewriting.System
}

func asSystem(v value.Value, operand int) *System {
	return value.As[*System](v, operand, "a rewriting system")
}

func (*System) Kind() string { return "rewriting system" }

func (s *System) Format(env *value.Env, name string) string {
	if s.Name != "" {
		return s.Brief(env)
	}
	return spell(env, s.System, name)
}

func (s *System) Brief(env *value.Env) string {
	format := func(r rewriting.Rule) string { return r.Format(env.Notation) }
	if s.Name != "" {
		return value.Block("system "+s.Name, s.Rules, format)
	}
	// No more rules than characters can fit.
	return markdown.Cut(value.Block("system", s.Rules[:min(len(s.Rules), value.BriefWidth)], format), value.BriefWidth)
}

// spell writes the statement of a system: on one line if that is short, and else a rule a line.
func spell(env *value.Env, s *rewriting.System, name string) string {
	const longestLine = 80
	rules := seq.Map(s.Rules, func(r rewriting.Rule) string {
		env.B.Spend(10 * (1 + len(r.Left) + len(r.Right)))
		return r.Format(env.Notation)
	})
	if len(rules) == 0 {
		return "system " + name + " {}"
	}
	if line := "system " + name + " { " + strings.Join(rules, ", ") + " }"; len(line) <= longestLine {
		return line
	}
	return "system " + name + " {\n  " + strings.Join(rules, "\n  ") + "\n}"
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
	rewriting.ExplainReducibility(env.B, out, env.Notation, s.System)
	rewriting.ExplainConfluence(env.B, out, env.Notation, rewriting.Confluent(env.B, s.System, termination.Quick))
}
