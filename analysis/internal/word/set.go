package word

import (
	"cmp"
	"encoding/binary"
	"iter"
	"slices"
	"sort"
	"strings"
	"sync/atomic"
	"unicode/utf8"
	"weak"

	"regalia/analysis/internal/budget"
)

// A Range is the characters from First to Last, both included.
type Range struct{ First, Last rune }

// A Set is an immutable set of letters whose cost follows its ranges, so it can hold all of Unicode.
// The zero Set is empty.
type Set struct {
	ranges []Range  // in order, apart from each other, and without surrogates
	long   Alphabet // the letters that are not one character
	count  int
}

// MaxListed is the most letters of one set that are taken one by one.
const MaxListed = 1 << 16

const firstSurrogate, lastSurrogate = 0xD800, 0xDFFF

// Character returns the one character that a is spelled with, if there is just one.
func (a Letter) Character() (rune, bool) {
	c, size := utf8.DecodeRuneInString(string(a))
	return c, size == len(a) && (c != utf8.RuneError || size > 1)
}

// Unicode returns the set of all characters.
func Unicode() Set { return NewSet([]Range{{0, utf8.MaxRune}}) }

// NewSet returns the characters of some ranges and some more letters, each in any order.
func NewSet(ranges []Range, letters ...Letter) Set {
	all := make([]Range, 0, len(ranges)+min(len(letters), 4))
	for _, r := range ranges {
		below, above := Range{r.First, min(r.Last, firstSurrogate-1)}, Range{max(r.First, lastSurrogate+1), r.Last}
		for _, part := range [...]Range{below, above} {
			if part.First <= part.Last {
				all = append(all, part)
			}
		}
	}
	var s Set
	for _, a := range letters {
		if c, single := a.Character(); single {
			all = appendRange(all, Range{c, c})
		} else {
			s.long = append(s.long, a)
		}
	}
	slices.SortFunc(all, func(x, y Range) int { return cmp.Compare(x.First, y.First) })
	s.ranges = all[:0]
	for _, r := range all {
		s.ranges = appendRange(s.ranges, r)
	}
	slices.Sort(s.long)
	s.long = slices.Compact(s.long)
	return s.counted()
}

// appendRange appends r, or extends the last range if r starts within it or right after it.
func appendRange(ranges []Range, r Range) []Range {
	if last := len(ranges) - 1; last >= 0 && ranges[last].First <= r.First && r.First <= ranges[last].Last+1 {
		ranges[last].Last = max(ranges[last].Last, r.Last)
		return ranges
	}
	return append(ranges, r)
}

func (s Set) counted() Set {
	s.count = len(s.long)
	for _, r := range s.ranges {
		s.count += int(r.Last-r.First) + 1
	}
	return s
}

// A conversion is a large alphabet and its set.
type conversion struct {
	first weak.Pointer[Letter]
	set   Set
}

// latest spares each Σ and ~ of a file a pass over its alphabet.
var latest atomic.Pointer[conversion]

// Set returns the same letters as a set.
func (s Alphabet) Set() Set {
	const quickToRead = 1 << 10
	if len(s) <= quickToRead {
		return NewSet(nil, s...)
	}
	first, known := weak.Make(&s[0]), latest.Load()
	if known == nil || known.first != first || known.set.count != len(s) {
		known = &conversion{first, NewSet(nil, s...)}
		latest.Store(known)
	}
	return known.set
}

// Len returns the number of letters.
func (s Set) Len() int { return s.count }

// Ranges returns the letters that are one character, in order. Callers do not change them.
func (s Set) Ranges() []Range { return s.ranges }

// Long returns the letters that are not one character.
func (s Set) Long() Alphabet { return s.long }

// rangeFrom returns the place of the first range that does not end before c.
func (s Set) rangeFrom(c rune) int {
	return sort.Search(len(s.ranges), func(i int) bool { return s.ranges[i].Last >= c })
}

// Has reports whether a is in the set.
func (s Set) Has(a Letter) bool {
	c, single := a.Character()
	if !single {
		return s.long.Has(a)
	}
	i := s.rangeFrom(c)
	return i < len(s.ranges) && s.ranges[i].First <= c
}

