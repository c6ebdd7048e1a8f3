package automaton

import "regalia/analysis/internal/budget"

// pairings remember which states have been paired with which subsets.
//
// States come in groups, and most subsets meet only a few groups. So each subset has a short list of its
// states, which is read in order. Only the subsets whose lists grow long move to a hash table, where each
// state costs a random access.
type pairings struct {
	latest []int32 // by subset: its latest group plus one, or hashed
	groups setList
	links  []groupLink // by group
	table  pairTable

	marks []int32 // by state: the latest call that found it in a list
	mark  int32
}

type groupLink struct {
	previous int32 // of the same subset, plus one
	states   int32 // in this group and the previous ones
}

const hashed = -1

// appendFresh pairs some distinct states with a subset, and appends those for which that is new.
func (x *pairings) appendFresh(b *budget.Budget, fresh, states []State, subset State) []State {
	x.latest = extendTo(x.latest, subset)
	latest, start := x.latest[subset], len(fresh)
	if latest > 0 && int(x.links[latest-1].states) > 32+8*len(states) {
		x.each(latest, func(group []State) { x.appendHashed(b, nil, group, subset) })
		latest, x.latest[subset] = hashed, hashed
	}
	if latest == hashed {
		return x.appendHashed(b, fresh, states, subset)
	}
	x.mark++
	known := 0
	x.each(latest, func(group []State) {
		known += len(group)
		for _, p := range group {
			x.marks[p] = x.mark
		}
	})
	for _, p := range states {
		if int(p) >= len(x.marks) {
			x.marks = extendTo(x.marks, p+p/4)
		}
		if x.marks[p] != x.mark {
			fresh = append(fresh, p)
		}
	}
	added := fresh[start:]
	b.Spend(4 + known/4 + len(states) + 3*len(added))
	if len(added) > 0 {
		x.groups.add(added)
		x.links = append(grow(x.links, 1), groupLink{latest, int32(known + len(added))})
		x.latest[subset] = int32(len(x.links))
	}
	return fresh
}

func (x *pairings) each(latest int32, f func(group []State)) {
	for ; latest > 0; latest = x.links[latest-1].previous {
		f(x.groups.at(latest - 1))
	}
}

func (x *pairings) appendHashed(b *budget.Budget, fresh, states []State, subset State) []State {
	b.Spend(10 * len(states))
	for _, p := range states {
		if _, isNew := x.table.intern(p, subset); isNew {
			fresh = append(fresh, p)
		}
	}
	return fresh
}
