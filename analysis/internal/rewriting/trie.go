package rewriting

import (
	"iter"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A node of a trie stands for a prefix of some of its words.
type node = int32

const root node = 0

// none is no node, rule or edge.
const none = -1

// A trie holds one side of each rule, with the links of Aho and Corasick's matcher.
type trie struct {
	nodes    []prefix // shorter prefixes first
	children map[branch]node
	ends     []node // by rule
}

type branch struct {
	from   node
	letter word.Letter
}

type prefix struct {
	length  int
	equal   []int // the rules whose side is this word
	longer  []int // the rules whose side goes on from it
	failure node  // the longest proper suffix that is a prefix too
	match   node  // the longest suffix that is a whole side
}

// lookupSteps is the price of following one branch.
const lookupSteps = 3

func leftSides(b *budget.Budget, s *System) *trie {
	t := &trie{
		nodes:    []prefix{{failure: none, match: none}},
		children: map[branch]node{},
		ends:     make([]node, len(s.Rules)),
	}
	b.Spend(entrySteps * len(s.Rules))
	var growing []int
	for i := range s.Rules {
		growing = append(growing, i)
	}
	// Level by level, because a node's links lead to shorter nodes.
	for length := 0; len(growing) > 0; length++ {
		unfinished := growing[:0]
		for _, i := range growing {
			u := t.ends[i]
			if left := s.Rules[i].Left; len(left) == length {
				t.nodes[u].equal = append(t.nodes[u].equal, i)
			} else {
				t.nodes[u].longer = append(t.nodes[u].longer, i)
				t.ends[i] = t.grow(b, u, left[length])
				unfinished = append(unfinished, i)
			}
		}
		growing = unfinished
	}
	for u := range t.nodes {
		if p := &t.nodes[u]; len(p.equal) > 0 {
			p.match = node(u)
		} else if p.failure != none {
			p.match = t.nodes[p.failure].match
		}
	}
	return t
}

func rightSides(b *budget.Budget, s *System) *trie { return leftSides(b, s.Inverse()) }

func (t *trie) grow(b *budget.Budget, u node, a word.Letter) node {
	b.Spend(2 * lookupSteps)
	v, ok := t.child(u, a)
	if !ok {
		b.Spend(3 * entrySteps)
		v = node(len(t.nodes))
		failure := t.read(b, t.nodes[u].failure, a)
		t.nodes = append(t.nodes, prefix{length: t.nodes[u].length + 1, failure: failure})
		t.children[branch{u, a}] = v
	}
	return v
}

func (t *trie) child(u node, a word.Letter) (node, bool) {
	v, ok := t.children[branch{u, a}]
	return v, ok
}

// read returns the longest suffix of ua that is a prefix.
func (t *trie) read(b *budget.Budget, u node, a word.Letter) node {
	for ; u != none; u = t.nodes[u].failure {
		b.Spend(lookupSteps)
		if v, ok := t.child(u, a); ok {
			return v
		}
	}
	return root
}

// suffixes yields the non-empty suffixes of w that are prefixes, longest first.
func (t *trie) suffixes(b *budget.Budget, w word.Word) iter.Seq[node] {
	return func(yield func(node) bool) {
		u := root
		for _, a := range w {
			u = t.read(b, u, a)
		}
		for u != root && yield(u) {
			u = t.nodes[u].failure
		}
	}
}

// occurrences yields each place where a side occurs in w, in the order in which they end.
func (t *trie) occurrences(b *budget.Budget, w word.Word) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		for u, end := root, 0; ; end++ {
			for v := t.nodes[u].match; v != none; v = t.nextMatch(v) {
				for _, rule := range t.nodes[v].equal {
					b.Spend(1)
					if !yield(Step{Rule: rule, At: end - t.nodes[v].length}) {
						return
					}
				}
			}
			if end == len(w) {
				return
			}
			u = t.read(b, u, w[end])
		}
	}
}

func (t *trie) nextMatch(u node) node {
	if u == root {
		return none
	}
	return t.nodes[t.nodes[u].failure].match
}

// first returns the occurrence in w that ends first.
func (t *trie) first(b *budget.Budget, w word.Word) (Step, bool) {
	for step := range t.occurrences(b, w) {
		return step, true
	}
	return Step{}, false
}
