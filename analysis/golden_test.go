package analysis_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"regalia/analysis"
	"regalia/internal/golden"
)

// A runner makes the output of one file of an archive.
type runner func(t *testing.T, name, input string, document *analysis.Snapshot) string

// checkArchives checks the files of each archive. A file NAME.rgl or NAME.in is input; the output that
// run makes of it must equal the file NAME.out that follows. Run also gets the latest document.
func checkArchives(t *testing.T, pattern string, run runner) {
	eachFile(t, pattern, func(t *testing.T, path, text string) {
		archive := txtar.Parse([]byte(text))
		var files []txtar.File
		document := open(t, "")
		for _, f := range archive.Files {
			base, extension, _ := strings.Cut(f.Name, ".")
			if extension == "out" {
				continue
			}
			files = append(files, f)
			if extension == "rgl" {
				document = open(t, string(f.Data))
			}
			got := run(t, f.Name, string(f.Data), document)
			if got != "" {
				files = append(files, txtar.File{Name: base + ".out", Data: []byte(got)})
			}
		}
		archive.Files = files
		golden.Check(t, path, string(txtar.Format(archive)))
	})
}

func applyEdits(text string, edits []analysis.Edit) string {
	for _, e := range slices.Backward(edits) {
		text = text[:e.Span.Start] + e.NewText + text[e.Span.End:]
	}
	return text
}

func spell(text string, span analysis.Span) string {
	return fmt.Sprintf("%d «%s»", lineOf(text, span.Start), text[span.Start:span.End])
}

func indent(text string) string { return strings.ReplaceAll(text, "\n", "\n    ") }

// changedLines returns the lines of after that lie between what it shares with before.
func changedLines(before, after string) string {
	old, changed := strings.Split(before, "\n"), strings.Split(after, "\n")
	for len(old) > 0 && len(changed) > 0 && old[0] == changed[0] {
		old, changed = old[1:], changed[1:]
	}
	for len(old) > 0 && len(changed) > 0 && old[len(old)-1] == changed[len(changed)-1] {
		old, changed = old[:len(old)-1], changed[:len(changed)-1]
	}
	return strings.Join(changed, "\n")
}

// TestDiagnostics shows each diagnostic with its related places and what its quick fixes write.
func TestDiagnostics(t *testing.T) {
	checkArchives(t, "testdata/check/*.txtar", func(t *testing.T, _, text string, s *analysis.Snapshot) string {
		var out strings.Builder
		for _, d := range check(t, s) {
			fmt.Fprintf(&out, "%s %s: %s\n", spell(text, d.Span), d.Code, indent(d.Message))
			for _, r := range d.Related {
				fmt.Fprintf(&out, "  see %s: %s\n", spell(text, r.Span), r.Message)
			}
			actions, err := s.Actions(t.Context(), d.Span, false)
			if err != nil {
				t.Fatal(err)
			}
			for _, a := range actions {
				if a.Fixes != nil && a.Fixes.Span == d.Span && a.Fixes.Code == d.Code {
					fmt.Fprintf(&out, "  fix %s:\n    %s\n", a.Title,
						indent(changedLines(text, applyEdits(text, a.Edits))))
				}
			}
		}
		return out.String()
	})
}

func queries(ask func(*analysis.Snapshot, *testing.T, string) (analysis.Answer, error)) runner {
	return func(t *testing.T, name, input string, s *analysis.Snapshot) string {
		if strings.HasSuffix(name, ".rgl") {
			expectNoErrors(t, s)
			return ""
		}
		var out strings.Builder
		for query := range strings.Lines(input) {
			query = strings.TrimSpace(query)
			answer, err := ask(s, t, query)
			if e, ok := errors.AsType[*analysis.Error](err); ok {
				answer.Text = fmt.Sprintf("%s «%s»: %s", e.Code, query[e.Span.Start:e.Span.End], e.Message)
			} else if err != nil {
				t.Fatal(err)
			}
			fmt.Fprintf(&out, "> %s\n%s\n", query, strings.TrimSpace(string(answer.Verdict)+"\n"+answer.Text))
		}
		return out.String()
	}
}

func TestEval(t *testing.T) {
	checkArchives(t, "testdata/eval/*.txtar",
		queries(func(s *analysis.Snapshot, t *testing.T, query string) (analysis.Answer, error) {
			return s.Eval(t.Context(), query)
		}))
}

func TestExplain(t *testing.T) {
	checkArchives(t, "testdata/explain/*.txtar",
		queries(func(s *analysis.Snapshot, t *testing.T, query string) (analysis.Answer, error) {
			answer, err := s.Explain(t.Context(), query)
			return analysis.Answer{Text: answer.Text}, err
		}))
}
