package bounded

import (
	"context"
	"slices"
	"strings"
	"testing"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/fooling"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// longest is the length up to which brute force tries all words.
const longest = 7

func TestExponentsAgreeWithMembership(t *testing.T) {
	forSamples(t, 90, func(b *budget.Budget, g generator, l sample) bool {
		p := g.pattern()
		x, ok := sliceOf(b, l.Language, p)
		for i := 0; ok && i < 12; i++ {
			var exponents []int
			f := x.formula
			for _, v := range x.exponents {
				exponents = append(exponents, g.IntN(4))
				f = presburger.And(f, presburger.Equal(v.Term(), presburger.Constant(exponents[len(exponents)-1])))
			}
			if _, got := x.Solve(f); got != l.accepts(p.At(exponents)) {
				t.Fatalf("%s has %v of %s: got %v", l.text, exponents, p.Format(word.Notation{}), got)
			}
		}
		return ok
	})
}

func TestHighPowers(t *testing.T) {
	b, p := budget.Unlimited(), patternOf("a* b*")
	for _, rules := range []string{"S>a S>bb S>ab", "S>aSb S>a"} {
		for _, n := range [][2]int{{5, 5}, {6, 6}, {7, 7}, {1, 7}} {
			l := repeated(grammarOf(rules), n[0], n[1])
			x, _ := sliceOf(b, l.Language, p)
			for e := range 10 * 10 {
				exponents := []int{e / 10, e % 10}
				f := x.formula
				for i, v := range x.exponents {
					f = presburger.And(f, presburger.Equal(v.Term(), presburger.Constant(exponents[i])))
				}
				if _, got := x.Solve(f); got != l.accepts(p.At(exponents)) {
					t.Fatalf("%s has %v: got %v", l.text, exponents, got)
				}
			}
		}
	}
}

func TestNearlyRegularOutsideItsPatterns(t *testing.T) {
	everything := sample{Regular(regex.Star(regex.Class(ab))), func(string) bool { return true }, "Σ*"}
	forSamples(t, 40, func(b *budget.Budget, g generator, l sample) bool {
		l = combined(g.oneOf("-", "&"), everything, l)
		rest, patterns := Nearly(b, l.Language)
		if patterns == nil {
			return false
		}
		inRest, inPatterns := automaton.NewMatcher(b, rest), automaton.NewMatcher(b, Expr(patterns))
		for w := range ab.Words(5) {
			if inRest.Accepts(w) != (l.accepts(w) && !inPatterns.Accepts(w)) {
				t.Fatalf("the rest of %s is wrong on %s", l.text, w)
			}
		}
		return true
	})
}

func TestPatternsShortestAndInfinite(t *testing.T) {
	forSamples(t, 60, func(b *budget.Budget, _ generator, l sample) bool {
		patterns, ok := Patterns(b, l.Language)
		if !ok {
			return false
		}
		inPatterns := automaton.NewMatcher(b, Expr(patterns))
		var members []word.Word
		for w := range ab.Words(longest) {
			if l.accepts(w) {
				members = append(members, w)
			}
		}
		if i := slices.IndexFunc(members, func(w word.Word) bool { return !inPatterns.Accepts(w) }); i >= 0 {
			t.Fatalf("%s has %s, which lacks %s", l.text, members[i], Forms(word.Notation{}, patterns))
		}
		w, found := Shortest(b, l.Language, patterns)
		if found == verdict.Undecided {
			return false
		}
		missed := len(members) > 0 && (found != verdict.True || len(w) > len(members[0]))
		if missed || found == verdict.True && !l.accepts(w) {
			t.Fatalf("the shortest word of %s is not %s, %v", l.text, w, found)
		}
		powers, infinite := Infinite(b, l.Language, patterns)
		if infinite == verdict.True {
			checkPumps(t, l, fooling.Family{Prefix: powers})
		}
		long := Intersect(l.Language, Regular(regex.Repeat(regex.Class(ab), 40, regex.Unbounded)))
		if infinite == verdict.False {
			if w, some := Shortest(b, long, patterns); some == verdict.True {
				t.Fatalf("%s is said to be finite, but has %s", l.text, w)
			}
		}
		return true
	})
}

func TestRegularityComesWithItsProof(t *testing.T) {
	tally := map[verdict.Verdict]int{}
	forSamples(t, 60, func(b *budget.Budget, _ generator, l sample) bool {
		found := Decide(b, l.Language)
		tally[found.Verdict]++
		switch found.Verdict {
		case verdict.True:
			m := automaton.NewMatcher(b, found.Automaton(b))
			words := slices.Collect(ab.Words(longest))
			patterns, _ := Patterns(b, l.Language)
			for _, p := range patterns {
				words = append(words, p.At(slices.Repeat([]int{5}, p.Stars())),
					p.At([]int{9, 2, 7, 4, 3, 1, 1, 1, 1, 1}))
			}
			for _, w := range words {
				if m.Accepts(w) != l.accepts(w) {
					t.Fatalf("the automaton of %s is wrong on %s", l.text, w)
				}
			}
		case verdict.False:
			family, ok := Family(b, l.Language, found.Pattern)
			if !ok {
				t.Fatalf("%s has no family in %s", l.text, found.Pattern.Format(word.Notation{}))
			}
			if err := family.Check(l.accepts, 2); err != nil {
				t.Fatalf("%s: %v\n%s", l.text, err, family.Describe(word.Notation{}))
			}
		}
		return found.Verdict != verdict.Undecided
	})
	if min(tally[verdict.True], tally[verdict.False]) < 10 {
		t.Errorf("the cases are one-sided: %v", tally)
	}
}

func TestSlicesOfUnboundedLanguages(t *testing.T) {
	unbounded := []sample{
		grammarOf("S>aSa S>bSb S>a S>"), grammarOf("S>aSbS S>"), grammarOf("S>SS S>aSb S>bSa S>"),
		grammarOf("S>aSS S>b"), grammarOf("S>aS S>bS S>"), grammarOf("S>SSS S>aSbb S>ba"),
	}
	forSamples(t, 40, func(b *budget.Budget, g generator, _ sample) (found bool) {
		l := combined(g.oneOf("+", "+", "&", "-", "·"), unbounded[g.IntN(len(unbounded))], g.sample(0))
		var family, pumped fooling.Family
		b.Try(2_000_000, func(b *budget.Budget) { pumped.Prefix, _ = SearchInfinite(b, l.Language, nil) })
		if pumped.Prefix != nil {
			checkPumps(t, l, pumped)
		}
		b.Try(2_000_000, func(b *budget.Budget) { family, found = SearchFamily(b, l.Language, nil) })
		if err := family.Check(l.accepts, 2); found && err != nil {
			t.Fatalf("%s: %v\n%s", l.text, err, family.Describe(word.Notation{}))
		}
		return found && pumped.Prefix != nil
	})
}

// checkPumps checks that the first prefixes of a family are ever longer words of l.
func checkPumps(t *testing.T, l sample, pumped fooling.Family) {
	for n := range 3 {
		if !l.accepts(pumped.PrefixAt(n)) || len(pumped.PrefixAt(n+1)) <= len(pumped.PrefixAt(n)) {
			t.Fatalf("%v does not pump in %s", pumped.Prefix, l.text)
		}
	}
}

func TestGrammarsNeedNoNormalForm(t *testing.T) {
	for rules, want := range map[string]string{
		"S>aSb S> S>bSU U>aU":             "the form `a^i b^j`",
		"S>TTTTTTTTTTTTU T>aT T> U>bU U>": "the form `a^i b^j`",
		"S>SS S>T T>S T>ab":               "the form `(ab)^i`",
	} {
		err := budget.Run(context.Background(), limits, func(b *budget.Budget) {
			l := grammarOf(rules).Language
			patterns, _ := Patterns(b, l)
			if got := Forms(word.Notation{}, patterns); got != want || Decide(b, l).Verdict == verdict.Undecided {
				t.Errorf("%s has %s, want %s and a verdict", rules, got, want)
			}
		})
		if err != nil {
			t.Errorf("%s: %v", rules, err)
		}
	}
}

func TestTextbookFamilies(t *testing.T) {
	anbn := grammarOf("S>aSb S>")
	for want, l := range map[string]sample{
		"a^n | b^n, m ≠ n":         anbn,
		"a^n | b a^n, m ≠ n":       grammarOf("S>aSa S>bSb S>a S>b S>"),
		"a^n | b^n, m < n":         grammarOf("S>aSbS S>bSaS S>aS S>"),
		"a^n | b^n c^n, m ≠ n":     combined("&", grammarOf("S>aS S>T T>bTc T>"), grammarOf("S>Sc S>T T>aTb T>")),
		"a^(3n) | b^(2n), m ≠ n":   grammarOf("S>aaaSbb S>"),
		"c a^n | b^n c, m ≠ n":     repeated(grammarOf("S>cTc T>aTb T>"), 0, regex.Unbounded),
		"a^(n+100) | b^n, m ≠ n":   grammarOf("S>aSb S>" + strings.Repeat("a", 100)),
		"(ab)^n | c (ba)^n, m ≠ n": grammarOf("S>abSba S>c"),
		"a^(2n) | b^(2n), m ≠ n":   combined("&", anbn, regularOf(patternOf("(aa)* b*"))),
	} {
		err := budget.Run(context.Background(), limits, func(b *budget.Budget) {
			family, found := SearchFamily(b, l.Language, nil)
			prefix, _ := fooling.Format(word.Notation{}, family.Prefix)
			suffix, _ := fooling.Format(word.Notation{}, family.Suffix)
			got := prefix + " | " + suffix + ", " + []string{"m ≠ n", "m < n", "m > n"}[family.Others]
			if !found || got != want {
				t.Errorf("got %s, want %s", got, want)
			}
			if err := family.Check(l.accepts, 3); err != nil {
				t.Errorf("%s: %v", want, err)
			}
		})
		if err != nil {
			t.Errorf("%s: %v", want, err)
		}
	}
}

func TestPatternsOfRegularLanguages(t *testing.T) {
	a, b := regex.Letter("a"), regex.Letter("b")
	for want, e := range map[string]*regex.Expr{
		"the form `a^i b^j`":          regex.Concat(regex.Repeat(a, 0, 500), regex.Repeat(b, 7, 500)),
		"the form `a^i`":              regex.Concat(regex.Star(regex.Repeat(a, 1000, 1000)), regex.Repeat(a, 0, 9)),
		"the form `(ab)^i a`":         patternOf("a (ba)*").Expr(),
		"the form `a^i b` or `b^i a`": regex.Union(patternOf("a* b").Expr(), patternOf("b* a").Expr()),
		"none":                        regex.Star(regex.Union(a, regex.Concat(b, b))),
	} {
		got := "none"
		if patterns, ok := Patterns(budget.Unlimited(), Regular(e)); ok {
			got = Forms(word.Notation{}, patterns)
		}
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
