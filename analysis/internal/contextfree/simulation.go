package contextfree

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/heap"
)

// deepestUnfolding is how many calls deep a proof may look into the rules of the outer grammar.
const deepestUnfolding = 2

// Simulates tries to prove that every word of inner is one of outer. False means only that it found no proof.
//
// The proof is an induction on the parse trees of inner. Outer is seen as a [network], and each
// nonterminal of inner gets the facts "every word of it leads from p to q" that its rules preserve.
// Since the facts are about parts of rules, the two grammars may cut a word in different ways. This
// sees through renaming, normal forms, conversions, and left against right recursion.
func Simulates(b *budget.Budget, outer, inner *Grammar) bool {
	// Comparing normal forms is about linear, so it also serves grammars that are too large for a network.
	for _, normal := range []func(*budget.Budget, *Grammar) *Grammar{Compact, Chomsky} {
		same := false
		b.Try(b.Left()/2, func(b *budget.Budget) { same = alike(b, normal(b, outer), normal(b, inner)) })
		if same {
			return true
		}
	}
	outer = Compact(b, outer)
	inners, outers := []binaryForm{binaryFormOf(b, inner, 1)}, []*Grammar{outer}
	if inners[0].emptyTrees > 0 && shortestOf(b, outer).length[0] != 0 {
		return false
	}
	for depth := range deepestUnfolding + 1 {
		for side := range 2 {
			if side == len(inners) {
				// A network has loops for more kinds of right recursion than of left recursion.
				inners, outers = append(inners, binaryFormOf(b, Reverse(b, inner), 1)),
					append(outers, Reverse(b, outer))
			}
			for _, byCases := range []bool{false, true} {
				proved := false
				b.Try(b.Left()/3, func(b *budget.Budget) {
					proved = newNetwork(b, outers[side], depth).accepts(inners[side], byCases)
				})
				if proved {
					return true
				}
			}
		}
	}
	return false
}

// A wordCase is the facts that hold of some of the words of a nonterminal.
type wordCase struct {
	nonterminal int
	facts       []fact
	dropped     bool // a case with fewer facts covers it
}

// accepts finds cases that cover all words of each nonterminal, and checks that those of the axiom lead
// through the network. Unless it goes by cases, each nonterminal keeps a single one, which is quicker.
func (n *network) accepts(g binaryForm, byCases bool) bool {
	cases, users := make([][]*wordCase, len(g.Names)), make([][]Rule, len(g.Names))
	// The cases with the fewest facts come first, since they make others needless.
	todo := heap.New(func(c, d *wordCase) int { return len(c.facts) - len(d.facts) })
	failed := false
	add := func(a int, facts []fact) {
		if slices.ContainsFunc(cases[a], func(c *wordCase) bool { return n.implies(facts, c.facts) }) {
			return
		}
		if !byCases && len(cases[a]) > 0 {
			facts = n.common(facts, cases[a][0].facts)
		}
		cases[a] = slices.DeleteFunc(cases[a], func(c *wordCase) bool {
			c.dropped = n.implies(c.facts, facts)
			return c.dropped
		})
		c := &wordCase{nonterminal: a, facts: facts}
		cases[a] = append(cases[a], c)
		todo.Push(c)
		// Every nonterminal is useful, so one without facts leaves the axiom without them too.
		failed = failed || len(facts) == 0 || a == 0 && !slices.Contains(facts, n.goal)
	}
	for _, r := range g.Rules {
		n.b.Spend(20)
		if r.Body[0].IsLetter() {
			add(r.Head, n.close(n.reads[r.Body[0].Letter]))
		}
		for _, a := range slices.Compact(slices.Collect(r.nonterminals)) {
			users[a] = append(users[a], r)
		}
	}
	for todo.Len() > 0 && !failed {
		c := todo.Pop()
		for _, r := range users[c.nonterminal] {
			n.b.Spend(4)
			if c.dropped || failed {
				break
			}
			if r.isUnit() {
				add(r.Head, c.facts)
				continue
			}
			first, second := r.Body[0].Nonterminal, r.Body[1].Nonterminal
			if first == c.nonterminal {
				for _, d := range slices.Clone(cases[second]) {
					add(r.Head, n.compose(c.facts, d.facts))
				}
			}
			if second == c.nonterminal {
				for _, d := range slices.Clone(cases[first]) {
					add(r.Head, n.compose(d.facts, c.facts))
				}
			}
		}
	}
	return !failed
}

// implies reports whether one sorted list of facts has all of another.
func (n *network) implies(facts, others []fact) bool {
	n.b.Spend(2)
	return len(facts) >= len(others) && len(n.common(facts, others)) == len(others)
}

func (n *network) common(facts, others []fact) (both []fact) {
	n.b.Spend(4 + (len(facts)+len(others))/2)
	for len(facts) > 0 && len(others) > 0 {
		switch {
		case facts[0] < others[0]:
			facts = facts[1:]
		case facts[0] > others[0]:
			others = others[1:]
		default:
			both, facts, others = append(both, facts[0]), facts[1:], others[1:]
		}
	}
	return both
}

// compose returns the facts about uv, given those about u and about v.
func (n *network) compose(first, second []fact) []fact {
	var facts []fact
	n.b.Spend(10 + 3*len(first))
	for _, f := range first {
		at, _ := slices.BinarySearch(second, factOf(f.to(), 0))
		for ; at < len(second) && second[at].from() == f.to(); at++ {
			facts = n.note(facts, f.from(), second[at].to())
		}
	}
	return n.finish(facts)
}
