package analysis_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"

	"regalia/analysis"
	"regalia/internal/proptest"
)

const matchDefinitions = `
alphabet a b A é
var x y
map H { a <-> A, b -> b, é -> é }
system Swap { ab -> ba }
`

func matcherOf(
	t *testing.T, definitions, expr string, ignoreCase bool, limits analysis.Limits,
) (*analysis.Snapshot, *analysis.Matcher) {
	t.Helper()
	document := analysis.NewDocument(analysis.Options{Limits: limits})
	t.Cleanup(document.Close)
	snapshot := document.Update(definitions)
	language, err := snapshot.Language(context.Background(), expr, ignoreCase)
	if err != nil {
		t.Fatal(expr, err)
	}
	return snapshot, language.NewMatcher(context.Background())
}

// verdictsOf asks a matcher about one text in every way there is.
func verdictsOf(m *analysis.Matcher, text string) []analysis.Verdict {
	verdicts := []analysis.Verdict{m.Test([]byte(text)), m.Explain([]byte(text)).Verdict}
	m.Lines([]byte(text+"\n"), func(_, _ int, v analysis.Verdict) { verdicts = append(verdicts, v) })
	if in, _, ok := m.Count([]byte(text + "\n")); ok {
		verdicts = append(verdicts, []analysis.Verdict{analysis.False, analysis.True}[in])
	}
	stream := m.NewStream()
	for i := range len(text) {
		stream.Write([]byte{text[i]})
	}
	return slices.Compact(append(verdicts, stream.Finish(false).Verdict))
}

// spellingsOf returns the words over the test's alphabet that a text stands for.
func spellingsOf(text string, ignoreCase bool) []string {
	words := []string{""}
	for _, c := range norm.NFC.String(text) {
		var longer []string
		for _, a := range "abAé" {
			if a == c || ignoreCase && strings.EqualFold(string(a), string(c)) {
				for _, w := range words {
					longer = append(longer, w+string(a))
				}
			}
		}
		words = longer
	}
	return words
}

func TestMatcherAgreesWithClaims(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"a", "a", "b", "b", "A", "B", "é", "e\u0301", "É", "z", "\xE9"})
	for _, expr := range []string{
		"(a + é)* A b*", "~(Σ* a A Σ*)", "HairpinRight(H, 1, Σ* b)", "x b y where |x| == |y|",
		"Descendants(Swap, (ab)*)",
	} {
		for _, ignoreCase := range []bool{false, true} {
			snapshot, m := matcherOf(t, matchDefinitions+"let Tested = "+expr, "Tested", ignoreCase, analysis.Limits{})
			proptest.Check(t, func(t *rapid.T) {
				text, want := strings.Join(rapid.SliceOfN(pieces, 0, 4).Draw(t, "text"), ""), analysis.False
				for _, w := range spellingsOf(text, ignoreCase) {
					answer, err := snapshot.Eval(context.Background(), `"`+w+`" in Tested`)
					if err != nil {
						t.Fatal(err)
					}
					if answer.Verdict != analysis.False && want != analysis.True {
						want = answer.Verdict
					}
				}
				if got := verdictsOf(m, text); !slices.Equal(got, []analysis.Verdict{want}) {
					t.Fatalf("%q in %s, ignoring case %v: got %v, want %v", text, expr, ignoreCase, got, want)
				}
			})
		}
	}
}

