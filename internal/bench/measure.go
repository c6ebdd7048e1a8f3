//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A cost is what one command took, and what it printed.
type cost struct {
	time   time.Duration
	cpu    time.Duration // of all its threads, in user and kernel mode
	memory float64       // peak resident megabytes
	output string
}

func (c cost) String() string { return fmt.Sprintf("%s, %.0f MB", milliseconds(c.time), c.memory) }

func (c cost) inCPU() string { return fmt.Sprintf("%s of CPU, %.0f MB", milliseconds(c.cpu), c.memory) }

func milliseconds(d time.Duration) string {
	ms := d.Seconds() * 1000
	if ms < 10 {
		return fmt.Sprintf("%.1f ms", ms)
	}
	return fmt.Sprintf("%.0f ms", ms)
}

func percentile(times []time.Duration, p int) time.Duration {
	return slices.Sorted(slices.Values(times))[(len(times)-1)*p/100]
}

// measure runs the commands in turn, so that a slow moment of the machine hits them alike.
func (b *bench) measure(runs int, commands ...[]string) ([]cost, error) {
	costs := make([]cost, len(commands))
	times, cpus := make([][]time.Duration, len(commands)), make([][]time.Duration, len(commands))
	for i, command := range commands {
		var err error
		costs[i], err = b.warmUp(command)
		if err != nil {
			return nil, err
		}
	}
	for range runs {
		for i, command := range commands {
			start := time.Now()
			_, cpu, err := output(command)
			if err != nil {
				return nil, err
			}
			times[i], cpus[i] = append(times[i], time.Since(start)), append(cpus[i], cpu)
		}
	}
	for i := range costs {
		costs[i].time, costs[i].cpu = percentile(times[i], 50), percentile(cpus[i], 50)
	}
	return costs, nil
}

// warmUp runs a command once for its output and its memory. It goes through GNU time, because a
// child of this process would inherit its peak.
func (b *bench) warmUp(command []string) (cost, error) {
	report := filepath.Join(b.dir, "memory")
	printed, _, err := output(append([]string{"time", "--quiet", "--format=%M", "--output=" + report}, command...))
	if err != nil {
		return cost{}, err
	}
	data, err := os.ReadFile(report)
	if err != nil {
		return cost{}, err
	}
	kilobytes, err := strconv.ParseFloat(strings.TrimSpace(string(data)), 64)
	return cost{memory: kilobytes / 1024, output: printed}, err
}

// output runs a command, for which the status 1 means "no", and returns what it printed and its CPU time.
func output(command []string) (string, time.Duration, error) {
	process := exec.Command(command[0], command[1:]...)
	process.Env = append(os.Environ(), "LC_ALL=C")
	var stderr strings.Builder
	process.Stderr = &stderr
	printed, err := process.Output()
	if err != nil && process.ProcessState.ExitCode() != 1 {
		return "", 0, fmt.Errorf("%.200s: %w\n%.500s%.500s", strings.Join(command, " "), err, printed, stderr.String())
	}
	return strings.TrimSpace(string(printed)), process.ProcessState.UserTime() + process.ProcessState.SystemTime(), nil
}
