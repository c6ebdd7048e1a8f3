package analysis_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis"
	"regalia/internal/proptest"
)

const mixedKinds = `alphabet a b
var x
grammar AnBn { S -> aSb | ε }
grammar Pal { S -> aSa | bSb | a | b | ε }
system Swap { ab -> ba }
let D = Descendants(Swap, (ab)*)
`

func isAnBn(w string) bool { return w == strings.Repeat("a", len(w)/2)+strings.Repeat("b", len(w)/2) }

func isPalindrome(w string) bool { return w == mirror(w) }

// hasFactors reports whether w is a catenation of between least and most words of l.
func hasFactors(l oracle, w string, least, most int) bool {
	if w == "" && least <= 0 {
		return true
	}
	for i := 0; most > 0 && i <= len(w); i++ {
		if (i > 0 || least > 0) && l.has(w[:i]) && hasFactors(l, w[i:], least-1, most-1) {
			return true
		}
	}
	return false
}

// drawCombination draws an expression over languages of several families.
func drawCombination(t *rapid.T, depth int) oracle {
	if depth == 0 {
		return rapid.SampledFrom([]oracle{
			{"(AnBn + D)", func(w string) bool { return isAnBn(w) || swapped(w) }},
			{"(Pal - D)", func(w string) bool { return isPalindrome(w) && !swapped(w) }},
			{"(AnBn & D)", func(w string) bool { return isAnBn(w) && swapped(w) }},
		}).Draw(t, "leaf")
	}
	k := drawCombination(t, depth-1)
	l := rapid.SampledFrom([]oracle{
		drawCombination(t, depth-1), {"AnBn", isAnBn}, {"Pal", isPalindrome},
		{"(aΣ*)", func(w string) bool { return strings.HasPrefix(w, "a") }},
	}).Draw(t, "other")
	least, more := rapid.IntRange(0, 3).Draw(t, "least"), rapid.IntRange(0, 2).Draw(t, "more")
	return rapid.SampledFrom([]oracle{
		{"(" + k.text + " + " + l.text + ")", func(w string) bool { return k.has(w) || l.has(w) }},
		{"(" + k.text + " & " + l.text + ")", func(w string) bool { return k.has(w) && l.has(w) }},
		{"(" + l.text + " - " + k.text + ")", func(w string) bool { return l.has(w) && !k.has(w) }},
		{"(~" + k.text + ")", func(w string) bool { return !k.has(w) }},
		{"(" + k.text + "*)", func(w string) bool { return hasFactors(k, w, 0, len(w)) }},
		{fmt.Sprintf("(%s{%d,%d})", k.text, least, least+more), func(w string) bool {
			return hasFactors(k, w, least, least+more)
		}},
		{"(" + k.text + " " + l.text + ")", catenation(k, l)},
	}).Draw(t, "operator")
}

func wordsUpTo(length int) []string {
	words := []string{""}
	for i := 0; len(words[i]) < length; i++ {
		words = append(words, words[i]+"a", words[i]+"b")
	}
	return words
}

func TestCombinationsAgreeWithTheirDefinition(t *testing.T) {
	s := openWith(t, analysis.Options{Limits: analysis.Limits{Search: 30_000}}, mixedKinds)
	decided, asked := 0, 0
	ask := func(rt *rapid.T, claim string) analysis.Verdict {
		answer, err := s.Eval(t.Context(), claim)
		if err != nil {
			rt.Fatalf("%s: %v", claim, err)
		}
		return answer.Verdict
	}
	proptest.Check(t, func(rt *rapid.T) {
		k, l := drawCombination(rt, rapid.IntRange(1, 2).Draw(rt, "depth")), drawCombination(rt, 1)
		w := rapid.SampledFrom(wordsUpTo(5)).Draw(rt, "word")
		asked++
		if got := ask(rt, fmt.Sprintf("%q in %s", w, k.text)); got != analysis.Undecided {
			decided++
			if (got == analysis.True) != k.has(w) {
				rt.Fatalf("%q in %s is %s", w, k.text, got)
			}
		}
		outside := slices.ContainsFunc(wordsUpTo(5), func(w string) bool { return k.has(w) && !l.has(w) })
		if outside && ask(rt, k.text+" <= "+l.text) == analysis.True {
			rt.Fatalf("%s <= %s is wrongly true", k.text, l.text)
		}
		if ask(rt, fmt.Sprintf("%s & %s <= %[1]s + %[2]s", k.text, l.text)) == analysis.False {
			rt.Fatalf("the intersection of %s and %s is wrongly outside their union", k.text, l.text)
		}
	})
	if decided < asked*9/10 {
		t.Errorf("only %d of %d memberships are decided", decided, asked)
	}
}

func TestVariableKeepsOneValueOrIsRefused(t *testing.T) {
	s := open(t, mixedKinds)
	for query, refused := range map[string]bool{
		"abab in (x x) - AnBn":       false,
		"aa in Derivative(a x, a) x": false,
		"aa in (x & Pal) (x & Pal)":  true,
		"aa in (x & Pal)*":           true,
		"aa in AnBn - x x":           true,
		"abba in x Reverse(x)":       true,
	} {
		answer, err := s.Eval(t.Context(), query)
		explained := err != nil && strings.Contains(err.Error(), "value")
		if refused != explained || !refused && answer.Verdict != analysis.True {
			t.Errorf("%s: %v, %v", query, answer, err)
		}
	}
}
