package constrained

import (
	"strings"
	"testing"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/markdown/markdowntest"
)

func TestExplainMatch(t *testing.T) {
	s := scope{abc}
	for _, c := range []struct {
		name, word, expr string
		want             []string
	}{
		{"Examples 7 and 9", "ab", exampleOne, []string{
			"| `1` | `1` | `x ← ax` | `xb*y where Same(F(ax), F(y))` |\n" +
				"| `2` | `1` | `x ← ε, y ← ay` | `y where Same(F(ε), F(ay))` |\n\n",
			"| `1` | `1` | `x ← bx` | `xb*y where Same(F(abx), F(y))` |\n" +
				"| `2` | `1` | `x ← ε` | `b*y where Same(F(a), F(y))` |\n" +
				"| `3` | `1` | `x ← ε, y ← by` | `y where Same(F(a), F(by))` |\n" +
				"| `4` | `2` | `y ← by` | `y where Same(F(ε), F(aby))` |\n\n",
			"| `1` | `{({x, y}, Same(F(ab), F(ε)))}` |",
			"`ab` is in the language.",
		}},
		{"Example 11", "ε", "ε where P((ab)x) and not P(a(bx))", []string{
			"| `p1 and not p1` | `no` |", "`ε` is not in the language.",
		}},
		{"a dead end", "acb", thirds, []string{"No term can read `b`, so the derivative by `acb` is `∅`."}},
		{"a long word", "a^1000", "xyz", []string{
			"The rest of the word, 990 letters, is not worked here.", "is in the language.",
		}},
		{"a long table", "a^9", "xyz where P(x, y, z)", []string{"… and 15 more rows."}},
	} {
		var r markdown.Builder
		within(t, defaults, func(b *budget.Budget) {
			ExplainMatch(b, &r, s.notation(), s.read(c.expr), s.word(c.word))
		})
		for _, want := range c.want {
			if !strings.Contains(markdowntest.Unpadded(&r), want) {
				t.Errorf("%s lacks\n%s\nin\n%s", c.name, want, r.Markdown())
			}
		}
	}
}

func TestExplainDerivativeEndsWithTheDerivative(t *testing.T) {
	s, b := scope{abc}, budget.Unlimited()
	e, w := s.read("xx"), s.word("aba")
	var r markdown.Builder
	ExplainDerivative(b, &r, s.notation(), e, w)
	const want = "xabax + b"
	if got := Derivative(b, e, w).Format(b, s.notation()); got != want {
		t.Errorf("the derivative is %s", got)
	}
	for term := range strings.SplitSeq(want, " + ") {
		if !strings.Contains(markdowntest.Unpadded(&r), "`"+term+"` |\n") {
			t.Errorf("%s is missing from\n%s", term, r.Markdown())
		}
	}
}
