package tree

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/bitset"
	"regalia/internal/heap"
)

// Counterexample returns a tree of a that is not in c, if one is found; if not, there is none.
//
// It first explores trees by size, to find a smallest counterexample. That keeps many more trees than
// the verdict needs, so it gets only the allowance for searches, plus what the indexes have cost. If that
// runs out, it explores trees by the size of their subsets, and a counterexample may not be a smallest.
func Counterexample(b *budget.Budget, a, c *Automaton) (t *Tree, found, smallest bool) {
	start := b.Spent()
	x, y := newIndex(b, Trim(b, a)), newIndex(b, Trim(b, c))
	allowance := budget.Add(b.Limits().Search, b.Spent()-start)
	var n *inclusion
	finished := b.Try(allowance, func(b *budget.Budget) {
		n = newInclusion(x.withBudget(b), y.withBudget(b), true)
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
	*tupleFinder
	other     *subsets
	bySize    bool // take trees by size, to find a smallest; otherwise by subset, to finish sooner
	kept      []witness
	waiting   *heap.Heap[witness]
	stateSets setTable
	offered   map[pair]int   // by states and subset: the least size of a tree that has waited
	byLeast   map[pair][]int // by state and least member: the subsets kept for that state
	widest    []int          // by state: the size of the largest of those

	best    *witness   // the smallest counterexample so far
	targets bitset.Set // scratch
	below   []int
}

// A witness is a tree, whose children are among those kept, with what it reaches in both automata.
type witness struct {
	symbol     Symbol
	children   []int
	states     bitset.Set
	subset     int
	size       int
	subsetSize int
	tree       *Tree
}

func newInclusion(x, y *index, bySize bool) *inclusion {
	n := &inclusion{tupleFinder: newTupleFinder(x), other: newSubsets(y), bySize: bySize}
	n.offered, n.byLeast, n.widest = map[pair]int{}, map[pair][]int{}, make([]int, len(x.uses))
	n.waiting = heap.New(func(v, w witness) int {
		if bySize {
			return cmp.Or(cmp.Compare(v.size, w.size), cmp.Compare(v.subsetSize, w.subsetSize))
		}
		return cmp.Or(cmp.Compare(v.subsetSize, w.subsetSize), cmp.Compare(v.size, w.size))
	})
	return n
}

// search sets best, unless the inclusion holds.
func (n *inclusion) search() {
	for f := range n.constants {
		n.offer(f, nil, bitset.Of(0))
	}
	for n.waiting.Len() > 0 {
		n.b.Spend(entryCost)
		w := n.waiting.Pop()
		// A new tree has w as a child, so it is larger than w, and may be too large to improve on best.
		if n.best != nil && (!n.bySize || w.size+1 >= n.best.size) {
			break
		}
		w.states = n.uncovered(w)
		if len(w.states) > 0 {
			n.keep(w)
		}
	}
}

// offer considers the tree that a symbol makes of kept trees.
func (n *inclusion) offer(f int, children []int, lefts bitset.Set) {
	size := 1
	n.below = n.below[:0]
	for _, child := range children {
		size = budget.Add(size, n.kept[child].size)
		n.below = append(n.below, n.kept[child].subset)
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
	w := witness{
		symbol:     n.symbols[f],
		children:   slices.Clone(children),
		states:     n.stateSets.sets[states],
		subset:     key.right,
		size:       size,
		subsetSize: n.other.sets[key.right].Count(),
	}
	if len(bitset.AppendIntersection(n.targets[:0], w.states, n.final)) > 0 && !n.other.accepts(w.subset) {
		n.best = &w
	} else {
		n.waiting.Push(w)
	}
}

// uncovered returns the states of w for which no kept tree reaches only a part of its subset.
func (n *inclusion) uncovered(w witness) (rest bitset.Set) {
	for p := range w.states.All {
		if !n.covered(p, n.other.sets[w.subset], w.subsetSize) {
			rest = rest.Append(p)
		}
	}
	return rest
}

// lookupCost is about how many subsets can be compared in the time of one lookup in byLeast.
const lookupCost = 3

// covered reports whether a tree that is kept for p reaches only a part of the given subset.
func (n *inclusion) covered(p int, reached bitset.Set, subsetSize int) bool {
	isPart := func(subset int) bool { return n.isSubset(n.other.sets[subset], reached) }
	n.b.Spend(1)
	if len(n.setsWith[p]) <= lookupCost*subsetSize {
		return slices.ContainsFunc(n.setsWith[p], func(k int) bool { return isPart(n.kept[k].subset) })
	}
	// The antichain is long. A part of reached is empty or has its least member in reached, so look only there.
	n.b.Spend(lookupCost * subsetSize)
	for q := range reached.All {
		if slices.ContainsFunc(n.byLeast[pair{p, q}], isPart) {
			return true
		}
	}
	return n.byLeast[pair{p, bitset.NoMember}] != nil
}

func (n *inclusion) isSubset(s, t bitset.Set) bool {
	n.b.Spend(1 + len(s)/16)
	return s.SubsetOf(t)
}

// keep adds w to the antichains and offers the trees that have it as a child. When sizes do not
// matter, w also takes the place of the trees that reach more.
func (n *inclusion) keep(w witness) {
	n.b.CheckStates(len(n.kept) + 1)
	n.b.Spend(stateCost)
	reached := n.other.sets[w.subset]
	for p := range w.states.All {
		n.b.Spend(entryCost)
		if !n.bySize && w.subsetSize < n.widest[p] {
			n.withdraw(p, func(k int) bool { return n.isSubset(reached, n.other.sets[n.kept[k].subset]) })
		}
		key := pair{p, reached.Min()}
		n.byLeast[key] = append(n.byLeast[key], w.subset)
		n.widest[p] = max(n.widest[p], w.subsetSize)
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
