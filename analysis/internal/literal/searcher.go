package literal

import (
	"cmp"
	"math/bits"
	"slices"
)

// buckets is how many groups of literals a filter tells apart: one for each bit of a byte.
const buckets = 8

// A filter rules out most of the places at which no window stands.
type filter interface {
	// next returns the first place from an offset on that it cannot rule out, and the buckets that may
	// stand there. Near the end of the text it may rule out nothing.
	next(text []byte, from int) (at int, buckets uint8)
}

const allBuckets = 1<<buckets - 1

// A window is the part of a literal that the filter looks at.
type window struct {
	classes Literal
	bucket  uint8
}

// A Searcher finds the places of some literals. The place of an occurrence is that of its anchor, a fixed
// byte of each literal. A Searcher belongs to one goroutine.
type Searcher struct {
	literals []Literal
	anchors  []int
	filter   filter
	// byAnchor has the literals of each bucket and byte at the anchor, from starts[key] to starts[key+1].
	byAnchor []int32
	starts   []int32
	found    []int32
	compared int
}

// NewSearcher returns a searcher for literals that are not empty, in texts with about the given frequencies.
func NewSearcher(literals []Literal, f *Frequencies) *Searcher {
	switch {
	case len(literals) == 1 && suitsMasks(literals[0]):
		return newSearcher(literals, f, maskWidth, newMaskFilter)
	case hasVectors && len(literals) <= mostForNibbles:
		return newSearcher(literals, f, nibbleWidth, newNibbleFilter)
	}
	return newSearcher(literals, f, pairWidth, newPairFilter)
}

func newSearcher(literals []Literal, f *Frequencies, width int, newFilter func([]window) filter) *Searcher {
	s := &Searcher{literals: literals, anchors: make([]int, len(literals))}
	windows, order := make([]window, len(literals)), make([]int, len(literals))
	for i, l := range literals {
		s.anchors[i] = rarest(l, f, width)
		windows[i].classes, order[i] = l[s.anchors[i]:][:min(width, len(l))], i
	}
	// A bucket is only as selective as its shortest window, so windows of one length go together.
	slices.SortStableFunc(order, func(i, j int) int {
		return cmp.Compare(len(windows[i].classes), len(windows[j].classes))
	})
	for rank, i := range order {
		windows[i].bucket = uint8(rank * min(buckets, len(order)) / len(order))
	}
	s.filter = newFilter(windows)
	s.index(windows)
	return s
}

// rarest returns where the least likely window of a literal starts.
func rarest(l Literal, f *Frequencies, width int) (start int) {
	least := 2.0
	for i := 0; i+width <= len(l); i++ {
		if chance := f.Of(l[i : i+width]); chance < least {
			start, least = i, chance
		}
	}
	return start
}

// index sorts the literals by their buckets and first bytes, by counting.
func (s *Searcher) index(windows []window) {
	each := func(f func(key, i int)) {
		for i, w := range slices.Backward(windows) {
			for x := range w.classes[0].All() {
				f(int(w.bucket)<<8|int(x), i)
			}
		}
	}
	s.starts = make([]int32, min(buckets, len(windows))<<8+1)
	each(func(key, _ int) { s.starts[key]++ })
	for key := 1; key < len(s.starts); key++ {
		s.starts[key] += s.starts[key-1]
	}
	s.byAnchor = make([]int32, s.starts[len(s.starts)-1])
	each(func(key, i int) {
		s.starts[key]--
		s.byAnchor[s.starts[key]] = int32(i)
	})
}

// Anchor returns how many bytes of a literal, given by its number, come before its anchor.
func (s *Searcher) Anchor(i int) int { return s.anchors[i] }

// Comparisons counts the work so far that the filter has not spared. It grows with the number of literals.
func (s *Searcher) Comparisons() int { return s.compared }

// Find returns the first place of any literal from an offset on, and the numbers of all that are there, which
// are valid until the next call. If there is none, it returns the length of the text and no numbers.
func (s *Searcher) Find(text []byte, from int) (at int, found []int32) {
	used := uint8(1<<(len(s.starts)>>8) - 1)
	s.found = s.found[:0]
	for at = from; at < len(text); at++ {
		var suspects uint8
		at, suspects = s.filter.next(text, at)
		if at >= len(text) {
			break
		}
		for suspects &= used; suspects != 0; suspects &= suspects - 1 {
			key := bits.TrailingZeros8(suspects)<<8 | int(text[at])
			candidates := s.byAnchor[s.starts[key]:s.starts[key+1]]
			s.compared += 1 + len(candidates)
			for _, i := range candidates {
				if s.literals[i].At(text, at-s.anchors[i]) {
					s.found = append(s.found, i)
				}
			}
		}
		if len(s.found) > 0 {
			return at, s.found
		}
	}
	return len(text), nil
}
