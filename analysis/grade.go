package analysis

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"sync"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/grade"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/internal/seq"
)

// A Rubric is what answers are held to, beside the reference language.
type Rubric struct {
	// Words is a list of words to test, one a line, each optionally followed by 1, 0, accept or reject.
	Words string
	// UpTo is the number of letters up to which an answer must agree, if equality is undecided.
	UpTo int
	// Require lists what an answer must be besides: "deterministic", "complete" or "minimal".
	Require []string
	// Name is the definition that holds the answer in a document. If it is empty, that is the one named like
	// the reference, or else the last language.
	Name string
}

// A Grader compares answers with a reference. It may be shared. Each answer has the whole of the limits.
type Grader struct {
	// Warnings and DocumentWarnings are about the reference, as in an [Answer].
	Warnings, DocumentWarnings []Diagnostic
	// ListWarnings are about the rubric's words, such as a label that disagrees with the reference.
	ListWarnings []ListWarning

	reference target
	task      *grade.Task
	name      string
	heavy     sync.Mutex // held by the one answer that may use all the memory which the limits allow
}

// A ListWarning is about a line of a list of words.
type ListWarning struct {
	Line    int // from 1
	Message string
}

// Grader computes a reference as if it stood at the end of the document. If that is no language, the error
// is an [*Error].
func (s *Snapshot) Grader(ctx context.Context, reference string, rubric Rubric) (*Grader, error) {
	var required []grade.Property
	for _, p := range rubric.Require {
		if !slices.Contains(grade.Properties, grade.Property(p)) {
			return nil, fmt.Errorf("%q cannot be required; choose among %v", p, grade.Properties)
		}
		required = append(required, grade.Property(p))
	}
	g := &Grader{name: rubric.Name}
	l, err := s.language(ctx, reference, false, func(r *compile.Run, l *Language) {
		g.task = grade.NewTask(r.Env, builtins(), r.Body(), l.language)
		g.task.UpTo, g.task.Required = max(rubric.UpTo, 0), required
		remarks := g.task.SetList(r.Env, rubric.Words)
		g.ListWarnings = seq.Map(remarks, func(r grade.Remark) ListWarning { return ListWarning(r) })
	})
	if err != nil {
		return nil, err
	}
	g.reference, g.Warnings, g.DocumentWarnings = l.target, l.Warnings, l.DocumentWarnings
	return g, nil
}

// A Mark is the verdict on an answer.
type Mark string

// The marks.
const (
	MarkRight Mark = "right"
	MarkWrong Mark = "wrong"
	// MarkAgrees says that equality is undecided, and that no word within [Rubric.UpTo] is a counterexample.
	MarkAgrees Mark = "agrees"
	// MarkUnreadable says that the answer has an error, or that not even its short words could be compared.
	MarkUnreadable Mark = "unreadable"
)

// A Grade is all that is found out about one answer.
type Grade struct {
	Mark Mark
	// Reason explains a mark that is not [MarkRight] and has no counterexample.
	Reason string
	// Counterexample is a shortest word or tree that only one side has, or "". The empty word is ε.
	Counterexample string
	InAnswer       bool     // that side is the answer
	Missed         []string // the listed words that the answer gets wrong

	Loaded     bool     // the answer has a value
	Kind       string   // of that value, as in "regular expression"
	States     int      // -1 if it is no automaton
	Properties []string // those that it has, among the ones that [Rubric.Require] takes

	Warnings []string
	// Diagnostics are those of an answer that is a document: its warnings, and the error that is the Reason.
	Diagnostics []Diagnostic

	strained bool // more steps might give a better grade
}

// GradeFile grades a file that Load reads.
func (g *Grader) GradeFile(ctx context.Context, path string) (Grade, error) {
	file := &value.File{Name: filepath.Base(path), Path: path, MaxSize: g.reference.snapshot.settings.LoadSize()}
	return g.withinMemory(ctx, func(limits budget.Limits) Grade {
		return g.grade(ctx, limits, func(env *value.Env) value.Value {
			return builtins().Lookup("Load").Call(env, []value.Value{file})
		})
	})
}

// lightShare is the part of the steps that answers get while they are graded side by side.
const lightShare = 4

// withinMemory first grades with a part of the steps, which bounds the memory that answers take together.
// The few that need more are graded again, one at a time.
func (g *Grader) withinMemory(ctx context.Context, attempt func(budget.Limits) Grade) (Grade, error) {
	limits := g.reference.snapshot.settings.Limits
	light := limits
	light.Steps = max(limits.Steps/lightShare, 1)
	result := attempt(light)
	if result.strained {
		g.heavy.Lock()
		defer g.heavy.Unlock()
		result = attempt(limits)
	}
	return result, ctx.Err()
}

// grade computes an answer and compares it, in the reference's surroundings.
func (g *Grader) grade(ctx context.Context, limits budget.Limits, answer func(*value.Env) value.Value) Grade {
	var out Grade
	result := grade.Result{States: -1}
	err := g.reference.run(ctx, limits, func(r *compile.Run) {
		r.Notice = func(notice problem.Error) { out.Warnings = append(out.Warnings, notice.Message) }
		v := answer(r.Env)
		out.Loaded, out.Kind = true, v.Kind()
		r.B.Refill()
		g.task.Grade(r.Env, v, &result)
	})
	out.Reason, out.strained = result.Reason, result.Strained
	out.Counterexample, out.InAnswer, out.Missed = result.Counterexample, result.InAnswer, result.Missed
	out.States = result.States
	out.Properties = seq.Map(result.Properties, func(p grade.Property) string { return string(p) })
	if result.Untested > 0 {
		untested := markdown.Count(result.Untested, "listed word")
		out.Warnings = append(out.Warnings, string(untested)+" could not be tested")
	}
	switch {
	case err != nil:
		out.fail(err)
	case result.Verdict == verdict.True:
		out.Mark = MarkRight
	case result.Verdict == verdict.False:
		out.Mark = MarkWrong
	case result.Agrees:
		out.Mark = MarkAgrees
	default:
		out.Mark = MarkUnreadable
	}
	return out
}

func (g *Grade) fail(err error) {
	e, ok := errors.AsType[*Error](err)
	g.Mark, g.Reason, g.strained = MarkUnreadable, err.Error(), ok && e.Code == CodeTooLarge
}
