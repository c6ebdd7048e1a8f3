package constrained

import (
	"fmt"
	"testing"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/verdict"
)

// Each family has words of a size n, and is measured at n and 10n.
var families = []struct {
	name, expr, word string
	n                int
	want             verdict.Verdict
}{
	{"ThirdsYes", thirds, "a^%[1]d b^%[1]d c^%[1]d", 300, yes},
	{"ThirdsNo", thirds, "a^%[1]d b^%[1]d c^%[1]d c", 300, no},
	{"ThirdsByTestsNo", thirdsIn, "a^%[1]d b^%[1]d c^%[1]d c", 300, no},
	{"SquareYes", "xx", "(ab)^%d", 5000, yes},
	{"SquareNo", "xx", "(ab)^%d ba", 5000, no},
	{"PalindromeNo", "xy where y == Reverse(x)", "(ab)^%d", 5000, no},
	{"UnusedValuesNo", "xy(z -| b^+)z", "a^%d bab", 1000, no},
	{"PowerNo", composite, "a^%d b", 100, no},
}

func TestStepsGrowGently(t *testing.T) {
	s := scope{abc}
	for _, f := range families {
		var steps []int
		for _, n := range []int{f.n, 10 * f.n} {
			within(t, defaults, func(b *budget.Budget) {
				if r := NewMatcher(b, s.read(f.expr)).Match(s.word(fmt.Sprintf(f.word, n))); r.Verdict != f.want {
					t.Errorf("%s at %d is %v", f.name, n, r.Verdict)
				}
				steps = append(steps, b.Spent())
			})
		}
		if steps[1] > 20*steps[0] {
			t.Errorf("%s grows from %d to %d steps", f.name, steps[0], steps[1])
		}
	}
}

func BenchmarkGrowthMatch(b *testing.B) {
	s := scope{abc}
	for _, f := range families {
		for _, n := range []int{f.n, 10 * f.n} {
			b.Run(fmt.Sprintf("%s/n=%d", f.name, n), func(b *testing.B) {
				benchmarkMatch(b, s.read(f.expr), fmt.Sprintf(f.word, n))
			})
		}
	}
}

func BenchmarkGrowthPrime(b *testing.B) {
	for _, n := range []int{1009, 10007} {
		b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
			benchmarkMatch(b, scope{abc}.read(composite), fmt.Sprint("a^", n))
		})
	}
}

func BenchmarkGrowthOpenSymbols(b *testing.B) {
	e := scope{abc}.read("xy where P(x) and P(y) and not P(F(xy)) and Q(xy) and not Q(yx)")
	for _, n := range []int{100, 1000} {
		b.Run(fmt.Sprint("n=", n), func(b *testing.B) { benchmarkMatch(b, e, fmt.Sprint("a^", n)) })
	}
}

func BenchmarkPigeons(b *testing.B) { benchmarkMatch(b, pigeons(8), "ε") }

func benchmarkMatch(b *testing.B, e *Expr, text string) {
	w, steps := scope{abc}.word(text), 0
	b.ReportAllocs()
	for b.Loop() {
		within(b, defaults, func(spend *budget.Budget) {
			NewMatcher(spend, e).Match(w)
			steps = spend.Spent()
		})
	}
	b.ReportMetric(float64(steps), "steps/op")
}
