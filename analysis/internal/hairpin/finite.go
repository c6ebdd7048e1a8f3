package hairpin

import (
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A Pump shows that a language is infinite: it holds U Vⁿ W Xⁿ Y for every n, and V X is not empty.
type Pump struct{ U, V, W, X, Y word.Word }

// Describe writes the family of words.
func (p *Pump) Describe(n word.Notation) string {
	var parts []string
	for i, w := range []word.Word{p.U, p.V, p.W, p.X, p.Y} {
		switch pumped := i%2 == 1; {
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
	c := Trim(b, leanAutomaton(b, l))
	b.Spend(20 * (len(c.Final) + len(c.Transitions)))
	component := c.components()
	for _, t := range c.Transitions {
		if t.length() == 0 || component[t.From] != component[t.To] {
			continue
		}
		isSource := func(p int) bool { return p == t.From }
		var pump Pump
		pump.U, pump.Y = ends(c.path(c.Initial, isSource))
		pump.V, pump.X = ends(append([]Transition{t}, c.path([]int{t.To}, isSource)...))
		left, right := ends(c.path([]int{t.From}, func(p int) bool { return c.Final[p] }))
		pump.W = append(left, right...)
		return false, &pump
	}
	return true, nil
}

// ends returns the prefix and the suffix that a path reads.
func ends(path []Transition) (left, right word.Word) {
	for _, t := range path {
		left, right = append(left, wordOf(t.Left)...), append(right, wordOf(t.Right)...)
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
				found[t.To], via[t.To], queue = true, t, append(queue, t.To)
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

// components gives two states the same number when each reaches the other (Kosaraju's algorithm).
func (c *Couple) components() []int {
	component, into := slices.Repeat([]int{none}, len(c.Final)), c.by(target)
	for _, root := range slices.Backward(c.postorder()) {
		for todo := []int{root}; len(todo) > 0; {
			p := todo[len(todo)-1]
			todo = todo[:len(todo)-1]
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
			found[p], stack = true, append(stack, p)
		}
	}
	for root := range c.Final {
		for enter(root); len(stack) > 0; {
			if p := stack[len(stack)-1]; tried[p] < len(from.at(p)) {
				enter(c.Transitions[from.at(p)[tried[p]]].To)
				tried[p]++
			} else {
				order, stack = append(order, p), stack[:len(stack)-1]
			}
		}
	}
	return order
}
