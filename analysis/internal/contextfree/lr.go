package contextfree

import (
	"encoding/binary"
	"maps"
	"slices"

	"regalia/analysis/internal/budget"
)

// An lrItem is a dot in the high half, and in the low half the index of the letter that follows the
// rule. The index past the last letter stands for the end of the word.
type lrItem uint64

func lrItemOf(dot, lookahead int32) lrItem     { return lrItem(dot)<<32 | lrItem(lookahead) }
func (i lrItem) parts() (dot, lookahead int32) { return int32(i >> 32), int32(uint32(i)) }

type lrBuilder struct {
	dottedRules
	b      *budget.Budget
	starts []map[int32]bool // the letters that the words of each nonterminal start with
}

// isLR1 builds Knuth's canonical automaton, and reports whether it has no conflict.
func isLR1(b *budget.Budget, g *Grammar) bool {
	l := lrBuilder{dottedRules: dottedRulesOf(b, g), b: b}
	l.findStarts()
	seen := map[string]bool{}
	for todo := [][]lrItem{{lrItemOf(0, int32(len(l.letters)))}}; len(todo) > 0; todo = todo[1:] {
		successors, reduces := map[int32][]lrItem{}, map[int32]bool{}
		for _, it := range l.closure(todo[0]) {
			dot, lookahead := it.parts()
			switch next := l.next[dot]; {
			case next != endOfRule:
				successors[next] = append(successors[next], lrItemOf(dot+1, lookahead))
			case reduces[lookahead]:
				return false
			default:
				reduces[lookahead] = true
			}
		}
		for _, symbol := range slices.Sorted(maps.Keys(successors)) {
			if symbol < 0 && reduces[^symbol] {
				return false
			}
			kernel := successors[symbol]
			b.Spend(30 + 8*len(kernel))
			slices.Sort(kernel)
			key, _ := binary.Append(nil, binary.LittleEndian, kernel) // numbers always encode
			if !seen[string(key)] {
				seen[string(key)] = true
				todo = append(todo, kernel)
			}
		}
	}
	return true
}

func (l *lrBuilder) findStarts() {
	l.starts = make([]map[int32]bool, len(l.Names))
	for a := range l.starts {
		l.starts[a] = map[int32]bool{}
	}
	for changed := true; changed; {
		changed = false
		for a, dots := range slices.Backward(l.first) {
			for _, dot := range dots {
				letters, _ := l.startsAt(dot)
				for _, letter := range letters {
					changed = changed || !l.starts[a][letter]
					l.starts[a][letter] = true
				}
			}
		}
	}
}

// startsAt returns the letters that the rest of a rule can start with, and whether it can derive ε.
func (l *lrBuilder) startsAt(dot int32) (letters []int32, nullable bool) {
	for ; l.next[dot] != endOfRule; dot++ {
		next := l.next[dot]
		if next < 0 {
			l.b.Spend(6)
			return append(letters, ^next), false
		}
		l.b.Spend(6 + 4*len(l.starts[next]))
		letters = slices.AppendSeq(letters, maps.Keys(l.starts[next]))
		if l.length[next] != 0 {
			return letters, false
		}
	}
	return letters, true
}

func (l *lrBuilder) closure(kernel []lrItem) []lrItem {
	items, predicted := slices.Clone(kernel), map[[2]int32]bool{}
	for i := 0; i < len(items); i++ {
		l.b.Spend(10)
		dot, lookahead := items[i].parts()
		a := l.next[dot]
		if a < 0 {
			continue
		}
		letters, nullable := l.startsAt(dot + 1)
		if nullable {
			letters = append(letters, lookahead)
		}
		slices.Sort(letters)
		for _, letter := range letters {
			if !predicted[[2]int32{a, letter}] {
				predicted[[2]int32{a, letter}] = true
				l.b.Spend(8 + 2*len(l.first[a]))
				for _, first := range l.first[a] {
					items = append(items, lrItemOf(first, letter))
				}
			}
		}
	}
	return items
}
