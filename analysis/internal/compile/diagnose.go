package compile

import (
	"context"
	"slices"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/syntax"
)

// A Review is all that there is to say about a statement once it has been computed.
type Review struct {
	Problems []Problem // beside those of the unit itself
	Answer   *Answer   // for an `assert` or a `show` that could be computed
}

// An Answer is what stands beside a claim or a shown value.
type Answer struct {
	IsClaim bool
	Verdict verdict.Verdict
	Text    string // the verdict, or the value on one line
	Reason  string // left out for an assertion that holds
}

// Review computes the statement's diagnostics, once. It fails only if ctx ends or the unit is closed.
func (u *Unit) Review(ctx context.Context) (Review, error) {
	if review, done := u.Reviewed(); done {
		return review, nil
	}
	return u.review.wait(ctx, u.makeReview)
}

// Reviewed returns the review if it needs no more work.
func (u *Unit) Reviewed() (Review, bool) {
	if u.brokenBy != nil || u.Body == nil {
		return Review{}, true
	}
	return u.review.peek()
}

func (u *Unit) makeReview() (Review, error) {
	defer u.settings.Store.pin(u)()
	result, err := u.Result(u.life)
	review := Review{Problems: slices.Clone(result.Problems)}
	if err != nil || result.Value == nil {
		return review, err
	}
	failure, err := u.do(u.life, u.settings.Limits, func(r *Run) {
		if kind := u.Kind(); kind == syntax.AssertStatement || kind == syntax.ShowStatement {
			r.answer(result.Value, &review)
		}
		review.Problems = append(review.Problems, r.lint()...)
	})
	if failure != nil {
		review.Problems = append(review.Problems, *failure)
	}
	return review, err
}

func (r *Run) answer(v value.Value, review *Review) {
	truth := value.AsTruth(v)
	if truth != nil {
		v = truth
	}
	const widest = 200
	answer := &Answer{Text: markdown.Cut(v.Brief(r.Env), widest)}
	review.Answer = answer
	p := Problem{Span: r.unit.Body.Span, Code: problem.Show, Message: answer.Text}
	if truth != nil {
		answer.IsClaim, answer.Verdict = true, truth.Verdict
		asserted := r.unit.Kind() == syntax.AssertStatement
		if asserted && truth.Verdict == verdict.True {
			return
		}
		answer.Reason = truth.Reason(r.Env)
		p.Message += ": " + answer.Reason
		if asserted && truth.Verdict == verdict.False {
			p.Code, p.Message, p.Remedy.Pin = problem.AssertionFailed, "assertion failed: "+answer.Reason, truth.Pin
		} else if asserted {
			p.Code = problem.Undecided
		}
	}
	review.Problems = append(review.Problems, p)
}

// Summary returns what to show beside a definition. It is computed once, by the given function.
func (u *Unit) Summary(ctx context.Context, summarize func(*Run, value.Value) string) (string, error) {
	return u.summary.wait(ctx, func() (summary string, err error) {
		result, err := u.Result(u.life)
		if err == nil && result.Value != nil {
			_, err = u.do(u.life, u.settings.Limits, func(r *Run) { summary = summarize(r, result.Value) })
		}
		return summary, err
	})
}
