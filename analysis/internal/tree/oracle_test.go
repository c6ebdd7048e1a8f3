package tree

import (
	"cmp"
	"maps"
	"slices"
	"sync"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// This file reads the definitions by brute force, on the trees of at most horizon nodes.
const horizon = 5

var (
	symA, symB, symC = Symbol{"a", 0}, Symbol{"b", 0}, Symbol{"c", 0}
	symF, symG, symH = Symbol{"f", 1}, Symbol{"g", 2}, Symbol{"h", 1}
	constants        = []Symbol{symA, symB, symC}
	operators        = []Symbol{symF, symH, symG, {"f", 3}}
	alphabet         = slices.Concat(constants, operators)
)

func unlimited() *budget.Budget { return budget.Unlimited() }

func branch(f Symbol, children ...*Tree) *Tree { return &Tree{f, children} }

// A language holds trees by their text.
type language map[string]*Tree

func only(t *Tree) language { return language{t.String(): t} }

func (l language) sorted() []string {
	return seq.Map(slices.SortedFunc(maps.Values(l), compareTrees), (*Tree).String)
}

func nodes(t *Tree) int {
	n := 1
	for _, child := range t.Children {
		n += nodes(child)
	}
	return n
}

func compareTrees(s, t *Tree) int {
	if order := cmp.Or(cmp.Compare(nodes(s), nodes(t)), s.Symbol.Compare(t.Symbol)); order != 0 {
		return order
	}
	return slices.CompareFunc(s.Children, t.Children, compareTrees)
}

// applyTo returns f(L₁, …, Lₙ).
func applyTo(f Symbol, operands []language) language {
	result := language{}
	var fill func(children []*Tree, size int)
	fill = func(children []*Tree, size int) {
		if len(children) == f.Rank {
			maps.Copy(result, only(branch(f, slices.Clone(children)...)))
			return
		}
		for _, t := range operands[len(children)] {
			if size+nodes(t)+f.Rank-len(children)-1 <= horizon {
				fill(append(children, t), size+nodes(t))
			}
		}
	}
	fill(nil, 1)
	return result
}

// substituted returns t{c ← l}.
func substituted(t *Tree, c Symbol, l language) language {
	if t.Symbol == c {
		return l
	}
	var operands []language
	for _, child := range t.Children {
		operands = append(operands, substituted(child, c, l))
	}
	return applyTo(t.Symbol, operands)
}

func productOf(k language, c Symbol, l language) language {
	result := language{}
	for _, t := range k {
		maps.Copy(result, substituted(t, c, l))
	}
	return result
}

func denoted(e *Expr) language {
	operands := seq.Map(e.args, denoted)
	result := language{}
	switch e.op {
	case opApply:
		return applyTo(e.symbol, operands)
	case opProduct:
		return productOf(operands[0], e.symbol, operands[1])
	case opAutomaton:
		return recognized(e.automaton)
	case opSum:
		for _, l := range operands {
			maps.Copy(result, l)
		}
	case opClosure:
		result = only(branch(e.symbol))
		for before := 0; len(result) > before; {
			before = len(result)
			maps.Copy(result, productOf(operands[0], e.symbol, result))
		}
	}
	return result
}

// universe lists all trees over the alphabet, in order.
var universe = sync.OnceValue(func() []*Tree {
	all := language{}
	for range horizon {
		for _, f := range alphabet {
			maps.Copy(all, applyTo(f, slices.Repeat([]language{all}, f.Rank)))
		}
	}
	return slices.SortedFunc(maps.Values(all), compareTrees)
})

// reachedBy returns Δ*(t), in order.
func reachedBy(a *Automaton, t *Tree) []int {
	below := make([][]int, 0, 3)
	for _, child := range t.Children {
		states := reachedBy(a, child)
		if states == nil {
			return nil
		}
		below = append(below, states)
	}
	var states []int
	for _, r := range a.Rules {
		if r.Symbol == t.Symbol && slices.EqualFunc(below, r.Children, slices.Contains) {
			states = append(states, r.To)
		}
	}
	slices.Sort(states)
	return slices.Compact(states)
}

func accepts(a *Automaton, t *Tree) bool {
	return slices.ContainsFunc(reachedBy(a, t), func(q int) bool { return a.Final[q] })
}

func recognized(a *Automaton) language {
	return where(func(t *Tree) bool { return accepts(a, t) })
}

func where(holds func(*Tree) bool) language {
	l := language{}
	for _, t := range universe() {
		if holds(t) {
			l[t.String()] = t
		}
	}
	return l
}

func checkLanguage(t *rapid.T, what string, a *Automaton, want language) {
	t.Helper()
	if len(a.Names) != a.States() || len(slices.Compact(slices.Sorted(slices.Values(a.Names)))) != a.States() {
		t.Fatalf("%s has %d states, named %v", what, a.States(), a.Names)
	}
	if got := recognized(a); !maps.EqualFunc(got, want, func(_, _ *Tree) bool { return true }) {
		t.Fatalf("%s accepts %v, want %v", what, got.sorted(), want.sorted())
	}
}

func drawExpr(t *rapid.T, embedding bool) *Expr {
	var draw func(depth int) *Expr
	several := func(n, depth int) (args []*Expr) {
		for range n {
			args = append(args, draw(depth))
		}
		return args
	}
	var drawn []*Expr
	fresh := func(depth int) *Expr {
		c := rapid.SampledFrom(constants).Draw(t, "constant")
		kind := rapid.SampledFrom([]byte("ff.*+f.*+aa0@=")).Draw(t, "kind")
		switch {
		case kind == '0':
			return Empty()
		case kind == '@' && embedding:
			return Of(drawAutomaton(t))
		case kind == '=' && len(drawn) > 0:
			return rapid.SampledFrom(drawn).Draw(t, "shared")
		case depth == 0:
		case kind == 'f':
			f := rapid.SampledFrom(operators).Draw(t, "symbol")
			return Apply(f, several(f.Rank, (depth-1)/f.Rank)...)
		case kind == '.':
			return Product(draw(depth-1), c, draw(depth-1))
		case kind == '*':
			return Closure(draw(depth-1), c)
		case kind == '+':
			return Sum(several(rapid.IntRange(2, 3).Draw(t, "terms"), depth-1)...)
		}
		return Apply(c)
	}
	draw = func(depth int) *Expr {
		e := fresh(depth)
		drawn = append(drawn, e)
		return e
	}
	e := draw(4)
	t.Log(e.Brief(1000))
	return e
}

func drawAutomaton(t *rapid.T) *Automaton {
	n := 5 - rapid.IntRange(1, 4).Draw(t, "states")
	state := rapid.IntRange(0, n-1)
	a := &Automaton{Names: numberedNames(n), Final: rapid.SliceOfN(rapid.Bool(), n, n).Draw(t, "final")}
	for i := range 12 - rapid.IntRange(0, 12).Draw(t, "rules") {
		symbols := operators
		if i%4 == 0 {
			symbols = constants
		}
		f := rapid.SampledFrom(symbols).Draw(t, "symbol")
		children := rapid.SliceOfN(state, f.Rank, f.Rank).Draw(t, "children")
		a.Rules = append(a.Rules, Rule{f, children, state.Draw(t, "to")})
	}
	return a
}

// example1 is the expression of Examples 1 and 2 of the paper.
func example1() *Expr {
	a, b, c := Apply(symA), Apply(symB), Apply(symC)
	chain := Closure(Sum(Product(Closure(Apply(symF, a), symA), symA, b), Apply(symH, b)), symB)
	return Sum(chain, Product(Closure(Apply(symG, c, a), symC), symC, chain))
}

// Union sets two automata side by side, which gives the tests redundant ones to work on.
func Union(b *budget.Budget, a, c *Automaton) *Automaton {
	union := &Automaton{}
	for _, part := range []*Automaton{a, c} {
		number := make([]int, part.States())
		for q, final := range part.Final {
			number[q] = union.addState(b, final)
		}
		for _, r := range part.Rules {
			union.addRule(b, r.Symbol, lookUp(r.Children, number), number[r.To])
		}
	}
	union.Names = numberedNames(union.States())
	union.Meaning = func(q int) string {
		if q < a.States() {
			return a.Names[q] + " of the left operand"
		}
		return c.Names[q-a.States()] + " of the right operand"
	}
	return union
}
