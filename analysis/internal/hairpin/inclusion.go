package hairpin

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Outside returns the first word of l, in shortlex order, that is not in r. It reports false if
// there is none, which decides the inclusion of l in r.
func Outside(b *budget.Budget, l Language, r *regex.Expr) (w word.Word, found bool) {
	exactly := func(b *budget.Budget) { w, found = Shortest(b, Difference(l, r)) }
	// The difference needs the whole DFA of r. If that is large, a short word may do without it.
	byWords := func(b *budget.Budget) { w, found = firstRejected(b, l, Regular(r)) }
	answered := b.Search(exactly) || b.Search(byWords)
	if !answered {
		exactly(b)
	}
	return w, found
}

// firstRejected returns the first word of k that is not in l. It ends if k is finite.
func firstRejected(b *budget.Budget, k, l Language) (word.Word, bool) {
	matcher := NewMatcher(b, l)
	for w := range Words(b, k) {
		if !matcher.Accepts(w) {
			return w, true
		}
	}
	return nil, false
}

// Within reports whether it found a proof that every word of k is in l. False means only that it did
// not. Each kind of proof gets the allowance of one search.
func Within(b *budget.Budget, k, l Language) bool {
	proofs := []func(*budget.Budget, Language, Language) bool{withinByForm, withinByCouples, withinByWords}
	for _, proof := range proofs {
		proved := false
		b.Search(func(b *budget.Budget) { proved = proof(b, k, l) })
		if proved {
			return true
		}
	}
	return false
}

// withinByForm uses that every operator is monotone, and that a longer stem holds a shorter one.
func withinByForm(b *budget.Budget, k, l Language) bool {
	b.Spend(stateCost)
	if k == l {
		return true
	}
	wholes := summands(l)
	return seq.All(summands(k), func(part Language) bool {
		b.Spend(len(wholes))
		return slices.Contains(wholes, part) ||
			slices.ContainsFunc(wholes, func(whole Language) bool { return partWithin(b, part, whole) })
	})
}

func partWithin(b *budget.Budget, k, l Language) bool {
	b.Spend(stateCost)
	switch l := l.(type) {
	case regular:
		if _, found := Shortest(b, Difference(k, l.Expr)); !found {
			return true
		}
	case *Completion:
		if k, ok := k.(*Completion); ok {
			return (k.Side == l.Side || k.Side == Stem) && k.K >= l.K &&
				k.H.equal(l.H) && included(b, k.Of, l.Of)
		}
	case *concat:
		if k, ok := k.(*concat); ok {
			return included(b, k.before, l.before) && included(b, k.after, l.after) &&
				withinByForm(b, k.middle, l.middle)
		}
	case *reversal:
		if k, ok := k.(*reversal); ok {
			return withinByForm(b, k.of, l.of)
		}
	case *filter:
		if withinByForm(b, k, l.of) {
			_, found := Shortest(b, &filter{k, l.by, !l.inside})
			return !found
		}
	}
	f, ok := k.(*filter)
	return ok && withinByForm(b, f.of, l)
}

func included(b *budget.Budget, k, l automaton.Language) bool {
	_, found := automaton.Counterexample(b, k, l)
	return !found
}

// withinByCouples compares two couple automata as ordinary ones: what reads the same sequences of
// couples reads the same words.
func withinByCouples(b *budget.Budget, k, l Language) bool {
	whole := Automaton(b, l).overEnds(b)
	return included(b, compactAutomaton(b, k).overEnds(b), whole) || included(b, Automaton(b, k).overEnds(b), whole)
}

// overEnds returns c as an automaton whose letters are marked with the end they are read at. Taking
// (x, y) as x and then y makes it agree with (x, ε) followed by (ε, y).
func (c *Couple) overEnds(b *budget.Budget) *automaton.NFA {
	builder := automaton.NewBuilder(b, nil)
	for _, final := range c.Final {
		p := builder.AddState()
		if final {
			builder.SetFinal(p)
		}
	}
	for _, p := range c.Initial {
		builder.SetInitial(automaton.State(p))
	}
	for _, t := range c.Transitions {
		var marked word.Word
		if t.Left != "" {
			marked = append(marked, "<"+t.Left)
		}
		if t.Right != "" {
			marked = append(marked, ">"+t.Right)
		}
		builder.AddPath(automaton.State(t.From), marked, automaton.State(t.To))
	}
	return builder.Build(automaton.Legend{})
}

// withinByWords tests each word of a finite k.
func withinByWords(b *budget.Budget, k, l Language) bool {
	if finite, _ := Finite(b, k); !finite {
		return false
	}
	_, found := firstRejected(b, k, l)
	return !found
}
