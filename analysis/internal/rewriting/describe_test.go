package rewriting

import (
	"fmt"
	"strings"
	"testing"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/termination"
	"regalia/analysis/internal/word"
	"regalia/internal/golden"
)

func spell(s *System) string {
	var rules []string
	for _, r := range s.Rules {
		rules = append(rules, r.Format(plain))
	}
	return "{" + strings.Join(rules, ", ") + "}"
}

func TestReasonsAboutSystems(t *testing.T) {
	var out strings.Builder
	for _, rules := range []string{
		"", "ab>", freeGroup, "a>bcb dbcbd>", "ab>c bb>d", "ab>ba", "a>b b>c", "ab>ba ac>bb cb>ab",
		"a>bb bc>cb", "ab>bba", "ab>bbaa", "aabb>bbbaaa", ">", ">ab", "a>a ab>", "ab>ba ba>ab", "a>b a>c b>bb c>cc",
		"a>b b>a a>c b>d", "a>b a>c b>d b>e c>cc", "ab>c bb>d c>e", "a>b a>c b>d c>e d>f e>f g>gg",
	} {
		within(t, quick, func(b *budget.Budget) {
			s := system(rules)
			fmt.Fprintf(&out, "== %s\n", spell(s))
			if overlaps := Overlaps(b, s); len(overlaps) > 0 {
				fmt.Fprintf(&out, "not basic: %s\n", overlaps[0].Describe(plain))
			}
			if reducibles := Reducibles(b, s); len(reducibles) > 0 {
				fmt.Fprintf(&out, "not semi-reduced: %s\n", reducibles[0].Describe(plain))
			}
			result, confluence := Terminating(b, s, termination.Quick), Confluent(b, s, termination.Quick)
			fmt.Fprintf(&out, "terminating %v: %s\n", result.Verdict, result.Describe(plain))
			fmt.Fprintf(&out, "confluent %v: %s\n\n", confluence.Verdict, confluence.Describe(plain))
		})
	}
	golden.Check(t, "testdata/systems.txt", out.String())
}

func TestReasonsAboutWords(t *testing.T) {
	var out strings.Builder
	for _, c := range []struct {
		rules, from, words string
		ancestors          bool
	}{
		{"ab>", "aabb", "aabb  a", false},
		{"ab>c cc>d", "abab", "d", false},
		{"ab>", power("a", 40) + power("b", 40), "", false},
		{"ab>ba", "(ab)", "aabb bba", false},
		{">ab c>", "", "ba aab", false},
		{">ab ab>", "", "aab", false},
		{"ab>", "", "aabb aab ba " + power("aababb", 5) + "abb", true},
	} {
		within(t, quick, func(b *budget.Budget) {
			s := system(c.rules)
			title := spell(s)
			if c.ancestors {
				s = s.Inverse()
			}
			sat := Saturate(b, s, language(c.from))
			fmt.Fprintf(&out, "== %s of %q under %s\n", s.resultName(), c.from, title)
			if !sat.Exact {
				fmt.Fprintf(&out, "unfinished: %s\n", sat.Unfinished(plain))
			}
			for w := range strings.SplitSeq(c.words, " ") {
				d := sat.Member(b, word.Of(w))
				fmt.Fprintf(&out, "%v: %s\n", d.Verdict, d.Describe(plain))
			}
			out.WriteString("\n")
		})
	}
	golden.Check(t, "testdata/words.txt", out.String())
}

func TestExplain(t *testing.T) {
	var r markdown.Builder
	within(t, defaults, func(b *budget.Budget) {
		sat := Saturate(b, system("a>bcb dbcbd>"), language("(dad)"))
		ExplainSaturation(b, &r, plain, sat)
		ExplainDescent(b, &r, plain, sat.Member(b, word.Of("dbcbddad")))
		ExplainDescent(b, &r, plain, sat.Member(b, word.Of("d")))
		sat = Saturate(b, system("ab>a").Inverse(), language("a"))
		ExplainSaturation(b, &r, plain, sat)
		ExplainDescent(b, &r, plain, sat.Member(b, word.Of("abb")))
		ExplainConfluence(b, &r, plain, Confluent(b, system("aa> ab>c bb>d"), termination.Quick))
		ExplainConfluence(b, &r, plain, Confluent(b, system("aba>b ab>ba"), termination.Quick))
	})
	golden.Check(t, "testdata/explain.md", r.Markdown())
}

func TestExplainSaysHowSaturationEnded(t *testing.T) {
	for _, c := range []struct{ rules, from, want string }{
		{"ab>ba", "(ab)", "more rows.\n\nSaturation **did not stop**"},
		{"a>ab c>dc", "ac", "**closed under rewriting**"},
		{"ab>", "ba", "It adds no path."},
	} {
		within(t, defaults, func(b *budget.Budget) {
			var r markdown.Builder
			ExplainSaturation(b, &r, plain, Saturate(b, system(c.rules), language(c.from)))
			if !strings.Contains(r.Markdown(), c.want) {
				t.Errorf("no %q in:\n%s", c.want, r.Markdown())
			}
		})
	}
}
