package analysis_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"regalia/analysis"
)

// saveLetter writes the AT&T text of a language with one letter.
func saveLetter(t *testing.T, dir, name, letter string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, name), []byte("0 1 "+letter+"\n1\n"), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestAPathIsTriedAsWrittenAndThenInEitherNormalForm(t *testing.T) {
	const composed, decomposed = "caf\u00E9.att", "cafe\u0301.att"
	for _, onDisk := range []string{composed, decomposed} {
		dir := t.TempDir()
		saveLetter(t, dir, onDisk, "a")
		for _, written := range []string{composed, decomposed, `cafe\u{301}.att`} {
			expectNoErrors(t, openWith(t, analysis.Options{Dir: dir}, `assert Load("`+written+`") == a`))
		}
	}

	dir := t.TempDir()
	saveLetter(t, dir, composed, "a")
	before := openWith(t, analysis.Options{Dir: dir}, `let A = Load("`+decomposed+`")`)
	saveLetter(t, dir, decomposed, "b")
	if entries, _ := os.ReadDir(dir); len(entries) < 2 {
		t.Skip("this file system takes both spellings for one name")
	}
	if !before.Stale() {
		t.Error("the file with the exact name is not noticed")
	}
	both := `assert Load("` + composed + `") Load("` + decomposed + `") == ab`
	expectNoErrors(t, openWith(t, analysis.Options{Dir: dir}, both))
}

func TestAnEmptyJFLAPFileIsAnError(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "answer.jff"), nil, 0o600); err != nil {
		t.Fatal(err)
	}
	got := check(t, openWith(t, analysis.Options{Dir: dir}, `let A = Load("answer.jff")`))
	if len(got) != 1 || got[0].Code != "load" || !strings.Contains(got[0].Message, "answer.jff: the file is empty") {
		t.Errorf("got %v", got)
	}
}
