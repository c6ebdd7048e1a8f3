package rewriting

import (
	"fmt"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/rewriting/knuthbendix"
	"regalia/analysis/internal/termination"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Confluence says whether any two descendants of a word have a descendant in common.
type Confluence struct {
	Verdict verdict.Verdict
	// Pair is the witness of a false verdict. Rule and Other are the indexes of its two rules.
	Pair        CriticalPair
	Rule, Other int

	system      *System
	checker     *pairChecker
	termination argument // nil if none was found
	pairs       int      // how many were settled or given up
	unjoined    *CriticalPair
	exhausted   bool   // the search limit came before the last pair
	prime       bool   // only the prime pairs were needed
	shortcuts   []Rule // with which all pairs join strongly, if they do not without
}

// manyLetters is where left sides have so many critical pairs that it pays to try the prime ones alone.
const manyLetters = 500

// Confluent examines the critical pairs of s. If s terminates, it is confluent exactly when they all
// join (Newman's lemma). If that is not known, they must join strongly (Huet, "Confluent reductions").
// The full effort goes into termination only where the quick one leaves the verdict open.
func Confluent(b *budget.Budget, s *System, effort termination.Effort) Confluence {
	k := newPairChecker(b, s)
	k.termination = s.completionOrder()
	mayTerminate := true
	if k.termination == nil {
		mayTerminate = k.proveTermination(b, termination.Quick) != verdict.False
	}
	c := k.decide(b)
	if c.Verdict != verdict.Undecided || k.termination != nil || effort == termination.Quick {
		return c
	}
	if mayTerminate {
		k.proveTermination(b, effort)
	}
	if k.termination != nil {
		return k.decide(b)
	}
	tryWithin(b, b.Limits().Search, func(b *budget.Budget) { c.shortcuts = k.shortcuts(b) })
	if c.shortcuts != nil {
		c.Verdict = verdict.True
	}
	return c
}

// A pairChecker settles the critical pairs of a system. A rule that changes nothing has no bearing on
// confluence, but would spoil termination, so its rewriter has the others only.
type pairChecker struct {
	rewriter
	whole       *System
	places      []int    // of the rewriter's rules in the whole system
	termination argument // nil if none was found
}

func newPairChecker(b *budget.Budget, s *System) *pairChecker {
	k, proper := &pairChecker{whole: s}, &System{}
	for i, r := range s.Rules {
		if !slices.Equal(r.Left, r.Right) {
			proper.Rules, k.places = append(proper.Rules, r), append(k.places, i)
		}
	}
	k.rewriter = newRewriter(b, proper)
	return k
}

func (k *pairChecker) proveTermination(b *budget.Budget, effort termination.Effort) verdict.Verdict {
	t := proveTermination(b, k.System, effort)
	k.termination = t.reason
	return t.Verdict
}

func (k *pairChecker) allowance(b *budget.Budget) int {
	if k.termination != nil {
		return budget.Mul(finiteSearchFactor, b.Limits().Search)
	}
	return b.Limits().Search
}

// settle works out the outcome of a pair, and makes its steps refer to the whole system.
func (k *pairChecker) settle(b *budget.Budget, pair *CriticalPair) {
	switch {
	case pair.outcome == equal:
	case k.termination != nil:
		k.normalizePair(b, pair)
	default:
		k.explorePair(b, pair)
	}
	for i, step := range pair.Steps {
		pair.Steps[i].Rule = k.places[step.Rule]
	}
	if pair.outcome == normalForms && len(k.Rules) < len(k.whole.Rules) && k.whole.anyReducible(b, pair.Ends[:]) {
		pair.outcome = unjoinable // a rule that changes nothing still applies, so it is no normal form
	}
}

func (k *pairChecker) decide(b *budget.Budget) Confluence {
	c := Confluence{Verdict: verdict.True, system: k.whole, checker: k, termination: k.termination}
	letters := 0
	for _, r := range k.Rules {
		letters += len(r.Left)
	}
	if k.termination != nil && letters > manyLetters {
		tryWithin(b, k.allowance(b), func(b *budget.Budget) {
			n := numbered(b, k.System)
			c.pairs, c.prime = knuthbendix.Given(b, len(n.letters), n.equations()).PrimePairsJoin(b)
		})
		if c.prime {
			return c
		}
		c.pairs = 0
	}
	c.exhausted = !tryWithin(b, k.allowance(b), func(b *budget.Budget) {
		for pair := range k.criticalPairs(b) {
			k.settle(b, &pair)
			c.pairs++
			switch {
			case pair.outcome >= normalForms:
				c.Verdict, c.Pair = verdict.False, pair
				c.Rule, c.Other = pair.Steps[0].Rule, pair.Steps[1].Rule
				return
			case pair.outcome == open && c.unjoined == nil:
				c.Verdict, c.unjoined = verdict.Undecided, &pair
			case pair.outcome == joined && k.termination == nil:
				c.Verdict = verdict.Undecided
			}
		}
	})
	if c.exhausted {
		c.Verdict = verdict.Undecided
	}
	return c
}

func (s *System) anyReducible(b *budget.Budget, words []word.Word) bool {
	lefts := leftSides(b, s)
	return slices.ContainsFunc(words, func(w word.Word) bool {
		_, reducible := lefts.first(b, w)
		return reducible
	})
}

// Describe gives the argument, or a word with descendants that cannot be joined, or what is open.
func (c Confluence) Describe(n word.Notation) string {
	pairs := "its only critical pair joins"
	if c.pairs != 1 {
		pairs = fmt.Sprintf("its %d critical pairs all join", c.pairs)
	}
	if c.prime {
		pairs = fmt.Sprintf("its critical pairs all join: they follow from the %d whose word has no third left side",
			c.pairs)
	}
	switch {
	case c.Verdict == verdict.False:
		return c.describeWitness(n)
	case c.shortcuts != nil:
		rules := seq.Map(c.shortcuts, func(r Rule) string { return r.brief(n) })
		return "with rules added for some of its chains, which changes no descendants, " +
			"all critical pairs join strongly\nit adds " + joinTruncated(rules, ", ")
	case c.exhausted:
		return fmt.Sprintf("the search limit was reached after %s, none of which refutes confluence",
			markdown.Count(c.pairs, "critical pair"))
	case c.unjoined != nil:
		return fmt.Sprintf("%s rewrites to both %s and %s, and they could be neither joined nor told apart\n"+
			"the system is not known to terminate; up to %d descendants of each were compared",
			n.Brief(c.unjoined.Word), n.Brief(c.unjoined.Results[0]), n.Brief(c.unjoined.Results[1]), pairWords)
	case c.Verdict == verdict.Undecided:
		return pairs + ", but that proves confluence only for a terminating system, " +
			"and this one is not known to terminate"
	case c.pairs == 0:
		return "there are no critical pairs: rewrites that change a word never overlap"
	case c.termination == nil:
		return pairs + " strongly: each side of a pair is at most one step from a descendant of the other"
	}
	return fmt.Sprintf("the system terminates, and %s\nit terminates because %s",
		pairs, c.termination(n))
}

func (c Confluence) describeWitness(n word.Notation) string {
	p := c.Pair
	format := "%s has two normal forms, %s and %s"
	if p.outcome == unjoinable {
		format = "%s rewrites to both %s and %s, which have no descendant in common"
	}
	text := fmt.Sprintf(format, n.Brief(p.Word), n.Brief(p.Ends[0]), n.Brief(p.Ends[1]))
	for i, via := range p.via {
		text += "\n" + Chain{c.system, []word.Word{p.Word, p.Results[via]}, []Step{p.Steps[via]}}.line(n)
		if !slices.Equal(p.Results[via], p.Ends[i]) {
			text += ", then on to " + n.Brief(p.Ends[i])
		}
	}
	return text
}
