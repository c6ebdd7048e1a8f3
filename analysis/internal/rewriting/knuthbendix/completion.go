package knuthbendix

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/heap"
)

// A Completion is the procedure under one order. Its rules are sound at any time. Once it is
// finished they are confluent too, no side contains another rule's left side, and it never changes.
type Completion struct {
	Rules
	Order    Order
	Finished bool
	// Deductions are the first rules that were made, and Made counts them all.
	Deductions []Deduction
	Made       int

	ranks    []int
	cancels  map[Letter]int32 // for a letter x with an inverse y, the given equation xy = ε
	mirrored *index           // of the mirror images of the left sides, for the overlaps in which a rule comes second
	waiting  *heap.Heap[candidate]
	arrivals int32
	memory   [2]reduction
	tidyAt   int // how much work may be done before the rules are next reduced by one another
	work     int // the steps spent so far
}

// A Deduction is a rule, and the equation or the two overlapping rules that it was made from.
type Deduction struct {
	Rule Equation
	From []Equation
	Word Word // that the two rules cover
	// Balanced says that letters were then moved to the right side as their inverses.
	Balanced bool
}

// keptDeductions is as many as a reader will follow.
const keptDeductions = 40

// A candidate is an overlap whose sides did not join when it was found. They are worked out again
// when its turn comes, since by then most do, and so it need not keep any word.
type candidate struct {
	overlap
	size, arrival int32
}

func newCompletion(b *budget.Budget, given []Equation, order Order) *Completion {
	letters := len(order.Ranking)
	c := &Completion{
		Rules: newRules(b, letters, given), Order: order, ranks: order.ranks(), mirrored: newIndex(b, letters),
		waiting: heap.New(func(x, y candidate) int {
			return cmp.Or(cmp.Compare(x.size, y.size), cmp.Compare(x.arrival, y.arrival))
		}),
	}
	c.cancels = inverses(given)
	for i := range given {
		c.consider(b, overlap{int32(i), none, 0})
	}
	return c
}

func inverses(given []Equation) map[Letter]int32 {
	pairs, cancels := map[[2]Letter]bool{}, map[Letter]int32{}
	for _, e := range given {
		if len(e.Left) == 2 && len(e.Right) == 0 {
			pairs[[2]Letter(e.Left)] = true
		}
	}
	for i, e := range given {
		if len(e.Left) == 2 && len(e.Right) == 0 && pairs[[2]Letter{e.Left[1], e.Left[0]}] {
			cancels[e.Left[0]] = int32(i)
		}
	}
	return cancels
}

// consider lets an overlap wait for its turn, unless its sides join.
func (c *Completion) consider(b *budget.Budget, o overlap) {
	u, v := c.sides(b, &c.memory, o)
	if !slices.Equal(u, v) {
		b.Spend(30)
		c.arrivals++
		c.waiting.Push(candidate{o, int32(len(u) + len(v)), c.arrivals})
	}
}

// advance makes rules of the smallest candidates, and considers their overlaps. Taking the smallest
// first is fair, and short rules make most long candidates needless.
func (c *Completion) advance(b *budget.Budget) {
	before := b.Spent()
	old, firstNew := len(c.rules), int32(len(c.lemmas))
	// Each new rule outdates the index, so several are made before it is used much.
	for size := int32(0); c.waiting.Len() > 0 && len(c.rules)-old <= old/8; {
		next := c.waiting.Pop()
		if len(c.rules) > old && next.size > size {
			c.waiting.Push(next)
			break
		}
		size = next.size
		// Only the overlaps of rules that stay must join.
		if next.second == none || c.leftReduced(b, next.first) && c.leftReduced(b, next.second) {
			c.orient(b, next.overlap)
		}
	}
	for _, rule := range c.rules[old:] {
		if c.leftReduced(b, rule) { // otherwise tidy will retire it
			c.considerOverlaps(b, rule, firstNew)
		}
	}
	c.work += b.Spent() - before
	if c.waiting.Len() == 0 || c.work > c.tidyAt {
		before = b.Spent()
		c.tidy(b)
		c.tidyAt = c.work + 4*(b.Spent()-before)
	}
	if c.waiting.Len() == 0 {
		c.finish(b)
	}
}

func (c *Completion) considerOverlaps(b *budget.Budget, rule, firstNew int32) {
	c.overlapsAfter(b, rule, func(o overlap) { c.consider(b, o) })
	left := c.lemmas[rule].Left
	c.mirrored.overlaps(b, mirror(left), func(first, before int32) {
		shared := len(c.lemmas[first].Left) - int(before)
		if shared > 0 && first < firstNew { // a new rule finds its own
			c.consider(b, overlap{first, rule, int32(len(left) - shared)})
		}
	})
}

