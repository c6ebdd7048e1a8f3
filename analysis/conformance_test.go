package analysis_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"regalia/analysis"
)

func open(t testing.TB, text string) *analysis.Snapshot {
	return openWith(t, analysis.Options{}, text)
}

func openWith(t testing.TB, options analysis.Options, text string) *analysis.Snapshot {
	d := analysis.NewDocument(options)
	t.Cleanup(d.Close)
	return d.Update(text)
}

func check(t testing.TB, s *analysis.Snapshot) []analysis.Diagnostic {
	t.Helper()
	diagnostics, err := s.Check(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return diagnostics
}

func errorsOf(diagnostics []analysis.Diagnostic) []analysis.Diagnostic {
	return slices.DeleteFunc(diagnostics, func(d analysis.Diagnostic) bool {
		return d.Severity != analysis.SeverityError
	})
}

func lineOf(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }

// eachFile runs a subtest on the text of each file that matches a pattern.
func eachFile(t *testing.T, pattern string, test func(t *testing.T, path, text string)) {
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no file matches %s: %v", pattern, err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			test(t, path, string(data))
		})
	}
}

func expectNoErrors(t *testing.T, s *analysis.Snapshot) {
	t.Helper()
	for _, d := range errorsOf(check(t, s)) {
		text := s.Text()
		t.Errorf("line %d, at %q: %s [%s]", lineOf(text, d.Span.Start), text[d.Span.Start:d.Span.End], d.Message,
			d.Code)
	}
}

// conformance matches the files of true assertions: those on the format, and the textbook questions.
const conformance = "../testdata/[cq]*/*.rgl"

// TestConformanceHolds allows a tenth of the default steps, so that no answer is near a limit.
func TestConformanceHolds(t *testing.T) {
	options := analysis.Options{Limits: analysis.Limits{Steps: analysis.DefaultLimits().Steps / 10}}
	eachFile(t, conformance, func(t *testing.T, _, text string) { expectNoErrors(t, openWith(t, options, text)) })
}

func TestConformanceNegatedFails(t *testing.T) {
	assertion := regexp.MustCompile(`(?m)^assert `)
	eachFile(t, conformance, func(t *testing.T, _, text string) {
		negated := assertion.ReplaceAllString(text, "assert not ")
		var want, got []int
		for _, match := range assertion.FindAllStringIndex(negated, -1) {
			want = append(want, lineOf(negated, match[0]))
		}
		for _, d := range errorsOf(check(t, open(t, negated))) {
			if d.Code != "assertion-failed" {
				t.Errorf("line %d: %s [%s]", lineOf(negated, d.Span.Start), d.Message, d.Code)
			}
			got = append(got, lineOf(negated, d.Span.Start))
		}
		if len(want) == 0 || !slices.Equal(got, want) {
			t.Errorf("failed on lines %v, want %v", got, want)
		}
	})
}
