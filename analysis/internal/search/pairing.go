package search

import (
	"math/bits"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A pairing says which letters may face each other in a stem, and gives each arm a key. Arms that pair
// have the same key.
//
// A letter may have several partners, so an arm has no one image to hash. The key is made of classes
// instead: the connected components of the graph that joins each front letter to its partners at the
// back. Watson–Crick pairs give four classes. With G–T wobble there are two, purines facing pyrimidines
// and the reverse, and arms with the same key need not pair.
type pairing struct {
	partners [][]automaton.Label

	front, back []uint64 // the class of each letter in the first arm, and in the second
	classBits   uint
	keyLength   int // how many letters of an arm, from its outer end, fit in a key
}

func newPairing(b *budget.Budget, alphabet word.Alphabet, partners map[word.Letter]word.Alphabet, k int) *pairing {
	size := len(alphabet) + 1
	b.Spend(20 * size)
	p := &pairing{partners: make([][]automaton.Label, size)}
	inverse := make([][]automaton.Label, size)
	for x, a := range alphabet {
		b.Spend(10 * len(partners[a]))
		for _, partner := range partners[a] {
			if y, ok := alphabet.Index(partner); ok {
				p.partners[x] = append(p.partners[x], automaton.Label(y))
				inverse[y] = append(inverse[y], automaton.Label(x))
			}
		}
	}
	// Letters without a partner get a class that no letter of the other arm has.
	const unpairedFront, unpairedBack, firstClass = 0, 1, 2
	p.front = slices.Repeat([]uint64{unpairedFront}, size)
	p.back = slices.Repeat([]uint64{unpairedBack}, size)
	class := uint64(firstClass)
	for x := range alphabet {
		if p.front[x] != unpairedFront || len(p.partners[x]) == 0 {
			continue
		}
		p.front[x] = class
		for todo := []automaton.Label{automaton.Label(x)}; len(todo) > 0; {
			for _, y := range p.partners[seq.Pop(&todo)] {
				if p.back[y] == class {
					continue
				}
				p.back[y] = class
				for _, other := range inverse[y] {
					if p.front[other] != class {
						p.front[other] = class
						todo = append(todo, other)
					}
				}
			}
		}
		class++
	}
	p.classBits = uint(bits.Len64(class - 1))
	p.keyLength = min(k, 63/int(p.classBits))
	return p
}

// pairs returns for how many letters, up to k, the two ends of a text pair.
func (p *pairing) pairs(text Text, k int) int {
	for i := range k {
		if !slices.Contains(p.partners[text[i]], text[len(text)-1-i]) {
			return i
		}
	}
	return k
}
