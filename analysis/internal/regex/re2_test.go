package regex_test

import (
	"regexp"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

func drawPattern(t *rapid.T, depth int) string {
	sub := func() string { return drawPattern(t, depth-1) }
	switch rapid.IntRange(0, 6*min(depth, 1)).Draw(t, "operator") {
	case 1, 2, 3:
		return sub() + sub()
	case 4:
		return "(" + sub() + "|" + sub() + ")"
	case 5:
		suffixes := []string{"*", "+", "?", "*?", "{2}", "{0,2}", "{2,}", "{2,3}"}
		return "(?:" + sub() + ")" + rapid.SampledFrom(suffixes).Draw(t, "suffix")
	case 6:
		return "(?" + rapid.SampledFrom([]string{"i", "s", "m", "ms", "U"}).Draw(t, "flags") + ":" + sub() + ")"
	}
	return rapid.SampledFrom([]string{
		"k", "K", "7", " ", `\n`, "字", "", ".", ".*", `\w`, `\W`, `\d`, `\s`, "[^k]", "[j-l]", `\p{Han}`, `\PL`,
		"[[:upper:]]", "^", "$", `\A`, `\z`, `\b`, `\B`, "(?m:^)", "(?m:$)",
	}).Draw(t, "atom")
}

// sampleLetters has the Kelvin sign, which is a k in another case, but no letter of a word.
var sampleLetters = word.NewAlphabet("k", "K", "\u212A", "7", " ", "\n", "字")

func textOf(w word.Word) string {
	var text strings.Builder
	for _, a := range w {
		text.WriteString(string(a))
	}
	return text.String()
}

func TestPatternsAgreeWithGo(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) { compareWithGo(t, drawPattern(t, 3)) })
}

func TestAssertionsTellTheLettersOfAUnionApart(t *testing.T) {
	for _, text := range []string{`(?:K\b|k)7`, `(?:7$|k)K`, `k(?:^7|K)`, `k(?:\b|7| )K`, `k(?:\b|$|字) ?`} {
		compareWithGo(t, text)
	}
}

func compareWithGo(t rapid.TB, text string) {
	b := budget.Unlimited()
	pattern, err := regex.ParsePattern(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	want := regexp.MustCompile(`\A(?:` + text + `)\z`)
	e, few := pattern.Over(b, word.Unicode()), pattern.Over(b, sampleLetters.Set())
	matchers := []*automaton.Matcher{
		automaton.NewMatcher(b, e), automaton.NewMatcher(b, automaton.Minimal(b, e)), automaton.NewMatcher(b, few),
	}
	longest := int64(0)
	for w := range sampleLetters.Words(3) {
		in := want.MatchString(textOf(w))
		for i, m := range matchers {
			if m.Accepts(w) != in || m.MatchBytes([]byte(textOf(w))) != in {
				t.Fatalf("%s in form %d on %q: Go says %v", text, i, textOf(w), in)
			}
		}
		if in && len(w) == 3 {
			longest++
		}
	}
	if got := automaton.Count(b, few, 3); got.Int64() != longest {
		t.Fatalf("%s has %v words of three letters, want %d", text, got, longest)
	}
}

func TestPatternsDifferWhereGoSaysSo(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		b, texts := budget.Unlimited(), []string{drawPattern(t, 2), drawPattern(t, 2)}
		var exprs []*regex.Expr
		var goes []*regexp.Regexp
		for _, text := range texts {
			pattern, _ := regex.ParsePattern(text)
			exprs = append(exprs, pattern.Over(b, word.Unicode()))
			goes = append(goes, regexp.MustCompile(`\A(?:`+text+`)\z`))
		}
		w, inFirst, differ := automaton.Distinguish(b, exprs[0], exprs[1])
		if differ && (goes[0].MatchString(textOf(w)) != inFirst || goes[1].MatchString(textOf(w)) == inFirst) {
			t.Fatalf("%q do not differ so on %q", texts, textOf(w))
		}
		for v := range sampleLetters.Words(2) {
			if (!differ || len(v) < len(w)) && goes[0].MatchString(textOf(v)) != goes[1].MatchString(textOf(v)) {
				t.Fatalf("%q differ on %q, which was missed", texts, textOf(v))
			}
		}
	})
}

func TestOtherDialectsAreRefusedByName(t *testing.T) {
	for _, c := range []struct{ before, fault, after, name string }{
		{"a", "(?=", "b)", "a look-ahead"},
		{`\(?!`, "(?!", "b)", "a negative look-ahead"},
		{"", "(?<=", "b)c", "a look-behind"},
		{"(?P<n>a)", "(?<!", "b)", "a negative look-behind"},
		{`(a)\\1`, `\1`, "", "a back-reference"},
		{"(?P<n>a)", "(?P=", "n)", "a back-reference"},
		{"(?<n>a)", `\k`, "<n>", "a back-reference"},
		{"[++]a", "++", "", "a possessive repetition"},
		{"a", "{1001}", "b", "at most 1000"},
		{"", "(a", "", "missing closing )"},
	} {
		text := c.before + c.fault + c.after
		_, err := regex.ParsePattern(text)
		if err == nil || err.Start != len(c.before) || text[err.Start:err.End] != c.fault ||
			!strings.Contains(err.Message, c.name) {
			t.Errorf("%s: got %+v, want %s at %s", text, err, c.name, c.fault)
		}
	}
}

func TestNestedPowersKeepTheirGaps(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		power := func(e *regex.Expr) *regex.Expr {
			least, more := rapid.IntRange(0, 4).Draw(t, "least"), rapid.IntRange(-1, 3).Draw(t, "more")
			if more < 0 {
				return regex.Repeat(e, least, regex.Unbounded)
			}
			return regex.Repeat(e, least, least+more)
		}
		// Only a large power is flattened, so the letter is padded with what matches nothing.
		b, e := budget.Unlimited(), power(power(regex.Union(regex.Letter("a"), regex.Repeat(regex.Empty(), 300, 300))))
		if w, _, differ := automaton.Distinguish(b, e, regex.Position(b, e)); differ {
			t.Fatalf("%s is misread on %v", e.Format(bare), w)
		}
	})
}

func TestUnicodeClassesReadBack(t *testing.T) {
	read := func(text string) word.Set {
		pattern, err := regex.ParsePattern(text)
		if err != nil {
			return word.Set{}
		}
		return pattern.Over(budget.Unlimited(), word.Unicode()).Set()
	}
	texts, spelled := []string{".", "(?s).", `[^\]\\^\x60-]`, `[\d\pL]`, `[^\n\p{Han}ab]`, `[a\p{Greek}]`}, 0
	for _, tables := range []map[string]*unicode.RangeTable{unicode.Categories, unicode.Scripts} {
		for name := range tables {
			texts = append(texts, `\p{`+name+"}", `\P{`+name+"}")
		}
	}
	for _, text := range texts {
		if again := read(text).Pattern(); again != "" {
			spelled++
			if !read(again).Equal(read(text)) {
				t.Errorf("%s is written %.100s, which is another class", text, again)
			}
		}
	}
	if spelled < len(texts)/4 {
		t.Errorf("only %d of %d classes have a pattern", spelled, len(texts))
	}
}
