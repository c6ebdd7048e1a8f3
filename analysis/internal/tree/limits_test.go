package tree

import (
	"context"
	"errors"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
)

var usualLimits = budget.Limits{States: 2_000_000, Size: 10_000_000, Steps: 400_000_000, Search: 5_000_000}

func chain(depth int, leaf Symbol) *Tree {
	t := branch(leaf)
	for range depth {
		t = branch(symF, t)
	}
	return t
}

// doubling returns the full binary tree of the given height, with its halves shared.
func doubling(height int) *Tree {
	t := branch(symA)
	for range height {
		t = branch(symG, t, t)
	}
	return t
}

func TestDeepAndWideTreesNeedNoStack(t *testing.T) {
	const n = 20_000
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 18))
	wide := branch(Symbol{"w", n}, slices.Repeat([]*Tree{branch(symA)}, n)...)
	for _, tree := range []*Tree{chain(n, symA), wide} {
		err := budget.Run(context.Background(), usualLimits, func(b *budget.Budget) {
			e := FromTree(tree)
			a := Equation(b, e)
			back, _ := e.AsTree()
			witness, _, smallest := Counterexample(b, Minimal(b, a), Compile(b, FromTree(chain(n, symB))))
			all := slices.Collect(Trees(b, Intersect(b, a, Compile(b, e))))
			text := e.Format(b)
			isSame := func(other *Tree) bool { return other.String() == text }
			if !smallest || len(all) != 1 || !isSame(back) || !isSame(witness) || !isSame(all[0]) {
				t.Errorf("%s came back as %s, %s and %d trees", tree.Brief(), back.Brief(), witness.Brief(), len(all))
			}
			if !Finite(b, a) || !Trace(b, a, tree).Accepted || !NewMatcher(b, a).Accepts(tree) {
				t.Errorf("%s is not its own finite language", tree.Brief())
			}
		})
		if err != nil {
			t.Errorf("%s: %v", tree.Brief(), err)
		}
	}
}

func TestSharedSubtreesAreNotWrittenOut(t *testing.T) {
	tree := doubling(100)
	a := Compile(unlimited(), FromTree(tree))
	smallest, _ := Smallest(unlimited(), a)
	witness, found, known := Counterexample(unlimited(), a, Compile(unlimited(), Empty()))
	m := NewMatcher(unlimited(), a)
	if a.States() != 101 || !found || known || !m.Accepts(smallest) || !m.Accepts(witness) {
		t.Errorf("got %d states, and the counterexample: %v, %v", a.States(), found, known)
	}
	brief := smallest.Brief()
	if !strings.HasSuffix(brief, "… (more than a billion nodes)") || !strings.HasSuffix(smallest.String(), "…") {
		t.Errorf("got %s", brief)
	}
}

func TestBlowUpsStopAtALimit(t *testing.T) {
	huge, substituting := FromTree(doubling(100)), Apply(symF, Apply(symA))
	for range 100 {
		substituting = Product(substituting, symA, substituting)
	}
	small, wide := Position(unlimited(), example1()), []Symbol{symA, {"w", 2_000_000_000}}
	for name, work := range map[string]func(*budget.Budget){
		"Format":      func(b *budget.Budget) { huge.Format(b) },
		"Position":    func(b *budget.Budget) { Position(b, huge) },
		"Compile":     func(b *budget.Budget) { Compile(b, substituting) },
		"Determinize": func(b *budget.Budget) { Determinize(b, nthFromRoot(41)) },
		"Complete":    func(b *budget.Budget) { Complete(b, small, wide) },
		"Complement":  func(b *budget.Budget) { Complement(b, small, wide) },
		"Count":       func(b *budget.Budget) { Count(b, small, 2_000_000_000) },
		"Trees":       func(b *budget.Budget) { Trees(b, small)(func(*Tree) bool { return true }) },
		"Trace":       func(b *budget.Budget) { ExplainRun(b, &markdown.Builder{}, small, doubling(100)) },
	} {
		limits := usualLimits
		limits.Steps /= 200
		if _, ok := errors.AsType[*budget.TooLarge](budget.Run(context.Background(), limits, work)); !ok {
			t.Errorf("%s went past the limits", name)
		}
	}
}