// First returns the least letter, or "" if there is none.
func (s Set) First() Letter { return s.After("") }

// After returns the least letter of the set that is greater than a, or "" if there is none.
func (s Set) After(a Letter) (next Letter) {
	// UTF-8 sorts as the characters do, so the search can compare spellings.
	at := sort.Search(len(s.ranges), func(i int) bool { return Letter(s.ranges[i].Last) > a })
	if at < len(s.ranges) {
		r := s.ranges[at]
		next = Letter(r.First)
		if next <= a {
			skipped := sort.Search(int(r.Last-r.First), func(i int) bool { return Letter(r.First+rune(i)) > a })
			next = Letter(r.First + rune(skipped))
		}
	}
	i := sort.Search(len(s.long), func(i int) bool { return s.long[i] > a })
	if i < len(s.long) && (next == "" || s.long[i] < next) {
		return s.long[i]
	}
	return next
}

// All yields the letters in order.
func (s Set) All() iter.Seq[Letter] {
	return func(yield func(Letter) bool) {
		for a := s.First(); a != "" && yield(a); a = s.After(a) {
		}
	}
}

// Wide reports whether the set has too many letters to take them one by one.
func (s Set) Wide() bool { return s.count > MaxListed }

// Letters lists the set for a method that needs single letters. A wide set stops the computation.
func (s Set) Letters() Alphabet {
	if s.Wide() {
		budget.Exceed(budget.Letters, MaxListed)
	}
	return s.Alphabet()
}

// Alphabet lists the set however wide it is, at about 20 bytes for each letter.
func (s Set) Alphabet() Alphabet {
	var text strings.Builder
	for _, r := range s.ranges {
		text.Grow(int(r.Last-r.First+1) * utf8.RuneLen(r.Last))
		for c := r.First; c <= r.Last; c++ {
			text.WriteRune(c)
		}
	}
	letters, long := make(Alphabet, 0, s.count), s.long
	for rest := text.String(); rest != ""; {
		_, size := utf8.DecodeRuneInString(rest)
		for len(long) > 0 && long[0] < Letter(rest[:size]) {
			letters, long = append(letters, long[0]), long[1:]
		}
		letters, rest = append(letters, Letter(rest[:size])), rest[size:]
	}
	return append(letters, long...)
}

// UnionOf returns the letters that are in any of the sets.
func UnionOf(sets ...Set) Set {
	var ranges []Range
	var long []Letter
	for _, s := range sets {
		ranges, long = append(ranges, s.ranges...), append(long, s.long...)
	}
	return NewSet(ranges, long...)
}

// Minus returns the letters of s that are not in t.
func (s Set) Minus(t Set) Set {
	rest := Set{long: slices.DeleteFunc(slices.Clone(s.long), t.long.Has)}
	for _, r := range s.ranges {
		for _, hole := range t.ranges[t.rangeFrom(r.First):] {
			if hole.First > r.Last {
				break
			}
			if hole.First > r.First {
				rest.ranges = append(rest.ranges, Range{r.First, hole.First - 1})
			}
			r.First = hole.Last + 1
		}
		if r.First <= r.Last {
			rest.ranges = append(rest.ranges, r)
		}
	}
	return rest.counted()
}

// Intersect returns the letters of both s and t.
func (s Set) Intersect(t Set) Set { return s.Minus(s.Minus(t)) }

// Includes reports whether s has every letter of t.
func (s Set) Includes(t Set) bool { return t.Minus(s).count == 0 }

// Equal reports whether two sets have the same letters.
func (s Set) Equal(t Set) bool {
	return s.count == t.count && slices.Equal(s.ranges, t.ranges) && slices.Equal(s.long, t.long)
}

// Parts counts the ranges and the long letters, which is what an operation on the set costs.
func (s Set) Parts() int { return len(s.ranges) + len(s.long) }

// Key returns a string that is equal for equal sets only, for use in maps.
func (s Set) Key() string {
	if s.count == 0 {
		return ""
	}
	key := binary.AppendUvarint(make([]byte, 0, 32), uint64(len(s.ranges)))
	for _, r := range s.ranges {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(r.First)), uint64(r.Last))
	}
	return string(key) + Word(s.long).Key()
}
