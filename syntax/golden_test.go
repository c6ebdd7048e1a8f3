package syntax

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"regalia/internal/golden"
	"regalia/internal/plaintext"
)

// sExpression writes a tree on one line, without its spans.
func sExpression(n *Node) string {
	switch {
	case n == nil:
		return "nil"
	case n.Kind == Run, n.Kind == Operator:
		return n.Text
	case n.Kind == QuotedLetter:
		return "'" + strings.Trim(strconv.Quote(n.Text), `"`) + "'"
	case n.Kind == QuotedWord:
		return strconv.Quote(n.Text)
	case n.Kind == RawString:
		return "`" + n.Text + "`"
	case n.Kind == Epsilon, n.Kind == Empty, n.Kind == Any, n.Kind == Tilde:
		return n.Kind.String()
	}
	parts := []string{n.Kind.String()}
	if n.Text != "" {
		parts[0] += ":" + n.Text
	}
	for _, child := range n.Children {
		parts = append(parts, sExpression(child))
	}
	return "(" + strings.Join(parts, " ") + ")"
}

func (f Fix) applyTo(text string) string { return text[:f.Span.Start] + f.NewText + text[f.Span.End:] }

// describe gives a statement's tree, then each error with its place and the outcome of its fixes.
func describe(s *Statement) []string {
	lines := []string{sExpression(s.Root)}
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

// readGolden returns a file of statements without the expectations below each.
func readGolden(t testing.TB, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return expectations.ReplaceAllString(string(data), "")
}

func checkGolden(t *testing.T, path string, wantErrors bool) {
	source := readGolden(t, path)
	var got strings.Builder
	file, end := new(Parser).Parse(source), 0
	for i, s := range file.Statements {
		next := plaintext.LineEnd(source, file.Offsets[i]+len(s.Text)) + 1
		got.WriteString(source[end:next])
		end = next
		for _, line := range describe(s) {
			got.WriteString(expectation + strings.ReplaceAll(line, "\n", "⏎") + "\n")
		}
		if (len(s.Errors) > 0) != wantErrors {
			t.Errorf("%s: %d errors in %s", path, len(s.Errors), s.Text)
		}
	}
	golden.Check(t, path, got.String())
}

func TestTrees(t *testing.T)  { checkGolden(t, "testdata/trees.rgl", false) }
func TestErrors(t *testing.T) { checkGolden(t, "testdata/errors.rgl", true) }

func TestEveryFixRemovesItsError(t *testing.T) {
	source := readGolden(t, "testdata/errors.rgl")
	for _, s := range new(Parser).Parse(source).Statements {
		for _, e := range s.Errors {
			for _, fix := range e.Fixes {
				var left []string
				for _, corrected := range new(Parser).Parse(fix.applyTo(s.Text)).Statements {
					for _, other := range corrected.Errors {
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
