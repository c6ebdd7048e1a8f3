package rewriting

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/termination"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// This file has the methods that can find all descendants where saturation does not stop. Each may also
// leave a better upper bound for the next.

// A tracer leads from a descendant back to one that saturation found, and returns the rewrites, the last
// one first. It reports false if they are too many.
type tracer func(b *budget.Budget, w word.Word) (ancestor word.Word, steps []Step, ok bool)

// An exactness is the reason why an automaton that saturation did not make accepts just the descendants.
type exactness struct {
	why  markdown.Prose // sentences for `explain`
	back tracer
}

// finish tries each method in turn, until the result is exact.
func (s *Saturation) finish(b *budget.Budget) {
	for _, method := range []func(*budget.Budget){s.byCongruence, s.byMatchBounds, s.byInduction} {
		if !s.Exact {
			tryWithin(b, budget.Mul(CompletionSearches, b.Limits().Search), method)
		}
	}
}

func (s *Saturation) settle(a *automaton.NFA, e exactness) {
	s.Automaton, s.upper, s.Exact, s.exactness = a, a, true, &e
}

// narrow takes the words outside r off the upper bound, and reports whether there were any. If both are
// closed under rewriting, the result is too.
func (s *Saturation) narrow(b *budget.Budget, r *automaton.NFA) bool {
	if includes(b, r, s.upper) {
		return false
	}
	s.upper = automaton.Minimal(b, automaton.Intersect(s.upper, r))
	return true
}

// byCongruence completes the system. A descendant is congruent to a word of the language. The converse holds
// if every rule comes with its reverse, or if the rules turned round lead each word to a normal form and the
// language has its own. In a finite monoid the congruent words are read off the Cayley graph.
func (s *Saturation) byCongruence(b *budget.Budget) {
	symmetric := s.system.symmetric(b)
	c := newCompletion(b, s.system.Inverse())
	backwards := c.System != nil
	if !backwards && !s.system.inverse {
		c = newCompletion(b, s.system)
	}
	allowance := b.Limits().Search / 4
	if symmetric || backwards {
		allowance = budget.Mul(2*finiteSearchFactor, b.Limits().Search)
	}
	c.run(b, allowance, nil)
	if c.System == nil {
		return
	}
	tryWithin(b, allowance, func(b *budget.Budget) {
		r := c.representatives(b, s.original)
		s.representatives, s.wholeClasses = r, symmetric || backwards && includes(b, s.original, r.upper)
		g := c.cayleyGraph(b, s.original.Alphabet())
		if g == nil {
			return
		}
		isRepresentative := automaton.NewMatcher(b, r.upper)
		classes := g.automaton(b, func(p automaton.State) bool { return isRepresentative.Accepts(g.elements[p]) })
		if !s.wholeClasses {
			s.narrow(b, classes)
			return
		}
		s.settle(classes, exactness{back: s.backThroughNormalForm, why: "The words that are congruent to one of " +
			"the language can all be reached. Completion shows that the monoid has " +
			markdown.Count(len(g.elements), "element") + ", so those words are read off its Cayley graph."})
	})
}

// backThroughNormalForm traces a word whose normal form is a representative, where classes are whole.
func (s *Saturation) backThroughNormalForm(b *budget.Budget, w word.Word) (word.Word, []Step, bool) {
	c := s.representatives.completion
	source, known := c.normalForm(b, w), true
	if !automaton.NewMatcher(b, s.original).Accepts(source) {
		source, known = s.representatives.source(b, source)
	}
	if !known {
		return nil, nil, false
	}
	chain, derived := c.chain(b, source, w)
	if derived {
		return nil, nil, false
	}
	indexes := s.system.indexes(b)
	own := seq.Map(chain.System.Rules, func(r Rule) int { return indexes[r.key()] })
	steps := seq.Map(chain.Steps, func(step Step) Step { return Step{own[step.Rule], step.At} })
	return source, seq.Reversed(steps), true
}

// byMatchBounds ends if the system is match-bounded on the language (Geser, Hofbauer and Waldmann,
// "Match-bounded string rewriting systems").
func (s *Saturation) byMatchBounds(b *budget.Budget) {
	tryWithin(b, b.Limits().Search/2+passSteps*s.original.Transitions(), func(b *budget.Budget) {
		if a, ok := termination.Descendants(b, s.system.proverRules(), s.original); ok {
			s.settle(automaton.Trim(b, a), exactness{back: s.backBySearch, why: "The system is match-bounded on " +
				"the language: no letter is the result of more than a fixed number of rewrites in a row. " +
				"So a saturation that counts those rewrites stops."})
		}
	})
}

// backBySearch rewrites a word backwards, within the exact result, until it meets one that saturation found.
func (s *Saturation) backBySearch(b *budget.Budget, w word.Word) (word.Word, []Step, bool) {
	ancestors, known := newRewriter(b, s.system.Inverse()).enumerate(b, w), automaton.NewMatcher(b, s.traceable)
	ancestors.keep = automaton.NewMatcher(b, s.Automaton).Accepts
	for u := range ancestors.all(b) {
		if known.Accepts(u) {
			return u, ancestors.stepsTo(u), true
		}
	}
	return nil, nil, false
}

// byInduction narrows the upper bound by guesses, until all its words are shown to be descendants.
func (s *Saturation) byInduction(b *budget.Budget) {
	all := inductions(b, s.system)
	prove := func(b *budget.Budget) {
		r := automaton.Minimal(b, s.upper)
		if i, ok := s.provingInduction(b, all, r); ok {
			s.settle(r, exactness{back: i.back(s.traceable, r), why: "A regular language was guessed that holds the " +
				"given one, and that no rule leads out of. It has no other words: " + byInduction + "."})
		}
	}
	tryWithin(b, b.Limits().Search/wideningShare, prove)
	if s.Exact {
		return
	}
	supersets(b, s.system, s.original, func(b *budget.Budget, r *automaton.NFA) bool {
		if s.narrow(b, r) {
			prove(b)
		}
		return s.Exact
	})
}

const byInduction = "each of its words was found by saturation, or is one step from another of them " +
	"by rules that cannot be undone for ever"
