package released

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

// replay goes through the transcript in the comment of an archive, where each answer follows a line `$ request`.
// With -record it stores the answers, and otherwise it compares them.
func replay(t *testing.T, name string, archive *txtar.Archive,
	ask func(t *testing.T, request string) string, compare func(t *testing.T, request, before, now string)) {
	entries := strings.Split("\n"+string(archive.Comment), "\n$ ")[1:]
	if len(entries) == 0 {
		t.Fatal("the transcript is empty")
	}
	var recorded strings.Builder
	for _, entry := range entries {
		request, before, _ := strings.Cut(entry, "\n")
		t.Run(request, func(t *testing.T) {
			now := strings.TrimSuffix(ask(t, request), "\n")
			fmt.Fprintf(&recorded, "$ %s\n%s\n", request, now)
			if !*record {
				compare(t, request, strings.TrimSuffix(before, "\n"), now)
			}
		})
	}
	if *record {
		archive.Comment = []byte(recorded.String())
		must(t, os.WriteFile(filepath.Join(data, name), txtar.Format(archive), 0o666))
	}
}

var argument = regexp.MustCompile(`'[^']*'|"[^"]*"|\S+`)

// arguments splits a command line. Either kind of quote holds a whole argument.
func arguments(line string) []string {
	args := argument.FindAllString(line, -1)
	for i, arg := range args {
		if arg[0] == '\'' || arg[0] == '"' {
			args[i] = arg[1 : len(arg)-1]
		}
	}
	return args
}

// TestCommandLines compares standard output and the exit status. Standard error is for people, and is free to change.
func TestCommandLines(t *testing.T) {
	archive, dir := extract(t, "command.txtar")
	ask := func(t *testing.T, request string) string {
		line, input, redirected := strings.Cut(request, " < ")
		stdin := ""
		if redirected {
			stdin = read(t, filepath.Join(dir, input))
		}
		got := regalia(t, dir, stdin, arguments(line)...)
		return fmt.Sprintf("%s[exit %d]", got.stdout, got.status)
	}
	replay(t, "command.txtar", archive, ask, compareOutputs)
}

func splitStatus(answer string) (stdout, status string) {
	start := strings.LastIndex(answer, "[exit ")
	return answer[:start], answer[start:]
}

// diagnosticLine has the parts of a diagnostic's first line that are not prose.
var diagnosticLine = regexp.MustCompile(`(?m)^(\S+:\d+:\d+: (?:error|info): ).*( \[[a-z-]+\])$`)

func placesAndCodes(stdout string) (found []string) {
	for _, parts := range diagnosticLine.FindAllStringSubmatch(stdout, -1) {
		found = append(found, parts[1]+parts[2])
	}
	return found
}

func compareOutputs(t *testing.T, request, before, now string) {
	want, wantStatus := splitStatus(before)
	got, gotStatus := splitStatus(now)
	if wantStatus == "[exit 3]" && gotStatus != "[exit 2]" {
		return // what was undecided may have any verdict
	}
	if gotStatus != wantStatus || !sameOutput(t, arguments(request), want, got) {
		t.Errorf("released:\n%s\nnow:\n%s", before, now)
	}
}

// sameOutput compares what a script could rely on.
func sameOutput(t *testing.T, args []string, before, now string) bool {
	isJSON := slices.Contains(args, "--json") || slices.Contains(args, "json")
	switch command := args[0]; {
	case isJSON && command == "check":
		return keptAmong(jsonValues[any](t, before), jsonValues[any](t, now))
	case isJSON:
		return kept("", jsonValues[any](t, before), jsonValues[any](t, now))
	case command == "check":
		found := placesAndCodes(now)
		return !slices.ContainsFunc(placesAndCodes(before), func(d string) bool { return !slices.Contains(found, d) })
	case command == "eval":
		want, _, _ := strings.Cut(before, "\n")
		got, _, _ := strings.Cut(now, "\n")
		return got == want
	case command == "explain" || command == "help" || command == "--version":
		return (before == "") == (now == "")
	}
	return before == now
}
