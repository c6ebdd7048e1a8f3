package compile

import (
	"fmt"
	"slices"

	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/syntax"
)

// remarkSteps is what a remark that nobody asked for may cost: a few milliseconds.
const remarkSteps = 300_000

// A lint is a check that needs computing. One that would take more than its steps says nothing.
type lint struct {
	steps int
	check func(*Run) []Problem
}

func (c *compiler) lint(steps int, check func(*Run) []Problem) {
	c.unit.lints = append(c.unit.lints, lint{steps, check})
}

func (r *Run) lint() []Problem {
	var problems []Problem
	for _, l := range r.unit.lints {
		r.try(l.steps, func(r *Run) {
			found := l.check(r)
			// An unsatisfiable formula is the cause of the emptiness that would be reported next.
			if len(found) > 0 && (found[0].Code != problem.EmptyLanguage || len(problems) == 0) {
				problems = append(problems, found[:min(len(found), maxProblems)]...)
			}
		})
	}
	return problems
}

// lintEmpty remarks on a definition with no word, unless it has that from another.
func (c *compiler) lintEmpty(name *syntax.Node) {
	c.lint(remarkSteps, func(r *Run) []Problem {
		if !value.IsEmpty(r.Env, r.Value(r.unit.Body)) {
			return nil
		}
		for _, need := range r.unit.needs {
			if result, _ := need.result.peek(); value.IsEmpty(r.Env, result.Value) {
				return nil
			}
		}
		return []Problem{{Span: name.Span, Code: problem.EmptyLanguage, Message: fmt.Sprintf("`%s` is the empty language", name.Text)}}
	})
}

func (c *compiler) lintStates(name *syntax.Node, s *states) {
	trees := c.unit.Kind() == syntax.TreeAutomatonStatement
	c.lint(c.unit.settings.Limits.Steps, func(r *Run) []Problem {
		if !trees && len(s.initial) == 0 {
			message := fmt.Sprintf("`%s` has no initial state, so it accepts nothing; add a line such as `initial p`", name.Text)
			return []Problem{{Span: name.Span, Code: problem.EmptyLanguage, Message: message}}
		}
		if !slices.Contains(s.final, true) {
			message := fmt.Sprintf("`%s` has no final state, so it accepts nothing; add a line such as `final q`", name.Text)
			return []Problem{{Span: name.Span, Code: problem.EmptyLanguage, Message: message}}
		}
		format := "no path from an initial state leads to `%s`"
		if trees {
			format = "no tree reaches `%s`"
		}
		var problems []Problem
		for _, p := range value.Unreachable(r.Env, r.Value(r.unit.Body)) {
			if p < len(s.names) {
				problems = append(problems, Problem{Span: s.spans[p], Code: problem.UnreachableState, Message: fmt.Sprintf(format, s.names[p])})
			}
		}
		return problems
	})
	c.lintEmpty(name)
}

func (c *compiler) lintSystem(name *syntax.Node, arrows []arrow) {
	about := func(code problem.Code, rule, other int, message, related string) Problem {
		if arrows[rule].rule == arrows[other].rule {
			related += " is this same rule"
		}
		return Problem{Span: arrows[rule].rule.Span, Code: code, Message: message, Related: []Related{{Span: arrows[other].rule.Span, Message: related}}}
	}
	system := func(r *Run) *rewriting.System { return r.Value(r.unit.Body).(*value.System).System }
	consequence := func(s *rewriting.System) string {
		if _, notMonadic := rewriting.NotMonadic(s); !notMonadic {
			return "it is monadic, though, so the descendants of a regular language are still regular"
		}
		return "so the descendants of a regular language may not be regular, and questions about them may stay undecided"
	}
	c.lint(c.unit.settings.Limits.Steps, func(r *Run) (problems []Problem) {
		s := system(r)
		for _, o := range rewriting.Overlaps(r.B, s) {
			message := fmt.Sprintf("`%s` is not basic: %s\n%s", name.Text, o.Describe(r.Notation), consequence(s))
			problems = append(problems, about(problem.NotBasic, o.Rule, o.Other, message, "the rule whose left side it overlaps"))
		}
		return problems
	})
	c.lint(c.unit.settings.Limits.Steps, func(r *Run) (problems []Problem) {
		s := system(r)
		for _, o := range rewriting.Reducibles(r.B, s) {
			message := fmt.Sprintf("`%s` is not semi-reduced: %s\n%s", name.Text, o.Describe(r.Notation), consequence(s))
			problems = append(problems, about(problem.NotSemiReduced, o.Rule, o.Other, message, "the rule whose left side it contains"))
		}
		return problems
	})
	c.lint(4*c.unit.settings.Limits.Search, func(r *Run) []Problem {
		confluence := rewriting.Confluent(r.B, system(r))
		if confluence.Verdict != verdict.False {
			return nil
		}
		message := fmt.Sprintf("`%s` is not confluent: %s", name.Text, confluence.Describe(r.Notation))
		return []Problem{about(problem.NotConfluent, confluence.Rule, confluence.Other, message, "the other rule that rewrites that word")}
	})
}
