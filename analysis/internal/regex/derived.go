package regex

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Derived returns Antimirov's automaton of a plain expression. Its states are e and the terms that
// partial derivatives lead to, in the order in which they are found.
func Derived(b *budget.Budget, e *Expr) *automaton.NFA {
	t := NewTerms(b)
	a := automaton.NewBuilder(b, Alphabet(b, e))
	var terms []Term
	states := map[Term]automaton.State{}
	state := func(x Term) automaton.State {
		p, known := states[x]
		if !known {
			b.Spend(10)
			p = a.AddState()
			states[x], terms = p, append(terms, x)
		}
		return p
	}
	a.SetInitial(state(t.Of(e)))
	for p := automaton.State(0); int(p) < len(terms); p++ {
		if t.Nullable(terms[p]) {
			a.SetFinal(p)
		}
		d := t.derive(terms[p], left)
		for i, letter := range d.letters {
			for _, x := range d.at(i) {
				a.AddEdge(p, letter, state(x))
			}
		}
	}
	table := &Terms{terms: t.terms} // the legend has no use for the maps
	return a.Build(automaton.Legend{Meaning: func(p automaton.State, n word.Notation) string {
		return table.Brief(terms[p], n, meaningLength)
	}})
}

// Derivative returns an expression for the words w such that uwv is in e. If e is plain, it is the
// union of the partial derivatives by u from the left and by v from the right.
func Derivative(b *budget.Budget, e *Expr, u, v word.Word) *Expr {
	if !e.Plain() || Wide(e) {
		return Of(automaton.RightQuotient(b, automaton.LeftQuotient(b, Word(u), e), Word(v)))
	}
	t := NewTerms(b)
	return t.sum(t.peel(t.Of(e), u, v, nil))
}

// peel derives x by each letter of u, and then by each of v from its end. It tells record, unless
// that is nil, what each letter leaves.
func (t *Terms) peel(x Term, u, v word.Word, record func(side, word.Letter, []Term)) []Term {
	terms := []Term{x}
	seen := map[Term]bool{}
	for from, w := range []word.Word{left: u, right: v.Reverse()} {
		for _, a := range w {
			var next []Term
			for _, x := range terms {
				derived := t.derive(x, side(from)).by(a)
				t.budget.Spend(5 * len(derived))
				for _, y := range derived {
					if !seen[y] {
						next, seen[y] = append(next, y), true
					}
				}
			}
			for _, y := range next {
				delete(seen, y)
			}
			terms = next
			if record != nil {
				record(side(from), a, terms)
			}
		}
	}
	return terms
}

func (t *Terms) sum(terms []Term) *Expr {
	return Union(seq.Map(terms, func(x Term) *Expr {
		t.budget.Spend(5 * int(t.terms[x].length))
		return t.Expr(x)
	})...)
}
