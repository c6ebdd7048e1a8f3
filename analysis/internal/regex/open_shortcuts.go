package regex

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
)

// Up to fewWords alternatives are cheaper to read one by one than to sort into a trie.
const fewWords = 8

// A branch is the words of a union that start with the same letters. Reading them together makes
// the machine of a word list a trie, which needs no subset construction.
type branch struct {
	words []uint64 // places in the union; the upper half holds a label while they are sorted
	depth int      // how many letters they share
}

func (m *machine) readUnion(e *Expr, then automaton.State) {
	var words []uint64
	for i, sub := range e.Subs {
		if sub.Op == OpWord && len(e.Subs) > fewWords {
			words = push(words, uint64(i))
		} else {
			m.read(sub, then)
		}
	}
	m.fork(e, branch{words, 0}, then)
}

// fork gives the state being built one edge for each letter that comes next in a branch.
func (m *machine) fork(e *Expr, from branch, then automaton.State) {
	m.budget.Spend(8 * len(from.words))
	longer := from.words[:0]
	for _, w := range from.words {
		if letters := e.Subs[uint32(w)].Letters; len(letters) == from.depth {
			m.skip(then)
		} else {
			longer = append(longer, uint64(m.label(letters[from.depth]))<<32|uint64(uint32(w)))
		}
	}
	slices.Sort(longer)
	for len(longer) > 0 {
		label, count := longer[0]>>32, 1
		for count < len(longer) && longer[count]>>32 == label {
			count++
		}
		if count == 1 {
			m.edge(automaton.Label(label), m.after(e.Subs[uint32(longer[0])], from.depth+1, then))
		} else {
			m.edge(automaton.Label(label), m.add(place{e, int32(len(m.branches)), then}))
			m.branches = push(m.branches, branch{longer[:count], from.depth + 1})
		}
		longer = longer[count:]
	}
}

func (m *machine) power(e *Expr) *Expr {
	if m.powers == nil {
		m.powers = map[*Expr]*Expr{}
	}
	if m.powers[e] == nil {
		m.powers[e] = flattenPower(m.budget, e)
	}
	return m.powers[e]
}

// flattenPower rewrites a power so that fewer of its states are active at once. After each letter a
// thousand states of (a?){0,1000} would be active, but only one of a{0,1000}.
func flattenPower(b *budget.Budget, e *Expr) *Expr {
	body, least, most := e.Subs[0], e.Min, e.Max
	for most != 0 {
		b.Spend(nodeSteps + len(body.Subs))
		if body.nullable {
			least = 0
		}
		switch low, high, iterates := body.bounds(); {
		case iterates && low <= 1:
			body, most = body.Subs[0], times(most, high)
		case body.Op == OpUnion && slices.ContainsFunc(body.Subs, isEpsilon):
			body = Union(slices.DeleteFunc(slices.Clone(body.Subs), isEpsilon)...)
		case isEpsilon(body):
			return body
		default:
			return iterate(body, least, most)
		}
	}
	return Epsilon()
}

// times multiplies two upper bounds.
func times(m, n int) int {
	if m != 0 && n != 0 && (m == Unbounded || n == Unbounded) {
		return Unbounded
	}
	return budget.Mul(max(m, 0), max(n, 0))
}
