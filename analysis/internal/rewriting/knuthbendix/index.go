package knuthbendix

import (
	"slices"

	"regalia/analysis/internal/budget"
)

// none is no lemma or node.
const none = -1

// An index is Aho and Corasick's matcher for the left sides of the rules. A new rule can change the
// links of any node, so each node works them out again when it is next visited.
type index struct {
	letters  int
	nodes    []node  // the root comes first
	children []int32 // by node and letter; 0 if there is none
	moves    []int32 // by node and letter: the longest suffix that is a node
	version  int32   // counts the changes
}

// A node stands for a prefix of a left side. Its failure, match and moves hold for its version only.
type node struct {
	parent, letter, depth int32
	rule                  int32 // whose left side this is, or none
	version               int32
	failure               int32 // the longest proper suffix that is a node
	match                 int32 // the rule with the shortest left side that is a suffix, or none
}

func newIndex(b *budget.Budget, letters int) *index {
	x := &index{letters: letters, version: 1}
	x.grow(b, node{rule: none})
	return x
}

func (x *index) grow(b *budget.Budget, n node) {
	b.Spend(10 + 3*x.letters)
	x.nodes = append(x.nodes, n)
	x.children = append(x.children, make([]int32, x.letters)...)
	x.moves = append(x.moves, make([]int32, x.letters)...)
}

// set makes rule, which may be none, the one with the given left side.
func (x *index) set(b *budget.Budget, left Word, rule int32) {
	b.Spend(len(left))
	u := int32(0)
	for _, a := range left {
		branch := int(u)*x.letters + int(a)
		if x.children[branch] == 0 {
			x.children[branch] = int32(len(x.nodes))
			x.grow(b, node{parent: u, letter: a, depth: x.nodes[u].depth + 1, rule: none})
		}
		u = x.children[branch]
	}
	x.nodes[u].rule = rule
	x.version++
}

// start returns the node of ε. A walk must begin again after any change to the index.
func (x *index) start(b *budget.Budget) int32 {
	if x.nodes[0].version != x.version {
		b.Spend(x.letters)
		copy(x.moves, x.children[:x.letters])
		x.nodes[0].version, x.nodes[0].match = x.version, none
	}
	return 0
}

// read returns the node after one more letter. The caller pays for the look-up.
func (x *index) read(b *budget.Budget, u int32, a Letter) int32 {
	v := x.moves[int(u)*x.letters+int(a)]
	if x.nodes[v].version != x.version {
		x.refresh(b, v)
	}
	return v
}

// refresh works out the links of a node. Its parent is up to date: a walk came here from the parent,
// or from a node whose failure links lead to it.
func (x *index) refresh(b *budget.Budget, v int32) {
	b.Spend(2 + x.letters/4)
	n := &x.nodes[v]
	n.failure = 0
	if n.parent != 0 {
		n.failure = x.read(b, x.nodes[n.parent].failure, n.letter)
	}
	n.version, n.match = x.version, x.nodes[n.failure].match
	if n.match == none {
		n.match = n.rule
	}
	row, inherited := int(v)*x.letters, int(n.failure)*x.letters
	for a, child := range x.children[row : row+x.letters] {
		if child == 0 {
			child = x.moves[inherited+a]
		}
		x.moves[row+a] = child
	}
}

// freeze brings every node up to date, so that reading writes nothing and goroutines can share the index.
func (x *index) freeze(b *budget.Budget) {
	b.Spend(len(x.nodes))
	depths := make([][]int32, 1)
	for v, n := range x.nodes {
		if int(n.depth) == len(depths) {
			depths = append(depths, nil)
		}
		depths[n.depth] = append(depths[n.depth], int32(v))
	}
	x.start(b)
	for _, v := range slices.Concat(depths[1:]...) {
		x.refresh(b, v)
	}
}

// walk reads w, and reports whether it is irreducible. If so, it returns the node at its end.
func (x *index) walk(b *budget.Budget, w Word) (int32, bool) {
	b.Spend(1 + len(w)/2)
	u := x.start(b)
	for _, a := range w {
		u = x.read(b, u, a)
		if x.nodes[u].match != none {
			return u, false
		}
	}
	return u, true
}

// overlaps calls each with the rules whose left side begins inside left and sticks out of it by so many
// letters, where the word that the two cover has no third left side in it. The other overlaps follow from
// these (Kapur, Musser and Narendran, "Only prime superpositions need be considered in the Knuth-Bendix
// completion procedure"). A rule that lies wholly after left may be reported too.
func (x *index) overlaps(b *budget.Budget, left Word, each func(rule, beyond int32)) {
	type place struct{ node, beyond int32 }
	u, _ := x.walk(b, left[1:])
	for stack := []place{{u, 0}}; len(stack) > 0; {
		at := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		b.Spend(x.letters)
		for a := range Letter(x.letters) {
			v, beyond := x.read(b, at.node, a), at.beyond+1
			switch n := &x.nodes[v]; {
			case n.depth <= beyond: // no left side that began inside left is still being read
			case n.match != none:
				each(n.match, beyond)
			default:
				stack = append(stack, place{v, beyond})
			}
		}
	}
}
