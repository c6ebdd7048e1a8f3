package analysis_test

import (
	"fmt"
	"strings"
	"testing"

	"regalia/analysis"
)

// places runs a question at each line of the input, which quotes the document with a ‸ at the place.
func places(
	ask func(t *testing.T, s *analysis.Snapshot, offset int) string,
) func(*testing.T, string, string, *analysis.Snapshot) string {
	return func(t *testing.T, name, input string, s *analysis.Snapshot) string {
		if strings.HasSuffix(name, ".rgl") {
			return ""
		}
		var out strings.Builder
		for line := range strings.Lines(input) {
			line = strings.TrimSuffix(line, "\n")
			before, after, _ := strings.Cut(line, "‸")
			at := strings.Index(s.Text(), before+after)
			if at < 0 {
				t.Fatalf("the document does not hold %q", line)
			}
			fmt.Fprintf(&out, "> %s\n%s\n", line, strings.TrimSpace(ask(t, s, at+len(before))))
		}
		return out.String()
	}
}

func TestHover(t *testing.T) {
	checkArchives(t, "testdata/editor/hover.txtar", places(func(t *testing.T, s *analysis.Snapshot, offset int) string {
		h, err := s.Hover(t.Context(), offset)
		if err != nil || h == nil {
			return fmt.Sprint("nothing; error: ", err)
		}
		return spell(s.Text(), h.Span) + "\n" + h.Markdown
	}))
}

func TestCompletions(t *testing.T) {
	checkArchives(t, "testdata/editor/completion.txtar",
		places(func(_ *testing.T, s *analysis.Snapshot, offset int) string {
			var labels []string
			builtins := 0
			for _, c := range s.Completions(offset) {
				if c.Class == analysis.ClassBuiltin {
					builtins++
				} else {
					labels = append(labels, c.Label)
				}
			}
			return fmt.Sprintf("%s\n%d built-ins", strings.Join(labels, ", "), builtins)
		}))
}

func TestRename(t *testing.T) {
	checkArchives(t, "testdata/editor/rename.txtar",
		places(func(_ *testing.T, s *analysis.Snapshot, offset int) string {
			var out strings.Builder
			for _, name := range []string{"New", "Other", "Minimal", "z", "a", "final", "two words"} {
				if edits, err := s.Rename(offset, name); err != nil {
					fmt.Fprintf(&out, "%s: %v\n", name, err)
				} else {
					fmt.Fprintf(&out, "%s: %s\n", name, indent(changedLines(s.Text(), applyEdits(s.Text(), edits))))
				}
			}
			return out.String()
		}))
}
