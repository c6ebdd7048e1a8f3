package regex

import (
	"encoding/binary"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Term is a plain expression in a table of [Terms]. Two terms are the same number exactly when
// they are equal up to the associativity of catenation and ε·E = E·ε = E.
type Term int32

// Terms is a table of terms and their partial derivatives, for one query. [Terms.Expr],
// [Terms.Brief] and [Terms.Nullable] only read it; the other methods add to it.
//
// A catenation is a balanced tree, so that a derivative from either end costs the logarithm of
// its length. Trees with the same factors are found by a hash that ignores their shape.
type Terms struct {
	budget   *budget.Budget
	terms    []term
	factors  map[factorKey]Term
	products map[uint64]Term  // by hash, or the next free number after it
	regroups map[[2]Term]Term // catenations that proved equal to one of another shape
	read     map[*Expr]Term
}

type term struct {
	expr        *Expr  // how a factor was written; nil for a catenation
	subs        []Term // the operands of a factor
	halves      [2]Term
	length      int32 // in factors
	only        Term  // the factor, if all are the same, and otherwise ε
	nullable    bool
	hash, shift uint64
	derivatives [2]*derivatives // by side, once asked for
}

type factorKey struct {
	op       Op
	most     int
	operands string
}

const epsilon Term = 0

const (
	hashBase = 0x9E3779B97F4A7C15
	// termSteps pays for a term and its place in a map.
	termSteps = 60
)

// NewTerms returns a table that spends from b.
func NewTerms(b *budget.Budget) *Terms {
	return &Terms{
		budget:   b,
		terms:    []term{epsilon: {expr: Epsilon(), nullable: true}},
		factors:  map[factorKey]Term{},
		products: map[uint64]Term{},
		regroups: map[[2]Term]Term{},
		read:     map[*Expr]Term{},
	}
}

// Of returns the term of a plain expression. A class is a union, and a power is written out.
func (t *Terms) Of(e *Expr) Term {
	checkPlain(t.budget, e)
	return t.of(e)
}

func checkPlain(b *budget.Budget, e *Expr) {
	if !e.Plain() {
		panic("regex: a textbook construction was given an expression that is not plain")
	}
	b.CheckSize(e.Size())
}

func (t *Terms) of(e *Expr) Term {
	x, known := t.read[e]
	if known {
		return x
	}
	t.budget.Spend(nodeSteps + len(e.Subs) + 3*len(e.Letters))
	subs := seq.Map(e.Subs, t.of)
	switch e.Op {
	case OpWord:
		x = t.product(seq.Map(e.Letters, t.letter))
	case OpConcat:
		x = t.product(subs)
	case OpClass:
		letters := e.Set().Letters()
		t.budget.Spend(3 * len(letters))
		x = t.union(e, seq.Map(letters, t.letter))
	case OpUnion:
		x = t.union(e, subs)
	case OpRepeat:
		more := Unbounded
		if e.Max != Unbounded {
			more = e.Max - e.Min
		}
		x = t.concat(t.power(subs[0], e.Min), t.upTo(e.Subs[0], subs[0], more))
	default:
		x = t.factor(e, subs)
	}
	t.read[e] = x
	return x
}

func (t *Terms) letter(a word.Letter) Term {
	if x, known := t.factors[factorKey{op: OpWord, operands: string(a)}]; known {
		return x
	}
	return t.factor(Letter(a), nil)
}

func (t *Terms) union(e *Expr, subs []Term) Term {
	if len(subs) == 1 {
		return subs[0]
	}
	// E + F + G is (E + F) + G.
	if first := t.terms[subs[0]]; first.expr != nil && isUnion(first.expr) {
		subs = slices.Concat(first.subs, subs[1:])
	}
	return t.factor(e, subs)
}

func isUnion(e *Expr) bool { return e.Op == OpUnion || e.Op == OpClass }

// upTo returns the term of e{0,most}, where x is the term of e.
func (t *Terms) upTo(e *Expr, x Term, most int) Term {
	if most == 0 {
		return epsilon
	}
	return t.factor(iterate(e, 0, most), []Term{x})
}

// iterate returns e{least,most} in its shortest spelling.
func iterate(e *Expr, least, most int) *Expr {
	switch [2]int{least, most} {
	case [2]int{0, 0}:
		return Epsilon()
	case [2]int{0, 1}:
		return Optional(e)
	case [2]int{1, 1}:
		return e
	case [2]int{0, Unbounded}:
		return Star(e)
	case [2]int{1, Unbounded}:
		return Plus(e)
	}
	return Repeat(e, least, most)
}

// factor returns the term of e, which is no catenation, given the terms of its operands.
func (t *Terms) factor(e *Expr, subs []Term) Term {
	t.budget.Spend(termSteps + 2*len(subs))
	var operands []byte
	for _, sub := range subs {
		operands = binary.LittleEndian.AppendUint32(operands, uint32(sub))
	}
	key := factorKey{e.Op, e.Max, string(operands)}
	switch e.Op {
	case OpWord:
		key.operands = string(e.Letters[0])
	case OpClass:
		key.op = OpUnion
	}
	x, known := t.factors[key]
	if !known {
		x = Term(len(t.terms))
		hash := uint64(x) * hashBase
		hash ^= hash >> 31
		t.terms = append(t.terms, term{
			expr: e, subs: subs, length: 1, only: x, nullable: e.nullable, hash: hash, shift: hashBase,
		})
		t.factors[key] = x
	}
	return x
}

func (t *Terms) product(xs []Term) Term {
	switch len(xs) {
	case 0:
		return epsilon
	case 1:
		return xs[0]
	}
	return t.concat(t.product(xs[:len(xs)/2]), t.product(xs[len(xs)/2:]))
}

func (t *Terms) power(x Term, n int) Term {
	if n == 0 {
		return epsilon
	}
	half := t.power(x, n/2)
	if n%2 == 1 {
		return t.concat(t.concat(x, half), half)
	}
	return t.concat(half, half)
}

func (t *Terms) concat(x, y Term) Term {
	if x == epsilon || y == epsilon {
		return max(x, y)
	}
	t.budget.Spend(5)
	l, r := &t.terms[x], &t.terms[y]
	// The hash is a polynomial in the hashes of the factors, so it does not depend on the bracketing.
	// Shift is the base to the power of the length.
	xy := term{
		halves:   [2]Term{x, y},
		length:   l.length + r.length,
		nullable: l.nullable && r.nullable,
		hash:     l.hash*r.shift + r.hash,
		shift:    l.shift * r.shift,
	}
	if l.only == r.only {
		xy.only = l.only
	}
	for slot := xy.hash; ; slot++ {
		z, taken := t.products[slot]
		if !taken {
			t.budget.Spend(termSteps)
			z = Term(len(t.terms))
			t.terms, t.products[slot] = push(t.terms, xy), z
			return z
		}
		if t.equal(&xy, z) {
			return z
		}
	}
}

// equal reports whether a catenation that is not in the table has the same factors as z.
func (t *Terms) equal(xy *term, z Term) bool {
	t.budget.Spend(5)
	switch known := &t.terms[z]; {
	case known.length != xy.length || known.only != xy.only:
		return false
	case known.halves == xy.halves || known.only != epsilon || t.regroups[xy.halves] == z:
		return true
	}
	// Two stacks hold what is left of each. The longer top is split until both are the same term.
	s, u := []Term{xy.halves[1], xy.halves[0]}, []Term{z}
	for len(s) > 0 {
		t.budget.Spend(1)
		if t.terms[s[len(s)-1]].length < t.terms[u[len(u)-1]].length {
			s, u = u, s
		}
		long, short := s[len(s)-1], u[len(u)-1]
		switch top := &t.terms[long]; {
		case long == short:
			s, u = s[:len(s)-1], u[:len(u)-1]
		case top.length == t.terms[short].length:
			return false
		default:
			s = append(s[:len(s)-1], top.halves[1], top.halves[0])
		}
	}
	t.budget.Spend(10)
	t.regroups[xy.halves] = z
	return true
}

// Nullable reports whether ε is in the language of x.
func (t *Terms) Nullable(x Term) bool { return t.terms[x].nullable }

// Expr returns x as an expression, with a long run of one factor as a power.
func (t *Terms) Expr(x Term) *Expr { return t.prefix(x, int(t.terms[x].length)) }

// Brief is [Expr.Brief] for a term, at the cost of only what is shown.
func (t *Terms) Brief(x Term, n word.Notation, most int) string {
	return t.prefix(x, most+1).Brief(n, most)
}

// prefix returns the expression of the first runs of equal factors in x.
func (t *Terms) prefix(x Term, most int) *Expr {
	type run struct {
		factor Term
		length int
	}
	var runs []run
	for stack := []Term{x}; x != epsilon && len(stack) > 0 && len(runs) <= most; {
		top := &t.terms[stack[len(stack)-1]]
		stack = stack[:len(stack)-1]
		switch {
		case top.only == epsilon:
			stack = append(stack, top.halves[1], top.halves[0])
		case len(runs) > 0 && runs[len(runs)-1].factor == top.only:
			runs[len(runs)-1].length += int(top.length)
		default:
			runs = append(runs, run{top.only, int(top.length)})
		}
	}
	var factors []*Expr
	for _, r := range runs {
		if e := t.terms[r.factor].expr; r.length >= shortestPower {
			factors = append(factors, Repeat(e, r.length, r.length))
		} else {
			factors = append(factors, slices.Repeat([]*Expr{e}, r.length)...)
		}
	}
	return Concat(joinWords(factors)...)
}

// shortestPower is the length from which a run of one letter reads better as a power.
const shortestPower = 5

// joinWords makes one word of each run of words among the factors.
func joinWords(factors []*Expr) []*Expr {
	var joined []*Expr
	for i := 0; i < len(factors); {
		var w word.Word
		end := i
		for ; end < len(factors) && factors[end].Op == OpWord; end++ {
			w = append(w, factors[end].Letters...)
		}
		if end-i < 2 {
			joined, i = append(joined, factors[i]), i+1
		} else {
			joined, i = append(joined, Word(w)), end
		}
	}
	return joined
}
