package analysis

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/problem"
)

// A Severity says how much a diagnostic matters. Only an error fails a check.
type Severity string

// The severities.
const (
	SeverityError   Severity = "error"
	SeverityWarning Severity = "warning"
	SeverityInfo    Severity = "info"
)

// The codes that callers treat apart from the others.
const (
	CodeShow     = string(problem.Show)
	CodeTooLarge = string(problem.TooLarge)
)

// A Diagnostic is a mistake, a remark or the answer of a `show`. Its message is plain text, with
// source in backquotes. The first line stands alone; later ones may be drawings in a fixed width.
type Diagnostic struct {
	Span     Span
	Severity Severity
	Code     string
	Message  string
	Related  []Related
}

// Related is another place that a diagnostic points to.
type Related struct {
	Span    Span
	Message string
}

func (s *Snapshot) diagnostic(p compile.Problem, offset int) Diagnostic {
	d := Diagnostic{Span: p.Span.Shift(offset), Severity: Severity(p.Code.Severity()), Code: string(p.Code),
		Message: p.Message}
	for _, related := range p.Related {
		span := related.Span.Shift(offset)
		if related.Definition != nil {
			definition, st := s.definer(related.Definition.Name)
			span = definition.Span.Shift(st.offset)
		}
		d.Related = append(d.Related, Related{span, related.Message})
	}
	return d
}

// writtenProblems returns the problems of a statement, and of the comment beside it, that need no computing.
func (s *Snapshot) writtenProblems(st statement) []compile.Problem {
	return st.ProblemsWithComment(s.text[st.span().End:])
}

// Diagnostics returns, at once and in order, what is known so far: the errors of syntax and names,
// and the results of the statements that have been computed. Complete says that none is left.
func (s *Snapshot) Diagnostics() (diagnostics []Diagnostic, complete bool) {
	if s.oversized() {
		message := fmt.Sprintf("this file has more than %s; raise the limit with %s",
			s.excess, s.settings.Limits.Name(budget.FileSize))
		return []Diagnostic{{Severity: SeverityError, Code: CodeTooLarge, Message: message}}, true
	}
	complete = true
	remarked := map[string]bool{}
	for i, u := range s.program.Units {
		review, done := u.Reviewed()
		complete = complete && done
		first := len(diagnostics)
		for _, problems := range [][]compile.Problem{s.writtenProblems(s.statement(i)), review.Problems} {
			for _, p := range problems {
				// One map gets one remark, however many hairpins use it.
				if p.Code == problem.NotInvolution {
					if remarked[p.Message] {
						continue
					}
					remarked[p.Message] = true
				}
				diagnostics = append(diagnostics, s.diagnostic(p, s.file.Offsets[i]))
			}
		}
		slices.SortStableFunc(diagnostics[first:], func(a, b Diagnostic) int { return a.Span.Start - b.Span.Start })
	}
	return diagnostics, complete
}

// Check computes the statements one after another, and returns all diagnostics, in order.
func (s *Snapshot) Check(ctx context.Context) ([]Diagnostic, error) {
	for _, u := range s.program.Units {
		if _, err := u.Review(ctx); err != nil {
			return nil, err
		}
	}
	diagnostics, _ := s.Diagnostics()
	return diagnostics, nil
}

// Compute works on two statements at a time, so that one heavy statement holds up only those that
// need it, until [Snapshot.Diagnostics] is complete. After each one it calls progress, one call at
// a time, with how many it has done and how many it had to do.
func (s *Snapshot) Compute(ctx context.Context, progress func(done, total int)) error {
	work := &workQueue{postponed: map[*compile.Unit]bool{}}
	for _, u := range s.program.Units {
		if _, done := u.Reviewed(); !done {
			work.queue = append(work.queue, u)
		}
	}
	done, total := 0, len(work.queue)
	var errs [2]error
	var workers sync.WaitGroup
	for i := range errs {
		workers.Go(func() {
			for u := work.next(); u != nil; u = work.next() {
				if _, err := u.Review(ctx); err != nil {
					errs[i] = err
					return
				}
				work.mu.Lock()
				done++
				progress(done, total)
				work.mu.Unlock()
			}
		})
	}
	workers.Wait()
	return cmp.Or(errs[0], errs[1])
}

// A workQueue hands out statements in order, but for those that would only wait for another.
type workQueue struct {
	mu        sync.Mutex
	queue     []*compile.Unit
	postponed map[*compile.Unit]bool
}

func (a *workQueue) next() *compile.Unit {
	a.mu.Lock()
	defer a.mu.Unlock()
	for len(a.queue) > 0 {
		u := a.queue[0]
		a.queue = a.queue[1:]
		if a.postponed[u] || !u.NeedsUnfinished() {
			return u
		}
		a.postponed[u] = true
		a.queue = append(a.queue, u)
	}
	return nil
}
