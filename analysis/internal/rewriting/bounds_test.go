package rewriting

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/automaton/automatontest"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

// roomy lets the methods that share an allowance come to a result on small cases.
var roomy = budget.Limits{States: 2_000_000, Size: 10_000_000, Steps: 400_000_000, Search: 200_000}

func drawLanguage(t *rapid.T, name string) *automaton.NFA {
	return automaton.Trim(budget.Unlimited(), automatontest.NFA(abc, 3).Filter(nonEmpty).Draw(t, name))
}

// drawAnyWay draws systems, some with each rule both ways and some with a finite monoid.
func drawAnyWay(t *rapid.T) *System {
	s := drawSystem(t)
	if rapid.IntRange(0, 3).Draw(t, "finite") == 0 {
		s.Rules = append(s.Rules, system("aa> bb>b ba>ab c>ab").Rules...)
	}
	return []*System{s, s.Inverse(), s.bothWays()}[rapid.IntRange(0, 2).Draw(t, "way")]
}

// unsaturated has found nothing yet, so each other method gets cases that saturation would take from it.
func unsaturated(b *budget.Budget, s *System, l *automaton.NFA) *Saturation {
	g := newGraph(b, s, l, false)
	sat := stopped(s, l, g.build(b), sharedEnds, g)
	sat.Exact, sat.upper = false, reachableLetters(b, s, l)
	return sat
}

// someDescendants rewrites the first words of l by brute force.
func someDescendants(s *System, l *automaton.NFA) (all []word.Word) {
	count := 0
	for w := range automaton.Words(budget.Unlimited(), l) {
		found, _ := reach(s, text(w), 30)
		for _, u := range found {
			all = append(all, word.Of(u))
		}
		count++
		if count == 10 {
			break
		}
	}
	return all
}

func TestRewrite(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		s, l, b := drawSystem(t), drawLanguage(t, "l"), budget.Unlimited()
		next, inverse := Rewrite(b, s, l), s.Inverse()
		for w := range abc.Words(3) {
			want := false
			for _, before := range successors(inverse, text(w)) {
				want = want || automatontest.Accepts(l, word.Of(before))
			}
			if automatontest.Accepts(next, w) != want {
				t.Fatalf("%v is one step from the language: %v", w, want)
			}
		}
	})
}

// hasLongProofs reports whether completion derived a rule in so many steps that a chain may be cut.
func hasLongProofs(sat *Saturation) bool {
	if !sat.wholeClasses {
		return false
	}
	c := sat.representatives.completion
	return slices.ContainsFunc(c.System.Rules, func(r Rule) bool {
		chain, derived := c.chain(budget.Unlimited(), r.Left, r.Right)
		return derived || len(chain.Steps) > 50
	})
}

func TestEachExactMethod(t *testing.T) {
	for name, method := range map[string]func(*Saturation, *budget.Budget){
		"congruence": (*Saturation).byCongruence, "induction": (*Saturation).byInduction,
		"match bounds": (*Saturation).byMatchBounds,
	} {
		t.Run(name, func(t *testing.T) {
			exact := 0
			proptest.Check(t, func(t *rapid.T) {
				s, l := drawAnyWay(t), drawLanguage(t, "l")
				var sat *Saturation
				within(t, quick, func(b *budget.Budget) {
					sat = unsaturated(b, s, l)
					method(sat, b)
				})
				checkCovers(t, s, l, sat.Upper())
				if sat.Exact && !hasLongProofs(sat) {
					exact++
					checkSound(t, s, l, sat)
				}
			})
			if exact < 20 {
				t.Errorf("only %d results were exact", exact)
			}
		})
	}
}

