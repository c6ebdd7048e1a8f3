package tree

import (
	"cmp"
	"slices"
	"strconv"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// A namer turns terms into expressions, by giving each variable a constant as its name.
type namer struct {
	*termTable
	taken map[string]bool // by the symbols, at any rank
	names map[int]Symbol  // of the variables in scope
}

func newNamer(table *termTable, alphabet []Symbol) *namer {
	n := &namer{table, map[string]bool{}, map[int]Symbol{}}
	for _, f := range slices.Concat(table.symbols, alphabet) {
		n.taken[f.Name] = true
	}
	return n
}

// characterCost pays for an expression by its length.
const characterCost = 12

// expression writes out a term, whose free variables must have names.
func (n *namer) expression(t *term) *Expr {
	n.b.CheckSize(t.length)
	n.b.Spend(budget.Mul(characterCost, t.length))
	return n.write(t)
}

func (n *namer) nameOf(label int) Symbol {
	if n.isVariable(label) {
		return n.names[label]
	}
	return n.symbols[label]
}

// fresh returns the first of x, y, z, x1, x2, … that is neither a symbol nor in use.
func (n *namer) fresh(inUse []Symbol) Symbol {
	for i := 0; ; i++ {
		n.b.Spend(1 + len(inUse)/4)
		c := Symbol{Name: "x" + strconv.Itoa(i-2)}
		if i < 3 {
			c.Name = "xyz"[i : i+1]
		}
		if !n.taken[c.Name] && !slices.Contains(inUse, c) {
			return c
		}
	}
}

// under writes something while a variable has the given name.
func (n *namer) under(variable int, name Symbol, write func() *Expr) *Expr {
	outer := n.names[variable]
	n.names[variable] = name
	e := write()
	n.names[variable] = outer
	return e
}

func (n *namer) write(t *term) *Expr {
	switch {
	case t.isProduct():
		return n.appendFactors(openProduct{}, t)
	case t.kind == termSum:
		return n.writeSum(t.args)
	case t.kind == termFixpoint:
		leaf := t.closureLeaf()
		summands := slices.Concat(t.args[0].summands(), t.args[1].summands())
		summands = slices.DeleteFunc(summands, func(summand *term) bool { return summand == leaf })
		c := n.nameOf(leaf.label)
		return n.under(t.label, c, func() *Expr { return Closure(n.writeSum(summands), c) })
	}
	return Apply(n.nameOf(t.label), seq.Map(t.args, n.write)...)
}

// writeSum puts the short summands first.
func (n *namer) writeSum(summands []*term) *Expr {
	byLength := func(t, u *term) int { return cmp.Or(cmp.Compare(t.length, u.length), cmp.Compare(t.label, u.label)) }
	return Sum(seq.Map(slices.SortedStableFunc(slices.Values(summands), byLength), n.write)...)
}

// An openProduct is "left ·c", which waits for its right operand. The zero value is nothing yet.
type openProduct struct {
	left   *Expr
	c      Symbol
	others []Symbol // the variables besides c that left has as leaves
}

func (p openProduct) times(right *Expr) *Expr {
	if p.left == nil {
		return right
	}
	return Product(p.left, p.c, right)
}

// appendFactors completes a product with t. If t is a product too, it needs no brackets:
// E ·c (F ·d G) is E ·c F ·d G, as long as d is c or is no leaf of E.
func (n *namer) appendFactors(p openProduct, t *term) *Expr {
	for t.isProduct() {
		first := t.args[0]
		others := slices.Clone(p.others)
		for label := range first.free.All {
			n.b.Spend(1 + len(others)/4)
			if n.isVariable(label) && label != t.label && !slices.Contains(others, n.names[label]) {
				others = append(others, n.names[label])
			}
		}
		d := n.fresh(others)
		left := n.under(t.label, d, func() *Expr {
			if t.kind == termFixpoint {
				return p.times(Closure(n.write(first), d))
			}
			return n.appendFactors(p, first)
		})
		p, t = openProduct{left, d, others}, t.args[1]
	}
	return p.times(n.write(t))
}
