package analysis_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"regalia/analysis"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/subject"
	"regalia/internal/golden"
	"regalia/internal/seq"
)

const referenceHead = `# Built-ins

<!-- Generated from the table of built-ins by: go test ./analysis -run TestReference -update -->

A name that you define hides a built-in of the same name.

Where an automaton is expected, an expression stands for its position automaton, a hairpin
expression for its two-sided or effective automaton, and any other language for the automaton that
its operators build. For the smallest one, write ` + "`States(Minimal(E))`" + `.
`

func reference() string {
	var out strings.Builder
	out.WriteString(referenceHead)
	for _, group := range subject.Catalog().Builtins.Groups {
		fmt.Fprintf(&out, "\n## %s\n\n| built-in | gives |\n|---|---|\n", group.Title)
		examples := ""
		for _, b := range group.Builtins {
			names := strings.Join(seq.Map(b.Usages(b.Name), markdown.Span), ", ")
			if b.Alias != "" {
				names += ", also `" + b.Alias + "`"
			}
			fmt.Fprintf(&out, "| %s | %s |\n", names, strings.ReplaceAll(b.Doc, "|", `\|`))
			examples += "assert " + b.Example + "\n"
		}
		fmt.Fprintf(&out, "\n```rgl\n%s```\n", strings.TrimLeft(group.Setting+"\n\n"+examples, "\n"))
	}
	return out.String()
}

func TestReference(t *testing.T) {
	golden.Check(t, "../docs/builtins.md", reference())
	for _, name := range subject.Catalog().Builtins.Names() {
		if b := subject.Catalog().Builtins.Lookup(name); !strings.Contains(b.Example, b.Name+"(") {
			t.Errorf("the example of %s does not use it", name)
		}
	}
}

func TestExamplesInDocs(t *testing.T) {
	block := regexp.MustCompile("(?ms)^```rgl\n(.*?)^```$")
	found := 0
	for _, pattern := range []string{"../README.md", "../docs/*.md"} {
		eachFile(t, pattern, func(t *testing.T, path, text string) {
			for _, match := range block.FindAllStringSubmatch(text, -1) {
				found++
				expectNoErrors(t, openWith(t, analysis.Options{Dir: filepath.Dir(path)}, match[1]))
			}
		})
	}
	if found < len(subject.Catalog().Builtins.Groups) {
		t.Errorf("only %d examples were found", found)
	}
}

func TestExampleFiles(t *testing.T) {
	eachFile(t, "../examples/*.rgl", func(t *testing.T, path, text string) {
		s := openWith(t, analysis.Options{Dir: filepath.Dir(path)}, text)
		expectNoErrors(t, s)
		if s.Formatted() != text {
			t.Error("it is not formatted")
		}
	})
}

func TestLinksInDocs(t *testing.T) {
	link := regexp.MustCompile(`\]\(([^)#:]+)[)#]`)
	for _, pattern := range []string{"../README.md", "../docs/*.md"} {
		eachFile(t, pattern, func(t *testing.T, path, text string) {
			for _, match := range link.FindAllStringSubmatch(text, -1) {
				if _, err := os.Stat(filepath.Join(filepath.Dir(path), match[1])); err != nil {
					t.Error(err)
				}
			}
		})
	}
}
