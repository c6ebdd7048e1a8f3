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

	system     *System
	saturation *Saturation // if undecided
	word       word.Word
	traced     bool                       // the whole chain was followed, so source and length are known
	source     word.Word                  // the word of the language
	length     int                        // of the whole chain
	refutation func(word.Notation) string // if false
	searched   int                        // how many ancestors of the word were tried
}

// untraced says that w is a descendant, without a chain.
func untraced(s *System, w word.Word) Descent {
	return Descent{Verdict: verdict.True, Chain: Chain{System: s, Words: []word.Word{w}}, Cut: true, system: s, word: w}
}

// Member decides whether w is a descendant. Where an unfinished saturation does not know, it looks
// for an ancestor of w in the language. That always decides if the inverse system is monadic, or
// basic and semi-reduced, unless w is too long for the search limit.
func (s *Saturation) Member(b *budget.Budget, w word.Word) Descent {
	d := Descent{system: s.system, saturation: s, word: w}
	switch {
	case automaton.NewMatcher(b, s.traceable).Accepts(w):
		d.prove(b, w, nil)
	case !s.Exact:
		d.searchBackwards(b)
	case s.exactness == nil:
		const format = "the saturated automaton accepts all the %s, and rejects it"
		d.refute(because(fmt.Sprintf(format, s.system.resultName())))
	case automaton.NewMatcher(b, s.Automaton).Accepts(w):
		d.proveBy(b, s.exactness.back)
	default:
		d.refuteByUpper()
	}
	return d
}

func (d *Descent) refute(why func(word.Notation) string) {
	d.Verdict, d.refutation = verdict.False, why
}

func (d *Descent) refuteByUpper() {
	format := "saturation did not stop, but an automaton that accepts all the %s, and perhaps more, rejects it"
	if d.saturation.Exact {
		format = "an automaton that accepts exactly the %s rejects it"
	}
	d.refute(because(fmt.Sprintf(format, d.system.resultName())))
}

// searchBackwards settles a word that an unfinished saturation rejects, by the cheapest means first.
func (d *Descent) searchBackwards(b *budget.Budget) {
	s := d.saturation
	d.listAncestors(b, b.Limits().Search/glanceShare)
	if d.Verdict == verdict.Undecided && !automaton.NewMatcher(b, s.upper).Accepts(d.word) {
		d.refuteByUpper()
	}
	if d.Verdict == verdict.Undecided && s.representatives != nil {
		tryWithin(b, budget.Mul(finiteSearchFactor, b.Limits().Search), d.refuteByNormalForm)
	}
	if d.Verdict == verdict.Undecided && !s.wholeClasses && !saturationStops(b, s.system.Inverse()) {
		d.listAncestors(b, b.Limits().Search/2)
	}
	if d.Verdict != verdict.Undecided {
		return
	}
	var answer Answer
	tryWithin(b, b.Left(), func(b *budget.Budget) { answer = s.Reaches(b, wordAutomaton(b, d.word)) })
	switch answer.Verdict {
	case verdict.True:
		d.proveBy(b, answer.back)
	case verdict.False:
		d.refute(answer.Why)
	}
}

func (d *Descent) refuteByNormalForm(b *budget.Budget) {
	r := d.saturation.representatives
	normalForm, under := r.completion.normalForm(b, d.word), ""
	if r.completion.race != nil {
		under = " under the completed system"
	}
	if !automaton.NewMatcher(b, r.upper).Accepts(normalForm) {
		d.refute(func(n word.Notation) string {
			return fmt.Sprintf("its normal form%s is %s, and no word of the language has that one",
				under, n.Brief(normalForm))
		})
	}
}

// listAncestors rewrites the word backwards until it meets a known descendant or runs out of words.
func (d *Descent) listAncestors(b *budget.Budget, steps int) {
	ancestors := newRewriter(b, d.system.Inverse()).enumerate(b, d.word)
	var ancestor word.Word
	met := false
	ended := tryWithin(b, steps, func(b *budget.Budget) {
		known := automaton.NewMatcher(b, d.saturation.traceable)
		for u := range ancestors.all(b) {
			ancestor, met = u, known.Accepts(u)
			if met {
				return
			}
		}
	})
	d.searched = len(ancestors.found)
	if met {
		d.prove(b, ancestor, ancestors.stepsTo(ancestor))
	} else if ended {
		d.refute(because(d.describeListed()))
	}
}

// proveBy builds the chain of a word that is known to be a descendant, if the limit allows.
func (d *Descent) proveBy(b *budget.Budget, back tracer) {
	var ancestor word.Word
	var steps []Step
	traced := false
	tryWithin(b, budget.Mul(2, b.Limits().Search), func(b *budget.Budget) { ancestor, steps, traced = back(b, d.word) })
	if traced {
		d.prove(b, ancestor, steps)
	} else {
		*d = untraced(d.system, d.word)
	}
}

// trace returns the word of the original language from which w, a word that saturation found, descends,
// and the rewrites from the last to the first. If there are too many, it returns some and false.
func (s *Saturation) trace(b *budget.Budget, w word.Word) (source word.Word, steps []Step, traced bool) {
	traced = tryWithin(b, b.Limits().Search+passSteps*(len(w)+s.traceable.Transitions()), func(b *budget.Budget) {
		for _, g := range slices.Backward(s.stages) {
			w = g.traceBack(b, w, func(step Step) { steps = append(steps, step) })
		}
	})
	return w, steps, traced
}

// prove builds the chain, given an ancestor that saturation found and the rewrites from there to
// the word, the last one first.
func (d *Descent) prove(b *budget.Budget, ancestor word.Word, steps []Step) {
	s := d.saturation
	source, earlier, traced := s.trace(b, ancestor)
	steps = slices.Concat(steps, earlier)
	words := []word.Word{d.word}
	spelled := tryWithin(b, b.Limits().Search, func(b *budget.Budget) {
		for i, step := range steps {
			words = append(words, s.system.Rules[step.Rule].inverse().apply(b, words[i], step.At))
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
		n.Brief(d.word), d.system.resultName(), d.saturation.Unfinished(n),
		direction, markdown.Count(d.searched, "word"))
}

func (d Descent) inverse() bool { return d.system.inverse }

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
	if d.inverse() {
		return n.Brief(d.word) + " rewrites to no word of the given language\n" + d.refutation(n)
	}
	return "no word of the given language rewrites to " + n.Brief(d.word) + "\n" + d.refutation(n)
}

func (d Descent) describeListed() string {
	const listed = "of the %d words that %s, itself included, none is in the language"
	switch {
	case d.searched == 1 && d.inverse():
		return "it is not in the language itself, and no rule applies to it"
	case d.searched == 1:
		return "it is not in the language itself, and no other word rewrites to it"
	case d.inverse():
		return fmt.Sprintf(listed, d.searched, "it rewrites to")
	}
	return fmt.Sprintf(listed, d.searched, "rewrite to it")
}
