package syntax

import "slices"

// noOperator stands before the first operand, and between two that are only written side by side.
const noOperator = -1

// An operand is a factor of an expression, with what stands before it.
type operand struct {
	operator       int // a token
	nots, firstNot int // how many `not`s follow the operator, and the token of the first
	node           *Node
}

// A climber groups a flat list of operands by the levels of their operators.
type climber struct {
	*reader
	rest []operand
}

// climb makes one node of the operands above that height of the stack.
func (r *reader) climb(height int) *Node {
	c := climber{r, r.operands[height:]}
	r.operands = r.operands[:height]
	r.pending = slices.Grow(r.pending, 2*len(c.rest))
	return c.atLeast(levelWhere)
}

// nextLevel is zero at the end.
func (c *climber) nextLevel() level {
	if len(c.rest) == 0 {
		return 0
	}
	if c.rest[0].operator == noOperator {
		return levelConcat
	}
	return levels[c.tokens[c.rest[0].operator].symbol]
}

// atLeast reads an expression whose operators all bind at least so tightly.
func (c *climber) atLeast(loosest level) *Node {
	left := c.negated(loosest)
	for l := c.nextLevel(); l >= loosest; l = c.nextLevel() {
		left = c.chain(left, l)
	}
	return left
}

func (c *climber) negated(loosest level) *Node {
	o := &c.rest[0]
	if o.nots == 0 {
		c.rest = c.rest[1:]
		return o.node
	}
	not, before := c.tokens[o.firstNot].Span, o.firstNot-1
	o.nots--
	o.firstNot++
	inner := c.atLeast(levelNot)
	if loosest > levelNot {
		c.fail(errorAt(not, "`not` cannot follow %s: it goes before a whole claim or formula", code(c.source(before))))
	}
	return c.node(Not, Span{not.Start, inner.Span.End}, "", inner)
}

// chainKinds says what each level makes, and whether its operators are among the children.
var chainKinds = [...]struct {
	kind      Kind
	operators bool
}{
	levelWhere: {Where, false}, levelImplies: {Implies, false}, levelOr: {Or, false}, levelAnd: {And, false},
	levelCompare: {Compare, true}, levelMember: {Member, false}, levelSum: {Sum, true},
	levelProduct: {Product, true}, levelConcat: {Concat, false},
}

// chain reads all the operands that operators of one level join to the first.
func (c *climber) chain(first *Node, l level) *Node {
	height, made, right := len(c.pending), chainKinds[l], l+1
	if l == levelImplies || l == levelMember {
		right = l
	}
	c.push(first)
	for c.nextLevel() == l {
		if made.operators {
			c.push(c.leaf(c.rest[0].operator))
		}
		c.push(c.atLeast(right))
	}
	children := c.pop(height)
	if l == levelCompare {
		return c.comparison(children)
	}
	return c.over(made.kind, "", children...)
}

func (r *reader) comparison(children []*Node) *Node {
	for i := 1; i < len(children); i += 2 {
		if operator := children[i]; operator.Text == "in" || operator.Text == "not in" {
			if len(children) > 3 {
				r.fail(errorAt(children[max(i, 3)].Span, "%s cannot be chained with another test", code(operator.Text)))
			}
			return r.over(In, operator.Text, children[0], children[len(children)-1])
		}
	}
	return r.over(Compare, "", children...)
}
