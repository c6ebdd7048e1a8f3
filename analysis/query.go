package analysis

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
)

// A Verdict is the answer to a claim.
type Verdict string

// The verdicts.
const (
	True      Verdict = "true"
	False     Verdict = "false"
	Undecided Verdict = "undecided"
)

// An Answer is the outcome of a query.
type Answer struct {
	// Verdict is empty for a value, and Undecided for one that could not be finished.
	Verdict Verdict
	// Text is the value in full, or the reason for the verdict.
	Text string
	// Warnings are about the query, or about a file that it loads; their spans are in the query.
	Warnings []Diagnostic
	// DocumentWarnings are about the statements that the query needs; their spans are in the document.
	DocumentWarnings []Diagnostic
}

// An Error says why a query has no answer.
type Error struct {
	Diagnostic
	// InDocument says that the span is in the document, in a statement that the query needs.
	// Otherwise it is in the query.
	InDocument bool
}

func (e *Error) Error() string { return e.Message }

// Inconclusive reports whether nothing is wrong, but the answer is undecided or too large.
func (e *Error) Inconclusive() bool {
	return e.Code == CodeTooLarge || e.Code == string(problem.Undecided)
}

// A target is a term to ask about, with the unit that holds it.
type target struct {
	snapshot *Snapshot
	unit     *compile.Unit
	term     *compile.Term
	name     string // its name, if it has one
}

// query compiles a claim or an expression as if it stood at the end of the document. The caller
// closes its unit.
func (s *Snapshot) query(text string) target {
	u := s.program.Query(text, len(s.program.Units))
	t := target{snapshot: s, unit: u, term: u.Body}
	if d, _ := s.definer(strings.TrimSpace(text)); d != nil {
		t.name = d.Name
	}
	return t
}

// errorIn places a problem of a unit, which is a statement of the document or a query.
func (s *Snapshot) errorIn(u *compile.Unit, p compile.Problem) *Error {
	if index := slices.Index(s.program.Units, u); index >= 0 {
		return &Error{Diagnostic: s.diagnostic(p, s.file.Offsets[index]), InDocument: true}
	}
	p.Related = nil
	return &Error{Diagnostic: s.diagnostic(p, 0)}
}

// run calls f under some limits. Whatever stops it comes back as an [*Error] or the context's error.
func (t target) run(ctx context.Context, limits budget.Limits, f func(*compile.Run)) error {
	if t.snapshot.oversized() {
		diagnostics, _ := t.snapshot.Diagnostics()
		return &Error{Diagnostic: diagnostics[0], InDocument: true}
	}
	culprit, failure, err := t.unit.Inspect(ctx, limits, f)
	switch {
	case culprit != nil:
		return t.snapshot.errorIn(culprit, culprit.FirstError())
	case failure != nil:
		return t.snapshot.errorIn(t.unit, *failure)
	}
	return err
}

// value returns the target's value. That of a whole statement is computed once, under the
// document's limits; that of a part, each time, under the given ones.
func (t target) value(ctx context.Context, limits budget.Limits) (v value.Value, err error) {
	if t.term == t.unit.Body {
		result, err := t.unit.Result(ctx)
		if err != nil {
			return nil, err
		}
		if result.Culprit != nil {
			return nil, t.snapshot.errorIn(result.Culprit, result.Culprit.FirstError())
		}
	}
	err = t.run(ctx, limits, func(r *compile.Run) { v = r.Value(t.term) })
	if e, ok := err.(*Error); ok && e.Code == string(problem.Undecided) {
		return &value.Unknown{Why: e.Message}, nil
	}
	return v, err
}

// with calls f with the target's value, under the document's limits.
func (t target) with(ctx context.Context, f func(*compile.Run, value.Value)) error {
	limits := t.snapshot.settings.Limits
	v, err := t.value(ctx, limits)
	if err != nil {
		return err
	}
	return t.run(ctx, limits, func(r *compile.Run) { f(r, v) })
}

// Eval answers a claim, or computes an expression, as if it stood at the end of the document.
// If that has no answer, the error is an [*Error].
func (s *Snapshot) Eval(ctx context.Context, text string) (Answer, error) {
	t := s.query(text)
	defer t.unit.Close()
	var answer Answer
	err := t.with(ctx, func(r *compile.Run, v value.Value) { answer = t.answer(r, v) })
	answer.Warnings, answer.DocumentWarnings = t.warnings(ctx), t.documentWarnings()
	return answer, err
}

func (t target) answer(r *compile.Run, v value.Value) Answer {
	if truth := value.AsTruth(v); truth != nil {
		return Answer{Verdict: verdictOf(truth.Verdict), Text: truth.Reason(r.Env)}
	}
	return Answer{Text: printed(r.Env, v, t.snapshot.freshName("Result"))}
}

// Explain is [Snapshot.Eval] with the worked steps: the answer's text is a Markdown document.
func (s *Snapshot) Explain(ctx context.Context, text string) (Answer, error) {
	t := s.query(text)
	defer t.unit.Close()
	answer, err := t.explain(ctx, nil)
	answer.Warnings, answer.DocumentWarnings = t.warnings(ctx), t.documentWarnings()
	return answer, err
}

// explain writes a result and then its steps: those of a construction, or if that is nil, the target's own.
func (t target) explain(ctx context.Context, c *construction) (answer Answer, err error) {
	err = t.with(ctx, func(r *compile.Run, v value.Value) {
		title := t.title()
		if c != nil {
			title = c.call(title)
		}
		var out markdown.Builder
		out.Text("## %s", title)
		result := v
		if c != nil {
			result = c.build(r.Env, v)
		}
		if truth := value.AsTruth(result); truth != nil {
			answer.Verdict = verdictOf(truth.Verdict)
			truth.Write(r.Env, &out)
		} else if brief := result.Brief(r.Env); strings.HasPrefix(brief, value.A(result.Kind())) {
			out.Text("This is %s.", markdown.Message(brief))
		} else if brief != title {
			out.Text("This is %s.", brief)
		}
		t.writeSteps(r, &out, v, c)
		answer.Text = out.Markdown()
	})
	return answer, err
}

// title returns the target's name, or else its text.
func (t target) title() string {
	if t.name != "" {
		return t.name
	}
	return strings.Join(strings.Fields(t.unit.Source(t.term.Span)), " ")
}

// freshName returns base, with a number if need be, so that the text does not hold it anywhere.
func (s *Snapshot) freshName(base string) string {
	name := base
	for n := 2; strings.Contains(s.text, name); n += 1 + n/100 {
		name = fmt.Sprint(base, n)
	}
	return name
}
