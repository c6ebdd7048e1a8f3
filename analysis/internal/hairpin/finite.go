package hairpin

import (
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Pump shows that a language is infinite: it holds U Vⁿ W Xⁿ Y for every n, and V X is not empty.
type Pump struct{ U, V, W, X, Y word.Word }

// Describe writes the family of words.
func (p *Pump) Describe(n word.Notation) string {
	var parts []string
	for i, w := range []word.Word{p.U, p.V, p.W, p.X, p.Y} {
		pumped := i%2 == 1
		switch {
		case len(w) == 0:
		case !pumped:
			parts = append(parts, n.Brief(w))
		case len(w) == 1:
			parts = append(parts, n.Brief(w)+"ⁿ")
		default:
			parts = append(parts, "("+n.Brief(w)+")ⁿ")
		}
	}
	return fmt.Sprintf("it holds %s for every n", strings.Join(parts, " "))
}

// Finite reports whether l has finitely many words, and if not, why.
func Finite(b *budget.Budget, l Language) (bool, *Pump) {
	c := Trim(b, compactAutomaton(b, l))
	b.Spend(20 * (len(c.Final) + len(c.Transitions)))
	component := c.components()
	for _, t := range c.Transitions {
		if t.length() == 0 || component[t.From] != component[t.To] {
			continue
		}
		// This transition reads a letter and lies on a cycle, so the cycle can be repeated at will.
		isSource := func(p int) bool { return p == t.From }
		var pump Pump
		pump.U, pump.Y = affixesOf(c.path(c.Initial, isSource))
		pump.V, pump.X = affixesOf(append([]Transition{t}, c.path([]int{t.To}, isSource)...))
		left, right := affixesOf(c.path([]int{t.From}, func(p int) bool { return c.Final[p] }))
		pump.W = append(left, right...)
		return false, &pump
	}
	return true, nil
}

// affixesOf returns the prefix and the suffix that a path reads.
func affixesOf(path []Transition) (left, right word.Word) {
	for _, t := range path {
		left = append(left, wordOf(t.Left)...)
		right = append(right, wordOf(t.Right)...)
	}
	return left, right.Reverse()
}

// path returns the fewest transitions from one of the states to a wanted one, which must exist.
func (c *Couple) path(states []int, wanted func(int) bool) []Transition {
	from, via := c.by(source), make([]*Transition, len(c.Final))
	found, queue := make([]bool, len(c.Final)), slices.Clone(states)
	for _, p := range states {
		found[p] = true
	}
	for ; !wanted(queue[0]); queue = queue[1:] {
		for _, number := range from.at(queue[0]) {
			if t := &c.Transitions[number]; !found[t.To] {
				found[t.To], via[t.To] = true, t
				queue = append(queue, t.To)
			}
		}
	}
	var path []Transition
	for t := via[queue[0]]; t != nil; t = via[t.From] {
		path = append(path, *t)
	}
	slices.Reverse(path)
	return path
}

// components gives each state the root of its strongly connected component, which is one of the
// states in it (Kosaraju's algorithm).
func (c *Couple) components() []int {
	component, into := slices.Repeat([]int{none}, len(c.Final)), c.by(target)
	for _, root := range slices.Backward(c.postorder()) {
		for todo := []int{root}; len(todo) > 0; {
			p := seq.Pop(&todo)
			if component[p] == none {
				component[p] = root
				for _, number := range into.at(p) {
					todo = append(todo, c.Transitions[number].From)
				}
			}
		}
	}
	return component
}

// postorder lists the states as a depth-first search leaves them.
func (c *Couple) postorder() []int {
	from := c.by(source)
	found, tried := make([]bool, len(c.Final)), make([]int, len(c.Final))
	var order, stack []int
	enter := func(p int) {
		if !found[p] {
			found[p] = true
			stack = append(stack, p)
		}
	}
	for root := range c.Final {
		enter(root)
		for len(stack) > 0 {
			if p := stack[len(stack)-1]; tried[p] < len(from.at(p)) {
				enter(c.Transitions[from.at(p)[tried[p]]].To)
				tried[p]++
			} else {
				order = append(order, seq.Pop(&stack))
			}
		}
	}
	return order
}
