package hairpin

import (
	"maps"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// A term is a derived term of a hairpin expression. The zero term stands for a sum.
type term struct {
	h    *pairing // nil in a regular term
	side Side
	k    int
	of   residual
	ends reading // of a regular term
}

// A reading says at which ends a regular term is derived.
type reading uint8

const (
	bothEnds reading = iota
	forwards
	backwards
)

// A pairing is a map, held once however many completions use it.
type pairing struct {
	Map
	name    string
	sources map[word.Letter][]word.Letter
}

// A deriver computes the derivatives of Definitions 6 and 9.
type deriver struct {
	budget   *budget.Budget
	terms    *regex.Terms
	pairings []*pairing
	// regulars is how to read the regular terms that Definition 6 derives. One end is enough for the
	// language, and gives far fewer states and transitions than the paper's two.
	regulars reading
}

func newDeriver(b *budget.Budget, regulars reading) *deriver {
	return &deriver{budget: b, terms: regex.NewTerms(b), regulars: regulars}
}

func (d *deriver) residualOf(e *regex.Expr) residual {
	if e.Plain() {
		return derivedTerm{d.terms, d.terms.Of(e)}
	}
	return segmentOf(d.budget, e)
}

func (d *deriver) pairingOf(c *Completion) *pairing {
	for _, h := range d.pairings {
		d.budget.Spend(1 + len(c.H))
		if h.name == c.MapName && maps.Equal(h.Map, c.H) {
			return h
		}
	}
	h := &pairing{c.H, c.MapName, c.H.preimages(d.budget)}
	d.pairings = append(d.pairings, h)
	return h
}

// termsOf returns the summands of a hairpin expression.
func (d *deriver) termsOf(l Language) []term {
	var terms []term
	for _, part := range summands(l) {
		d.budget.Spend(stateCost)
		t := term{of: d.residualOf(operand(part)), ends: d.regulars}
		if c, ok := part.(*Completion); ok && (c.K > 0 || c.Side != Stem) {
			t = term{h: d.pairingOf(c), side: c.Side, k: c.K, of: t.of}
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
		d.deriveRegular(t.of, t.ends, to)
		return
	}
	from, oneEnd := front, forwards
	if t.side == Left {
		from, oneEnd = back, backwards
	}
	for _, a := range t.of.letters(from) {
		d.budget.Spend(10)
		if from == back {
			for _, x := range t.h.sources[a] {
				d.derivePair(t, x, a, to)
			}
		} else if y, defined := t.h.Map[a]; defined {
			d.derivePair(t, a, y, to)
		}
	}
	if t.k == 0 {
		d.deriveRegular(t.of, oneEnd, to)
	}
}

// derivePair reports the derivative of a completion by (x, y), where y is H(x). Either the pair is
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
	for _, rest := range readEnds(t.of, x, y) {
		if t.k == 1 {
			to(x, y, term{of: rest, ends: d.regulars})
		} else {
			to(x, y, term{h: t.h, side: Stem, k: t.k - 1, of: rest})
		}
	}
}

func (d *deriver) deriveRegular(r residual, ends reading, to move[term]) {
	fromBack := func(x word.Letter, r residual) {
		for _, y := range r.letters(back) {
			for _, rest := range r.read(back, y) {
				to(x, y, term{of: rest, ends: ends})
			}
		}
	}
	if ends != forwards {
		fromBack("", r)
	}
	if ends == backwards {
		return
	}
	for _, x := range r.letters(front) {
		for _, rest := range r.read(front, x) {
			to(x, "", term{of: rest, ends: ends})
			if ends == bothEnds {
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
