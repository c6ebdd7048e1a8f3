package systems

import (
	"fmt"
	"slices"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/syntax"
)

func compileSystem(c *compile.Compiler, name *syntax.Node, rules []*syntax.Node) *compile.Term {
	st := &statement{name: name.Text, arrows: compile.Arrows(rules)}
	c.Lint(c.Limits().Steps, st.notBasic)
	c.Lint(c.Limits().Steps, st.notSemiReduced)
	c.Lint(4*c.Limits().Search, st.notConfluent)
	c.Unit.ItemAt = st.ruleAt
	return c.Operation(name.Span, compile.System, c.Sides(rules),
		func(env *value.Env, sides []value.Value) value.Value {
			s := &rewriting.System{}
			for _, arrow := range st.arrows {
				s.Rules = append(s.Rules, rewriting.Rule{
					Left:  value.AsWord(env, sides[arrow.From], arrow.From),
					Right: value.AsWord(env, sides[arrow.To], arrow.To),
				})
			}
			return &System{Name: name.Text, System: s}
		})
}

// A statement is a system as it is written. Its arrows are the system's rules, in the same order.
type statement struct {
	name   string
	arrows []compile.Arrow
}

func systemOf(r *compile.Run) *rewriting.System { return asSystem(r.Body(), problem.Whole).System }

// about returns a problem at one rule that points to another.
func (st *statement) about(code problem.Code, rule, other int, message, related string) compile.Problem {
	if st.arrows[rule].Rule == st.arrows[other].Rule {
		related += " is this same rule"
	}
	return compile.Problem{
		Span: st.arrows[rule].Rule.Span, Code: code, Message: message,
		Related: []compile.Related{{Span: st.arrows[other].Rule.Span, Message: related}},
	}
}

func consequence(s *rewriting.System) string {
	if _, notMonadic := rewriting.NotMonadic(s); !notMonadic {
		return "it is monadic, though, so the descendants of a regular language are still regular"
	}
	return "so the descendants of a regular language may not be regular, and questions about them may stay undecided"
}

func (st *statement) notBasic(r *compile.Run) (problems []compile.Problem) {
	s := systemOf(r)
	for _, o := range rewriting.Overlaps(r.B, s) {
		message := fmt.Sprintf("`%s` is not basic: %s\n%s", st.name, o.Describe(r.Notation), consequence(s))
		problems = append(problems,
			st.about(problem.NotBasic, o.Rule, o.Other, message, "the rule whose left side it overlaps"))
	}
	return problems
}

func (st *statement) notSemiReduced(r *compile.Run) (problems []compile.Problem) {
	s := systemOf(r)
	for _, o := range rewriting.Reducibles(r.B, s) {
		message := fmt.Sprintf("`%s` is not semi-reduced: %s\n%s", st.name, o.Describe(r.Notation), consequence(s))
		p := st.about(problem.NotSemiReduced, o.Rule, o.Other, message, "the rule whose left side it contains")
		p.Repairs = st.reduceRightSides
		problems = append(problems, p)
	}
	return problems
}

func (st *statement) notConfluent(r *compile.Run) []compile.Problem {
	confluence := rewriting.Confluent(r.B, systemOf(r))
	if confluence.Verdict != verdict.False {
		return nil
	}
	message := fmt.Sprintf("`%s` is not confluent: %s", st.name, confluence.Describe(r.Notation))
	const related = "the other rule that rewrites that word"
	return []compile.Problem{st.about(problem.NotConfluent, confluence.Rule, confluence.Other, message, related)}
}

func (st *statement) reduceRightSides(r *compile.Run, _ func(string) string) []compile.Repair {
	s := systemOf(r)
	reduced, ok := rewriting.ReduceRightSides(r.B, s)
	// A rule with <-> has no one right side.
	if !ok || slices.ContainsFunc(st.arrows, func(a compile.Arrow) bool { return a.Rule.Text == "<->" }) {
		return nil
	}
	repair := compile.Repair{Title: "Reduce the right sides (this changes the descendants)"}
	for i, rule := range reduced.Rules {
		if !slices.Equal(rule.Right, s.Rules[i].Right) {
			replacement := compile.Replacement{Span: st.arrows[i].Rule.Children[1].Span,
				NewText: r.Notation.Word(rule.Right)}
			repair.Replacements = append(repair.Replacements, replacement)
		}
	}
	if repair.Replacements == nil {
		return nil
	}
	return []compile.Repair{repair}
}
