package analysis_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis"
	"regalia/internal/proptest"
)

// blocks is a language within a*b*, with its definition as a set of exponents.
type blocks struct {
	text string
	has  func(i, j int) bool
}

// drawBlocks draws a grammar, and returns its statement too.
func drawBlocks(t *rapid.T, name string) (statement string, l blocks) {
	counts := rapid.SliceOfN(rapid.IntRange(0, 2), 6, 6).Draw(t, name)
	rule := func(i int, middle string) string {
		return "ε" + strings.Repeat(" a", counts[i]) + middle + strings.Repeat(" b", counts[i+1])
	}
	statement = fmt.Sprintf("grammar %s { S -> %s | %s | %s }\n", name, rule(0, " S"), rule(2, " S"), rule(4, ""))
	return statement, blocks{name, func(i, j int) bool {
		for m := range i + j + 1 {
			for n := range i + j + 1 {
				if i == m*counts[0]+n*counts[2]+counts[4] && j == m*counts[1]+n*counts[3]+counts[5] {
					return true
				}
			}
		}
		return false
	}}
}

func TestComparisonsOfBoundedLanguagesAreDecided(t *testing.T) {
	counterexample := regexp.MustCompile("^`(a*)(b*)ε?` is in")
	proptest.Check(t, func(rt *rapid.T) {
		first, k := drawBlocks(rt, "K")
		second, l := drawBlocks(rt, "L")
		side := rapid.SampledFrom([]blocks{
			k, l,
			{"K + L", func(i, j int) bool { return k.has(i, j) || l.has(i, j) }},
			{"K & L", func(i, j int) bool { return k.has(i, j) && l.has(i, j) }},
			{"K - L", func(i, j int) bool { return k.has(i, j) && !l.has(i, j) }},
			{"a*b* - K", func(i, j int) bool { return !k.has(i, j) }},
			{"a? L", func(i, j int) bool { return l.has(i, j) || i > 0 && l.has(i-1, j) }},
		})
		inner, outer := side.Draw(rt, "inner"), side.Draw(rt, "outer")
		result, err := open(t, "alphabet a b\n"+first+second).Eval(t.Context(), inner.text+" <= "+outer.text)
		if err != nil || result.Verdict != analysis.True && result.Verdict != analysis.False {
			rt.Fatalf("no verdict: %v, %+v", err, result)
		}
		differs := func(i, j int) bool { return inner.has(i, j) && !outer.has(i, j) }
		agreeBelow := 16
		if result.Verdict == analysis.False {
			parts := counterexample.FindStringSubmatch(result.Text)
			if parts == nil || !differs(len(parts[1]), len(parts[2])) {
				rt.Fatalf("no counterexample: %s", result.Text)
			}
			agreeBelow = len(parts[1]) + len(parts[2])
		}
		for i := range agreeBelow {
			for j := range agreeBelow - i {
				if differs(i, j) {
					rt.Fatalf("a^%d b^%d is missed: %s", i, j, result.Text)
				}
			}
		}
	})
}

func TestArithmeticThatRunsOutOfStepsIsNotCalledUndecidable(t *testing.T) {
	const text = `alphabet a b c d
grammar K { S -> aaaaaaaSdddddddddddd | aaaaaSddddddd | T; T -> bbbbbbbbbbbTccc | bbbbbTccccccc | ε }
grammar L { S -> aaaaaaaSdddddddddddd | aaaaaSddddddd | aaaaaaaaaaaaaSddd | T; T -> Tc | bbbbbbbbbbbT | bbbbbT | ε }
assert K <= L
`
	options := analysis.Options{Limits: analysis.Limits{Steps: 1_400_000, Search: 60_000}}
	errors := errorsOf(check(t, openWith(t, options, text)))
	if len(errors) != 1 {
		t.Fatalf("got %v", errors)
	}
	reason := fmt.Sprint(errors[0])
	if !strings.Contains(reason, "needs a larger") || strings.Contains(reason, "undecidable") {
		t.Errorf("got %s", reason)
	}
}
