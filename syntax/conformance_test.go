package syntax

import (
	"os"
	"path/filepath"
	"testing"
)

// conformance returns the text of each conformance file, by its name.
func conformance(t testing.TB) map[string]string {
	paths, err := filepath.Glob("../testdata/conformance/*.rgl")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no conformance files: %v", err)
	}
	texts := map[string]string{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts[filepath.Base(path)] = string(data)
	}
	return texts
}

func TestConformanceFilesParseAndAreFormatted(t *testing.T) {
	for name, text := range conformance(t) {
		var p Parser
		for _, s := range p.Parse(text).Statements {
			if len(s.Errors) > 0 {
				t.Errorf("%s: %s: %+v", name, s.Text, s.Errors)
			}
		}
		if got := p.Format(text); got != text {
			t.Errorf("%s is formatted as\n%s", name, got)
		}
	}
}
