package hairpin

import (
	"maps"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A Map is the paper's H on letters: the partners that each letter may face at the end of a word. A
// letter may have none, or several, as G has C and T in a wobble pair. It need not be symmetric.
type Map map[word.Letter]word.Alphabet

// Pairs reports whether x, at the front of a word, pairs with y at the back.
func (h Map) Pairs(x, y word.Letter) bool { return slices.Contains(h[x], y) }

// OneWayPair returns the first x and y such that x pairs with y, but y not with x. If there are
// none and no letter has two partners, H is an involution.
func (h Map) OneWayPair() (x, y word.Letter, found bool) {
	for _, x := range slices.Sorted(maps.Keys(h)) {
		for _, y := range h[x] {
			if !h[y].Has(x) {
				return x, y, true
			}
		}
	}
	return "", "", false
}

func (h Map) equal(other Map) bool { return maps.EqualFunc(h, other, slices.Equal) }

// inverse returns the letters that have each letter as a partner.
func (h Map) inverse(b *budget.Budget) Map {
	inverse := Map{}
	for _, x := range slices.Sorted(maps.Keys(h)) {
		b.Spend(30 * len(h[x]))
		for _, y := range h[x] {
			inverse[y] = append(inverse[y], x)
		}
	}
	return inverse
}
