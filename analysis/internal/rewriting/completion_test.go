package rewriting

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/rewriting/knuthbendix"
	"regalia/analysis/internal/termination"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

// classes is a union-find of the words up to some length, joined by the rewrites that stay that short.
type classes map[string]string

func shortClasses(s *System, letters word.Alphabet, longest int) classes {
	c := classes{}
	for w := range letters.Words(longest) {
		for _, next := range successors(s, text(w)) {
			if u, v := c.find(text(w)), c.find(next); len(next) <= longest && u != v {
				c[u] = v
			}
		}
	}
	return c
}

func (c classes) find(w string) string {
	parent, ok := c[w]
	if !ok {
		return w
	}
	c[w] = c.find(parent)
	return c[w]
}

// drawPresentation sometimes makes letters invertible, since completion treats those apart.
func drawPresentation(t *rapid.T) *System {
	s := system(rapid.SampledFrom([]string{"", "", "aa>", "ab> ba>", "ab> ba> cc>"}).Draw(t, "inverses"))
	for range rapid.IntRange(1, 3).Draw(t, "rules") {
		s.Rules = append(s.Rules, Rule{words(abc, 0, 5).Draw(t, "left"), words(abc, 0, 3).Draw(t, "right")})
	}
	return s
}

// checkCongruence checks that a chain leads from u to v by the rules of s, used both ways.
func checkCongruence(t failer, s *System, c Chain, u, v word.Word) {
	t.Helper()
	replay(t, c.System, c)
	given := s.bothWays().indexes(budget.Unlimited())
	for _, r := range c.System.Rules {
		if _, ok := given[r.key()]; !ok {
			t.Fatalf("%s is not a given rule", r.Format(plain))
		}
	}
	if !slices.Equal(c.Words[0], u) || !slices.Equal(c.Words[len(c.Steps)], v) {
		t.Fatalf("the chain from %v to %v is %s", u, v, c.Describe(plain))
	}
}

func TestCompletionAgreesWithUnionFind(t *testing.T) {
	finished := 0
	proptest.Check(t, func(t *rapid.T) {
		s := drawPresentation(t)
		var c *Completion
		within(t, quick, func(b *budget.Budget) { c = KnuthBendix(b, s, 10) })
		if c.System == nil {
			return
		}
		finished++
		b, joined, normalForms := budget.Unlimited(), shortClasses(s, abc, 5), map[string]word.Word{}
		r := newRewriter(b, c.System)
		// Words that the rules join have one normal form.
		for w := range abc.Words(5) {
			class, normalForm := joined.find(text(w)), r.normalForm(b, w)
			if known, ok := normalForms[class]; ok && !slices.Equal(known, normalForm) {
				t.Fatalf("%v has the normal form %v, and its class %v, under %s", w, normalForm, known, spell(c.System))
			}
			normalForms[class] = normalForm
		}
		// And the completed system joins no others.
		for _, rule := range c.System.Rules {
			if chain, derived := c.chain(b, rule.Left, rule.Right); !derived {
				checkCongruence(t, s, chain, rule.Left, rule.Right)
			}
		}
		for pair := range r.criticalPairs(b) {
			if !slices.Equal(r.normalForm(b, pair.Results[0]), r.normalForm(b, pair.Results[1])) {
				t.Fatalf("%s is not confluent at %v", spell(c.System), pair.Word)
			}
		}
	})
	if finished < 200 {
		t.Errorf("only %d completions finished", finished)
	}
}

func TestCongruentAgreesWithUnionFind(t *testing.T) {
	seen := map[verdict.Verdict]int{}
	proptest.Check(t, func(t *rapid.T) {
		s, u, v := drawPresentation(t), words(abc, 0, 4).Draw(t, "u"), words(abc, 0, 4).Draw(t, "v")
		joined := shortClasses(s, abc, 5)
		within(t, quick, func(b *budget.Budget) {
			// Completion would nearly always come first.
			others := Congruence{words: [2]word.Word{u, v}}
			others.withoutCompletion(b, s, s.bothWays())
			whole := Congruent(b, s, u, v)
			for _, c := range []Congruence{whole, others} {
				seen[c.Verdict]++
				if c.Verdict == verdict.True && !c.Derived {
					checkCongruence(t, s, c.Chain, u, v)
				}
				congruent := joined.find(text(u)) == joined.find(text(v)) || whole.Verdict == verdict.True
				if c.Verdict == verdict.False && congruent {
					t.Fatalf("they are congruent, but: %s", c.Describe(plain))
				}
			}
		})
	})
	if seen[verdict.True] < 50 || seen[verdict.False] < 50 {
		t.Errorf("verdicts: %v", seen)
	}
}

func TestPrimePairsSuffice(t *testing.T) {
	seen := map[bool]int{}
	proptest.Check(t, func(t *rapid.T) {
		s, b := &System{}, budget.Unlimited()
		for range rapid.IntRange(1, 3).Draw(t, "rules") {
			rule := Rule{words(abc[:2], 3, 4).Draw(t, "left"), words(abc[:2], 0, 2).Draw(t, "right")}
			s.Rules = append(s.Rules, rule)
		}
		n := numbered(b, s)
		_, join := knuthbendix.Given(b, len(n.letters), n.equations()).PrimePairsJoin(b)
		seen[join]++
		if join && Confluent(b, s, termination.Quick).Verdict != verdict.True {
			t.Fatalf("%s is not confluent", spell(s))
		}
	})
	if seen[true] < 10 || seen[false] < 10 {
		t.Errorf("outcomes: %v", seen)
	}
}