func TestEachWayToReach(t *testing.T) {
	type method func(*Saturation, *budget.Budget, *automaton.NFA) Answer
	methods := map[string]method{
		"closure": (*Saturation).reachesByClosure, "congruence": (*Saturation).reachesByCongruence,
		"counting": (*Saturation).reachesByCounting, "duality": (*Saturation).reachesByDuality,
		"separation": (*Saturation).reachesBySeparation,
	}
	refuted := map[string]int{}
	proptest.Check(t, func(t *rapid.T) {
		s, l, target := drawAnyWay(t), drawLanguage(t, "l"), drawLanguage(t, "target")
		var sat *Saturation
		within(t, quick, func(b *budget.Budget) {
			sat = unsaturated(b, s, l)
			sat.byCongruence(b)
			target = automaton.Trim(b, automaton.Minimal(b, automaton.Difference(target, l)))
		})
		descendants := someDescendants(s, l)
		for name, method := range methods {
			within(t, quick, func(b *budget.Budget) {
				var answer Answer
				tryWithin(b, 10*quick.Search, func(b *budget.Budget) { answer = method(sat, b, target) })
				if answer.Witnessed {
					d := Descent{system: s, saturation: sat, word: answer.Witness}
					d.proveBy(b, answer.back)
					checkChain(t, s, l, answer.Witness, d)
					if !automatontest.Accepts(target, answer.Witness) {
						t.Fatalf("%s: %v is not in the target", name, answer.Witness)
					}
				}
				if answer.Verdict != verdict.False || !nonEmpty(target) {
					return
				}
				refuted[name]++
				for _, w := range descendants {
					if automatontest.Accepts(target, w) {
						t.Fatalf("%s: %v is reached, but: %s", name, w, answer.Why(plain))
					}
				}
			})
		}
	})
	for name := range methods {
		if refuted[name] < 10 {
			t.Errorf("%s refuted only %d cases", name, refuted[name])
		}
	}
}

func TestHolds(t *testing.T) {
	seen := map[verdict.Verdict]int{}
	proptest.Check(t, func(t *rapid.T) {
		s, l, target := drawAnyWay(t), drawLanguage(t, "l"), drawLanguage(t, "target")
		within(t, quick, func(b *budget.Budget) {
			sat := unsaturated(b, s, l)
			sat.byCongruence(b)
			answer := sat.Holds(b, target)
			seen[answer.Verdict]++
			if answer.Witnessed {
				for _, w := range someDescendants(s, l) {
					if text(w) == text(answer.Witness) || !automatontest.Accepts(target, answer.Witness) {
						t.Fatalf("%v is no counterexample", answer.Witness)
					}
				}
			}
			for w := range abc.Words(3) {
				if answer.Verdict == verdict.True && automatontest.Accepts(target, w) && !mayDescend(s, l, w) {
					t.Fatalf("%v is no descendant, but: %s", w, answer.Why(plain))
				}
			}
		})
	})
	if seen[verdict.True] < 20 || seen[verdict.False] < 20 {
		t.Errorf("verdicts: %v", seen)
	}
}

// mayDescend is false if brute force lists all ancestors of w, and l has none.
func mayDescend(s *System, l *automaton.NFA, w word.Word) bool {
	ancestors, all := reach(s.Inverse(), text(w), 60)
	for _, u := range ancestors {
		if automatontest.Accepts(l, word.Of(u)) {
			return true
		}
	}
	return !all
}

func TestNormalFormsWithoutSaturation(t *testing.T) {
	found := 0
	proptest.Check(t, func(t *rapid.T) {
		s, l := drawPresentation(t), drawLanguage(t, "l")
		s.Rules = append(s.Rules, system("aaa> bbb>b cc>c ba>ab ca>ac cb>bc").Rules...)
		within(t, roomy, func(b *budget.Budget) {
			completed := KnuthBendix(b, s, 10).System
			r := NormalForms(b, completed, l)
			if r == nil {
				return
			}
			found++
			for w := range automaton.Words(b, r.Automaton) {
				d := r.Descent(b, w)
				checkCongruence(t, completed, d.Chain, d.source, w)
				if !automatontest.Accepts(l, d.source) || len(successors(completed, text(w))) > 0 {
					t.Fatalf("%v is no normal form of the language", w)
				}
			}
			for _, w := range someDescendants(completed, l) {
				if len(successors(completed, text(w))) == 0 && !automatontest.Accepts(r.Automaton, w) {
					t.Fatalf("the normal form %v is missing", w)
				}
			}
		})
	})
	if found < 20 {
		t.Errorf("only %d cases", found)
	}
}
