package automaton

import (
	"fmt"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A wordTree holds words that share prefixes. A node is an edge to its parent; node 0 is ε.
type wordTree []Edge

func newWordTree() wordTree { return wordTree{{}} }

func (t *wordTree) extend(node int32, label Label) int32 {
	*t = append(grow(*t, 1), Edge{label, node})
	return int32(len(*t) - 1)
}

func (t wordTree) word(alphabet word.Alphabet, node int32) word.Word {
	var labels []Label
	for ; node != 0; node = t[node].To {
		labels = append(labels, t[node].Label)
	}
	slices.Reverse(labels)
	return spell(alphabet, labels)
}

// Shortest returns the least word of l in shortlex order, and false if l is empty. It explores
// only as deep as that word is long.
func Shortest(b *budget.Budget, l Language) (word.Word, bool) {
	m, _ := OpenClasses(b, l)
	return leastWord(b, m, m.Initial(), m.Final)
}

// leastWord returns the least word that leads from one of some states to a goal. It searches
// breadth first, keeping together the states that the same word is first to reach.
func leastWord(b *budget.Budget, m Machine, from []State, goal func(State) bool) (word.Word, bool) {
	sim := newFullSimulator(b, m)
	var groups setList // by node of the tree
	tree := newWordTree()
	// The simulator begins only once, so its marks are all the states met so far.
	sim.begin()
	firstReached := func(states []State) []State {
		sim.visited = sim.visited[:0]
		for _, p := range states {
			sim.visit(p)
		}
		return sim.finish()
	}
	groups.add(firstReached(from))
	for node := int32(0); int(node) < groups.len(); node++ {
		if slices.ContainsFunc(groups.at(node), goal) {
			return tree.word(m.Alphabet(), node), true
		}
		sim.successors(groups.at(node), func(label Label, targets []State) {
			if group := firstReached(targets); len(group) > 0 {
				b.Spend(8 + 2*len(group))
				groups.add(group)
				tree.extend(node, label)
			}
		})
	}
	return nil, false
}

// A Pump shows that a language is infinite: it has Prefix Loop^i Suffix for every i, and Loop is
// not empty.
type Pump struct{ Prefix, Loop, Suffix word.Word }

// Describe gives the pumped words as an expression.
func (p Pump) Describe(n word.Notation) string {
	words := "(" + n.Brief(p.Loop) + ")*"
	if len(p.Loop) == 1 {
		words = n.Word(p.Loop) + "*"
	}
	if len(p.Prefix) > 0 {
		words = n.Brief(p.Prefix) + " " + words
	}
	if len(p.Suffix) > 0 {
		words += " " + n.Brief(p.Suffix)
	}
	return fmt.Sprintf("the language is infinite: it has every word of %s", words)
}

// Infinite reports whether l has infinitely many words, and shows some if so.
func Infinite(b *budget.Budget, l Language) (Pump, bool) {
	a := Trim(b, Explore(b, l)).bare()
	component := Components(b, a)
	for p := range a.states() {
		for _, e := range a.row(p) {
			if e.Label != Epsilon && component[e.To] == component[p] {
				isP := func(q State) bool { return q == p }
				prefix, _ := leastWord(b, a, a.initial, isP)
				rest, _ := leastWord(b, a, []State{e.To}, isP)
				suffix, _ := leastWord(b, a, []State{p}, a.Final)
				return Pump{prefix, append(word.Word{a.alphabet[e.Label]}, rest...), suffix}, true
			}
		}
	}
	return Pump{}, false
}
