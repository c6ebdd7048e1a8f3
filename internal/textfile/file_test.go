//go:build unix

package textfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s holds %q, %v; want %q", path, got, err, want)
	}
}

func TestRead(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("file", []byte("four"), 0o600))
	must(t, syscall.Mkfifo("fifo", 0o600))

	if data, err := Read("file", 4); string(data) != "four" || err != nil {
		t.Errorf("got %q, %v", data, err)
	}
	_, err := Read("file", 3)
	if tooLarge, ok := errors.AsType[*TooLarge](err); !ok || tooLarge.Max != 3 {
		t.Errorf("past the limit: got %v", err)
	}
	_, err = Read("missing", 4)
	if !errors.Is(err, fs.ErrNotExist) || !strings.HasPrefix(err.Error(), "missing: no such") {
		t.Errorf("missing file: got %v", err)
	}
	for path, cause := range map[string]string{".": "folder", "fifo": "pipe", "/dev/zero": "device"} {
		if _, err := Read(path, 4); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v, want a %s", path, err, cause)
		}
	}
}

func TestReplaceKeepsModeAndLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Mkdir("folder", 0o700))
	must(t, os.WriteFile("file", []byte("a longer text"), 0o600))
	must(t, os.Chmod("file", 0o766))
	must(t, os.Symlink("../file", "folder/link"))
	must(t, os.Symlink("new", "dangling"))
	old, err := os.Open("file")
	must(t, err)
	defer old.Close()

	must(t, Replace("folder/link", []byte("one")))
	must(t, Replace("dangling", []byte("two")))

	wantContent(t, "file", "one")
	wantContent(t, "new", "two")
	if info, err := os.Stat("file"); err != nil || info.Mode().Perm() != 0o766 {
		t.Errorf("the mode changed: %v, %v", info, err)
	}
	if seen, _ := io.ReadAll(old); string(seen) != "a longer text" {
		t.Errorf("a reader of the old file saw %q", seen)
	}
	if entries, _ := os.ReadDir("."); len(entries) != 4 {
		t.Errorf("left %v", entries)
	}
}

func TestReplaceWritesThroughAStream(t *testing.T) {
	t.Chdir(t.TempDir())
	log, err := os.Create("log")
	must(t, err)
	defer log.Close()
	fmt.Fprint(log, "before ")
	must(t, Replace(fmt.Sprint("/dev/fd/", log.Fd()), []byte("after")))
	wantContent(t, "log", "before after")

	must(t, syscall.Mkfifo("fifo", 0o600))
	done := make(chan error)
	go func() { done <- Replace("fifo", []byte("through")) }()
	wantContent(t, "fifo", "through")
	must(t, <-done)
}

func TestFailedReplaceChangesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("file", []byte("old"), 0o600))
	must(t, os.Symlink("loop", "loop"))

	// A limit on the size of files makes the write fail halfway, as a full disk would.
	var limit syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: limit.Max}))
	defer syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit)

	for _, path := range []string{"file", ".", "missing/file", "loop"} {
		err := Replace(path, make([]byte, 2<<20))
		if err == nil || !strings.HasPrefix(err.Error(), path+": ") || strings.Contains(err.Error(), ".tmp") {
			t.Errorf("%s: got %v", path, err)
		}
	}
	wantContent(t, "file", "old")
	if left, _ := filepath.Glob("*"); len(left) != 2 {
		t.Errorf("left %v", left)
	}
}
