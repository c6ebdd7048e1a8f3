package hairpin

import (
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// Derivative returns the words w such that u w v is in l (Definition 1). Where Definition 6 applies,
// it is a union of derived terms; otherwise it is a couple automaton.
func Derivative(b *budget.Budget, l Language, u, v word.Word) Language {
	return derivative(b, l, u, v, nil)
}

// derivative tells observe, if it is not nil, the terms left after each couple of letters.
func derivative(b *budget.Budget, l Language, u, v word.Word, observe func(x, y word.Letter, rest []term)) Language {
	if len(u)+len(v) == 0 {
		return l
	}
	if !derivesTerms(l, u, v) {
		// The residual by v on the right is the left residual of the reversal, reversed again.
		c := leftResidual(b, compactAutomaton(b, l), u)
		return Trim(b, leftResidual(b, c.reverse(b), v.Reverse()).reverse(b))
	}
	d := newDeriver(b, bothEnds)
	terms := d.termsOf(l)
	for i := range max(len(u), len(v)) {
		x, y := coupleAt(u, v, i)
		terms = d.deriveAll(terms, x, y)
		if observe != nil {
			observe(x, y, terms)
		}
	}
	parts := make([]Language, len(terms))
	for i, t := range terms {
		parts[i] = d.language(t)
	}
	return Union(parts...)
}

// derivesTerms reports whether Proposition 6 applies: only a regular expression can be derived at
// one end alone.
func derivesTerms(l Language, u, v word.Word) bool {
	return isPlain(l) && HasTwoSided(l) && (len(u) == len(v) || len(indices(l)) == 0)
}

// coupleAt returns letter i of u and letter i from the end of v, each ε if there is none.
func coupleAt(u, v word.Word, i int) (x, y word.Letter) {
	if i < len(u) {
		x = u[i]
	}
	if i < len(v) {
		y = v[len(v)-1-i]
	}
	return x, y
}

// deriveAll returns the derivative of a set of terms by (x, y).
func (d *deriver) deriveAll(terms []term, x, y word.Letter) []term {
	var derived []term
	seen := map[term]bool{}
	add := func(_, _ word.Letter, t term) {
		d.budget.Spend(15)
		if !seen[t] {
			seen[t] = true
			derived = append(derived, t)
		}
	}
	for _, t := range terms {
		d.budget.Spend(15)
		if t.h == nil {
			for _, rest := range readEnds(t.of, x, y) {
				add(x, y, term{of: rest})
			}
		} else if t.h.Pairs(x, y) {
			d.derivePair(t, x, y, add)
		}
	}
	return derived
}

// leftResidual returns an automaton of the words w such that c accepts u w. Its states count the
// letters of u that c has read. If w runs out first, c must accept the rest of u on its own.
func leftResidual(b *budget.Budget, c *Couple, u word.Word) *Couple {
	type progress struct{ state, read int }
	var initial []progress
	for _, p := range c.Initial {
		initial = append(initial, progress{p, 0})
	}
	edges, simulator := c.by(source), newSimulator(b, c)
	text := simulator.encode(u)
	residual, _ := explore(b, initial, func(p progress, to move[progress]) bool {
		for _, number := range edges.at(p.state) {
			b.Spend(2)
			t := c.Transitions[number]
			switch {
			case p.read == len(u) || t.Left == "":
				to(t.Left, t.Right, progress{t.To, p.read})
			case t.Left == u[p.read]:
				to("", t.Right, progress{t.To, p.read + 1})
			}
		}
		if p.read == len(u) {
			return c.Final[p.state]
		}
		return simulator.run([]int{p.state}, text[p.read:], false)
	})
	return Trim(b, residual)
}
