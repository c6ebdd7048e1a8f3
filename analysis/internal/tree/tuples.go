package tree

import (
	"slices"

	"regalia/internal/bitset"
	"regalia/internal/seq"
)

// A tupleFinder drives bottom-up explorations. It is given sets of states one by one, numbered from 0,
// and finds each tuple of them to which a rule applies, once, without trying any other tuple.
type tupleFinder struct {
	*index
	usesBy   [][]use // by set
	setsWith [][]int // by state: the sets that hold it, in order; nil until one has
	missing  [][]int // by symbol and left side: how many of its children no set holds yet

	levels             []level
	tuple              []int
	seenState, seenSet []int // the last visit to each
	visit              int
}

// A level is one step of the backtracking: the choice of a set for one child, after those to its left.
type level struct {
	lefts   bitset.Set // the left sides that agree with the earlier choices
	choices []int      // the sets still to try
}

// A tupleFunc receives a tuple of sets and the left sides that apply to it. It must keep neither.
type tupleFunc func(symbol int, tuple []int, lefts bitset.Set)

func newTupleFinder(x *index) *tupleFinder {
	t := &tupleFinder{index: x, setsWith: make([][]int, len(x.uses)), seenState: make([]int, len(x.uses))}
	rank := 0
	for f, symbol := range x.symbols {
		rank = symbol.Rank
		t.missing = append(t.missing, slices.Repeat([]int{rank}, len(x.lefts[f])))
	}
	t.levels, t.tuple = make([]level, rank+1), make([]int, rank)
	return t
}

// add takes the next set, and reports the tuples in which it stands.
func (t *tupleFinder) add(states bitset.Set, found tupleFunc) {
	newest := len(t.usesBy)
	var unheld bitset.Set // the states that no earlier set holds
	for q := range states.All {
		t.b.Spend(3)
		if t.setsWith[q] == nil {
			unheld = unheld.Append(q)
		}
		t.setsWith[q] = append(t.setsWith[q], newest)
	}
	for _, u := range t.usesOf(unheld) {
		for l := range u.lefts.All {
			t.missing[u.symbol][l]--
		}
	}
	t.usesBy = append(t.usesBy, t.usesOf(states))
	t.seenSet = append(t.seenSet, 0)
	for _, u := range t.usesBy[newest] {
		t.combine(newest, u, found)
	}
}

// combine reports the tuples in which the slot of u is the first to have the newest set.
func (t *tupleFinder) combine(newest int, u use, found tupleFunc) {
	rank := t.symbols[u.symbol].Rank
	t.levels[0].lefts = t.appendFillable(t.levels[0].lefts[:0], newest, u)
	if len(t.levels[0].lefts) == 0 {
		return
	}
	// Backtrack over the children from the left. Each choice of a set narrows the left sides that still
	// apply, and the next child's choices come from those alone, so no branch is a dead end.
	t.listChoices(newest, u, 0)
	for child := 0; child >= 0; {
		at, next := &t.levels[child], &t.levels[child+1]
		if len(at.choices) == 0 {
			child--
			continue
		}
		t.tuple[child] = seq.Pop(&at.choices)
		lefts := leftsIn(t.usesBy[t.tuple[child]], u.symbol, child)
		t.b.Spend(3 + min(len(at.lefts), len(lefts))/2)
		next.lefts = bitset.AppendIntersection(next.lefts[:0], at.lefts, lefts)
		if child+1 == rank {
			found(u.symbol, t.tuple[:rank], next.lefts)
		} else {
			child++
			t.listChoices(newest, u, child)
		}
	}
}

// appendFillable appends the left sides of u that some tuple completes, with older sets before u's slot.
func (t *tupleFinder) appendFillable(lefts bitset.Set, newest int, u use) bitset.Set {
	work := 0
	isNew := func(q int) bool {
		work++
		return len(t.setsWith[q]) == 0 || t.setsWith[q][0] == newest
	}
	for l := range u.lefts.All {
		work++
		if t.missing[u.symbol][l] == 0 && !slices.ContainsFunc(t.lefts[u.symbol][l].children[:u.child], isNew) {
			lefts = lefts.Append(l)
		}
	}
	t.b.Spend(1 + work/2)
	return lefts
}

// listChoices finds the sets that can be the given child in one of the left sides still possible.
func (t *tupleFinder) listChoices(newest int, u use, child int) {
	at := &t.levels[child]
	if child == u.child {
		at.choices = append(at.choices, newest)
		return
	}
	t.visit++
	if child < u.child {
		// A tuple that has the newest set further left is reported for that slot, so skip the set here.
		t.seenSet[newest] = t.visit
	}
	work := 0
	for l := range at.lefts.All {
		q := t.lefts[u.symbol][l].children[child]
		work++
		if t.seenState[q] == t.visit {
			continue
		}
		t.seenState[q] = t.visit
		work += len(t.setsWith[q])
		for _, holder := range t.setsWith[q] {
			if t.seenSet[holder] != t.visit {
				t.seenSet[holder] = t.visit
				at.choices = append(at.choices, holder)
			}
		}
	}
	t.b.Spend(1 + work/4)
}

// withdraw forgets that the useless sets hold the state q, so that later tuples do not use them for it.
func (t *tupleFinder) withdraw(q int, useless func(number int) bool) {
	t.setsWith[q] = slices.DeleteFunc(t.setsWith[q], useless)
}
