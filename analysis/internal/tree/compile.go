package tree

import (
	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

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

// A compileFrame is a subexpression, with the states of the operands that are compiled.
type compileFrame struct {
	e      *Expr
	states []int
	unbind func()
}

func (c *compiler) compile(root *Expr) int {
	stack := []compileFrame{{e: root}}
	for {
		c.b.Spend(3 * entryCost)
		top := &stack[len(stack)-1]
		operand := c.nextOperand(top)
		if operand != nil {
			if q, ok := c.done[scoped{operand, c.scope}]; ok {
				top.states = append(top.states, q)
			} else {
				stack = append(stack, compileFrame{e: operand})
			}
			continue
		}
		q := c.finish(top)
		c.done[scoped{top.e, c.scope}] = q
		seq.Pop(&stack)
		if len(stack) == 0 {
			return q
		}
		parent := &stack[len(stack)-1]
		parent.states = append(parent.states, q)
	}
}

// nextOperand returns the operand to compile next, with the constants bound as it needs, or nil.
func (c *compiler) nextOperand(t *compileFrame) *Expr {
	e, done := t.e, len(t.states)
	switch {
	case done >= len(e.args):
		return nil
	case e.op == opProduct && done == 0:
		// In E ·c F, the right operand comes first, so that each leaf c of E can stand for the state of F.
		return e.args[1]
	case e.op == opClosure:
		// In E*c, each leaf c of E stands for the closure's own state, to which finish adds the trees of E.
		t.states = append(t.states, c.union(c.apply(e.symbol, nil)))
	case e.op != opProduct:
		return e.args[done]
	}
	t.unbind = c.bind(e.symbol, t.states[0])
	return e.args[0]
}

// finish returns the state of a compileFrame whose operands are compiled.
func (c *compiler) finish(t *compileFrame) int {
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
	c.scope = c.scopes
	c.bound[constant] = q
	return func() {
		c.scope = scope
		if wasBound {
			c.bound[constant] = outer
		} else {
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
		number[q] = c.union()
		if final {
			finals = append(finals, number[q])
		}
	}
	for _, r := range a.Rules {
		if q, ok := c.bound[r.Symbol]; ok {
			c.b.Spend(entryCost)
			c.moves[number[r.To]] = append(c.moves[number[r.To]], q)
		} else {
			c.addRule(c.b, r.Symbol, lookUp(r.Children, number), number[r.To])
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
			isKept[q] = true
			number[q] = a.addState(c.b, q == root)
			kept = append(kept, q)
		}
	}
	keep(root)
	var stack []int
	for to := 0; to < len(kept); to++ {
		// Walk the ε-closure of this state backwards. seenBy holds to+1, so that it is never cleared.
		stack = append(stack, kept[to])
		for len(stack) > 0 {
			c.b.Spend(2)
			q := seq.Pop(&stack)
			if seenBy[q] == to+1 {
				continue
			}
			seenBy[q] = to + 1
			stack = append(stack, c.moves[q]...)
			for _, i := range into[q] {
				for _, child := range c.Rules[i].Children {
					keep(child)
				}
				a.addRule(c.b, c.Rules[i].Symbol, lookUp(c.Rules[i].Children, number), to)
			}
		}
	}
	a.sortRules(c.b)
	a.Names = numberedNames(a.States())
	return a
}
