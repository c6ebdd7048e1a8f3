package fooling

import (
	"strings"
	"testing"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/markdown/markdowntest"
	"regalia/analysis/internal/word"
)

func TestCheck(t *testing.T) {
	moreAs := func(w word.Word) bool { return 2*strings.Count(w.Key(), "a") >= len(w) }
	f := Family{Prefix: []Power{{word.Of("a"), 1, 0}}, Suffix: []Power{{word.Of("b"), 1, 0}}}
	for _, f.Member = range []bool{true, false} {
		for _, f.Others = range []Range{Different, Smaller, Larger} {
			if err := f.Check(moreAs, 3); (err == nil) != (f.Member && f.Others == Smaller) {
				t.Errorf("%+v: got %v", f, err)
			}
		}
	}
}

func TestWording(t *testing.T) {
	f := Family{
		Prefix: []Power{Fixed(word.Of("n")), {word.Of("n"), 2, 0}},
		Suffix: []Power{Fixed(nil), Fixed(word.Of("c")), {word.Of("ab"), 1, 0}},
		Others: Larger,
	}
	var out markdown.Builder
	f.Explain(&out, word.Notation{})
	text := f.Describe(word.Notation{}) + markdowntest.Unpadded(&out)
	for _, want := range []string{
		"for i > j, take the suffix `c (ab)^j`: `n^(2j+1) c (ab)^j` is not in the language, but `n^(2i+1) c (ab)^j` is\n",
		"| `n^3` | `in` | `not in` | | |",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing from\n%s", want, text)
		}
	}
}
