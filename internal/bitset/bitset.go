// Package bitset holds sparse sets of small non-negative numbers, such as the states of an automaton.
package bitset

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"
)

// A Set is the non-zero blocks of a bit vector, in order. It is as quick as a bit vector when it is
// dense, and as small as a list when it is sparse. The nil Set is empty, and equal sets are equal slices.
type Set []Block

// A Block holds the members of a set from BlockBits × Index on.
type Block struct {
	Index int
	Bits  uint64
}

// BlockBits is how many numbers a block covers.
const BlockBits = 64

// NoMember stands for the least member of the empty set.
const NoMember = -1

func blockOf(n int) Block { return Block{n / BlockBits, 1 << (n % BlockBits)} }

// Of returns the set whose only member is n.
func Of(n int) Set { return Set{blockOf(n)} }

// Append adds n, which no member may exceed. Like the built-in append, it may change s in place.
func (s Set) Append(n int) Set {
	block := blockOf(n)
	if last := len(s) - 1; last >= 0 && s[last].Index == block.Index {
		s[last].Bits |= block.Bits
		return s
	}
	return append(s, block)
}

// AddBlock adds the members of a non-zero block, and returns those that are new. If the set had no
// block of that index, written counts the new one and those that moved up for it; otherwise it is 0.
func (s *Set) AddBlock(block Block) (added Block, written int) {
	i, found := s.find(block.Index)
	if !found {
		*s = slices.Insert(*s, i, block)
		return block, len(*s) - i
	}
	block.Bits &^= (*s)[i].Bits
	(*s)[i].Bits |= block.Bits
	return block, 0
}

// All yields the members in order.
func (s Set) All(yield func(int) bool) {
	for _, block := range s {
		for rest := block.Bits; rest != 0; rest &= rest - 1 {
			if !yield(block.Index*BlockBits + bits.TrailingZeros64(rest)) {
				return
			}
		}
	}
}

// Min returns the least member, or NoMember.
func (s Set) Min() int {
	if len(s) == 0 {
		return NoMember
	}
	return s[0].Index*BlockBits + bits.TrailingZeros64(s[0].Bits)
}

// Count returns the number of members. (len counts the blocks.)
func (s Set) Count() int {
	n := 0
	for _, block := range s {
		n += bits.OnesCount64(block.Bits)
	}
	return n
}

// Has reports whether n is a member.
func (s Set) Has(n int) bool {
	block := blockOf(n)
	i, found := s.find(block.Index)
	return found && s[i].Bits&block.Bits != 0
}

// find returns where the block of that index is, or belongs.
func (s Set) find(index int) (int, bool) {
	if index < len(s) && s[index].Index == index {
		return index, true // The set is dense up to here.
	}
	return slices.BinarySearchFunc(s, index, func(block Block, index int) int { return cmp.Compare(block.Index, index) })
}

// skipTo drops the blocks below the given index. Two sets that are walked side by side are mostly
// at most one block apart, so it tries that before it searches.
func (s Set) skipTo(index int) Set {
	if len(s) == 0 || s[0].Index >= index {
		return s
	}
	if len(s) == 1 || s[1].Index >= index {
		return s[1:]
	}
	i, _ := s.find(index)
	return s[i:]
}

// SubsetOf reports whether each member of s is in t.
func (s Set) SubsetOf(t Set) bool {
	for _, block := range s {
		t = t.skipTo(block.Index)
		if len(t) == 0 || t[0].Index != block.Index || block.Bits&^t[0].Bits != 0 {
			return false
		}
	}
	return true
}

// AppendIntersection appends s ∩ t to an empty set, which may reuse the memory of s.
func AppendIntersection(empty, s, t Set) Set {
	common := empty
	for len(s) > 0 && len(t) > 0 {
		switch {
		case s[0].Index < t[0].Index:
			s = s.skipTo(t[0].Index)
		case s[0].Index > t[0].Index:
			t = t.skipTo(s[0].Index)
		default:
			if both := s[0].Bits & t[0].Bits; both != 0 {
				common = append(common, Block{s[0].Index, both})
			}
			s, t = s[1:], t[1:]
		}
	}
	return common
}

// AppendKey appends bytes that are equal for equal sets only.
func (s Set) AppendKey(key []byte) []byte {
	for _, block := range s {
		key = binary.AppendUvarint(key, uint64(block.Index))
		key = binary.LittleEndian.AppendUint64(key, block.Bits)
	}
	return key
}

// A Builder makes unions in time that depends on their operands, not on the range of the members.
type Builder struct {
	dense   []uint64
	touched []int // the indexes in dense that may not be zero
}

// NewBuilder returns a builder for sets of numbers below n.
func NewBuilder(n int) *Builder { return &Builder{dense: make([]uint64, n/BlockBits+1)} }

// Add adds the members of s to the union.
func (u *Builder) Add(s Set) {
	for _, block := range s {
		if u.dense[block.Index] == 0 {
			u.touched = append(u.touched, block.Index)
		}
		u.dense[block.Index] |= block.Bits
	}
}

// Remove takes n out of the union so far.
func (u *Builder) Remove(n int) { u.dense[n/BlockBits] &^= 1 << (n % BlockBits) }

// Take appends the union so far to an empty set, and starts a new union.
func (u *Builder) Take(empty Set) Set {
	slices.Sort(u.touched)
	union := slices.Grow(empty, len(u.touched))
	for _, i := range u.touched {
		if u.dense[i] != 0 {
			union = append(union, Block{i, u.dense[i]})
		}
		u.dense[i] = 0
	}
	u.touched = u.touched[:0]
	return union
}
