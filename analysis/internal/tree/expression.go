package tree

import (
	"slices"

	"regalia/analysis/internal/budget"
)

type operator uint8

const (
	opEmpty operator = iota
	opApply
	opSum
	opProduct
	opClosure
	opAutomaton
)

// An Expr is a regular tree expression, kept as it was written. Subexpressions may be shared.
type Expr struct {
	op                 operator
	embeds             bool   // an automaton occurs in it
	symbol             Symbol // the one applied, or the constant of a product or closure
	mark               int    // in a linearized expression, the j of f_j
	args               []*Expr
	automaton          *Automaton
	size, depth, width int
}

func newExpr(op operator, symbol Symbol, args ...*Expr) *Expr {
	e := &Expr{op: op, symbol: symbol, args: slices.Clone(args), size: 1, depth: 1}
	switch {
	case op == opSum:
		e.size = len(args) - 1
	case op == opApply && len(args) > 0:
		e.width = 1
	}
	for _, arg := range args {
		e.embeds = e.embeds || arg.embeds
		e.size = budget.Add(e.size, arg.size)
		e.width = budget.Add(e.width, arg.width)
		e.depth = max(e.depth, arg.depth+1)
	}
	return e
}

// Empty returns ∅.
func Empty() *Expr { return newExpr(opEmpty, Symbol{}) }

// Apply returns f(args…), or the constant f. The rank of f is the number of arguments.
func Apply(f Symbol, args ...*Expr) *Expr {
	return newExpr(opApply, Symbol{f.Name, len(args)}, args...)
}

// Sum returns the union of the terms.
func Sum(terms ...*Expr) *Expr {
	switch len(terms) {
	case 0:
		return Empty()
	case 1:
		return terms[0]
	}
	return newExpr(opSum, Symbol{}, terms...)
}

// Product returns e ·c f: the trees of e with each leaf c replaced, on its own, by a tree of f.
func Product(e *Expr, c Symbol, f *Expr) *Expr { return newExpr(opProduct, c, e, f) }

// Closure returns e*c: the leaf c, and the trees of e with each leaf c replaced by such a tree.
func Closure(e *Expr, c Symbol) *Expr { return newExpr(opClosure, c, e) }

// Of returns the language of an automaton, as an operand.
func Of(a *Automaton) *Expr {
	return &Expr{op: opAutomaton, embeds: true, automaton: a, size: 1, depth: 1}
}

// FromTree returns the expression whose only tree is t.
func FromTree(t *Tree) *Expr {
	return fold(t, (*Tree).subtrees, func(t *Tree, args []*Expr) *Expr { return Apply(t.Symbol, args...) })
}

// AsTree returns the tree that e spells, if e has symbols only.
func (e *Expr) AsTree() (*Tree, bool) {
	t := fold(e, (*Expr).operands, func(e *Expr, children []*Tree) *Tree {
		if e.op != opApply || slices.Contains(children, nil) {
			return nil
		}
		return &Tree{e.symbol, append([]*Tree(nil), children...)}
	})
	return t, t != nil
}

func (e *Expr) operands() []*Expr { return e.args }

// Plain reports whether e is written with symbols and operators alone, without an automaton.
func (e *Expr) Plain() bool { return !e.embeds }

// Size returns |E|, the number of symbols and operators once e is written out, saturating.
func (e *Expr) Size() int { return e.size }

// Depth returns the height of the syntax tree.
func (e *Expr) Depth() int { return e.depth }

// Width returns ‖E‖, the number of occurrences of symbols of rank above 0, saturating.
func Width(e *Expr) int { return e.width }

// Symbols returns the symbols that occur in e, in order, those of products and closures included.
func (e *Expr) Symbols() []Symbol {
	var symbols []Symbol
	fold(e, (*Expr).operands, func(e *Expr, _ []struct{}) (none struct{}) {
		switch e.op {
		case opApply, opProduct, opClosure:
			symbols = append(symbols, e.symbol)
		case opAutomaton:
			symbols = append(symbols, e.automaton.Symbols()...)
		}
		return none
	})
	return sortedSymbols(symbols)
}
