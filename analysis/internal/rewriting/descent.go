package rewriting

import (
	"fmt"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/report"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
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
	length     int       // of the whole chain, or of as much as was followed
	refutation refutation
	searched   int // how many ancestors of the word were tried
}

// A refutation is the way in which a word was shown to be no descendant.
type refutation int

const (
	notInExact refutation = iota
	ancestorsExhausted
	notInUpper
)

// Member decides whether w is a descendant. Where an unfinished saturation does not know, it
// rewrites w backwards, under the allowance for searches.
func (s *Saturation) Member(b *budget.Budget, w word.Word) Descent {
	d := Descent{Verdict: verdict.False, saturation: s, word: w}
	if automaton.NewMatcher(b, s.Automaton).Accepts(w) {
		d.prove(b, Chain{System: s.system, Words: []word.Word{w}})
		return d
	}
	if s.Exact {
		return d
	}
	ancestors := newRewriter(b, s.system.Inverse()).closure(b, w)
	found := false
	ended := attempt(b, b.Limits().Search, func(b *budget.Budget) {
		known := automaton.NewMatcher(b, s.Automaton)
		for u := range ancestors.all(b) {
			if found = known.Accepts(u); found {
				return
			}
		}
	})
	d.searched = len(ancestors.found)
	switch {
	case found:
		d.prove(b, ancestors.lastChain().Reverse())
	case ended:
		d.refutation = ancestorsExhausted
	case !automaton.NewMatcher(b, s.Upper(b)).Accepts(w):
		d.refutation = notInUpper
	default:
		d.Verdict = verdict.Undecided
	}
	return d
}

// prove completes a chain whose first word the saturation's automaton accepts.
func (d *Descent) prove(b *budget.Budget, end Chain) {
	s := d.saturation
	words, steps := reversed(end.Words), reversed(end.Steps) // from the last to the first
	d.Verdict, d.source = verdict.True, end.Words[0]
	d.traced = attempt(b, b.Limits().Search, func(b *budget.Budget) {
		for _, g := range slices.Backward(s.stages) {
			d.source = g.unwind(b, d.source, func(step Step) { steps = append(steps, step) })
		}
	})
	d.length = len(steps)
	spelled := attempt(b, b.Limits().Search, func(b *budget.Budget) {
		for _, step := range steps[len(words)-1:] {
			rule := s.system.Rules[step.Rule]
			words = append(words, Rule{rule.Right, rule.Left}.apply(b, words[len(words)-1], step.At))
		}
	})
	d.Cut = !d.traced || !spelled
	d.Chain = Chain{s.system, reversed(words), reversed(steps[:len(words)-1])}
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
	return fmt.Sprintf("%s is not among the %s found so far, but it may be one\n%s\nrewriting it %s gave %s without settling it",
		n.Brief(d.word), d.saturation.system.relatives(), d.saturation.Unfinished(n), direction, report.Count(d.searched, "word"))
}

func (d Descent) inverse() bool { return d.saturation.system.inverse }

// forwards returns the chain under the rules as the user wrote them, and which end of it a cut spares.
func (d Descent) forwards() (chain Chain, kept report.Prose) {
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
		text = fmt.Sprintf("%s %s a word of the given language, by a chain too long to follow within the search limit", w, relation)
	case d.length == 0:
		return w + " is in the given language already"
	default:
		text = fmt.Sprintf("%s %s %s, a word of the given language, in %s", w, relation, n.Brief(d.source), report.Count(d.length, "step"))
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
	w, relatives := n.Brief(d.word), d.saturation.system.relatives()
	text, reachable := "no word of the given language rewrites to "+w, "rewrite to it"
	if d.inverse() {
		text, reachable = w+" rewrites to no word of the given language", "it rewrites to"
	}
	switch {
	case d.refutation == notInExact:
		return fmt.Sprintf("%s\nthe saturated automaton accepts all the %s, and rejects it", text, relatives)
	case d.refutation == notInUpper:
		return fmt.Sprintf("%s\nsaturation did not stop, but an automaton that accepts all the %s, and perhaps more, rejects it", text, relatives)
	case d.searched == 1 && d.inverse():
		return text + "\nit is not in the language itself, and no rule applies to it"
	case d.searched == 1:
		return text + "\nit is not in the language itself, and no other word rewrites to it"
	}
	return fmt.Sprintf("%s\nof the %d words that %s, itself included, none is in the language", text, d.searched, reachable)
}
