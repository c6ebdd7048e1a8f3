// Package search finds where the words of a language occur in a text.
//
// A [Finder] takes one pass over the text. For a regular language, a letter costs a step for each
// distinct state that a run is in. For a stem, it costs constant time unless the two arms of a
// possible hairpin have the same hash, which in a random text is rare. Finders combine by union, and by
// catenation with regular languages. [ByTesting] serves every other language, with a test for each
// factor.
//
// A finder keeps caches, and belongs to the goroutine of its budget. Once that budget has stopped a
// call, the finder must not be used again.
package search

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Text has the index of each letter in the finder's alphabet. The size of the alphabet stands for a
// letter outside it, which is in no occurrence.
type Text []automaton.Label

// TextOf returns a word as a text.
func TextOf(b *budget.Budget, alphabet word.Alphabet, w word.Word) Text {
	b.Spend(2 * len(w))
	return seq.Map(w, func(a word.Letter) automaton.Label {
		if i, ok := alphabet.Index(a); ok {
			return automaton.Label(i)
		}
		return automaton.Label(len(alphabet))
	})
}

// Word returns the letters of a text that has none outside the alphabet, in place of those of buffer.
func (t Text) Word(buffer word.Word, alphabet word.Alphabet) word.Word {
	w := buffer[:0]
	for _, label := range t {
		w = append(w, alphabet[label])
	}
	return w
}

// A Span is the factor text[Start:End].
type Span struct{ Start, End int }

// Nowhere marks a place in [Extents] at which no occurrence may start, or end.
const Nowhere = -1

// Extents say where an occurrence may start and end, and how far it then extends. They let a finder
// serve as the middle of a catenation: the occurrence text[i:j] is reported as the span from Starts[i]
// to Ends[j]. Each slice has an entry for every place from 0 to the length of the text. A nil slice
// allows every place, and extends nothing.
type Extents struct{ Starts, Ends []int32 }

func (e Extents) start(i int) int { return entry(e.Starts, i) }
func (e Extents) end(j int) int   { return entry(e.Ends, j) }

func entry(places []int32, i int) int {
	if places == nil {
		return i
	}
	return int(places[i])
}

// A Finder reports occurrences to yield, in no particular order. It may leave out one that lies inside
// another which it reports. It stops and returns false as soon as yield does.
type Finder func(text Text, extents Extents, yield func(Span) bool) bool

// First returns some occurrence, if there is one.
func (f Finder) First(text Text, extents Extents) (first Span, found bool) {
	f(text, extents, func(s Span) bool {
		first, found = s, true
		return false
	})
	return first, found
}

// Maximal returns the occurrences that lie inside no other, from left to right. It reuses buffer.
func (f Finder) Maximal(b *budget.Budget, text Text, buffer []Span) []Span {
	spans := buffer[:0]
	f(text, Extents{}, func(s Span) bool {
		b.Spend(4)
		// Finders tend to report growing spans, so dropping those that are covered keeps the list short.
		for len(spans) > 0 && s.Start <= spans[len(spans)-1].Start && s.End >= spans[len(spans)-1].End {
			seq.Pop(&spans)
		}
		spans = append(spans, s)
		return true
	})
	// In this order, a span lies inside another exactly if one before it reaches as far.
	slices.SortFunc(spans, func(s, t Span) int { return cmp.Or(s.Start-t.Start, t.End-s.End) })
	maximal := spans[:0]
	for _, s := range spans {
		if len(maximal) == 0 || s.End > maximal[len(maximal)-1].End {
			maximal = append(maximal, s)
		}
	}
	return maximal
}

// Union finds the occurrences of any of the parts.
func Union(parts ...Finder) Finder {
	return func(text Text, extents Extents, yield func(Span) bool) bool {
		return seq.All(parts, func(part Finder) bool { return part(text, extents, yield) })
	}
}

// Between finds the occurrences of before·middle·after.
func Between(b *budget.Budget, alphabet word.Alphabet, before *regex.Expr, middle Finder, after *regex.Expr) Finder {
	forwards := newSweeper(b, alphabet, before)
	backwards := newSweeper(b, alphabet, regex.Reverse(b, after))
	return func(text Text, extents Extents, yield func(Span) bool) bool {
		// The middle may start where a word of before ends, and extends to the earliest start of one.
		// The same holds for after in the mirror image of the text.
		b.Spend(len(text))
		inner := Extents{
			Starts: forwards.earliestStarts(text, extents.Starts),
			Ends:   mirror(backwards.earliestStarts(seq.Reversed(text), mirror(extents.Ends))),
		}
		return middle(text, inner, yield)
	}
}

// mirror returns the places of [Extents] for the mirror image of the text.
func mirror(places []int32) []int32 {
	mirrored := seq.Reversed(places)
	for i, place := range mirrored {
		if place != Nowhere {
			mirrored[i] = int32(len(places)-1) - place
		}
	}
	return mirrored
}

// ByTesting finds the occurrences of any language, given its membership test and a regular language
// that holds it. It may test every factor of the text that is in that bound.
func ByTesting(b *budget.Budget, alphabet word.Alphabet, bound *regex.Expr, holds func(Text) bool) Finder {
	table := automaton.NewSubsetTable(b, bound, alphabet)
	var ends []int
	return func(text Text, extents Extents, yield func(Span) bool) bool {
		latest := Span{End: Nowhere} // the one that was reported last
		for start := range len(text) + 1 {
			if extents.start(start) == Nowhere {
				continue
			}
			ends = acceptedEnds(b, table, text, start, ends[:0])
			// The longest go first, so that one occurrence spares the tests of all that lie inside it.
			for _, end := range slices.Backward(ends) {
				s := Span{extents.start(start), extents.end(end)}
				covered := latest.Start <= s.Start && s.End <= latest.End
				if s.End == Nowhere || covered {
					continue
				}
				b.Spend(1 + end - start)
				if !holds(text[start:end]) {
					continue
				}
				latest = s
				if !yield(s) {
					return false
				}
			}
		}
		return true
	}
}

// acceptedEnds appends the ends of the factors from one start that a table accepts.
func acceptedEnds(b *budget.Budget, table *automaton.SubsetTable, text Text, start int, ends []int) []int {
	state := []automaton.State{table.Start()}
	for end := start; state[0] != automaton.DeadState; end++ {
		b.Spend(1)
		if table.Final(state[0]) {
			ends = append(ends, end)
		}
		if end == len(text) {
			break
		}
		if table.Crowded() {
			table.Forget(state)
		}
		state[0] = table.Next(state[0], text[end])
	}
	return ends
}
