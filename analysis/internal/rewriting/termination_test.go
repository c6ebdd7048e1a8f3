package rewriting

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/termination"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

// loopsFrom reports whether some chain from w, of at most the given length, leads to a word that contains w.
func loopsFrom(s *System, w string, steps int) bool {
	level := []string{w}
	for range steps {
		var next []string
		for _, u := range level {
			next = append(next, successors(s, u)...)
		}
		if slices.ContainsFunc(next, func(u string) bool { return strings.Contains(u, w) }) {
			return true
		}
		level = slices.Compact(slices.Sorted(slices.Values(next)))
	}
	return false
}

func TestTerminatingIsNeverContradicted(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		s := drawSystem(t)
		within(t, quick, func(b *budget.Budget) {
			result := Terminating(b, s, termination.Quick)
			if result.Verdict == verdict.False {
				loop := result.Loop
				replay(t, s, loop)
				if len(loop.Steps) == 0 || !strings.Contains(text(loop.Words[len(loop.Steps)]), text(loop.Words[0])) {
					t.Fatalf("no loop: %s", result.Describe(plain))
				}
				return
			}
			for w := range abc.Words(4) {
				if loopsFrom(s, text(w), 3) {
					t.Fatalf("%v loops, but: %s", w, result.Describe(plain))
				}
			}
		})
	})
}

// Benois shows that these terminate, and the checker agrees.
func TestBasicSemiReducedSystemsTerminate(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		s := drawSystem(t)
		within(t, quick, func(b *budget.Budget) {
			inserts := slices.ContainsFunc(s.Rules, func(r Rule) bool { return len(r.Left) == 0 })
			if !inserts && basicAndSemiReduced(b, s) && askProver(b, s, termination.Quick).Verdict != verdict.True {
				t.Fatalf("no proof for %s", spell(s))
			}
		})
	})
}

func TestTheClassDecidesWhereTheProverGivesUp(t *testing.T) {
	s := system(power("a", 1000) + ">" + power("x"+power("a", 999), 2) + "x")
	within(t, defaults, func(b *budget.Budget) {
		if got := Terminating(b, s, termination.Full); got.Verdict != verdict.True || got.remark != byClass {
			t.Fatal(got.Describe(plain))
		}
	})
}

// joinable reports whether u and v have a common descendant, as far as a short search can tell.
func joinable(s *System, u, v string) verdict.Verdict {
	us, allOfU := reach(s, u, 30)
	vs, allOfV := reach(s, v, 30)
	if slices.ContainsFunc(us, func(w string) bool { return slices.Contains(vs, w) }) {
		return verdict.True
	}
	if allOfU && allOfV {
		return verdict.False
	}
	return verdict.Undecided
}

func TestConfluentIsNeverContradicted(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		s := drawSystem(t)
		within(t, quick, func(b *budget.Budget) {
			c := Confluent(b, s, termination.Full)
			switch c.Verdict {
			case verdict.False:
				checkWitness(t, s, c)
			case verdict.Undecided:
				if terminates(b, s) {
					t.Fatalf("undecided, though it terminates: %s", c.Describe(plain))
				}
			case verdict.True:
				for _, w := range rapid.SliceOfN(words(abc, 3, 6), 8, 8).Draw(t, "words") {
					descendants, _ := reach(s, text(w), 6)
					for i := 1; i < len(descendants); i++ {
						if u, v := descendants[i-1], descendants[i]; joinable(s, u, v) == verdict.False {
							t.Fatalf("%v gives %s and %s, but: %s", w, u, v, c.Describe(plain))
						}
					}
				}
			}
		})
	})
}

func TestConfluenceByShortcuts(t *testing.T) {
	for rules, want := range map[string]verdict.Verdict{
		"a>b b>a a>c":             verdict.True,
		"a>b b>c c>a a>d d>e b>e": verdict.True,
		"a>b b>a a>c b>d":         verdict.False, // locally confluent only
	} {
		within(t, quick, func(b *budget.Budget) {
			if c := Confluent(b, system(rules), termination.Full); c.Verdict != want {
				t.Errorf("%s: %s", rules, c.Describe(plain))
			}
		})
	}
}

func checkWitness(t failer, s *System, c Confluence) {
	t.Helper()
	p := c.Pair
	for i, rule := range []int{c.Rule, c.Other} {
		replay(t, s, Chain{s, []word.Word{p.Word, p.Results[i]}, []Step{{rule, p.Steps[i].At}}})
		descendants, all := reach(s, text(p.Results[p.via[i]]), 100)
		if all && !slices.Contains(descendants, text(p.Ends[i])) {
			t.Fatalf("%v does not lead to %v", p.Results[i], p.Ends[i])
		}
		if p.outcome == normalForms && len(successors(s, text(p.Ends[i]))) > 0 {
			t.Fatalf("%v is no normal form", p.Ends[i])
		}
	}
	if joinable(s, text(p.Ends[0]), text(p.Ends[1])) == verdict.True {
		t.Fatalf("they join: %s", c.Describe(plain))
	}
}

func TestCriticalPairsAreComplete(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		s, b := drawLongSides(t), budget.Unlimited()
		found := map[[2]string]bool{}
		for p := range newRewriter(b, s).criticalPairs(b) {
			u, v := text(p.Results[0]), text(p.Results[1])
			found[[2]string{u, v}], found[[2]string{v, u}] = true, true
		}
		for _, first := range s.Rules {
			for _, second := range s.Rules {
				f, g := text(first.Left), text(second.Left)
				for at := range len(f) {
					w := f[:at] + g + f[min(at+len(g), len(f)):]
					pair := [2]string{text(first.Right) + w[len(f):], f[:at] + text(second.Right) + w[at+len(g):]}
					if strings.HasPrefix(w, f) && at+len(g) > 0 && pair[0] != pair[1] &&
						(at > 0 || len(g) <= len(f)) && !found[pair] {
						t.Fatalf("the pair %q of %s is missing", pair, w)
					}
				}
			}
		}
	})
}
