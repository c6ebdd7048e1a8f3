package prefilter

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/regex/regextest"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

func newMatcher(e *regex.Expr, options ...automaton.Option) *Matcher {
	b := budget.Unlimited()
	return NewMatcher(b, e, automaton.NewMatcher(b, e, options...), options...)
}

func parse(t testing.TB, pattern string) *regex.Expr {
	p, err := regex.ParsePattern(pattern)
	if err != nil {
		t.Fatalf("%s: %v", pattern, err)
	}
	return p.Over(budget.Unlimited(), word.Unicode())
}

// misleadingSample makes every literal look rare, so that the matcher relies on them.
var misleadingSample = []byte(strings.Repeat("#####################################\n", 50))

// check compares each way to read some lines with their verdicts.
func check(t rapid.TB, name string, m *Matcher, lines []string, end string, want func(string) bool) {
	block, seen, matches := []byte(strings.Join(lines, end)+end), 0, 0
	m.ScanLines(block, func(start, stop int, accepted bool) {
		if line := lines[seen]; string(block[start:stop]) != line || accepted != want(line) {
			t.Fatalf("%s: line %d is %q, and was given as %q, %v", name, seen, line, block[start:stop], accepted)
		}
		seen++
		if accepted {
			matches++
		}
	})
	if accepted, all := m.CountLines(block); accepted != matches || all != seen || seen != len(lines) {
		t.Fatalf("%s: counted %d of %d, scanned %d of %d, out of %d", name, accepted, all, matches, seen, len(lines))
	}
}

func pick(r *rand.Rand, choices ...string) string { return choices[r.IntN(len(choices))] }

func randomPattern(r *rand.Rand, depth int) string {
	several := func(most int, between string) string {
		parts := make([]string, 2+r.IntN(most-1))
		for i := range parts {
			parts[i] = randomPattern(r, depth-1)
		}
		return "(?:" + strings.Join(parts, between) + ")"
	}
	switch kind := r.IntN(8); {
	case depth == 0 && kind == 0:
		return pick(r, "^", "$", `\b`, `\B`, "", `\n`, `\r`)
	case depth == 0 || kind == 0:
		return pick(r, "a", "b", "k", "ab", "ba", "kk", "a b", "é", "aé", ".", "[ab]", "[^a]", "[aé]",
			"(?i:k)", "(?i:ab)", ".{0,3}", ".{2,4}", "[ab]+")
	case kind < 4:
		return several(4, "")
	case kind < 6:
		return several(5, "|")
	}
	return "(?:" + randomPattern(r, depth-1) + ")" + pick(r, "*", "+", "?", "{2}", "{0,3}", "{1,3}", "{2,}")
}

func randomLines(r *rand.Rand, n int, foreign bool) []string {
	lines := make([]string, n)
	for i := range lines {
		for range r.IntN(14) {
			lines[i] += pick(r, "a", "a", "b", "b", "k", " ", "ab", "A")
			if foreign && r.IntN(12) == 0 {
				lines[i] += pick(r, "é", "É", "\u212A", "\xFF", "\xC3", "\ra", "😀", "\xED\xA0\x80")
			}
		}
	}
	return lines
}

func TestAgreesWithGosRegexp(t *testing.T) {
	r, byLiterals, split := rand.New(rand.NewPCG(1, 2)), 0, 0
	flank := func() string { return pick(r, ".*", ".*", ".*", "(?s:.*)", "[ab]*", "[ -z]*", "") }
	for range 1500 {
		pattern := flank() + "(?:" + randomPattern(r, 1+r.IntN(3)) + ")" + flank()
		if r.IntN(4) == 0 {
			pattern += "|" + flank() + randomPattern(r, 2) + flank()
		}
		e := parse(t, pattern)
		if r.IntN(4) == 0 { // a pattern with assertions is then a machine inside another
			other := flank() + randomPattern(r, 2) + flank()
			e, pattern = regex.Union(e, parse(t, other)), pattern+"|"+other
		}
		flags, m := "", newMatcher(e)
		// Our option folds the text and not the pattern, which differs for a negated class.
		if r.IntN(4) == 0 && !strings.Contains(pattern, "[^") && !strings.Contains(strings.ToLower(pattern), `\b`) {
			flags, m = "(?i)", newMatcher(e, automaton.IgnoreCase)
		}
		if r.IntN(4) > 0 {
			m.CountLines(misleadingSample)
		}
		peer := regexp.MustCompile(flags + `\A(?:` + pattern + `)\z`)
		for _, foreign := range []bool{false, true} {
			lines, end := randomLines(r, 30, foreign), pick(r, "\n", "\n", "\n", "\r\n")
			check(t, peer.String(), m, lines, end, func(line string) bool {
				return utf8.ValidString(line) && peer.MatchString(line)
			})
		}
		byLiterals += min(m.lines, 1)
		split += min(len(m.branches)-1, 1)
	}
	if byLiterals < 300 || split < 200 {
		t.Errorf("%d patterns were searched by literals, and %d had branches", byLiterals, split)
	}
}

