package systems

import (
	"fmt"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/termination"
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

// A flaw is a rule that keeps the system from having a property, given another rule.
type flaw struct {
	rule, other int
	description string
}

// warning returns one warning for all the flaws against a property, or none. It stands at the first,
// and the others are its related places.
func (st *statement) warning(
	s *rewriting.System, code problem.Code, property, relation string, flaws []flaw,
) []compile.Problem {
	const maxRelated = 20
	if len(flaws) == 0 {
		return nil
	}
	first, rest := flaws[0], flaws[1:]
	message := fmt.Sprintf("`%s` is not %s: %s\n%s", st.name, property, first.description, consequence(s))
	if len(rest) > maxRelated {
		message += fmt.Sprintf("\nof %d more such places, the first %d are listed", len(rest), maxRelated)
		rest = rest[:maxRelated]
	}
	p := st.about(code, first.rule, first.other, message, relation)
	for _, f := range rest {
		related := compile.Related{Span: st.arrows[f.rule].Rule.Span, Message: "here too, " + f.description}
		p.Related = append(p.Related, related)
	}
	return []compile.Problem{p}
}

func (st *statement) notBasic(r *compile.Run) []compile.Problem {
	s := systemOf(r)
	var flaws []flaw
	for _, o := range rewriting.Overlaps(r.B, s) {
		flaws = append(flaws, flaw{o.Rule, o.Other, o.Describe(r.Notation)})
	}
	return st.warning(s, problem.NotBasic, "basic", "the rule whose left side it overlaps", flaws)
}

func (st *statement) notSemiReduced(r *compile.Run) []compile.Problem {
	s := systemOf(r)
	var flaws []flaw
	for _, o := range rewriting.Reducibles(r.B, s) {
		flaws = append(flaws, flaw{o.Rule, o.Other, o.Describe(r.Notation)})
	}
	problems := st.warning(s, problem.NotSemiReduced, "semi-reduced", "the rule whose left side it contains", flaws)
	for i := range problems {
		problems[i].Repairs = st.insertSemiReduced
	}
	return problems
}

func (st *statement) notConfluent(r *compile.Run) []compile.Problem {
	confluence := rewriting.Confluent(r.B, systemOf(r), termination.Quick)
	if confluence.Verdict != verdict.False {
		return nil
	}
	message := fmt.Sprintf("`%s` is not confluent: %s", st.name, confluence.Describe(r.Notation))
	const related = "the other rule that rewrites that word"
	p := st.about(problem.NotConfluent, confluence.Rule, confluence.Other, message, related)
	p.Repairs = st.insertCompleted
	return []compile.Problem{p}
}
