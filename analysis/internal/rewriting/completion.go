package rewriting

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/rewriting/knuthbendix"
	"regalia/analysis/internal/termination"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// CompletionSearches is how many allowances for a search a completion gets when it was asked for.
const CompletionSearches = 50

// A Completion is an attempt to find a terminating, confluent system with the same congruence.
type Completion struct {
	// System is nil if none was found. It is the given system if that was one already.
	System *System

	given   *System
	letters word.Word // by number
	numbers map[word.Letter]knuthbendix.Letter
	rules   *knuthbendix.Rules      // sound, and those of System if there is one; nil before the first result
	race    *knuthbendix.Race       // nil if the given system was complete
	winner  *knuthbendix.Completion // whose rules they are
}

// KnuthBendix completes s, with so many allowances for a search.
func KnuthBendix(b *budget.Budget, s *System, searches int) *Completion {
	c := newCompletion(b, s)
	c.run(b, budget.Mul(searches, b.Limits().Search), nil)
	return c
}

// numbered returns a completion that has only numbered the letters.
func numbered(b *budget.Budget, s *System) *Completion {
	c := &Completion{given: s, letters: rankAsWritten(b, s), numbers: map[word.Letter]knuthbendix.Letter{}}
	for i, a := range c.letters {
		c.numbers[a] = knuthbendix.Letter(i)
	}
	return c
}

func newCompletion(b *budget.Budget, s *System) *Completion {
	c := numbered(b, s)
	if convergent(b, s) {
		c.System, c.rules = s, knuthbendix.Given(b, len(c.letters), c.equations())
	} else {
		c.race = knuthbendix.NewRace(len(c.letters), c.equations())
	}
	return c
}

func (c *Completion) equations() []knuthbendix.Equation {
	return seq.Map(c.given.Rules, func(r Rule) knuthbendix.Equation {
		return knuthbendix.Equation{Left: c.encode(r.Left), Right: c.encode(r.Right)}
	})
}

// convergent reports whether s is shown to be terminating and confluent.
func convergent(b *budget.Budget, s *System) bool {
	return s.completionOrder() != nil || terminates(b, s) && Confluent(b, s, termination.Quick).Verdict == verdict.True
}

// rankAsWritten lists the letters as a, A, b, B, with each inverse right after its letter. A free abelian
// group, for one, has a finite shortlex system only if inverses are neighbours.
func rankAsWritten(b *budget.Budget, s *System) word.Word {
	inverses := map[word.Letter][]word.Letter{}
	for _, r := range s.Rules {
		b.Spend(entrySteps * (1 + len(r.Left) + len(r.Right)))
		if both := slices.Concat(r.Left, r.Right); len(both) == 2 && len(r.Left) != 1 {
			inverses[both[0]] = append(inverses[both[0]], both[1])
		}
	}
	letters := slices.SortedFunc(slices.Values(s.Letters()), func(x, y word.Letter) int {
		return cmp.Or(cmp.Compare(strings.ToLower(string(x)), strings.ToLower(string(y))), cmp.Compare(y, x))
	})
	var ranking word.Word
	ranked := map[word.Letter]bool{}
	for _, a := range letters {
		for _, next := range append(word.Word{a}, inverses[a]...) {
			if !ranked[next] {
				ranking, ranked[next] = append(ranking, next), true
			}
		}
	}
	return ranking
}

// run goes on for about so many steps, or until the rules so far are enough.
func (c *Completion) run(b *budget.Budget, steps int, enough func(*budget.Budget, *knuthbendix.Rules) bool) {
	if c.System != nil {
		return
	}
	c.winner = c.race.Run(b, steps, enough)
	if c.winner == nil {
		return
	}
	c.rules = &c.winner.Rules
	if c.winner.Finished {
		letters, order := c.letters, c.winner.Order // the system must not keep the proofs alive
		c.System = &System{Rules: seq.Map(c.rules.List(), c.rule), order: func(n word.Notation) string {
			return "completion made every rule go down in " + describeOrder(n, letters, order)
		}}
	}
}

func (c *Completion) encode(w word.Word) knuthbendix.Word {
	return seq.Map(w, func(a word.Letter) knuthbendix.Letter { return c.numbers[a] })
}

