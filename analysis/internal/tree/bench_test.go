package tree

import (
	"fmt"
	"testing"
)

// benchmarkGrowth measures the work that prepare returns, at n and at ten times n.
func benchmarkGrowth(b *testing.B, n int, prepare func(n int) func()) {
	for _, n := range []int{n, 10 * n} {
		b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
			work := prepare(n)
			b.ReportAllocs()
			for b.Loop() {
				work()
			}
		})
	}
}

// Width and size both grow with n, so the bound allows a hundred times the time.
func BenchmarkGrowthFollow(b *testing.B) {
	benchmarkGrowth(b, 200, func(n int) func() {
		e := nestedClosures(n)
		return func() { Follow(unlimited(), e) }
	})
}

func BenchmarkGrowthMembership(b *testing.B) {
	benchmarkGrowth(b, 10_000, func(n int) func() {
		a, t := nthFromRoot(41), chain(n, symA)
		return func() { NewMatcher(unlimited(), a).Accepts(t) }
	})
}

// A chain takes as many rounds as it has states.
func BenchmarkGrowthMinimal(b *testing.B) {
	benchmarkGrowth(b, 10_000, func(n int) func() {
		a := Compile(unlimited(), FromTree(chain(n, symA)))
		return func() { Minimal(unlimited(), a) }
	})
}

func BenchmarkGrowthInclusion(b *testing.B) {
	benchmarkGrowth(b, 40, func(n int) func() {
		a := nthFromRoot(n)
		return func() { Counterexample(unlimited(), a, a) }
	})
}
