package bitset

import (
	"bytes"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regalia/internal/proptest"
)

const limit = 20 * BlockBits

// member draws numbers of which two or three share a block.
var member = rapid.Map(rapid.IntRange(0, 50), func(i int) int { return i * 25 })

func sorted(members []int) []int { return slices.Compact(slices.Sorted(slices.Values(members))) }

func setOf(members []int) (s Set) {
	for _, m := range slices.Sorted(slices.Values(members)) {
		s = s.Append(m)
	}
	return s
}

func TestMembers(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		members, n := sorted(rapid.SliceOf(member).Draw(t, "members")), member.Draw(t, "n")
		s := setOf(members)
		if got := slices.Collect(s.All); !slices.Equal(got, members) || s.Count() != len(members) {
			t.Fatalf("got the %d members %v", s.Count(), got)
		}
		if s.Has(n) != slices.Contains(members, n) {
			t.Fatalf("Has is %v", s.Has(n))
		}
		if want := append(members, NoMember)[0]; s.Min() != want {
			t.Fatalf("Min is %d, want %d", s.Min(), want)
		}
	})
}

func TestIntersectionInclusionAndKeys(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		xs, ys := rapid.SliceOf(member).Draw(t, "xs"), rapid.SliceOf(member).Draw(t, "ys")
		s, u := setOf(xs), setOf(ys)
		common := setOf(slices.DeleteFunc(xs, func(x int) bool { return !slices.Contains(ys, x) }))
		if got := AppendIntersection(nil, s, u); !slices.Equal(got, common) {
			t.Fatalf("the intersection is %v, want %v", got, common)
		}
		included := slices.Equal(s, common)
		if s.SubsetOf(u) != included || !common.SubsetOf(u) {
			t.Fatal("the inclusion is wrong")
		}
		if bytes.Equal(s.AppendKey(nil), common.AppendKey(nil)) != included {
			t.Fatal("the keys do not follow the sets")
		}
	})
}

func TestAddBlock(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		members := rapid.SliceOf(member).Draw(t, "members")
		var s Set
		for i, m := range members {
			before := len(s)
			added, written := s.AddBlock(blockOf(m))
			if (added.Bits == 0) != slices.Contains(members[:i], m) || (written > 0) != (len(s) > before) {
				t.Fatalf("adding %d gave %v and wrote %d blocks", m, added, written)
			}
		}
		if want := setOf(members); !slices.Equal(s, want) {
			t.Fatalf("got %v, want %v", s, want)
		}
	})
}

func TestBuilder(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		xs, ys := rapid.SliceOf(member).Draw(t, "xs"), rapid.SliceOf(member).Draw(t, "ys")
		removed := member.Draw(t, "removed")
		u := NewBuilder(limit)
		u.Add(setOf(xs))
		u.Remove(removed)
		u.Add(setOf(ys))
		want := setOf(append(slices.DeleteFunc(xs, func(x int) bool { return x == removed }), ys...))
		if got := u.Take(nil); !slices.Equal(got, want) || len(u.Take(nil)) > 0 {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
