package automaton_test

import (
	"strings"
	"testing"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/markdown/markdowntest"
	"regalia/analysis/internal/word"
)

func TestExplanations(t *testing.T) {
	lecture := build("A", "CD", "A0A A1A A1B B0C B1C C0D C1D")
	silent := build("p", "r", "pap pq qbr rcr")
	minimal := func(l automaton.Language) func(*markdown.Builder) {
		return func(r *markdown.Builder) { automaton.ExplainMinimal(free(), r, plain, automaton.Explore(free(), l)) }
	}
	run := func(w string) func(*markdown.Builder) {
		return func(r *markdown.Builder) { automaton.ExplainRun(free(), r, plain, silent, word.Of(w)) }
	}
	for name, c := range map[string]struct {
		explain func(*markdown.Builder)
		want    []string // in this order
	}{
		"table": {func(r *markdown.Builder) { automaton.ExplainTable(r, plain, silent) },
			[]string{"| state | ε | a | b | c |", "| `→ p` | `{q}` | `{p}` | `–` | `–` |", "`* r`"}},
		"subsets": {func(r *markdown.Builder) { automaton.ExplainDeterminize(free(), r, plain, lecture) },
			[]string{"8 states", "| `→ 0` | `{A}` | `0` | `1` |", "| `* 7` | `{A, B, C, D}` | `6` | `7` |"}},
		"closures": {func(r *markdown.Builder) { automaton.ExplainRemoveEpsilon(free(), r, plain, silent) },
			[]string{"| `→ p` | `{p, q}` |", "| `→ p` | `p` | `r` | `–` |"}},
		"rounds": {minimal(lecture),
			[]string{"subset construction", "Round 2", "C3 = {2, 6}, C4 = {3, 5, 7}", "Round 3", "No class splits",
				"5 states"}},
		"useless states": {minimal(build("p", "q", "paq pbd uaq")), []string{"First drop `{d, u}`", "2 states"}},
		"empty language": {minimal(build("p", "", "pap")), []string{"The language is empty"}},
		"many rounds": {minimal(power(text("a"), 10_000)),
			[]string{"Round 8", "That leaves 10001 classes", "9961 more rows"}},
		"rejection": {run("acb"),
			[]string{"| `1` | `a` | `{p, q}` |", "| `2` | `c` | `∅` |", "rejected", "dies at letter 2"}},
		"long run": {run(strings.Repeat("a", 999) + "b"), []string{"961 more rows", "accepted", "q -b-> r"}},
	} {
		var r markdown.Builder
		c.explain(&r)
		rest := markdowntest.Unpadded(&r)
		for _, want := range c.want {
			var found bool
			_, rest, found = strings.Cut(rest, want)
			if !found {
				t.Errorf("%s: %q is missing from\n%s", name, want, r.Markdown())
				break
			}
		}
	}
}
