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

func graderOf(t *testing.T, definitions, reference string, rubric analysis.Rubric, l analysis.Limits) *analysis.Grader {
	t.Helper()
	g, err := openWith(t, analysis.Options{Limits: l}, definitions).Grader(t.Context(), reference, rubric)
	if err != nil {
		t.Fatal(reference, err)
	}
	return g
}

func gradeOf(t *testing.T, g *analysis.Grader, document string) analysis.Grade {
	t.Helper()
	grade, err := g.GradeDocument(t.Context(), document, "")
	if err != nil {
		t.Fatal(err)
	}
	return grade
}

// The search is so short that most pairs stay undecided, and are graded by listing their words.
func TestGradesAgreeWithMembershipForEveryKind(t *testing.T) {
	const definitions = "alphabet a b\nvar x y\n" +
		"grammar G { S -> aSb | ε }\ngrammar P { S -> aSa | bSb | ε }\n"
	const upTo = 5
	languages := []string{
		"a*b*", "(aa + bb)*", "G", "G + aabbb", "P", "x x", "x x + a^7", "(x x) - abab", "P - abba", "∅",
	}
	words := wordsUpTo(upTo + 2)
	members := map[string][]analysis.Verdict{}
	for _, l := range languages {
		_, m := matcherOf(t, definitions, l, false, analysis.Limits{})
		for _, w := range words {
			members[l] = append(members[l], m.Test([]byte(w)))
		}
	}
	seen := map[analysis.Mark]bool{}
	for _, reference := range languages {
		rubric := analysis.Rubric{UpTo: upTo, Words: "abab\naabb\nba", Name: "Answer"}
		g := graderOf(t, definitions, reference, rubric, analysis.Limits{Search: 300})
		for _, answer := range languages {
			var differ, missed []string
			for i, w := range words {
				if members[answer][i] != members[reference][i] {
					differ = append(differ, w)
				}
			}
			for w := range strings.FieldsSeq(rubric.Words) {
				if slices.Contains(differ, w) {
					missed = append(missed, w)
				}
			}
			got := gradeOf(t, g, definitions+"let Answer = "+answer)
			seen[got.Mark] = true
			ok := slices.Equal(got.Missed, missed)
			switch word := strings.TrimPrefix(got.Counterexample, "ε"); got.Mark {
			case analysis.MarkRight:
				ok = ok && len(differ) == 0
			case analysis.MarkAgrees:
				ok = ok && (len(differ) == 0 || len(differ[0]) > upTo)
			case analysis.MarkWrong:
				ok = ok && slices.Contains(differ, word) && len(word) == len(differ[0]) &&
					got.InAnswer == (members[answer][slices.Index(words, word)] == analysis.True)
			default:
				ok = false
			}
			if !ok {
				t.Errorf("%s against %s: got %+v; they differ on %q", answer, reference, got, differ)
			}
		}
	}
	if len(seen) != 3 {
		t.Errorf("the marks given are only %v", seen)
	}
}

// A DFA is minimal if words reach all its states, and tell any two of them apart.
func TestPropertiesAgreeWithTheirDefinitions(t *testing.T) {
	g := graderOf(t, "alphabet a b", "a", analysis.Rubric{}, analysis.Limits{})
	const none = -1
	proptest.Check(t, func(rt *rapid.T) {
		n := rapid.IntRange(1, 4).Draw(rt, "states")
		next := rapid.SliceOfN(rapid.IntRange(none, n-1), 2*n, 2*n).Draw(rt, "next")
		final := rapid.SliceOfN(rapid.Bool(), n, n).Draw(rt, "final")
		text, mentioned := "automaton A {\ninitial 0\n", map[int]bool{0: true}
		for i, q := range next {
			if q != none {
				text += fmt.Sprintf("%d -> %d : %c\n", i/2, q, 'a'+i%2)
				mentioned[i/2], mentioned[q] = true, true
			}
		}
		run := func(p int, w string) int {
			for i := 0; i < len(w) && p != none; i++ {
				p = next[2*p+int(w[i]-'a')]
			}
			return p
		}
		reached, futures, complete := map[int]bool{}, map[string]bool{}, true
		for p := range n {
			if !mentioned[p] {
				continue
			}
			if final[p] {
				text += fmt.Sprintf("final %d\n", p)
			}
			future := ""
			for _, w := range wordsUpTo(n) {
				reached[run(0, w)] = true
				future += fmt.Sprint(run(p, w) != none && final[run(p, w)])
			}
			futures[future], complete = true, complete && next[2*p] != none && next[2*p+1] != none
		}
		delete(reached, none)
		want := []string{"deterministic"}
		if complete {
			want = append(want, "complete")
		}
		if len(reached) == len(mentioned) && len(futures) == len(mentioned) {
			want = append(want, "minimal")
		}
		if got := gradeOf(t, g, text+"}"); !slices.Equal(got.Properties, want) || got.States != len(mentioned) {
			rt.Fatalf("%s: got %+v, want %v", text, got, want)
		}
	})
}

