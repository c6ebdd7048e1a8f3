package hairpin

import (
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

const (
	// maxBrief is the most characters of an expression in a message or a state's meaning.
	maxBrief = 80
	// maxListed is the most parts of a union that a message names.
	maxListed = 4
	// maxShown is the most steps of a run or a derivation that a message shows.
	maxShown = 8
)

// A Reason says why a word is in a linear language, or why not. A run or a derivation is left out
// if the search for it was too large to remember.
type Reason struct {
	Accepted bool
	Word     word.Word
	Part     Language // what decided: the language, or a part of a union, intersection or difference

	Split      *Split // if Part is a completion that accepts
	Run        []Step // if Part is a couple automaton: the accepting run, or a longest partial one
	Derivation []int  // if Part is a grammar that accepts: the rules applied, in order

	Inner  *Reason // for the middle of a catenation, or for the mirror image in a reversal
	Offset int     // where that middle starts

	cause cause
}

// A cause puts a reason into words: a line that stands alone, and details to put below it.
type cause interface {
	describe(Reason, word.Notation) (summary string, details []string)
}

func (r Reason) describe(n word.Notation) (string, []string) { return r.cause.describe(r, n) }

// Describe returns the reason in words, with a drawing of the stem, the run or the derivation.
func (r Reason) Describe(n word.Notation) string {
	summary, details := r.describe(n)
	return strings.Join(append([]string{summary}, details...), "\n  ")
}

type regularCause struct {
	of *regex.Expr
	in bool
}

func (c regularCause) describe(_ Reason, n word.Notation) (string, []string) {
	if c.in {
		return "it is in " + c.of.Brief(n, maxBrief), nil
	}
	return "it is not in " + c.of.Brief(n, maxBrief), nil
}

type filterCause struct{ regularCause }

func (c filterCause) describe(r Reason, n word.Notation) (string, []string) {
	summary, _ := c.regularCause.describe(r, n)
	if c.in {
		summary += ", which is taken away"
	}
	return summary, nil
}

type reversalCause struct{}

func (reversalCause) describe(r Reason, n word.Notation) (string, []string) {
	summary, details := r.Inner.describe(n)
	return fmt.Sprintf("read backwards as %s, %s", n.Brief(r.Inner.Word), summary), details
}

type unionCause struct {
	parts      int
	rejections []Reason // of the first parts
}

func (c unionCause) describe(_ Reason, n word.Notation) (string, []string) {
	if c.parts == 1 {
		return c.rejections[0].describe(n)
	}
	var details []string
	for _, rejection := range c.rejections {
		summary, _ := rejection.describe(n)
		if _, named := rejection.Part.(regular); !named {
			summary = "for " + brief(rejection.Part, n) + ", " + summary
		}
		details = append(details, summary)
	}
	if rest := c.parts - len(c.rejections); rest > 0 {
		details = append(details, fmt.Sprintf("… and %d more", rest))
	}
	return fmt.Sprintf("it is in none of the %d languages that make this one up", c.parts), details
}

type concatCause struct {
	concat         *concat
	prefix, suffix bool // whether the word has one in the regular language on that side
}

func (c concatCause) describe(r Reason, n word.Notation) (string, []string) {
	before, after := c.concat.before.Brief(n, maxBrief), c.concat.after.Brief(n, maxBrief)
	switch {
	case r.Inner != nil:
		summary, details := r.Inner.describe(n)
		prefix, suffix := r.Word[:r.Offset], r.Word[r.Offset+len(r.Inner.Word):]
		cut := fmt.Sprintf("%s · %s · %s", n.Brief(prefix), n.Brief(r.Inner.Word), n.Brief(suffix))
		if r.Accepted {
			return "it can be cut as " + cut + ", and as for the middle, " + summary, details
		}
		return "it can only be cut as " + cut + ", and as for the middle, " + summary, details
	case !c.prefix:
		return "it does not start with a word of " + before, nil
	case !c.suffix:
		return "it does not end with a word of " + after, nil
	}
	shape := fmt.Sprintf("a word of %s between one of %s and one of %s", brief(c.concat.middle, n), before, after)
	if r.Accepted {
		return "it is " + shape, nil
	}
	return "no cut leaves " + shape, nil
}

type runCause struct {
	couple *Couple
	run    trace
}

func (c runCause) describe(r Reason, n word.Notation) (string, []string) {
	steps := c.run.steps
	switch {
	case len(c.couple.Initial) == 0:
		return "the automaton has no initial state", nil
	case steps == nil && r.Accepted:
		return "a run reads it from both ends and stops in a final state; " +
			"the search was too large to keep the run", nil
	case steps == nil && c.run.unread == 0:
		return "every run that reads all of it stops in a state that is not final", nil
	case steps == nil:
		return fmt.Sprintf("every run leaves at least %s unread", markdown.Count(c.run.unread, "letter")), nil
	}
	last := steps[len(steps)-1]
	state := markdown.Cut(c.couple.Names[last.State], markdown.MaxSpan)
	var drawing []string
	if len(steps) > 1 {
		drawing = []string{joinElided(len(steps), " ", func(i int) string {
			name := markdown.Cut(c.couple.Names[steps[i].State], markdown.MaxSpan)
			if i == 0 {
				return name
			}
			return "─" + c.couple.Transitions[c.run.transitions[i-1]].label(n) + "→ " + name
		})}
	}
	switch {
	case r.Accepted:
		return "a run reads it from both ends and stops in the final state " + state, drawing
	case last.I == last.J:
		return "every run that reads all of it stops in a state that is not final, such as " + state, drawing
	}
	unread := n.Brief(r.Word[last.I:last.J])
	return fmt.Sprintf("the longest run stops in state %s, with %s left to read", state, unread), drawing
}

type derivationCause struct {
	grammar *Grammar
	run     trace
}

func (c derivationCause) describe(r Reason, n word.Notation) (string, []string) {
	g := c.grammar
	switch {
	case r.Derivation != nil:
		form := func(i int) string { return g.form(r.Word, r.Derivation[:i], n) }
		return fmt.Sprintf("%s derives it in %s", g.Heads[0], markdown.Count(len(r.Derivation), "step")),
			[]string{joinElided(len(r.Derivation)+1, " ⇒ ", form)}
	case r.Accepted:
		return g.Heads[0] + " derives it; the search was too large to keep the derivation", nil
	}
	for _, step := range slices.Backward(c.run.steps) {
		if step.State >= len(g.Heads) {
			continue
		}
		nonterminal, rest := g.Heads[step.State], n.Brief(r.Word[step.I:step.J])
		if step.State == 0 && step.J-step.I == len(r.Word) {
			return fmt.Sprintf("no rule of %s leads to %s", nonterminal, rest), nil
		}
		form := Rule{Left: r.Word[:step.I], Next: step.State, Right: r.Word[step.J:]}
		return fmt.Sprintf("a derivation gets as far as %s, but no rule of %s leads to %s",
			form.body(g.Heads, n.Brief), nonterminal, rest), nil
	}
	return "the grammar has no derivation of it", nil
}

// form writes the sentential form after the first rules of a derivation of w.
func (g *Grammar) form(w word.Word, applied []int, n word.Notation) string {
	nonterminal, left, right := 0, 0, len(w)
	for _, number := range applied {
		rule := g.Rules[number]
		nonterminal, left, right = rule.Next, left+len(rule.Left), right-len(rule.Right)
	}
	return Rule{Left: w[:left], Next: nonterminal, Right: w[right:]}.body(g.Heads, n.Brief)
}

// joinElided joins some links, leaving out the middle of a long list.
func joinElided(count int, separator string, link func(int) string) string {
	var links []string
	for i := 0; i < count; i++ {
		if i == maxShown/2 && count > maxShown+1 {
			links = append(links, fmt.Sprintf("… %d more …", count-maxShown))
			i = count - maxShown/2
		}
		links = append(links, link(i))
	}
	return strings.Join(links, separator)
}
