package tree

import (
	"context"
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/internal/proptest"
)

// eliminated returns the expression of a, with a short search for the order.
func eliminated(t rapid.TB, a *Automaton, search int) (e *Expr) {
	limits := usualLimits
	limits.Search = search
	err := budget.Run(context.Background(), limits, func(b *budget.Budget) { e = Eliminate(b, a, nil) })
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestEliminateKeepsTheLanguage(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		a := drawAutomaton(t)
		if rapid.Bool().Draw(t, "larger") {
			a = Union(unlimited(), a, Position(unlimited(), drawExpr(t, false)))
		}
		// Without a search, neither the simulation nor the minimal automaton is used.
		e := eliminated(t, a, rapid.SampledFrom([]int{400_000, 400_000, 0}).Draw(t, "search"))
		t.Log(e.Brief(1000))
		if !e.Plain() || !identical(Minimal(unlimited(), Position(unlimited(), e)), Minimal(unlimited(), a)) {
			t.Fatal("the language differs")
		}
		if e.Size() < 30 {
			checkLanguage(t, "the automaton", a, denoted(e))
		}
	})
}

func TestEliminateFindsShortExpressions(t *testing.T) {
	a, b, c := Apply(symA), Apply(symB), Apply(symC)
	f := func(e *Expr) *Expr { return Apply(symF, e) }
	h := func(e *Expr) *Expr { return Apply(symH, e) }
	g := func(left, right *Expr) *Expr { return Apply(symG, left, right) }
	large := g(f(h(a)), h(f(b)))
	for want, e := range map[string]*Expr{
		"∅":                               Empty(),
		"a + b":                           Sum(b, a, b),
		"f(f(a))*_a":                      Closure(f(f(a)), symA),
		"f(f(a)*_a)":                      f(Closure(f(a), symA)),
		"g(a, a)*_a":                      Product(Closure(g(c, c), symC), symC, a),
		"g(x, a)*_x ._x a":                Product(Closure(g(c, a), symC), symC, a),
		"g(a + b, a + b)":                 Sum(g(a, a), g(a, b), g(b, a), g(b, b)),
		"(f(a) + h(a))*_a":                Product(Closure(f(a), symA), symA, Closure(Sum(h(a), f(a)), symA)),
		"g(f(a)*_a, b)":                   g(Sum(a, f(Closure(f(a), symA))), b),
		"g(x, x) ._x g(f(h(a)), h(f(b)))": g(large, large),
		"g(x, a)*_x ._x (f(b) + h(b))*_b": example1(),
	} {
		position := Position(unlimited(), e)
		for _, automaton := range []*Automaton{position, Minimal(unlimited(), position)} {
			if got := eliminated(t, automaton, usualLimits.Search).Format(unlimited()); len(got) > len(want) {
				t.Errorf("got %s, want %s", got, want)
			}
		}
	}
}

func TestEliminateAvoidsNamesInUse(t *testing.T) {
	x := Apply(Symbol{Name: "x"})
	a := Compile(unlimited(), Product(Closure(Apply(symG, Apply(symC), x), symC), symC, x))
	if got, want := Eliminate(unlimited(), a, []Symbol{{"y", 2}}).Format(unlimited()), "g(z, x)*_z ._z x"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestEliminateKeepsLargeTreesShortAndShallow(t *testing.T) {
	if e := eliminated(t, Compile(unlimited(), FromTree(doubling(100))), usualLimits.Search); e.Size() > 500 {
		t.Errorf("a tree of 101 different subtrees takes %d nodes", e.Size())
	}
	const n = 20_000
	wide := branch(Symbol{"w", n}, slices.Repeat([]*Tree{branch(symA)}, n)...)
	for _, tree := range []*Tree{chain(n, symA), wide} {
		e := eliminated(t, Compile(unlimited(), FromTree(tree)), usualLimits.Search)
		if e.Depth() > 2*maxInlineDepth || !NewMatcher(unlimited(), Compile(unlimited(), e)).Accepts(tree) {
			t.Errorf("%s became %s, of depth %d", tree.Brief(), e.Brief(100), e.Depth())
		}
	}
}

func TestEliminateTakesAboutLinearTimeOnACycle(t *testing.T) {
	for _, direction := range []int{1, -1} {
		steps := func(n int) int {
			a := &Automaton{Names: numberedNames(n), Final: make([]bool, n), Rules: []Rule{{symA, nil, 0}}}
			a.Final[0] = true
			for q := range n {
				a.Rules = append(a.Rules, Rule{symF, []int{q}, (q + n + direction) % n})
			}
			b := unlimited()
			eliminateGreedily(newSystem(b, a, nil))
			return b.Spent()
		}
		if small, large := steps(1000), steps(10_000); large > 15*small {
			t.Errorf("ten times the states took %d steps, up from %d", large, small)
		}
	}
}

// A complete graph with a symbol for each edge has exponentially long expressions only.
func TestEliminateStopsAtALimit(t *testing.T) {
	const n = 24
	a := &Automaton{Names: numberedNames(n), Final: make([]bool, n), Rules: []Rule{{symA, nil, 0}}}
	a.Final[0] = true
	for i, name := range numberedNames(n * n) {
		a.Rules = append(a.Rules, Rule{Symbol{name, 1}, []int{i / n}, i % n})
	}
	err := budget.Run(context.Background(), usualLimits, func(b *budget.Budget) { Eliminate(b, a, nil) })
	if _, ok := errors.AsType[*budget.TooLarge](err); !ok {
		t.Errorf("got %v", err)
	}
}