func TestListsAreReadAsPeopleWriteThem(t *testing.T) {
	for _, c := range []struct{ alphabet, list, words, remarks string }{
		{"0 1", "1\n0 1\n01\t0\n", "1 0 01", "3"},
		{"0 1", "10 Accept\r\n\r\n11  REJECT \r\n\r\n", "10 ε 11", "3"},
		{"0 1", "\t0\n1\t1\n", "ε 1", "1"},
		{"0 1", "  0\n  1\n", "0 1", ""},
		{"0 1", "# tests\n\"01\",\"1\"\n,0\n10;1;;\n", "01 ε 10", "3"},
		{"0 1", "λ 0\neps\nε 1\n1\n1", "ε 1", "1"},
		{"0 1", "word,label\n12 0\n1", "1", "1"},
		{"1 ',' '#'", "1,1\n#1 0\n", "1,1 #1", "2"},
		{"e p s", "eps\n", "eps", ""},
		{"'if' 'fi'", "if fi 1\nfiif", "'if''fi' 'fi''if'", ""},
	} {
		// Against all words, the empty language misses each one that is listed.
		g := graderOf(t, "alphabet "+c.alphabet, "Σ*", analysis.Rubric{Words: c.list}, analysis.Limits{})
		var lines []string
		for _, w := range g.ListWarnings {
			lines = append(lines, fmt.Sprint(w.Line))
		}
		words := strings.ReplaceAll(strings.Join(gradeOf(t, g, "let A = ∅").Missed, "|"), " ", "")
		if strings.ReplaceAll(words, "|", " ") != c.words || strings.Join(lines, " ") != c.remarks {
			t.Errorf("%q: got %s, with the remarks %v", c.list, words, g.ListWarnings)
		}
	}
}

func TestAnAnswerPastTheLimitsIsNeverTakenForRight(t *testing.T) {
	limits := analysis.Limits{Steps: 4_000_000}
	const reference = "(a+b)*a(a+b)^16"
	g := graderOf(t, "alphabet a b", reference, analysis.Rubric{UpTo: 10, Words: strings.Repeat("a", 40)}, limits)
	many := "let A0 = a\n"
	for i := range 1000 {
		many += fmt.Sprintf("let A%d = A%d + Minimal((a+b)*a(a+b)^9)\n", i+1, i)
	}
	for document, want := range map[string]analysis.Mark{
		"let A = " + reference: analysis.MarkRight,
		"alphabet a b\nlet A = ~((a+b)*b(a+b)^16 + (a+b){0,16})":        analysis.MarkAgrees,
		"alphabet a b\nlet A = ~((a+b)*b(a+b)^16 + (a+b){0,16} + a^40)": analysis.MarkWrong,
		"let A = Minimal(" + reference + ")":                            analysis.MarkUnreadable,
		many:                                                            analysis.MarkUnreadable,
	} {
		got := gradeOf(t, g, document)
		if got.Mark != want || want == analysis.MarkUnreadable && !strings.Contains(got.Reason, "--max-steps") {
			t.Errorf("%.70s: got %+v, want %s", document, got, want)
		}
	}
}
