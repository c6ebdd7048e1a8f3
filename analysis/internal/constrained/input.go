package constrained

import (
	"encoding/binary"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// bytesPerStep is how much memory is compared or hashed in one step.
const bytesPerStep = 64

// An input is the word being matched, with the indexes that make questions about its spans cheap.
type input struct {
	b        *budget.Budget
	word     word.Word
	code     string // the word with letters of one width, so that spans compare as memory
	width    int
	letters  word.Word               // those that occur
	contents map[string]int          // a number for each distinct factor that was asked about
	counts   map[word.Letter][]int32 // of the letter in each prefix
	foreign  map[string][]int        // where the letters stand that a variable cannot hold
}

func newInput(b *budget.Budget, w word.Word) *input {
	b.Spend(nodeSteps + 4*len(w))
	s := &input{b: b, word: w, width: 1}
	numbers := map[word.Letter]uint32{}
	for _, a := range w {
		if _, known := numbers[a]; !known {
			numbers[a] = uint32(len(numbers))
			s.letters = append(s.letters, a)
		}
	}
	for len(numbers) > 1<<(8*s.width) {
		s.width++
	}
	code := make([]byte, 0, s.width*len(w)+4)
	for i, a := range w {
		code = binary.LittleEndian.AppendUint32(code, numbers[a])[:s.width*(i+1)]
	}
	s.code = string(code)
	s.contents, s.counts, s.foreign = map[string]int{}, map[word.Letter][]int32{}, map[string][]int{}
	return s
}

func (s *input) text(from, to int) string {
	s.b.Spend((to - from) * s.width / bytesPerStep)
	return s.code[from*s.width : to*s.width]
}

// repeats reports whether the span is read again at the given position.
func (s *input) repeats(from, to, at int) bool {
	// Most spans that differ do so in their first letters, and should not be charged their whole length.
	const firstLetters = 8
	n := min(firstLetters, to-from)
	return s.text(from, from+n) == s.text(at, at+n) && s.text(from, to) == s.code[at*s.width:][:(to-from)*s.width]
}

// content returns a positive number that is equal for the spans that spell one word.
func (s *input) content(from, to int) int {
	text := s.text(from, to)
	number, known := s.contents[text]
	if !known {
		s.b.Spend(20)
		number = len(s.contents) + 1
		s.contents[text] = number
	}
	return number
}

func (s *input) count(from, to int, a word.Letter) int {
	counts := s.counts[a]
	if counts == nil {
		s.b.Spend(len(s.word))
		counts = make([]int32, len(s.word)+1)
		for i, letter := range s.word {
			counts[i+1] = counts[i]
			if letter == a {
				counts[i+1]++
			}
		}
		s.counts[a] = counts
	}
	return int(counts[to] - counts[from])
}

// reach returns where a value of v that starts at the given position must end at the latest.
func (s *input) reach(v Variable, from int) int {
	stops, known := s.foreign[v.Name]
	if !known {
		s.b.Spend(10 + 2*len(s.letters))
		if !seq.All(s.letters, v.Alphabet.Has) {
			s.b.Spend(4 * len(s.word))
			for i, a := range s.word {
				if !v.Alphabet.Has(a) {
					stops = append(stops, i)
				}
			}
		}
		stops = append(stops, len(s.word))
		s.foreign[v.Name] = stops
	}
	i, _ := slices.BinarySearch(stops, from)
	return stops[i]
}
