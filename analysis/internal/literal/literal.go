// Package literal searches a text for many short strings at once, at several bytes a cycle if they are few.
//
// A filter looks at a window of each literal, where its bytes are rarest, and names the places at which a
// literal of some bucket may stand. Those places are then compared in full. The filters follow Wang, Hong,
// Chang, Park, Langdale, Hu and Zhu, "Hyperscan: A Fast Multi-pattern Regex Matcher for Modern CPUs".
package literal

import (
	"bytes"
	"iter"
	"math/bits"
)

// A Class is a set of bytes.
type Class [4]uint64

// Range returns the bytes from first to last, both included.
func Range(first, last byte) (c Class) {
	for x := int(first); x <= int(last); x++ {
		c.Add(byte(x))
	}
	return c
}

// Add puts x into the class.
func (c *Class) Add(x byte) { c[x/64] |= 1 << (x % 64) }

// Remove takes x out of the class.
func (c *Class) Remove(x byte) { c[x/64] &^= 1 << (x % 64) }

// Has reports whether x is in the class.
func (c *Class) Has(x byte) bool { return c[x/64]&(1<<(x%64)) != 0 }

// Union returns the bytes of either class.
func (c Class) Union(d Class) Class { return Class{c[0] | d[0], c[1] | d[1], c[2] | d[2], c[3] | d[3]} }

// Complement returns the other bytes.
func (c Class) Complement() Class { return Class{^c[0], ^c[1], ^c[2], ^c[3]} }

// Len returns the number of bytes.
func (c *Class) Len() int {
	return bits.OnesCount64(c[0]) + bits.OnesCount64(c[1]) + bits.OnesCount64(c[2]) + bits.OnesCount64(c[3])
}

// All yields the bytes in order.
func (c *Class) All() iter.Seq[byte] {
	return func(yield func(byte) bool) {
		for i, rest := range c {
			for ; rest != 0; rest &= rest - 1 {
				if !yield(byte(64*i + bits.TrailingZeros64(rest))) {
					return
				}
			}
		}
	}
}

// only returns the byte of a class that has just one.
func (c *Class) only() (byte, bool) {
	for x := range c.All() {
		return x, c.Len() == 1
	}
	return 0, false
}

// A Literal is a string with a choice of bytes at each place.
type Literal []Class

// Of returns the literal of one string.
func Of(text string) Literal {
	l := make(Literal, len(text))
	for i := range l {
		l[i].Add(text[i])
	}
	return l
}

// At reports whether the literal stands in a text at an offset, which may lie outside it.
func (l Literal) At(text []byte, offset int) bool {
	if offset < 0 || offset+len(l) > len(text) {
		return false
	}
	for i, x := range text[offset:][:len(l)] {
		if !l[i].Has(x) {
			return false
		}
	}
	return true
}

// A Probe looks for one literal in short texts. Unlike a [Searcher], it costs next to nothing to make.
type Probe struct {
	literal Literal
	exact   []byte // its longest stretch without a choice
	offset  int    // of that
}

// NewProbe returns a probe for l.
func NewProbe(l Literal) Probe {
	p := Probe{literal: l}
	var stretch []byte
	for i := range l {
		x, single := l[i].only()
		if !single {
			stretch = nil
			continue
		}
		stretch = append(stretch, x)
		if len(stretch) > len(p.exact) {
			p.exact, p.offset = stretch, i+1-len(stretch)
		}
	}
	return p
}

// In reports whether a text has the literal.
func (p *Probe) In(text []byte) bool {
	for at := p.offset; at <= len(text); at++ {
		skip := bytes.Index(text[at:], p.exact)
		if skip < 0 {
			break
		}
		at += skip
		if p.literal.At(text, at-p.offset) {
			return true
		}
	}
	return false
}

// Frequencies are the shares of the bytes in some text.
type Frequencies [256]float32

// FrequenciesOf counts the bytes of a sample. One that it lacks is taken to be rare, but possible.
func FrequenciesOf(sample []byte) *Frequencies {
	var counts [256]int32
	for _, x := range sample {
		counts[x]++
	}
	var f Frequencies
	for x, n := range counts {
		f[x] = (float32(n) + 0.5) / float32(len(sample)+len(counts)/2)
	}
	return &f
}

// Of returns the chance that a literal stands at a given place, if bytes are independent.
func (f *Frequencies) Of(l Literal) float64 {
	chance := 1.0
	for i := range l {
		var sum float32
		for x := range l[i].All() {
			sum += f[x]
		}
		chance *= float64(sum)
	}
	return chance
}
