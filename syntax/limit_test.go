package syntax

import (
	"fmt"
	"strings"
	"testing"
)

// A nest is a statement whose middle can be wrapped any number of times.
type nest struct{ start, before, middle, after string }

func (n nest) deep(depth int) string {
	return n.start + strings.Repeat(n.before, depth) + n.middle + strings.Repeat(n.after, depth)
}

var nests = map[string]nest{
	"brackets":         {"let A = ", "(", "a", ")"},
	"applications":     {"let A = ", "a + F(b, ", "a", ")c"},
	"stars":            {"let A = ", "", "a", "*"},
	"powers":           {"let A = ", "", "a", "^2"},
	"repetitions":      {"let A = ", "", "a", "{2}"},
	"complements":      {"let A = ", "~", "a", ""},
	"memberships":      {"let A = ", "x -| ", "a", ""},
	"wheres":           {"let A = ", "", "a", " where P"},
	"claims":           {"assert ", "(", "a in b", ")"},
	"negations":        {"assert ", "not ", "a in b", ""},
	"closed formulas":  {"assert ", "(", "1 == |a| ", ")"},
	"formula brackets": {"interpretation J { P = ", "(", "a", ")"},
	"implications":     {"interpretation J { P = ", "Q implies ", "a", ""},
	"sets":             {"let A = ", "{b, ", "a", "}"},
	"trees":            {"tree T = ", "f(b, ", "a", ")"},
	"closures":         {"tree T = ", "", "a", "*_c"},
	"products":         {"tree T = ", "b ._c ", "a", ""},
}

func parseOne(p *Parser, text string) *Statement {
	if strings.HasPrefix(text, "interpretation") {
		text += " }"
	}
	return p.Parse(text).Statements[0]
}

func TestNestingIsLimited(t *testing.T) {
	for name, n := range nests {
		if s := parseOne(new(Parser), n.deep(DefaultMaxNesting-1)); s.Errors != nil {
			t.Errorf("%s within the limit: %+v", name, s.Errors)
		}
		for _, depth := range []int{DefaultMaxNesting + 1, 30_000} {
			s := parseOne(new(Parser), n.deep(depth))
			if len(s.Errors) != 1 || !s.Errors[0].TooLarge ||
				!strings.Contains(s.Errors[0].Message, "1000") ||
				!strings.Contains(s.Errors[0].Message, "--max-nesting") {
				t.Errorf("%s, %d deep: %+v", name, depth, s.Errors)
			}
		}
	}
}

func TestNestingAddsUpAcrossBrackets(t *testing.T) {
	stars, tildes, nots := strings.Repeat("*", 40), strings.Repeat("~", 40), strings.Repeat("not ", 40)
	for _, n := range []nest{
		{"show ", "(", "a", ")" + stars},
		{"show ", tildes + "(", "a", ")"},
		{"show x where ", nots + "x == (", "a", ")"},
	} {
		if s := parseOne(new(Parser), n.deep(40)); len(s.Errors) != 1 || !s.Errors[0].TooLarge {
			t.Errorf("%s: %+v", n.deep(1), s.Errors)
		}
	}
}

func TestFlatChainsDoNotNest(t *testing.T) {
	for _, n := range []nest{
		{"show ", "~a* + (b){2} ", "a", ""},
		{"show x where ", "not P and ", "Q", ""},
		{"tree T = ", "a*_c ._c b + ", "a", ""},
		{"show F(", "x -| a where P, ", "a)", ""},
	} {
		if s := parseOne(&Parser{MaxNesting: 5}, n.deep(2000)); s.Errors != nil {
			t.Errorf("%s: %+v", n.deep(1), s.Errors)
		}
	}
}

// A parser that backtracked would not come back from these.
func TestAnErrorAtTheInnermostPlace(t *testing.T) {
	for name, n := range nests {
		n.middle += " : "
		text := n.deep(900)
		if s := parseOne(new(Parser), text); len(s.Errors) != 1 || s.Errors[0].Span.Start != strings.Index(text, ":") {
			t.Errorf("%s: %+v", name, s.Errors)
		}
	}
}

func TestNoLimitLetsTheStackOverflow(t *testing.T) {
	p := Parser{MaxNesting: 1 << 30}
	if s := parseOne(&p, nests["brackets"].deep(nestingCeiling)); s.Errors != nil {
		t.Errorf("at the ceiling: %+v", s.Errors)
	}
	if s := parseOne(&p, nests["brackets"].deep(nestingCeiling+1)); len(s.Errors) != 1 || !s.Errors[0].TooLarge {
		t.Errorf("past the ceiling: %+v", s.Errors)
	}
}

func TestARepeatedMistakeIsOneError(t *testing.T) {
	item := func(format string) func(int) string { return func(i int) string { return fmt.Sprintf(format, i) } }
	for _, count := range []int{maxRepeats, 3 * maxRepeats} {
		s := parseOne(new(Parser), "automaton A { "+repeat(count, "; ", item("%d -a-> q"))+" }")
		if len(s.Errors) != 1 {
			t.Fatalf("%d transitions give %d errors", count, len(s.Errors))
		}
		corrected := strings.Count(s.Errors[0].Fixes[0].applyTo(s.Text), "-> q : a")
		if corrected != min(count, maxRepeats+1) {
			t.Errorf("%d of %d transitions are mended", corrected, count)
		}
	}
}

func TestErrorsOfOneStatementAreBounded(t *testing.T) {
	for _, text := range []string{"show " + strings.Repeat("aⁿ ", 500), "map H { " + strings.Repeat("a; ", 500) + "}"} {
		if s := parseOne(new(Parser), text); len(s.Errors) != maxErrors {
			t.Errorf("%.20s…: %d errors", text, len(s.Errors))
		}
	}
}