// orient makes a rule of the sides of an overlap, unless they join.
func (c *Completion) orient(b *budget.Budget, o overlap) {
	if slices.Equal(c.sides(b, &c.memory, o)) {
		return
	}
	// Most sides do join, so only now is it worth recording the steps.
	memory := [2]reduction{{record: true}, {record: true}}
	u, v := c.sides(b, &memory, o)
	first := c.lemmas[o.first].Equation
	across, deduction := []Step{{Lemma: o.first}}, Deduction{From: []Equation{first}}
	if o.second != none {
		second := c.lemmas[o.second].Equation
		deduction.From = append(deduction.From, second)
		deduction.Word = slices.Concat(first.Left, second.Left[len(second.Left)-int(o.beyond):])
		across = []Step{{o.first, 0, true}, {o.second, int32(len(deduction.Word) - len(second.Left)), false}}
	}
	proof := slices.Concat(Undo(memory[0].steps), across, memory[1].steps)
	if c.Order.greater(c.ranks, v, u) {
		u, v, proof = v, u, Undo(proof)
	}
	e, proof := c.balance(Equation{slices.Clone(u), slices.Clone(v)}, proof)
	rule := c.addRule(b, e, proof)
	deduction.Balanced = len(e.Left) < len(u)
	if deduction.Balanced {
		c.consider(b, o) // it need not follow from the new rule by rewriting
	}
	c.rules = append(c.rules, rule)
	c.Made++
	if len(c.Deductions) < keptDeductions {
		deduction.Rule = c.Lemma(rule)
		c.Deductions = append(c.Deductions, deduction)
	}
}

// balance moves letters from the end of a long left side to the right side, as their inverses. Overlaps
// would do the same, but with a new rule for each letter.
func (c *Completion) balance(e Equation, proof []Step) (Equation, []Step) {
	var insertions []Step
	for !c.Order.Recursive && len(e.Left) > len(e.Right)+2 {
		last := len(e.Left) - 1
		cancel, invertible := c.cancels[e.Left[last]]
		if !invertible {
			break
		}
		e = Equation{e.Left[:last], append(e.Right, c.Lemma(cancel).Left[1])}
		insertions = append(insertions, Step{cancel, int32(last), true})
	}
	slices.Reverse(insertions)
	return e, append(insertions, proof...)
}

// addRule records a lemma, and enters it in the indexes.
func (c *Completion) addRule(b *budget.Budget, e Equation, proof []Step) int32 {
	b.Spend(2*lemmaSteps + 2*(len(e.Left)+len(e.Right)) + 4*len(proof))
	rule := int32(len(c.lemmas))
	c.lemmas = append(c.lemmas, lemma{e, proof, c.length(proof)})
	c.enter(b, e.Left, rule)
	return rule
}

func (c *Completion) enter(b *budget.Budget, left Word, rule int32) {
	c.lefts.set(b, left, rule)
	c.mirrored.set(b, mirror(left), rule)
}

// tidy retires the rules whose left side another rewrites, and reduces the right sides of the rest.
// It reads everything before it changes anything, since each change outdates the index.
func (c *Completion) tidy(b *budget.Budget) {
	var kept, retired []int32
	var reduced []lemma
	letters := 0
	for _, rule := range c.rules {
		e := c.Lemma(rule)
		if !c.leftReduced(b, rule) {
			retired = append(retired, rule)
			continue
		}
		letters += len(e.Left)
		if _, irreducible := c.lefts.walk(b, e.Right); irreducible {
			kept = append(kept, rule)
			continue
		}
		right, steps := c.Reduce(b, e.Right, true)
		proof := append([]Step{{Lemma: rule}}, steps...)
		reduced = append(reduced, lemma{Equation: Equation{e.Left, right}, proof: proof})
	}
	for _, l := range reduced {
		kept = append(kept, c.addRule(b, l.Equation, l.proof))
	}
	c.rules = kept
	for _, rule := range retired {
		c.enter(b, c.Lemma(rule).Left, none)
	}
	// The branches of retired rules stay in the indexes, until they may be the greater part.
	if len(c.lefts.nodes) > letters+1 {
		c.lefts, c.mirrored = newIndex(b, len(c.ranks)), newIndex(b, len(c.ranks))
		for _, rule := range c.rules {
			c.enter(b, c.Lemma(rule).Left, rule)
		}
	}
	for _, rule := range retired {
		c.consider(b, overlap{rule, none, 0})
	}
}

func (c *Completion) finish(b *budget.Budget) {
	b.Spend(lemmaSteps * len(c.rules))
	slices.SortFunc(c.rules, func(i, j int32) int {
		u, v := c.Lemma(i).Left, c.Lemma(j).Left
		return cmp.Or(cmp.Compare(len(u), len(v)), slices.Compare(u, v))
	})
	c.lefts.freeze(b)
	c.Finished, c.mirrored, c.waiting = true, nil, nil
}
