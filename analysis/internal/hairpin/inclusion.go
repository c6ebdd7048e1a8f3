package hairpin

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Outside returns a shortest word of l that is not in r. It reports false if there is none,
// which decides the inclusion of l in r.
func Outside(b *budget.Budget, l Language, r *regex.Expr) (w word.Word, found bool) {
	var folded *Comparison
	exactly := func(b *budget.Budget) { w, found = Shortest(b, Difference(l, r)) }
	// The difference needs the whole DFA of r. If that is large, a short word may do without it, and
	// so may folding.
	byWords := func(b *budget.Budget) { w, found = FirstRejected(b, l, Regular(r)) }
	byFolding := func(b *budget.Budget) { folded = Include(b, l, Regular(r)) }
	if b.Search(exactly) || b.Search(byWords) {
		return w, found
	}
	b.Search(byFolding)
	if folded != nil {
		return folded.Counterexample, !folded.Holds
	}
	exactly(b)
	return w, found
}

// FirstRejected returns the first word of k that is not in l. It ends if k is finite.
func FirstRejected(b *budget.Budget, k, l Language) (word.Word, bool) {
	matcher := NewMatcher(b, l)
	for w := range Words(b, k) {
		if !matcher.Accepts(w) {
			return w, true
		}
	}
	return nil, false
}

// Within looks for a proof that every word of k is in l, for languages that do not fold or are too
// large to. It returns the proof in a line, or "" if it found none. Each kind of proof gets the
// allowance of one search.
func Within(b *budget.Budget, k, l Language) string {
	proves := func(proof func(*budget.Budget, Language, Language) bool) (proved bool) {
		b.Search(func(b *budget.Budget) { proved = proof(b, k, l) })
		return proved
	}
	switch {
	case proves(withinByForm):
		return "by their form: each part of the one lies within the matching part of the other"
	case proves(withinByCouples):
		return "by their couple automata: the one reads no sequence of couples that the other does not"
	}
	return ""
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
				middleWithin(b, k.middle, l.middle)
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

// middleWithin compares the middles of two catenations, which may fold although the wholes do not.
func middleWithin(b *budget.Budget, k, l Language) bool {
	if withinByForm(b, k, l) {
		return true
	}
	c := Include(b, k, l)
	return c != nil && c.Holds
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
	marked := func(t Transition) (w word.Word) {
		if t.Left != "" {
			w = append(w, "<"+t.Left)
		}
		if t.Right != "" {
			w = append(w, ">"+t.Right)
		}
		return w
	}
	return c.builder(b, marked).Build(automaton.Legend{})
}
