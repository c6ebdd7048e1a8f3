package analysis_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis"
	"regalia/internal/proptest"
	"regalia/internal/seq"
)

// An assignment gives values to the variables i, j and w of a set.
type assignment struct {
	i, j int
	w    string
}

// A written is a piece of a set as a book may spell it, with its meaning.
type written[T any] struct {
	text    string
	meaning func(assignment) T
}

var (
	shapeFactors = []written[string]{
		{"a", func(assignment) string { return "a" }},
		{"a^i", func(v assignment) string { return strings.Repeat("a", v.i) }},
		{"b^j", func(v assignment) string { return strings.Repeat("b", v.j) }},
		{"ab^i", func(v assignment) string { return "a" + strings.Repeat("b", v.i) }},
		{"(ab)^j", func(v assignment) string { return strings.Repeat("ab", v.j) }},
		{"b^{2i}", func(v assignment) string { return strings.Repeat("b", 2*v.i) }},
		{"a^(i+j)", func(v assignment) string { return strings.Repeat("a", v.i+v.j) }},
		{"w", func(v assignment) string { return v.w }},
		{"w^R", func(v assignment) string { return string(seq.Reversed([]byte(v.w))) }},
		{"w^2", func(v assignment) string { return v.w + v.w }},
	}
	setConditions = []written[bool]{
		{"i = j", func(v assignment) bool { return v.i == v.j }},
		{"i ≠ 2j", func(v assignment) bool { return v.i != 2*v.j }},
		{"i, j >= 1", func(v assignment) bool { return v.i >= 1 && v.j >= 1 }},
		{"0 < i < j", func(v assignment) bool { return 0 < v.i && v.i < v.j }},
		{"i = 0 or j = 1", func(v assignment) bool { return v.i == 0 || v.j == 1 }},
		{"(i + j) mod 2 = 1", func(v assignment) bool { return (v.i+v.j)%2 == 1 }},
		{"i ≡ j + 1 (mod 2)", func(v assignment) bool { return v.i%2 == (v.j+1)%2 }},
		{"j in {0, 2}", func(v assignment) bool { return v.j == 0 || v.j == 2 }},
		{"|w| = i", func(v assignment) bool { return len(v.w) == v.i }},
		{"j = 2|w|_a", func(v assignment) bool { return v.j == 2*strings.Count(v.w, "a") }},
		{"w in a* + b", func(v assignment) bool { return v.w == "b" || !strings.Contains(v.w, "b") }},
		{"w ∉ {ε, ab}", func(v assignment) bool { return v.w != "" && v.w != "ab" }},
		{"w != a^i", func(v assignment) bool { return v.w != strings.Repeat("a", v.i) }},
	}
)

// The variables are bounded in the set itself, so that trying all their values is its definition.
func TestSetsMeanWhatTheySay(t *testing.T) {
	s := open(t, "alphabet a b")
	proptest.Check(t, func(r *rapid.T) {
		shape := rapid.SliceOfN(rapid.SampledFrom(shapeFactors), 1, 3).Draw(r, "shape")
		conditions := rapid.SliceOfN(rapid.SampledFrom(setConditions), 0, 2).Draw(r, "conditions")
		var members []string
		for _, w := range wordsUpTo(2) {
			for n := range 9 {
				v := assignment{n / 3, n % 3, w}
				if seq.All(conditions, func(c written[bool]) bool { return c.meaning(v) }) {
					parts := seq.Map(shape, func(f written[string]) string { return f.meaning(v) })
					members = append(members, strings.Join(parts, ""))
				}
			}
		}
		gap := rapid.SampledFrom([]string{"", " "}).Draw(r, "gap")
		tests := append(seq.Map(conditions, func(c written[bool]) string { return c.text }), "i, j, |w| <= 2")
		set := fmt.Sprintf("{%s%s%s}",
			strings.Join(seq.Map(shape, func(f written[string]) string { return f.text }), gap),
			rapid.SampledFrom([]string{"|", " | ", ":"}).Draw(r, "bar"), strings.Join(tests, ", "))
		w := rapid.SampledFrom(wordsUpTo(4)).Draw(r, "word")
		if len(members) > 0 && rapid.Bool().Draw(r, "member") {
			w = rapid.SampledFrom(members).Draw(r, "word")
		}
		want := analysis.False
		if slices.Contains(members, w) {
			want = analysis.True
		}
		if got, err := s.Eval(t.Context(), `"`+w+`" in `+set); err != nil || got.Verdict != want {
			r.Fatalf("%q in %s: got %+v, %v; want %s", w, set, got, err, want)
		}
	})
}

func TestColoursOfASet(t *testing.T) {
	const text = "alphabet a b\nshow {a^nbw^R | n mod 2 = 2k, w in {a}*}"
	var got []string
	for _, token := range open(t, text).SemanticTokens()[4:] {
		got = append(got, text[token.Span.Start:token.Span.End]+":"+string(token.Class))
	}
	const want = "a:letter ^:operator n:variable b:letter w:variable ^:operator |:operator n:variable mod:keyword " +
		"2:digits =:operator 2:digits k:variable w:variable in:keyword a:letter *:operator"
	if strings.Join(got, " ") != want {
		t.Errorf("got %s", strings.Join(got, " "))
	}
}