func TestMatcherReadsLongLettersAndTrees(t *testing.T) {
	const trees = "tree Lists = 'Cons'(a, nil)*_nil\nranked z/0\ntree Cased = z"
	deep := strings.Repeat("Cons(a,", 50_000) + "nil" + strings.Repeat(")", 50_000)
	for _, c := range []struct {
		definitions, expr string
		ignoreCase        bool
		in, out           []string
	}{
		{"", "('Ex' 'Dx')*", false, []string{"", "ExDx", " Ex\tDx  Ex Dx "},
			[]string{"Ex", "E x Dx", "exdx", "ExDx!", "ExDx\x00"}},
		{"", "('Ex' 'Dx')*", true, []string{"exDX"}, []string{"dxex"}},
		{"", "'ab' + a b c", false, []string{"ab", "a bc"}, []string{"abc", "a b"}},
		{"", "'ex' 'EX'", true, []string{"Ex Ex", "EX ex"}, []string{"ex"}},
		{"", "'a b' ' '", false, []string{"a b "}, []string{"a b"}},
		{trees, "Lists", false, []string{"nil", "Cons(a, nil)", ` 'C\u{6F}ns' ( a() , nil ) `, deep},
			[]string{"", "a", "cons(a,nil)", "Cons(a)", "Cons(a,nil", "nil)", "nil,nil", "'nil", "Cons(,)", `'\`}},
		{trees, "Lists", true, []string{"cons(A, NIL)"}, []string{"cons(nil, a)"}},
		{"tree T = f(a, 'A')", "T", true, []string{"F(a,a)", "f(A,a)"}, []string{"f(a)"}},
	} {
		_, m := matcherOf(t, c.definitions, c.expr, c.ignoreCase, analysis.Limits{})
		for want, texts := range map[analysis.Verdict][]string{analysis.True: c.in, analysis.False: c.out} {
			for _, text := range texts {
				if got := verdictsOf(m, text); !slices.Equal(got, []analysis.Verdict{want}) {
					t.Errorf("%.40q in %s: got %v, want %v", text, c.expr, got, want)
				}
			}
		}
	}
}

func TestALimitSpoilsOneLineOnly(t *testing.T) {
	long := strings.Repeat("ab", 40_000)
	for _, expr := range []string{"(a+b)*", "xx"} {
		_, m := matcherOf(t, matchDefinitions, expr, false, analysis.Limits{Steps: 10_000})
		var got []analysis.Verdict
		m.Lines([]byte("aa\n"+long+"\nz\n"+long+"\nbb\n"), func(_, _ int, v analysis.Verdict) { got = append(got, v) })
		want := []analysis.Verdict{analysis.True, analysis.Undecided, analysis.False, analysis.Undecided, analysis.True}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", expr, got, want)
		}
		if reason := m.Explain([]byte(long)).Reason; !strings.Contains(reason, "--max-steps") {
			t.Errorf("%s: the reason is %q", expr, reason)
		}
	}
}

func TestHairpinOfAMatch(t *testing.T) {
	const definitions = "alphabet a b c d\nmap H { a <-> b, c -> c, d -> d }\nlet Folded = HairpinRight(H, 1, caadcb)"
	for _, c := range []struct {
		expr, text string
		want       analysis.Hairpin
	}{
		{"Folded", "caadcbc", analysis.Hairpin{Stem: "ca", Loop: "adc"}},
		{"d* Folded a + b", "ddcaadcbca", analysis.Hairpin{Stem: "ca", Loop: "adc"}},
		{"Reverse(d Folded)", "cbcdaacd", analysis.Hairpin{Stem: "cb", Loop: "cda"}},
	} {
		_, m := matcherOf(t, definitions, c.expr, false, analysis.Limits{})
		if got := m.Explain([]byte(c.text)); got.Hairpin == nil || *got.Hairpin != c.want {
			t.Errorf("%s in %s: got %v (%s), want %v", c.text, c.expr, got.Hairpin, got.Reason, c.want)
		}
	}
}

func TestMatcherComposesEveryScript(t *testing.T) {
	for _, text := range []string{
		"\u212B", "\u1100\u1161", "\u0387", "a\u0323\u0302", "\U0002F800", "\u0B47\u0B3E", "и\u0306",
	} {
		_, m := matcherOf(t, "", `q*"`+norm.NFC.String(text)+`"q*`, false, analysis.Limits{})
		for before := range 40 {
			padded := strings.Repeat("q", before) + text + strings.Repeat("q", before%2*40)
			if got := verdictsOf(m, padded); !slices.Equal(got, []analysis.Verdict{analysis.True}) {
				t.Errorf("%+q after %d letters: got %v", text, before, got)
			}
		}
	}
}
