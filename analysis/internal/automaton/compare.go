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
	w, _, found := compare(b, k, l, 0)
	return w, found
}

// Distinguish returns a shortest word that is in just one of k and l, and whether that is k. It
// checks both inclusions at once, so that each prunes the other, as in Bonchi and Pous's "Checking
// NFA equivalence with bisimulations up to congruence".
func Distinguish(b *budget.Budget, k, l Language) (w word.Word, inFirst, differ bool) {
	w, side, differ := compare(b, k, l, 0, 1)
	return w, differ && side == 0, differ
}

// An obligation is an inclusion still to be checked: some states of one machine must accept nothing
// that a subset of the other rejects.
type obligation struct {
	side   int     // the machine of the states
	states []State // some of those that a word reaches there
	subset State   // all that it reaches in the other machine
	node   int32   // the word
}

// A comparison checks obligations breadth first. It drops a state from an obligation if that part
// follows from obligations on words that are no longer. A word that refutes the dropped part then
// refutes one of those too, so the first refutation found is still a shortest one.
type comparison struct {
	budget   *budget.Budget
	alphabet word.Alphabet
	sides    [2]comparedSide
	tree     wordTree
	known    congruence
	fresh    []State
}

type comparedSide struct {
	subsets           subsets
	toOther, toShared []Label
	paired            pairings // the states of this side, with the subsets of the other
}

// firstDetour is the steps after which a comparison first looks at the words from their other end: 1 ms.
const firstDetour = 100_000

// compare looks for a word that one of the given sides accepts and the other rejects.
//
// Reading words backwards can need exponentially fewer subsets, or more. So each time that its work has
// grown fourfold, the search pauses and gives the mirror images half as much. They have an allowance of
// their own, so that they never make the forward search fail.
func compare(b *budget.Budget, k, l Language, sides ...int) (w word.Word, side int, found bool) {
	classes := ClassesOf(b, k, l)
	forwards := newComparison(b, k, l, classes)
	start, next := b.Spent(), firstDetour
	for i := range forwards.sides {
		if a, ok := forwards.sides[i].subsets.simulator.machine.(*NFA); ok {
			next += 20 * len(a.edges) // or else turning it round would use up the allowance
		}
	}
	backwards := func(b *budget.Budget) {
		mirror := func(l Language) *NFA { return Reverse(b, exploreBy(b, l, classes)) }
		w, side, found = newComparison(b, mirror(k), mirror(l), nil).search(sides, func() bool { return false })
		slices.Reverse(w)
	}
	settled := false
	v, forwardSide, forwardFound := forwards.search(sides, func() bool {
		if spent := b.Spent() - start; spent > next && spent < b.Left() {
			next, settled = 4*spent, b.Aside(spent/2, backwards)
		}
		return settled
	})
	if settled {
		return w, side, found
	}
	return v, forwardSide, forwardFound
}

func newComparison(b *budget.Budget, k, l Language, classes *word.Classes) *comparison {
	machines := [2]Machine{OpenBy(b, k, classes), OpenBy(b, l, classes)}
	if x, y := complemented(machines[0]), complemented(machines[1]); x != nil && y != nil &&
		slices.Equal(machines[0].Alphabet(), machines[1].Alphabet()) {
		machines = [2]Machine{y, x} // ~X less ~Y is Y less X, whose subsets can be pruned
	}
	c := &comparison{budget: b, tree: newWordTree(), known: newCongruence(b)}
	c.alphabet = machines[0].Alphabet().Union(machines[1].Alphabet())
	b.Spend(20 * len(c.alphabet))
	for i, m := range machines {
		c.sides[i] = comparedSide{
			subsets:  subsets{simulator: newCollapsingSimulator(b, m)},
			toOther:  translation(m.Alphabet(), machines[1-i].Alphabet()),
			toShared: translation(m.Alphabet(), c.alphabet),
		}
	}
	return c
}

// complemented returns the machine that m is the complement of, if there is one within m's alphabet.
func complemented(m Machine) Machine {
	c, ok := m.(*complement)
	if !ok || slices.Contains(translation(c.subsets.simulator.machine.Alphabet(), c.alphabet), absent) {
		return nil
	}
	return c.subsets.simulator.machine
}

// search is [compare] in one direction. It gives up if stop says so.
func (c *comparison) search(sides []int, stop func() bool) (w word.Word, side int, found bool) {
	var level, spare []obligation
	for _, side := range sides {
		initial := c.sides[side].subsets.simulator.machine.Initial()
		emptyWord := func() int32 { return 0 }
		level = c.appendObligation(level, side, initial, c.sides[1-side].subsets.start(), emptyWord)
	}
	for len(level) > 0 {
		for _, o := range level {
			if c.refuted(o) {
				return c.tree.word(c.alphabet, o.node), o.side, true
			}
		}
		next := spare[:0]
		for _, o := range c.prune(level) {
			if stop() {
				return nil, 0, false
			}
			next = c.appendSuccessors(next, o)
		}
		level, spare = next, level
	}
	return nil, 0, false
}

func (c *comparison) refuted(o obligation) bool {
	return !c.sides[1-o.side].subsets.final[o.subset] &&
		slices.ContainsFunc(o.states, c.sides[o.side].subsets.simulator.machine.Final)
}

// appendObligation adds the obligation on the ε-closure of some states. It leaves out the states
// that have been paired with this subset before.
func (c *comparison) appendObligation(level []obligation, side int, from []State, subset State,
	node func() int32) []obligation {
	own := &c.sides[side]
	c.fresh = own.paired.appendFresh(c.budget, c.fresh[:0], own.subsets.simulator.closure(from), subset)
	if len(c.fresh) == 0 {
		return level
	}
	c.budget.Spend(30)
	return append(level, obligation{side, slices.Clone(c.fresh), subset, node()})
}

func (c *comparison) appendSuccessors(level []obligation, o obligation) []obligation {
	own, other := &c.sides[o.side], &c.sides[1-o.side].subsets
	own.subsets.simulator.successors(o.states, func(label Label, targets []State) {
		var subset State
		if edges := labelled(other.edges(o.subset), own.toOther[label]); len(edges) > 0 {
			subset = edges[0].To
		} else {
			subset = other.of(nil)
		}
		extended := func() int32 { return c.tree.extend(o.node, own.toShared[label]) }
		level = c.appendObligation(level, o.side, targets, subset, extended)
	})
	return level
}

// prune removes from each obligation of a level the states that the others imply. Obligations with
// small subsets imply the most, so they are recorded first; the level keeps the order of its words.
func (c *comparison) prune(level []obligation) []obligation {
	members := func(o *obligation) []State { return c.sides[1-o.side].subsets.sets.at(o.subset) }
	order := make([]*obligation, len(level))
	for i := range level {
		order[i] = &level[i]
	}
	slices.SortFunc(order, func(x, y *obligation) int {
		bySize := cmp.Compare(len(members(x)), len(members(y)))
		return cmp.Or(bySize, cmp.Compare(x.node, y.node), cmp.Compare(x.side, y.side))
	})
	for _, o := range order {
		o.states = c.known.add(o.side, o.states, members(o))
	}
	return slices.DeleteFunc(level, func(o obligation) bool { return len(o.states) == 0 })
}
