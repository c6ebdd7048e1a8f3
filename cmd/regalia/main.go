// Regalia checks, evaluates, draws and formats `.rgl` files, and is their language server.
//
// This package holds flags, files and printing. Every answer comes from package analysis.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// version is set by release builds, with -ldflags "-X main.version=…".
var version = "0.1.0"

func main() {
	// A closed pipe then fails a write instead of killing the process.
	signal.Ignore(syscall.SIGPIPE)
	// Editors ask for the version at every start, so it is printed before the flags are set up.
	if len(os.Args) == 2 && os.Args[1] == "--version" {
		os.Stdout.WriteString(versionLine())
		return
	}
	growStack(false)
	tuneCollector()
	os.Exit(int(run(context.Background(), os.Args[1:], newConsole(os.Stdin, os.Stdout, os.Stderr))))
}

func versionLine() string { return "regalia " + version + "\n" }
