package tree

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/budget"
)

// An index arranges the rules of an automaton so that those that apply to sets of states are found
// by intersecting bit vectors. Symbols are numbered in order, and so are the left sides of each.
type index struct {
	b         *budget.Budget
	automaton *Automaton
	symbols   []Symbol
	number    map[Symbol]int
	lefts     [][]left // by symbol
	final     set

	// Each slot has a range of whole blocks, with a bit for each left side of its symbol.
	slots  []slot
	slotOf []int // by block
	uses   []set // by state: the bits of the left sides and slots in which it stands

	stateUnion, useUnion *collector
}

// A left side leads to all of its targets.
type left struct {
	children []int
	targets  set
}

// A slot is the place of one child of one symbol.
type slot struct{ symbol, child, firstBlock int }

// A use tells in which left sides some states fill a slot.
type use struct {
	symbol, child int
	lefts         set
}

func newIndex(b *budget.Budget, a *Automaton) *index {
	b.Spend(entryCost*(a.States()+2*len(a.Rules)) + sortCost(len(a.Rules)))
	x := index{automaton: a, symbols: a.Symbols(), number: map[Symbol]int{}, uses: make([]set, a.States())}
	for f, symbol := range x.symbols {
		x.number[symbol] = f
	}
	for q, final := range a.Final {
		if final {
			x.final = x.final.push(q)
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
			x.slotOf = append(x.slotOf, slices.Repeat([]int{len(x.slots)}, len(lefts)/blockBits+1)...)
			x.slots = append(x.slots, slot{f, child, first})
			for l, left := range lefts {
				q := left.children[child]
				x.uses[q] = x.uses[q].push(first*blockBits + l)
			}
		}
	}
	return x.spending(b)
}

// spending returns the same index with another budget, and scratch space of its own.
func (x index) spending(b *budget.Budget) *index {
	x.b, x.stateUnion, x.useUnion = b, newCollector(len(x.uses)), newCollector(len(x.slotOf)*blockBits)
	return &x
}

func groupByLeft(rules []*Rule) []left {
	slices.SortFunc(rules, func(r, s *Rule) int {
		return cmp.Or(slices.Compare(r.Children, s.Children), cmp.Compare(r.To, s.To))
	})
	var lefts []left
	for i, r := range rules {
		if i == 0 || !slices.Equal(r.Children, rules[i-1].Children) {
			lefts = append(lefts, left{children: r.Children})
		}
		last := &lefts[len(lefts)-1]
		last.targets = last.targets.push(r.To)
	}
	return lefts
}

// constants yields each constant with the states that it reaches.
func (x *index) constants(yield func(symbol int, targets set) bool) {
	for f, symbol := range x.symbols {
		if symbol.Rank > 0 || !yield(f, x.lefts[f][0].targets) {
			return
		}
	}
}

// usesOf returns the slots that the states can fill, in order.
func (x *index) usesOf(states set) []use {
	for q := range states.all {
		x.b.Spend(1 + len(x.uses[q])/4)
		x.useUnion.add(x.uses[q])
	}
	var uses []use
	for blocks := x.useUnion.take(nil); len(blocks) > 0; {
		s, n := x.slotOf[blocks[0].index], 0
		for ; n < len(blocks) && x.slotOf[blocks[n].index] == s; n++ {
			blocks[n].index -= x.slots[s].firstBlock
		}
		x.b.Spend(entryCost + blockCost*n)
		uses = append(uses, use{x.slots[s].symbol, x.slots[s].child, blocks[:n:n]})
		blocks = blocks[n:]
	}
	return uses
}

// leftsIn returns the left sides that the uses give for one slot.
func leftsIn(uses []use, symbol, child int) set {
	low, high := 0, len(uses)
	for low < high { // slices.BinarySearchFunc would copy each use that it probes
		middle := (low + high) / 2
		switch u := &uses[middle]; {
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
func (x *index) appendTargets(targets set, symbol int, lefts set) set {
	work := 0
	for l := range lefts.all {
		x.stateUnion.add(x.lefts[symbol][l].targets)
		work += len(x.lefts[symbol][l].targets)
	}
	x.b.Spend(2 + work/2)
	return x.stateUnion.take(targets)
}

// A setTable numbers sets in the order in which it first meets them.
type setTable struct {
	sets    []set
	numbers map[string]int
	key     []byte
}

// intern returns the number of s, which it copies if it is fresh.
func (t *setTable) intern(b *budget.Budget, s set) (number int, fresh bool) {
	b.Spend(3 + len(s)/2)
	t.key = s.appendKey(t.key[:0])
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

	common, targets set // scratch
}

// noStates is the number of the empty subset.
const noStates = 0

func newSubsets(x *index) *subsets {
	s := &subsets{index: x, known: map[string]int{}}
	s.subset(nil)
	return s
}

func (s *subsets) subset(states set) int {
	number, fresh := s.intern(s.b, states)
	if fresh {
		s.usesBy = append(s.usesBy, s.usesOf(states))
	}
	return number
}

func (s *subsets) accepts(subset int) bool {
	s.common = appendCommon(s.common[:0], s.sets[subset], s.final)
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

// matching returns the left sides of a symbol that have each child in its subset, until the next call.
func (s *subsets) matching(symbol int, children []int) set {
	if len(children) == 0 {
		return singleton(0)
	}
	lefts := leftsIn(s.usesBy[children[0]], symbol, 0)
	for i := 1; i < len(children); i++ {
		others := leftsIn(s.usesBy[children[i]], symbol, i)
		s.b.Spend(1 + min(len(lefts), len(others))/2)
		s.common = appendCommon(s.common[:0], lefts, others)
		lefts = s.common
	}
	return lefts
}
