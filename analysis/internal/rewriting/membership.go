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

// A Descent says whether a word descends from a language. Under a [System.Inverse] it describes
// itself the other way round, as a word that rewrites into the language.
type Descent struct {
	Verdict verdict.Verdict
	// Chain, if true, ends with the word. It begins with a word of the language, unless it is Cut.
	Chain Chain
	// Cut says that the chain was too long to keep whole.
	Cut bool

	saturation *Saturation
	word       word.Word
	traced     bool      // the whole chain was followed, so source and length are known
	source     word.Word // the word of the language
	length     int       // of the whole chain
	refutation refutation
	searched   int // how many ancestors of the word were tried
}

// A refutation is the way in which a word was shown to be no descendant.
type refutation int

const (
	notInExact         refutation = iota // the automaton of all the descendants rejects it
	notInUpper                           // an automaton of a superset rejects it
	ancestorsListed                      // its ancestors are few, and none is in the language
	ancestorsSaturated                   // an automaton of its ancestors is disjoint from the language
)

// Member decides whether w is a descendant. Where an unfinished saturation does not know, it looks
// for an ancestor of w in the language. That always decides if the inverse system is monadic, or
// basic and semi-reduced, unless w is too long for the search limit.
func (s *Saturation) Member(b *budget.Budget, w word.Word) Descent {
	d := Descent{Verdict: verdict.False, saturation: s, word: w}
	switch {
	case automaton.NewMatcher(b, s.Automaton).Accepts(w):
		d.prove(b, w, nil)
	case !s.Exact:
		d.searchBackwards(b)
	}
	return d
}

// searchBackwards settles a word that an unfinished saturation rejects, by the cheapest means first.
func (d *Descent) searchBackwards(b *budget.Budget) {
	decided := d.listAncestors(b)
	if decided {
		return
	}
	if !automaton.NewMatcher(b, d.saturation.Upper(b)).Accepts(d.word) {
		d.refutation = notInUpper
		return
	}
	decided = d.saturateAncestors(b)
	if !decided {
		d.Verdict = verdict.Undecided
	}
}

// listAncestors rewrites the word backwards until it meets a known descendant or runs out of words,
// and reports whether it came to either.
func (d *Descent) listAncestors(b *budget.Budget) bool {
	ancestors := newRewriter(b, d.saturation.system.Inverse()).enumerate(b, d.word)
	met := false
	ended := tryWithin(b, b.Limits().Search/2, func(b *budget.Budget) {
		known := automaton.NewMatcher(b, d.saturation.Automaton)
		for u := range ancestors.all(b) {
			met = known.Accepts(u)
			if met {
				return
			}
		}
	})
	d.searched, d.refutation = len(ancestors.found), ancestorsListed
	if met {
		ancestor, steps := ancestors.last()
		d.prove(b, ancestor, steps)
	}
	return ended
}

// saturateAncestors compares the language with an automaton of the word's ancestors, which may be
// far too many to list, and reports whether that decided.
func (d *Descent) saturateAncestors(b *budget.Budget) bool {
	var ancestors *Saturation
	var source word.Word
	met, mayMeet := false, true
	tryWithin(b, budget.Mul(finiteSearchFactor, b.Limits().Search), func(b *budget.Budget) {
		l := d.saturation.original
		ancestors = Saturate(b, d.saturation.system.Inverse(), wordAutomaton(b, d.word))
		source, met = automaton.Shortest(b, automaton.Intersect(ancestors.Automaton, l))
		if !met {
			_, mayMeet = automaton.Shortest(b, automaton.Intersect(ancestors.Upper(b), l))
		}
	})
	if !met {
		d.refutation = ancestorsSaturated
		return !mayMeet
	}
	_, steps, traced := ancestors.trace(b, source)
	if traced {
		d.prove(b, source, seq.Reversed(steps))
	} else {
		d.Verdict, d.Cut = verdict.True, true
		d.Chain = Chain{System: d.saturation.system, Words: []word.Word{d.word}}
	}
	return true
}

