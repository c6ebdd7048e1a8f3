package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"regalia/internal/testenv"
)

var consoleBlock = regexp.MustCompile("(?ms)^```console\n(.*?)^```$")

// helpers are the words, beside regalia, that a tested command may start with.
var helpers = []string{"for", "cat", "echo", "printf", "gzip", "head", "cd", "dot",
	"foma", "sed", "awk", "fstcompile", "fstprint", "hfst-fst2txt"}

// programs maps each program that may be missing to the commands that need it.
var programs = map[string]*regexp.Regexp{
	"dot":          regexp.MustCompile(`svg\b|(?m:^|\| )dot `),
	"foma":         regexp.MustCompile(`\bfoma `),
	"fstcompile":   regexp.MustCompile(`\bfstcompile `),
	"hfst-txt2fst": regexp.MustCompile(`\bhfst-`),
	"gzip":         regexp.MustCompile(`\bgzip `),
	"jq":           regexp.MustCompile(`\bjq `),
}

// TestDocs runs the console blocks of each page, one after another, beside a copy of the examples.
// A line `$ …` is a command, which goes on in the lines `> …` after it. The other lines are what a
// terminal shows, where a line `…` stands for any lines, and `…` inside a line for any text.
func TestDocs(t *testing.T) {
	pages, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	must(t, err)
	for _, page := range append(pages, filepath.Join(root, "README.md")) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			must(t, err)
			sh := newShell(t)
			must(t, os.CopyFS(filepath.Join(sh.dir, "examples"), os.DirFS(filepath.Join(root, "examples"))))
			content := strings.ReplaceAll(string(text), "\r\n", "\n")
			for _, block := range consoleBlock.FindAllStringSubmatch(content, -1) {
				t.Run("", func(t *testing.T) { sh.checkBlock(t, block[1]) })
			}
		})
	}
}

func (s shell) checkBlock(t *testing.T, block string) {
	script, want := splitBlock(t, block)
	for program, use := range programs {
		if use.MatchString(script) {
			testenv.Need(t, program)
		}
	}
	got, err := s.command(script).CombinedOutput()
	exitStatus(t, err)
	if !want.Match(got) {
		t.Errorf("the page says:\n%s\nbut the output is:\n%s", block, got)
	}
}

func splitBlock(t *testing.T, block string) (script string, output *regexp.Regexp) {
	pattern, inCommand := "", false
	for line := range strings.Lines(block) {
		command, starts := strings.CutPrefix(line, "$ ")
		continuation, continues := strings.CutPrefix(line, "> ")
		switch {
		case starts:
			first, _, _ := strings.Cut(strings.TrimSpace(command), " ")
			if first != "regalia" && !slices.Contains(helpers, first) {
				t.Skipf("%s is not run by this test", first)
			}
			script += command
		case continues && inCommand:
			script += continuation
		case strings.TrimSpace(line) == "…":
			pattern += `(?:.*\n)*`
		default:
			pattern += strings.ReplaceAll(regexp.QuoteMeta(line), "…", ".*")
		}
		inCommand = starts || continues && inCommand
	}
	return script, regexp.MustCompile(`\A` + pattern + `\z`)
}
