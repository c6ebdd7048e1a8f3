package word

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/internal/proptest"
)

// universe has long letters between its characters, and characters on both sides of the surrogates.
var universe = NewAlphabet("a", "ab", "b", "c", "cc", "d", "e", "\uD7FF", "\uE000", "\uE001")

func drawSet(t *rapid.T) (Set, Alphabet) {
	letters := NewAlphabet(rapid.SliceOfN(rapid.SampledFrom(universe), 0, 8).Draw(t, "letters")...)
	return letters.Set(), letters
}

func TestSetsAgreeWithLists(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		s, inS := drawSet(t)
		u, inU := drawSet(t)
		check := func(name string, got Set, in func(Letter) bool) {
			want := slices.DeleteFunc(slices.Clone(universe), func(a Letter) bool { return !in(a) })
			if !slices.Equal(got.Letters(), want) || !slices.Equal(slices.Collect(got.All()), want) ||
				got.Len() != len(want) || !got.Equal(want.Set()) || got.Key() != want.Set().Key() {
				t.Fatalf("%s of %q and %q is %q, want %q", name, inS, inU, got.Letters(), want)
			}
			if slices.ContainsFunc(universe, func(a Letter) bool { return got.Has(a) != in(a) }) {
				t.Fatalf("%s of %q and %q has other letters than it lists", name, inS, inU)
			}
		}
		check("the union", UnionOf(s, u), func(a Letter) bool { return inS.Has(a) || inU.Has(a) })
		check("the difference", s.Minus(u), func(a Letter) bool { return inS.Has(a) && !inU.Has(a) })
		check("the intersection", s.Intersect(u), func(a Letter) bool { return inS.Has(a) && inU.Has(a) })
		if (s.Key() == u.Key()) != slices.Equal(inS, inU) {
			t.Fatalf("the keys of %q and %q are %q and %q", inS, inU, s.Key(), u.Key())
		}
	})
}

func TestUnicodeHasNoSurrogates(t *testing.T) {
	all := Unicode().Alphabet()
	if len(all) != 1_112_064 || !slices.IsSorted(all) || !all.Set().Equal(Unicode()) {
		t.Errorf("Unicode has %d letters, in the ranges %v", len(all), all.Set().Ranges())
	}
}

func TestClassesAreTheCoarsestThatRespectTheSets(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		r := NewRefiner(budget.Unlimited())
		var sets []Set
		for range rapid.IntRange(1, 4).Draw(t, "sets") {
			s, _ := drawSet(t)
			r.Set(s)
			sets = append(sets, s)
		}
		classes, all := r.Classes(), UnionOf(sets...)
		for a := range all.All() {
			alike := slices.DeleteFunc(all.Letters(), func(c Letter) bool {
				return slices.ContainsFunc(sets, func(s Set) bool { return s.Has(a) != s.Has(c) })
			})
			if !classes.Of(a).Equal(alike.Set()) || classes.Representative(a) != alike[0] {
				t.Fatalf("the class of %q is %q, want %q", a, classes.Of(a).Letters(), alike)
			}
		}
		for _, s := range sets {
			want := slices.DeleteFunc(s.Letters(), func(a Letter) bool { return classes.Representative(a) != a })
			if got := classes.Within(s); !slices.Equal(got, want) {
				t.Fatalf("%q is represented by %q, want %q", s.Letters(), got, want)
			}
		}
	})
}