// trace returns the word of the original language from which w, a word of the automaton, descends,
// and the rewrites from the last to the first. If there are too many, it returns some and false.
func (s *Saturation) trace(b *budget.Budget, w word.Word) (source word.Word, steps []Step, traced bool) {
	traced = tryWithin(b, b.Limits().Search+passSteps*(len(w)+s.Automaton.Transitions()), func(b *budget.Budget) {
		for _, g := range slices.Backward(s.stages) {
			w = g.traceBack(b, w, func(step Step) { steps = append(steps, step) })
		}
	})
	return w, steps, traced
}

// prove builds the chain, given an ancestor that the automaton accepts and the rewrites from there to
// the word, the last one first.
func (d *Descent) prove(b *budget.Budget, ancestor word.Word, steps []Step) {
	s := d.saturation
	source, earlier, traced := s.trace(b, ancestor)
	steps = slices.Concat(steps, earlier)
	words := []word.Word{d.word}
	spelled := tryWithin(b, b.Limits().Search, func(b *budget.Budget) {
		for i, step := range steps {
			rule := s.system.Rules[step.Rule]
			words = append(words, Rule{rule.Right, rule.Left}.apply(b, words[i], step.At))
		}
	})
	d.Verdict, d.Cut = verdict.True, !traced || !spelled
	d.Chain = Chain{s.system, seq.Reversed(words), seq.Reversed(steps[:len(words)-1])}
	d.traced, d.source, d.length = traced, source, len(steps)
}

// Describe gives the word of the language and the chain, or why there is none, or what is open.
func (d Descent) Describe(n word.Notation) string {
	switch d.Verdict {
	case verdict.True:
		return d.describeChain(n)
	case verdict.False:
		return d.describeRefutation(n)
	}
	direction := "backwards"
	if d.inverse() {
		direction = "forwards"
	}
	return fmt.Sprintf("%s is not among the %s found so far, but it may be one\n%s\n"+
		"rewriting it %s gave %s without settling it",
		n.Brief(d.word), d.saturation.system.resultName(), d.saturation.Unfinished(n),
		direction, markdown.Count(d.searched, "word"))
}

func (d Descent) inverse() bool { return d.saturation.system.inverse }

// forwards returns the chain under the rules as the user wrote them, and which end of it is kept if it is cut.
func (d Descent) forwards() (chain Chain, kept markdown.Prose) {
	if d.inverse() {
		return d.Chain.Reverse(), "begins"
	}
	return d.Chain, "ends"
}

func (d Descent) describeChain(n word.Notation) string {
	w, relation := n.Brief(d.word), "descends from"
	if d.inverse() {
		relation = "rewrites to"
	}
	var text string
	switch {
	case !d.traced:
		text = fmt.Sprintf("%s %s a word of the given language, by a chain too long to follow within the search limit",
			w, relation)
	case d.length == 0:
		return w + " is in the given language already"
	default:
		text = fmt.Sprintf("%s %s %s, a word of the given language, in %s",
			w, relation, n.Brief(d.source), markdown.Count(d.length, "step"))
	}
	chain, kept := d.forwards()
	if len(chain.Steps) == 0 {
		return text
	}
	if d.Cut {
		text += fmt.Sprintf("\nthe chain is cut; it %s like this:", kept)
	}
	return text + "\n" + chain.Describe(n)
}

func (d Descent) describeRefutation(n word.Notation) string {
	w, resultName := n.Brief(d.word), d.saturation.system.resultName()
	text, reachable := "no word of the given language rewrites to "+w, "rewrite to it"
	if d.inverse() {
		text, reachable = w+" rewrites to no word of the given language", "it rewrites to"
	}
	switch {
	case d.refutation == notInExact:
		return fmt.Sprintf("%s\nthe saturated automaton accepts all the %s, and rejects it", text, resultName)
	case d.refutation == notInUpper:
		return fmt.Sprintf("%s\nsaturation did not stop, but an automaton that accepts all the %s, "+
			"and perhaps more, rejects it", text, resultName)
	case d.refutation == ancestorsSaturated:
		return fmt.Sprintf("%s\nan automaton that accepts all the words that %s accepts none of the language",
			text, reachable)
	case d.searched == 1 && d.inverse():
		return text + "\nit is not in the language itself, and no rule applies to it"
	case d.searched == 1:
		return text + "\nit is not in the language itself, and no other word rewrites to it"
	}
	return fmt.Sprintf("%s\nof the %d words that %s, itself included, none is in the language",
		text, d.searched, reachable)
}
