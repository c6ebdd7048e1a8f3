package analysis_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis"
	"regalia/analysis/internal/search/searchtest"
	"regalia/internal/proptest"
)

func finderOf(t *testing.T, definitions, expr string, ignoreCase bool, limits analysis.Limits) *analysis.Finder {
	t.Helper()
	s, err := openWith(t, analysis.Options{Limits: limits}, definitions).Search(t.Context(), expr, ignoreCase)
	if err != nil {
		t.Fatal(expr, err)
	}
	return s.NewFinder(t.Context(), true)
}

func spellHit(start, end int, factor string) string { return fmt.Sprint(start, " ", end, " ", factor) }

// hitsOf searches a text whole and as a stream of small pieces, which must agree.
func hitsOf(t rapid.TB, f *analysis.Finder, text string) ([]string, analysis.Match) {
	var whole, streamed []string
	into := func(hits *[]string) func(analysis.Hit) {
		return func(h analysis.Hit) { *hits = append(*hits, spellHit(h.Start, h.End, string(h.Factor))) }
	}
	match := f.Find([]byte(text), into(&whole))
	stream := f.NewStream(into(&streamed))
	for piece := range slices.Chunk([]byte(text), 1+len(text)/7) {
		stream.Write(piece)
	}
	if got := stream.Finish(false); got != match || !slices.Equal(streamed, whole) {
		t.Fatalf("as a stream: %v with %d hits; whole: %v with %d", got, len(streamed), match, len(whole))
	}
	return whole, match
}

// maximalFactors is the definition of the hits in a word.
func maximalFactors(letters []string, holds func(start, end int) bool) (hits []string) {
	for _, s := range searchtest.Maximal(len(letters), holds) {
		if s.Start < s.End {
			hits = append(hits, spellHit(s.Start, s.End, strings.Join(letters[s.Start:s.End], "")))
		}
	}
	return hits
}

func TestHitsAreTheMaximalFactorsForEveryKind(t *testing.T) {
	const definitions = matchDefinitions + "grammar G { S -> aSb | é }\nlet Every = (a + b + A + é)*\n"
	letters := rapid.SliceOfN(rapid.SampledFrom([]string{"a", "a", "b", "b", "A", "B", "é", "z"}), 0, 7)
	for middle, whole := range map[string]string{
		"a*b?":                     "Σ* a*b? Σ*",
		"A (a + é)*":               "Every (A (a + é)* Every)",
		"Stem(H, 1, Σ{3,})":        "Σ* Stem(H, 1, Σ{3,}) Σ*",
		"a Stem(H, 1, Σ*) é?":      "Σ* a Stem(H, 1, Σ*) é? Σ*",
		"Hairpin(H, 1, a Σ? A)":    "Σ* Hairpin(H, 1, a Σ? A) Σ*",
		"G":                        "~∅ G Σ*",
		"x b x where |x| > 0":      "Σ* x b x Σ* where |x| > 0",
		"x x":                      "Σ* x x Σ*",
		"Descendants(Swap, (ab)*)": "Σ* Descendants(Swap, (ab)*) Σ*",
	} {
		for _, ignoreCase := range []bool{false, true} {
			_, m := matcherOf(t, definitions, middle, ignoreCase, analysis.Limits{})
			_, all := matcherOf(t, definitions, whole, ignoreCase, analysis.Limits{})
			f := finderOf(t, definitions+"let Whole = "+whole, "Whole", ignoreCase, analysis.Limits{})
			proptest.Check(t, func(t *rapid.T) {
				w := letters.Draw(t, "letters")
				text := strings.Join(w, "")
				some := false
				want := maximalFactors(w, func(i, j int) bool {
					v := m.Test([]byte(strings.Join(w[i:j], "")))
					if v == analysis.Undecided {
						t.Skip()
					}
					some = some || v == analysis.True
					return v == analysis.True
				})
				got, match := hitsOf(t, f, text)
				if !slices.Equal(got, want) || (match.Verdict == analysis.True) != (len(want) > 0) {
					t.Fatalf("%s in %q, ignoring case %v: got %q, %v; want %q",
						middle, text, ignoreCase, got, match, want)
				}
				foreign := strings.Contains(text, "z") || !ignoreCase && strings.Contains(text, "B")
				if got := verdictsOf(all, text); len(got) != 1 || (got[0] == analysis.True) != (some && !foreign) {
					t.Fatalf("%q in %s, ignoring case %v: got %v", text, whole, ignoreCase, got)
				}
			})
		}
	}
}

