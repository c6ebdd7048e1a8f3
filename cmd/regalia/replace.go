package main

import (
	"os"
	"os/signal"
	"time"

	"regalia/internal/textfile"
)

// interrupted is the status that a shell gives to a command that Ctrl-C ended.
const interrupted = 130

// interruptGrace is how long Ctrl-C waits for a write, which may be to a pipe that nobody reads.
const interruptGrace = time.Second

// replace replaces a file. Ctrl-C lets it finish first, so that no temporary file stays behind.
func replace(path string, data []byte) error {
	interrupts := make(chan os.Signal, 1)
	if !signal.Ignored(os.Interrupt) {
		signal.Notify(interrupts, os.Interrupt)
		defer signal.Stop(interrupts)
	}
	done := make(chan error, 1)
	go func() { done <- textfile.Replace(path, data) }()
	select {
	case err := <-done:
		return err
	case <-interrupts:
	}
	select {
	case <-done:
	case <-time.After(interruptGrace):
	}
	os.Exit(interrupted)
	return nil
}

// sameFile reports whether two paths lead to one regular file.
func sameFile(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && first.Mode().IsRegular() && os.SameFile(first, second)
}
