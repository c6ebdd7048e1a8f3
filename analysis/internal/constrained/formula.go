package constrained

import (
	"math/big"

	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// A Variable ranges over the words of its alphabet. Occurrences with one name are one variable,
// which ranges over the letters that their alphabets share.
type Variable struct {
	Name     string
	Alphabet word.Alphabet
}

// A Term stands for a word.
//
// Four things have no value: a negative power, the image of a letter that a map leaves out, a
// remainder by zero, and the [ValueOf] a word that is not all digits. A test that needs one is
// undecided, so no verdict rests on a convention.
type Term node

// A Number stands for an integer of any size.
type Number node

// A Formula is a Boolean combination of tests on terms and numbers.
type Formula node

// Size returns the number of nodes and letters once sharing is written out. It saturates.
func (t *Term) Size() int { return t.size }

// Depth returns the nesting of operators.
func (t *Term) Depth() int { return t.depth }

// Depth returns the nesting of operators.
func (x *Number) Depth() int { return x.depth }

// Size returns the number of nodes and letters once sharing is written out. It saturates.
func (f *Formula) Size() int { return f.size }

// Depth returns the nesting of operators.
func (f *Formula) Depth() int { return f.depth }

// Letters returns the term of one word.
func Letters(w word.Word) *Term { return (*Term)(letters(w)) }

// Var returns the term of one variable.
func Var(v Variable) *Term {
	alphabet := v.Alphabet
	if alphabet == nil {
		alphabet = word.Alphabet{} // nil would mean any letters
	}
	return (*Term)(build(node{op: opVariable, name: v.Name, letters: alphabet}))
}

// Cat returns the catenation of terms.
func Cat(terms ...*Term) *Term { return (*Term)(list(opConcat, epsilon, nodes(terms))) }

// Apply returns a function symbol applied to its arguments.
func Apply(function string, args ...*Term) *Term {
	return (*Term)(build(node{op: opApply, name: function, subs: nodes(args)}))
}

// Reversed returns the mirror image of t.
func Reversed(t *Term) *Term { return (*Term)(compose(opReverse, (*node)(t))) }

// Image returns the image of t under the homomorphism h.
func Image(mapName string, h map[word.Letter]word.Word, t *Term) *Term {
	return (*Term)(build(node{op: opImage, name: mapName, image: h, subs: []*node{(*node)(t)}}))
}

// Power returns t^(n).
func Power(t *Term, n *Number) *Term { return (*Term)(compose(opPower, (*node)(t), (*node)(n))) }

// Param returns the parameter at index i, from 0, in a body of an [Interpretation].
func Param(i int, name string) *Term { return (*Term)(build(node{op: opParam, name: name, least: i})) }

// Constant returns the number n, which must not change afterwards.
func Constant(n *big.Int) *Number { return (*Number)(build(node{op: opConstant, value: n})) }

// Length returns |t|.
func Length(t *Term) *Number { return Occurrences(t, "") }

// Occurrences returns |t|_a.
func Occurrences(t *Term, a word.Letter) *Number {
	return (*Number)(build(node{op: opLength, counted: a, subs: []*node{(*node)(t)}}))
}

// Arithmetic returns x op y, for op among + - * %. A remainder is never negative.
func Arithmetic(op rune, x, y *Number) *Number {
	return (*Number)(arithmetic(string(op), (*node)(x), (*node)(y)))
}

// ValueOf returns the number that the digits t spell in a base from 2 to 36, most significant first.
// The digits are 0 to 9, and then the Latin letters in either case.
func ValueOf(t *Term, base int) *Number {
	return (*Number)(build(node{op: opDigits, least: base, subs: []*node{(*node)(t)}}))
}

func length(t *node) *node { return count(t, "") }

func count(t *node, a word.Letter) *node { return (*node)(Occurrences((*Term)(t), a)) }

func arithmetic(operator string, x, y *node) *node {
	return build(node{op: opArithmetic, operator: operator, subs: []*node{x, y}})
}

// scaled returns k·x.
func scaled(k int, x *node) *node {
	if k == 1 {
		return x
	}
	return arithmetic("*", constant(integer(k)), x)
}

// Truth returns true or false.
func Truth(holds bool) *Formula { return (*Formula)(truth(holds)) }

func truth(holds bool) *node {
	if holds {
		return top
	}
	return bottom
}

// Not returns the negation of f.
func Not(f *Formula) *Formula { return (*Formula)(compose(opNot, (*node)(f))) }

// And returns the conjunction of formulas.
func And(formulas ...*Formula) *Formula { return (*Formula)(list(opAnd, top, nodes(formulas))) }

// Or returns the disjunction of formulas.
func Or(formulas ...*Formula) *Formula { return (*Formula)(list(opOr, bottom, nodes(formulas))) }

// Implies returns "f implies g".
func Implies(f, g *Formula) *Formula { return (*Formula)(compose(opImplies, (*node)(f), (*node)(g))) }

// If returns the formula that is then where the condition holds, and otherwise elsewhere.
func If(condition, then, otherwise *Formula) *Formula {
	return (*Formula)(compose(opIf, (*node)(condition), (*node)(then), (*node)(otherwise)))
}

// Holds returns a predicate symbol applied to its arguments.
func Holds(predicate string, args ...*Term) *Formula {
	return (*Formula)(build(node{op: opHolds, name: predicate, subs: nodes(args)}))
}

// Equal returns s == t.
func Equal(s, t *Term) *Formula { return (*Formula)(compose(opEqual, (*node)(s), (*node)(t))) }

// In returns "t in e".
func In(t *Term, e *regex.Expr) *Formula { return (*Formula)(memberOf((*node)(t), e)) }

func memberOf(t *node, e *regex.Expr) *node {
	return build(node{op: opIn, regular: e, subs: []*node{t}})
}

// Compare returns x op y, for op among == != < <= > >=.
func Compare(op string, x, y *Number) *Formula {
	return (*Formula)(compare(op, (*node)(x), (*node)(y)))
}

func compare(operator string, x, y *node) *node {
	return build(node{op: opCompare, operator: operator, subs: []*node{x, y}})
}

func conjunction(formulas ...*node) *node { return list(opAnd, top, formulas) }
