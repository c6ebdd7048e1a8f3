package automaton

import (
	"math/bits"

	"regalia/analysis/internal/budget"
)

// maxBitTables bounds the tables of bitSubsets, in letters: each takes up to 16 KB, and every
// subset tries every letter.
const maxBitTables = 64

// bitSubsets is the subset construction for an automaton with at most 64 important states, where
// a subset is one machine word and its successor a few table look-ups. That is where the
// construction explodes in practice. It returns nil for any other automaton.
func bitSubsets(b *budget.Budget, a *NFA, order *simulation) *NFA {
	var important []State
	for p := range a.states() {
		if a.final[p] || Reads(a, p) {
			important = append(important, p)
		}
		if len(important) > 64 || len(a.alphabet) > maxBitTables {
			return nil
		}
	}
	sim := newSimulator(b, a)
	latest := func() (set uint64) {
		for i, p := range important {
			if sim.has(p) {
				set |= 1 << i
			}
		}
		return set
	}

	// tables[label*chunks+i][x] is where the label leads from a subset whose i-th byte is x.
	chunks := (len(important) + 7) / 8
	b.Spend((len(a.alphabet) + 1) * chunks * 512)
	tables := make([][256]uint64, (len(a.alphabet)+1)*chunks)
	var finals uint64
	for i, p := range important {
		if a.final[p] {
			finals |= 1 << i
		}
		sim.successors([]State{p}, func(label Label, targets []State) {
			sim.closure(targets)
			tables[int(label)*chunks+i/8][1<<(i%8)] = latest()
		})
	}
	// After the tables of the letters come those that give the states which a subset's members simulate.
	simulated := tables[len(a.alphabet)*chunks:]
	for i := 0; order != nil && i < len(important); i++ {
		for j, q := range important {
			if order.below(q, important[i]) {
				simulated[i/8][1<<(i%8)] |= 1 << j
			}
		}
	}
	// The successor of a set is that of the set without its lowest member, and that of this member.
	for i := range tables {
		for x := uint(1); x < 256; x++ {
			tables[i][x] = tables[i][x&(x-1)] | tables[i][1<<bits.TrailingZeros(x)]
		}
	}

	var sets []uint64
	var numbers index
	number := func(set uint64) State {
		for i, rest := 0, set; order != nil && rest != 0; i, rest = i+1, rest>>8 {
			set &^= simulated[i][byte(rest)]
		}
		p, fresh := numbers.intern(mix(set), func(i int32) bool { return sets[i] == set })
		if fresh {
			b.CheckStates(len(sets) + 1)
			sets = append(grow(sets, 1), set)
		}
		return p
	}
	d := newNFA(a.alphabet)
	sim.closure(a.initial)
	d.initial = []State{number(latest())}
	var row []Edge
	for p := 0; p < len(sets); p++ {
		b.Spend(8 + 3*len(a.alphabet))
		row = row[:0]
		for label := range a.alphabet {
			var next uint64
			for i, rest := label*chunks, sets[p]; rest != 0; i, rest = i+1, rest>>8 {
				next |= tables[i][byte(rest)]
			}
			if next != 0 {
				row = append(row, Edge{Label(label), number(next)})
			}
		}
		d.appendState(b, sets[p]&finals != 0, row)
	}
	return d
}
