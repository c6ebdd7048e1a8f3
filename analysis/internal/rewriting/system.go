// Package rewriting studies string rewriting systems: their classes, termination, confluence, and the
// descendants of a regular language, after Benois, "Descendants of regular language in a class of
// rewriting systems".
//
// The classes are decided in time linear in the size of the system. Termination and confluence are
// undecidable, so they come with a proof or are undecided. [Saturate] is exact for basic semi-reduced
// systems and for monadic ones, in O(n³) on n states for cancellation rules. For any other system it
// runs under a limit, and says whether it found all the descendants or only some; exact.go has
// the methods that come after it, and reach.go those for questions about an unfinished result.
// [KnuthBendix] completes a system, and [Congruent] decides word problems with it.
package rewriting

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Rule replaces a factor Left by Right. Either may be ε, and they may be equal.
type Rule struct{ Left, Right word.Word }

// Format spells the rule as a system lists it.
func (r Rule) Format(n word.Notation) string { return n.Word(r.Left) + " -> " + n.Word(r.Right) }

// brief spells the rule for a message.
func (r Rule) brief(n word.Notation) string { return n.Brief(r.Left) + " -> " + n.Brief(r.Right) }

func (r Rule) inverse() Rule { return Rule{r.Right, r.Left} }

func (r Rule) key() [2]string { return [2]string{r.Left.Key(), r.Right.Key()} }

// apply rewrites the left side that starts at the given place of w.
func (r Rule) apply(b *budget.Budget, w word.Word, at int) word.Word {
	return concat(b, w[:at], r.Right, w[at+len(r.Left):])
}

// A System is a list of rules, which reasons refer to by index. A rule may be listed twice.
type System struct {
	Rules []Rule

	inverse bool     // it came from Inverse, so reasons about its descendants speak of ancestors
	order   argument // if completion made it, or the system that it is the inverse of
}

// Inverse returns the system with each rule turned round. Its descendants are the ancestors under s,
// and a saturation under it calls them so in its reasons.
func (s *System) Inverse() *System {
	t := s.mapRules(Rule.inverse)
	t.inverse, t.order = !s.inverse, s.order
	return t
}

// bothWays returns the system with the reverse of each rule too.
func (s *System) bothWays() *System { return &System{Rules: slices.Concat(s.Rules, s.Inverse().Rules)} }

// indexes returns a place of each rule.
func (s *System) indexes(b *budget.Budget) map[[2]string]int {
	indexes := map[[2]string]int{}
	for i, r := range s.Rules {
		b.Spend(2*entrySteps + len(r.Left) + len(r.Right))
		indexes[r.key()] = i
	}
	return indexes
}

// symmetric reports whether every rule comes with its reverse.
func (s *System) symmetric(b *budget.Budget) bool {
	indexes := s.indexes(b)
	return seq.All(s.Rules, func(r Rule) bool {
		_, listed := indexes[r.inverse().key()]
		return listed
	})
}

// mirror returns the system that does to mirror images what s does to words.
func (s *System) mirror() *System {
	return s.mapRules(func(r Rule) Rule { return Rule{r.Left.Reverse(), r.Right.Reverse()} })
}

func (s *System) mapRules(f func(Rule) Rule) *System {
	rules := make([]Rule, len(s.Rules))
	for i, r := range s.Rules {
		rules[i] = f(r)
	}
	return &System{Rules: rules, inverse: s.inverse}
}

// Letters returns the letters that the rules use.
func (s *System) Letters() word.Alphabet {
	var letters []word.Letter
	for _, r := range s.Rules {
		letters = append(append(letters, r.Left...), r.Right...)
	}
	return word.NewAlphabet(letters...)
}

// letterSteps is the price of keeping one letter of a word, which is a string header.
const letterSteps = 4

// entrySteps is the price of an allocation or of an entry in a map.
const entrySteps = 16

func concat(b *budget.Budget, parts ...word.Word) word.Word {
	length := 0
	for _, part := range parts {
		length += len(part)
	}
	b.Spend(entrySteps + letterSteps*length)
	return slices.Concat(parts...)
}

func commonPrefix(u, v word.Word) int {
	i := 0
	for i < len(u) && i < len(v) && u[i] == v[i] {
		i++
	}
	return i
}

// finiteSearchFactor multiplies the allowance of a search that is known to end.
const finiteSearchFactor = 10

// tryWithin runs f for at most the given steps, and reports whether it finished. It leaves b half of
// its steps, so that giving up here never makes the whole computation too large.
func tryWithin(b *budget.Budget, steps int, f func(*budget.Budget)) bool {
	return b.Try(min(steps, (b.Limits().Steps-b.Spent())/2), f) == nil
}
