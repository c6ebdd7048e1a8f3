package hairpin

import (
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// A term is a derived term of a hairpin expression. The zero term stands for a sum.
type term struct {
	h    *namedMap // nil in a regular term
	side Side
	k    int
	of   residual
	dir  direction // of a regular term
}

// A direction says at which ends a regular term is derived.
type direction uint8

const (
	bothEnds direction = iota
	forwards
	backwards
)

// A namedMap is a map with its inverse. Completions that use the same map share one, so that their
// terms can be compared with ==.
type namedMap struct {
	Map
	name    string
	sources Map
}

// A deriver computes the derivatives of Definitions 6 and 9.
type deriver struct {
	budget *budget.Budget
	terms  *regex.Terms
	maps   []*namedMap
	// regulars says at which ends regular terms are derived. Definition 6 derives them at both. One
	// end gives the same language, with far fewer states and transitions.
	regulars direction
}

func newDeriver(b *budget.Budget, regulars direction) *deriver {
	return &deriver{budget: b, terms: regex.NewTerms(b), regulars: regulars}
}

func (d *deriver) residualOf(e *regex.Expr) residual {
	if e.Plain() {
		return derivedTerm{d.terms, d.terms.Of(e)}
	}
	return segmentOf(d.budget, e)
}

func (d *deriver) namedMapOf(c *Completion) *namedMap {
	for _, h := range d.maps {
		d.budget.Spend(1 + len(c.H))
		if h.name == c.MapName && h.equal(c.H) {
			return h
		}
	}
	h := &namedMap{c.H, c.MapName, c.H.inverse(d.budget)}
	d.maps = append(d.maps, h)
	return h
}

// termsOf returns the summands of a hairpin expression.
func (d *deriver) termsOf(l Language) []term {
	var terms []term
	for _, part := range summands(l) {
		d.budget.Spend(stateCost)
		t := term{of: d.residualOf(operand(part)), dir: d.regulars}
		if c, ok := part.(*Completion); ok && (c.K > 0 || c.Side != Stem) {
			t = term{h: d.namedMapOf(c), side: c.Side, k: c.K, of: t.of}
		}
		terms = append(terms, t)
	}
	return terms
}

// nullable is Lemmas 7 and 9.
func (t term) nullable() bool { return t.k == 0 && t.of.nullable() }

// derive reports every non-empty derivative of t.
func (d *deriver) derive(t term, to move[term]) {
	if t.h == nil {
		d.deriveRegular(t.of, t.dir, to)
		return
	}
	from, oneEnd := front, forwards
	if t.side == Left {
		from, oneEnd = back, backwards
	}
	// Only the couples whose letter the operand can read at its own end have a derivative.
	for _, a := range t.of.letters(from) {
		d.budget.Spend(10)
		if from == back {
			for _, x := range t.h.sources[a] {
				d.derivePair(t, x, a, to)
			}
		} else {
			for _, y := range t.h.Map[a] {
				d.derivePair(t, a, y, to)
			}
		}
	}
	// With k = 0, α may end at any point, and the rest of the word is read by the operand alone.
	if t.k == 0 {
		d.deriveRegular(t.of, oneEnd, to)
	}
}

// derivePair reports the derivative of a completion by (x, y), where x pairs with y. Either the pair is
// in α and H(α), of which the operand holds just one, or it begins β and ends H(β).
func (d *deriver) derivePair(t term, x, y word.Letter, to move[term]) {
	var inAlpha []residual
	switch t.side {
	case Right:
		inAlpha = t.of.read(front, x)
	case Left:
		inAlpha = t.of.read(back, y)
	}
	for _, rest := range inAlpha {
		to(x, y, term{h: t.h, side: t.side, k: t.k, of: rest})
	}
	if t.k == 0 {
		return
	}
	// The couple is the first of β, so the operand reads both letters, and k − 1 pairs remain.
	for _, rest := range readEnds(t.of, x, y) {
		if t.k == 1 {
			to(x, y, term{of: rest, dir: d.regulars})
		} else {
			to(x, y, term{h: t.h, side: Stem, k: t.k - 1, of: rest})
		}
	}
}

// deriveRegular reports the derivatives of r by (x, ε), (ε, y) and (x, y), as far as dir allows them.
func (d *deriver) deriveRegular(r residual, dir direction, to move[term]) {
	fromBack := func(x word.Letter, r residual) {
		for _, y := range r.letters(back) {
			for _, rest := range r.read(back, y) {
				to(x, y, term{of: rest, dir: dir})
			}
		}
	}
	if dir != forwards {
		fromBack("", r)
	}
	if dir == backwards {
		return
	}
	for _, x := range r.letters(front) {
		for _, rest := range r.read(front, x) {
			to(x, "", term{of: rest, dir: dir})
			if dir == bothEnds {
				fromBack(x, rest)
			}
		}
	}
}

// automaton returns the derived terms of a hairpin expression, and the derivatives between them.
func (d *deriver) automaton(l Language) (*Couple, []term) {
	parts := d.termsOf(l)
	start := term{}
	if len(parts) == 1 {
		start = parts[0]
	}
	return explore(d.budget, []term{start}, func(t term, to move[term]) (final bool) {
		sum := parts
		if t != (term{}) {
			sum = []term{t}
		}
		for _, t := range sum {
			d.derive(t, to)
			final = final || t.nullable()
		}
		return final
	})
}

// language returns a term of a plain expression as a hairpin expression.
func (d *deriver) language(t term) Language {
	e := d.terms.Expr(t.of.(derivedTerm).term)
	d.budget.Spend(stateCost + e.Size())
	if t.h == nil {
		return Regular(e)
	}
	return &Completion{t.side, t.h.Map, t.h.name, t.k, e}
}

// brief writes a term of a plain expression, at the cost of only what is shown.
func (t term) brief(n word.Notation) string {
	of := t.of.(derivedTerm)
	text := of.terms.Brief(of.term, n, maxBrief)
	if t.h == nil {
		return text
	}
	return (&Completion{Side: t.side, MapName: t.h.name, K: t.k}).around(text)
}
