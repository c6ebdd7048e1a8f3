package constraints

import (
	"fmt"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
)

// include compares a constrained expression with a regular or a constrained one.
func include(env *value.Env, inner, outer value.Side) value.Finding {
	k, innerConstrained := asOperand(inner.Value)
	l, outerConstrained := asOperand(outer.Value)
	switch {
	case !innerConstrained && !outerConstrained || k == nil:
		return value.Finding{}
	case l == nil && constrained.Empty(env.B, k), l != nil && constrained.Same(k, l):
		return value.Finding{Verdict: verdict.True}
	case l == nil:
		return value.Finding{}
	}
	if found := compareAutomata(env, inner, outer); found.Verdict != verdict.Undecided {
		return found
	}
	var search constrained.Search
	var stopped *budget.TooLarge
	find := func(removed *constrained.Expr, steps int) {
		stopped = env.Try(steps, func(env *value.Env) { search = constrained.FindWord(env.B, k, removed) })
	}
	// Against a regular language the methods are complete, and so deserve more than a search gets.
	if !outerConstrained {
		find(l, env.B.Left()/2)
	} else {
		find(l, min(env.B.Left()/4, budget.Mul(4, env.B.Limits().Search)))
		if a := outer.Value.(*Constrained).quickAutomaton(env); a != nil && search.Verdict == verdict.Undecided {
			find(constrained.Regular(regex.Of(a)), env.B.Left()/2)
		}
	}
	if stopped != nil {
		return value.Finding{Why: tooCostly(env, stopped)}
	}
	found := value.Finding{Verdict: search.Verdict.Not(), Counterexample: value.Element{Word: search.Word}}
	switch found.Verdict {
	case verdict.Undecided:
		return value.Finding{Why: search.Gap.Describe(env.Notation)}
	case verdict.True:
		found.Why = search.Proof()
	}
	found.Steps = func(env *value.Env, out *markdown.Builder) {
		out.Text("We look for a word of %s outside %s.", markdown.Message(inner.Name), markdown.Message(outer.Name))
		search.Explain(env.B, out, env.Notation)
	}
	return found
}

// compareAutomata answers if both sides have an automaton that is quick to build.
func compareAutomata(env *value.Env, inner, outer value.Side) (found value.Finding) {
	var languages []automaton.Language
	for _, side := range []value.Side{inner, outer} {
		if l, ok := value.IsRegular(side.Value); ok {
			languages = append(languages, l.Language())
		} else if a := side.Value.(*Constrained).quickAutomaton(env); a != nil {
			languages = append(languages, a)
		} else {
			return found
		}
	}
	w, differ := automaton.Counterexample(env.B, languages[0], languages[1])
	found = value.Refuted(value.Element{Word: w}, differ)
	found.Steps = func(env *value.Env, out *markdown.Builder) {
		for i, side := range []value.Side{inner, outer} {
			if l, ok := side.Value.(*Constrained); ok && l.firstExplanation(env, out) {
				constrained.ExplainAutomaton(env.B, out, env.Notation, l.Expr, languages[i].(*automaton.NFA))
			}
		}
	}
	return found
}

// asOperand returns a regular or a constrained language as an expression, and nil for any other.
func asOperand(v value.Value) (e *constrained.Expr, isConstrained bool) {
	if l, ok := v.(*Constrained); ok && !l.Expr.NeedsFixing() {
		return l.Expr, true
	}
	if l, ok := value.IsRegular(v); ok {
		return constrained.Regular(l.Expr), false
	}
	return nil, false
}

// firstExplanation keeps the two inclusions of an equality from showing one automaton twice.
func (l *Constrained) firstExplanation(env *value.Env, out *markdown.Builder) (first bool) {
	type key struct {
		of *Constrained
		in *markdown.Builder
	}
	value.Memo(env, key{l, out}, func() bool {
		first = true
		return true
	})
	return first
}

func tooCostly(env *value.Env, stopped *budget.TooLarge) string {
	return fmt.Sprintf("the cases of the constraints take too much work; %s allows more", env.LimitName(stopped.Limit))
}
