package regex_test

import (
	"slices"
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

func TestFormatReadsBack(t *testing.T) {
	alphabets := []word.Alphabet{
		ab, word.Alphabet(word.Of("0123")), word.Alphabet(word.Of("inor")), word.Alphabet(word.Of("abcdefg")),
		word.NewAlphabet("Ex", "'", " ", "A", "ε", "x", "-", "\u0301"),
	}
	proptest.Check(t, func(t *rapid.T) {
		alphabet := rapid.SampledFrom(alphabets).Draw(t, "alphabet")
		declared := []word.Alphabet{alphabet, nil, alphabet.Union(word.Alphabet{"z"})}
		n := word.Notation{
			Alphabet:  rapid.SampledFrom(declared).Draw(t, "declared"),
			InFormula: rapid.Bool().Draw(t, "in a formula"),
		}
		e := regextest.Extended(alphabet, 4).Draw(t, "e")
		same(t, e, parseOver(n.Alphabet, e.Format(n)))
	})
}

func TestFormat(t *testing.T) {
	n := word.Notation{Alphabet: word.Alphabet(word.Of("23abcdefghin"))}
	for _, text := range []string{
		"a*b(a+b)* + ε", "a - b + c", "a + (b - c)", "a - (b+c)", "(a+b) & c + ∅", "(a^+ + b)*", "a^2 3", "(a^2)^3",
		"a{2,}b{1,3}",
		"~a*", "(~a)*", "~(ab)", "i n", "Σ*", "[^a]", "[a-di]", `"a b"*`, "'Ex' 'Ex'", "a**",
	} {
		if got := parseOver(n.Alphabet, text).Format(n); got != text {
			t.Errorf("%s is written %s", text, got)
		}
	}
	if got := parse("~a").Format(n); got != "[ab]* - a" {
		t.Errorf("a complement over another alphabet is written %s", got)
	}
}

func TestBriefIsAPrefixOfFormat(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		e, most := regextest.Extended(ab, 5).Draw(t, "e"), rapid.IntRange(1, 30).Draw(t, "most")
		whole, brief := e.Format(bare), e.Brief(bare, most)
		start, cut := strings.CutSuffix(brief, "…")
		if !strings.HasPrefix(whole, start) || cut != (len([]rune(whole)) > most) || len([]rune(brief)) > most {
			t.Fatalf("%s cut at %d is %s", whole, most, brief)
		}
	})
}

func TestSharedExpressionsCostTheirMemory(t *testing.T) {
	e := doubled(parse("ab*"), 50)
	if got := e.Brief(bare, 8); got != "ab*ab*a…" {
		t.Errorf("Brief = %s", got)
	}
	if regex.Width(e) != 2<<50 || regex.Stars(e) != 1<<50 {
		t.Errorf("Width = %d, Stars = %d", regex.Width(e), regex.Stars(e))
	}
	steps := spent(t, func(b *budget.Budget) {
		image := regex.Substitute(b, regex.Reverse(b, e), map[word.Letter]*regex.Expr{"a": parse("c")})
		if got := regex.Alphabet(b, image); !slices.Equal(got, word.Alphabet{"b", "c"}) {
			t.Errorf("Alphabet = %v", got)
		}
	})
	if steps > 10_000 {
		t.Errorf("took %d steps", steps)
	}
}

func TestWidthAndStars(t *testing.T) {
	for text, want := range map[string][2]int{"ε+∅": {0, 0}, "Σ^+a?": {3, 1}, "(ab*){2,3}": {6, 3}, "(a*){2,}": {3, 4},
		"(a*)^0": {0, 0}} {
		if got := [2]int{regex.Width(parse(text)), regex.Stars(parse(text))}; got != want {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

func TestAsWord(t *testing.T) {
	for text, want := range map[string]string{"ε": "", "a(ba^2)^2 b": "abaabaab", "a^0 b": "b",
		"(ε^1000000)^1000000": "", "[a]b": "ab"} {
		if w, ok := parse(text).AsWord(budget.Unlimited()); !ok || w.Key() != want {
			t.Errorf("%s: got %s, %v", text, w, ok)
		}
	}
	if w, ok := doubled(regex.Epsilon(), 60).AsWord(budget.Unlimited()); !ok || len(w) > 0 {
		t.Errorf("ε doubled: got %s, %v", w, ok)
	}
	for _, text := range []string{"∅", "a+a", "a{1,2}", "Σ", "ab?"} {
		if _, ok := parse(text).AsWord(budget.Unlimited()); ok {
			t.Errorf("%s is taken for a word", text)
		}
	}
	stopsAt(t, budget.Size, func(b *budget.Budget) { parse("(a^100000)^100000").AsWord(b) })
}

func TestReverse(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		e := mixed(t)
		mirror := regex.Reverse(budget.Unlimited(), e)
		for w := range ab.Words(4) {
			if regextest.Matches(mirror, w.Reverse()) != regextest.Matches(e, w) {
				t.Fatalf("%s reversed is %s, wrong on %s", e.Format(bare), mirror.Format(bare), w)
			}
		}
	})
}

func TestSubstituteAgreesWithAutomata(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		b, e := budget.Unlimited(), regextest.Extended(abc, 3).Draw(t, "e")
		images, languages := map[word.Letter]*regex.Expr{}, map[word.Letter]automaton.Language{}
		for _, a := range ab {
			images[a] = regextest.Extended(ab, 1).Draw(t, "image")
			languages[a] = images[a]
		}
		same(t, automaton.Substitute(b, automaton.Explore(b, e), languages), regex.Substitute(b, e, images))
	})
}
