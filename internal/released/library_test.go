package released

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// TestLibraryPage runs the program of docs/library.md in a module of its own.
func TestLibraryPage(t *testing.T) {
	must(t, dependOnSources())
	page := strings.ReplaceAll(read(t, root+"/docs/library.md"), "\r\n", "\n")
	blocks := regexp.MustCompile("(?s)```go\n(.*?)```\n\n```text\n(.*?)```").FindStringSubmatch(page)
	if blocks == nil {
		t.Fatal("the page has no program with its output")
	}
	clone, err := filepath.Abs(root)
	must(t, err)
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "main.go"), []byte(blocks[1]), 0o666))
	// With our checksums and -mod=mod in place of `go mod tidy`, no module is needed that the command does not need.
	must(t, os.WriteFile(filepath.Join(dir, "go.sum"), []byte(read(t, root+"/go.sum")), 0o666))
	var output []byte
	for _, args := range [][]string{
		{"mod", "init", "example"},
		{"mod", "edit", "-replace", "regalia=" + clone, "-require", "regalia@v0.0.0"},
		{"run", "-mod=mod", "-buildvcs=false", "."},
	} {
		var stderr strings.Builder
		cmd := exec.Command("go", args...)
		cmd.Dir, cmd.Stderr = dir, &stderr
		output, err = cmd.Output()
		if err != nil {
			t.Fatalf("go %s: %v\n%s", args, err, &stderr)
		}
	}
	if string(output) != blocks[2] {
		t.Errorf("the page says:\n%s\nbut the output is:\n%s", blocks[2], output)
	}
}
