package literal

import (
	"encoding/binary"
	"math/bits"

	"regalia/internal/seq"
)

const (
	nibbleWidth = 4
	// mostForNibbles is where the buckets fill up, and pairs become the faster filter.
	mostForNibbles = 32
)

// A nibbleFilter looks up both halves of each byte in tables of 16 entries, which a vector instruction does
// for 32 bytes at once. An entry has the buckets that allow that half at that place of the window.
type nibbleFilter [nibbleWidth]struct{ low, high [16]uint8 }

func newNibbleFilter(windows []window) filter {
	var f nibbleFilter
	for _, w := range windows {
		for i := range f {
			class := Class{}.Complement()
			if i < len(w.classes) {
				class = w.classes[i]
			}
			for x := range class.All() {
				f[i].low[x%16] |= 1 << w.bucket
				f[i].high[x/16] |= 1 << w.bucket
			}
		}
	}
	return &f
}

func (f *nibbleFilter) next(text []byte, from int) (int, uint8) {
	at := from + skipNibbles(f, text[from:])
	for ; at+nibbleWidth <= len(text); at++ {
		suspects := uint8(allBuckets)
		for i, x := range text[at:][:nibbleWidth] {
			suspects &= f[i].low[x%16] & f[i].high[x/16]
		}
		if suspects != 0 {
			return at, suspects
		}
	}
	return at, allBuckets
}

const (
	pairWidth = 8
	pairKeys  = 1 << 13 // a byte, and the five bits of the next that tell letters apart
)

// A pairFilter is a shift-or automaton over pairs of bytes. Byte i of an entry has the buckets that do not
// allow that pair at place i of the window.
type pairFilter [pairKeys]uint64

func newPairFilter(windows []window) filter {
	f := new(pairFilter) // at first, of the pairs that are allowed
	var anyPair uint64
	for _, w := range windows {
		for i := range pairWidth {
			bit := uint64(1) << (8*i + int(w.bucket))
			if i >= len(w.classes) {
				anyPair |= bit
				continue
			}
			seconds := uint32(1<<(pairKeys>>8) - 1)
			if i+1 < len(w.classes) {
				seconds = 0
				for y := range w.classes[i+1].All() {
					seconds |= 1 << (y % (pairKeys >> 8))
				}
			}
			for ; seconds != 0; seconds &= seconds - 1 {
				for x := range w.classes[i].All() {
					f[bits.TrailingZeros32(seconds)<<8|int(x)] |= bit
				}
			}
		}
	}
	for key := range f {
		f[key] = ^(f[key] | anyPair)
	}
	return f
}

func (f *pairFilter) next(text []byte, from int) (int, uint8) {
	// Byte i of the state has the buckets that are ruled out for the window that started i bytes ago.
	state, end := ^uint64(0), from
	const passed = allBuckets << 56
	for ; end+8 <= len(text); end += 4 {
		x := binary.LittleEndian.Uint64(text[end : end+8])
		s0 := state<<8 | f[x%pairKeys]
		s1 := s0<<8 | f[x>>8%pairKeys]
		s2 := s1<<8 | f[x>>16%pairKeys]
		state = s2<<8 | f[x>>24%pairKeys]
		if s0&s1&s2&state >= passed {
			continue
		}
		for i, s := range [...]uint64{s0, s1, s2, state} {
			if s < passed {
				return end + i - (pairWidth - 1), ^uint8(s >> 56)
			}
		}
	}
	return max(from, end-(pairWidth-1)), allBuckets
}

const maskWidth = 4

// A maskFilter is for one literal. It compares the bits in which all bytes of each class agree, at the places
// of a vector or else of a machine word.
type maskFilter [maskWidth]struct{ mask, value uint64 }

const ones, highs = 0x0101010101010101, 0x8080808080808080

func newMaskFilter(windows []window) filter {
	var f maskFilter
	for i, class := range windows[0].classes {
		mask, value := commonBits(class)
		f[i].mask, f[i].value = ones*uint64(mask), ones*uint64(value)
	}
	return &f
}

func commonBits(class Class) (mask, value byte) {
	inAll, inAny := byte(0xFF), byte(0)
	for x := range class.All() {
		inAll, inAny = inAll&x, inAny|x
	}
	return ^(inAll ^ inAny), inAll
}

// suitsMasks reports whether no mask of a literal lets many bytes pass that are outside its class.
func suitsMasks(l Literal) bool {
	return seq.All(l, func(class Class) bool {
		mask, _ := commonBits(class)
		return 1<<bits.OnesCount8(^mask) <= 2*class.Len()
	})
}

func (f *maskFilter) next(text []byte, at int) (int, uint8) {
	if hasVectors {
		at += skipMasks(f, text[at:])
	}
	for le := binary.LittleEndian; at+maskWidth+7 <= len(text); at += 8 {
		x := (*[maskWidth + 7]byte)(text[at:])
		differences := (le.Uint64(x[0:])&f[0].mask ^ f[0].value) | (le.Uint64(x[1:])&f[1].mask ^ f[1].value) |
			(le.Uint64(x[2:])&f[2].mask ^ f[2].value) | (le.Uint64(x[3:])&f[3].mask ^ f[3].value)
		// Subtracting 1 from a zero byte sets its high bit, and the lowest such bit is the first match.
		if zeros := (differences - ones) &^ differences & highs; zeros != 0 {
			return at + bits.TrailingZeros64(zeros)/8, allBuckets
		}
	}
	return at, allBuckets
}

// A ClassSearcher finds the bytes of a class in a text. It is immutable.
type ClassSearcher struct {
	// rows has bit h%8 of entry [h/8][l] set if the byte with the halves h and l is in the class.
	rows     [2][16]uint8
	class    Class
	hasASCII bool
}

// NewClassSearcher returns a searcher for c.
func NewClassSearcher(c Class) *ClassSearcher {
	s := &ClassSearcher{class: c, hasASCII: c[0]|c[1] != 0}
	for x := range c.All() {
		s.rows[x/128][x%16] |= 1 << (x / 16 % 8)
	}
	return s
}

// Skip returns how many bytes at the start of a text are outside the class.
func (s *ClassSearcher) Skip(text []byte) (at int) {
	if hasVectors && !s.hasASCII {
		at = skipASCII(text)
	}
	if hasVectors {
		at += skipClass(&s.rows, text[at:])
	}
	for !s.hasASCII && at+8 <= len(text) && binary.LittleEndian.Uint64(text[at:])&highs == 0 {
		at += 8
	}
	for at < len(text) && !s.class.Has(text[at]) {
		at++
	}
	return at
}

// In reports whether a text has a byte of the class.
func (s *ClassSearcher) In(text []byte) bool { return s.Skip(text) < len(text) }
