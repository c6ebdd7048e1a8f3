package rewriting

import (
	"fmt"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A Termination says whether every chain of rewrites ends.
type Termination struct {
	Verdict verdict.Verdict
	Loop    Chain // if false: its last word contains its first

	argument argument // if true
	tried    int      // if undecided: how many chains were searched for a loop
}

// An argument proves that a system terminates.
type argument interface{ describe(word.Notation) string }

// A plainArgument needs no letters to state.
type plainArgument string

const (
	noRules        plainArgument = "there are no rules"
	lengthReducing plainArgument = "every rule makes a word shorter"
	benoisClass    plainArgument = "the system is basic and semi-reduced, " +
		"so a right side can only be rewritten whole, with a neighbour"
)

func (a plainArgument) describe(word.Notation) string { return string(a) }

// Terminating looks for an argument that s terminates, then for a loop.
func Terminating(b *budget.Budget, s *System) Termination {
	if argument := findArgument(b, s); argument != nil {
		return Termination{Verdict: verdict.True, argument: argument}
	}
	var t Termination
	search := loopSearch{System: s, seen: map[[2]string]bool{}}
	b.Search(func(b *budget.Budget) {
		if loop, found := search.run(b); found {
			t.Verdict, t.Loop = verdict.False, loop
		}
	})
	t.tried = len(search.chains)
	return t
}

// findArgument returns the simplest proof of termination that it finds, or nil.
func findArgument(b *budget.Budget, s *System) (found argument) {
	switch {
	case len(s.Rules) == 0:
		return noRules
	case slices.ContainsFunc(s.Rules, func(r Rule) bool { return len(r.Left) == 0 }):
		return nil // ε -> ε is basic and semi-reduced, yet applies for ever
	case !slices.ContainsFunc(s.Rules, func(r Rule) bool { return len(r.Left) <= len(r.Right) }):
		return lengthReducing
	case basicAndSemiReduced(b, s):
		return benoisClass
	}
	found = findWeightOrder(b, s, nil)
	if found != nil {
		return found
	}
	tryWithin(b, b.Limits().Search/4, func(b *budget.Budget) {
		if weights := findWeights(b, s); weights != nil {
			found = findWeightOrder(b, s, weights)
		}
	})
	if found == nil {
		tryWithin(b, b.Limits().Search/4, func(b *budget.Budget) { found = findPathOrder(b, s) })
	}
	return found
}

// Describe gives the argument, the loop, or what was tried.
func (t Termination) Describe(n word.Notation) string {
	switch t.Verdict {
	case verdict.True:
		return t.argument.describe(n)
	case verdict.False:
		first, last := t.Loop.Words[0], t.Loop.Words[len(t.Loop.Steps)]
		outcome := fmt.Sprintf("%s, which contains %s again", n.Brief(last), n.Brief(first))
		if len(first) == len(last) {
			outcome = "itself"
		}
		return fmt.Sprintf("%s rewrites to %s, so the rewriting can go on for ever\n%s",
			n.Brief(first), outcome, t.Loop.Describe(n))
	}
	return fmt.Sprintf("found neither a proof of termination nor a loop\n"+
		"tried lengths, Benois's class, shortlex orders, letter weights and recursive path orders, "+
		"and searched %s for a loop",
		markdown.Count(t.tried, "chain"))
}

// A loopSearch follows chains from each left side, breadth first. Where a left side sticks out of
// the last word, it lends the whole chain the letters that are missing.
type loopSearch struct {
	*System
	chains []link
	seen   map[[2]string]bool
}

// A link adds one step to its parent's chain.
type link struct {
	first, last word.Word
	parent      int
	lent        int // letters put before the parent's words
	step        Step
}

func (s *loopSearch) run(b *budget.Budget) (Chain, bool) {
	for i, r := range s.Rules {
		if s.loops(b, link{first: r.Left, last: r.Right, parent: none, step: Step{Rule: i}}) {
			return s.lastChain(b), true
		}
	}
	for parent := 0; parent < len(s.chains); parent++ {
		for i, r := range s.Rules {
			for at := 1 - len(r.Left); at < len(s.chains[parent].last); at++ {
				if next, ok := s.extend(b, parent, Step{i, at}); ok && s.loops(b, next) {
					return s.lastChain(b), true
				}
			}
		}
	}
	return Chain{}, false
}

// extend applies a step whose left side may begin before the chain's last word, or end after it.
func (s *loopSearch) extend(b *budget.Budget, parent int, step Step) (link, bool) {
	chain, rule := s.chains[parent], s.Rules[step.Rule]
	lent, at := max(-step.At, 0), max(step.At, 0)
	shared := commonPrefix(rule.Left[lent:], chain.last[at:])
	b.Spend(2 + shared)
	if lent+shared < len(rule.Left) && at+shared < len(chain.last) {
		return link{}, false
	}
	before, after := rule.Left[:lent], rule.Left[lent+shared:]
	return link{
		first:  concat(b, before, chain.first, after),
		last:   concat(b, chain.last[:at], rule.Right, chain.last[at+shared:]),
		parent: parent,
		lent:   lent,
		step:   Step{step.Rule, at},
	}, true
}

// loops records a chain, unless it is known, and reports whether it is a loop.
func (s *loopSearch) loops(b *budget.Budget, chain link) bool {
	b.Spend(3*entrySteps + len(chain.first) + len(chain.last))
	key := [2]string{chain.first.Key(), chain.last.Key()}
	if s.seen[key] {
		return false
	}
	s.seen[key] = true
	s.chains = append(s.chains, chain)
	_, loops := indexOf(b, chain.last, chain.first)
	return loops
}

func (s *loopSearch) lastChain(b *budget.Budget) Chain {
	last := len(s.chains) - 1
	chain := Chain{System: s.System, Words: []word.Word{s.chains[last].first}}
	for i, lent := last, 0; i != none; i = s.chains[i].parent {
		chain.Steps = append(chain.Steps, Step{s.chains[i].step.Rule, s.chains[i].step.At + lent})
		lent += s.chains[i].lent
	}
	slices.Reverse(chain.Steps)
	for i, step := range chain.Steps {
		chain.Words = append(chain.Words, chain.rule(i).apply(b, chain.Words[i], step.At))
	}
	return chain
}
