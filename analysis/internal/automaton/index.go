package automaton

import "math/bits"

// An index is an open-addressing hash table of the numbers 0, 1, 2… of keys that its owner stores.
// At 8 bytes a slot and no pointers, it is several times smaller and faster than a map.
type index struct {
	slots []indexSlot
	count int32
}

type indexSlot struct {
	hash   uint32
	number int32 // plus one, so that zero is an empty slot
}

// newIndex returns an index with room for some keys. The zero index works too.
func newIndex(keys int) index { return index{slots: make([]indexSlot, 1<<bits.Len(uint(keys*4/3+1)))} }

// intern returns the number of the key with this hash that satisfies same. If there is none, it
// returns the next number, and the owner stores the key under it.
func (x *index) intern(hash uint64, same func(number int32) bool) (number int32, fresh bool) {
	if int(x.count)*4 >= len(x.slots)*3 {
		x.grow()
	}
	short, mask := uint32(hash>>32), uint32(len(x.slots)-1)
	for i := short & mask; ; i = (i + 1) & mask {
		switch slot := &x.slots[i]; {
		case slot.number == 0:
			x.count++
			*slot = indexSlot{short, x.count}
			return x.count - 1, true
		case slot.hash == short && same(slot.number-1):
			return slot.number - 1, false
		}
	}
}

func (x *index) grow() {
	old := x.slots
	x.slots = make([]indexSlot, max(16, 2*len(old)))
	mask := uint32(len(x.slots) - 1)
	for _, slot := range old {
		if slot.number != 0 {
			i := slot.hash & mask
			for x.slots[i].number != 0 {
				i = (i + 1) & mask
			}
			x.slots[i] = slot
		}
	}
}

func (x *index) reset() {
	clear(x.slots)
	x.count = 0
}

// mix spreads the bits of x, so that sums of its results make a hash of a set.
func mix(x uint64) uint64 {
	const goldenRatio = 0x9e3779b97f4a7c15
	x = (x + 1) * goldenRatio
	return (x ^ x>>32) * goldenRatio
}

// A pairTable numbers pairs in the order in which they come.
type pairTable struct {
	index index
	pairs [][2]int32
}

func (t *pairTable) intern(p, q int32) (number int32, fresh bool) {
	pair := [2]int32{p, q}
	number, fresh = t.index.intern(mix(uint64(p)<<32|uint64(uint32(q))), func(i int32) bool {
		return t.pairs[i] == pair
	})
	if fresh {
		t.pairs = append(grow(t.pairs, 1), pair)
	}
	return number, fresh
}

func (t *pairTable) reset() {
	t.index.reset()
	t.pairs = t.pairs[:0]
}
