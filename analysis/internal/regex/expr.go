// Package regex holds regular expressions, the textbook ways from an expression to an automaton
// and back, and a simplifier.
//
// An expression is itself a lazy automaton ([Expr.Open]) that costs only what is explored of it.
// [Thompson] and [Position] are linear in their output. [Eliminate] and [Kleene] can give
// exponentially long expressions, and stop at the budget's size. [Simplify] keeps the language and
// never grows an expression, but does not promise the shortest one.
package regex

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// An Op is the operator at the root of an expression.
type Op uint8

// The operators. Those from OpIntersect on have no place in the textbook constructions.
const (
	OpEmpty      Op = iota // ∅
	OpWord                 // Letters in sequence: ε, one letter or several
	OpClass                // any one letter of Set
	OpConcat               // two or more Subs
	OpUnion                // two or more Subs
	OpStar                 // Subs[0]*
	OpPlus                 // Subs[0]^+
	OpOptional             // Subs[0]?
	OpRepeat               // Subs[0]{Min,Max}
	OpIntersect            // two or more Subs
	OpDifference           // Subs[0] less each of the others
	OpComplement           // the words over Set that are not in Subs[0]
	OpLanguage             // Language, given in another form
)

// Unbounded is the Max of E{n,}.
const Unbounded = -1

// An Expr is an immutable expression, as it was written. Subexpressions may be shared, so its
// expansion can be far larger than its memory: check [Expr.Size] before walking it as a tree.
type Expr struct {
	Op       Op
	Subs     []*Expr
	Letters  []word.Letter // of a word
	Min, Max int
	Language automaton.Language

	set      *word.Set
	size     int
	depth    int32
	extended bool
	nullable bool // ε is in the language, as far as its plain operators show
}

// Size returns the number of nodes once sharing, words, classes and powers are written out. A class
// that is too large to be shown letter by letter counts as the largest that is not.
func (e *Expr) Size() int { return e.size }

// Set returns the letters of a class or a complement, and is empty for any other operator.
func (e *Expr) Set() word.Set {
	if e.set == nil {
		return word.Set{}
	}
	return *e.set
}

// Depth returns the nesting of operators.
func (e *Expr) Depth() int { return int(e.depth) }

// Plain reports whether e has only unions, catenations and iterations.
func (e *Expr) Plain() bool { return !e.extended }

func node(op Op, subs ...*Expr) *Expr {
	e := &Expr{Op: op, Subs: subs, size: 1, extended: op >= OpIntersect}
	for _, sub := range subs {
		e.size = budget.Add(e.size, sub.size)
		e.depth = max(e.depth, sub.depth+1)
		e.extended = e.extended || sub.extended
	}
	switch op {
	case OpStar, OpOptional:
		e.nullable = true
	case OpUnion:
		e.nullable = slices.ContainsFunc(subs, isNullable)
	case OpConcat, OpPlus, OpRepeat:
		e.nullable = seq.All(subs, isNullable)
	}
	return e
}

func isNullable(e *Expr) bool { return e.nullable }

func isEpsilon(e *Expr) bool { return e.Op == OpWord && len(e.Letters) == 0 }

func list(op Op, unit func() *Expr, subs []*Expr) *Expr {
	switch len(subs) {
	case 0:
		return unit()
	case 1:
		return subs[0]
	}
	return node(op, subs...)
}

// Empty returns ∅.
func Empty() *Expr { return node(OpEmpty) }

// Epsilon returns ε.
func Epsilon() *Expr { return Word(nil) }

// Letter returns the expression of one letter.
func Letter(a word.Letter) *Expr { return Word(word.Word{a}) }

// Word returns the expression of one word.
func Word(w word.Word) *Expr {
	return &Expr{Op: OpWord, Letters: w, size: max(1, len(w)), nullable: len(w) == 0}
}

// Class returns the union of some letters.
func Class(letters word.Alphabet) *Expr { return ClassOf(letters.Set()) }

// ClassOf returns the union of the letters of a set.
func ClassOf(letters word.Set) *Expr {
	if letters.Len() == 0 {
		return Empty()
	}
	return &Expr{Op: OpClass, set: &letters, size: min(letters.Len(), word.MaxShown)}
}

// unionOf writes a small set as a union of letters, and a large one as a class.
func unionOf(letters word.Set) *Expr {
	if letters.Len() > word.MaxShown {
		return ClassOf(letters)
	}
	return Union(seq.Map(letters.Letters(), Letter)...)
}

// Concat returns the catenation of subs.
func Concat(subs ...*Expr) *Expr { return list(OpConcat, Epsilon, subs) }

// Union returns the union of subs.
func Union(subs ...*Expr) *Expr { return list(OpUnion, Empty, subs) }

// Star returns e*.
func Star(e *Expr) *Expr { return node(OpStar, e) }

// Plus returns e^+.
func Plus(e *Expr) *Expr { return node(OpPlus, e) }

// Optional returns e?.
func Optional(e *Expr) *Expr { return node(OpOptional, e) }

// Repeat returns e{least,most}; most may be [Unbounded].
func Repeat(e *Expr, least, most int) *Expr {
	r := node(OpRepeat, e)
	r.Min, r.Max = least, most
	r.size = budget.Add(1, budget.Mul(max(r.copies(), 1), e.size))
	r.nullable = r.nullable || least == 0
	return r
}

// copies returns how often each operand occurs once e is written out. E{n,} is n times E, then E*.
func (e *Expr) copies() int {
	switch {
	case e.Op != OpRepeat:
		return 1
	case e.Max == Unbounded:
		return budget.Add(e.Min, 1)
	}
	return e.Max
}

// bounds returns the least and the most rounds of an iteration, and false for any other operator.
func (e *Expr) bounds() (least, most int, ok bool) {
	switch e.Op {
	case OpStar:
		return 0, Unbounded, true
	case OpPlus:
		return 1, Unbounded, true
	case OpOptional:
		return 0, 1, true
	}
	return e.Min, e.Max, e.Op == OpRepeat
}

// with returns the operator of e applied to other operands.
func (e *Expr) with(subs []*Expr) *Expr {
	switch {
	case slices.Equal(subs, e.Subs):
		return e
	case e.Op == OpRepeat:
		return Repeat(subs[0], e.Min, e.Max)
	case e.Op == OpComplement:
		return complement(subs[0], e.Set())
	}
	return node(e.Op, subs...)
}

// Intersect returns the intersection of one or more expressions.
func Intersect(subs ...*Expr) *Expr { return list(OpIntersect, Empty, subs) }

// Difference returns the first of subs less each of the others.
func Difference(subs ...*Expr) *Expr { return list(OpDifference, Empty, subs) }

// Complement returns the words over the alphabet that are not in e.
func Complement(e *Expr, alphabet word.Alphabet) *Expr { return complement(e, alphabet.Set()) }

func complement(e *Expr, letters word.Set) *Expr {
	c := node(OpComplement, e)
	c.set = &letters
	return c
}

// Of returns a language in any form as an operand.
func Of(l automaton.Language) *Expr {
	if e, ok := l.(*Expr); ok {
		return e
	}
	e := node(OpLanguage)
	e.Language = l
	return e
}
