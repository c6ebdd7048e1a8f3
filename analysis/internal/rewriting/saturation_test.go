package rewriting

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/automaton/automatontest"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

// oneStep accepts what one rewrite makes of a's words: it runs a, reads a right side while a reads
// the left side, and runs a again.
func oneStep(s *System, a *automaton.NFA) *automaton.NFA {
	b := budget.Unlimited()
	a = automaton.RemoveEpsilon(b, a)
	builder, n := automaton.NewBuilder(b, nil), automaton.State(a.States())
	for range 2 * n {
		builder.AddState()
	}
	for _, p := range a.Initial() {
		builder.SetInitial(p)
	}
	for p := range n {
		if a.Final(p) {
			builder.SetFinal(n + p)
		}
		for _, e := range a.Edges(p) {
			builder.AddEdge(p, a.Letter(e.Label), e.To)
			builder.AddEdge(n+p, a.Letter(e.Label), n+e.To)
		}
		for _, r := range s.Rules {
			for _, q := range after(a, p, r.Left) {
				builder.AddPath(p, r.Right, n+q)
			}
		}
	}
	return builder.Build(automaton.Legend{})
}

func after(a *automaton.NFA, p automaton.State, w word.Word) []automaton.State {
	states := []automaton.State{p}
	for _, letter := range w {
		var next []automaton.State
		for _, p := range states {
			for _, e := range a.Edges(p) {
				if a.Letter(e.Label) == letter && !slices.Contains(next, e.To) {
					next = append(next, e.To)
				}
			}
		}
		states = next
	}
	return states
}

// checkCovers checks that upper has the words of l and is closed under rewriting, so has all descendants.
func checkCovers(t failer, s *System, l *automaton.NFA, upper automaton.Language) {
	t.Helper()
	b := budget.Unlimited()
	for _, k := range []*automaton.NFA{l, oneStep(s, automaton.Explore(b, upper))} {
		if w, found := automaton.Counterexample(b, k, upper); found {
			t.Fatalf("the descendant %v is missing", w)
		}
	}
}

func checkChain(t failer, s *System, l *automaton.NFA, w word.Word, d Descent) {
	t.Helper()
	replay(t, s, d.Chain)
	if last := d.Chain.Words[len(d.Chain.Steps)]; !slices.Equal(last, w) {
		t.Fatalf("the chain to %v ends with %v", w, last)
	}
	if !d.Cut && !automatontest.Accepts(l, d.Chain.Words[0]) {
		t.Fatalf("the chain to %v starts outside the language, with %v", w, d.Chain.Words[0])
	}
	replay(t, s.Inverse(), d.Chain.Reverse())
}

// checkSound checks that each short word of the automaton descends from l, by replaying its chain.
func checkSound(t failer, s *System, l *automaton.NFA, sat *Saturation) {
	t.Helper()
	b := budget.Unlimited()
	count := 0
	for w := range automaton.Words(b, sat.Automaton) {
		d := sat.Member(b, w)
		if d.Verdict != verdict.True || d.Cut {
			t.Fatalf("no whole chain for %v", w)
		}
		checkChain(t, s, l, w, d)
		if automatontest.Accepts(l, w) != (len(d.Chain.Steps) == 0) {
			t.Fatalf("%v has a chain of %d steps", w, len(d.Chain.Steps))
		}
		count++
		if count == 25 {
			return
		}
	}
}

func TestSaturationLiesBetweenItsBounds(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		s, l := drawSystem(t), automatontest.NFA(abc, 4).Filter(nonEmpty).Draw(t, "l")
		within(t, quick, func(b *budget.Budget) {
			sat := Saturate(b, s, l)
			if saturationStops(b, s) && !sat.Exact || sat.Exact != (sat.Unfinished(plain) == "") {
				t.Fatalf("exact: %v, %s", sat.Exact, sat.Unfinished(plain))
			}
			checkSound(t, s, l, sat)
			checkCovers(t, s, l, sat.Upper())
			checkCovers(t, s, l, reachableLetters(b, s, l))
		})
	})
}

func nonEmpty(a *automaton.NFA) bool {
	_, found := automaton.Shortest(budget.Unlimited(), a)
	return found
}

// Saturate turns to these ways only when the first fails, so random cases would seldom reach them.
func TestEachWayOfSaturating(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		s, l := drawSystem(t), automatontest.NFA(abc, 4).Filter(nonEmpty).Draw(t, "l")
		b := budget.Unlimited()
		g := newGraph(b, s, l, true)
		done := newSaturator(b, g).run(b, 20)
		results := []*Saturation{stopped(s, l, g.build(b), sharedBeginnings, g)}
		results[0].Exact = done
		tryWithin(b, quick.Search, func(b *budget.Budget) { results = append(results, saturateMinimizing(b, s, l)) })
		for _, sat := range results {
			checkSound(t, s, l, sat)
			if sat.Exact {
				checkCovers(t, s, l, sat.Automaton)
			}
		}
	})
}