const dnaDefinitions = `
alphabet A C G T N
map Pair { A <-> T, C <-> G, N -> ∅ }
map Wobble { A -> T, C -> G, G -> C + T, T -> A + G, N -> ∅ }
`

func randomDNA(length int) string {
	random := rand.New(rand.NewPCG(3, 4))
	text := make([]byte, length)
	for i := range text {
		text[i] = "ACGT"[random.IntN(4)]
		if random.IntN(200) == 0 {
			text[i] = 'N'
		}
	}
	return string(text)
}

func isStem(factor string, k int, pairs string) bool {
	for i := range k {
		if !slices.Contains(strings.Fields(pairs), factor[i:i+1]+factor[len(factor)-1-i:][:1]) {
			return false
		}
	}
	return true
}

// The text takes several windows, and the hits are dense enough to lie across every boundary.
func TestHitsAcrossWindows(t *testing.T) {
	text := randomDNA(80_000)
	for middle, holds := range map[string]func(string) bool{
		"Stem(Pair, 3, Σ{10,30})":   func(f string) bool { return len(f) >= 10 && isStem(f, 3, "AT TA CG GC") },
		"Stem(Wobble, 4, Σ{10,30})": func(f string) bool { return len(f) >= 10 && isStem(f, 4, "AT TA CG GC GT TG") },
		"A [ACG]* C": func(f string) bool {
			return len(f) > 1 && f[0] == 'A' && f[len(f)-1] == 'C' && !strings.ContainsAny(f, "TN")
		},
	} {
		longest := 30
		if !strings.HasPrefix(middle, "Stem") {
			longest = 70 // no run without a T is longer in this text
		}
		var want []string
		reached := 0
		for start := range len(text) {
			for end := min(start+longest, len(text)); end > max(reached, start); end-- {
				if holds(text[start:end]) {
					want = append(want, spellHit(start, end, text[start:end]))
					reached = end
				}
			}
		}
		// The limit on size is far below the length of the text.
		f := finderOf(t, dnaDefinitions, "Σ* "+middle+" Σ*", false, analysis.Limits{Size: 1000})
		if got, match := hitsOf(t, f, text); !slices.Equal(got, want) || match.Verdict != analysis.True {
			t.Errorf("%s: got %d hits and %v, want %d", middle, len(got), match, len(want))
		}
	}
}

