package tree

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/internal/seq"
)

// Continuation returns the k-position automaton of a plain expression, in which each state means its
// continuation: the linearized expression of the trees that can stand there.
func Continuation(b *budget.Budget, e *Expr) *Automaton {
	p := newPositions(b, e)
	return p.automaton(p.identity(), p.continuations(p.linearized()))
}

// Equation returns the k-position automaton of a plain expression, with the states merged whose
// continuations are equal once the marks are erased.
func Equation(b *budget.Budget, e *Expr) *Automaton {
	p := newPositions(b, e)
	return p.automaton(p.byContinuation(), p.continuations(p.unmarked()))
}

// unmarked returns the subexpression at each node.
func (z *zpc) unmarked() []*Expr {
	return seq.Map(z.nodes, func(n node) *Expr { return n.e })
}

// linearized returns the subexpression at each node, with its symbols marked.
func (z *zpc) linearized() []*Expr {
	z.b.Spend(nodeCost * len(z.nodes))
	parts := z.unmarked()
	for v, n := range slices.Backward(z.nodes) {
		if n.e.width == 0 {
			continue
		}
		marked := *n.e
		marked.args = seq.Map(n.children, func(child int) *Expr { return parts[child] })
		if n.e.op == opApply {
			marked.mark = n.position - len(z.constants) + 1
		}
		parts[v] = &marked
	}
	return parts
}

// continuations returns a function that spells the continuation of each state, from the given
// subexpressions: the state's own, times the end of each γ link above it.
func (p *positions) continuations(parts []*Expr) func(state int) string {
	// The function outlives the query, so it must not hold the budget or the scratch space.
	z, states := &zpc{nodes: p.nodes, constants: p.constants}, p.states
	return func(q int) string {
		v := states[q].node
		c := parts[v]
		if dropped := z.nodes[v].dropped; dropped != noNode {
			v, c = dropped, Empty()
		}
		for link, shown := z.nodes[v].link, 0; link != noNode && shown < markdown.MaxSpan; shown++ {
			var constant, target int
			constant, target, link = z.gamma(link)
			c = Product(c, z.constants[constant], parts[target])
		}
		return c.Brief(markdown.MaxSpan)
	}
}

// byContinuation compares the continuations in linear time, without building them. Each has the
// form H ·c F ·d G …, where H is no product. It numbers H and the list of factors, so that two
// continuations are equal exactly if both numbers are.
func (p *positions) byContinuation() equivalence {
	type factors struct{ constant, first, rest int }
	p.b.Spend(3 * entryCost * len(p.nodes))
	form, lists := p.forms(), numbering[factors]{}
	list := make([]int, len(p.nodes)) // by node: the factors that its links give
	list[0] = noNode
	for v := 1; v < len(p.nodes); v++ {
		list[v] = list[p.nodes[v].parent]
		if p.nodes[v].link == v {
			constant, target, _ := p.gamma(v)
			list[v], _ = lists.of(factors{constant, form[target], list[v]})
		}
	}
	return mergeBy(len(p.states), func(q int) pair {
		v := p.states[q].node
		if dropped := p.nodes[v].dropped; dropped != noNode {
			return pair{emptyForm, list[dropped]}
		}
		for p.nodes[v].e.op == opProduct {
			v = p.nodes[v].children[0]
		}
		return pair{form[v], list[v]}
	})
}

// emptyForm is the number that forms gives to ∅.
const emptyForm = 0

// forms numbers the nodes, so that those get the same number whose subexpressions are written alike.
func (z *zpc) forms() []int {
	type written struct {
		op operator
		leftSide
	}
	numbers := numbering[written]{{op: opEmpty}: emptyForm}
	number := func(e *Expr, operands ...int) int {
		n, _ := numbers.of(written{e.op, Rule{Symbol: e.symbol, Children: operands}.left()})
		return n
	}
	form := make([]int, len(z.nodes))
	for v, n := range slices.Backward(z.nodes) {
		if n.e.op != opSum {
			form[v] = number(n.e, lookUp(n.children, form)...)
			continue
		}
		form[v] = form[n.children[0]] // E + F + G is (E + F) + G
		for _, child := range n.children[1:] {
			form[v] = number(n.e, form[v], form[child])
		}
	}
	return form
}
