package analysis_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"regalia/analysis"
	"regalia/internal/seq"
)

func TestPlacesSurviveJFLAP(t *testing.T) {
	places := []analysis.Point{{X: 100, Y: 320}, {X: 430, Y: 100}, {X: 210, Y: 155}}
	source := open(t, "automaton A { initial p; final r; p -> q : a; q -> r : b }")
	for _, format := range []string{"jflap", "jflap8"} {
		written, err := source.Export(t.Context(), analysis.Question{}, format, places)
		if err != nil {
			t.Fatal(err)
		}
		dir, name := t.TempDir(), `2 "a".jff`
		if err := os.WriteFile(filepath.Join(dir, name), []byte(written.Text), 0o600); err != nil {
			t.Skip("this file system takes no such name")
		}
		loaded := openWith(t, analysis.Options{Dir: dir}, analysis.LoadingText(name))
		data, err := loaded.View(t.Context(), analysis.ViewQuestion{Kind: "automaton"})
		if err != nil {
			t.Fatal(err)
		}
		var view struct {
			Nodes []struct{ Place analysis.Point }
		}
		encoded, _ := json.Marshal(data)
		if err := json.Unmarshal(encoded, &view); err != nil {
			t.Fatal(err)
		}
		got := seq.Map(view.Nodes, func(n struct{ Place analysis.Point }) analysis.Point { return n.Place })
		if !slices.Equal(got, places) {
			t.Errorf("%s: got %v, want %v", format, got, places)
		}
		converted, err := loaded.ConvertAt(t.Context(), 0)
		if answer, _ := open(t, converted).Eval(t.Context(), "A == ab"); err != nil || answer.Verdict != analysis.True {
			t.Errorf("%s: %v: converted to\n%s", format, err, converted)
		}
	}
}

func TestPathsComplete(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"a.txt", "b.jff", "c.rgl", ".hidden", "sub/d.att", "sub/e.timbuk"} {
		path := filepath.Join(dir, name)
		if os.MkdirAll(filepath.Dir(path), 0o700) != nil || os.WriteFile(path, nil, 0o600) != nil {
			t.Fatal("cannot write", path)
		}
	}
	for marked, want := range map[string]string{
		`let A = Load("‸`:          `Load("b.jff Load("sub/ Load("a.txt`,
		`let A = Load("sub/E‸x")`:  `Load("sub/e.timbuk")`,
		`let A = Load("missing/‸"`: ``,
		`let A = "‸`:               ``,
	} {
		before, after, _ := strings.Cut(marked, "‸")
		s := openWith(t, analysis.Options{Dir: dir}, before+after)
		got := seq.Map(s.Completions(len(before)), func(c analysis.Completion) string {
			completed := applyEdits(s.Text(), []analysis.Edit{{Span: c.Span, NewText: c.Text}})
			return strings.TrimPrefix(completed, "let A = ")
		})
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q, want %q", marked, got, want)
		}
	}
}