func TestFinishedRoundsCoverShortChains(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		s, w := drawSystem(t), words(abc, 0, 5).Draw(t, "w")
		b := budget.Unlimited()
		g := newGraph(b, s, wordAutomaton(b, w), false)
		newSaturator(b, g).run(b, 10)
		known, level := automaton.NewMatcher(b, g.build(b)), []string{text(w)}
		for range min(g.finished, 3) {
			var next []string
			for _, u := range level {
				next = append(next, successors(s, u)...)
			}
			level = slices.Compact(slices.Sorted(slices.Values(next)))
			for _, u := range level {
				if !known.Accepts(word.Of(u)) {
					t.Fatalf("%s is missing after %d rounds", u, g.finished)
				}
			}
		}
	})
}

func TestFinitelyManyDescendantsAreExact(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		s, w := drawSystem(t), words(abc, 0, 7).Draw(t, "w")
		want, all := reach(s, text(w), 60)
		if !all {
			return
		}
		within(t, defaults, func(b *budget.Budget) {
			sat := Saturate(b, s, wordAutomaton(b, w))
			w, _, differ := automaton.Distinguish(b, sat.Automaton, language(strings.Join(want, " ")))
			if differ || !sat.Exact {
				t.Fatalf("exact: %v, differs on %v: %v", sat.Exact, w, differ)
			}
		})
	})
}

func TestMemberAgreesWithRewritingBackwards(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		s, l := drawSystem(t), automatontest.NFA(abc, 3).Draw(t, "l")
		within(t, quick, func(b *budget.Budget) {
			sat := Saturate(b, s, l)
			for _, w := range rapid.SliceOfN(words(abc, 0, 7), 3, 3).Draw(t, "words") {
				ancestors, all := reach(s.Inverse(), text(w), 20)
				found := slices.ContainsFunc(ancestors, func(u string) bool {
					return automatontest.Accepts(l, word.Of(u))
				})
				d := sat.Member(b, w)
				if found && d.Verdict == verdict.False || all && d.Verdict != verdict.Of(found) {
					t.Fatalf("%v: %s", d.Verdict, d.Describe(plain))
				}
				if d.Verdict == verdict.True {
					checkChain(t, s, l, w, d)
				}
			}
		})
	})
}

// Member comes to this only when the ancestors are too many to list, which random cases seldom are.
func TestSaturatingTheAncestors(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		s, l, w := drawSystem(t), automatontest.NFA(abc, 3).Draw(t, "l"), words(abc, 0, 6).Draw(t, "w")
		within(t, quick, func(b *budget.Budget) {
			sat := Saturate(b, s, l)
			answer := sat.reachesByDuality(b, wordAutomaton(b, w))
			d, decided := Descent{system: s, saturation: sat, word: w}, answer.Verdict != verdict.Undecided
			switch {
			case !decided && saturationStops(b, s.Inverse()):
				t.Fatal("undecided, though the ancestors are regular")
			case answer.Verdict == verdict.True:
				d.proveBy(b, answer.back)
				checkChain(t, s, l, w, d)
			case decided && sat.Member(b, w).Verdict != verdict.False:
				t.Fatalf("wrongly, %s", answer.Why(plain))
			}
		})
	})
}

func TestKnownDescendants(t *testing.T) {
	for _, c := range []struct{ rules, from, want string }{
		{"ab>", "aabb", "aabb ab "},
		{"ab>", "(a)(b)", "(a)(b)"},
		{"ab>c bb>d", "abb", "abb cb ad"},
		{"ab>ba", "aabb", "aabb abab abba baab baba bbaa"},
		{"a>b b>c", "ab", "ab bb cb ac bc cc"},
		{"a>aa", "a", "a(a)"},
		{"a>ba", "a", "(b)a"},
		{"a>ab", "a", "a(b)"},
		{"a>ab c>dc", "ac", "a(b)(d)c"},
		{">aa", "", "(aa)"},
		{">a", "b", "(a)b(a)"},
		{"a>bcb dbcbd>", "dad", "dad dbcbd "},
		{"ab>ba", "(a)b", "(a)b(a)"},
		{"ab>ba ba>ab", "a(b)", "(b)a(b)"},
		{"a>a a>a", "a", "a"},
	} {
		within(t, defaults, func(b *budget.Budget) {
			sat := Saturate(b, system(c.rules), language(c.from))
			if w, _, differ := automaton.Distinguish(b, sat.Automaton, language(c.want)); differ || !sat.Exact {
				t.Errorf("%s on %s: exact: %v, differs on %v: %v", c.rules, c.from, sat.Exact, w, differ)
			}
		})
	}
}

func power(w string, n int) string { return strings.Repeat(w, n) }

