// Package golden compares the output of a test with a file, or rewrites the file under -update.
package golden

import (
	"flag"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the golden files in testdata")

// Check fails the test unless the file at path holds got. Under -update it writes the file instead.
func Check(t testing.TB, path, got string) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
		return
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if want := string(data); got != want {
		line, gotText, wantText := firstDifference(got, want)
		t.Errorf("%s:%d differs; if that is meant, run the test with -update\n--- got\n%s\n--- want\n%s", path, line, gotText, wantText)
	}
}

// firstDifference returns the number of the first line that differs, and a few lines of each text from there.
func firstDifference(got, want string) (line int, gotText, wantText string) {
	const shown = 12
	gotLines, wantLines := strings.Split(got, "\n"), strings.Split(want, "\n")
	same := 0
	for same < min(len(gotLines), len(wantLines)) && gotLines[same] == wantLines[same] {
		same++
	}
	excerpt := func(lines []string) string { return strings.Join(lines[same:min(same+shown, len(lines))], "\n") }
	return same + 1, excerpt(gotLines), excerpt(wantLines)
}
