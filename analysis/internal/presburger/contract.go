package presburger

import (
	"cmp"
	"slices"
	"strconv"

	"regalia/internal/heap"
	"regalia/internal/seq"
)

// A production is a rule during contraction. Nonterminals are one higher than they were given, and
// the start is a fresh nonterminal 0.
type production struct {
	head    int
	body    []int // sorted, since the order does not affect the counts
	counts  Term  // whose variables are the counters
	origin  *origin
	key     string
	removed bool
}

// An origin is a given rule, or one production applied after another.
type origin struct {
	rule          int
	first, second *origin
}

// target returns the state that the production of an edge leads to, or -1 if it ends the path.
func (r *production) target() int {
	if len(r.body) == 0 {
		return -1
	}
	return r.body[0]
}

// A contraction shrinks a grammar and keeps its Parikh image. Each rule that it saves is a variable
// less for the solver.
type contraction struct {
	*Solver
	all       []*production
	byKey     map[string]bool
	defining  [][]*production // by head; may hold removed ones
	using     [][]*production // by nonterminal of the body; likewise
	remaining *heap.Heap[candidate]
}

// A candidate is a nonterminal, with the number of rules that inlining it would have made when it was queued.
type candidate struct{ nonterminal, rules int }

// contract drops useless rules, and inlines each nonterminal for which that adds no rule.
func (s *Solver) contract(start int, given []Rule) []*production {
	rules := s.useful(append(slices.Clip(given), Rule{Head: -1, Body: []int{start}}))
	size := 0
	for _, r := range rules {
		size = max(size, r.head+1)
	}
	c := contraction{
		Solver: s, byKey: map[string]bool{},
		defining: make([][]*production, size), using: make([][]*production, size),
		remaining: heap.New(func(x, y candidate) int {
			return cmp.Or(cmp.Compare(x.rules, y.rules), cmp.Compare(x.nonterminal, y.nonterminal))
		}),
	}
	for _, r := range rules {
		c.add(r)
	}
	queued := make([]bool, size)
	enqueue := func(x int) {
		if x > 0 && !queued[x] {
			queued[x] = true
			c.remaining.Push(candidate{x, len(c.defining[x]) * len(c.using[x])})
		}
	}
	for x := range size {
		enqueue(x)
	}
	for c.remaining.Len() > 0 {
		next := c.remaining.Pop()
		x := next.nonterminal
		queued[x] = false
		c.sweep(x)
		if len(c.defining[x])*len(c.using[x]) > next.rules {
			enqueue(x) // cheaper ones go first, which keeps a long chain from being copied again and again
			continue
		}
		for _, r := range c.inline(x) {
			enqueue(r.head)
			for _, y := range r.body {
				enqueue(y)
			}
		}
	}
	return slices.DeleteFunc(c.all, isRemoved)
}

func isRemoved(r *production) bool { return r.removed }

// useful returns the rules that occur in some complete derivation from the head of the last one.
func (s *Solver) useful(given []Rule) []*production {
	size := 0
	for _, r := range given {
		s.budget.Spend(20 + 10*len(r.Body))
		size = max(size, slices.Max(append([]int{r.Head}, r.Body...))+2)
	}
	s.budget.Spend(14 * size)
	// A rule is productive once every nonterminal of its body is.
	missing, using := make([]int, len(given)), make([][]int, size)
	var ready []int
	for i, r := range given {
		missing[i] = len(r.Body)
		for _, x := range r.Body {
			using[x+1] = append(using[x+1], i)
		}
		if len(r.Body) == 0 {
			ready = append(ready, i)
		}
	}
	productive := make([][]int, size) // the productive rules, by head
	for len(ready) > 0 {
		i := seq.Pop(&ready)
		head := given[i].Head + 1
		productive[head] = append(productive[head], i)
		for _, j := range using[head] {
			missing[j]--
			if missing[j] == 0 {
				ready = append(ready, j)
			}
		}
		using[head] = nil
	}

	var rules []*production
	for todo := []int{0}; len(todo) > 0; {
		head := seq.Pop(&todo)
		for _, i := range productive[head] {
			s.budget.Spend(len(given[i].Counts))
			body := seq.Map(given[i].Body, func(x int) int { return x + 1 })
			var counts Term
			for counter, n := range given[i].Counts {
				if n != 0 {
					counts.monomials = append(counts.monomials, monomial{Var(counter), fromInt(n)})
				}
			}
			rules = append(rules, s.production(head, body, counts, &origin{rule: i}))
			todo = append(todo, body...)
		}
		productive[head] = nil
	}
	return rules
}

func (s *Solver) production(head int, body []int, counts Term, from *origin) *production {
	s.budget.Spend(2*nodeSteps + 10*len(body) + 2*counts.steps())
	slices.Sort(body)
	key := strconv.AppendInt(nil, int64(head), 10)
	for _, x := range body {
		key = strconv.AppendInt(append(key, ','), int64(x), 10)
	}
	return &production{head: head, body: body, counts: counts, origin: from, key: string(key) + counts.key()}
}

// adds reports whether a rule would add anything: it is new, and no loop that counts nothing.
func (c *contraction) adds(r *production) bool {
	idle := len(r.body) == 1 && r.body[0] == r.head && len(r.counts.monomials) == 0
	return !idle && !c.byKey[r.key]
}

func (c *contraction) add(r *production) {
	if !c.adds(r) {
		return
	}
	c.budget.Spend(30)
	c.byKey[r.key] = true
	c.all = append(c.all, r)
	c.defining[r.head] = append(c.defining[r.head], r)
	for _, x := range slices.Compact(slices.Clone(r.body)) {
		c.using[x] = append(c.using[x], r)
	}
}

func (c *contraction) sweep(x int) {
	c.budget.Spend(20 + len(c.defining[x]) + len(c.using[x]))
	c.defining[x] = slices.DeleteFunc(c.defining[x], isRemoved)
	c.using[x] = slices.DeleteFunc(c.using[x], isRemoved)
}

// inline replaces a nonterminal by its rules wherever it is used, if that is worthwhile. It returns
// the rules that it removed.
func (c *contraction) inline(x int) []*production {
	const mostPairs, longestBody = 64, 8
	uses, definitions := c.using[x], c.defining[x]
	if min(len(uses), len(definitions)) > 1 && len(uses)*len(definitions) > mostPairs {
		return nil
	}
	var inlined []*production
	fresh := map[string]bool{}
	for _, use := range uses {
		rest := slices.DeleteFunc(slices.Clone(use.body), func(y int) bool { return y == x })
		copies := len(use.body) - len(rest)
		if use.head == x || copies > 1 && len(definitions) > 1 {
			return nil
		}
		for _, definition := range definitions {
			if len(rest)+copies*len(definition.body) > max(longestBody, len(use.body)) {
				return nil
			}
			body := slices.Concat(rest, slices.Repeat(definition.body, copies))
			counts := c.combine(one, use.counts, fromInt(copies), definition.counts)
			r := c.production(use.head, body, counts, &origin{first: use.origin, second: definition.origin})
			if c.adds(r) && !fresh[r.key] {
				fresh[r.key] = true
				inlined = append(inlined, r)
			}
		}
	}
	old := slices.Concat(uses, definitions)
	if len(inlined) > len(old) {
		return nil
	}
	for _, r := range old {
		r.removed = true
	}
	for _, r := range inlined {
		c.add(r)
	}
	return old
}
