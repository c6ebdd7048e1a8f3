package tree

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regalia/internal/proptest"
)

func TestSetsAgreeWithLists(t *testing.T) {
	const n = 20 * blockBits
	proptest.Check(t, func(t *rapid.T) {
		member := rapid.Map(rapid.IntRange(0, 50), func(i int) int { return i * 25 })
		setOf := func(members []int) (s set) {
			for _, m := range slices.Sorted(slices.Values(members)) {
				s = s.push(m)
			}
			return s
		}
		xs, ys, removed := rapid.SliceOf(member).Draw(t, "xs"), rapid.SliceOf(member).Draw(t, "ys"), member.Draw(t, "removed")
		s, u := setOf(xs), setOf(ys)
		common := setOf(slices.DeleteFunc(slices.Clone(xs), func(x int) bool { return !slices.Contains(ys, x) }))
		if !slices.Equal(appendCommon(nil, s, u), common) || s.within(u) != slices.Equal(s, common) || !common.within(u) {
			t.Fatal("the intersection or the inclusion is wrong")
		}
		if s.has(removed) != slices.Contains(xs, removed) || len(xs) > 0 && s.least() != slices.Min(xs) {
			t.Fatal("the members are wrong")
		}
		c := newCollector(n)
		c.add(s)
		c.remove(removed)
		c.add(u)
		want := setOf(append(slices.DeleteFunc(xs, func(x int) bool { return x == removed }), ys...))
		if got := c.take(nil); !slices.Equal(got, want) || len(c.take(nil)) > 0 {
			t.Fatalf("collected %v, want %v", got, want)
		}
	})
}

// copies returns many copies of a side by side, so that its sets of states and of rules take several blocks.
func copies(a *Automaton) *Automaton {
	for range 6 {
		a = Union(unlimited(), a, a)
	}
	return a
}

func TestAnswersDoNotDependOnBlocks(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		a, c := drawInclusion(t)
		if !identical(Minimal(unlimited(), copies(a)), Minimal(unlimited(), a)) {
			t.Fatal("the minimal automata differ")
		}
		want, exists, _ := Counterexample(unlimited(), a, c)
		if got, found, _ := Counterexample(unlimited(), copies(a), copies(c)); found != exists || found && nodes(got) != nodes(want) {
			t.Fatalf("got %v, want one as small as %v", got, want)
		}
	})
}
