package automaton_test

import (
	"iter"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/automaton/automatontest"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

func first(n int, words iter.Seq[word.Word]) (taken []word.Word) {
	for w := range words {
		taken = append(taken, w)
		if len(taken) == n {
			break
		}
	}
	return taken
}

func TestEnumeration(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		l, in := drawLanguage(t, 1)
		want := shortWords(in)
		got := first(len(want)+1, automaton.Words(free(), l))
		shortest, some := automaton.Shortest(free(), l)
		if some != (len(got) > 0) || some && !slices.Equal(shortest, got[0]) {
			t.Fatalf("Shortest gave %v, %v; Words gave %v", shortest, some, got)
		}
		if len(got) > len(want) {
			if extra := got[len(want)]; len(extra) <= shortLength || !in(extra) {
				t.Fatalf("Words gave %v", extra)
			}
			got = got[:len(want)]
		}
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("Words gave %v, want %v", got, want)
		}
		for n := range shortLength + 1 {
			count := len(shortWords(func(w word.Word) bool { return len(w) == n && in(w) }))
			if got := automaton.Count(free(), l, n); got.Int64() != int64(count) {
				t.Fatalf("Count(%d) = %v, want %d", n, got, count)
			}
		}
	})
}

func TestInfinite(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		a := drawNFA(t, "a")
		pump, infinite := automaton.Infinite(free(), a)
		long := regex.Repeat(regex.Class(abc), a.States(), regex.Unbounded)
		if infinite != meets(a, long) {
			t.Fatalf("Infinite gave %v", infinite)
		}
		if !infinite {
			want := shortWords(func(w word.Word) bool { return accepts(a, w) })
			if got := slices.Collect(automaton.Words(free(), a)); len(got) != len(want) {
				t.Fatalf("Words gave %v, want %v", got, want)
			}
			return
		}
		for i := range 3 {
			w := slices.Concat(pump.Prefix, slices.Repeat(pump.Loop, i), pump.Suffix)
			if len(pump.Loop) == 0 || !accepts(a, w) {
				t.Fatalf("%+v does not pump", pump)
			}
		}
	})
}

func TestEnumerationIsLazy(t *testing.T) {
	limits := defaults
	limits.Steps = 20_000_000
	within(t, limits, func(b *budget.Budget) {
		for _, c := range []struct {
			l    automaton.Language
			want []string
		}{
			{nearEnd("a", 40), []string{strings.Repeat("a", 41), strings.Repeat("a", 40) + "b"}},
			{automaton.Complement(nearEnd("a", 40), ab), []string{"", "a"}},
			{power(text("a"), 100_000), []string{strings.Repeat("a", 100_000)}},
		} {
			got := first(2, automaton.Words(b, c.l))
			if !slices.EqualFunc(got, c.want, func(w word.Word, s string) bool { return slices.Equal(w, word.Of(s)) }) {
				t.Errorf("got %.100v, want %.100v", got, c.want)
			}
		}
		if got := automaton.Count(b, nearEnd("a", 40), 10); got.Sign() != 0 {
			t.Errorf("got %v words", got)
		}
		if got := automaton.Count(b, nearEnd("a", 2), 200); got.BitLen() != 200 || got.TrailingZeroBits() != 199 {
			t.Errorf("got %v words, want 2^199", got)
		}
	})
}

// drawNear draws a language that is often equal to k's, or differs from it in long words only.
func drawNear(t *rapid.T, k *automaton.NFA) automaton.Language {
	other := regex.Of(drawNFA(t, "other"))
	late := regex.Concat(power(sigma, rapid.IntRange(0, 6).Draw(t, "delay")), other)
	return rapid.SampledFrom([]automaton.Language{
		regex.Union(regex.Of(k), late),
		automaton.Difference(k, late),
		regex.Union(regex.Of(automaton.Difference(k, other)), regex.Of(automaton.Intersect(other, k))),
		automaton.Minimal(free(), k),
		other,
	}).Draw(t, "l")
}

func TestComparisons(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		k := automatontest.NFA(ab, 8).Draw(t, "k")
		pair := [2]automaton.Language{k, drawNear(t, k)}
		if rapid.Bool().Draw(t, "complemented") {
			pair = [2]automaton.Language{automaton.Complement(pair[0], ab), automaton.Complement(pair[1], ab)}
		}
		var lengths []int
		for i, l := range pair {
			want, exists := automaton.Shortest(free(), automaton.Difference(l, pair[1-i]))
			got, found := automaton.Counterexample(free(), l, pair[1-i])
			if found != exists || len(got) != len(want) || found && (!accepts(l, got) || accepts(pair[1-i], got)) {
				t.Fatalf("Counterexample gave %v, %v; want the like of %v, %v", got, found, want, exists)
			}
			if exists {
				lengths = append(lengths, len(want))
			}
		}
		w, inFirst, differ := automaton.Distinguish(free(), pair[0], pair[1])
		separates := accepts(pair[0], w) == inFirst && accepts(pair[1], w) != inFirst
		if differ != (lengths != nil) || differ && (len(w) != slices.Min(lengths) || !separates) {
			t.Fatalf("Distinguish gave %v, %v, %v; want a length among %v", w, inFirst, differ, lengths)
		}
	})
}

func TestComparisonsAvoidTheSubsets(t *testing.T) {
	respelled := regex.Concat(regex.Star(regex.Concat(regex.Star(text("a")), regex.Star(text("b")))), text("a"),
		power(power(sigma, 8), 5))
	long := regex.Concat(regex.Star(sigma), power(sigma, 41))
	limits := defaults
	limits.Steps = 4_000_000
	for _, c := range []struct {
		name   string
		k, l   automaton.Language
		length int // of a shortest difference, or -1
	}{
		{"antichains", nearEnd("a", 40), respelled, -1},
		{"congruence", regex.Union(nearEnd("a", 40), nearEnd("b", 40)), long, -1},
		{"complements", automaton.Complement(nearEnd("a", 40), ab), automaton.Complement(respelled, ab), -1},
		{"long difference", nearEnd("a", 40), nearEnd("a", 41), 41},
		{"short difference", automaton.Complement(nearEnd("a", 40), ab), nearEnd("b", 40), 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			within(t, limits, func(b *budget.Budget) {
				w, _, differ := automaton.Distinguish(b, c.k, c.l)
				if differ != (c.length >= 0) || differ && len(w) != c.length {
					t.Errorf("got %v, %v", w, differ)
				}
			})
		})
	}
}

// All states of the cycle are equivalent, so unchecked propagation would visit each for each.
func TestComparisonGrowsLinearly(t *testing.T) {
	steps := func(n int) int {
		b := free()
		cycle := regex.Concat(regex.Star(power(text("a"), n)), regex.Repeat(text("a"), 0, n-1))
		if _, _, differ := automaton.Distinguish(b, cycle, regex.Star(text("a"))); differ {
			t.Error("the languages differ")
		}
		return b.Spent()
	}
	if small, large := steps(5_000), steps(50_000); large > 12*small {
		t.Errorf("%d steps grew to %d", small, large)
	}
}
