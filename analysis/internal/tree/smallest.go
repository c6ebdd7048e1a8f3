package tree

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/heap"
)

// A forest numbers trees, and holds each once. It orders them by size, then by their root's symbol,
// then by their children from the left.
type forest struct {
	b       *budget.Budget
	roots   []sizedRoot
	trees   []*Tree
	numbers numbering[leftSide]
	ordered int // the trees below this number were added in order
}

// A sizedRoot is the root of a tree, with the numbers that its children have in a forest.
type sizedRoot struct {
	size     int
	symbol   Symbol
	children []int
}

func (f *forest) sizedRoot(symbol Symbol, children []int) sizedRoot {
	f.b.Spend(2*entryCost + childCost*len(children))
	size := 1
	for _, child := range children {
		size = budget.Add(size, f.roots[child].size)
	}
	return sizedRoot{size, symbol, children}
}

func (f *forest) add(s sizedRoot) int {
	f.b.Spend(stateCost + 2*childCost*len(s.children))
	number, fresh := f.numbers.of(Rule{Symbol: s.symbol, Children: s.children}.left())
	if fresh {
		t := &Tree{Symbol: s.symbol}
		for _, child := range s.children {
			t.Children = append(t.Children, f.trees[child])
		}
		f.roots = append(f.roots, s)
		f.trees = append(f.trees, t)
	}
	return number
}

func (f *forest) compare(s, t sizedRoot) int {
	for {
		f.b.Spend(2 + len(s.children)/8)
		if order := cmp.Or(cmp.Compare(s.size, t.size), s.symbol.Compare(t.symbol)); order != 0 {
			return order
		}
		i := 0
		for i < len(s.children) && s.children[i] == t.children[i] {
			i++
		}
		if i == len(s.children) {
			return 0
		}
		// The first children that differ decide. If both were added in order, their numbers say how.
		m, n := s.children[i], t.children[i]
		if max(m, n) < f.ordered {
			return cmp.Compare(m, n)
		}
		s, t = f.roots[m], f.roots[n]
	}
}

// noTree stands for the least tree of a state that has none.
const noTree = -1

// leastTrees returns the number, in a new forest, of the least tree that reaches each state. This is
// Knuth's generalization of Dijkstra's algorithm.
func leastTrees(b *budget.Budget, a *Automaton) (*forest, []int) {
	type candidate struct {
		sizedRoot
		state int
	}
	b.Spend(graphCost(a))
	f, least := &forest{b: b, numbers: numbering[leftSide]{}}, slices.Repeat([]int{noTree}, a.States())
	candidates := heap.New(func(x, y candidate) int { return f.compare(x.sizedRoot, y.sizedRoot) })
	ready := func(rule int) {
		if r := a.Rules[rule]; least[r.To] == noTree {
			candidates.Push(candidate{f.sizedRoot(r.Symbol, lookUp(r.Children, least)), r.To})
		}
	}
	// A tree is larger than its children, so the least candidate cannot be beaten by one that comes later.
	g := newAgenda(a, ready)
	for candidates.Len() > 0 {
		next := candidates.Pop()
		if least[next.state] == noTree {
			least[next.state] = f.add(next.sizedRoot)
			f.ordered = len(f.trees)
			g.settle(next.state, ready)
		}
	}
	return f, least
}

// Smallest returns the first of [Trees], which has the fewest nodes, or false if a accepts none.
func Smallest(b *budget.Budget, a *Automaton) (*Tree, bool) {
	f, least := leastTrees(b, a)
	best := len(f.trees)
	for q, number := range least {
		if a.Final[q] && number != noTree {
			best = min(best, number)
		}
	}
	if best == len(f.trees) {
		return nil, false
	}
	return f.trees[best], true
}
