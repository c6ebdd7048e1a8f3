package constrained

import (
	"maps"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Derivative returns an expression for the words v such that wv is in e: the union of the derived
// terms (Theorem 2). They may share variables, since a word needs only one of them.
func Derivative(b *budget.Budget, e *Expr, w word.Word) *Expr {
	d, terms := newDeriver(b, e)
	for _, a := range w {
		terms = d.step(terms, a)
	}
	return (*Expr)(unionOf(terms))
}

func unionOf(terms []derived) *node {
	return list(opUnion, nothing, seq.Map(terms, func(t derived) *node { return t.expr }))
}

// assumptions say that x starts with the letter just read, as x ← ax, or is empty, as x ← ε.
type assumptions map[string]*node

func (x assumptions) and(y assumptions) assumptions {
	both := assumptions{}
	maps.Copy(both, x)
	maps.Copy(both, y)
	return both
}

// A derived term is what is left to read, under some assumptions.
type derived struct {
	expr    *node
	assumed assumptions
	from    int // the index of the term that it was derived from
}

type deriver struct {
	b     *budget.Budget
	terms *regex.Terms
	known map[*regex.Expr]regex.Term
}

// newDeriver also returns e as its own derivative by ε.
func newDeriver(b *budget.Budget, e *Expr) (*deriver, []derived) {
	b.CheckSize(e.size)
	d := &deriver{b: b, terms: regex.NewTerms(b), known: map[*regex.Expr]regex.Term{}}
	n := unify(b, (*node)(e))
	if e.NeedsFixing() {
		n = positive(b, n)
	}
	return d, []derived{{expr: d.lift(n)}}
}

// lift simplifies n, and leaves only plain expressions in its regular parts.
func (d *deriver) lift(n *node) *node {
	switch {
	case n.op == opSet:
		return n
	case n.op == opRegular:
		return d.liftRegular(regex.Spell(d.b, n.regular))
	case n.op == opWhere:
		return simplify(d.b, n.with(d.lift(n.subs[0]), n.subs[1]))
	}
	return simplify(d.b, mapSubs(d.b, n, d.lift))
}

func (d *deriver) liftRegular(e *regex.Expr) *node {
	d.b.Spend(nodeSteps)
	if e.Plain() {
		return regular(e)
	}
	subs := seq.Map(e.Subs, d.liftRegular)
	switch e.Op {
	case regex.OpConcat:
		return compose(opConcat, subs...)
	case regex.OpUnion:
		return compose(opUnion, subs...)
	case regex.OpIntersect:
		return compose(opIntersect, subs...)
	case regex.OpDifference:
		return compose(opDifference, subs[0], list(opUnion, nothing, subs[1:]))
	case regex.OpComplement:
		return build(node{op: opComplement, subs: subs, letters: word.Word(e.Set().Letters())})
	case regex.OpStar:
		return repeat(subs[0], 0, regex.Unbounded)
	case regex.OpPlus:
		return repeat(subs[0], 1, regex.Unbounded)
	case regex.OpOptional:
		return repeat(subs[0], 0, 1)
	}
	return repeat(subs[0], e.Min, e.Max)
}

// step derives each term by one letter, and keeps the distinct results.
func (d *deriver) step(terms []derived, a word.Letter) []derived {
	var next []derived
	seen, size := newNodeSet(d.b), 0
	for i, t := range terms {
		for _, u := range d.derive(t.expr, a) {
			if _, isNew := seen.add(u.expr); isNew {
				u.from = i
				size = budget.Add(size, u.expr.size)
				d.b.CheckSize(size)
				next = append(next, u)
			}
		}
	}
	return next
}

// derive is Definitions 14 and 15, without the terms that are plainly ∅.
func (d *deriver) derive(n *node, a word.Letter) []derived {
	d.b.Spend(nodeSteps)
	var terms []derived
	switch n.op {
	case opLetters:
		if len(n.letters) > 0 && n.letters[0] == a {
			d.b.Spend(n.size)
			terms = []derived{{expr: letters(n.letters[1:])}}
		}
	case opVariable:
		if n.allows(a) {
			// From here on, the variable stands for what follows the letter in its value.
			startsWithA := assumptions{n.name: compose(opConcat, letters(word.Word{a}), n)}
			terms = []derived{{expr: n, assumed: startsWithA}}
		}
	case opRegular:
		terms = d.regular(n.regular, a)
	case opSet:
		terms = []derived{{expr: deriveSet(d.b, n, a)}}
	case opUnion:
		for _, sub := range n.subs {
			terms = append(terms, d.derive(sub, a)...)
		}
	case opConcat:
		terms = d.catenation(n.subs, a)
	case opRepeat:
		if n.most != 0 {
			rest := simplify(d.b, repeat(n.subs[0], max(n.least-1, 0), max(n.most-1, regex.Unbounded)))
			terms = d.within(d.derive(n.subs[0], a), compose(opConcat, hole, rest))
		}
	case opWhere:
		terms = d.within(d.derive(n.subs[0], a), n.with(hole, n.subs[1]))
	case opMember, opIntersect:
		terms = d.intersection(n, a)
	case opComplement:
		if word.Alphabet(n.letters).Has(a) {
			terms = []derived{{expr: n.with(d.whole(n.subs[0], a))}}
		}
	case opDifference:
		terms = d.within(d.derive(n.subs[0], a), n.with(hole, d.whole(n.subs[1], a)))
	}
	return slices.DeleteFunc(terms, func(t derived) bool { return t.expr == nothing })
}

// whole returns the derivative of an expression without variables.
func (d *deriver) whole(n *node, a word.Letter) *node {
	return unionOf(d.step([]derived{{expr: n}}, a))
}

func (d *deriver) regular(e *regex.Expr, a word.Letter) []derived {
	term, known := d.known[e]
	if !known {
		term = d.terms.Of(e)
		d.known[e] = term
	}
	return seq.Map(d.terms.Left(term, a), func(term regex.Term) derived {
		rest := d.terms.Expr(term)
		d.b.Spend(nodeSteps + rest.Size())
		d.known[rest] = term
		return derived{expr: regular(rest)}
	})
}

// hole marks the operand of a context that a derived term takes.
var hole = build(node{op: opParam})

// within puts each term in the hole of a context, whose other operands follow its assumptions.
func (d *deriver) within(terms []derived, context *node) []derived {
	return seq.Map(terms, func(t derived) derived {
		t.expr = simplify(d.b, mapSubs(d.b, context, func(sub *node) *node {
			if sub == hole {
				return t.expr
			}
			return t.assumed.apply(d.b, sub)
		}))
		return t
	})
}

func (x assumptions) apply(b *budget.Budget, n *node) *node {
	if len(x) == 0 {
		return n
	}
	return rewrite(b, n, hasVariable, func(n *node) *node {
		if n.op == opVariable && x[n.name] != nil {
			return x[n.name]
		}
		return simplify(b, n)
	})
}

// catenation lets each factor in turn read the letter, while those before it read ε.
func (d *deriver) catenation(factors []*node, a word.Letter) []derived {
	var terms []derived
	factors, erased := slices.Clone(factors), assumptions{}
	for i := range factors {
		d.b.Spend(2 * len(factors))
		head := factors[i]
		factors[i] = hole
		for _, t := range d.within(d.derive(head, a), compose(opConcat, factors...)) {
			terms = append(terms, derived{expr: t.expr, assumed: t.assumed.and(erased)})
		}
		factors[i] = head
		if !mayBeEmpty(d.b, head) {
			break
		}
		// For a later factor to read the letter, this one must read ε. A variable is erased everywhere.
		// Any other factor stays as the condition ε ⊣ E, since it may constrain variables.
		if head.op != opVariable {
			factors[i] = simplify(d.b, compose(opMember, epsilon, head))
			continue
		}
		erased[head.name] = epsilon
		for k, factor := range factors {
			factors[k] = assumptions{head.name: epsilon}.apply(d.b, factor)
		}
	}
	return terms
}

// intersection derives the operands in turn, each under the assumptions of those before.
func (d *deriver) intersection(n *node, a word.Letter) []derived {
	terms := d.derive(n.subs[0], a)
	for _, operand := range n.subs[1:] {
		var next []derived
		for _, t := range terms {
			for _, u := range d.within(d.derive(t.assumed.apply(d.b, operand), a), n.with(t.expr, hole)) {
				next = append(next, derived{expr: u.expr, assumed: u.assumed.and(t.assumed)})
			}
		}
		terms = next
	}
	return terms
}
