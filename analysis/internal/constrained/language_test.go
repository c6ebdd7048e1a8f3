package constrained

import (
	"slices"
	"strings"
	"testing"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

func TestUnsatisfiable(t *testing.T) {
	for text, want := range map[string]bool{
		"P(x) and not P(x)":                     true,
		"|x| < 0":                               true,
		"x != x":                                true,
		"|x| < |y| and |y| < |z| and |z| < |x|": true,
		"|xx| == 3":                             true,
		"|x| == |y| and |xa| != |yb|":           true,
		"|x|_a > |x|":                           true,
		"|x|_a + |x|_b != |x|":                  true,
		"|x| % 2 == 2":                          true,
		"x in a* and x in b^+":                  true,
		"xa == yb":                              true,
		"Reverse(Reverse(x)) != x":              true,
		"P(x) and not P(y)":                     false,
		"|x| % 0 == 1":                          false,
		"|x| * |x| == 2 * |y| * |y| + 1 and |y| > 9": false,
	} {
		within(t, defaults, func(b *budget.Budget) {
			if got := Unsatisfiable(b, scope{ab}.condition(text), ab); got != want {
				t.Errorf("%s: %v", text, got)
			}
		})
	}
}

func TestFindWord(t *testing.T) {
	for text, want := range map[string]string{
		"x∅":                                   "none",
		"(x -| a^+)(x -| b*)":                  "none",
		"(x where |x| < 0) + (y where y != y)": "none",
		"(x -| a + b) where |x|_a > 1":         "none",
		"xx & (aa)*a":                          "none",
		"xy where xy == yx and x in a^+ and y in Σ*b":             "none",
		"xy where xy == yx and x != y and |x| == |y| and |x| < 4": "none",
		"x where x != Reverse(x) and x in a*":                     "none",
		"x where |x| * |x| == 50":                                 "none",
		thirds:                                                    "ε",
		"xcx where |x| == 3 and |x|_b == 3":                       "bbbcbbb",
		"xy where xy == yx and x in (ab)^+ and |y| > |x|":         "ababab",
		"x where |x| * |x| == 16 and x in c*":                     "cccc",

		"x where |x| * |x| == 2 * |y| * |y| and |x| > 0": "the test `|x| * |x| == 2 * |y| * |y|` is not linear",
	} {
		within(t, defaults, func(b *budget.Budget) {
			found := FindWord(b, scope{abc}.read(text), nil)
			got := map[verdict.Verdict]string{yes: found.Word.String(), no: "none"}[found.Verdict]
			if found.Verdict == maybe {
				got, _, _ = strings.Cut(found.Gap.Describe(scope{abc}.notation()), ", and")
			}
			if got != want {
				t.Errorf("%s: %s", text, got)
			}
		})
	}
}

func TestWords(t *testing.T) {
	for text, want := range map[string]string{
		thirds:                   "ε abc aabbcc aaabbbccc aaaabbbbcccc",
		"xx where |x| < 2":       "ε aa bb cc",
		"(x -| a*) b x":          "b aba aabaa aaabaaa aaaabaaaa",
		"x where P(x) and false": "",
	} {
		within(t, defaults, func(b *budget.Budget) {
			var got []string
			for w := range Words(b, scope{abc}.read(text)) {
				got = append(got, w.String())
				if len(got) == 5 {
					break
				}
			}
			if strings.Join(got, " ") != want {
				t.Errorf("%s: %v", text, got)
			}
		})
	}
}

func TestDecidability(t *testing.T) {
	for text, want := range map[string]string{
		exampleOne:                      "always decided, since no test",
		thirds:                          "always decided, since the word fixes",
		"(x where |x| > 1)* where P(y)": "always decided, since the word fixes",
		"x where x == yy":               "always decided, since automata",
		"x where |F(x)| > 1":            "always decided, since automata",
		"x where xy == yx":              "`xy == yx` needs y,",
		"x? where |x| * |x| > 1":        "needs x,",
		"(x + y) where |y| % |x| > 1":   "needs x and y,",
		"xy where |x| % |y| == 0":       "wherever the tests have a value",
		"a where 1 < 2":                 "regular",
		"~x":                            "is fixed",
	} {
		got := Decidability(budget.Unlimited(), scope{abc}.notation(), scope{abc}.read(text))
		if !strings.Contains(got, want) {
			t.Errorf("%s: %s", text, got)
		}
	}
}

func TestQuestionsAboutTheText(t *testing.T) {
	s, b := scope{abc}, budget.Unlimited()
	for text, want := range map[string][2]bool{
		"ax^2(bc)^3y": {true, false}, "x*": {}, "x(a + b)": {}, "x - a*": {},
		"a - x": {false, true}, "~(a where P)": {false, true},
	} {
		if e := s.read(text); want != [2]bool{e.IsPattern(), e.NeedsFixing()} {
			t.Errorf("%s: pattern %v, needs fixing %v", text, e.IsPattern(), e.NeedsFixing())
		}
	}
	texts := []string{
		"x{1,2}", "x{1,3}", "y{1,2}", "x a*", "x b*",
		"x where |x| < 1", "x where |x| > 1", "x where |x| > 2", exampleOne,
	}
	for _, first := range texts {
		for _, second := range texts {
			if Same(s.read(first), s.read(second)) != (first == second) {
				t.Errorf("Same is wrong about %s and %s", first, second)
			}
		}
	}
	if got := OpenSymbols(b, s.read(exampleOne)); !slices.Equal(got, []string{"F", "Same"}) {
		t.Error("the open symbols are ", got)
	}
}

func TestFormat(t *testing.T) {
	s, b := scope{abc}, budget.Unlimited()
	for _, text := range []string{
		"(x -| a*)(y + b)^+ where x != y and (|x|_a - (|y| - 1)) * 2 > 0",
		"xy - a* where not (P(x) or x not in (a+b)) implies If(true, Q, (ab)^(|x|) == Reverse(x)H(y))",
	} {
		if got := s.read(text).Format(b, s.notation()); got != text {
			t.Errorf("%s is written %s", text, got)
		}
	}
	tricky := Where(Regular(regex.Word(word.Of("1"))), Equal(Var(Variable{"x", ab}), Letters(word.Word{"1"})), nil)
	got := Concat(tricky, Regular(regex.Letter("x"))).Format(b, scope{ab}.notation())
	if got != "(1 where x == '1')'x'" {
		t.Error("letters are misquoted: ", got)
	}
}
