package tree

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// A simulation is the largest downward simulation of an automaton: q is below p if each rule into q is below
// a rule into p, that is, has the same symbol and children that are below that rule's. Each tree that reaches
// q then reaches p too. It is a cheap part of the inclusion between states.
type simulation struct {
	b       *budget.Budget
	states  int
	refuted []bool // by q × states + p
}

func newSimulation(b *budget.Budget, a *Automaton) simulation {
	b.Spend(budget.Mul(a.States(), a.States()))
	s := simulation{b, a.States(), make([]bool, a.States()*a.States())}
	rules := rulesByTarget(a)
	// Start from all pairs, and drop those that break the condition until none does.
	for changed := true; changed; {
		changed = false
		b.Spend(len(s.refuted) / 4)
		for i, refuted := range s.refuted {
			q, p := i/s.states, i%s.states
			if !refuted && !seq.All(rules[q], func(r Rule) bool { return s.belowAny(r, rules[p]) }) {
				s.refuted[i] = true
				changed = true
			}
		}
	}
	return s
}

func rulesByTarget(a *Automaton) [][]Rule {
	rules := make([][]Rule, a.States())
	for _, r := range a.Rules {
		rules[r.To] = append(rules[r.To], r)
	}
	return rules
}

func (s simulation) below(q, p int) bool { return !s.refuted[q*s.states+p] }

func (s simulation) ruleBelow(r, other Rule) bool {
	s.b.Spend(1 + len(r.Children)/4)
	return r.Symbol == other.Symbol && slices.EqualFunc(r.Children, other.Children, s.below)
}

func (s simulation) belowAny(r Rule, others []Rule) bool {
	return slices.ContainsFunc(others, func(other Rule) bool { return s.ruleBelow(r, other) })
}

// maximal drops each item that is below another. Of those that are below each other, it keeps the first.
func maximal[T any](items []T, below func(T, T) bool) []T {
	var kept []T
	for _, item := range items {
		if !slices.ContainsFunc(kept, func(other T) bool { return below(item, other) }) {
			kept = append(slices.DeleteFunc(kept, func(other T) bool { return below(other, item) }), item)
		}
	}
	return kept
}

// reduce returns an automaton for the same language, in which states that simulate each other are one, and
// no rule or final state is below another. States keep their numbers, so some may become useless.
func (s simulation) reduce(a *Automaton) *Automaton {
	s.b.Spend(len(s.refuted) + graphCost(a))
	representative := make([]int, a.States())
	var finals []int
	for q, final := range a.Final {
		for !s.below(q, representative[q]) || !s.below(representative[q], q) {
			representative[q]++
		}
		if final {
			finals = append(finals, representative[q])
		}
	}
	reduced := &Automaton{Names: a.Names, Final: make([]bool, a.States())}
	for _, q := range maximal(finals, s.below) {
		reduced.Final[q] = true
	}
	for q, rules := range rulesByTarget(a) {
		if representative[q] != q {
			continue
		}
		for _, r := range maximal(rules, s.ruleBelow) {
			reduced.addRule(s.b, r.Symbol, lookUp(r.Children, representative), q)
		}
	}
	return reduced
}

// findParts looks, in a reduced automaton, for states whose rules repeat those of a state below them, as
// happens when ε-moves are removed. It returns those parts of each state, and the rules that they leave over.
func (s simulation) findParts(a *Automaton) (rest *Automaton, parts [][]int) {
	rest, parts = &Automaton{Names: a.Names, Final: a.Final}, make([][]int, a.States())
	rules := rulesByTarget(a)
	for p, remaining := range rules {
		var lower []int
		for q := range rules {
			if s.below(q, p) && !s.below(p, q) && len(rules[q]) > 0 {
				lower = append(lower, q)
			}
		}
		s.b.Spend(len(rules) + len(lower)*len(lower))
		for _, q := range maximal(lower, s.below) {
			inPart := func(r Rule) bool { return s.belowAny(r, rules[q]) }
			uncovered := slices.DeleteFunc(slices.Clone(remaining), inPart)
			// A variable in place of one constant saves nothing.
			savesChildren := func(r Rule) bool { return r.Symbol.Rank > 0 && inPart(r) }
			if slices.ContainsFunc(remaining, savesChildren) || len(uncovered) < len(remaining)-1 {
				parts[p] = append(parts[p], q)
				remaining = uncovered
			}
		}
		rest.Rules = append(rest.Rules, remaining...)
	}
	return rest, parts
}
