package tree

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/bitset"
)

// An index arranges the rules of an automaton so that those that apply to sets of states are found
// by intersecting bit vectors. Symbols are numbered in order, and so are the left sides of each.
type index struct {
	b         *budget.Budget
	automaton *Automaton
	symbols   []Symbol
	number    map[Symbol]int
	lefts     [][]ruleGroup // by symbol
	final     bitset.Set

	// Each slot has a range of whole blocks, with a bit for each left side of its symbol.
	slots  []slot
	slotOf []int        // by block
	uses   []bitset.Set // by state: the bits of the left sides and slots in which it stands

	stateUnion, useUnion *bitset.Builder
}

// A ruleGroup is the rules of one symbol that have the same left side.
type ruleGroup struct {
	children []int
	targets  bitset.Set
}

// A slot is the place of one child of one symbol.
type slot struct{ symbol, child, firstBlock int }

// A use tells in which left sides some states fill a slot.
type use struct {
	symbol, child int
	lefts         bitset.Set
}

func newIndex(b *budget.Budget, a *Automaton) *index {
	b.Spend(entryCost*(a.States()+2*len(a.Rules)) + sortCost(len(a.Rules)))
	x := index{automaton: a, symbols: a.Symbols(), number: map[Symbol]int{}, uses: make([]bitset.Set, a.States())}
	for f, symbol := range x.symbols {
		x.number[symbol] = f
	}
	for q, final := range a.Final {
		if final {
			x.final = x.final.Append(q)
		}
	}
	rules := make([][]*Rule, len(x.symbols))
	for i := range a.Rules {
		f := x.number[a.Rules[i].Symbol]
		rules[f] = append(rules[f], &a.Rules[i])
	}
	for f, symbol := range x.symbols {
		lefts := groupByLeft(rules[f])
		x.lefts = append(x.lefts, lefts)
		for child := range symbol.Rank {
			b.Spend(entryCost + blockCost*len(lefts))
			first := len(x.slotOf)
			x.slotOf = append(x.slotOf, slices.Repeat([]int{len(x.slots)}, len(lefts)/bitset.BlockBits+1)...)
			x.slots = append(x.slots, slot{f, child, first})
			for l, left := range lefts {
				q := left.children[child]
				x.uses[q] = x.uses[q].Append(first*bitset.BlockBits + l)
			}
		}
	}
	return x.withBudget(b)
}

// withBudget returns the same index with another budget, and scratch space of its own.
func (x index) withBudget(b *budget.Budget) *index {
	x.b = b
	x.stateUnion = bitset.NewBuilder(len(x.uses))
	x.useUnion = bitset.NewBuilder(len(x.slotOf) * bitset.BlockBits)
	return &x
}

func groupByLeft(rules []*Rule) []ruleGroup {
	slices.SortFunc(rules, func(r, s *Rule) int {
		return cmp.Or(slices.Compare(r.Children, s.Children), cmp.Compare(r.To, s.To))
	})
	var lefts []ruleGroup
	for i, r := range rules {
		if i == 0 || !slices.Equal(r.Children, rules[i-1].Children) {
			lefts = append(lefts, ruleGroup{children: r.Children})
		}
		last := &lefts[len(lefts)-1]
		last.targets = last.targets.Append(r.To)
	}
	return lefts
}

// constants yields each constant with the states that it reaches.
func (x *index) constants(yield func(symbol int, targets bitset.Set) bool) {
	for f, symbol := range x.symbols {
		if symbol.Rank > 0 || !yield(f, x.lefts[f][0].targets) {
			return
		}
	}
}

// usesOf returns the slots that the states can fill, in order.
func (x *index) usesOf(states bitset.Set) []use {
	for q := range states.All {
		x.b.Spend(1 + len(x.uses[q])/4)
		x.useUnion.Add(x.uses[q])
	}
	// Cut the union at the borders between slots, and shift each piece so that its bits count left sides from 0.
	var uses []use
	for blocks := x.useUnion.Take(nil); len(blocks) > 0; {
		s, n := x.slotOf[blocks[0].Index], 0
		for ; n < len(blocks) && x.slotOf[blocks[n].Index] == s; n++ {
			blocks[n].Index -= x.slots[s].firstBlock
		}
		x.b.Spend(entryCost + blockCost*n)
		uses = append(uses, use{x.slots[s].symbol, x.slots[s].child, blocks[:n:n]})
		blocks = blocks[n:]
	}
	return uses
}

