package word

import (
	"slices"
	"strings"
	"testing"
)

func TestSpelling(t *testing.T) {
	dna := Notation{Alphabet: NewAlphabet("A", "T"), Variables: Alphabet{"x"}, IsName: func(run string) bool {
		return run == "AT"
	}}
	for _, c := range [][2]string{
		{Word{}.String(), "ε"},
		{Of("in").String(), "i n"},
		{Of("a b").String(), `"a b"`},
		{Word{"Ex", "a", "ε"}.String(), "'Ex' a 'ε'"},
		{Word{"e", "\u0301"}.String(), `e '\u{301}'`},
		{Word{"ﬁ"}.String(), "'ﬁ'"},
		{dna.Word(Of("TA")) + ", " + dna.Word(Of("AT")) + ", " + dna.Word(Of("x")), "TA, A T, 'x'"},
		{dna.Brief(Of(strings.Repeat("a", 100) + "0")), "a^100 0"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestKeysTellWordsApart(t *testing.T) {
	words := slices.Collect(NewAlphabet("a", "b", "ab", "\x00", "2", ":").Words(4))
	keys := map[string]bool{}
	for _, w := range words {
		keys[w.Key()] = true
	}
	if want := 1 + 6 + 36 + 216 + 1296; len(keys) != want || !slices.IsSortedFunc(words, Compare) {
		t.Errorf("%d keys for %d words, or the words are out of order", len(keys), want)
	}
}
