package automaton_test

import (
	"bytes"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/automaton/automatontest"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/regex/regextest"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

func TestMatcher(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		l, in := drawLanguage(t, 2)
		m := automaton.NewMatcher(free(), l)
		for w := range abc.Words(shortLength) {
			if m.Accepts(w) != in(w) {
				t.Fatalf("Accepts(%v) is %v", w, !in(w))
			}
		}
		w := word.Of(rapid.StringMatching("[ab]{0,12}c?a?").Draw(t, "w"))
		for i, accepted := range m.Prefixes(w) {
			if accepted != in(w[:i]) {
				t.Fatalf("the prefix %v is accepted: %v", w[:i], accepted)
			}
		}
	})
}

// A lazy machine must give the same answers if it is made to forget at every letter.
func TestForgetting(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		l, in := drawLanguage(t, 2)
		w := word.Of(rapid.StringMatching("[ab]{0,12}").Draw(t, "w"))
		if got := automatontest.AcceptsForgetting(l, w); got != in(w) {
			t.Fatalf("got %v", got)
		}
	})
}

var awkward = word.NewAlphabet("a", "é", "è", "€", "\r", "\uFFFD", "aé")

func TestBytes(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		a := automatontest.DFA(awkward, 3).Draw(t, "a")
		m := automaton.NewMatcher(free(), a)
		piece := rapid.SampledFrom([]string{"a", "é", "è", "€", "\r", "\uFFFD", "\xc3", "\xa9", "z", "\n"})
		for range 10 {
			line := strings.Join(rapid.SliceOfN(piece, 0, 4).Draw(t, "line"), "")
			cut := rapid.IntRange(0, len(line)).Draw(t, "cut")
			m.Reset()
			m.Write([]byte(line[:cut]))
			m.Write([]byte(line[cut:]))
			want := accepts(a, word.Of(line))
			if m.Accepted() != want || m.MatchBytes([]byte(line)) != want || m.Accepts(word.Of(line)) != want {
				t.Fatalf("%q: want %v", line, want)
			}
		}
		if w := (word.Word{"aé", "a"}); m.Accepts(w) != accepts(a, w) {
			t.Fatalf("wrong on %v", w)
		}
	})
}

func TestIgnoreCase(t *testing.T) {
	l := regex.Union(text("Ak"), text("aÉ"), text("σ"))
	m := automaton.NewMatcher(free(), l, automaton.IgnoreCase)
	for line, want := range map[string]bool{"ak": true, "AK": true, "a\u212A": true, "Aé": true, "ς": true, "Σ": true,
		"ae": false, "a": false} {
		if m.MatchBytes([]byte(line)) != want || m.Accepts(word.Of(line)) != want {
			t.Errorf("%q: want %v", line, want)
		}
	}
	if automaton.NewMatcher(free(), l).MatchBytes([]byte("ak")) {
		t.Error("case is ignored by default")
	}
}

// randomLines returns about size bytes of lines, each of up to the given number of pieces.
func randomLines(size, longest int, pieces ...string) []byte {
	random := rand.New(rand.NewPCG(1, uint64(longest)))
	var block []byte
	for len(block) < size {
		for range random.IntN(longest + 1) {
			block = append(block, pieces[random.IntN(len(pieces))]...)
		}
		block = append(block, '\n')
	}
	return block
}

func TestLinesAgreeWithRegexp(t *testing.T) {
	class := regex.Class(word.NewAlphabet("a", "é", "\r"))
	for _, c := range []struct {
		l       *regex.Expr
		pattern string
		block   []byte
	}{
		{nearEnd("a", 3), "[ab]*a[ab]{3}", randomLines(200_000, 30, "a", "b")},
		{nearEnd("a", 3), "[ab]*a[ab]{3}", randomLines(200_000, 9_000, "a", "b")},
		{nearEnd("a", 40), "[ab]*a[ab]{40}", randomLines(600_000, 200, "a", "b")},
		{regex.Star(text("ab")), "(ab)*", randomLines(200_000, 500, "ab", "ba")},
		{regex.Star(text("ab")), "(ab)*", randomLines(200_000, 4, "ab", "a", "\r")},
		{regex.Star(power(class, 2)), "([aé\r]{2})*", randomLines(200_000, 5, "a", "é", "\r", "\xc3", "a", "\r\n")},
		{regex.Empty(), "z", randomLines(50_000, 3, "a")},
		{text("a"), "a", []byte("a\r\n\r\n\na\r")},
	} {
		block, pattern := bytes.TrimSuffix(c.block, []byte("\n")), regexp.MustCompile("^(?:"+c.pattern+")$")
		lines := slices.Collect(bytes.Lines(block))
		m, seen, matches := automaton.NewMatcher(free(), c.l), 0, 0
		m.ScanLines(block, func(start, end int, accepted bool) {
			line, ended := bytes.CutSuffix(lines[seen], []byte("\n"))
			if ended {
				line = bytes.TrimSuffix(line, []byte("\r"))
			}
			seen++
			if !bytes.Equal(block[start:end], line) || accepted != pattern.Match(line) {
				t.Fatalf("%s: line %d is %q, and was given as %q, %v", pattern, seen, line, block[start:end], accepted)
			}
			if accepted {
				matches++
			}
		})
		if accepted, all := m.CountLines(block); accepted != matches || all != len(lines) || seen != all {
			t.Errorf("%s: counted %d of %d, scanned %d of %d, out of %d", pattern, accepted, all, matches, seen,
				len(lines))
		}
	}
}

func randomWord(length int) word.Word {
	return regextest.RandomWord(rand.New(rand.NewPCG(1, 2)), ab, length)
}

// With a fifth of the default limits, on a fifth of a million letters.
func TestLongWordsOnHugeAutomata(t *testing.T) {
	w := randomWord(200_000)
	limits := defaults
	limits.States, limits.Steps = 100_000, defaults.Steps/5
	not := regex.Complement(nearEnd("a", 40), ab)
	for name, c := range map[string]struct {
		l    automaton.Language
		want word.Letter // 41 letters from the end
	}{
		"plain":      {nearEnd("a", 40), "a"},
		"complement": {not, "b"},
		"product":    {automaton.Intersect(regex.Star(sigma), not), "b"},
		"embedded":   {regex.Concat(sigma, not), "b"},
	} {
		t.Run(name, func(t *testing.T) {
			within(t, limits, func(b *budget.Budget) {
				for i, accepted := range automaton.NewMatcher(b, c.l).Prefixes(w) {
					if i > 41 && accepted != (w[i-41] == c.want) {
						t.Fatalf("the prefix of %d letters is accepted: %v", i, accepted)
					}
				}
			})
		})
	}
}
