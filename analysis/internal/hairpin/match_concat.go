package hairpin

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// fewCuts is the most ways of cutting a word in three that are tested one by one. If there are more,
// a search finds a middle that is made of stems. For any other middle, a couple automaton tries the cuts
// all together, provided that it can be built.
const fewCuts = 32

// A concatTester cuts a word into a regular prefix, a linear middle and a regular suffix.
type concatTester struct {
	budget             *budget.Budget
	concat             *concat
	middle             tester
	onePass            bool // the middle is a hairpin expression
	prefixes, suffixes *affixes

	built     bool
	simulator *simulator // nil if the automaton is too large
	states    []concatState

	planned bool
	search  *stemSearch // nil unless the middle is made of stems
}

// A span is the part w[start:end] of a word.
type span struct{ start, end int }

// cuts returns where the middle may start and where it may end, longest middle first.
func (t *concatTester) cuts(w word.Word) (starts, ends []int) {
	t.budget.Spend(10 + 4*len(w))
	prefixes, suffixes := t.prefixes.lengths(w), t.suffixes.lengths(w)
	for n := range len(w) + 1 {
		if prefixes[n] {
			starts = append(starts, n)
		}
		if suffixes[n] {
			ends = append(ends, len(w)-n)
		}
	}
	return starts, ends
}

// usesSearch reports whether so many cuts are better left to a search, and prepares it if so.
func (t *concatTester) usesSearch(cuts int) bool {
	if cuts <= fewCuts {
		return false
	}
	if !t.planned && IsMadeOfStems(t.concat.middle) {
		t.search = newStemSearch(t.budget, t.concat.middle)
	}
	t.planned = true
	return t.search != nil
}

// usesAutomaton reports whether so many cuts are better left to the automaton, and builds it if so.
func (t *concatTester) usesAutomaton(cuts int) bool {
	if cuts <= 1 || t.onePass && cuts <= fewCuts {
		return false
	}
	if !t.built {
		var c *Couple
		t.built = true
		finished := t.budget.Search(func(b *budget.Budget) { c, t.states = t.concat.automaton(b) })
		if finished {
			t.simulator = newSimulator(t.budget, c)
		}
	}
	return t.simulator != nil
}

// tryCuts returns the first middle that is accepted, or nil.
func (t *concatTester) tryCuts(w word.Word, starts, ends []int) *span {
	for _, start := range starts {
		for _, end := range ends {
			t.budget.Spend(3)
			if start <= end && t.middle.accepts(w[start:end]) {
				return &span{start, end}
			}
		}
	}
	return nil
}

func (t *concatTester) accepts(w word.Word) bool {
	starts, ends := t.cuts(w)
	switch cuts := budget.Mul(len(starts), len(ends)); {
	case t.usesSearch(cuts):
		return t.search.find(w, starts, ends) != nil
	case t.usesAutomaton(cuts):
		return t.simulator.accepts(w)
	}
	return t.tryCuts(w, starts, ends) != nil
}

func (t *concatTester) match(w word.Word) Reason {
	starts, ends := t.cuts(w)
	reason := Reason{Word: w, Part: t.concat, cause: concatCause{t.concat, len(starts) > 0, len(ends) > 0}}
	var middle *span
	cuts := budget.Mul(len(starts), len(ends))
	switch {
	case cuts == 1 && starts[0] <= ends[0]:
		middle = &span{starts[0], ends[0]}
	case t.usesSearch(cuts):
		middle = t.search.find(w, starts, ends)
	case t.usesAutomaton(cuts):
		run := t.simulator.trace(w)
		i := slices.IndexFunc(run.steps, func(s Step) bool { return t.states[s.State].outer == nil })
		reason.Accepted = run.accepted
		if run.accepted && i >= 0 {
			middle = &span{run.steps[i].I, run.steps[i].J}
		}
	default:
		middle = t.tryCuts(w, starts, ends)
	}
	if middle != nil {
		inner := t.middle.match(w[middle.start:middle.end])
		reason.Accepted, reason.Inner, reason.Offset = inner.Accepted, &inner, middle.start
	}
	return reason
}
