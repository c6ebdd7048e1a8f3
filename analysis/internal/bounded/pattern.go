// Package bounded decides questions on languages that lie within w₁*…wₖ*. There the exponents
// determine the word, so a language is a set of tuples, and a question on languages becomes one of
// arithmetic (Ginsburg and Spanier).
//
// A language of any kind takes part through [Language]. It need not be bounded itself: a slice of
// it, such as its words in a*ba*, can already show that it is not regular.
package bounded

import (
	"slices"
	"strconv"
	"strings"

	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Pattern is a catenation of words, some of them starred, as in u v* w x* y. It has one exponent
// for each starred factor.
type Pattern []Factor

// A Factor of a pattern. Its word is not empty.
type Factor struct {
	Word    word.Word
	Starred bool
}

// fixed returns the pattern of one word.
func fixed(w word.Word) Pattern {
	if len(w) == 0 {
		return nil
	}
	return Pattern{{Word: w}}
}

func starred(w word.Word) Pattern { return Pattern{{Word: w, Starred: true}} }

// Stars returns the number of exponents.
func (p Pattern) Stars() (n int) {
	for _, f := range p {
		if f.Starred {
			n++
		}
	}
	return n
}

// size counts the letters.
func (p Pattern) size() (n int) {
	for _, f := range p {
		n += len(f.Word)
	}
	return n
}

// Powers returns the word of each factor, with its exponent, which is 1 if it is not starred.
func (p Pattern) Powers(exponents []presburger.Var) (words []word.Word, powers []presburger.Term) {
	for _, f := range p {
		power := presburger.Constant(1)
		if f.Starred {
			power, exponents = exponents[0].Term(), exponents[1:]
		}
		words, powers = append(words, f.Word), append(powers, power)
	}
	return words, powers
}

// length returns the number of letters in the word with the given exponents.
func (p Pattern) length(exponents []presburger.Var) presburger.Term {
	words, powers := p.Powers(exponents)
	for i, w := range words {
		powers[i] = powers[i].Times(len(w))
	}
	return presburger.Sum(powers...)
}

// At returns the word with the given exponents.
func (p Pattern) At(exponents []int) (w word.Word) {
	for _, f := range p {
		times := 1
		if f.Starred {
			times, exponents = exponents[0], exponents[1:]
		}
		w = append(w, slices.Repeat(f.Word, times)...)
	}
	return w
}

// Expr returns the words of the pattern.
func (p Pattern) Expr() *regex.Expr {
	return regex.Concat(seq.Map(p, func(f Factor) *regex.Expr {
		if f.Starred {
			return regex.Star(regex.Word(f.Word))
		}
		return regex.Word(f.Word)
	})...)
}

// Expr returns the words of any of the patterns.
func Expr(patterns []Pattern) *regex.Expr { return regex.Union(seq.Map(patterns, Pattern.Expr)...) }

func (p Pattern) key() string {
	return strings.Join(seq.Map(p, func(f Factor) string {
		return strconv.FormatBool(f.Starred) + strconv.Quote(f.Word.Key())
	}), "")
}

// normalized returns a pattern with at least the words of p, in which each star has moved as far left
// as it can, and has absorbed the copies of its word beside it. So ab(ab)*a and a(ba)* become (ab)*a.
func (p Pattern) normalized() (out Pattern) {
	for _, f := range p {
		if !f.Starred {
			out = out.thenWord(f.Word)
			continue
		}
		loop := primitiveRoot(f.Word)
		var passed word.Word
		if last := len(out) - 1; last >= 0 && !out[last].Starred {
			// c(zc)* is (cz)*c.
			before := out[last].Word
			stays := len(before)
			for stays > 0 && before[stays-1] == loop[len(loop)-1] {
				stays--
				loop = slices.Concat(loop[len(loop)-1:], loop[:len(loop)-1])
			}
			out, passed = append(out[:last], fixed(before[:stays])...), before[stays:]
		}
		if last := len(out) - 1; last < 0 || !out[last].Starred || !slices.Equal(out[last].Word, loop) {
			out = append(out, Factor{loop, true})
		}
		out = out.thenWord(passed)
	}
	return out
}

// thenWord appends a word to a pattern that it may change, and drops what a star before it covers.
func (p Pattern) thenWord(w word.Word) Pattern {
	if last := len(p) - 1; last >= 0 && !p[last].Starred {
		p, w = p[:last], slices.Concat(p[last].Word, w)
	}
	for len(p) > 0 && hasPrefix(w, p[len(p)-1].Word) {
		w = w[len(p[len(p)-1].Word):]
	}
	return append(p, fixed(w)...)
}

func hasPrefix(w, prefix word.Word) bool {
	return len(w) >= len(prefix) && slices.Equal(w[:len(prefix)], prefix)
}

// primitiveRoot returns the shortest word of which w is a power.
func primitiveRoot(w word.Word) word.Word {
	for n := 1; n < len(w); n++ {
		if len(w)%n == 0 && hasPrefix(w, w[n:]) {
			return w[:n]
		}
	}
	return w
}

// covers reports whether p plainly has every word of q. It may miss an inclusion.
func (p Pattern) covers(q Pattern) bool {
	var letters word.Word // what is left of the fixed factor of q that is being matched
	consume := func(f Factor) bool {
		if len(letters) == 0 && len(q) > 0 && !q[0].Starred {
			letters, q = q[0].Word, q[1:]
		}
		switch {
		case hasPrefix(letters, f.Word):
			letters = letters[len(f.Word):]
		case len(letters) == 0 && len(q) > 0 && f.Starred && slices.Equal(q[0].Word, f.Word):
			q = q[1:]
		default:
			return false
		}
		return true
	}
	for _, f := range p {
		matched := consume(f)
		if !f.Starred && !matched {
			return false
		}
		for f.Starred && matched {
			matched = consume(f)
		}
	}
	return len(letters) == 0 && len(q) == 0
}
