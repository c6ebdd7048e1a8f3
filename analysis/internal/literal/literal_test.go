package literal

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// Some of these bytes share a half, or the bits that pairs keep.
const someBytes = "abAq\x00\n\x81\xE1\xFF"

func randomClass(r *rand.Rand, from string) (c Class) {
	for range 1 + r.IntN(5)/3*r.IntN(4) {
		c.Add(from[r.IntN(len(from))])
	}
	return c
}

func randomLiteral(r *rand.Rand, from string) Literal {
	l := make(Literal, 1+r.IntN(11))
	for i := range l {
		l[i] = randomClass(r, from)
	}
	return l
}

// randomText holds some of the literals.
func randomText(r *rand.Rand, from string, literals []Literal) (text []byte) {
	for range r.IntN(150) {
		text = append(text, from[r.IntN(len(from))])
		if r.IntN(30) == 0 {
			for _, c := range literals[r.IntN(len(literals))] {
				choices := slices.Collect(c.All())
				text = append(text, choices[r.IntN(len(choices))])
			}
		}
	}
	return text
}

func TestEveryFilterFindsEveryOccurrence(t *testing.T) {
	filters := []struct {
		name        string
		width, most int
		make        func([]window) filter
	}{
		{"nibbles", nibbleWidth, 20, newNibbleFilter},
		{"pairs", pairWidth, 20, newPairFilter},
		{"masks", maskWidth, 1, newMaskFilter},
	}
	if !hasVectors {
		filters = filters[1:]
	}
	for _, f := range filters {
		r, occurrences := rand.New(rand.NewPCG(1, 2)), 0
		for range 1000 {
			from := someBytes[r.IntN(len(someBytes)-1):]
			literals := make([]Literal, 1+r.IntN(f.most))
			for i := range literals {
				literals[i] = randomLiteral(r, from)
			}
			text := randomText(r, from, literals)
			s := newSearcher(literals, FrequenciesOf(text), f.width, f.make)
			next, found := s.Find(text, 0)
			for at := range text {
				var want, got []int32
				for i, l := range literals {
					if l.At(text, at-s.Anchor(i)) {
						want = append(want, int32(i))
					}
				}
				if at == next {
					got = slices.Sorted(slices.Values(found))
					next, found = s.Find(text, at+1)
				}
				if !slices.Equal(got, want) {
					t.Fatalf("%s: at %d of %q it finds %v, want %v of %v", f.name, at, text, got, want, literals)
				}
				occurrences += len(want)
			}
		}
		if occurrences < 1000 {
			t.Errorf("%s: only %d occurrences were tested", f.name, occurrences)
		}
	}
}

func TestProbe(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		l := randomLiteral(r, someBytes)
		text, want := randomText(r, someBytes, []Literal{l, randomLiteral(r, someBytes)}), false
		for at := range text {
			want = want || l.At(text, at)
		}
		if p := NewProbe(l); p.In(text) != want {
			t.Fatalf("%v in %q: want %v", l, text, want)
		}
	}
}

func TestClassSearcherTellsAllBytesApart(t *testing.T) {
	for x := range 256 {
		var one Class
		one.Add(byte(x))
		var others []byte
		for y := range 255 {
			others = append(others, byte(x+1+y))
		}
		for _, at := range []int{0, 31, 32, x % 255, 255} {
			if got := NewClassSearcher(one).Skip(slices.Insert(slices.Clone(others), at, byte(x))); got != at {
				t.Fatalf("%#x at %d is found at %d", x, at, got)
			}
			text := slices.Insert(slices.Repeat([]byte{byte(x)}, 255), at, others[at%255])
			if got := NewClassSearcher(one.Complement()).Skip(text); got != at {
				t.Fatalf("another than %#x at %d is found at %d", x, at, got)
			}
		}
		if NewClassSearcher(one).In(others) {
			t.Fatalf("%#x is found among the other bytes", x)
		}
	}
}
