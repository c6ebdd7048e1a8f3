package tree

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"
)

// A set of small numbers is the non-zero words of its bit vector, in order. It is as quick as a bit
// vector when dense, and as small as a list when sparse.
type set []block

type block struct {
	index int
	bits  uint64
}

const (
	blockBits = 64
	blockCost = 4 // steps that pay for the memory of a block
)

func singleton(n int) set { return set{{n / blockBits, 1 << (n % blockBits)}} }

// push adds n, which no member exceeds, in place.
func (s set) push(n int) set {
	if last := len(s) - 1; last >= 0 && s[last].index == n/blockBits {
		s[last].bits |= 1 << (n % blockBits)
		return s
	}
	return append(s, block{n / blockBits, 1 << (n % blockBits)})
}

// all yields the members in order.
func (s set) all(yield func(int) bool) {
	for _, w := range s {
		for rest := w.bits; rest != 0; rest &= rest - 1 {
			if !yield(w.index*blockBits + bits.TrailingZeros64(rest)) {
				return
			}
		}
	}
}

// noMember stands for the least member of the empty set.
const noMember = -1

func (s set) least() int {
	if len(s) == 0 {
		return noMember
	}
	return s[0].index*blockBits + bits.TrailingZeros64(s[0].bits)
}

func (s set) size() int {
	n := 0
	for _, w := range s {
		n += bits.OnesCount64(w.bits)
	}
	return n
}

// from returns the blocks of s whose index is at least the given one.
func (s set) from(index int) set {
	if len(s) == 0 || s[0].index >= index {
		return s
	}
	if len(s) == 1 || s[1].index >= index {
		return s[1:]
	}
	i, _ := slices.BinarySearchFunc(s, index, func(w block, index int) int { return cmp.Compare(w.index, index) })
	return s[i:]
}

func (s set) has(n int) bool {
	s = s.from(n / blockBits)
	return len(s) > 0 && s[0].index == n/blockBits && s[0].bits>>(n%blockBits)&1 != 0
}

func (s set) within(t set) bool {
	for _, w := range s {
		if t = t.from(w.index); len(t) == 0 || t[0].index != w.index || w.bits&^t[0].bits != 0 {
			return false
		}
	}
	return true
}

// appendCommon appends s ∩ t to an empty set, which may reuse the memory of s.
func appendCommon(common, s, t set) set {
	for len(s) > 0 && len(t) > 0 {
		switch {
		case s[0].index < t[0].index:
			s = s.from(t[0].index)
		case s[0].index > t[0].index:
			t = t.from(s[0].index)
		default:
			if both := s[0].bits & t[0].bits; both != 0 {
				common = append(common, block{s[0].index, both})
			}
			s, t = s[1:], t[1:]
		}
	}
	return common
}

func (s set) appendKey(key []byte) []byte {
	for _, w := range s {
		key = binary.LittleEndian.AppendUint64(appendKey(key, w.index), w.bits)
	}
	return key
}

// A collector makes unions in time that depends on their operands, not on the range of the members.
type collector struct {
	words   []uint64
	touched []int
}

// newCollector returns a collector of numbers below n.
func newCollector(n int) *collector { return &collector{words: make([]uint64, n/blockBits+1)} }

func (c *collector) add(s set) {
	for _, w := range s {
		if c.words[w.index] == 0 {
			c.touched = append(c.touched, w.index)
		}
		c.words[w.index] |= w.bits
	}
}

func (c *collector) remove(n int) { c.words[n/blockBits] &^= 1 << (n % blockBits) }

// take appends the union so far to an empty set, and starts a new one.
func (c *collector) take(union set) set {
	slices.Sort(c.touched)
	union = slices.Grow(union, len(c.touched))
	for _, i := range c.touched {
		if c.words[i] != 0 {
			union = append(union, block{i, c.words[i]})
		}
		c.words[i] = 0
	}
	c.touched = c.touched[:0]
	return union
}