func TestAPatternHasHits(t *testing.T) {
	got, _ := hitsOf(t, finderOf(t, "", "Regex(`.*\\d+ ?€.*`)", false, analysis.Limits{}), "é 12 € or 3€")
	if want := []string{spellHit(2, 6, "12 €"), spellHit(10, 12, "3€")}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestHitsOfLongLettersAcrossWindows(t *testing.T) {
	const repeats = 12_000
	f := finderOf(t, "alphabet 'Ex' 'Dx' 'é'", "Σ* 'Ex' é* 'Dx' Σ*", true, analysis.Limits{})
	got, _ := hitsOf(t, f, strings.Repeat("Dx  ex e\u0301Dx ", repeats))
	for i := range repeats {
		if want := spellHit(4*i+1, 4*i+4, "ex éDx"); len(got) != repeats || got[i] != want {
			t.Fatalf("hit %d of %d is not %q", i, len(got), want)
		}
	}
}

func TestLongTextsAreDecidedByASearch(t *testing.T) {
	const stem, loop = "GGATCCGATTGCAGTACCAG", "ATTA"
	const hairpin = stem + loop + "CTGGTACTGCAATCGGATCC"
	filler := randomDNA(100_000)
	_, m := matcherOf(t, dnaDefinitions, "Σ* Stem(Pair, 20, Σ{44,140}) Σ*", false, analysis.Limits{Size: 1000})
	for _, c := range []struct {
		text   string
		want   analysis.Verdict
		reason string
	}{
		{filler, analysis.False, "none of its factors"},
		{filler + "N" + hairpin + "N" + filler, analysis.True, "its letters 100002 to 100045"},
		{hairpin + filler + "X", analysis.False, "letter 100045 is not in the alphabet"},
	} {
		stream := m.NewStream()
		stream.Write([]byte(c.text))
		got := stream.Finish(true)
		if got.Verdict != c.want || !strings.HasPrefix(got.Reason, c.reason) || m.Test([]byte(c.text)) != c.want {
			t.Errorf("got %v, want %v: %s", got, c.want, c.reason)
		}
		if whole := m.Explain([]byte(c.text)); whole.Verdict != got.Verdict || whole.Reason != got.Reason {
			t.Errorf("the whole text gets %v, and the stream %v", whole, got)
		}
		if c.want == analysis.True && (got.Hairpin == nil || *got.Hairpin != analysis.Hairpin{Stem: stem, Loop: loop}) {
			t.Errorf("the hairpin is %v", got.Hairpin)
		}
	}
}

func TestASearchNamesTheLimitThatStopsIt(t *testing.T) {
	repetitive := strings.Repeat("AT", 200_000)
	for expr, want := range map[string]string{
		"Σ* Stem(Pair, 12, Σ{28,124} & Σ* C Σ*) Σ*": "--max-steps",
		"Σ* Stem(Pair, 12, Σ*) Σ*":                  "--max-size",
	} {
		f := finderOf(t, dnaDefinitions, expr, false, analysis.Limits{Steps: 10_000_000, Size: 50_000})
		_, match := hitsOf(t, f, repetitive)
		if match.Verdict != analysis.Undecided || !strings.Contains(match.Reason, want) {
			t.Errorf("%s: got %v", expr, match)
		}
		// The limit spoils that text only.
		_, match = hitsOf(t, f, strings.Repeat("A", 12)+"CCCC"+strings.Repeat("T", 12))
		if match.Verdict != analysis.True {
			t.Errorf("%s: then got %v", expr, match)
		}
	}
}

func TestASearchNeedsItsForm(t *testing.T) {
	s := open(t, "alphabet a b\ntree T = f(a)")
	for expr, want := range map[string]string{
		"ab":            "no catenation of three parts",
		"Σ* a":          "no catenation of three parts",
		"a b* Σ*":       "does not start with",
		"Σ* a Σ^+":      "does not end with",
		"Σ* a a*":       "different letters",
		"a* b a*":       "all the letters of its middle",
		"T":             "a tree language",
		"Σ* a Σ* == Σ*": "a language is expected",
	} {
		_, err := s.Search(t.Context(), expr, false)
		if e, ok := errors.AsType[*analysis.Error](err); !ok || !strings.Contains(e.Message, want) {
			t.Errorf("%s: got %v, want %s", expr, err, want)
		}
	}
}

// A language is given in several forms, which mention different letters and are of different kinds.
func TestEqualLanguagesSelectTheSameLines(t *testing.T) {
	atoms := rapid.SampledFrom([]string{"a", "b", "a b", "b a", "'ab'", "'BA'", "ε", "a*", "(a + b)*", "'ab'*"})
	texts := rapid.SliceOfN(rapid.SampledFrom([]string{"a", "b", "ab", "BA", "A", " "}), 0, 4)
	proptest.Check(t, func(rt *rapid.T) {
		e := fmt.Sprintf("(%s %s + %s)", atoms.Draw(rt, "first"), atoms.Draw(rt, "second"), atoms.Draw(rt, "other"))
		const every = "(a + b + 'ab' + 'BA' + 'aa' + ' ')*"
		definitions := fmt.Sprintf("grammar G { S -> ε | 'aa' S 'aa' }\nvar x\nlet E = %s\n", e) +
			"let Narrowed = E & " + every + "\nlet Padded = E + 'ba' ∅\nlet Least = Minimal(E)\n" +
			"let Linear = E + (G & 'aa')\n"
		forms := []string{"E", "Narrowed", "Padded", "Least", "Linear"}
		switch rapid.IntRange(0, 2).Draw(rt, "alphabet") {
		case 1:
			definitions += "alphabet a b 'ab' 'BA' 'bb'\n"
			forms = append(forms, "E & Σ*", "~~E")
		case 2:
			definitions += "alphabet a b\n"
		}
		ignoreCase := rapid.Bool().Draw(rt, "ignore case")
		var matchers []*analysis.Matcher
		for _, form := range forms {
			_, m := matcherOf(t, definitions, form, ignoreCase, analysis.Limits{})
			matchers = append(matchers, m)
		}
		for range 10 {
			text := strings.Join(texts.Draw(rt, "text"), "")
			want := matchers[0].Test([]byte(text))
			for i, m := range matchers {
				if got := verdictsOf(m, text); !slices.Equal(got, []analysis.Verdict{want}) {
					rt.Fatalf("%q is %v for E, and %v for %s, in\n%s", text, want, got, forms[i], definitions)
				}
			}
		}
	})
}
