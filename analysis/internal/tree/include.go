package tree

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/budget"
)

// Counterexample returns a smallest tree of a that is not in c, or false if there is none.
func Counterexample(b *budget.Budget, a, c *Automaton) (*Tree, bool) {
	t := newInclusion(newIndex(b, Trim(b, a)), newSubsets(newIndex(b, Trim(b, c))), true).search()
	return t, t != nil
}

// An inclusion searches upward for a tree that one automaton accepts and another does not. A tree
// that reaches the state p of the first and the subset S of the second is of no use for p if an
// earlier one reaches p and a part of S. So for each p, the subsets worth keeping form an antichain.
type inclusion struct {
	*combiner
	other     *subsets
	bySize    bool // take trees by size, to find a smallest; otherwise by subset, to finish sooner
	kept      []witness
	waiting   queue[witness]
	stateSets setTable
	offered   map[pair]int // by states and subset: the least size of a tree that has waited

	best           *witness // the smallest counterexample so far
	targets, fresh set      // scratch
	below          []int
}

// A witness is a tree, whose children are among those kept, with what it reaches in both automata.
type witness struct {
	symbol       Symbol
	children     []int
	states       set
	subset       int
	size, spread int // of the tree, and of its subset
	tree         *Tree
}

func newInclusion(x *index, other *subsets, bySize bool) *inclusion {
	n := &inclusion{combiner: newCombiner(x), other: other, bySize: bySize, offered: map[pair]int{}}
	n.waiting.compare = func(v, w witness) int {
		if bySize {
			return cmp.Or(cmp.Compare(v.size, w.size), cmp.Compare(v.spread, w.spread))
		}
		return cmp.Or(cmp.Compare(v.spread, w.spread), cmp.Compare(v.size, w.size))
	}
	return n
}

// search returns a counterexample, or nil if there is none.
func (n *inclusion) search() *Tree {
	for f := range n.constants {
		n.offer(f, nil, singleton(0))
	}
	for len(n.waiting.items) > 0 {
		w := n.waiting.pop()
		if n.best != nil && (!n.bySize || w.size+1 >= n.best.size) {
			break
		}
		if w.states = n.uncovered(w.states, w.subset); len(w.states) > 0 {
			n.keep(w)
		}
	}
	if n.best == nil {
		return nil
	}
	return n.build(*n.best)
}

// offer considers the tree that a symbol makes of kept trees.
func (n *inclusion) offer(f int, children []int, lefts set) {
	size := 1
	n.below = n.below[:0]
	for _, child := range children {
		size, n.below = budget.Add(size, n.kept[child].size), append(n.below, n.kept[child].subset)
	}
	if n.best != nil && size >= n.best.size {
		return
	}
	n.targets = n.appendTargets(n.targets[:0], f, lefts)
	states, _ := n.stateSets.intern(n.b, n.targets)
	key := pair{states, n.other.post(n.symbols[f], n.below)}
	if least, ok := n.offered[key]; ok && (least <= size || !n.bySize) {
		return
	}
	n.b.Spend(2*stateCost + childCost*len(children))
	n.offered[key] = size
	w := witness{n.symbols[f], slices.Clone(children), n.stateSets.sets[states], key.right, size, n.other.sets[key.right].size(), nil}
	if len(appendCommon(n.targets[:0], w.states, n.final)) > 0 && !n.other.accepts(w.subset) {
		n.best = &w
	} else {
		n.waiting.push(w)
	}
}

// uncovered returns the states for which no kept tree reaches only a part of the subset.
func (n *inclusion) uncovered(states set, subset int) (rest set) {
	reached := n.other.sets[subset]
	for p := range states.all {
		n.b.Spend(1 + len(n.holders[p]))
		if !slices.ContainsFunc(n.holders[p], func(k int) bool { return n.other.sets[n.kept[k].subset].within(reached) }) {
			rest = rest.push(p)
		}
	}
	return rest
}

func (n *inclusion) keep(w witness) {
	n.b.CheckStates(len(n.kept) + 1)
	n.b.Spend(stateCost)
	if !n.bySize {
		reached := n.other.sets[w.subset]
		for p := range w.states.all {
			n.b.Spend(1 + len(n.holders[p]))
			n.withdraw(p, func(k int) bool { return reached.within(n.other.sets[n.kept[k].subset]) })
		}
	}
	w.tree = n.build(w)
	n.kept = append(n.kept, w)
	n.add(w.states, n.offer)
}

func (n *inclusion) build(w witness) *Tree {
	t := &Tree{Symbol: w.symbol}
	for _, child := range w.children {
		t.Children = append(t.Children, n.kept[child].tree)
	}
	return t
}
