package analysis_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis"
	"regalia/internal/proptest"
)

var quick = analysis.Options{Limits: analysis.Limits{Steps: 1_000_000, Search: 50_000}}

// sameShortWords compares two languages through their membership tests, word by word.
func sameShortWords(t *rapid.T, s *analysis.Snapshot, k, l string) {
	for length := range 5 {
		for bits := range 1 << length {
			w := strings.NewReplacer("0", "a", "1", "b").Replace(fmt.Sprintf("%b", bits|1<<length)[1:])
			first, errK := s.Eval(t.Context(), `"`+w+`" in `+k)
			second, errL := s.Eval(t.Context(), `"`+w+`" in `+l)
			if errK != nil || errL != nil || first.Verdict != second.Verdict {
				t.Fatalf("on %q they say %v (%v) and %v (%v)\n%s", w, first.Verdict, errK, second.Verdict, errL,
					s.Text())
			}
		}
	}
}

// TestGrammarsOfSets checks each grammar that is found for a set against the set's own membership test.
func TestGrammarsOfSets(outer *testing.T) {
	factors := []string{"a", "w", "w^R", "x", "x^R", "a^n", "(ab)^n", "b^n", "Swap(w^R)", "Swap(x)"}
	conditions := []string{"n >= 1", "w in a*b*", "|x| % 2 = 1", "w = w^R", "x = x^R", "|w|_a < 2", "|w| = n"}
	found := 0
	proptest.Check(outer, func(t *rapid.T) {
		shape := rapid.SliceOfN(rapid.SampledFrom(factors), 2, 4).Draw(t, "shape")
		tests := rapid.SliceOfN(rapid.SampledFrom(conditions), 1, 2).Draw(t, "conditions")
		s := openWith(outer, quick, fmt.Sprintf(
			"alphabet a b\nmap Swap { a <-> b }\nlet Set = { %s | %s }\nlet G = Chomsky(Set)",
			strings.Join(shape, " "), strings.Join(tests, ", ")))
		if _, err := s.Eval(t.Context(), "ε in G"); err == nil {
			found++
			sameShortWords(t, s, "Set", "G")
		}
	})
	if found < 30 {
		outer.Errorf("only %d sets have a grammar", found)
	}
}

// TestInclusionInCounts checks each proof on short words, and that enough are found.
func TestInclusionInCounts(outer *testing.T) {
	conditions := []string{"|w|_a = |w|_b", "|w|_a >= |w|_b", "|w|_a <= 2 * |w|_b + 1", "|w|_a != |w|_b, w in aΣ*",
		"|w|_a >= |w|_b, w = w^R"}
	proofs := 0
	proptest.Check(outer, func(t *rapid.T) {
		bodies := rapid.SliceOfN(rapid.StringMatching("[abS]{1,4}"), 1, 2).Draw(t, "bodies")
		s := openWith(outer, quick, fmt.Sprintf(
			"alphabet a b\ngrammar G { S -> %s | %s }\nlet Set = { w | %s }", strings.Join(bodies, " | "),
			rapid.SampledFrom([]string{"a", "ab", "ε"}).Draw(t, "end"),
			rapid.SampledFrom(conditions).Draw(t, "condition")))
		if answer, err := s.Eval(t.Context(), "G <= Set"); err == nil && answer.Verdict == analysis.True {
			proofs++
			sameShortWords(t, s, "G", "G & Set")
		}
	})
	if proofs < 30 {
		outer.Errorf("only %d inclusions are proved", proofs)
	}
}
