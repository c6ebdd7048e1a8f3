package tree

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/internal/proptest"
)

// drawInclusion returns two automata, of which the second often holds most of the first.
func drawInclusion(t *rapid.T) (a, c *Automaton) {
	a, c = drawAutomaton(t), drawAutomaton(t)
	if len(a.Rules) > 0 && rapid.Bool().Draw(t, "close") {
		c = Union(unlimited(), c, &Automaton{Names: a.Names, Final: a.Final, Rules: a.Rules[:len(a.Rules)-1]})
	}
	return a, c
}

func TestCounterexamplesAreSmallest(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		a, c := drawInclusion(t)
		got, found, smallest := Counterexample(unlimited(), a, c)
		want, exists := Smallest(unlimited(), Difference(unlimited(), a, c))
		if found != exists || found && !(smallest && accepts(a, got) && !accepts(c, got) && nodes(got) == nodes(want)) {
			t.Fatalf("got %v, want one as small as %v", got, want)
		}
		for _, tree := range universe() {
			if (!found || nodes(tree) < nodes(got)) && accepts(a, tree) && !accepts(c, tree) {
				t.Fatalf("got %v, but there is %v", got, tree)
			}
		}
	})
}

func TestQuickOrderDecidesInclusion(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		a, c := drawInclusion(t)
		b := unlimited()
		n := newInclusion(newIndex(b, a), newIndex(b, c), false)
		n.search()
		want, exists := Smallest(b, Difference(b, a, c))
		if (n.best != nil) != exists {
			t.Fatalf("got %v, want %v", n.best, want)
		}
		if exists && (!accepts(a, n.build(*n.best)) || accepts(c, n.build(*n.best))) {
			t.Fatalf("%v is no counterexample", n.build(*n.best))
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
		got, found, _ := Counterexample(unlimited(), copies(a), copies(c))
		if found != exists || found && nodes(got) != nodes(want) {
			t.Fatalf("got %v, want one as small as %v", got, want)
		}
	})
}

// nthFromRoot accepts the chains over f and h whose n-th symbol from the root is f.
// Its subset automaton has 2ⁿ states.
func nthFromRoot(n int) *Automaton {
	either := func(e *Expr) *Expr { return Sum(Apply(symF, e), Apply(symH, e)) }
	e := Apply(symF, Closure(either(Apply(symA)), symA))
	for range n - 1 {
		e = either(e)
	}
	return Compile(unlimited(), e)
}

func TestInclusionIsDecidedWhenTheSearchBySizeRunsOut(t *testing.T) {
	limits := budget.Limits{States: 1000, Size: 1000, Steps: 1_000_000, Search: 100}
	a, c := nthFromRoot(40), nthFromRoot(41)
	err := budget.Run(context.Background(), limits, func(b *budget.Budget) {
		if _, found, _ := Counterexample(b, a, a); found {
			t.Error("a language is not included in itself")
		}
		tree, found, smallest := Counterexample(b, a, c)
		if !found || !accepts(a, tree) || accepts(c, tree) || smallest && nodes(tree) != 41 {
			t.Errorf("got %v, %v, %v", tree, found, smallest)
		}
	})
	if err != nil {
		t.Error(err)
	}
}

// Each state of a deterministic automaton is a subset of its own, so the antichain holds them all.
func TestInclusionInADeterministicAutomatonIsAboutLinear(t *testing.T) {
	steps := func(n int) int {
		all := Compile(unlimited(), Closure(Apply(symF, Apply(symA)), symA))
		cycle := &Automaton{Names: numberedNames(n), Final: slices.Repeat([]bool{true}, n)}
		cycle.Rules = []Rule{{symA, nil, 0}}
		for q := range n {
			cycle.Rules = append(cycle.Rules, Rule{symF, []int{q}, (q + 1) % n})
		}
		b := unlimited()
		if tree, found, _ := Counterexample(b, all, cycle); found {
			t.Errorf("%s is no counterexample", tree.Brief())
		}
		cycle.Final[n-1] = false
		if tree, found, _ := Counterexample(b, all, cycle); !found || nodes(tree) != n {
			t.Errorf("the chain of %d nodes was not found", n)
		}
		return b.Spent()
	}
	if small, large := steps(200), steps(2000); large > 12*small {
		t.Errorf("ten times the states took %d steps, up from %d", large, small)
	}
}
