package rewriting

import (
	"iter"
	"math/bits"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
)

// A stateSet is a bitset without its empty words, so it is small whether it is sparse or dense.
type stateSet []block

// A block holds the members from 64 × index on. Blocks are sorted.
type block struct {
	index int32
	bits  uint64
}

func blockOf(p automaton.State) block { return block{p / 64, 1 << (p % 64)} }

// find returns where the block of that index is, or belongs.
func (s stateSet) find(index int32) (int, bool) {
	if int(index) < len(s) && s[index].index == index {
		return int(index), true // no block is missing below it
	}
	return slices.BinarySearchFunc(s, index, func(k block, index int32) int { return int(k.index - index) })
}

func (s stateSet) has(p automaton.State) bool {
	k := blockOf(p)
	i, found := s.find(k.index)
	return found && s[i].bits&k.bits != 0
}

// add adds a block's members, and returns those that are new.
func (s *stateSet) add(b *budget.Budget, k block) block {
	i, found := s.find(k.index)
	if !found {
		b.Spend(8 + (len(*s)-i)/16)
		*s = slices.Insert(*s, i, k)
		return k
	}
	k.bits &^= (*s)[i].bits
	(*s)[i].bits |= k.bits
	return k
}

func (s stateSet) all() iter.Seq[automaton.State] {
	return func(yield func(automaton.State) bool) {
		for _, k := range s {
			for rest := k.bits; rest != 0; rest &= rest - 1 {
				if !yield(64*k.index + int32(bits.TrailingZeros64(rest))) {
					return
				}
			}
		}
	}
}
