package rewriting

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// An induction shows that all words of a regular language are descendants. Take rules that terminate when
// they are turned round. If each word of the language is a known descendant, or comes from another of its
// words by one of those rules, then going backwards from any word ends at a known descendant.
type induction struct {
	rules   *System
	indexes []int // of those rules in the whole system
}

// inductions returns sets of rules that terminate when they are turned round: all, if that can be shown,
// and else those that make a word greater in a shortlex order.
func inductions(b *budget.Budget, s *System) []induction {
	choose := func(keep func(Rule) bool) induction {
		chosen := induction{rules: &System{}}
		for i, r := range s.Rules {
			b.Spend(entrySteps + len(r.Left))
			if keep(r) {
				chosen.rules.Rules, chosen.indexes = append(chosen.rules.Rules, r), append(chosen.indexes, i)
			}
		}
		return chosen
	}
	if terminates(b, s.Inverse()) {
		return []induction{choose(func(Rule) bool { return true })}
	}
	var all []induction
	for _, sign := range []int{1, -1} {
		chosen := choose(func(r Rule) bool {
			return len(r.Left) < len(r.Right) || len(r.Left) == len(r.Right) && slices.Compare(r.Left, r.Right) == sign
		})
		if len(chosen.indexes) > 0 && (all == nil || !slices.Equal(all[0].indexes, chosen.indexes)) {
			all = append(all, chosen)
		}
	}
	return all
}

// provingInduction returns an induction by which every word of r descends from one that is known.
func (s *Saturation) provingInduction(b *budget.Budget, all []induction, r *automaton.NFA) (induction, bool) {
	for _, i := range all {
		// The known descendants have a large automaton, so it is asked about as little as possible.
		rest := automaton.Difference(automaton.Difference(r, Rewrite(b, i.rules, r)), s.original)
		if includes(b, s.traceable, automaton.Trim(b, automaton.Explore(b, rest))) {
			return i, true
		}
	}
	return induction{}, false
}

// back follows the induction from a word of r to a known descendant.
func (i induction) back(known, r *automaton.NFA) tracer {
	return func(b *budget.Budget, w word.Word) (word.Word, []Step, bool) {
		backwards := newRewriter(b, i.rules.Inverse())
		isKnown, inR := automaton.NewMatcher(b, known), automaton.NewMatcher(b, r)
		var steps []Step
		for !isKnown.Accepts(w) {
			for step := range backwards.lefts.occurrences(b, w) {
				if before := backwards.Rules[step.Rule].apply(b, w, step.At); inR.Accepts(before) {
					w, steps = before, append(steps, Step{i.indexes[step.Rule], step.At})
					break
				}
			}
		}
		return w, steps, true
	}
}
