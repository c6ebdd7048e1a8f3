package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"regalia/internal/golden"
	"regalia/internal/testenv"
)

const root = "../.."

// TestMain lets the test binary stand in for the command, under that name.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) == "regalia" {
		main()
		return
	}
	os.Exit(m.Run())
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A shell runs scripts in a scratch folder, with the command on the PATH.
type shell struct{ dir, bin string }

func newShell(t *testing.T) shell {
	t.Helper()
	testenv.Need(t, "sh")
	s := shell{dir: t.TempDir(), bin: t.TempDir()}
	self, err := os.Executable()
	must(t, err)
	if err := os.Symlink(self, filepath.Join(s.bin, "regalia")); err != nil {
		t.Skip(err)
	}
	return s
}

func (s shell) command(script string) *exec.Cmd {
	cmd := exec.Command("sh", "-c", script)
	cmd.Dir = s.dir
	cmd.Env = append(os.Environ(), "PATH="+s.bin+string(os.PathListSeparator)+os.Getenv("PATH"),
		"COLUMNS=100", "GORACE=atexit_sleep_ms=0")
	return cmd
}

func exitStatus(t *testing.T, err error) int {
	t.Helper()
	if e, ok := errors.AsType[*exec.ExitError](err); ok {
		return e.ExitCode()
	}
	must(t, err)
	return 0
}

// TestTranscripts replays the comment of each archive among its files. A line `$ …` is a command
// and `# …` a remark. Below a command come its output, its standard error after `! `, and its exit
// status unless that is 0.
func TestTranscripts(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatal("no transcripts", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			archive, err := txtar.ParseFile(path)
			must(t, err)
			files, err := txtar.FS(archive)
			must(t, err)
			sh := newShell(t)
			must(t, os.CopyFS(sh.dir, files))
			archive.Comment = []byte(sh.replay(t, string(archive.Comment)))
			golden.Check(t, path, string(txtar.Format(archive)))
		})
	}
}

func (s shell) replay(t *testing.T, transcript string) string {
	var got strings.Builder
	for line := range strings.Lines(transcript) {
		if strings.HasPrefix(line, "# ") {
			got.WriteString("\n" + line)
		}
		script, ok := strings.CutPrefix(line, "$ ")
		if !ok {
			continue
		}
		var stdout, stderr strings.Builder
		cmd := s.command(script)
		cmd.Stdout, cmd.Stderr = &stdout, &stderr
		status := exitStatus(t, cmd.Run())
		got.WriteString(line)
		for line := range strings.Lines(stdout.String()) {
			if strings.HasPrefix(line, "# ") || strings.HasPrefix(line, "$ ") {
				got.WriteString(`\`)
			}
			got.WriteString(line)
		}
		for line := range strings.Lines(stderr.String()) {
			got.WriteString("! " + line)
		}
		if status != 0 {
			fmt.Fprintf(&got, "[exit %d]\n", status)
		}
	}
	return strings.TrimPrefix(got.String(), "\n")
}

// regalia runs the command in this process.
func regalia(in io.Reader, args ...string) (stdout, stderr string, result status) {
	var out, err bytes.Buffer
	result = run(context.Background(), args, newConsole(in, &out, &err))
	return out.String(), err.String(), result
}
