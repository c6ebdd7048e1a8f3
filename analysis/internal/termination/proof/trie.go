package proof

import "regalia/analysis/internal/budget"

// A Trie holds the left sides of some rules.
type Trie struct {
	Nodes    []Prefix
	children map[[2]int32]int32
}

// Root is the node of the empty prefix.
const Root int32 = 0

// A Prefix is a node of a trie.
type Prefix struct {
	Length int32
	Equal  []int // the rules whose left side is this word
	Longer []int // the rules whose left side goes on from it
}

// NewTrie returns the trie of the left sides.
func NewTrie(b *budget.Budget, rules []Rule) *Trie {
	t := &Trie{Nodes: []Prefix{{}}, children: map[[2]int32]int32{}}
	for i, r := range rules {
		node := Root
		for _, a := range r.Left {
			b.Spend(entrySteps / 2)
			t.Nodes[node].Longer = append(t.Nodes[node].Longer, i)
			child, found := t.Child(node, a)
			if !found {
				b.Spend(2 * entrySteps)
				child = int32(len(t.Nodes))
				t.Nodes = append(t.Nodes, Prefix{Length: t.Nodes[node].Length + 1})
				t.children[[2]int32{node, a}] = child
			}
			node = child
		}
		t.Nodes[node].Equal = append(t.Nodes[node].Equal, i)
	}
	return t
}

// Child returns the node of a prefix followed by a letter, if that is a prefix too.
func (t *Trie) Child(node int32, a Letter) (int32, bool) {
	child, found := t.children[[2]int32{node, a}]
	return child, found
}
