package released

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"golang.org/x/tools/txtar"
)

// Transcripts are not golden files: only the released command may write them, so -update leaves them alone.
var record = flag.Bool("record", false, "rewrite the transcripts with the command that REGALIA_RELEASED names")

const (
	root = "../.."
	data = root + "/testdata/released"

	// commandTimeout turns a hang into a failure.
	commandTimeout = 3 * time.Minute
)

var buildFolder string

func TestMain(m *testing.M) {
	flag.Parse()
	if *record && os.Getenv("REGALIA_RELEASED") == "" {
		fmt.Fprintln(os.Stderr, "-record needs REGALIA_RELEASED")
		os.Exit(2)
	}
	m.Run()
	if buildFolder != "" {
		os.RemoveAll(buildFolder)
	}
}

// binary returns the path of the command under test.
var binary = sync.OnceValues(func() (string, error) {
	if path := os.Getenv("REGALIA_RELEASED"); path != "" {
		return filepath.Abs(path)
	}
	if err := dependOnSources(); err != nil {
		return "", err
	}
	var err error
	buildFolder, err = os.MkdirTemp("", "regalia")
	if err != nil {
		return "", err
	}
	path := filepath.Join(buildFolder, "regalia.exe") // Windows needs the extension, and the others ignore it
	output, err := exec.Command("go", "build", "-buildvcs=false", "-o", path, root+"/cmd/regalia").CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("go build: %w\n%s", err, output)
	}
	return path, nil
})

// dependOnSources lists the folders of the source. The cache of go test sees what a test opens but not what a child
// process does, and would otherwise repeat a pass after the command has changed.
func dependOnSources() error {
	for _, folder := range []string{"analysis", "cmd", "internal", "lsp", "syntax"} {
		err := filepath.WalkDir(filepath.Join(root, folder), func(path string, _ fs.DirEntry, err error) error {
			if err == nil {
				_, err = os.Stat(path)
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	must(t, err)
	return string(text)
}

func glob(t *testing.T, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(data, pattern))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no file matches %s: %v", pattern, err)
	}
	return paths
}

// extract writes the files of an archive into a new folder.
func extract(t *testing.T, name string) (archive *txtar.Archive, dir string) {
	t.Helper()
	archive, err := txtar.ParseFile(filepath.Join(data, name))
	must(t, err)
	files, err := txtar.FS(archive)
	must(t, err)
	dir = t.TempDir()
	must(t, os.CopyFS(dir, files))
	return archive, dir
}

func command(t *testing.T, dir string, args ...string) *exec.Cmd {
	t.Helper()
	path, err := binary()
	must(t, err)
	ctx, cancel := context.WithTimeout(context.Background(), commandTimeout)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, path, args...)
	cmd.Dir = dir
	return cmd
}

type result struct {
	stdout, stderr string
	status         int
}

// regalia runs the command in a folder.
func regalia(t *testing.T, dir, stdin string, args ...string) result {
	t.Helper()
	var stdout, stderr strings.Builder
	cmd := command(t, dir, args...)
	cmd.Stdin = strings.NewReader(stdin)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	err := cmd.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); !exited {
		must(t, err)
	}
	return result{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// jsonValues decodes a text of several JSON values.
func jsonValues[T any](t *testing.T, text string) []T {
	t.Helper()
	values := []T{}
	for decoder := json.NewDecoder(strings.NewReader(text)); decoder.More(); {
		var value T
		must(t, decoder.Decode(&value))
		values = append(values, value)
	}
	return values
}

type diagnostic struct {
	Line                    int
	Severity, Code, Message string
}

// check returns the diagnostics of a text, which loads its files from dir.
func check(t *testing.T, dir, text string, flags ...string) []diagnostic {
	t.Helper()
	got := regalia(t, dir, text, append([]string{"check", "--json", "-"}, flags...)...)
	if got.status != 0 && got.status != 1 {
		t.Fatalf("check ended with status %d: %s", got.status, got.stderr)
	}
	return jsonValues[diagnostic](t, got.stdout)
}
