// Package constrained implements "Constrained Expressions and their Derivatives" by Champarnaud,
// Mignot and Nicart: regular expressions with variables and formulas.
//
// A word is in the language if some values of the variables and some meaning of the open symbols
// put it there. That is undecidable in general, so true comes with a witness, false with a proof,
// and the rest is undecided and names the [Gap]. A [Matcher] binds variables to spans of the word.
// Every other question goes through these stages:
//
//  1. flatten writes the expression as a union of clauses, "pattern where formula".
//  2. A reducer splits each formula into systems, which are conjunctions of simple tests.
//  3. The states of the tests' automata split each system into cells, in which every variable ranges
//     over a regular language of its own. This is the monoid method.
//  4. A counting gives the lengths and counts of a cell to linear arithmetic, and the equations go to
//     Nielsen's transformation.
//
// A decider then looks for values, [Automaton] joins the cells, [Finite] asks for a bound on the
// length, [Words] spells the cells out, and [Grammar] writes rules for them. Each stage is exponential
// at worst.
//
// Membership is NP-hard in the expression. For a fixed one it is polynomial in the word, of a
// degree that grows with the number of variables that must be remembered at once.
package constrained

import (
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// An Expr is an immutable constrained expression. Its parts may be shared.
type Expr node

// Size returns the number of nodes and letters once sharing and powers are written out. It saturates.
func (e *Expr) Size() int { return e.size }

// Depth returns the nesting of operators.
func (e *Expr) Depth() int { return e.depth }

// Regular returns a regular language as an operand.
func Regular(e *regex.Expr) *Expr { return (*Expr)(regular(e)) }

// Pattern returns the expression α, for a term made of letters and variables only.
func Pattern(t *Term) *Expr { return (*Expr)(t) }

// Concat returns the catenation of subs.
func Concat(subs ...*Expr) *Expr { return (*Expr)(list(opConcat, epsilon, nodes(subs))) }

// Union returns the union of subs.
func Union(subs ...*Expr) *Expr { return (*Expr)(list(opUnion, nothing, nodes(subs))) }

// Star returns e*.
func Star(e *Expr) *Expr { return Repeat(e, 0, regex.Unbounded) }

// Plus returns e^+.
func Plus(e *Expr) *Expr { return Repeat(e, 1, regex.Unbounded) }

// Optional returns e?.
func Optional(e *Expr) *Expr { return Repeat(e, 0, 1) }

// Repeat returns e{least,most}; most may be [regex.Unbounded].
func Repeat(e *Expr, least, most int) *Expr { return (*Expr)(repeat((*node)(e), least, most)) }

func repeat(e *node, least, most int) *node {
	return build(node{op: opRepeat, subs: []*node{e}, least: least, most: most})
}

// Intersect returns the intersection of one or more expressions.
func Intersect(subs ...*Expr) *Expr { return (*Expr)(list(opIntersect, nothing, nodes(subs))) }

// Member returns alpha ⊣ e, for an alpha that [Expr.IsPattern].
func Member(alpha, e *Expr) *Expr { return (*Expr)(compose(opMember, (*node)(alpha), (*node)(e))) }

// Where returns "e where f". The open functions of f give words over the alphabet, or over any
// letters if it is nil.
func Where(e *Expr, f *Formula, alphabet word.Alphabet) *Expr {
	return (*Expr)(compose(opWhere, (*node)(e), restrictFunctions(budget.Unlimited(), f, alphabet)))
}

// restrictFunctions returns f with its open functions ranging over the alphabet.
func restrictFunctions(b *budget.Budget, f *Formula, alphabet word.Alphabet) *node {
	return rewrite(b, (*node)(f), hasFunction, func(n *node) *node {
		if n.op == opApply {
			return n.over(alphabet)
		}
		return n
	})
}

// Complement returns the words over the alphabet that are not in e.
func Complement(e *Expr, alphabet word.Alphabet) *Expr {
	return (*Expr)(build(node{op: opComplement, subs: []*node{(*node)(e)}, letters: alphabet}))
}

// Difference returns e less f.
func Difference(e, f *Expr) *Expr { return (*Expr)(compose(opDifference, (*node)(e), (*node)(f))) }

// NeedsFixing reports whether e complements or subtracts something with a variable or an open
// symbol in it. Until those are fixed, answers about e are sound but mostly undecided.
func (e *Expr) NeedsFixing() bool { return (*node)(e).has(negatesOpen) }

// IsPattern reports whether e is a word of letters and variables, powers allowed.
func (e *Expr) IsPattern() bool {
	seen := map[any]bool{} // a part met again has passed, or the walk would have ended
	var isWord func(*regex.Expr) bool
	isWord = func(r *regex.Expr) bool {
		if seen[r] {
			return true
		}
		seen[r] = true
		single := r.Op == regex.OpWord || r.Op == regex.OpConcat || r.Op == regex.OpRepeat && r.Min == r.Max
		return single && seq.All(r.Subs, isWord)
	}
	var isPattern func(*node) bool
	isPattern = func(n *node) bool {
		if seen[n] {
			return true
		}
		seen[n] = true
		if n.op == opRegular {
			return isWord(n.regular)
		}
		return (n.op <= opConcat || n.op == opRepeat && n.least == n.most) && seq.All(n.subs, isPattern)
	}
	return isPattern((*node)(e))
}
