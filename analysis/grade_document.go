package analysis

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
)

// GradeDocument grades the text of a `.rgl` file, whose paths start from dir. Only the definition that
// [Rubric.Name] selects is computed, with what it needs. It does not see the names of the reference's document.
func (g *Grader) GradeDocument(ctx context.Context, text, dir string) (Grade, error) {
	return g.withinMemory(ctx, func(limits budget.Limits) Grade {
		settings := *g.reference.snapshot.settings
		settings.Limits, settings.Dir = limits, dir
		document := newDocument(settings)
		defer document.Close()
		return g.gradeSnapshot(ctx, document.Update(text))
	})
}

func (g *Grader) gradeSnapshot(ctx context.Context, s *Snapshot) Grade {
	out := Grade{States: -1}
	d, err := s.answerIn(g.name, g.reference.name)
	if err == nil {
		var v value.Value
		t := target{snapshot: s, unit: d.Unit}
		v, err = t.valueWithinOneBudget(ctx)
		if err == nil {
			out = g.grade(ctx, s.settings.Limits, func(*value.Env) value.Value { return v })
		}
		out.Diagnostics = t.documentWarnings()
		out.Warnings = append(out.Warnings, s.doubtsAbout(d, cmp.Or(g.name, g.reference.name))...)
		// A broken line may have been meant as a part of the answer, or as the answer.
		if e := s.firstWrittenError(); err == nil && e != nil {
			e.Severity, e.Message = SeverityWarning, "this statement is left out: "+e.Message
			out.Diagnostics = append(out.Diagnostics, e.Diagnostic)
		}
	}
	if err != nil {
		out.fail(err)
		if e, ok := errors.AsType[*Error](err); ok {
			out.Diagnostics = append(out.Diagnostics, e.Diagnostic)
		}
	}
	return out
}

// answerIn returns the definition with the required name if one is given. Otherwise it returns the one with
// the preferred name, or else the last that may be a language.
func (s *Snapshot) answerIn(required, preferred string) (*compile.Definition, error) {
	if d, _ := s.definer(cmp.Or(required, preferred)); d != nil {
		return d, nil
	}
	languages := s.languages()
	if required == "" && len(languages) > 0 {
		return languages[len(languages)-1], nil
	}
	if e := s.firstWrittenError(); e != nil {
		return nil, e
	}
	if required != "" {
		return nil, fmt.Errorf("it does not define `%s`", required)
	}
	return nil, errors.New("it defines no language; write one as in `let Answer = a*b`")
}

func (s *Snapshot) languages() []*compile.Definition {
	return slices.DeleteFunc(slices.Collect(s.program.Definitions(len(s.program.Units))),
		func(d *compile.Definition) bool {
			return d.Class != compile.Language && d.Class != compile.TreeLanguage && d.Class != compile.Unknown
		})
}

// firstWrittenError returns the first error of syntax or names, or nil.
func (s *Snapshot) firstWrittenError() *Error {
	diagnostics, _ := s.Diagnostics()
	for _, d := range diagnostics {
		if d.Severity == SeverityError {
			return &Error{Diagnostic: d, InDocument: true}
		}
	}
	return nil
}

// doubtsAbout returns what a teacher should know before trusting the grade of a definition.
func (s *Snapshot) doubtsAbout(answer *compile.Definition, expectedName string) (doubts []string) {
	needed := answer.Unit.Needed()
	needed[answer.Unit] = true
	isOther := func(d *compile.Definition) bool { return !needed[d.Unit] }
	if answer.Name != expectedName && slices.ContainsFunc(s.languages(), isOther) {
		doubts = append(doubts,
			fmt.Sprintf("it defines several languages, and the last one, `%s`, is graded", answer.Name))
	}
	for _, u := range s.program.Units {
		if needed[u] && len(u.Files) > 0 {
			return append(doubts, "the answer uses another file: "+u.Source(u.Files[0].Span))
		}
	}
	return doubts
}

// valueWithinOneBudget returns the value of a whole statement. It stops once the statements that it needs
// have together used the steps of one, so that a long file takes no longer than a short one.
func (t target) valueWithinOneBudget(ctx context.Context) (value.Value, error) {
	s, needed, spent := t.snapshot, t.unit.Needed(), 0
	limits := s.settings.Limits
	for _, u := range s.program.Units {
		if !needed[u] {
			continue
		}
		result, err := u.Outcome(ctx)
		if err != nil {
			return nil, err
		}
		if result.Culprit != nil {
			break
		}
		spent += result.Steps
		if spent > limits.Steps {
			message := fmt.Sprintf("the statements up to here need more than %d steps; raise the limit with %s",
				limits.Steps, limits.Name(budget.Steps))
			return nil, s.errorIn(u, compile.Problem{Code: problem.TooLarge, Message: message})
		}
	}
	result, err := t.unit.Result(ctx)
	switch {
	case err != nil:
		return nil, err
	case result.Culprit != nil:
		return nil, s.errorIn(result.Culprit, result.Culprit.FirstError())
	case result.Value == nil:
		return nil, errors.New("that name is no language")
	}
	return result.Value, nil
}
