package automaton

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// Counterexample returns a shortest word of k that is not in l, and false if there is none. It
// explores both lazily, and skips what the subsets already explored imply (antichains).
func Counterexample(b *budget.Budget, k, l Language) (word.Word, bool) {
	w, _, found := newComparison(b, k, l).search(0)
	return w, found
}

// Distinguish returns a shortest word that is in just one of k and l, and whether that is k. It
// checks both inclusions at once, so that each prunes the other, as in Bonchi and Pous's "Checking
// NFA equivalence with bisimulations up to congruence".
func Distinguish(b *budget.Budget, k, l Language) (w word.Word, inFirst, differ bool) {
	w, side, differ := newComparison(b, k, l).search(0, 1)
	return w, differ && side == 0, differ
}

// A claim says that some states of one machine accept nothing that a subset of the other rejects.
type claim struct {
	side   int     // the machine of the states
	states []State // some of those that a word reaches there
	subset State   // all that it reaches in the other machine
	node   int32   // the word
}

// A comparison follows claims breadth first. It drops a state from a claim when that much follows
// from claims on words that are no longer: a word that refutes it then refutes one of those, so
// the first refutation found is a shortest one.
type comparison struct {
	budget   *budget.Budget
	alphabet word.Alphabet
	sides    [2]comparedSide
	tree     wordTree
	known    implications
}

type comparedSide struct {
	subsets           subsets
	toOther, toShared []Label
	claimed           pairTable // a state of this side, and a subset of the other
}

func newComparison(b *budget.Budget, k, l Language) *comparison {
	machines := [2]Machine{k.Open(b), l.Open(b)}
	if x, y := complemented(machines[0]), complemented(machines[1]); x != nil && y != nil &&
		slices.Equal(machines[0].Alphabet(), machines[1].Alphabet()) {
		machines = [2]Machine{y, x} // ~X less ~Y is Y less X, whose subsets can be pruned
	}
	c := &comparison{budget: b, tree: newWordTree(), known: newImplications(b)}
	c.alphabet = machines[0].Alphabet().Union(machines[1].Alphabet())
	b.Spend(20 * len(c.alphabet))
	for i, m := range machines {
		c.sides[i] = comparedSide{
			subsets:  subsets{walker: newWalker(b, m)},
			toOther:  translation(m.Alphabet(), machines[1-i].Alphabet()),
			toShared: translation(m.Alphabet(), c.alphabet),
		}
	}
	return c
}

// complemented returns the machine that m is the complement of, if there is one within m's alphabet.
func complemented(m Machine) Machine {
	c, ok := m.(*complement)
	if !ok || slices.Contains(translation(c.subsets.walker.machine.Alphabet(), c.alphabet), absent) {
		return nil
	}
	return c.subsets.walker.machine
}

// search looks for a word that one of the given sides accepts and the other rejects.
func (c *comparison) search(sides ...int) (w word.Word, side int, found bool) {
	var level []claim
	for _, side := range sides {
		own := c.sides[side].subsets.walker
		level = c.appendClaim(level, side, own.machine.Initial(), c.sides[1-side].subsets.start(), func() int32 { return 0 })
	}
	for len(level) > 0 {
		for _, cl := range level {
			if c.refuted(cl) {
				return c.tree.word(c.alphabet, cl.node), cl.side, true
			}
		}
		var next []claim
		for _, cl := range c.prune(level) {
			next = c.appendSuccessors(next, cl)
		}
		level = next
	}
	return nil, 0, false
}

func (c *comparison) refuted(cl claim) bool {
	return !c.sides[1-cl.side].subsets.final[cl.subset] &&
		slices.ContainsFunc(cl.states, c.sides[cl.side].subsets.walker.machine.Final)
}

// appendClaim adds the claim on the closure of some states, less what was claimed before.
func (c *comparison) appendClaim(level []claim, side int, from []State, subset State, node func() int32) []claim {
	own := &c.sides[side]
	var states []State
	for _, p := range own.subsets.walker.closure(from) {
		c.budget.Spend(10)
		if _, fresh := own.claimed.intern(p, subset); fresh {
			states = append(states, p)
		}
	}
	if states == nil {
		return level
	}
	c.budget.Spend(30)
	return append(level, claim{side, states, subset, node()})
}

func (c *comparison) appendSuccessors(level []claim, cl claim) []claim {
	own, other := &c.sides[cl.side], &c.sides[1-cl.side].subsets
	own.subsets.walker.successors(cl.states, func(label Label, targets []State) {
		var subset State
		if edges := labelled(other.edges(cl.subset), own.toOther[label]); len(edges) > 0 {
			subset = edges[0].To
		} else {
			subset = other.of(nil)
		}
		level = c.appendClaim(level, cl.side, targets, subset, func() int32 { return c.tree.extend(cl.node, own.toShared[label]) })
	})
	return level
}

// prune returns what is left of a level's claims once each has lost what the others imply. Those
// with small subsets imply the most, so they are taken first; the order of the words is kept.
func (c *comparison) prune(level []claim) []claim {
	members := func(cl *claim) []State { return c.sides[1-cl.side].subsets.sets.at(cl.subset) }
	order := make([]*claim, len(level))
	for i := range level {
		order[i] = &level[i]
	}
	slices.SortFunc(order, func(x, y *claim) int {
		return cmp.Or(cmp.Compare(len(members(x)), len(members(y))), cmp.Compare(x.node, y.node), cmp.Compare(x.side, y.side))
	})
	for _, cl := range order {
		cl.states = c.known.add(cl.side, cl.states, members(cl))
	}
	return slices.DeleteFunc(level, func(cl claim) bool { return len(cl.states) == 0 })
}