func TestFiniteLanguageTooLargeToList(t *testing.T) {
	within(t, defaults, func(b *budget.Budget) {
		s, l := system("ab>ba"), language(power("a", 15)+power("b", 15))
		sat := Saturate(b, s, l)
		if count := automaton.Count(b, sat.Automaton, 30); !sat.Exact || count.Int64() != 155117520 {
			t.Fatalf("exact: %v, with %v words rather than 30 choose 15", sat.Exact, count)
		}
		w := word.Of(power("b", 15) + power("a", 15))
		d := sat.Member(b, w)
		checkChain(t, s, l, w, d)
		if len(d.Chain.Steps) != 15*15 {
			t.Errorf("%d swaps", len(d.Chain.Steps))
		}
	})
}

func TestMemberOfUnfinished(t *testing.T) {
	for _, c := range []struct {
		rules, from, word string
		want              verdict.Verdict
	}{
		{"ab>ba", "(ab)", "bbbaaa", verdict.True},
		{"ab>ba", "(ab)", "aabb", verdict.False},
		{"ab>ba", "(ab)", "bbbaa", verdict.False},
		{">ab", "", "aababb", verdict.True},
		{">ab", "", "abba", verdict.False},
		{">ab >cd >ef", "", power("ace", 10) + power("fdb", 10), verdict.True},
		{">ab c>", "", "ba", verdict.False},
		{">ab c>", "", "aab", verdict.False},
		{">ab c> ab>", "", "aab", verdict.False},
		{">ab", "", power("aababb", 20) + "abbab" + power("aabbab", 20), verdict.False},
		{"ab>ba", "(ab)", power("b", 20) + power("a", 19), verdict.False},
		{"ab>ba", "(ab)", power("b", 40) + power("a", 40), verdict.True},
	} {
		within(t, defaults, func(b *budget.Budget) {
			s, l, w := system(c.rules), language(c.from), word.Of(c.word)
			sat := Saturate(b, s, l)
			d := sat.Member(b, w)
			if sat.Exact || d.Verdict != c.want || d.Cut {
				t.Errorf("%s on %s: exact: %v, %v: %s", c.rules, c.from, sat.Exact, d.Verdict, d.Describe(plain))
			}
			if d.Verdict == verdict.True {
				checkChain(t, s, l, w, d)
			}
			if sat.Automaton.States() > 2*spareStates {
				t.Errorf("%s on %s keeps %d states", c.rules, c.from, sat.Automaton.States())
			}
		})
	}
}

// doubling merges pairs, so that its last letter takes 2^n − 1 steps to reach from a*.
func doubling(n int) (*System, word.Word) {
	s, last := &System{}, word.Letter("a")
	for i := range n {
		next := word.Letter(rune('一' + i))
		s.Rules, last = append(s.Rules, Rule{word.Word{last, last}, word.Word{next}}), next
	}
	return s, word.Word{last}
}

func TestLongChainsAreCut(t *testing.T) {
	for n, want := range map[int]string{14: "descends from a^16384", 60: "too long to follow"} {
		within(t, defaults, func(b *budget.Budget) {
			s, w := doubling(n)
			d := Saturate(b, s, language("(a)")).Member(b, w)
			reason := d.Describe(plain)
			if d.Verdict != verdict.True || !d.Cut || !strings.Contains(reason, want) || len(reason) > 3000 {
				t.Fatalf("%v, cut: %v: %s", d.Verdict, d.Cut, reason)
			}
			checkChain(t, s, language("(a)"), w, d)
		})
	}
}

func TestSearchesLeaveStepsForTheAnswer(t *testing.T) {
	limits := defaults
	limits.Steps = limits.Search / 10
	within(t, limits, func(b *budget.Budget) {
		sat := Saturate(b, system("ab>ba"), language("(ab)"))
		if sat.Exact || !automatontest.Accepts(sat.Automaton, word.Of("bbaa")) {
			t.Error(sat.Unfinished(plain))
		}
	})
}

func TestLegend(t *testing.T) {
	for rules, want := range map[string]string{
		"a>bcb": "n2: after bc on the path from 0 to 1 added for a -> bcb",
		"a>abc": "n1: after a on the path from 0 to 1 added for a -> abc",
	} {
		a := Saturate(budget.Unlimited(), system(rules), language("a")).Automaton
		if got := a.Name(2) + ": " + a.Meaning(2, plain); got != want || a.Meaning(0, plain) != "original" {
			t.Errorf("got %q, want %q", got, want)
		}
		again := Saturate(budget.Unlimited(), system("c>de"), a).Automaton
		last := automaton.State(again.States() - 1)
		if again.Name(2) != a.Name(2) || again.Name(last) == a.Name(2) || again.Name(last) == a.Name(3) {
			t.Errorf("a new state is called %s", again.Name(last))
		}
	}
}
