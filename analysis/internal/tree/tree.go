// Package tree decides questions about regular tree languages, given as expressions or as bottom-up
// automata. Its constructions follow "Algorithm for the k-Position Tree Automaton Construction" by
// Nadia Ouali Sebti and Djelloul Ziadi.
//
// Every answer is exact. The Follow sets of an expression E cost O(‖E‖·|E|), and membership is
// linear in the tree. Determinization, complement and inclusion are exponential at worst, and spend
// from a budget. Trees and expressions may share their parts and be of any depth: nothing recurses
// on them.
package tree

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Symbol labels a node that has Rank children. One name at two ranks is two symbols.
type Symbol struct {
	Name string
	Rank int
}

// String spells the name as a tree expression needs it.
func (s Symbol) String() string {
	if isBare(s.Name) {
		return s.Name
	}
	return word.Quote(s.Name, '\'')
}

// isBare reports whether name is an identifier that starts with a lower-case letter or a digit.
// Ligatures, superscripts and other styled letters stand in no identifier.
func isBare(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	foreign := func(r rune) bool {
		return !unicode.IsLetter(r) && !isDigit(r) && r != '_' || strings.ContainsRune("εϵλΣ", r)
	}
	startsWell := unicode.IsLower(first) || isDigit(first)
	return startsWell && !strings.ContainsFunc(name, foreign) && norm.NFKC.IsNormalString(name)
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// Compare orders symbols by rank, then by name.
func (s Symbol) Compare(t Symbol) int {
	return cmp.Or(cmp.Compare(s.Rank, t.Rank), strings.Compare(s.Name, t.Name))
}

// sortedSymbols sorts symbols in place and drops the repeats.
func sortedSymbols(symbols []Symbol) []Symbol {
	slices.SortFunc(symbols, Symbol.Compare)
	return slices.Compact(symbols)
}

// A Tree has as many children as its symbol's rank. Subtrees may be shared, so a tree may be
// exponentially larger than the memory that it takes.
type Tree struct {
	Symbol
	Children []*Tree
}

func (t *Tree) subtrees() []*Tree { return t.Children }

// Size returns the number of nodes, saturating.
func (t *Tree) Size() int {
	return fold(t, (*Tree).subtrees, func(_ *Tree, sizes []int) int { return onePlusSum(sizes) })
}

func onePlusSum(sizes []int) int {
	sum := 1
	for _, size := range sizes {
		sum = budget.Add(sum, size)
	}
	return sum
}

// saturated reports whether a size has overflowed. Such sizes are all equal, so they cannot be compared.
func saturated(size int) bool { return budget.Add(size, 1) == size }

// fold computes a value for each distinct node under root, children first, and returns the root's.
// combine must not keep the slice that it receives.
func fold[N comparable, V any](root N, children func(N) []N, combine func(N, []V) V) V {
	type frame struct {
		node N
		next int
	}
	known := map[N]V{}
	var values []V
	for stack := []frame{{node: root}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		below := children(top.node)
		if top.next == len(below) {
			// The values of the children are on top of the stack of values. The node's replaces them.
			start := len(values) - len(below)
			value := combine(top.node, values[start:])
			known[top.node] = value
			values = append(values[:start], value)
			seq.Pop(&stack)
			continue
		}
		child := below[top.next]
		top.next++
		if value, ok := known[child]; ok {
			values = append(values, value)
		} else {
			stack = append(stack, frame{node: child})
		}
	}
	return values[0]
}
