//go:build unix

// Bench compares the command with foma, grep, ripgrep, Go's regexp and EMBOSS, and prints the ratios as Markdown.
// Run it from the repository's root, on a quiet machine:
//
//	go run ./internal/bench
//
// The rows on real patterns and automata, trees and termination need samples, in the folder that REGALIA_SAMPLES names.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
)

// A bench has a scratch folder with the built command in it.
type bench struct {
	dir, regalia string
	runs         int
	only         *regexp.Regexp
}

func main() {
	log.SetFlags(0)
	runs := flag.Int("runs", 7, "how often to run each command; the median counts")
	only := flag.String("only", "", "run only the rows whose name matches this expression")
	flag.Parse()
	if err := run(*runs, *only); err != nil {
		log.Fatal("bench: ", err)
	}
}

func run(runs int, only string) error {
	filter, err := regexp.Compile(only)
	if err != nil {
		return err
	}
	for _, peer := range []string{"foma", "grep"} {
		if _, err := exec.LookPath(peer); err != nil {
			return fmt.Errorf("the peer %s is missing: %w", peer, err)
		}
	}
	dir, err := os.MkdirTemp("", "regalia-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	b := &bench{dir: dir, regalia: filepath.Join(dir, "regalia"), runs: max(runs, 1), only: filter}
	if err := build(b.regalia, "./cmd/regalia"); err != nil {
		return err
	}
	fmt.Printf("%s/%s, %d cores, %s; median of %d runs\n\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(),
		runtime.Version(), b.runs)
	if err := b.compareWithPeers(); err != nil {
		return err
	}
	if err := b.growth(); err != nil {
		return err
	}
	return b.termination()
}

func build(output, source string) error {
	if printed, err := exec.Command("go", "build", "-o", output, source).CombinedOutput(); err != nil {
		return fmt.Errorf("building %s: %w\n%s", source, err, printed)
	}
	return nil
}

// write saves an input in the scratch folder, and returns its path.
func (b *bench) write(name, content string) string {
	path := filepath.Join(b.dir, name)
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		log.Fatal("bench: ", err)
	}
	return path
}
