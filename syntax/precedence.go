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

// A precedenceParser groups a flat list of operands by the levels of their operators.
type precedenceParser struct {
	*statementReader
	rest []operand
}

// groupByPrecedence makes one node of the operands above that height of the stack.
func (r *statementReader) groupByPrecedence(height int) *Node {
	p := precedenceParser{r, r.operands[height:]}
	r.operands = r.operands[:height]
	r.stack = slices.Grow(r.stack, 2*len(p.rest))
	return p.expressionFrom(levelWhere)
}

// nextLevel is zero at the end.
func (p *precedenceParser) nextLevel() level {
	if len(p.rest) == 0 {
		return 0
	}
	if p.rest[0].operator == noOperator {
		return levelConcat
	}
	return levels[p.tokens[p.rest[0].operator].symbol]
}

// expressionFrom reads an expression whose operators all bind at least so tightly.
func (p *precedenceParser) expressionFrom(loosest level) *Node {
	// This is precedence climbing. Each chain takes all the operators of its level, so the next
	// operator binds more loosely, and the chain is its first operand.
	left := p.negated(loosest)
	for l := p.nextLevel(); l >= loosest; l = p.nextLevel() {
		left = p.chain(left, l)
	}
	return left
}

// negated reads the next operand, or a `not` with all that it applies to.
func (p *precedenceParser) negated(loosest level) *Node {
	o := &p.rest[0]
	if o.nots == 0 {
		p.rest = p.rest[1:]
		return o.node
	}
	not, before := p.tokens[o.firstNot].Span, o.firstNot-1
	o.nots--
	o.firstNot++
	inner := p.expressionFrom(levelNot)
	if loosest > levelNot {
		p.fail(errorAt(not, "`not` cannot follow %s: it goes before a whole claim or formula", code(p.source(before))))
	}
	return p.node(Not, Span{not.Start, inner.Span.End}, "", inner)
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
func (p *precedenceParser) chain(first *Node, l level) *Node {
	height, made, right := len(p.stack), chainKinds[l], l+1
	if l == levelImplies || l == levelMember {
		right = l // these group to the right, so the right operand takes the rest of the chain
	}
	p.push(first)
	for p.nextLevel() == l {
		if made.operators {
			p.push(p.leaf(p.rest[0].operator))
		}
		p.push(p.expressionFrom(right))
	}
	children := p.pop(height)
	if l == levelCompare {
		return p.comparison(children)
	}
	return p.spanning(made.kind, "", children...)
}

func (r *statementReader) comparison(children []*Node) *Node {
	for i := 1; i < len(children); i += 2 {
		if operator := children[i]; operator.Text == "in" || operator.Text == "not in" {
			if len(children) > 3 {
				r.fail(errorAt(children[max(i, 3)].Span, "%s cannot be chained with another test", code(operator.Text)))
			}
			return r.spanning(In, operator.Text, children[0], children[len(children)-1])
		}
	}
	return r.spanning(Compare, "", children...)
}
