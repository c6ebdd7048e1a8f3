// Package testenv says what the machine that runs the tests must have.
package testenv

import (
	"os"
	"os/exec"
	"testing"
)

// InCI reports whether REGALIA_CI is set. Then every tool must be there, and the slow tests run.
func InCI() bool { return os.Getenv("REGALIA_CI") != "" }

// Need skips a test if a program is missing. In CI it fails the test instead.
func Need(t testing.TB, program string) {
	t.Helper()
	_, err := exec.LookPath(program)
	switch {
	case err == nil:
	case InCI():
		t.Fatal(err)
	default:
		t.Skip(err)
	}
}
