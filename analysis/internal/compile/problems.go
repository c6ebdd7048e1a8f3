package compile

import (
	"fmt"
	"slices"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/syntax"
)

// maxProblems bounds the problems of one statement, since more would only bury the first.
const maxProblems = 20

// A Problem is a diagnostic within a statement.
type Problem struct {
	Span    syntax.Span
	Code    problem.Code
	Message string
	Related []Related
	Fixes   []syntax.Fix
	Remedy  problem.Remedy
	// Repairs, if set, computes more fixes once an editor asks. Fresh returns an unused name.
	Repairs func(r *Run, fresh func(base string) string) []Repair
}

// IsError reports whether the problem fails a check.
func (p Problem) IsError() bool { return p.Code.IsError() }

// A Repair is a fix that changes several places of its statement, or adds lines below it.
type Repair struct {
	Title        string
	Replacements []Replacement
	Below        string
}

// A Replacement is new text for a span of a statement.
type Replacement struct {
	Span    syntax.Span
	NewText string
}

// Related is another place that a problem points to: a span of the same statement, or a definition.
type Related struct {
	Message    string
	Span       syntax.Span
	Definition *Definition
}

// Blame leaves the statement without meaning, and without a diagnostic, if culprit is not nil.
func (c *Compiler) Blame(culprit *Unit) {
	if c.Unit.brokenBy == nil {
		c.Unit.brokenBy = culprit
	}
}

// FirstTime reports whether the statement meets a key for the first time, so that a mistake which
// it repeats is reported once.
func (c *Compiler) FirstTime(key string) bool {
	if c.reported[key] {
		return false
	}
	if c.reported == nil {
		c.reported = map[string]bool{}
	}
	c.reported[key] = true
	return true
}

// Add records a problem. The result is for adding fixes, and is valid until the next call.
func (c *Compiler) Add(p Problem) *Problem {
	u := c.Unit
	if p.Code.IsError() {
		u.brokenBy = u
	}
	if len(u.Problems) >= maxProblems && slices.ContainsFunc(u.Problems, Problem.IsError) {
		return &p
	}
	u.Problems = append(u.Problems, p)
	return &u.Problems[len(u.Problems)-1]
}

// Errorf records a problem of any severity. Arguments that are strings are cut to a readable length.
func (c *Compiler) Errorf(span syntax.Span, code problem.Code, format string, args ...any) *Problem {
	return c.Add(newProblem(span, code, format, args...))
}

func newProblem(span syntax.Span, code problem.Code, format string, args ...any) Problem {
	for i, arg := range args {
		if text, ok := arg.(string); ok {
			args[i] = markdown.Cut(text, markdown.MaxSpan)
		}
	}
	return Problem{Span: span, Code: code, Message: fmt.Sprintf(format, args...)}
}

// Fix offers to replace a span.
func (p *Problem) Fix(title string, span syntax.Span, newText string) {
	p.Fixes = append(p.Fixes, syntax.Fix{Title: title, Span: span, NewText: newText})
}
