package analysis

import (
	"context"
	"slices"

	"regalia/analysis/internal/compile"
)

// warnings returns those about a query: about its text, and about the files that it loads.
func (t target) warnings(ctx context.Context) []Diagnostic {
	result, _ := t.unit.Outcome(ctx)
	warnings := t.snapshot.warningsAmong(slices.Concat(t.unit.Problems, result.Problems), 0)
	for i := range warnings {
		warnings[i].Related = nil // those may be in the document
	}
	return warnings
}

// documentWarnings returns those about the statements that a target is in or needs, and the declarations.
// It computes nothing, so it has none of the remarks that only a check makes.
func (t target) documentWarnings() []Diagnostic {
	s := t.snapshot
	if s.oversized() {
		return nil
	}
	needed := t.unit.Needed()
	var warnings []Diagnostic
	for i, u := range s.program.Units {
		if isDeclaration := u.Body == nil; needed[u] || u == t.unit || isDeclaration {
			problems := slices.Concat(s.writtenProblems(s.statement(i)), u.Notices())
			warnings = append(warnings, s.warningsAmong(problems, s.file.Offsets[i])...)
		}
	}
	return warnings
}

func (s *Snapshot) warningsAmong(problems []compile.Problem, offset int) []Diagnostic {
	var warnings []Diagnostic
	for _, p := range problems {
		if Severity(p.Code.Severity()) == SeverityWarning {
			warnings = append(warnings, s.diagnostic(p, offset))
		}
	}
	slices.SortStableFunc(warnings, func(a, b Diagnostic) int { return a.Span.Start - b.Span.Start })
	return warnings
}
