package compile

import (
	"fmt"
	"slices"

	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/syntax"
)

// RemarkSteps is what a remark that nobody asked for may cost: a few milliseconds.
const RemarkSteps = 300_000

// A lint is a check that needs computing. One that would take more than its steps says nothing.
type lint struct {
	steps int
	check func(*Run) []Problem
}

// Lint adds a check, to be made with at most the given steps once the value is known.
func (c *Compiler) Lint(steps int, check func(*Run) []Problem) {
	c.Unit.lints = append(c.Unit.lints, lint{steps, check})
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

// LintEmpty remarks on a definition with no word, unless it has that from another.
func (c *Compiler) LintEmpty(name *syntax.Node) {
	c.Lint(RemarkSteps, func(r *Run) []Problem {
		if !value.IsEmpty(r.Env, r.Body()) {
			return nil
		}
		for _, need := range r.unit.needs {
			if value.IsEmpty(r.Env, r.valueOf(need)) {
				return nil
			}
		}
		message := fmt.Sprintf("`%s` is the empty language", name.Text)
		return []Problem{{Span: name.Span, Code: problem.EmptyLanguage, Message: message}}
	})
}

// LintStates remarks on an automaton that accepts nothing, and on states that cannot be reached.
func (c *Compiler) LintStates(name *syntax.Node, s *States) {
	trees := c.Unit.Kind() == syntax.TreeAutomatonStatement
	c.Lint(c.Unit.settings.Limits.Steps, func(r *Run) []Problem {
		if !trees && len(s.Initial) == 0 {
			message := fmt.Sprintf("`%s` has no initial state, so it accepts nothing; add a line such as `initial p`",
				name.Text)
			return []Problem{{Span: name.Span, Code: problem.EmptyLanguage, Message: message}}
		}
		if !slices.Contains(s.Final, true) {
			message := fmt.Sprintf("`%s` has no final state, so it accepts nothing; add a line such as `final q`",
				name.Text)
			return []Problem{{Span: name.Span, Code: problem.EmptyLanguage, Message: message}}
		}
		format := "no path from an initial state leads to `%s`"
		if trees {
			format = "no tree reaches `%s`"
		}
		var problems []Problem
		for _, p := range value.MachineOf(r.Body()).Unreachable(r.Env) {
			if p < len(s.Names) {
				message := fmt.Sprintf(format, s.Names[p])
				problems = append(problems, Problem{Span: s.Spans[p], Code: problem.UnreachableState, Message: message})
			}
		}
		return problems
	})
	c.LintEmpty(name)
}
