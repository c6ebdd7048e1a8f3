package systems

import (
	"slices"
	"strings"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/value"
)

// ruleAt returns the rule at an offset. One with <-> is described in both directions.
func (st *statement) ruleAt(offset int) (compile.Item, bool) {
	first := slices.IndexFunc(st.arrows, func(a compile.Arrow) bool { return a.Rule.Span.Contains(offset) })
	if first < 0 {
		return compile.Item{}, false
	}
	written := st.arrows[first].Rule
	describe := func(r *compile.Run, whole value.Value, out *markdown.Builder) {
		for i := first; i < len(st.arrows) && st.arrows[i].Rule == written; i++ {
			describeRule(r.Env, out, asSystem(whole, problem.Whole), i)
		}
	}
	return compile.Item{Span: written.Span, Describe: describe}, true
}

func describeRule(env *value.Env, out *markdown.Builder, s *System, index int) {
	rule := s.Rules[index]
	effect := "keeps the length"
	switch change := len(rule.Right) - len(rule.Left); {
	case len(rule.Right) == 0 && change < 0:
		effect = "cancels its left side"
	case change < 0:
		effect = "shortens a word by " + string(markdown.Count(-change, "letter"))
	case change > 0:
		effect = "lengthens a word by " + string(markdown.Count(change, "letter"))
	}
	out.Text("**%s**: a rule of %s that %s", rule.Format(env.Notation), s.Name, markdown.Prose(effect))
	clean := true
	remark := func(class string, rule int, reason string) {
		if rule == index {
			headline, _, _ := strings.Cut(reason, "\n")
			out.Text("It keeps the system from being %s: %s", markdown.Prose(class), markdown.Message(headline))
			clean = false
		}
	}
	for _, o := range rewriting.Overlaps(env.B, s.System) {
		remark("basic", o.Rule, o.Describe(env.Notation))
	}
	for _, o := range rewriting.Reducibles(env.B, s.System) {
		remark("semi-reduced", o.Rule, o.Describe(env.Notation))
	}
	if clean && len(rule.Right) > 0 {
		out.Text("Its right side is irreducible, and sticks out of no left side.")
	}
}
