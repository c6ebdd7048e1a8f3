package tree

import "slices"

// A combiner drives bottom-up explorations. It is given sets of states one by one, numbered from 0,
// and finds each tuple of them to which a rule applies, once, without trying any other tuple.
type combiner struct {
	*index
	usesBy  [][]use // by set
	holders [][]int // by state: the sets that hold it, in order; nil until one has
	missing [][]int // by symbol and left side: how many of its children no set holds yet

	levels             []level
	tuple              []int
	seenState, seenSet []int // the last visit to each
	visit              int
}

// A level is the choice of one child, after those to its left.
type level struct {
	lefts   set   // the left sides that agree with the earlier choices
	choices []int // the sets still to try
}

// A combination receives a tuple of sets and the left sides that apply to it. Both are only lent.
type combination func(symbol int, tuple []int, lefts set)

func newCombiner(x *index) *combiner {
	c := &combiner{index: x, holders: make([][]int, len(x.uses)), seenState: make([]int, len(x.uses))}
	rank := 0
	for f, symbol := range x.symbols {
		rank = symbol.Rank
		c.missing = append(c.missing, slices.Repeat([]int{rank}, len(x.lefts[f])))
	}
	c.levels, c.tuple = make([]level, rank+1), make([]int, rank)
	return c
}

// add takes the next set, and reports the tuples in which it stands.
func (c *combiner) add(states set, found combination) {
	newest := len(c.usesBy)
	var unheld set
	for q := range states.all {
		c.b.Spend(3)
		if c.holders[q] == nil {
			unheld = unheld.push(q)
		}
		c.holders[q] = append(c.holders[q], newest)
	}
	for _, u := range c.usesOf(unheld) {
		for l := range u.lefts.all {
			c.missing[u.symbol][l]--
		}
	}
	c.usesBy, c.seenSet = append(c.usesBy, c.usesOf(states)), append(c.seenSet, 0)
	for _, u := range c.usesBy[newest] {
		c.combine(newest, u, found)
	}
}

// combine reports the tuples in which the slot of u is the first to have the newest set.
func (c *combiner) combine(newest int, u use, found combination) {
	rank := c.symbols[u.symbol].Rank
	c.levels[0].lefts = c.appendFillable(c.levels[0].lefts[:0], newest, u)
	if len(c.levels[0].lefts) == 0 {
		return
	}
	c.listChoices(newest, u, 0)
	for child := 0; child >= 0; {
		at, next := &c.levels[child], &c.levels[child+1]
		if len(at.choices) == 0 {
			child--
			continue
		}
		last := len(at.choices) - 1
		c.tuple[child], at.choices = at.choices[last], at.choices[:last]
		lefts := leftsIn(c.usesBy[c.tuple[child]], u.symbol, child)
		c.b.Spend(3 + min(len(at.lefts), len(lefts))/2)
		next.lefts = appendCommon(next.lefts[:0], at.lefts, lefts)
		if child+1 == rank {
			found(u.symbol, c.tuple[:rank], next.lefts)
		} else {
			child++
			c.listChoices(newest, u, child)
		}
	}
}

// appendFillable appends the left sides of u that some tuple completes, with older sets before u's slot.
func (c *combiner) appendFillable(lefts set, newest int, u use) set {
	work := 0
	isNew := func(q int) bool {
		work++
		return len(c.holders[q]) == 0 || c.holders[q][0] == newest
	}
	for l := range u.lefts.all {
		work++
		if c.missing[u.symbol][l] == 0 && !slices.ContainsFunc(c.lefts[u.symbol][l].children[:u.child], isNew) {
			lefts = lefts.push(l)
		}
	}
	c.b.Spend(1 + work/2)
	return lefts
}

// listChoices finds the sets that can be the given child in one of the left sides still possible.
func (c *combiner) listChoices(newest int, u use, child int) {
	at := &c.levels[child]
	if child == u.child {
		at.choices = append(at.choices, newest)
		return
	}
	c.visit++
	if child < u.child {
		c.seenSet[newest] = c.visit
	}
	work := 0
	for l := range at.lefts.all {
		q := c.lefts[u.symbol][l].children[child]
		if work++; c.seenState[q] == c.visit {
			continue
		}
		c.seenState[q] = c.visit
		work += len(c.holders[q])
		for _, holder := range c.holders[q] {
			if c.seenSet[holder] != c.visit {
				c.seenSet[holder] = c.visit
				at.choices = append(at.choices, holder)
			}
		}
	}
	c.b.Spend(1 + work/4)
}

// withdraw stops combining some sets on account of the state q.
func (c *combiner) withdraw(q int, useless func(number int) bool) {
	c.holders[q] = slices.DeleteFunc(c.holders[q], useless)
}
