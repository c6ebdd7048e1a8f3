package hairpin

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

var defaults = budget.Limits{States: 2_000_000, Size: 10_000_000, Steps: 400_000_000, Search: 5_000_000}

// exponential has a DFA of 2^41 states.
func exponential() *regex.Expr {
	either := regex.Class(ab)
	return regex.Concat(regex.Star(either), lit("a"), regex.Repeat(either, 40, 40))
}

// irregular returns a word over a and b with few repeated factors.
func irregular(n int) word.Word {
	w, seed := make(word.Word, n), uint32(1)
	for i := range w {
		seed = seed*1664525 + 1013904223
		w[i] = ab[seed>>31]
	}
	return w
}

func nested(left, middle, right string) func(int) word.Word {
	return func(n int) word.Word {
		return word.Of(strings.Repeat(left, n/2) + middle + strings.Repeat(right, n/2))
	}
}

func palindrome(n int) word.Word {
	w := irregular(n / 2)
	return append(w, w.Reverse()...)
}

// growths are accepted words, and how much more work ten times the letters may take.
var growths = []struct {
	name   string
	l      Language
	word   func(n int) word.Word
	n      int
	factor int
}{
	{"Right", example(1), nested("a", "bc", "a"), 100_000, 10},
	{"Left", Reverse(budget.Unlimited(), example(1)), nested("a", "cb", "a"), 100_000, 10},
	{"Exponential", &Completion{Right, Map{"a": {"a"}, "b": {"b"}}, "H", 3, exponential()}, palindrome, 100_000, 10},
	{"Flanked", Concat(lit("a"), example(1), star("b")), nested("a", "abc", "a"), 100_000, 10},
	{"Balanced", balanced(), nested("a", "", "b"), 100_000, 10},
	{"Palindromes", palindromes(), palindrome, 100_000, 10},
	{"Ambiguous", TwoSided(budget.Unlimited(), Regular(star("a"))), nested("a", "", "a"), 300, 100},
}

func TestGrowth(t *testing.T) {
	for _, g := range growths {
		var steps [2]int
		for i, n := range []int{g.n / 10, g.n} {
			b := budget.Unlimited()
			mustEqual(t, g.name, NewMatcher(b, g.l).Accepts(g.word(n)), true)
			steps[i] = b.Spent()
		}
		if steps[1] > steps[0]*g.factor*11/10 {
			t.Errorf("%s grew from %d steps to %d", g.name, steps[0], steps[1])
		}
	}
}

func BenchmarkGrowthMembership(b *testing.B) {
	for _, g := range growths {
		for _, n := range []int{g.n, 10 * g.n} {
			b.Run(fmt.Sprintf("%s/%d", g.name, n), func(b *testing.B) {
				w := g.word(n)
				measureSteps(b, func(allowance *budget.Budget) bool { return NewMatcher(allowance, g.l).Accepts(w) })
			})
		}
	}
}

func BenchmarkGrowthConstructions(b *testing.B) {
	stem := func(k int) Language { return &Completion{Right, paperMap, "H", k, regex.Star(regex.Class(abc))} }
	for _, test := range []struct {
		name string
		run  func(b *budget.Budget, n int) bool
	}{
		{"TwoSided", func(b *budget.Budget, n int) bool { return len(TwoSided(b, stem(n)).Final) > n }},
		{"Shortest", func(b *budget.Budget, n int) bool { w, _ := Shortest(b, stem(n)); return len(w) == 2*n }},
		{"Outside", func(b *budget.Budget, n int) bool { _, found := Outside(b, stem(n), star("a")); return found }},
		{"Words", func(b *budget.Budget, n int) bool {
			for range Words(b, palindromes()) {
				n--
				if n == 0 {
					break
				}
			}
			return n == 0
		}},
	} {
		for _, n := range []int{1_000, 10_000} {
			b.Run(fmt.Sprintf("%s/%d", test.name, n), func(b *testing.B) {
				measureSteps(b, func(allowance *budget.Budget) bool { return test.run(allowance, n) })
			})
		}
	}
}

func measureSteps(b *testing.B, run func(*budget.Budget) bool) {
	b.ReportAllocs()
	allowance := budget.Unlimited()
	for b.Loop() {
		allowance.Refill()
		if !run(allowance) {
			b.Fatal("wrong answer")
		}
	}
	b.ReportMetric(float64(allowance.Spent()), "steps/op")
}

func withDefaults(t *testing.T, f func(*budget.Budget)) {
	t.Helper()
	if err := budget.Run(context.Background(), defaults, f); err != nil {
		t.Fatal(err)
	}
}

func TestLongRunIsKept(t *testing.T) {
	withDefaults(t, func(b *budget.Budget) {
		reason := NewMatcher(b, balanced()).Match(nested("a", "", "b")(1_000_000))
		mustEqual(t, "the steps", len(reason.Run), 500_001)
		mustEqual(t, "the drawing", strings.Contains(reason.Describe(word.Notation{}), "… 499993 more …"), true)
	})
}

func TestWideSearchDropsTheRun(t *testing.T) {
	withDefaults(t, func(b *budget.Budget) {
		reason := NewMatcher(b, TwoSided(b, Regular(star("a")))).Match(nested("a", "", "a")(2100))
		mustEqual(t, "accepted with no run", reason.Accepted && reason.Run == nil, true)
		mustEqual(t, "saying so", strings.Contains(reason.Describe(word.Notation{}), "too large to keep"), true)
	})
}

func TestHugeIndexIsTooLargeToBuild(t *testing.T) {
	limits := defaults
	limits.States = 1000
	err := budget.Run(context.Background(), limits, func(b *budget.Budget) {
		TwoSided(b, &Completion{Right, paperMap, "H", 2_000_000_000, star("a")})
	})
	if tooLarge, ok := errors.AsType[*budget.TooLarge](err); !ok || tooLarge.Limit != budget.States {
		t.Errorf("got %v", err)
	}
}

func TestCatenationNeedsNoAutomaton(t *testing.T) {
	withDefaults(t, func(b *budget.Budget) {
		anything := regex.Star(regex.Class(abc))
		middle := Union(&Completion{Right, paperMap, "H", 2_000_000_000, anything}, example(1))
		m := NewMatcher(b, Concat(anything, middle, anything))
		mustEqual(t, "where the middle starts", m.Match(word.Of("ccccabcabbbb")).Offset, 4)
		mustEqual(t, "the verdict without one", m.Accepts(word.Of("ccccaaaabbbb")), false)
	})
}

func TestShortCounterexampleNeedsNoDFA(t *testing.T) {
	withDefaults(t, func(b *budget.Budget) {
		w, _ := Outside(b, example(1), exponential())
		mustEqual(t, "the word", w.String(), "bc")
	})
}

func TestSharedUnionsCostNothing(t *testing.T) {
	l := Language(example(1))
	for range 60 {
		l = Union(l, l)
	}
	withDefaults(t, func(b *budget.Budget) {
		mustEqual(t, "the states", len(Automaton(b, l).Final), 4)
		mustEqual(t, "the verdict", NewMatcher(b, l).Match(word.Of("ab")).Accepted, false)
	})
}
