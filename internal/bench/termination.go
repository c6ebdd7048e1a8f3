//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// termination asks about each system of the Termination Problem Database once. It stops at a wrong verdict.
func (b *bench) termination() error {
	if !b.only.MatchString("termination") {
		return nil
	}
	samples := os.Getenv("REGALIA_SAMPLES")
	if samples == "" {
		fmt.Println("\nTermination was not run: REGALIA_SAMPLES is not set.")
		return nil
	}
	table, err := os.ReadFile(filepath.Join(samples, "rewriting.tsv"))
	if err != nil {
		return err
	}
	attempts := map[string][]attempt{} // by the known answer
	for i, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		fields := strings.Split(line, "\t")
		if len(fields) != 3 {
			return fmt.Errorf("rewriting.tsv:%d: want a name, an answer and rules", i+2)
		}
		name, answer, rules := fields[0], fields[1], fields[2]
		a, err := b.terminating(rules, answer)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		attempts[answer] = append(attempts[answer], a)
	}
	fmt.Println("\n| systems | decided | CPU time: median | 90th percentile | longest | in all |")
	fmt.Println("|---|---|---|---|---|---|")
	printShare("terminating", attempts["true"])
	printShare("not terminating", attempts["false"])
	printShare("all", slices.Concat(attempts["true"], attempts["false"]))
	return nil
}

type attempt struct {
	decided bool
	time    time.Duration
}

func (b *bench) terminating(rules, answer string) (attempt, error) {
	file := b.write("system.rgl", "system T { "+rules+" }\n")
	process := exec.Command(b.regalia, "eval", "-f", file, "Terminating(T)")
	printed, err := process.Output()
	verdict, _, _ := strings.Cut(string(printed), "\n")
	if verdict != answer && verdict != "undecided" {
		return attempt{}, fmt.Errorf("want %s, got %q (%v)", answer, verdict, err)
	}
	return attempt{verdict == answer, process.ProcessState.UserTime() + process.ProcessState.SystemTime()}, nil
}

func printShare(name string, attempts []attempt) {
	if len(attempts) == 0 {
		return
	}
	var times []time.Duration
	var total time.Duration
	decided := 0
	for _, a := range attempts {
		times, total = append(times, a.time), total+a.time
		if a.decided {
			decided++
		}
	}
	fmt.Printf("| %s | %d of %d, %.1f%% | %s | %s | %s | %.0f s |\n", name, decided, len(attempts),
		100*float64(decided)/float64(len(attempts)), milliseconds(percentile(times, 50)),
		milliseconds(percentile(times, 90)), milliseconds(slices.Max(times)), total.Seconds())
}
