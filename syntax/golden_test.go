package syntax

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the expectations in testdata")

// sketch writes a tree on one line, without its spans.
func sketch(n *Node) string {
	switch {
	case n == nil:
		return "nil"
	case n.Kind == Run, n.Kind == Operator:
		return n.Text
	case n.Kind == QuotedLetter:
		return "'" + strings.Trim(strconv.Quote(n.Text), `"`) + "'"
	case n.Kind == QuotedWord:
		return strconv.Quote(n.Text)
	case n.Kind == Epsilon, n.Kind == Empty, n.Kind == Any, n.Kind == Tilde:
		return n.Kind.String()
	}
	parts := []string{n.Kind.String()}
	if n.Text != "" {
		parts[0] += ":" + n.Text
	}
	for _, child := range n.Children {
		parts = append(parts, sketch(child))
	}
	return "(" + strings.Join(parts, " ") + ")"
}

func (f Fix) applyTo(text string) string { return text[:f.Span.Start] + f.NewText + text[f.Span.End:] }

// describe gives a statement's tree, then each error with its place and the outcome of its fixes.
func describe(s *Statement) []string {
	lines := []string{sketch(s.Root)}
	for _, e := range s.Errors {
		lines = append(lines, fmt.Sprintf("at %d «%s»: %s", e.Span.Start, s.Text[e.Span.Start:e.Span.End], e.Message))
		for _, fix := range e.Fixes {
			lines = append(lines, fmt.Sprintf("  %s: %s", fix.Title, fix.applyTo(s.Text)))
		}
	}
	return lines
}

const expectation = "#=> "

var expectations = regexp.MustCompile(`(?m)^` + expectation + `.*\n`)

// readGolden returns a file of statements, and the same without the expectations below each.
func readGolden(t testing.TB, path string) (whole, source string) {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data), expectations.ReplaceAllString(string(data), "")
}

func checkGolden(t *testing.T, path string, wantErrors bool) {
	want, source := readGolden(t, path)
	var got strings.Builder
	file, end := new(Parser).Parse(source), 0
	for i, s := range file.Statements {
		next := lineEnd(source, file.Offsets[i]+len(s.Text)) + 1
		got.WriteString(source[end:next])
		end = next
		for _, line := range describe(s) {
			got.WriteString(expectation + strings.ReplaceAll(line, "\n", "⏎") + "\n")
		}
		if (len(s.Errors) > 0) != wantErrors {
			t.Errorf("%s: %d errors in %s", path, len(s.Errors), s.Text)
		}
	}
	if *update {
		if err := os.WriteFile(path, []byte(got.String()), 0o644); err != nil {
			t.Fatal(err)
		}
		return
	}
	wantLines := strings.Split(want, "\n")
	for i, line := range strings.Split(got.String(), "\n") {
		if i >= len(wantLines) || line != wantLines[i] {
			t.Fatalf("%s:%d: got\n%s\n(-update rewrites the file)", path, i+1, line)
		}
	}
}

func TestTrees(t *testing.T)  { checkGolden(t, "testdata/trees.rgl", false) }
func TestErrors(t *testing.T) { checkGolden(t, "testdata/errors.rgl", true) }

func TestEveryFixRemovesItsError(t *testing.T) {
	_, source := readGolden(t, "testdata/errors.rgl")
	for _, s := range new(Parser).Parse(source).Statements {
		for _, e := range s.Errors {
			for _, fix := range e.Fixes {
				var left []string
				for _, mended := range new(Parser).Parse(fix.applyTo(s.Text)).Statements {
					for _, other := range mended.Errors {
						left = append(left, other.Message)
					}
				}
				if len(left) >= len(s.Errors) || slices.Contains(left, e.Message) {
					t.Errorf("%q becomes %q, with the errors %q", s.Text, fix.applyTo(s.Text), left)
				}
			}
		}
	}
}
