package tree

import (
	"iter"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/bitset"
	"regalia/internal/seq"
)

// A zpc is the ZPC structure of section 4.1: the syntax tree of a plain expression, written out,
// with its First forest and its γ links.
//
// First and Follow are sets of positions. The constants come first, in order, and then the marked
// symbols f₁, g₂, … from left to right. As in the paper's lemmas, they may hold positions that only
// ∅ keeps out of every tree.
type zpc struct {
	b         *budget.Budget
	nodes     []node // in prefix order
	constants []Symbol
	marked    []int // the nodes of the marked symbols

	union    *bitset.Builder
	seen     []int // by node: the last traversal of the First forest that reached it
	visit    int
	stack    []int
	replaced map[pair]bitset.Set // by link and constant
}

type node struct {
	e        *Expr
	parent   int
	children []int
	position int        // of a symbol, or of the constant of a product or closure
	first    bitset.Set // Fr₀: the constants that are trees of e
	link     int        // the nearest node, from this one up, that a γ link leaves
	dropped  int        // the highest node, from this one up, that is the G of some F ·c G with no leaf c in F
}

const (
	noNode   = -1
	nodeCost = 70 // a node, its share of the tables, and three passes over them
)

func newZPC(b *budget.Budget, e *Expr) *zpc {
	b.CheckSize(e.size)
	b.Spend(budget.Mul(nodeCost, e.size))
	z := &zpc{b: b, nodes: make([]node, 0, e.size), replaced: map[pair]bitset.Set{}}
	z.constants = slices.DeleteFunc(e.Symbols(), func(f Symbol) bool { return f.Rank > 0 })
	z.writeOut(e)
	z.union, z.seen = bitset.NewBuilder(len(z.constants)+len(z.marked)), make([]int, len(z.nodes))
	last := z.computeConstants()
	// A γ link leaves the operand of each closure and the left operand of each product. Parents come
	// before their children, so each node can inherit the nearest link above it.
	for v := 1; v < len(z.nodes); v++ {
		n := &z.nodes[v]
		parent := &z.nodes[n.parent]
		n.link, n.dropped = parent.link, parent.dropped
		switch {
		case parent.e.op == opClosure, parent.e.op == opProduct && v == parent.children[0]:
			n.link = v
		case parent.e.op == opProduct && n.dropped == noNode && !last[parent.children[0]].Has(parent.position):
			n.dropped = v
		}
	}
	return z
}

func (z *zpc) writeOut(root *Expr) {
	type pending struct {
		e      *Expr
		parent int
	}
	for stack := []pending{{root, noNode}}; len(stack) > 0; {
		top, v := seq.Pop(&stack), len(z.nodes)
		n := node{e: top.e, parent: top.parent, link: noNode, dropped: noNode}
		n.children = make([]int, 0, len(top.e.args))
		if top.e.op == opApply && top.e.symbol.Rank > 0 {
			n.position = len(z.constants) + len(z.marked)
			z.marked = append(z.marked, v)
		} else {
			n.position, _ = slices.BinarySearchFunc(z.constants, top.e.symbol, Symbol.Compare)
		}
		z.nodes = append(z.nodes, n)
		if top.parent != noNode {
			z.nodes[top.parent].children = append(z.nodes[top.parent].children, v)
		}
		for _, arg := range slices.Backward(top.e.args) {
			stack = append(stack, pending{arg, v})
		}
	}
}

// computeConstants sets Fr₀ of each node, by Proposition 1, and returns Last of each.
func (z *zpc) computeConstants() (last []bitset.Set) {
	last = make([]bitset.Set, len(z.nodes))
	for v := len(z.nodes) - 1; v >= 0; v-- {
		n := &z.nodes[v]
		if n.e.op != opApply || len(n.children) == 0 {
			n.first = z.constantsOf(n, func(child int) bitset.Set { return z.nodes[child].first })
		}
		last[v] = z.constantsOf(n, func(child int) bitset.Set { return last[child] })
	}
	return last
}

// constantsOf combines the sets of the children of n, as both Fr₀ and Last do.
func (z *zpc) constantsOf(n *node, of func(child int) bitset.Set) bitset.Set {
	switch {
	case n.e.op == opProduct:
		return z.substitute(of(n.children[0]), n.position, of(n.children[1]))
	case n.e.op == opClosure, n.e.op == opApply && len(n.children) == 0:
		z.collect(bitset.Of(n.position))
	case len(n.children) == 1:
		return of(n.children[0])
	}
	for _, child := range n.children {
		z.collect(of(child))
	}
	return z.collected()
}

// substitute returns s ·c t: s, with the members of t in place of c if it has c.
func (z *zpc) substitute(s bitset.Set, c int, t bitset.Set) bitset.Set {
	if !s.Has(c) {
		return s
	}
	z.collect(s)
	z.union.Remove(c)
	z.collect(t)
	return z.collected()
}

func (z *zpc) collect(s bitset.Set) {
	z.b.Spend(1 + len(s)/2)
	z.union.Add(s)
}

func (z *zpc) collected() bitset.Set {
	s := z.union.Take(nil)
	z.b.Spend(3 + blockCost*len(s))
	return s
}