func TestAgreesWithTheDefinitionOnAllOperators(t *testing.T) {
	letters := word.NewAlphabet("a", "b", "é")
	proptest.Check(t, func(t *rapid.T) {
		part := func(name string) *regex.Expr { return regextest.Extended(letters, 3).Draw(t, name) }
		mark := regex.Word(rapid.SliceOfN(rapid.SampledFrom(letters), 0, 3).Draw(t, "mark"))
		flank := rapid.SampledFrom([]*regex.Expr{regex.Epsilon(), regex.Star(regex.Class(letters[:2]))})
		core := regex.Union(regex.Concat(part("before"), mark), part("other"))
		e := regex.Concat(flank.Draw(t, "left"), core, flank.Draw(t, "right"))
		lines := rapid.SliceOfN(rapid.StringOfN(rapid.SampledFrom([]rune("aabbé")), 0, 7, -1), 1, 12).Draw(t, "lines")
		m := newMatcher(e)
		m.CountLines(misleadingSample)
		check(t, "", m, lines, "\n", func(line string) bool { return regextest.Matches(e, word.Of(line)) })
	})
}

// unionWithCounters returns patterns such as abc.{0,40}def with words of some length, and a text for them.
func unionWithCounters(patterns, length int, letters string, lines int) (pattern string, text []string) {
	r := rand.New(rand.NewPCG(1, 2))
	random := func(n int) string {
		w := make([]byte, n)
		for i := range w {
			w[i] = letters[r.IntN(len(letters))]
		}
		return string(w)
	}
	var alternatives []string
	for range patterns {
		alternatives = append(alternatives, fmt.Sprintf("%s.{%d,40}%s", random(length), r.IntN(8), random(length)))
	}
	for range lines {
		text = append(text, random(r.IntN(60)))
	}
	return ".*(?:" + strings.Join(alternatives, "|") + ").*", text
}

// Here literals select nothing, so the DFA of the whole blows up, and then those of the groups.
func TestGroupsSplitWhenTheirDFABlowsUp(t *testing.T) {
	pattern, lines := unionWithCounters(12, 1, "abcdefghijklmn", 2000)
	m, peer := newMatcher(parse(t, pattern)), regexp.MustCompile("^"+pattern+"$")
	check(t, pattern, m, lines, "\n", peer.MatchString)
	if len(m.plan.groups) < 2 {
		t.Errorf("there are %d groups", len(m.plan.groups))
	}
	for _, line := range lines[:100] {
		if m.MatchBytes([]byte(line)) != peer.MatchString(line) {
			t.Fatalf("alone, %q has another verdict", line)
		}
	}
}

func TestAUnionWithCountersBuildsLittle(t *testing.T) {
	pattern, lines := unionWithCounters(300, 3, "abcdefghijklmnopqrstuvwxyz", 5000)
	m := newMatcher(parse(t, pattern))
	block := []byte(strings.Join(lines, "\n") + "\n")
	want, peer := 0, regexp.MustCompile(strings.Trim(pattern, ".*"))
	for line := range bytes.Lines(block[:len(block)/10]) {
		if line[len(line)-1] == '\n' && peer.Match(line) {
			want++
		}
	}
	start := block[:bytes.LastIndexByte(block[:len(block)/10], '\n')+1]
	if got, _ := m.CountLines(start); got != want {
		t.Errorf("it counts %d, want %d", got, want)
	}
	m.CountLines(block)
	if effort := m.effort + m.whole.Effort(); effort > 3*freeEffort {
		t.Errorf("the DFAs took %d steps", effort)
	}
}
