package rewriting

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton/automatontest"
	"regalia/analysis/internal/budget"
	"regalia/internal/proptest"
	"regalia/internal/seq"
)

// sticksOut reports whether f = uv and g = vw, or f = vu and g = wv, with v and w not empty.
func sticksOut(g, f string) bool {
	for v := 1; v < len(g); v++ {
		if strings.HasSuffix(f, g[:v]) || strings.HasPrefix(f, g[len(g)-v:]) {
			return true
		}
	}
	return false
}

// offenders returns the rules whose right side offends some left side.
func offenders(s *System, offends func(g, f string) bool) []int {
	var rules []int
	for i, r := range s.Rules {
		offended := func(other Rule) bool { return offends(text(r.Right), text(other.Left)) }
		if len(r.Right) > 0 && slices.ContainsFunc(s.Rules, offended) {
			rules = append(rules, i)
		}
	}
	return rules
}

func drawLongSides(t *rapid.T) *System {
	s, side := &System{}, words(abc[:rapid.IntRange(2, 3).Draw(t, "letters")], 0, 6)
	for range rapid.IntRange(0, 5).Draw(t, "rules") {
		s.Rules = append(s.Rules, Rule{side.Draw(t, "left"), side.Draw(t, "right")})
	}
	return s
}

func TestOverlaps(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		s := drawLongSides(t)
		var got []int
		for _, o := range Overlaps(budget.Unlimited(), s) {
			got = append(got, o.Rule)
			first, second, v := text(s.Rules[o.Other].Left), text(s.Rules[o.Rule].Right), text(o.Shared)
			if o.AtEnd {
				first, second = second, first
			}
			if v == "" || len(v) == len(s.Rules[o.Rule].Right) ||
				!strings.HasSuffix(first, v) || !strings.HasPrefix(second, v) {
				t.Fatalf("no overlap: %s", o.Describe(plain))
			}
		}
		if want := offenders(s, sticksOut); !slices.Equal(got, want) {
			t.Fatalf("got rules %v, want %v", got, want)
		}
	})
}

func TestReducibles(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		s := drawLongSides(t)
		var got []int
		for _, r := range Reducibles(budget.Unlimited(), s) {
			got = append(got, r.Rule)
			if !strings.HasPrefix(text(s.Rules[r.Rule].Right[r.At:]), text(s.Rules[r.Other].Left)) {
				t.Fatalf("not at %d: %s", r.At, r.Describe(plain))
			}
		}
		if want := offenders(s, strings.Contains); !slices.Equal(got, want) {
			t.Fatalf("got rules %v, want %v", got, want)
		}
	})
}

func TestMonadicAndSpecial(t *testing.T) {
	cases := map[string][2]int{"": {-1, -1}, "ab>": {-1, -1}, "ab> a>b": {-1, 1}, "a>b c> a>bb": {2, 0}}
	for rules, want := range cases {
		monadic, notMonadic := NotMonadic(system(rules))
		special, notSpecial := NotSpecial(system(rules))
		got := [2]int{monadic, special}
		if got != want || notMonadic != (want[0] >= 0) || notSpecial != (want[1] >= 0) {
			t.Errorf("%s: got %v, want %v", rules, got, want)
		}
	}
}

func TestIrreducible(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		s, alphabet := drawSystem(t), abc[:rapid.IntRange(0, 3).Draw(t, "letters")]
		a := Irreducible(budget.Unlimited(), s, alphabet)
		if !a.Deterministic() {
			t.Fatal("not deterministic")
		}
		for w := range abc.Words(4) {
			want := len(successors(s, text(w))) == 0 && seq.All(w, alphabet.Has)
			if automatontest.Accepts(a, w) != want {
				t.Fatalf("%v: want %v", w, want)
			}
		}
	})
}
