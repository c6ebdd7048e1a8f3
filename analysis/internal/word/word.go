// Package word holds letters, words and alphabets, and writes them so that they read back.
package word

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"regalia/internal/seq"
)

// A Letter is its spelling: one character, or several as in 'Ex'. Letters are ordered as strings.
// The empty Letter stands for ε wherever a letter is optional.
type Letter string

// A Word is a sequence of letters. Nothing changes a word that it did not make.
type Word []Letter

// Of returns the word with one letter for each character of s.
func Of(s string) Word {
	w := make(Word, 0, len(s))
	start := 0
	for i := range s {
		if i > 0 {
			w = append(w, Letter(s[start:i]))
		}
		start = i
	}
	if s != "" {
		w = append(w, Letter(s[start:]))
	}
	return w
}

// Reverse returns the mirror image of w.
func (w Word) Reverse() Word { return seq.Reversed(w) }

// Key returns a string that is equal for equal words only, for use in maps.
func (w Word) Key() string {
	var key strings.Builder
	for _, a := range w {
		if len(a) != 1 || a == "\x00" {
			key.WriteString("\x00" + strconv.Itoa(len(a)) + ":")
		}
		key.WriteString(string(a))
	}
	return key.String()
}

func (w Word) String() string { return Notation{}.Word(w) }

// Compare orders words by length, then letter by letter (shortlex).
func Compare(u, v Word) int { return cmp.Or(cmp.Compare(len(u), len(v)), slices.Compare(u, v)) }

// An Alphabet is a sorted set of letters.
type Alphabet []Letter

// NewAlphabet returns the set of the given letters.
func NewAlphabet(letters ...Letter) Alphabet {
	return slices.Compact(slices.Sorted(slices.Values(letters)))
}

// Index returns the place of a in the alphabet.
func (s Alphabet) Index(a Letter) (int, bool) { return slices.BinarySearch(s, a) }

// Has reports whether a is in the alphabet.
func (s Alphabet) Has(a Letter) bool {
	_, ok := s.Index(a)
	return ok
}

// Spells reports whether the alphabet has all the given letters.
func (s Alphabet) Spells(letters []Letter) bool {
	return seq.All(letters, s.Has)
}

// Union returns the letters of either alphabet.
func (s Alphabet) Union(t Alphabet) Alphabet {
	if len(t) == 0 || slices.Equal(s, t) {
		return s
	}
	return NewAlphabet(slices.Concat(s, t)...)
}

// Words yields all words over the alphabet of at most the given length, in shortlex order.
func (s Alphabet) Words(maxLength int) func(yield func(Word) bool) {
	return func(yield func(Word) bool) {
		for digits := []int{}; len(digits) <= maxLength; {
			w := make(Word, len(digits))
			for i, d := range digits {
				w[i] = s[d]
			}
			if !yield(w) || len(s) == 0 {
				return
			}
			// Count up in base len(s). When every digit overflows, go on with words one letter longer.
			i := len(digits) - 1
			for ; i >= 0 && digits[i] == len(s)-1; i-- {
				digits[i] = 0
			}
			if i < 0 {
				digits = append(digits, 0)
			} else {
				digits[i]++
			}
		}
	}
}
