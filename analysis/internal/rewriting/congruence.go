package rewriting

import (
	"fmt"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/rewriting/knuthbendix"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A Congruence says whether the rules, used both ways, turn one word into another.
type Congruence struct {
	Verdict verdict.Verdict
	// Chain, if true, leads from the first word to the second. It has no words if it is too long to keep.
	Chain Chain
	// Derived says that the chain uses rules that completion derived, since it would be too long without.
	Derived bool

	words       [2]word.Word
	completion  *Completion
	normalForms *[2]word.Word              // if the completion decided
	tooLong     bool                       // the completion ended, but reducing the words did not
	refutation  func(word.Notation) string // if something else shows that the verdict is false
}

// glanceShare divides the allowance for searches into that for a first, short look.
const glanceShare = 50

// Congruent decides the word problem for u and v, where it can. A short search comes first, since its
// chains are the easiest to read. Then completion takes turns with the methods that need none.
func Congruent(b *budget.Budget, s *System, u, v word.Word) Congruence {
	c := Congruence{words: [2]word.Word{u, v}}
	both, search := s.bothWays(), b.Limits().Search
	found := connect(b, both, u, v, search/glanceShare)
	if found.Verdict == verdict.True {
		c.Verdict, c.Chain = verdict.True, found.Chain
		return c
	}
	c.completion = newCompletion(b, s)
	c.complete(b, search)
	if c.Verdict == verdict.Undecided && found.Verdict == verdict.False {
		c.conclude(found)
	}
	if c.Verdict == verdict.Undecided {
		c.complete(b, budget.Mul(finiteSearchFactor-1, search))
	}
	if c.Verdict == verdict.Undecided {
		c.withoutCompletion(b, s, both)
	}
	if c.Verdict == verdict.Undecided {
		c.complete(b, budget.Mul(CompletionSearches-finiteSearchFactor, search))
	}
	return c
}

// complete goes on with the completion. Equal normal forms decide even if it has not finished.
func (c *Congruence) complete(b *budget.Budget, steps int) {
	reduce := func(b *budget.Budget, rules *knuthbendix.Rules) *[2]word.Word {
		u, _ := c.completion.reduce(b, rules, c.words[0], false)
		v, _ := c.completion.reduce(b, rules, c.words[1], false)
		return &[2]word.Word{u, v}
	}
	due := 0 // long words are reduced seldom enough to leave most steps to the completion
	c.completion.run(b, steps, func(turn *budget.Budget, rules *knuthbendix.Rules) bool {
		before := turn.Spent()
		if b.Spent()+before < due {
			return false
		}
		ends := reduce(turn, rules)
		due = b.Spent() + turn.Spent() + (turn.Spent() - before)
		return slices.Equal(ends[0], ends[1])
	})
	if c.completion.rules == nil || c.tooLong {
		return
	}
	c.tooLong = !tryWithin(b, b.Left(), func(b *budget.Budget) { c.normalForms = reduce(b, c.completion.rules) })
	if c.tooLong {
		return
	}
	c.Verdict = verdict.Of(slices.Equal(c.normalForms[0], c.normalForms[1]))
	if c.Verdict == verdict.True {
		tryWithin(b, budget.Mul(2, b.Limits().Search), func(b *budget.Budget) {
			c.Chain, c.Derived = c.completion.chain(b, c.words[0], c.words[1])
		})
	}
}

// conclude takes the verdict of a search.
func (c *Congruence) conclude(found connection) {
	c.Verdict, c.Chain = found.Verdict, found.Chain
	if found.Verdict == verdict.False {
		listed := c.words[found.side]
		c.refutation = func(n word.Notation) string {
			if found.listed == 1 {
				return "no rule changes " + n.Brief(listed) + ", in either direction"
			}
			return fmt.Sprintf("just %d words are congruent to %s, and the other is not among them",
				found.listed, n.Brief(listed))
		}
	}
}

func (c *Congruence) withoutCompletion(b *budget.Budget, s, both *System) {
	u, v, search := c.words[0], c.words[1], b.Limits().Search
	refute := func(why func(word.Notation) string) { c.Verdict, c.refutation = verdict.False, why }
	for _, method := range []func(*budget.Budget){
		func(b *budget.Budget) {
			if countsDiffer(b, both, wordAutomaton(b, u), wordAutomaton(b, v)) {
				refute(func(word.Notation) string { return "they differ even if all letters commute: " + byCounting })
			}
		},
		func(b *budget.Budget) {
			if a := findAction(b, s, u, v); a != nil {
				refute(a.describe)
			}
		},
		func(b *budget.Budget) { c.conclude(connect(b, both, u, v, b.Left())) },
		func(b *budget.Budget) {
			if r := separate(b, both, wordAutomaton(b, u), wordAutomaton(b, v)); r != nil {
				refute(func(word.Notation) string {
					return fmt.Sprintf("a regular language with %s holds the first and not the second, "+
						"and no rule leads into it or out of it", markdown.Count(r.States(), "state"))
				})
			}
		},
	} {
		if c.Verdict == verdict.Undecided {
			tryWithin(b, budget.Mul(2, search), method)
		}
	}
}

// Describe gives the chain, the two normal forms, or what is open.
func (c Congruence) Describe(n word.Notation) string {
	u, v := n.Brief(c.words[0]), n.Brief(c.words[1])
	switch {
	case c.Verdict == verdict.Undecided && c.tooLong:
		return fmt.Sprintf("reducing %s and %s to their normal forms takes more steps or letters than the limits allow",
			u, v)
	case c.Verdict == verdict.Undecided:
		return fmt.Sprintf("found no chain from %s to %s, and nothing that tells them apart\n%s",
			u, v, c.completion.Unfinished())
	case c.refutation != nil:
		return fmt.Sprintf("no chain leads from %s to %s, with the rules used both ways\n%s", u, v, c.refutation(n))
	case c.Verdict == verdict.False:
		return fmt.Sprintf("%s and %s have different normal forms, %s and %s\n%s",
			u, v, n.Brief(c.normalForms[0]), n.Brief(c.normalForms[1]), c.describeSystem(n))
	case c.Chain.Words == nil:
		return fmt.Sprintf("%s and %s both reduce to %s, by a chain too long to keep within the search limit",
			u, v, n.Brief(c.normalForms[0]))
	case len(c.Chain.Steps) == 0:
		return "they are the same word"
	case c.Derived:
		return fmt.Sprintf("%s and %s both reduce to %s, by rules that completion derives from the given ones\n"+
			"the chain by the given rules alone is too long to keep within the search limit\n%s",
			u, v, n.Brief(c.normalForms[0]), c.Chain.Describe(n))
	}
	return fmt.Sprintf("the rules, used both ways, turn %s into %s in %s\n%s",
		u, v, markdown.Count(len(c.Chain.Steps), "step"), c.Chain.Describe(n))
}

func (c Congruence) describeSystem(n word.Notation) string {
	if c.completion.race == nil {
		return "the system is terminating and confluent, so congruent words have the same one"
	}
	order := describeOrder(n, c.completion.letters, c.completion.winner.Order)
	return fmt.Sprintf("congruent words have the same one under the completed system, which has %s in %s",
		markdown.Count(len(c.completion.System.Rules), "rule"), order)
}
