package rewriting

import (
	"fmt"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// An Answer compares the descendants with a regular language, where saturation has found only some.
type Answer struct {
	Verdict verdict.Verdict
	// Witness, if Witnessed, is a word of that language: a descendant for [Saturation.Reaches], and no
	// descendant for [Saturation.Holds].
	Witness   word.Word
	Witnessed bool
	// Why gives the proof of the opposite verdict in one line. It is nil if there is nothing to say.
	Why func(word.Notation) string
	// Invariant is the regular language that the proof speaks of, or nil.
	Invariant *automaton.NFA

	back tracer // for the witness of Reaches; nil if saturation found it
}

func because(text string) func(word.Notation) string {
	return func(word.Notation) string { return text }
}

// Reaches decides, where it can, whether some word of l is a descendant.
func (s *Saturation) Reaches(b *budget.Budget, l automaton.Language) (answer Answer) {
	target := automaton.Trim(b, automaton.Minimal(b, l))
	methods := []func(*budget.Budget, *automaton.NFA) Answer{
		s.reachesByBounds, s.reachesByClosure, s.reachesByCongruence, s.reachesByCounting, s.reachesByDuality,
		s.reachesBySeparation,
	}
	for _, method := range methods {
		if answer.Verdict == verdict.Undecided {
			tryWithin(b, budget.Mul(finiteSearchFactor, b.Limits().Search), func(b *budget.Budget) {
				answer = method(b, target)
			})
		}
	}
	return answer
}

func (s *Saturation) reachesByBounds(b *budget.Budget, target *automaton.NFA) Answer {
	if disjoint(b, s.upper, target) {
		return s.separatedBy(s.upper)
	}
	if w, found := automaton.Shortest(b, automaton.Intersect(s.Automaton, target)); found {
		return Answer{Verdict: verdict.True, Witness: w, Witnessed: true}
	}
	return Answer{}
}

// separatedBy words the proof by a language that holds the given one and is closed under rewriting.
func (s *Saturation) separatedBy(r *automaton.NFA) Answer {
	direction := "out of it"
	if s.system.inverse {
		direction = "into it from outside"
	}
	return Answer{Verdict: verdict.False, Invariant: r, Why: because(fmt.Sprintf(
		"all the %s lie in a regular language with %s: it holds the given one, and no rewrite leads %s",
		s.system.resultName(), markdown.Count(r.States(), "state"), direction))}
}

// reachesByClosure tries as the invariant all other words, and then the others of the upper bound.
func (s *Saturation) reachesByClosure(b *budget.Budget, target *automaton.NFA) (answer Answer) {
	tryWithin(b, b.Limits().Search/2, func(b *budget.Budget) {
		all := automaton.Complement(target, s.system.Letters().Union(s.original.Alphabet()))
		for _, l := range []automaton.Language{all, automaton.Difference(s.upper, target)} {
			others := automaton.Minimal(b, l)
			if includes(b, others, s.original) && includes(b, others, Rewrite(b, s.system, others)) {
				answer = s.separatedBy(others)
				return
			}
		}
	})
	return answer
}

func (s *Saturation) reachesByCongruence(b *budget.Budget, target *automaton.NFA) Answer {
	if s.representatives == nil {
		return Answer{}
	}
	theirs := s.representatives.completion.representatives(b, target)
	if disjoint(b, s.representatives.upper, theirs.upper) {
		return Answer{Verdict: verdict.False, Why: because("not even the rules used both ways can do it: " +
			"no word of the given language has the same normal form under the completed system")}
	}
	common, found := automaton.Shortest(b, automaton.Intersect(s.representatives.Automaton, theirs.Automaton))
	if !found || !s.wholeClasses {
		return Answer{}
	}
	w, known := theirs.source(b, common)
	return Answer{Verdict: verdict.True, Witness: w, Witnessed: known, back: s.backThroughNormalForm}
}

func (s *Saturation) reachesByCounting(b *budget.Budget, target *automaton.NFA) (answer Answer) {
	tryWithin(b, b.Limits().Search/2, func(b *budget.Budget) {
		if countsDiffer(b, s.system, s.original, target) {
			answer = Answer{Verdict: verdict.False, Why: because(byCounting)}
		}
	})
	return answer
}

// reachesByDuality asks instead whether some word of the given language is an ancestor of the target.
func (s *Saturation) reachesByDuality(b *budget.Budget, target *automaton.NFA) Answer {
	dual := Saturate(b, s.system.Inverse(), target)
	source, found := automaton.Shortest(b, automaton.Intersect(dual.Automaton, s.original))
	if found {
		d := dual.Member(b, source)
		back := func(*budget.Budget, word.Word) (word.Word, []Step, bool) { return source, d.Chain.Steps, !d.Cut }
		return Answer{Verdict: verdict.True, Witness: d.source, Witnessed: d.traced, back: back}
	}
	if !disjoint(b, dual.upper, s.original) {
		return Answer{}
	}
	return s.separatedBackwardsBy(dual.upper)
}

func (s *Saturation) separatedBackwardsBy(r *automaton.NFA) Answer {
	return Answer{Verdict: verdict.False, Invariant: r, Why: because(fmt.Sprintf(
		"working from the other end, an automaton accepts all the %s of the words in question, "+
			"and no word of the given language", s.system.Inverse().resultName()))}
}

func (s *Saturation) reachesBySeparation(b *budget.Budget, target *automaton.NFA) (answer Answer) {
	b.Search(func(b *budget.Budget) {
		if r := separate(b, s.system, s.original, target); r != nil {
			answer = s.separatedBy(r)
		}
	})
	if answer.Verdict != verdict.Undecided {
		return answer
	}
	tryWithin(b, b.Limits().Search, func(b *budget.Budget) {
		if r := separate(b, s.system.Inverse(), target, s.original); r != nil {
			answer = s.separatedBackwardsBy(r)
		}
	})
	return answer
}

// Follows reports whether the rules of another system are shown never to lead out of the descendants.
func (s *Saturation) Follows(b *budget.Budget, other *System) bool {
	if !s.wholeClasses {
		return Simulates(b, s.system, other).Verdict == verdict.True
	}
	c := s.representatives.completion
	return seq.All(other.Rules, func(r Rule) bool {
		return slices.Equal(c.normalForm(b, r.Left), c.normalForm(b, r.Right))
	})
}

// Holds decides, where it can, whether every word of l is a descendant.
func (s *Saturation) Holds(b *budget.Budget, l automaton.Language) (answer Answer) {
	target := automaton.Trim(b, automaton.Minimal(b, l))
	if w, found := automaton.Counterexample(b, target, s.upper); found {
		return Answer{Verdict: verdict.False, Witness: w, Witnessed: true}
	}
	for _, method := range []func(*budget.Budget, *automaton.NFA) Answer{s.holdsByCongruence, s.holdsByInduction} {
		if answer.Verdict == verdict.Undecided {
			tryWithin(b, budget.Mul(finiteSearchFactor, b.Limits().Search), func(b *budget.Budget) {
				answer = method(b, target)
			})
		}
	}
	return answer
}

func (s *Saturation) holdsByCongruence(b *budget.Budget, target *automaton.NFA) Answer {
	if s.representatives == nil {
		return Answer{}
	}
	theirs := s.representatives.completion.representatives(b, target)
	if stray, found := automaton.Counterexample(b, theirs.Automaton, s.representatives.upper); found {
		w, known := theirs.source(b, stray)
		return Answer{Verdict: verdict.False, Witness: w, Witnessed: known}
	}
	if !s.wholeClasses || !includes(b, s.representatives.Automaton, theirs.upper) {
		return Answer{}
	}
	return Answer{Verdict: verdict.True,
		Why: because("under the completed system, each has the same normal form as a word of the given language")}
}

// holdsByInduction tries the target, and then larger languages, since the way back may lead out of it.
func (s *Saturation) holdsByInduction(b *budget.Budget, target *automaton.NFA) (answer Answer) {
	all := inductions(b, s.system)
	prove := func(b *budget.Budget, r *automaton.NFA) bool {
		r = automaton.Minimal(b, automaton.Intersect(r, s.upper))
		_, proved := s.provingInduction(b, all, r)
		if proved {
			answer = Answer{Verdict: verdict.True, Invariant: r, Why: because(fmt.Sprintf(
				"they lie in a regular language with %s, and %s", markdown.Count(r.States(), "state"), byInduction))}
		}
		return proved
	}
	tryWithin(b, b.Limits().Search, func(b *budget.Budget) {
		if !prove(b, target) {
			prove(b, overapproximate(b, s.system.Inverse(), target))
		}
	})
	if answer.Verdict == verdict.Undecided {
		supersets(b, s.system.Inverse(), target, prove)
	}
	return answer
}
