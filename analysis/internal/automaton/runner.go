package automaton

import (
	"slices"

	"regalia/analysis/internal/word"
)

// A Runner is a lazy [Machine] that can follow one long word in bounded memory, although each
// letter may lead to a state never seen before. The machines of [Complement], [Intersect] and
// [Difference] are Runners.
//
// A machine that embeds other machines should be a Runner too, and pass these calls on through
// [Follow], [Reads] and [Forget]. If it is not, answers are the same, but a word of a million
// letters in b·~(Σ*aΣ^40) runs into the limit on states.
type Runner interface {
	Machine
	// Follow returns the edges of p with one label, which may be [Epsilon], and builds no other
	// successor. The result is valid until the next call on the machine.
	Follow(p State, label Label) []Edge
	// Reads is false only if all edges of p are ε-edges. It builds no successor.
	Reads(p State) bool
	// Forget may drop any state but the initial ones and those in keep, which it renumbers in place.
	// Keep may have repeats. All other states and slices from before become invalid.
	Forget(keep []State)
}

// Follow is [Runner.Follow] for any machine.
func Follow(m Machine, p State, label Label) []Edge {
	if r, ok := m.(Runner); ok {
		return r.Follow(p, label)
	}
	return labelled(m.Edges(p), label)
}

// Reads is [Runner.Reads] for any machine.
func Reads(m Machine, p State) bool {
	if r, ok := m.(Runner); ok {
		return r.Reads(p)
	}
	edges := m.Edges(p)
	return len(edges) > 0 && edges[len(edges)-1].Label != Epsilon
}

// Forget is [Runner.Forget] for any machine. One that is no Runner keeps everything.
func Forget(m Machine, keep []State) {
	if r, ok := m.(Runner); ok {
		r.Forget(keep)
	}
}

// labelled returns the part of sorted edges that has the label.
func labelled(edges []Edge, label Label) []Edge {
	start, end := 0, len(edges)
	for start < end {
		if middle := (start + end) / 2; edges[middle].Label < label {
			start = middle + 1
		} else {
			end = middle
		}
	}
	for end < len(edges) && edges[end].Label == label {
		end++
	}
	return edges[start:end]
}

// absent is the label of a letter outside the alphabet. No edge has it.
const absent Label = -2

func labelOf(alphabet word.Alphabet, a word.Letter) Label {
	if i, ok := alphabet.Index(a); ok {
		return Label(i)
	}
	return absent
}

// translation returns, for each label of one alphabet, the label of that letter in another.
func translation(from, to word.Alphabet) []Label {
	labels := make([]Label, len(from))
	for i, a := range from {
		labels[i] = labelOf(to, a)
	}
	return labels
}

func spell(alphabet word.Alphabet, labels []Label) word.Word {
	w := make(word.Word, len(labels))
	for i, label := range labels {
		w[i] = alphabet[label]
	}
	return w
}

// extendTo returns s, lengthened with zeros if need be so that i is an index of it.
func extendTo[T any](s []T, i int32) []T {
	if int(i) < len(s) {
		return s
	}
	return append(grow(s, int(i)+1-len(s)), make([]T, int(i)+1-len(s))...)
}

// grow returns s with capacity for n more items. It doubles, where append would grow a large slice
// by a quarter and so copy it five times over.
func grow[T any](s []T, n int) []T {
	if n <= cap(s)-len(s) {
		return s
	}
	return append(make([]T, 0, max(2*len(s), len(s)+n)), s...)
}

// An edgeCache keeps the edges that a lazy machine has worked out.
type edgeCache [][]Edge

func (c edgeCache) get(p State) ([]Edge, bool) {
	if int(p) < len(c) && c[p] != nil {
		return c[p], true
	}
	return nil, false
}

// put keeps a copy of edges, and returns it.
func (c *edgeCache) put(p State, edges []Edge) []Edge {
	*c = extendTo(*c, p)
	(*c)[p] = slices.Clip(append([]Edge{}, edges...))
	return (*c)[p]
}