// leftsIn returns the left sides that the uses give for one slot.
func leftsIn(uses []use, symbol, child int) bitset.Set {
	low, high := 0, len(uses)
	for low < high { // slices.BinarySearchFunc would copy each use that it probes
		middle := (low + high) / 2
		u := &uses[middle]
		switch {
		case u.symbol == symbol && u.child == child:
			return u.lefts
		case u.symbol < symbol || u.symbol == symbol && u.child < child:
			low = middle + 1
		default:
			high = middle
		}
	}
	return nil
}

// appendTargets appends to an empty set the states to which some left sides of a symbol lead.
func (x *index) appendTargets(targets bitset.Set, symbol int, lefts bitset.Set) bitset.Set {
	work := 0
	for l := range lefts.All {
		x.stateUnion.Add(x.lefts[symbol][l].targets)
		work += len(x.lefts[symbol][l].targets)
	}
	x.b.Spend(2 + work/2)
	return x.stateUnion.Take(targets)
}

// A setTable numbers sets in the order in which it first meets them.
type setTable struct {
	sets    []bitset.Set
	numbers map[string]int
	key     []byte
}

// intern returns the number of s, which it copies if it is fresh.
func (t *setTable) intern(b *budget.Budget, s bitset.Set) (number int, fresh bool) {
	b.Spend(3 + len(s)/2)
	t.key = s.AppendKey(t.key[:0])
	if number, known := t.numbers[string(t.key)]; known {
		return number, false
	}
	b.Spend(2*entryCost + 2*blockCost*len(s))
	if t.numbers == nil {
		t.numbers = map[string]int{}
	}
	t.numbers[string(t.key)] = len(t.sets)
	t.sets = append(t.sets, slices.Clone(s))
	return len(t.sets) - 1, true
}

// subsets is the subset automaton, built as far as it is asked. Its states are numbers of sets.
type subsets struct {
	*index
	setTable
	usesBy  [][]use // by subset
	known   map[string]int
	request []byte

	common, targets bitset.Set // scratch
}

// noStates is the number of the empty subset.
const noStates = 0

func newSubsets(x *index) *subsets {
	s := &subsets{index: x, known: map[string]int{}}
	s.subset(nil)
	return s
}

func (s *subsets) subset(states bitset.Set) int {
	number, fresh := s.intern(s.b, states)
	if fresh {
		s.usesBy = append(s.usesBy, s.usesOf(states))
	}
	return number
}

func (s *subsets) accepts(subset int) bool {
	s.common = bitset.AppendIntersection(s.common[:0], s.sets[subset], s.final)
	return len(s.common) > 0
}

// post returns the subset that a node reaches, given those that its children reach.
func (s *subsets) post(symbol Symbol, children []int) int {
	s.b.Spend(5 + len(children))
	f, ok := s.number[symbol]
	if !ok {
		return noStates
	}
	s.request = appendKey(appendKey(s.request[:0], f), children...)
	subset, ok := s.known[string(s.request)]
	if !ok {
		s.b.Spend(3 * entryCost)
		s.targets = s.appendTargets(s.targets[:0], f, s.matching(f, children))
		subset = s.subset(s.targets)
		s.known[string(s.request)] = subset
	}
	return subset
}

// matching returns the left sides of a symbol that have each child in its subset. The next call overwrites the result.
func (s *subsets) matching(symbol int, children []int) bitset.Set {
	if len(children) == 0 {
		return bitset.Of(0)
	}
	lefts := leftsIn(s.usesBy[children[0]], symbol, 0)
	for i := 1; i < len(children); i++ {
		others := leftsIn(s.usesBy[children[i]], symbol, i)
		s.b.Spend(1 + min(len(lefts), len(others))/2)
		s.common = bitset.AppendIntersection(s.common[:0], lefts, others)
		lefts = s.common
	}
	return lefts
}
