package regex

import (
	"math"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
)

// Up to fewWords alternatives are cheaper to read one by one than to sort into a trie.
// From manyWords on, it pays to share their endings too.
const fewWords, manyWords = 8, 1000

// A branch is the words of a union that start with the same letters. Reading them together makes
// the machine of a word list a trie, which needs no subset construction.
//
// Each word is the offset of its next letter in the machine's text. While they are sorted, the upper half
// holds the label of that letter.
type branch []uint64

// endOfWord follows each word in the text. It sorts after every label.
const endOfWord = hidden - 1

// wordTail is the expression of a place in the text, once no other word shares what was read.
var wordTail = &Expr{Op: OpWord}

func (m *machine) readUnion(e *Expr, then automaton.State) {
	var words branch
	if len(e.Subs) > fewWords {
		m.text = slices.Grow(m.text, min(e.size+len(e.Subs), 16*len(e.Subs)))
	}
	for _, sub := range e.Subs {
		if sub.Op != OpWord || len(e.Subs) <= fewWords {
			m.read(sub, then)
			continue
		}
		// Copying the labels once keeps the words close together in memory, where the trie needs them.
		m.budget.Spend(4 + len(sub.Letters))
		words = push(words, uint64(len(m.text)))
		for _, a := range sub.Letters {
			m.text = push(m.text, m.label(a))
		}
		m.text = push(m.text, endOfWord)
	}
	if len(words) >= manyWords && m.endings == nil {
		m.endings = make(map[ending]automaton.State, len(words)/4)
	}
	m.fork(e, words, then)
}

// fork gives the state being built one edge for each letter that comes next in a branch.
func (m *machine) fork(e *Expr, words branch, then automaton.State) {
	m.budget.Spend(6 * len(words))
	for i, w := range words {
		words[i] = uint64(m.text[uint32(w)])<<32 | uint64(uint32(w)+1)
	}
	slices.Sort(words)
	for len(words) > 0 {
		label, count := automaton.Label(words[0]>>32), 1
		for count < len(words) && words[count]>>32 == words[0]>>32 {
			count++
		}
		switch {
		case label == endOfWord:
			m.skip(then)
		case count == 1:
			m.edge(label, m.restOfWord(int32(words[0]), then))
		default:
			m.edge(label, m.add(place{e, int32(len(m.branches)), then}))
			m.branches = push(m.branches, words[:count])
		}
		words = words[count:]
	}
}

// restOfWord returns a state that reads the text from an offset to the end of its word. Words that end
// alike share their last states, which spares a dictionary most states of its trie.
func (m *machine) restOfWord(at int32, then automaton.State) automaton.State {
	if m.text[at] == endOfWord {
		return then
	}
	if m.endings == nil {
		return m.add(place{wordTail, at, then})
	}
	key := ending{then: then}
	for i, label := range m.text[at:] {
		if label == endOfWord {
			break
		}
		if i == len(key.labels) || label >= math.MaxUint8 {
			return m.add(place{wordTail, at, then})
		}
		key.labels[i] = uint8(label + 1)
	}
	m.budget.Spend(8)
	p, known := m.endings[key]
	if !known {
		p = m.add(place{wordTail, at, then})
		m.endings[key] = p
	}
	return p
}

// An ending is the last few letters of a word, and what comes after it. It fits one machine word.
type ending struct {
	labels [4]uint8 // each plus one
	then   automaton.State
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
	large := e.size > 256 // a small power keeps the shape in which it was written
	for most != 0 {
		b.Spend(nodeSteps + len(body.Subs))
		if body.nullable {
			least = 0
		}
		switch low, high, iterates := body.bounds(); {
		case iterates && low <= 1:
			body, most = body.Subs[0], times(most, high)
		case iterates && large && least == 0 && leavesNoGap(low, high, 1, most):
			return Optional(iterate(body.Subs[0], low, times(most, high)))
		case iterates && large && leavesNoGap(low, high, least, most):
			body, least, most = body.Subs[0], budget.Mul(least, low), times(most, high)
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

// leavesNoGap reports whether (E{low,high}){least,most} is one power of E. The numbers of rounds that k and
// k+1 repetitions allow must meet, and they lie farthest apart for the least k.
func leavesNoGap(low, high, least, most int) bool {
	return least == most || least > 0 && (high == Unbounded || low-1 <= budget.Mul(least, high-low))
}

// times multiplies two upper bounds.
func times(m, n int) int {
	if m != 0 && n != 0 && (m == Unbounded || n == Unbounded) {
		return Unbounded
	}
	return budget.Mul(max(m, 0), max(n, 0))
}
