package constrained

import (
	"iter"
	"math"
	"slices"

	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// shortTries is how many short words are tried for an unknown before those that are sure to do.
const shortTries = 40

// separate is Proposition 12. It gives each unknown in turn a word under which the terms that must
// differ keep different normal forms. That cannot fail on terms made by catenation and open functions.
func (s *solver) separate(literals []literal) verdict.Verdict {
	defer s.retract(len(s.definitions))
	for {
		unknowns := s.ready(literals)
		if len(unknowns) == 0 {
			return s.buildModel(literals)
		}
		rest, ok := s.assignDistinct(literals, unknowns[0])
		if !ok {
			return verdict.Undecided
		}
		literals = rest
	}
}

func (s *solver) assignDistinct(literals []literal, u *node) ([]literal, bool) {
	longest := 0 // no word in sight is longer
	for _, l := range literals {
		longest = max(longest, l.test.size)
	}
	for _, d := range s.definitions {
		longest = max(longest, d.unknown.size)
	}
	for value := range s.separators(s.alphabet(u), longest) {
		if rest, ok := s.assign(literals, u, letters(value)); ok {
			return rest, true
		}
		s.retract(len(s.definitions) - 1)
	}
	return nil, false
}

// separators yields short words, and then those of Lemma 6, abᵖa, until p is past the longest
// word. Over one letter they are powers of a. Two distinct sorted terms then have equal lengths for
// at most one exponent, which is no greater than the longest word.
func (s *solver) separators(alphabet word.Alphabet, longest int) iter.Seq[word.Word] {
	return func(yield func(word.Word) bool) {
		tried := 0
		for w := range alphabet.Words(math.MaxInt) {
			if !yield(w) {
				return
			}
			tried++
			if tried == shortTries {
				break
			}
		}
		for p := 2; p/2 <= longest; p *= 2 {
			s.reserve(p + 2)
			w := slices.Repeat(word.Word{alphabet[min(1, len(alphabet)-1)]}, p+2)
			w[0], w[p+1] = alphabet[0], alphabet[0]
			if !yield(w) {
				return
			}
		}
	}
}
