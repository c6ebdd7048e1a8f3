package rewriting

import (
	"iter"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A CriticalPair is a word covered by two overlapping left sides, and what each rewrites it to.
type CriticalPair struct {
	Word    word.Word
	Steps   [2]Step
	Results [2]word.Word
	// Ends are descendants of the results: the same word if they join, and else, if the system is
	// not confluent here, two words that have no descendant in common.
	Ends [2]word.Word

	via     [2]int // which result each end descends from
	outcome outcome
}

// An outcome is what is known about the two results of a critical pair.
type outcome int

const (
	open           outcome = iota
	joined                 // they have a common descendant
	stronglyJoined         // and each reaches one in at most one step
	equal                  // they are the same word
	normalForms            // they reach two different irreducible words
	unjoinable             // they have no common descendant
)

// criticalPairs yields each left side with each one that lies inside it or sticks out of its end.
func (r rewriter) criticalPairs(b *budget.Budget) iter.Seq[CriticalPair] {
	return func(yield func(CriticalPair) bool) {
		offer := func(w word.Word, first int, second Step) bool {
			results := [2]word.Word{r.Rules[first].apply(b, w, 0), r.Rules[second.Rule].apply(b, w, second.At)}
			steps := [2]Step{{first, 0}, second}
			pair := CriticalPair{Word: w, Steps: steps, Results: results, Ends: results, via: [2]int{0, 1}}
			if slices.Equal(results[0], results[1]) {
				pair.outcome = equal
			}
			return yield(pair)
		}
		for i, rule := range r.Rules {
			left := rule.Left
			// Left sides inside this one. An ε at either end does not overlap it, and equal sides count once.
			for inner := range r.lefts.occurrences(b, left) {
				length := len(r.Rules[inner.Rule].Left)
				beside := length == 0 && (inner.At == 0 || inner.At == len(left))
				repeated := length == len(left) && inner.Rule <= i
				if !beside && !repeated && !offer(left, i, inner) {
					return
				}
			}
			// Left sides that begin with a proper suffix of this one.
			for u := range r.lefts.suffixes(b, left[min(1, len(left)):]) {
				shared := r.lefts.nodes[u]
				for _, j := range shared.longer {
					w := concat(b, left, r.Rules[j].Left[shared.length:])
					if !offer(w, i, Step{j, len(left) - shared.length}) {
						return
					}
				}
			}
		}
	}
}

// normalizePair settles a pair of a terminating system.
func (r rewriter) normalizePair(b *budget.Budget, p *CriticalPair) {
	p.Ends, p.outcome = [2]word.Word{r.normalForm(b, p.Results[0]), r.normalForm(b, p.Results[1])}, normalForms
	if slices.Equal(p.Ends[0], p.Ends[1]) {
		p.outcome = joined
	}
}

const (
	// pairWords is how many descendants of each result are listed, so that one pair leaves time for others.
	pairWords = 100
	// pairShare divides the allowance for searches, for the same reason.
	pairShare = 20
)

// explorePair tries to settle a pair of a system that may not terminate.
func (r rewriter) explorePair(b *budget.Budget, p *CriticalPair) {
	sides := [2]sample{r.sample(b, p.Results[0]), r.sample(b, p.Results[1])}
	// Two different normal forms refute confluence, even if both come from the same result.
	for _, via := range [][2]int{{0, 1}, {0, 0}, {1, 1}} {
		for _, u := range sides[via[0]].irreducible {
			for _, v := range sides[via[1]].irreducible {
				if !slices.Equal(u, v) {
					p.Ends, p.via, p.outcome = [2]word.Word{u, v}, via, normalForms
					return
				}
			}
		}
	}
	if meeting, meets := sides[0].meet(sides[1].enumeration); meets {
		p.Ends, p.outcome = [2]word.Word{meeting.word, meeting.word}, joined
		// A parent of at most 0 marks the result itself, or a word one step from it.
		other, _ := sides[1].meet(sides[0].enumeration)
		if meeting.parent <= 0 && other.parent <= 0 {
			p.outcome = stronglyJoined
		}
	} else if sides[0].whole && sides[1].whole || r.provablyUnjoinable(b, p.Results[0], p.Results[1]) {
		p.outcome = unjoinable
	}
}

// shortcutRounds bounds how often shortcuts are added, since each brings critical pairs of its own.
const shortcutRounds = 3

// shortcuts returns rules with which all critical pairs join strongly, or nil. Each stands for a chain that
// joins a pair, so it changes no word's descendants, and has no bearing on confluence.
func (r rewriter) shortcuts(b *budget.Budget) []Rule {
	rules, listed := slices.Clone(r.Rules), r.indexes(b)
	for range 1 + shortcutRounds {
		extended, strong := newRewriter(b, &System{Rules: rules}), true
		for pair := range extended.criticalPairs(b) {
			if pair.outcome != equal {
				extended.explorePair(b, &pair)
			}
			if pair.outcome == equal || pair.outcome == stronglyJoined {
				continue
			}
			if pair.outcome != joined {
				return nil
			}
			strong = false
			for _, w := range pair.Results {
				shortcut := Rule{w, pair.Ends[0]}
				if _, known := listed[shortcut.key()]; !known && !slices.Equal(w, shortcut.Right) {
					listed[shortcut.key()], rules = len(rules), append(rules, shortcut)
				}
			}
		}
		if strong && len(rules) > len(r.Rules) {
			return rules[len(r.Rules):]
		}
	}
	return nil
}

// A sample holds the first few descendants of a word.
type sample struct {
	*enumeration
	irreducible []word.Word
	whole       bool // there are no others
}

func (r rewriter) sample(b *budget.Budget, w word.Word) sample {
	s := sample{enumeration: r.enumerate(b, w)}
	tryWithin(b, b.Limits().Search/pairShare, func(b *budget.Budget) {
		for u := range s.all(b) {
			if _, reducible := r.lefts.first(b, u); !reducible {
				s.irreducible = append(s.irreducible, u)
			}
			if len(s.found) == pairWords {
				return
			}
		}
		s.whole = true
	})
	return s
}

// provablyUnjoinable reports whether regular supersets of the descendants of u and of v are disjoint.
func (s *System) provablyUnjoinable(b *budget.Budget, u, v word.Word) bool {
	common := true
	tryWithin(b, b.Limits().Search/pairShare, func(b *budget.Budget) {
		common = !disjoint(b, overapproximate(b, s, wordAutomaton(b, u)), overapproximate(b, s, wordAutomaton(b, v)))
	})
	return !common
}

// meet returns the first of e's descendants that the other has found too.
func (e *enumeration) meet(other *enumeration) (descendant, bool) {
	for _, d := range e.found {
		if other.has(d.word) {
			return d, true
		}
	}
	return descendant{}, false
}

// wordAutomaton returns an automaton for one word.
func wordAutomaton(b *budget.Budget, w word.Word) *automaton.NFA {
	builder := automaton.NewBuilder(b, nil)
	p, q := builder.AddState(), builder.AddState()
	builder.SetInitial(p)
	builder.SetFinal(q)
	builder.AddPath(p, w, q)
	return builder.Build(automaton.Legend{})
}
