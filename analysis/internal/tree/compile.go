package tree

import "regalia/analysis/internal/budget"

// Compile returns an automaton for any expression. It gives each subexpression a state, as Thompson
// does for words, and then removes the ε-moves. A part that is shared is compiled once for each
// product or closure that it stands under, so the result may be far smaller than e written out.
func Compile(b *budget.Budget, e *Expr) *Automaton {
	if e.op == opAutomaton {
		return e.automaton
	}
	c := &compiler{b: b, bound: map[Symbol]int{}, done: map[scoped]int{}, applied: map[leftSide]int{}}
	return Trim(b, c.withoutMoves(c.compile(e)))
}

type compiler struct {
	Automaton
	b       *budget.Budget
	moves   [][]int        // by state: the states whose trees reach it too
	bound   map[Symbol]int // the constants that a product or closure replaces here, and by which state
	scope   int            // the same number means the same bindings
	scopes  int
	done    map[scoped]int
	applied map[leftSide]int // the states that have one rule and no move
}

type scoped struct {
	e     *Expr
	scope int
}

// A task is a subexpression, with the states of the operands that are compiled.
type task struct {
	e      *Expr
	states []int
	unbind func()
}

func (c *compiler) compile(root *Expr) int {
	for stack := []task{{e: root}}; ; {
		c.b.Spend(3 * entryCost)
		top := &stack[len(stack)-1]
		if operand := c.nextOperand(top); operand == nil {
			q := c.finish(top)
			c.done[scoped{top.e, c.scope}] = q
			if stack = stack[:len(stack)-1]; len(stack) == 0 {
				return q
			}
			top = &stack[len(stack)-1]
			top.states = append(top.states, q)
		} else if q, ok := c.done[scoped{operand, c.scope}]; ok {
			top.states = append(top.states, q)
		} else {
			stack = append(stack, task{e: operand})
		}
	}
}

// nextOperand returns the operand to compile next, with the constants bound as it needs, or nil.
func (c *compiler) nextOperand(t *task) *Expr {
	e, done := t.e, len(t.states)
	switch {
	case done >= len(e.args):
		return nil
	case e.op == opProduct && done == 0:
		return e.args[1]
	case e.op == opClosure:
		t.states = append(t.states, c.union(c.apply(e.symbol, nil)))
	case e.op != opProduct:
		return e.args[done]
	}
	t.unbind = c.bind(e.symbol, t.states[0])
	return e.args[0]
}

// finish returns the state of a task whose operands are compiled.
func (c *compiler) finish(t *task) int {
	switch t.e.op {
	case opApply:
		return c.apply(t.e.symbol, t.states)
	case opProduct:
		t.unbind()
		return t.states[1]
	case opClosure:
		t.unbind()
		c.moves[t.states[0]] = append(c.moves[t.states[0]], t.states[1])
		return t.states[0]
	case opAutomaton:
		return c.embed(t.e.automaton)
	}
	return c.union(t.states...)
}

func (c *compiler) bind(constant Symbol, q int) (unbind func()) {
	outer, wasBound := c.bound[constant]
	scope := c.scope
	c.scopes++
	c.bound[constant], c.scope = q, c.scopes
	return func() {
		if c.bound[constant], c.scope = outer, scope; !wasBound {
			delete(c.bound, constant)
		}
	}
}

func (c *compiler) union(states ...int) int {
	c.moves = append(c.moves, states)
	return c.addState(c.b, false)
}

func (c *compiler) apply(f Symbol, children []int) int {
	if q, ok := c.bound[f]; ok {
		return q
	}
	left := Rule{Symbol: f, Children: children}.left()
	q, ok := c.applied[left]
	if !ok {
		q = c.union()
		c.applied[left] = q
		c.addRule(c.b, f, children, q)
	}
	return q
}

func (c *compiler) embed(a *Automaton) int {
	number := make([]int, a.States())
	var finals []int
	for q, final := range a.Final {
		if number[q] = c.union(); final {
			finals = append(finals, number[q])
		}
	}
	for _, r := range a.Rules {
		if q, ok := c.bound[r.Symbol]; ok {
			c.b.Spend(entryCost)
			c.moves[number[r.To]] = append(c.moves[number[r.To]], q)
		} else {
			c.addRule(c.b, r.Symbol, renamed(r.Children, number), number[r.To])
		}
	}
	return c.union(finals...)
}

// withoutMoves keeps the root and the states that rules read, and gives each the rules of all the
// states that move to it.
func (c *compiler) withoutMoves(root int) *Automaton {
	c.b.Spend(graphCost(&c.Automaton))
	a, into := &Automaton{}, rulesInto(&c.Automaton)
	number, seenBy := make([]int, c.States()), make([]int, c.States())
	kept, isKept := []int{}, make([]bool, c.States())
	keep := func(q int) {
		if !isKept[q] {
			isKept[q], number[q], kept = true, a.addState(c.b, q == root), append(kept, q)
		}
	}
	keep(root)
	var stack []int
	for to := 0; to < len(kept); to++ {
		for stack = append(stack, kept[to]); len(stack) > 0; {
			c.b.Spend(2)
			q := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; seenBy[q] == to+1 {
				continue
			}
			seenBy[q], stack = to+1, append(stack, c.moves[q]...)
			for _, i := range into[q] {
				for _, child := range c.Rules[i].Children {
					keep(child)
				}
				a.addRule(c.b, c.Rules[i].Symbol, renamed(c.Rules[i].Children, number), to)
			}
		}
	}
	a.sortRules(c.b)
	a.Names = numbered(a.States())
	return a
}
