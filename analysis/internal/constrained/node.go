package constrained

import (
	"hash/maphash"
	"math/big"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

type op uint8

const (
	// Words of letters and variables are terms and expressions alike.
	opLetters  op = iota // letters
	opVariable           // name, over the alphabet letters
	opConcat

	// Terms.
	opApply   // name(subs), over the alphabet letters, or over any letters if that is nil
	opReverse // Reverse(subs[0])
	opImage   // name(subs[0]), by image
	opPower   // subs[0]^(subs[1])
	opParam   // name, the parameter at index least
	opOwned   // a variable that belongs to the set around it

	// Numbers.
	opConstant   // value
	opLength     // |subs[0]|, or |subs[0]|_counted
	opArithmetic // subs[0] operator subs[1]
	opDigits     // Value(subs[0], least)

	// Formulas.
	opTrue
	opFalse
	opNot
	opAnd
	opOr
	opImplies
	opIf
	opHolds     // name(subs)
	opUndefined // the test origin, where it has no value; least numbers it
	opEqual     // subs[0] == subs[1]
	opIn        // subs[0] in regular
	opCompare   // subs[0] operator subs[1]

	// Expressions.
	opRegular // regular
	opUnion
	opRepeat // subs[0]{least,most}
	opIntersect
	opMember     // subs[0] ⊣ subs[1]
	opWhere      // subs[0] where subs[1]
	opComplement // within the alphabet letters
	opDifference
	opSet // { subs[0] | subs[1] }
)

// traits say what occurs in a node, so that a walk can skip what does not concern it.
type traits uint16

const (
	hasVariable traits = 1 << iota
	hasFunction
	hasPredicate
	hasParam
	hasWhere
	hasDigits
	hasSet
	hasOwned    // outside any set
	hasBuiltin  // a test or a term with a meaning of its own, catenation aside
	hasNegation // a complement or a difference
	negatesOpen // one of those, over something that is not fixed

	hasUnknown = hasVariable | hasFunction
	hasOpen    = hasUnknown | hasPredicate
)

// A node is a term, a number, a formula or an expression. One type serves all four, so that
// substitution and comparison are written once.
type node struct {
	op          op
	subs        []*node
	name        string      // of a variable, a symbol or a map
	operator    string      // of arithmetic or a comparison
	counted     word.Letter // by a length; empty if it counts all letters
	role        role        // of a variable
	letters     []word.Letter
	least, most int
	value       *big.Int
	image       map[word.Letter]word.Word
	regular     *regex.Expr
	origin      *node

	traits      traits
	size, depth int
	hash        uint64 // equal for nodes that are the same; never decides an order
}

// nodeSteps is the price of making one node.
const nodeSteps = 40

var hashSeed = maphash.MakeSeed()

func (n *node) has(t traits) bool { return n.traits&t != 0 }

// build completes n with what follows from its parts.
func build(n node) *node {
	const prime = 1099511628211
	n.traits, n.size, n.depth = ownTraits(&n), 1, 0
	n.hash = maphash.String(hashSeed, n.name) + uint64(n.op)
	mix := func(h uint64) { n.hash = (n.hash ^ h ^ n.hash>>29) * prime }
	switch {
	case n.operator != "", n.counted != "":
		mix(maphash.String(hashSeed, n.operator+string(n.counted)))
	case n.op == opLetters:
		n.size = max(1, len(n.letters))
		for _, a := range n.letters {
			mix(maphash.String(hashSeed, string(a)))
		}
	case n.regular != nil:
		n.size, n.depth = n.regular.Size(), n.regular.Depth()
		mix(uint64(n.size))
	case n.value != nil:
		mix(n.value.Uint64())
	}
	for _, sub := range n.subs {
		n.traits |= sub.traits
		n.size = budget.Add(n.size, sub.size)
		n.depth = max(n.depth, sub.depth+1)
		mix(sub.hash)
	}
	if n.op == opSet || n.op == opComplement && n.has(hasSet) {
		// These are read as a whole, so what is inside them is no test or variable of their context.
		n.traits &^= hasOwned | hasWhere
	}
	if n.op == opRepeat {
		n.size = budget.Add(1, budget.Mul(max(n.least, n.most, 1), n.subs[0].size))
	}
	return &n
}

func ownTraits(n *node) traits {
	switch n.op {
	case opVariable:
		return hasVariable
	case opApply:
		return hasFunction
	case opHolds:
		return hasPredicate
	case opParam:
		return hasParam
	case opWhere:
		return hasWhere
	case opSet:
		return hasSet
	case opOwned:
		return hasOwned
	case opDigits:
		return hasBuiltin | hasDigits
	case opReverse, opImage, opPower, opEqual, opIn, opCompare:
		return hasBuiltin
	case opComplement, opDifference:
		if n.subs[len(n.subs)-1].has(hasOpen) {
			return hasNegation | negatesOpen
		}
		return hasNegation
	}
	return 0
}

func compose(op op, subs ...*node) *node { return build(node{op: op, subs: subs}) }

// with returns n with other operands.
func (n *node) with(subs ...*node) *node {
	changed := *n
	changed.subs = subs
	return build(changed)
}

// over returns a variable or an application with another alphabet.
func (n *node) over(alphabet word.Alphabet) *node {
	changed := *n
	changed.letters = alphabet
	return &changed
}

// list joins subs by an associative operator with the given unit.
func list(op op, unit *node, subs []*node) *node {
	switch len(subs) {
	case 0:
		return unit
	case 1:
		return subs[0]
	}
	return compose(op, subs...)
}

func nodes[T *Term | *Formula | *Expr](values []T) []*node {
	return seq.Map(values, func(value T) *node { return (*node)(value) })
}

var (
	epsilon = letters(nil)
	nothing = build(node{op: opRegular, regular: regex.Empty()})
	top     = compose(opTrue)
	bottom  = compose(opFalse)
)

func letters(w word.Word) *node { return build(node{op: opLetters, letters: w}) }

func regular(e *regex.Expr) *node {
	switch e.Op {
	case regex.OpEmpty:
		return nothing
	case regex.OpWord:
		return letters(e.Letters)
	}
	return build(node{op: opRegular, regular: e})
}

func (n *node) isEpsilon() bool { return n.op == opLetters && len(n.letters) == 0 }

// rewrite rebuilds n from the leaves up, passing each node that has one of the traits through
// change. Shared nodes are visited once, and stay shared.
func rewrite(b *budget.Budget, n *node, concerned traits, change func(*node) *node) *node {
	done := map[*node]*node{}
	var visit func(*node) *node
	visit = func(n *node) *node {
		if !n.has(concerned) {
			return n
		}
		if done[n] == nil {
			done[n] = change(mapSubs(b, n, visit))
		}
		return done[n]
	}
	return visit(n)
}

// mapSubs returns n with f applied to its operands, and n itself if that changes none.
func mapSubs(b *budget.Budget, n *node, f func(*node) *node) *node {
	b.Spend(nodeSteps + 2*len(n.subs))
	subs, changed := make([]*node, len(n.subs)), false
	for i, sub := range n.subs {
		subs[i] = f(sub)
		changed = changed || subs[i] != sub
	}
	if !changed {
		return n
	}
	return n.with(subs...)
}

// walk visits each node that has one of the traits once, operands first.
func walk(b *budget.Budget, n *node, concerned traits, visit func(*node)) {
	rewrite(b, n, concerned, func(n *node) *node {
		visit(n)
		return n
	})
}

// contains reports whether n, or a part of it that has one of the traits, passes the test.
func contains(b *budget.Budget, n *node, concerned traits, test func(*node) bool) bool {
	b.Spend(2)
	return n.has(concerned) && (test(n) || slices.ContainsFunc(n.subs, func(sub *node) bool {
		return contains(b, sub, concerned, test)
	}))
}
