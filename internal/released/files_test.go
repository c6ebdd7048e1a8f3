package released

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"regalia/internal/testenv"
)

// expectAssertionsHold checks that a text has no error, and that each assertion fails once it is negated. The second
// half catches a statement that has been swallowed by the one above it.
func expectAssertionsHold(t *testing.T, dir, text string) {
	t.Helper()
	lines := strings.Split(text, "\n")
	for _, d := range check(t, dir, text) {
		if d.Severity == "error" {
			t.Errorf("line %d, %q: %s [%s]", d.Line, lines[d.Line-1], d.Message, d.Code)
		}
	}
	var want, got []int
	for i, line := range lines {
		if claim, ok := strings.CutPrefix(line, "assert "); ok {
			lines[i] = "assert not " + claim
			want = append(want, i+1)
		}
	}
	for _, d := range check(t, dir, strings.Join(lines, "\n")) {
		if d.Code == "assertion-failed" {
			got = append(got, d.Line)
		}
	}
	if len(want) == 0 || !slices.Equal(got, want) {
		t.Errorf("the negated assertions fail on lines %v, want %v", got, want)
	}
}

func TestFilesKeepTheirMeaning(t *testing.T) {
	for _, path := range append(glob(t, "files/*.rgl"), glob(t, "emitted/source.rgl")...) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			dir, text := filepath.Dir(path), read(t, path)
			expectAssertionsHold(t, dir, text)
			if formatted := regalia(t, dir, text, "fmt", "-").stdout; formatted != text {
				t.Run("formatted", func(t *testing.T) { expectAssertionsHold(t, dir, formatted) })
			}
		})
	}
}

// TestEmittedStatements reads each emitted automaton on its own, and beside the definition that it came from.
func TestEmittedStatements(t *testing.T) {
	source := read(t, data+"/emitted/source.rgl")
	for _, path := range glob(t, "emitted/[A-Z]*.rgl") {
		name := strings.TrimSuffix(filepath.Base(path), ".rgl")
		t.Run(name, func(t *testing.T) {
			dir, statement := filepath.Dir(path), read(t, path)
			if got := regalia(t, dir, statement, "check", "-"); got.status != 0 {
				t.Errorf("it does not open on its own:\n%s", got.stdout)
			}
			renamed := strings.Replace(statement, "automaton "+name, "automaton Copy", 1)
			expectAssertionsHold(t, dir, source+renamed+"assert Copy == "+name+"\n")
		})
	}
}

// formatMarks has what programs look for in each format that Load does not read.
var formatMarks = map[string]*regexp.Regexp{
	".dot": regexp.MustCompile(`^digraph|id="s\d+"|class="state"|tooltip=`),
	".svg": regexp.MustCompile(`<svg|id="s\d+"|class="node state"`),
	".tex": regexp.MustCompile(`\\(begin|end)\{tikzpicture\}`),
}

// TestEmit writes each emitted file again, and lets its extension choose the format.
func TestEmit(t *testing.T) {
	source, err := filepath.Abs(data + "/emitted/source.rgl")
	must(t, err)
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(filepath.Dir(source))))
	for _, path := range glob(t, "emitted/[A-Z]*") {
		file, extension := filepath.Base(path), filepath.Ext(path)
		t.Run(file, func(t *testing.T) {
			if extension == ".svg" {
				testenv.Need(t, "dot")
			}
			must(t, os.Remove(filepath.Join(dir, file)))
			got := regalia(t, dir, "", "emit", "-f", source, "-o", file, strings.TrimSuffix(file, extension))
			if got.status != 0 {
				t.Fatalf("status %d: %s", got.status, got.stderr)
			}
			before, now := read(t, path), read(t, filepath.Join(dir, file))
			if extension == ".json" {
				expectJSONKept(t, before, now)
			}
			if marks := formatMarks[extension]; marks != nil {
				want := marks.FindAllString(before, -1)
				if len(want) == 0 || !slices.Equal(marks.FindAllString(now, -1), want) {
					t.Errorf("want %q in:\n%s", want, now)
				}
			}
		})
	}
	expectAssertionsHold(t, dir, read(t, source))
}

func TestCodes(t *testing.T) {
	archive, dir := extract(t, "codes.txtar")
	must(t, os.WriteFile(filepath.Join(dir, "error/encoding.rgl"), []byte("let E = \xe9 + a\n"), 0o666))
	names := []string{"error/encoding.rgl"}
	for _, file := range archive.Files {
		names = append(names, file.Name)
	}
	for _, name := range names {
		stem, ok := strings.CutSuffix(name, ".rgl")
		if !ok {
			continue
		}
		severity, code, _ := strings.Cut(stem, "/")
		text := read(t, filepath.Join(dir, name))
		got := check(t, filepath.Join(dir, severity), text, "--max-search=100k", "--max-file-size=1k")
		if !slices.ContainsFunc(got, func(d diagnostic) bool { return d.Severity == severity && d.Code == code }) {
			t.Errorf("%s gets only %v", name, got)
		}
	}
}