func (c *Completion) decode(w knuthbendix.Word) word.Word {
	return seq.Map(w, func(a knuthbendix.Letter) word.Letter { return c.letters[a] })
}

func (c *Completion) rule(e knuthbendix.Equation) Rule {
	return Rule{c.decode(e.Left), c.decode(e.Right)}
}

// reduce rewrites w until none of the rules applies. A letter that no rule knows cuts it into parts.
func (c *Completion) reduce(
	b *budget.Budget, rules *knuthbendix.Rules, w word.Word, record bool,
) (word.Word, []knuthbendix.Step) {
	b.Spend(entrySteps + 2*letterSteps*len(w))
	var reduced word.Word
	var steps []knuthbendix.Step
	for len(w) > 0 {
		end := slices.IndexFunc(w, func(a word.Letter) bool {
			_, known := c.numbers[a]
			return !known
		})
		if end < 0 {
			end = len(w)
		}
		part, more := rules.Reduce(b, c.encode(w[:end]), record)
		b.Spend(2*letterSteps*len(part) + 12*len(more))
		for _, step := range more {
			step.At += int32(len(reduced))
			steps = append(steps, step)
		}
		next := min(end+1, len(w))
		reduced, w = append(append(reduced, c.decode(part)...), w[end:next]...), w[next:]
	}
	return reduced, steps
}

func (c *Completion) normalForm(b *budget.Budget, w word.Word) word.Word {
	reduced, _ := c.reduce(b, c.rules, w, false)
	return reduced
}

func (c *Completion) stepsToNormalForm(b *budget.Budget, w word.Word) []knuthbendix.Step {
	_, steps := c.reduce(b, c.rules, w, true)
	return steps
}

// chainShare divides the allowance for searches into the most steps of a chain that is written out.
const chainShare = 500

// chain leads from u to a congruent v through their normal form. Its system has the given rules, each way
// round that it needs them. If that would take too many steps, it has derived rules instead.
func (c *Completion) chain(b *budget.Budget, u, v word.Word) (chain Chain, derived bool) {
	steps := slices.Concat(c.stepsToNormalForm(b, u), knuthbendix.Undo(c.stepsToNormalForm(b, v)))
	expanded, short := c.rules.Expand(b, steps, max(len(steps), b.Limits().Search/chainShare))
	if short {
		steps = expanded
	}
	return c.follow(b, u, steps), !short
}

// follow returns a chain whose system has just the rules that its steps use.
func (c *Completion) follow(b *budget.Budget, w word.Word, steps []knuthbendix.Step) Chain {
	used, indexes := &System{}, map[knuthbendix.Step]int{}
	rewrites := seq.Map(steps, func(step knuthbendix.Step) Step {
		b.Spend(2 * lookupSteps)
		key := knuthbendix.Step{Lemma: step.Lemma, Backwards: step.Backwards}
		if _, known := indexes[key]; !known {
			rule := c.rule(c.rules.Lemma(step.Lemma))
			if step.Backwards {
				rule = rule.inverse()
			}
			indexes[key], used.Rules = len(used.Rules), append(used.Rules, rule)
		}
		return Step{indexes[key], int(step.At)}
	})
	return follow(b, used, w, rewrites)
}

// Unfinished says how far a completion came that found no system.
func (c *Completion) Unfinished() string {
	text := fmt.Sprintf("completion did not end within the search limit, under any of %s",
		markdown.Count(c.race.Orders(), "order"))
	if c.race.Orders() <= 1 {
		text = "completion did not end within the search limit"
	}
	if first := c.race.First(); first != nil {
		text += fmt.Sprintf("\nunder the shortlex order it had made %s, and kept %d",
			markdown.Count(first.Made, "rule"), len(first.List()))
	}
	return text + "\nsome congruences have no finite confluent system on their own letters; another generator may help"
}

func describeOrder(n word.Notation, letters word.Word, order knuthbendix.Order) string {
	spell := func(a knuthbendix.Letter) string { return n.Letter(letters[a]) }
	ranking := joinTruncated(seq.Map(order.Ranking, spell), " < ")
	switch {
	case !order.Recursive:
		return "the shortlex order with " + ranking
	case order.FromRight:
		return "the recursive path order with " + ranking + ", reading from the right"
	}
	return "the recursive path order with " + ranking + ", reading from the left"
}
