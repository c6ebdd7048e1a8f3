package tree

import (
	"testing"

	"regalia/analysis/internal/markdown"
	"regalia/internal/golden"
)

func TestPrinting(t *testing.T) {
	a, b, quoted := Apply(symA), Apply(symB), Symbol{Name: "Nil"}
	leaf := func(name string) *Expr { return Apply(Symbol{Name: name}) }
	for want, e := range map[string]*Expr{
		"(f(a)*_a ._a b + h(b))*_b + g(c, a)*_c ._c (f(a)*_a ._a b + h(b))*_b": example1(),

		"'f'(a) + 'f'(a, b)":    Sum(Apply(symF, a), Apply(symF, a, b)),
		"a ._a b ._b a":         Product(Product(a, symA, b), symB, a),
		"a ._a (b ._b a)":       Product(a, symA, Product(b, symB, a)),
		"(a ._a b)*_a*_'Nil'":   Closure(Closure(Product(a, symA, b), symA), quoted),
		"(a + b) ._a (∅ + b)":   Product(Sum(a, b), symA, Sum(Sum(), Sum(b))),
		"a + b + (a + b)":       Sum(Sum(a, b), Sum(a, b)),
		`0_é('', 'it\'s', 'ε')`: Apply(Symbol{Name: "0_é"}, leaf(""), leaf("it's"), leaf("ε")),
	} {
		if got := e.Format(unlimited()); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if got, want := example1().Brief(10), "(f(a)*_a …"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if tree, ok := Apply(symG, a, Sum(a, b)).AsTree(); ok {
		t.Errorf("a sum is the tree %v", tree)
	}
}

func TestDescribe(t *testing.T) {
	a, b := branch(symA), branch(symB)
	automaton := Position(unlimited(), example1())
	const accepting = "a run ends in the final state root\ng → root\n├─ h → g3_1\n│  └─ b → h5_1\n└─ a → g3_2"
	withBadChild := branch(symG, branch(symF, branch(symG, b, b)), branch(symF, a))
	for want, tree := range map[string]*Tree{
		accepting: branch(symG, branch(symH, b), a),

		"the subtree f(a) reaches no state: no rule reads f(g3_2)":     withBadChild,
		"the subtree c reaches no state: no rule reads c":              branch(symG, branch(symC), a),
		"the tree reaches no state: the rules read f at rank 1, not 0": branch(Symbol{Name: "f"}),
		"the root reaches only g3_2, which is not final\na → g3_2":     a,
	} {
		if got := Trace(unlimited(), automaton, tree).Describe(); got != want {
			t.Errorf("%v: got\n%s\nwant\n%s", tree, got, want)
		}
	}
}

func TestExplanations(t *testing.T) {
	b, r, e := unlimited(), &markdown.Builder{}, example1()
	small := Product(Closure(Apply(symG, Apply(symC), Apply(symF, Apply(symA))), symC), symC, Apply(symF, Apply(symA)))
	ExplainPosition(b, r, e)
	ExplainFollow(b, r, small)
	ExplainContinuation(b, r, small)
	ExplainEquation(b, r, e)
	ExplainDeterminize(b, r, Position(b, small))
	ExplainMinimal(b, r, Position(b, e))
	ExplainMinimal(b, r, Position(b, Empty()))
	ExplainRun(b, r, Follow(b, e), branch(symG, branch(symH, branch(symB)), branch(symA)))
	ExplainRules(b, r, Equation(b, small))
	ExplainPosition(b, r, Product(Apply(symF, Apply(symA)), symC, Apply(symH, Apply(symB))))
	ExplainEliminate(b, r, Position(b, e), nil)
	ExplainEliminate(b, r, Minimal(b, Compile(b, small)), nil)
	ExplainEliminate(b, r, Position(b, Empty()), nil)
	golden.Check(t, "testdata/explanations.md", r.Markdown())
}
