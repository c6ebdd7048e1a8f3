package regex_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/regex/regextest"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

func TestRequiredFactorsSkipNoMatch(t *testing.T) {
	letters := word.NewAlphabet("a", "b", "é")
	proptest.Check(t, func(t *rapid.T) {
		mark := regex.Word(rapid.SliceOfN(rapid.SampledFrom(letters), 0, 4).Draw(t, "mark"))
		e := regex.Concat(regextest.Extended(letters, 3).Draw(t, "before"), mark, regex.Star(regex.Class(letters[:2])))
		lines := rapid.SliceOfN(rapid.StringOfN(rapid.SampledFrom([]rune("abé")), 0, 7, -1), 0, 12).Draw(t, "lines")
		// Many copies make the marks dense enough, at times, for the prefilter to give up midway.
		copies := rapid.SampledFrom([]int{1, 60}).Draw(t, "copies")
		block := ""
		want := make([]bool, len(lines))
		for i, line := range lines {
			block, want[i] = block+line+[]string{"\n", "\r\n"}[i%2], regextest.Matches(e, word.Of(line))
		}
		block = strings.Repeat(block, copies)
		if len(lines) > 0 && lines[len(lines)-1] != "" && rapid.Bool().Draw(t, "unended") {
			block = strings.TrimRight(block, "\r\n")
		}
		m, seen, matches := automaton.NewMatcher(budget.Unlimited(), e), 0, 0
		m.ScanLines([]byte(block), func(start, end int, accepted bool) {
			if i := seen % len(lines); block[start:end] != lines[i] || accepted != want[i] {
				t.Fatalf("line %d is %q, and was given as %q, %v", seen, lines[i], block[start:end], accepted)
			}
			seen++
			if accepted {
				matches++
			}
		})
		accepted, all := m.CountLines([]byte(block))
		if accepted != matches || all != seen || seen != copies*len(lines) {
			t.Errorf("counted %d of %d, scanned %d of %d, out of %d", accepted, all, matches, seen, copies*len(lines))
		}
	})
}
