package tree

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/heap"
)

// Counterexample returns a tree of a that is not in c, if one is found; if not, there is none.
//
// It first tries trees by size. That keeps many more of them than the question needs, so it gets only
// the allowance for searches, and a little more for large automata. If that runs out, a quicker order
// decides, and its tree is not known to be a smallest.
func Counterexample(b *budget.Budget, a, c *Automaton) (t *Tree, found, smallest bool) {
	start := b.Spent()
	x, y := newIndex(b, Trim(b, a)), newIndex(b, Trim(b, c))
	allowance := budget.Add(b.Limits().Search, b.Spent()-start)
	var n *inclusion
	finished := b.Try(allowance, func(b *budget.Budget) {
		n = newInclusion(x.spending(b), y.spending(b), true)
		n.search()
	}) == nil
	if !finished && (n == nil || n.best == nil) {
		n = newInclusion(x, y, false)
		n.search()
	}
	if n.best == nil {
		return nil, false, false
	}
	return n.build(*n.best), true, finished && !saturated(n.best.size)
}

// An inclusion searches upward for a tree that one automaton accepts and another does not. A tree
// that reaches the state p of the first and the subset S of the second is of no use for p if an
// earlier one reaches p and a part of S. So for each p, the subsets worth keeping form an antichain.
type inclusion struct {
	*combiner
	other     *subsets
	bySize    bool // take trees by size, to find a smallest; otherwise by subset, to finish sooner
	kept      []witness
	waiting   *heap.Heap[witness]
	stateSets setTable
	offered   map[pair]int   // by states and subset: the least size of a tree that has waited
	byLeast   map[pair][]int // by state and least member: the subsets kept for that state
	widest    []int          // by state: the size of the largest of those

	best    *witness // the smallest counterexample so far
	targets set      // scratch
	below   []int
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

func newInclusion(x, y *index, bySize bool) *inclusion {
	n := &inclusion{combiner: newCombiner(x), other: newSubsets(y), bySize: bySize}
	n.offered, n.byLeast, n.widest = map[pair]int{}, map[pair][]int{}, make([]int, len(x.uses))
	n.waiting = heap.New(func(v, w witness) int {
		if bySize {
			return cmp.Or(cmp.Compare(v.size, w.size), cmp.Compare(v.spread, w.spread))
		}
		return cmp.Or(cmp.Compare(v.spread, w.spread), cmp.Compare(v.size, w.size))
	})
	return n
}

// search sets best, unless the inclusion holds.
func (n *inclusion) search() {
	for f := range n.constants {
		n.offer(f, nil, singleton(0))
	}
	for n.waiting.Len() > 0 {
		n.b.Spend(entryCost)
		w := n.waiting.Pop()
		if n.best != nil && (!n.bySize || w.size+1 >= n.best.size) {
			break
		}
		if w.states = n.uncovered(w); len(w.states) > 0 {
			n.keep(w)
		}
	}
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
		n.waiting.Push(w)
	}
}

// uncovered returns the states of w for which no kept tree reaches only a part of its subset.
func (n *inclusion) uncovered(w witness) (rest set) {
	for p := range w.states.all {
		if !n.covered(p, n.other.sets[w.subset], w.spread) {
			rest = rest.push(p)
		}
	}
	return rest
}

// lookupCost is about how many subsets can be compared in the time of one lookup in byLeast.
const lookupCost = 3

func (n *inclusion) covered(p int, reached set, spread int) bool {
	isPart := func(subset int) bool { return n.within(n.other.sets[subset], reached) }
	if n.b.Spend(1); len(n.holders[p]) <= lookupCost*spread {
		return slices.ContainsFunc(n.holders[p], func(k int) bool { return isPart(n.kept[k].subset) })
	}
	n.b.Spend(lookupCost * spread)
	for q := range reached.all {
		if slices.ContainsFunc(n.byLeast[pair{p, q}], isPart) {
			return true
		}
	}
	return n.byLeast[pair{p, noMember}] != nil
}

func (n *inclusion) within(s, t set) bool {
	n.b.Spend(1 + len(s)/16)
	return s.within(t)
}

// keep adds w to the antichains and offers the trees that have it as a child. When sizes do not
// matter, w also takes the place of the trees that reach more.
func (n *inclusion) keep(w witness) {
	n.b.CheckStates(len(n.kept) + 1)
	n.b.Spend(stateCost)
	reached := n.other.sets[w.subset]
	for p := range w.states.all {
		n.b.Spend(entryCost)
		if !n.bySize && w.spread < n.widest[p] {
			n.withdraw(p, func(k int) bool { return n.within(reached, n.other.sets[n.kept[k].subset]) })
		}
		key := pair{p, reached.least()}
		n.byLeast[key], n.widest[p] = append(n.byLeast[key], w.subset), max(n.widest[p], w.spread)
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