// collectMarked collects Fr> of a node from the First forest, by Proposition 2. It skips the nodes
// that the current visit has reached, so that nested closures cost nothing more.
func (z *zpc) collectMarked(v int) {
	z.stack = append(z.stack, v)
	for len(z.stack) > 0 {
		z.b.Spend(1)
		v = seq.Pop(&z.stack)
		if z.seen[v] == z.visit {
			continue
		}
		z.seen[v] = z.visit
		n := &z.nodes[v]
		if n.e.op == opApply && len(n.children) > 0 {
			z.union.Add(bitset.Of(n.position))
		}
		z.stack = append(z.stack, z.forestChildren(n)...)
	}
}

// forestChildren returns the children of a node in the First forest: those whose roots can be its own.
func (z *zpc) forestChildren(n *node) []int {
	switch {
	case n.e.op == opApply:
		return nil
	case n.e.op == opProduct && !z.nodes[n.children[0]].first.Has(n.position):
		return n.children[:1]
	}
	return n.children
}

// first returns First of the subexpression at a node.
func (z *zpc) first(v int) bitset.Set {
	z.collect(z.nodes[v].first)
	z.visit++
	z.collectMarked(v)
	return z.collected()
}

// followSteps reads Proposition 5 to the letter, for a reader: from First of a node, it yields each link above
// that replaces a constant, with the set after it. [zpc.follow] gets the last of these sets faster.
func (z *zpc) followSteps(v int) iter.Seq2[int, bitset.Set] {
	return func(yield func(int, bitset.Set) bool) {
		set := z.first(v)
		for link := z.nodes[v].link; link != noNode; {
			z.b.Spend(2)
			c, target, next := z.gamma(link)
			if set.Has(c) {
				set = z.substitute(set, c, z.first(target))
				if !yield(link, set) {
					return
				}
			}
			link = next
		}
	}
}

// gamma returns the constant and the end of the γ link that leaves a node, and the next link up.
func (z *zpc) gamma(link int) (constant, target, next int) {
	target = z.nodes[link].parent
	parent := &z.nodes[target]
	if parent.e.op == opProduct {
		target = parent.children[1]
	}
	return parent.position, target, parent.link
}

// replacement returns what the γ links, from the given one up, make of a constant. This is
// Follow(Eᵃ, f, 1) of section 4.3, by Proposition 5, for each f that lies below that link. It costs
// O(|E|) the first time.
func (z *zpc) replacement(link, constant int) bitset.Set {
	z.b.Spend(3)
	key := pair{link, constant}
	if known, ok := z.replaced[key]; ok {
		return known
	}
	// Go up the links. One whose constant is still among the possible roots replaces that constant by
	// First of its end: by the constants now, and by the marked symbols in one traversal afterwards.
	constants := bitset.Of(constant)
	var targets []int
	for link != noNode && len(constants) > 0 {
		z.b.Spend(2)
		var c, target int
		c, target, link = z.gamma(link)
		if constants.Has(c) {
			constants = z.substitute(constants, c, z.nodes[target].first)
			targets = append(targets, target)
		}
	}
	z.visit++
	for _, target := range targets {
		z.collectMarked(target)
	}
	z.collect(constants)
	z.b.Spend(entryCost)
	z.replaced[key] = z.collected()
	return z.replaced[key]
}

// follow returns Follow(E, f, k), given the node of the k-th child of f, by Proposition 6. Given the
// root, it returns First(E).
func (z *zpc) follow(v int) bitset.Set {
	n := &z.nodes[v]
	if n.dropped != noNode {
		return nil
	}
	// replacement uses z.union too, so all the parts must be ready before the first is collected.
	var parts []bitset.Set
	for constant := range n.first.All {
		parts = append(parts, z.replacement(n.link, constant))
	}
	for _, part := range parts {
		z.collect(part)
	}
	z.visit++
	z.collectMarked(v)
	return z.collected()
}

// positionNames returns a function that spells each position: b, f₁.
func (z *zpc) positionNames() func(position int) string {
	symbols, constants := z.symbols(), len(z.constants)
	return func(position int) string {
		if position < constants {
			return symbols[position].String()
		}
		return symbols[position].String() + word.Subscript(position-constants+1)
	}
}

// symbols returns the symbol of each position.
func (z *zpc) symbols() []Symbol {
	symbols := slices.Clone(z.constants)
	for _, v := range z.marked {
		symbols = append(symbols, z.nodes[v].e.symbol)
	}
	return symbols
}

// FollowSets describes one occurrence of a symbol of rank above 0 in a plain expression, counted from
// 0 and from the left once e is written out. It returns the marked symbol, as g₃, and the set
// Follow(E, g₃, k) for each child k, as {b, f₄}; or nothing if there is no such occurrence.
func FollowSets(b *budget.Budget, e *Expr, occurrence int) (marked string, sets []string) {
	if occurrence < 0 || occurrence >= e.width {
		return "", nil
	}
	z := newZPC(b, e)
	n, name := &z.nodes[z.marked[occurrence]], z.positionNames()
	for _, child := range n.children {
		b.Spend(entryCost * maxListed)
		sets = append(sets, spellSet(z.follow(child), name))
	}
	return name(n.position), sets
}
