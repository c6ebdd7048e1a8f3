package syntax

import "strings"

func (r *statementReader) tree(t *treeRule, v tokenMap) *Node {
	sum := len(r.stack)
	product := sum
	r.push(r.treeFactor(t.First, v))
	addLink := func(link *treeLinkRule, v tokenMap) {
		switch operator := v.of(&link.Operator); {
		case r.tokens[operator].symbol != symDot:
			if link.Constant != nil {
				r.unexpected(operator + 1)
			}
			r.push(r.joinAll(Substitution, product))
			r.push(r.leaf(operator))
			product = len(r.stack)
		case link.Constant == nil:
			r.fail(errorAt(r.tokens[operator].Span,
				"a product of trees names the constant that it replaces: `E ._c F`"))
		default:
			r.push(r.treeSymbol(v.of(link.Constant)))
		}
		r.push(r.treeFactor(link.Factor, v))
	}
	for _, link := range t.Links {
		addLink(link, v)
	}
	if t.Long != nil {
		eachLink(r, &rules.treeLink, v, t.Long, addLink)
	}
	r.push(r.joinAll(Substitution, product))
	return r.joinAll(Sum, sum)
}

// joinAll pops nodes and makes one of them. A single one stays as it is.
func (r *statementReader) joinAll(kind Kind, height int) *Node {
	children := r.pop(height)
	if len(children) == 1 {
		return children[0]
	}
	return r.spanning(kind, "", children...)
}

func (r *statementReader) treeFactor(f *treeFactorRule, v tokenMap) *Node {
	n := r.treeAtom(f, v)
	for _, closure := range f.Closures {
		n = r.spanning(Closure, "", n, r.treeSymbol(v.of(&closure.Constant)))
	}
	return n
}

func (r *statementReader) treeAtom(f *treeFactorRule, v tokenMap) *Node {
	first := v.at(f.Pos)
	switch {
	case f.Empty, !f.Applied && IsName(r.source(first)):
		return r.leaf(first)
	case f.Group != nil:
		return r.node(Group, r.bracketed(first), "", r.tree(f.Group, v))
	}
	height, span := len(r.stack), r.tokens[first].Span
	r.push(r.treeSymbol(first))
	for _, argument := range f.Arguments {
		r.push(r.tree(argument, v))
	}
	if f.Applied {
		span.End = r.bracketed(first + 1).End
	}
	return r.node(Symbol, span, "", r.pop(height)...)
}

// treeSymbol makes the leaf of a ranked symbol.
func (r *statementReader) treeSymbol(i int) *Node {
	n := r.leaf(i)
	if n.Kind == Run && (IsName(n.Text) || strings.HasPrefix(n.Text, "_")) {
		r.fail(errorAt(n.Span,
			"%s needs quotes to be a symbol, as it starts with neither a lower-case letter nor a digit",
			code(n.Text)).replacedBy(quote(n.Text, "'")))
	}
	return n
}