// finiteGroups are presentations by relators, with the known orders of their groups.
var finiteGroups = []struct {
	name, relators string
	order          int64
}{
	{"A5", "aa bbb " + power("ab", 5), 60},
	{"PSL(2,13)", "aa bbb " + power("ab", 7) + " " + power("ababb", 6), 1092},
	{"A7", "aaa bbbbb " + power("ab", 7) + " " + power("abbbbab", 2) + " " + power("abbbabb", 2), 2520},
	{"dihedral", "aa bb " + power("ab", 2000), 4000},
	{"S7", "aa bB Bb bbbbbbb " + power("ab", 6) + " aBabaBabaBab aBBabbaBBabb aBBBabbbaBBBabbb", 5040},
	{"(2,3,7;8)", "aa bbb " + power("ab", 7) + " " + power("ababb", 8), 10752},
	{"H4", "aa bb cc dd " + power("ab", 5) + " bcbcbc cdcdcd acac adad bdbd", 14400},
}

func presentation(relators string) *System {
	return system(strings.Join(strings.Fields(relators), "> ") + ">")
}

func TestOrdersOfFiniteGroups(t *testing.T) {
	for _, g := range finiteGroups {
		within(t, defaults, func(b *budget.Budget) {
			s := presentation(g.relators)
			c := KnuthBendix(b, s, CompletionSearches)
			if c.System == nil {
				t.Fatalf("%s: %s", g.name, c.Unfinished())
			}
			if order := countWords(b, Irreducible(b, c.System, s.Letters())); order.Int64() != g.order {
				t.Errorf("%s has %v elements", g.name, order)
			}
			if confluence := Confluent(b, c.System, termination.Quick); confluence.Verdict != verdict.True {
				t.Errorf("%s: %s", g.name, confluence.Describe(plain))
			}
		})
	}
}

func BenchmarkCompletion(b *testing.B) {
	for _, g := range finiteGroups {
		b.Run(g.name, func(b *testing.B) {
			for b.Loop() {
				within(b, defaults, func(steps *budget.Budget) {
					rules := len(KnuthBendix(steps, presentation(g.relators), CompletionSearches).System.Rules)
					b.ReportMetric(float64(steps.Spent()), "steps")
					b.ReportMetric(float64(rules), "rules")
				})
			}
		})
	}
}

func TestCompletionTriesOtherOrders(t *testing.T) {
	for name, rules := range map[string]string{
		"Baumslag-Solitar": freeGroup + " baB>aa",
		"Heisenberg":       freeGroup + " cC> Cc> ba>abc ca>ac cb>bc",
		"surface":          freeGroup + " cC> Cc> dD> Dd> abABcdCD>",
	} {
		within(t, defaults, func(b *budget.Budget) {
			if c := KnuthBendix(b, system(rules), 2); c.System == nil {
				t.Errorf("%s: %s", name, c.Unfinished())
			}
		})
	}
}

// joins reports whether u and v have a common descendant, or may have one past the search.
func joins(s *System, u, v string) bool { return joinable(s, u, v) != verdict.False }

func TestSemiReduce(t *testing.T) {
	seen := map[verdict.Verdict]int{}
	proptest.Check(t, func(t *rapid.T) {
		s, w := drawSystem(t), text(words(abc, 0, 4).Draw(t, "w"))
		within(t, quick, func(b *budget.Budget) {
			r, found := SemiReduce(b, s)
			if !found || len(Reducibles(b, s)) == 0 {
				return
			}
			seen[r.SameDescendants]++
			if len(Reducibles(b, r.System)) > 0 {
				t.Fatalf("%s is not semi-reduced", spell(r.System))
			}
			for _, pair := range [][2]*System{{s, r.System}, {r.System, s}} {
				descendants, _ := reach(pair[0], w, 15)
				others, all := reach(pair[1], w, 200)
				for _, u := range descendants {
					if r.Confluently && !joins(pair[1], w, u) {
						t.Fatalf("%s does not join %s and %s", spell(pair[1]), w, u)
					}
					if r.SameDescendants == verdict.True && all && !slices.Contains(others, u) {
						t.Fatalf("%s does not rewrite %s to %s", spell(pair[1]), w, u)
					}
				}
			}
		})
	})
	if seen[verdict.True] == 0 || seen[verdict.False] == 0 {
		t.Errorf("verdicts: %v", seen)
	}
}

func TestReducingRightSidesCanLoseAJoin(t *testing.T) {
	// ad rewrites to e, but with a -> c in place of a -> b nothing joins them.
	for rules, want := range map[string]bool{"a>b b>c bd>e": false, "a>b b>c b>d": true, "a>b b>a": true} {
		if r, found := SemiReduce(budget.Unlimited(), system(rules)); !found || r.Confluently != want {
			t.Errorf("%s: found %v, confluently equivalent %v", rules, found, r.Confluently)
		}
	}
}

func TestSimulates(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		outer, rule := drawSystem(t), Rule{words(abc, 0, 4).Draw(t, "left"), words(abc, 0, 4).Draw(t, "right")}
		descendants, all := reach(outer, text(rule.Left), 100)
		if rapid.Bool().Draw(t, "chain") {
			rule.Right = word.Of(rapid.SampledFrom(descendants).Draw(t, "descendant"))
		}
		within(t, quick, func(b *budget.Budget) {
			sim := Simulates(b, outer, &System{Rules: []Rule{rule}})
			chain := slices.Contains(descendants, text(rule.Right))
			if chain && sim.Verdict == verdict.False || all && sim.Verdict != verdict.Of(chain) {
				t.Fatal(sim.Describe(plain, "one", "the other"))
			}
			if sim.Verdict == verdict.True {
				checkChain(t, outer, wordAutomaton(b, rule.Left), rule.Right, sim.descents[0])
			}
		})
	})
}
