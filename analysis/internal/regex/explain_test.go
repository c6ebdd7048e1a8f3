package regex_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/automaton/automatontest"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/regex/regextest"
	"regalia/analysis/internal/word"
	"regalia/internal/golden"
	"regalia/internal/proptest"
)

func TestWorkedSteps(t *testing.T) {
	b, r, abb := budget.Unlimited(), &markdown.Builder{}, parse("(a+b)*abb")
	regex.ExplainThompson(b, r, bare, parse("(a+b)*a"))
	regex.ExplainPosition(b, r, bare, abb)
	regex.ExplainFollow(b, r, bare, parse("Σ{1,3}b*"))
	regex.ExplainDerived(b, r, bare, abb)
	regex.ExplainDerivative(b, r, bare, abb, word.Of("ab"), word.Of("b"))
	regex.ExplainDerivative(b, r, bare, parse("a*b* - ab"), word.Of("a"), nil)
	regex.ExplainSimplify(b, r, bare, parse("(ε+aa*)(a*+b)* + ∅"))
	regex.ExplainEliminate(b, r, bare, automaton.Minimal(b, abb))
	regex.ExplainKleene(b, r, bare, someZero)

	golden.Check(t, "testdata/steps.md", r.Markdown())
}

// explainAll returns the steps of each construction, and the result that should end them, if any.
func explainAll(b *budget.Budget, e *regex.Expr, a *automaton.NFA) map[string]*regex.Expr {
	steps := map[string]*regex.Expr{}
	add := func(result *regex.Expr, explain func(*markdown.Builder)) {
		r := &markdown.Builder{}
		explain(r)
		steps[r.Markdown()] = result
	}
	add(nil, func(r *markdown.Builder) { regex.ExplainThompson(b, r, bare, e) })
	add(nil, func(r *markdown.Builder) { regex.ExplainPosition(b, r, bare, e) })
	add(nil, func(r *markdown.Builder) { regex.ExplainFollow(b, r, bare, e) })
	add(nil, func(r *markdown.Builder) { regex.ExplainDerived(b, r, bare, e) })
	u := word.Of("a")
	add(regex.Derivative(b, e, u, u), func(r *markdown.Builder) { regex.ExplainDerivative(b, r, bare, e, u, u) })
	add(regex.Simplify(b, e), func(r *markdown.Builder) { regex.ExplainSimplify(b, r, bare, e) })
	add(regex.Eliminate(b, a), func(r *markdown.Builder) { regex.ExplainEliminate(b, r, bare, a) })
	add(regex.Kleene(b, a), func(r *markdown.Builder) { regex.ExplainKleene(b, r, bare, a) })
	return steps
}

func TestStepsEndWithTheResult(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		e, a := regextest.Plain(ab, 3).Draw(t, "e"), automatontest.NFA(ab, 3).Draw(t, "a")
		for steps, result := range explainAll(budget.Unlimited(), e, a) {
			if result != nil && !strings.HasSuffix(steps, "\n"+result.Format(bare)+"\n```\n") {
				t.Fatalf("the steps do not end with %s:\n%s", result.Format(bare), steps)
			}
		}
	})
}

func TestLongStepsAreCut(t *testing.T) {
	spent(t, func(b *budget.Budget) {
		e := regex.Concat(regextest.Dictionary(200), parse("(ab){0,2000}"))
		for steps := range explainAll(b, e, automaton.Minimal(b, parse("Σ*aΣ^5"))) {
			if len(steps) > 60_000 {
				t.Errorf("%d bytes of steps start with %.80s", len(steps), steps)
			}
		}
	})
}
