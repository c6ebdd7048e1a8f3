// Package nvim runs the tests of the Neovim plugin, which are in Lua, from go test.
package nvim

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
)

func TestPlugin(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil {
		t.Skip("there is no nvim on PATH")
	}
	if runtime.GOOS == "windows" {
		t.Skip("the tests' picture viewer is a shell script")
	}
	dependOnSources(t)
	bin := t.TempDir()
	out, err := exec.CommandContext(t.Context(), "go", "build", "-o", bin, "regalia/cmd/regalia").CombinedOutput()
	if err != nil {
		t.Fatalf("go build: %v\n%s", err, out)
	}
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	nvim := exec.CommandContext(t.Context(), "nvim", "--headless", "--clean", "-n", "-S", "test/run.lua")
	out, err = nvim.CombinedOutput()
	t.Logf("\n%s", out)
	if err != nil {
		t.Fatal(err)
	}
}

// dependOnSources lists the plugin's and the server's folders. Go's cache of test results does not
// see what other processes read, and would otherwise repeat a pass after they change.
func dependOnSources(t *testing.T) {
	for _, root := range []string{".", "../../cmd", "../../lsp", "../../analysis", "../../syntax"} {
		if err := filepath.WalkDir(root, func(_ string, _ fs.DirEntry, err error) error { return err }); err != nil {
			t.Fatal(err)
		}
	}
}
