package analysis_test

import (
	"go/build"
	"os"
	"slices"
	"strings"
	"testing"
)

// The editor's features must work for a new subject without a change, so they may know none.
func TestFeaturesImportNoSubject(t *testing.T) {
	general := strings.Fields(
		"budget builtin compile exchange grade graphviz markdown match problem subject value verdict word")
	for _, dir := range []string{".", "../lsp"} {
		pkg, err := build.ImportDir(dir, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range pkg.Imports {
			if name, internal := strings.CutPrefix(path, "regalia/analysis/internal/"); internal &&
				!slices.Contains(general, name) {
				t.Errorf("package %s imports %s", pkg.Name, path)
			}
		}
	}
}

// Only the list of subjects, and the subjects themselves, may import one.
func TestSharedPackagesImportNoSubject(t *testing.T) {
	entries, err := os.ReadDir("internal")
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		pkg, err := build.ImportDir("internal/"+entry.Name(), 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range pkg.Imports {
			if pkg.Name != "subject" && strings.HasPrefix(path, "regalia/analysis/internal/subject") {
				t.Errorf("package %s imports %s", pkg.Name, path)
			}
		}
	}
}
