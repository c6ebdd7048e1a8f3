package rewriting

import (
	"fmt"
	"iter"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/report"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A CriticalPair is a word covered by two overlapping left sides, which rewrite it differently.
type CriticalPair struct {
	Word    word.Word
	Steps   [2]Step
	Results [2]word.Word
	// Ends are descendants of the results: the same word if they join, and else, if the system is
	// not confluent here, two words that have no descendant in common.
	Ends [2]word.Word

	outcome outcome
}

// An outcome is what is known about the two results of a critical pair.
type outcome int

const (
	open          outcome = iota
	joined                // they have a common descendant
	joinedStrong          // and each reaches one in at most one step
	normalForms           // they reach two different irreducible words
	neverRejoined         // they have no common descendant
)

// A Confluence says whether any two descendants of a word have a descendant in common.
type Confluence struct {
	Verdict verdict.Verdict
	// Pair, if false, is the witness; and Rule and Other are the indexes of its two rules.
	Pair        CriticalPair
	Rule, Other int

	system      *System
	termination argument // nil if none was found
	pairs       int      // how many were settled or given up
	unjoined    *CriticalPair
	exhausted   bool // the search limit came before the last pair
}

// Confluent examines the critical pairs of s. If s terminates, it is confluent exactly when they all
// join (Newman's lemma). If that is not known, they must join strongly (Huet, "Confluent reductions").
func Confluent(b *budget.Budget, s *System) Confluence {
	return confluent(b, s, func(CriticalPair) {})
}

func confluent(b *budget.Budget, s *System, record func(CriticalPair)) Confluence {
	// A rule that changes nothing has no bearing on confluence, but would spoil termination.
	proper, indexes := &System{}, []int{}
	for i, r := range s.Rules {
		if !slices.Equal(r.Left, r.Right) {
			proper.Rules, indexes = append(proper.Rules, r), append(indexes, i)
		}
	}
	r := newRewriter(b, proper)
	c := Confluence{Verdict: verdict.True, system: s, termination: findArgument(b, proper)}
	settle, allowance := r.explorePair, b.Limits().Search
	if c.termination != nil {
		settle, allowance = r.normalizePair, budget.Mul(patience, allowance)
	}
	c.exhausted = !attempt(b, allowance, func(b *budget.Budget) {
		for pair := range r.criticalPairs(b) {
			pair.Ends, pair.outcome = settle(b, pair.Results)
			for i, step := range pair.Steps {
				pair.Steps[i].Rule = indexes[step.Rule]
			}
			c.pairs++
			record(pair)
			switch {
			case pair.outcome >= normalForms:
				c.Verdict, c.Pair = verdict.False, pair
				c.Rule, c.Other = pair.Steps[0].Rule, pair.Steps[1].Rule
				return
			case pair.outcome == open && c.unjoined == nil:
				c.Verdict, c.unjoined = verdict.Undecided, &pair
			case pair.outcome == joined && c.termination == nil:
				c.Verdict = verdict.Undecided
			}
		}
	})
	if c.exhausted {
		c.Verdict = verdict.Undecided
	}
	return c
}

// criticalPairs yields each left side with each one that lies inside it or sticks out of its end.
func (r rewriter) criticalPairs(b *budget.Budget) iter.Seq[CriticalPair] {
	return func(yield func(CriticalPair) bool) {
		offer := func(w word.Word, first int, second Step) bool {
			results := [2]word.Word{r.Rules[first].apply(b, w, 0), r.Rules[second.Rule].apply(b, w, second.At)}
			return slices.Equal(results[0], results[1]) ||
				yield(CriticalPair{Word: w, Steps: [2]Step{{first, 0}, second}, Results: results})
		}
		for i, rule := range r.Rules {
			left := rule.Left
			for inner := range r.lefts.occurrences(b, left) {
				length := len(r.Rules[inner.Rule].Left)
				beside := length == 0 && (inner.At == 0 || inner.At == len(left))
				repeated := length == len(left) && inner.Rule <= i
				if !beside && !repeated && !offer(left, i, inner) {
					return
				}
			}
			for u := range r.lefts.suffixes(b, left[min(1, len(left)):]) {
				shared := r.lefts.nodes[u]
				for _, j := range shared.longer {
					if !offer(concat(b, left, r.Rules[j].Left[shared.length:]), i, Step{j, len(left) - shared.length}) {
						return
					}
				}
			}
		}
	}
}

// normalizePair settles a pair of a terminating system.
func (r rewriter) normalizePair(b *budget.Budget, results [2]word.Word) ([2]word.Word, outcome) {
	ends := [2]word.Word{r.normalForm(b, results[0]), r.normalForm(b, results[1])}
	if slices.Equal(ends[0], ends[1]) {
		return ends, joined
	}
	return ends, normalForms
}

const (
	// pairWords is how many descendants of each result are listed, so that one pair leaves time for others.
	pairWords = 100
	// pairShare divides the allowance for searches, for the same reason.
	pairShare = 20
)

// explorePair tries to settle a pair of a system that may not terminate.
func (r rewriter) explorePair(b *budget.Budget, results [2]word.Word) ([2]word.Word, outcome) {
	var sides [2]*closure
	var irreducible []word.Word
	finite := true
	for i, w := range results {
		sides[i] = r.closure(b, w)
		for u := range sides[i].all(b) {
			if _, reducible := r.lefts.first(b, u); !reducible && (len(irreducible) == 0 || !slices.Equal(u, irreducible[0])) {
				irreducible = append(irreducible, u)
			}
			if len(sides[i].found) == pairWords {
				finite = false
				break
			}
		}
	}
	if len(irreducible) > 1 {
		return [2]word.Word(irreducible), normalForms
	}
	if meeting, meets := sides[0].meet(sides[1]); meets {
		ends := [2]word.Word{meeting.word, meeting.word}
		if other, _ := sides[1].meet(sides[0]); meeting.parent <= 0 && other.parent <= 0 {
			return ends, joinedStrong
		}
		return ends, joined
	}
	apart := finite
	if !finite {
		attempt(b, b.Limits().Search/pairShare, func(b *budget.Budget) {
			first, second := fold(b, r.System, single(b, results[0])), fold(b, r.System, single(b, results[1]))
			_, common := automaton.Shortest(b, automaton.Intersect(first, second))
			apart = !common
		})
	}
	if apart {
		return results, neverRejoined
	}
	return results, open
}

// meet returns the first of c's descendants that the other has found too.
func (c *closure) meet(other *closure) (descendant, bool) {
	for _, d := range c.found {
		if other.seen[d.word.Key()] {
			return d, true
		}
	}
	return descendant{}, false
}

// single returns an automaton for one word.
func single(b *budget.Budget, w word.Word) *automaton.NFA {
	builder := automaton.NewBuilder(b, nil)
	p, q := builder.AddState(), builder.AddState()
	builder.SetInitial(p)
	builder.SetFinal(q)
	builder.AddPath(p, w, q)
	return builder.Build(automaton.Legend{})
}

// Describe gives the argument, or the word whose descendants part for good, or what is open.
func (c Confluence) Describe(n word.Notation) string {
	pairs := "its only critical pair joins"
	if c.pairs != 1 {
		pairs = fmt.Sprintf("all its %d critical pairs join", c.pairs)
	}
	switch {
	case c.Verdict == verdict.False:
		return c.describeWitness(n)
	case c.exhausted:
		return fmt.Sprintf("the search limit was reached after %s, none of which refutes confluence", report.Count(c.pairs, "critical pair"))
	case c.unjoined != nil:
		return fmt.Sprintf("%s rewrites to both %s and %s, and they could be neither joined nor told apart\n"+
			"the system is not known to terminate; up to %d descendants of each were compared",
			n.Brief(c.unjoined.Word), n.Brief(c.unjoined.Results[0]), n.Brief(c.unjoined.Results[1]), pairWords)
	case c.Verdict == verdict.Undecided:
		return pairs + ", but that proves confluence only for a terminating system, and this one is not known to terminate"
	case c.pairs == 0:
		return "there are no critical pairs: overlapping left sides never give different words"
	case c.termination == nil:
		return pairs + " strongly: each side of a pair is at most one step from a descendant of the other"
	}
	return fmt.Sprintf("the system terminates, and %s\nit terminates because %s", pairs, c.termination.describe(n))
}

func (c Confluence) describeWitness(n word.Notation) string {
	p := c.Pair
	format := "%s has two normal forms, %s and %s"
	if p.outcome == neverRejoined {
		format = "%s rewrites to both %s and %s, which have no descendant in common"
	}
	text := fmt.Sprintf(format, n.Brief(p.Word), n.Brief(p.Ends[0]), n.Brief(p.Ends[1]))
	for i, step := range p.Steps {
		text += "\n" + Chain{c.system, []word.Word{p.Word, p.Results[i]}, []Step{step}}.line(n)
		if !slices.Equal(p.Results[i], p.Ends[i]) {
			text += ", then on to " + n.Brief(p.Ends[i])
		}
	}
	return text
}
