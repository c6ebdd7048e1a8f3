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
	shapes  []shape
	trees   []*Tree
	numbers numbering[leftSide]
	ordered int // the trees below this number were added in order
}

// A shape is a tree whose children are in a forest.
type shape struct {
	size     int
	symbol   Symbol
	children []int
}

func (f *forest) shape(symbol Symbol, children []int) shape {
	f.b.Spend(2*entryCost + childCost*len(children))
	size := 1
	for _, child := range children {
		size = budget.Add(size, f.shapes[child].size)
	}
	return shape{size, symbol, children}
}

func (f *forest) add(s shape) int {
	f.b.Spend(stateCost + 2*childCost*len(s.children))
	number, fresh := f.numbers.of(Rule{Symbol: s.symbol, Children: s.children}.left())
	if fresh {
		t := &Tree{Symbol: s.symbol}
		for _, child := range s.children {
			t.Children = append(t.Children, f.trees[child])
		}
		f.shapes, f.trees = append(f.shapes, s), append(f.trees, t)
	}
	return number
}

func (f *forest) compare(s, t shape) int {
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
		m, n := s.children[i], t.children[i]
		if max(m, n) < f.ordered {
			return cmp.Compare(m, n)
		}
		s, t = f.shapes[m], f.shapes[n]
	}
}

// noTree stands for the least tree of a state that has none.
const noTree = -1

// leastTrees returns the number, in a new forest, of the least tree that reaches each state. This is
// Knuth's generalization of Dijkstra's algorithm.
func leastTrees(b *budget.Budget, a *Automaton) (*forest, []int) {
	type candidate struct {
		shape
		state int
	}
	b.Spend(graphCost(a))
	f, least := &forest{b: b, numbers: numbering[leftSide]{}}, slices.Repeat([]int{noTree}, a.States())
	candidates := heap.New(func(x, y candidate) int { return f.compare(x.shape, y.shape) })
	ready := func(rule int) {
		if r := a.Rules[rule]; least[r.To] == noTree {
			candidates.Push(candidate{f.shape(r.Symbol, renamed(r.Children, least)), r.To})
		}
	}
	for g := newAgenda(a, ready); candidates.Len() > 0; {
		if next := candidates.Pop(); least[next.state] == noTree {
			least[next.state] = f.add(next.shape)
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
