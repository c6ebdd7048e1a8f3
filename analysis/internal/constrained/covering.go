package constrained

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// coveringAutomaton finds automata for languages such as that of x y Reverse(y) z, in which a few values
// of the awkward variables already give every word. It takes a word that it lacks, fixes variables at
// their values there until a regular clause is left, and adds that clause, until it lacks none.
func coveringAutomaton(b *budget.Budget, n *node) *automaton.NFA {
	// A clause with finitely many words is no progress, so it counts for many rounds.
	const mostRounds, finiteRound = 32, 8
	clauses, gap := flatten(b, n, lower)
	known, rounds := smallAutomaton(b, regex.Empty()), 0
	add := func(a *automaton.NFA) { known = smallAutomaton(b, regex.Union(regex.Of(known), regex.Of(a))) }
	missing := func(c clause, terms ...*node) solution {
		d := &decider{branches: defaultBranches / quickShare, shortest: true}
		outside := compose(opNot, memberOf(c.pattern, regex.Of(known)))
		return d.solve(b, both(c.formula, outside), append([]*node{c.pattern}, terms...)...)
	}
	clauses = slices.DeleteFunc(clauses, func(c clause) bool {
		a, _ := c.automaton(b)
		if a != nil {
			add(a)
		}
		return a != nil
	})
	for _, c := range clauses {
		variables := variablesIn(b, c.pattern, c.formula)
		for found := missing(c, variables...); found.verdict != verdict.False; found = missing(c, variables...) {
			if found.verdict == verdict.Undecided || rounds >= mostRounds {
				return nil
			}
			part := c.regularPart(b, variables, found.words[1:])
			if part == nil {
				return nil
			}
			add(part)
			rounds++
			if _, infinite := automaton.Infinite(b, part); !infinite {
				rounds += finiteRound
			}
		}
	}
	if gap != nil {
		clauses, _ = flatten(b, n, upper)
		if !seq.All(clauses, func(c clause) bool { return missing(c).verdict == verdict.False }) {
			return nil
		}
	}
	return known
}

// regularPart fixes as few variables as it can at the given values, and returns an automaton for what is left.
func (c clause) regularPart(b *budget.Budget, variables []*node, values []word.Word) *automaton.NFA {
	for ; len(variables) > 0; variables, values = variables[1:], values[1:] {
		var parts []*automaton.NFA
		for i, v := range variables {
			if a, _ := c.fix(b, v, values[i]).automaton(b); a != nil {
				parts = append(parts, a)
			}
		}
		if len(parts) > 0 {
			return sideBySide(b, parts)
		}
		c = c.fix(b, variables[0], values[0])
	}
	return nil
}
