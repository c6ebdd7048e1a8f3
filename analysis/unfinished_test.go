package analysis_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis"
	"regalia/internal/proptest"
	"regalia/internal/seq"
)

// An oracle is an expression with its membership test, by definition.
type oracle struct {
	text string
	has  func(w string) bool
}

func mirror(w string) string { return string(seq.Reversed([]byte(w))) }

func catenation(k, l oracle) func(string) bool {
	return func(w string) bool {
		for i := range len(w) + 1 {
			if k.has(w[:i]) && l.has(w[i:]) {
				return true
			}
		}
		return false
	}
}

// swapped is Descendants(Swap, (ab)*), whose saturation never stops: the words with as many a as b
// in which no prefix has two more a than b.
func swapped(w string) bool {
	height := 0
	for _, letter := range w {
		height += map[rune]int{'a': 1, 'b': -1}[letter]
		if height > 1 {
			return false
		}
	}
	return height == 0
}

func drawOracle(t *rapid.T, depth int) oracle {
	if depth == 0 {
		return rapid.SampledFrom([]oracle{
			{"D", swapped}, {"D", swapped},
			{"(aΣ*)", func(w string) bool { return strings.HasPrefix(w, "a") }},
			{"(Σ{0,2})", func(w string) bool { return len(w) <= 2 }},
		}).Draw(t, "leaf")
	}
	k, l := drawOracle(t, depth-1), drawOracle(t, depth-1)
	return rapid.SampledFrom([]oracle{
		{"(" + k.text + " + " + l.text + ")", func(w string) bool { return k.has(w) || l.has(w) }},
		{"(" + k.text + " & " + l.text + ")", func(w string) bool { return k.has(w) && l.has(w) }},
		{"(" + k.text + " - " + l.text + ")", func(w string) bool { return k.has(w) && !l.has(w) }},
		{"(~" + k.text + ")", func(w string) bool { return !k.has(w) }},
		{"Trim(" + k.text + ")", k.has},
		{"LeftQuotient(b, " + k.text + ")", func(w string) bool { return k.has("b" + w) }},
		{"Reverse(" + k.text + ")", func(w string) bool { return k.has(mirror(w)) }},
		{"(" + k.text + " " + l.text + ")", catenation(k, l)},
	}).Draw(t, "operator")
}

// TestUnfinishedResultsStayHonest stops the saturation so early that short words are missing.
func TestUnfinishedResultsStayHonest(t *testing.T) {
	s := openWith(t, analysis.Options{Limits: analysis.Limits{Search: 600}},
		"alphabet a b\nsystem Swap { ab -> ba }\nlet D = Descendants(Swap, (ab)*)")
	seen := map[analysis.Verdict]int{}
	proptest.Check(t, func(t *rapid.T) {
		l := drawOracle(t, rapid.IntRange(1, 2).Draw(t, "depth"))
		b := rapid.IntRange(0, 14).Draw(t, "b")
		w := strings.Repeat("b", b) + rapid.StringOfN(rapid.SampledFrom([]rune("ab")), 0, 2, 2).Draw(t,
			"middle") + strings.Repeat("a", b)
		for _, claim := range []string{"%q in %s", "%q <= %s", "%[2]s & %[1]q != ∅"} {
			claim = fmt.Sprintf(claim, w, l.text)
			answer, err := s.Eval(t.Context(), claim)
			if err != nil || answer.Verdict != analysis.Undecided && (answer.Verdict == analysis.True) != l.has(w) {
				t.Fatalf("%s gives %v, %v", claim, answer, err)
			}
			seen[answer.Verdict]++
		}
		if answer, err := s.Eval(t.Context(), "States("+l.text+") >= 0"); err != nil ||
			(answer.Verdict == analysis.Undecided) != strings.Contains(l.text, "D") {
			t.Fatalf("the size of %s gives %v, %v", l.text, answer, err)
		}
	})
	if len(seen) != 3 {
		t.Errorf("not every verdict was met: %v", seen)
	}
}

// TestUnfinishedInclusions gives the methods that look past the bounds enough steps to answer.
func TestUnfinishedInclusions(t *testing.T) {
	s := openWith(t, analysis.Options{Limits: analysis.Limits{Search: 20_000}},
		"alphabet a b\nsystem Swap { ab -> ba }\nlet D = Descendants(Swap, (ab)*)")
	words := wordsUpTo(7)
	proved := 0
	proptest.Check(t, func(t *rapid.T) {
		pattern := rapid.SampledFrom([]string{
			"(bbaa)*", "(ab|ba)*", "((a|b)(a|b))*", "(a|b)((a|b)(a|b))*", "(a|b)*bb", "aa(a|b)*", "b*a*", "(bba)*",
		}).Draw(t, "pattern")
		inner := drawOracle(t, rapid.IntRange(0, 2).Draw(t, "depth"))
		outer := oracle{strings.ReplaceAll(pattern, "|", "+"), regexp.MustCompile("^(" + pattern + ")$").MatchString}
		if rapid.Bool().Draw(t, "swapped") {
			inner, outer = outer, inner
		}
		claim := inner.text + " <= " + outer.text
		answer, err := s.Eval(t.Context(), claim)
		if err != nil {
			t.Fatalf("%s gives %v", claim, err)
		}
		outside := func(w string) bool { return inner.has(w) && !outer.has(w) }
		switch answer.Verdict {
		case analysis.True:
			proved++
			if i := slices.IndexFunc(words, outside); i >= 0 {
				t.Fatalf("%s fails on %q, but: %s", claim, words[i], answer.Text)
			}
		case analysis.False:
			if w := strings.Split(answer.Text, "`")[1]; !outside(strings.TrimPrefix(w, "ε")) {
				t.Fatalf("%s: wrongly, %s", claim, answer.Text)
			}
		}
	})
	if proved < 20 {
		t.Errorf("only %d inclusions were proved", proved)
	}
}
