package main

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"testing"

	"regalia/internal/testenv"
)

// An endless reader repeats a text.
type endless struct {
	text string
	at   int
}

func (r *endless) Read(p []byte) (int, error) {
	for n := 0; n < len(p); {
		copied := copy(p[n:], r.text[r.at:])
		n, r.at = n+copied, (r.at+copied)%len(r.text)
	}
	return len(p), nil
}

func TestClosedPipeKeepsTheStatusAndSaysNothing(t *testing.T) {
	sh := newShell(t)
	must(t, os.WriteFile(filepath.Join(sh.dir, "bad.rgl"), []byte("show a\nassert  a in b\n"), 0o666))
	for script, want := range map[string]int{
		"regalia --version":                                  0,
		"regalia --help":                                     0,
		"regalia eval 'a in a'":                              0,
		"regalia eval 'a in b'":                              1,
		"regalia explain 'Minimal(a*)'":                      0,
		"regalia emit 'Minimal(a*)'":                         0,
		"regalia check --json bad.rgl":                       1,
		"regalia fmt --check bad.rgl":                        1,
		"regalia match 'a*'":                                 0, // of an endless input
		"regalia match --spans 'a* a a*'":                    0,
		"(echo '>x'; cat) | regalia match --spans 'a* a a*'": 0, // of one endless record
		"regalia match --json 'a*'":                          0,
		"regalia match -v 'b*' - missing.txt":                0,
	} {
		r, w, err := os.Pipe()
		must(t, err)
		r.Close()
		var stderr strings.Builder
		cmd := sh.command(script)
		cmd.Stdin, cmd.Stdout, cmd.Stderr = &endless{text: "aaa\n"}, w, &stderr
		if got := exitStatus(t, cmd.Run()); got != want || stderr.Len() > 0 {
			t.Errorf("%s: exit status %d, want %d; standard error %q", script, got, want, &stderr)
		}
		w.Close()
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestLostOutputIsAnError(t *testing.T) {
	var stderr strings.Builder
	result := run(context.Background(), []string{"eval", "a in a"}, newConsole(nil, fullDisk{}, &stderr))
	if want := "regalia: cannot write the output: no space left\n"; result != failure || stderr.String() != want {
		t.Errorf("exit status %d, standard error %q", result, &stderr)
	}
}

// The test would hang if a result waited for more input, or Ctrl-C for the end of it.
func TestSlowPipeAndInterrupt(t *testing.T) {
	cmd := newShell(t).command("exec regalia match 'a*'")
	in, err := cmd.StdinPipe()
	must(t, err)
	out, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	results := bufio.NewReader(out)
	for _, word := range []string{"a\n", "aaa\n", "\n"} {
		_, err := io.WriteString(in, word+"b\n")
		must(t, err)
		if got, err := results.ReadString('\n'); got != word {
			t.Fatalf("got %q, %v; want %q", got, err, word)
		}
	}
	if signal.Ignored(os.Interrupt) {
		in.Close()
		must(t, cmd.Wait())
		t.Skip("the tests run in the background, where Ctrl-C is ignored")
	}
	must(t, cmd.Process.Signal(os.Interrupt))
	if cmd.Wait() == nil {
		t.Error("an interrupted run reports success")
	}
}

func TestInstalledCommandOutlivesItsSource(t *testing.T) {
	if !testenv.InCI() {
		t.Skip("set REGALIA_CI to build the command from a copy")
	}
	clone, bin := t.TempDir(), t.TempDir()
	for _, folder := range []string{"analysis", "cmd", "internal", "lsp", "syntax"} {
		must(t, os.CopyFS(filepath.Join(clone, folder), os.DirFS(filepath.Join(root, folder))))
	}
	for _, name := range []string{"go.mod", "go.sum"} {
		data, err := os.ReadFile(filepath.Join(root, name))
		must(t, err)
		must(t, os.WriteFile(filepath.Join(clone, name), data, 0o666))
	}
	install := exec.Command("go", "install", "-ldflags=-X main.version=9.9.9", "./cmd/regalia")
	install.Dir, install.Env = clone, append(os.Environ(), "GOBIN="+bin)
	if out, err := install.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	must(t, os.RemoveAll(clone))
	for arguments, want := range map[string]string{
		"--version":                       "regalia 9.9.9\n",
		"eval States(Minimal((a+b)*abb))": "4\n",
	} {
		cmd := exec.Command(filepath.Join(bin, "regalia"), strings.Fields(arguments)...)
		cmd.Dir = bin
		if got, err := cmd.CombinedOutput(); err != nil || !bytes.Equal(got, []byte(want)) {
			t.Errorf("%s: got %q, %v; want %q", arguments, got, err, want)
		}
	}
}

// The test would hang if the server outlived the process, since its input stays open.
func TestServerEndsWithTheNamedProcess(t *testing.T) {
	sh := newShell(t)
	editor := sh.command("true")
	must(t, editor.Run())
	in, input := io.Pipe()
	defer input.Close()
	_, stderr, got := regalia(in, "lsp", "--stdio", fmt.Sprint("--clientProcessId=", editor.Process.Pid))
	if got != negative || !strings.Contains(stderr, "has ended") {
		t.Errorf("exit status %d, standard error %q", got, stderr)
	}
}
