package analysis_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"regalia/analysis"
)

func seedDocuments(f *testing.F) []string {
	var documents []string
	for _, pattern := range []string{conformance, "../examples/*.rgl", "testdata/*/*.txtar"} {
		paths, _ := filepath.Glob(pattern)
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				f.Fatal(err)
			}
			if strings.HasSuffix(path, ".rgl") {
				documents = append(documents, string(data))
				continue
			}
			for _, file := range txtar.Parse(data).Files {
				if strings.HasSuffix(file.Name, ".rgl") {
					documents = append(documents, string(file.Data))
				} else if strings.HasSuffix(file.Name, ".in") && !strings.Contains(string(file.Data), "‸") {
					for query := range strings.Lines(string(file.Data)) {
						documents[len(documents)-1] += "show " + query
					}
				}
			}
		}
	}
	return documents
}

// FuzzEvaluate checks a document under a small budget, and asks every question at one place.
func FuzzEvaluate(f *testing.F) {
	for i, text := range seedDocuments(f) {
		f.Add(text, uint(i*37))
	}
	f.Fuzz(func(t *testing.T, text string, place uint) {
		if strings.Contains(text, `"/`) || strings.Contains(text, `..`) || strings.Contains(text, `"\`) {
			t.Skip("it could load a file outside the test's folder")
		}
		limits := analysis.Limits{Size: 5000, States: 500, Steps: 200_000, Search: 5000}
		s := openWith(t, analysis.Options{Limits: limits, Dir: "testdata/nowhere"}, text)
		for _, d := range check(t, s) {
			if d.Code == "internal" || d.Span.Start < 0 || d.Span.Start > d.Span.End || d.Span.End > len(text) {
				t.Fatalf("%+v", d)
			}
		}
		askEverything(t, s, int(place%uint(len(text)+1)))
	})
}

func askEverything(t *testing.T, s *analysis.Snapshot, at int) {
	ctx, whole := t.Context(), analysis.Span{End: len(s.Text())}
	sound := func(_ any, err error) {
		if e, ok := errors.AsType[*analysis.Error](err); ok && e.Code == "internal" {
			t.Fatalf("at %d: %v", at, e)
		}
	}
	if h, _ := s.Hover(ctx, at); h != nil && strings.Contains(h.Markdown, "a fault in Regalia") {
		t.Fatalf("at %d: %s", at, h.Markdown)
	}
	sound(s.Hints(ctx, whole, true))
	actions, err := s.Actions(ctx, analysis.Span{Start: at, End: at}, false)
	sound(nil, err)
	for _, a := range actions {
		if a.ID != "" {
			sound(s.Resolve(ctx, at, a.ID))
		}
	}
	subject, err := s.SubjectAt(ctx, at)
	sound(nil, err)
	for _, c := range append(subject.Constructions, analysis.Construction{}) {
		sound(s.EmitAt(ctx, at, c.Name, "dot"))
		sound(s.ExplainAt(ctx, at, c.Name))
		sound(s.TestAt(ctx, at, c.Name, "a"))
	}
	sound(s.Rename(at, "Z"))
	s.Completions(at)
	s.SignatureAt(at)
	s.SelectionRanges(at)
	s.Definition(at)
	s.Symbols()
	s.Folds()
	end := 0
	for _, token := range s.SemanticTokens() {
		if token.Span.Start < end || token.Span.End <= token.Span.Start {
			t.Fatalf("the token %+v follows one that ends at %d", token, end)
		}
		end = token.Span.End
	}
}
