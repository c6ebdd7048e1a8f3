package search

import (
	"math"
	"math/bits"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// A Stem is the words of a regular language whose first K letters pair with their last K.
type Stem struct {
	Partners map[word.Letter]word.Alphabet // the letters at the back that each may face from the front
	K        int                           // at least 1
	Of       *regex.Expr

	// Holds, if it is set, narrows the language further. It is called for each word that passes all else.
	Holds func(Text) bool
}

// Stems finds the occurrences of a stem.
//
// It moves the end of the occurrence through the text. Behind the end, by the length of the shortest
// word, each start is filed under the key of its first arm. The key of the arm before the end then leads
// to the few starts that may pair with it, and the automaton runs only from those. Both keys roll, so a
// letter costs constant time.
func Stems(b *budget.Budget, alphabet word.Alphabet, stem Stem) Finder {
	shortest, longest := Lengths(b, stem.Of)
	f := &stemFinder{
		Stem:     stem,
		budget:   b,
		pairing:  newPairing(b, alphabet, stem.Partners, stem.K),
		runs:     lazyRuns{budget: b, table: automaton.NewSubsetTable(b, stem.Of, alphabet), longest: longest},
		shortest: max(shortest, budget.Mul(2, stem.K)),
		longest:  longest,
	}
	return f.find
}

type stemFinder struct {
	Stem
	budget            *budget.Budget
	pairing           *pairing
	runs              lazyRuns
	shortest, longest int

	// The starts with one hash form a queue, oldest first. A start is stored with base added. Base grows
	// with each text, so the starts of earlier texts count as expired and the queues need no clearing.
	queues     []queue
	candidates []candidate // by start
	base, next int32       // next is the base of the next text

	// A start is needless beside another with the same arm whose run is in the same state. For each state,
	// this holds such a start, and the end at which it was there.
	firstIn []arrival

	text    Text
	extents Extents
	ordered bool // a later start never extends further than an earlier one
}

type queue struct{ first, last int32 }

type candidate struct {
	next int32 // in its queue; not valid for the last one
	run  runID
}

type arrival struct{ start, end int32 }

func (f *stemFinder) find(text Text, extents Extents, yield func(Span) bool) bool {
	if len(text) < f.shortest || f.longest < f.shortest {
		return true
	}
	f.prepare(text, extents)
	const multiplier = 0x9E3779B97F4A7C15 // Fibonacci hashing: the high bits of the product mix all of the key
	p, queues, candidates := f.pairing, f.queues, f.candidates
	hashShift := uint(64 - bits.TrailingZeros(uint(len(queues))))
	// In both keys the outer letter of the arm has the highest bits. So a letter enters the front key
	// at the bottom, and the back key at the top.
	top, mask := p.classBits*uint(p.keyLength-1), uint64(1)<<(p.classBits*uint(p.keyLength))-1
	var front, back uint64
	for i := range p.keyLength - 1 {
		front = front<<p.classBits | p.front[text[i]]
		back = back>>p.classBits | p.back[text[f.shortest-p.keyLength+i]]<<top
	}
	for end := f.shortest; end <= len(text); end++ {
		start := end - f.shortest
		front = (front<<p.classBits | p.front[text[start+p.keyLength-1]]) & mask
		back = back>>p.classBits | p.back[text[end-1]]<<top
		oldest := f.base + int32(max(end-f.longest, 0))

		if extents.start(start) != Nowhere {
			q, stored := &queues[front*multiplier>>hashShift], f.base+int32(start)
			if q.last < oldest {
				q.first = stored
			} else {
				candidates[q.last-f.base].next = stored
			}
			q.last = stored
			candidates[start].run = noRun
		}

		if q := &queues[back*multiplier>>hashShift]; q.last >= oldest && extents.end(end) != Nowhere {
			if start := f.earliest(q, oldest, end); start != Nowhere && !yield(Span{start, extents.end(end)}) {
				return false
			}
		}
	}
	return true
}

func (f *stemFinder) prepare(text Text, extents Extents) {
	f.budget.Spend(10 + len(text)/2)
	f.text, f.extents, f.ordered = text, extents, ascends(extents.Starts)
	f.runs.reset(text)
	if len(f.candidates) < len(text) {
		f.budget.Spend(2 * (len(text) - len(f.candidates)))
		f.candidates = append(f.candidates, make([]candidate, len(text)-len(f.candidates))...)
	}
	// A sparse table makes false candidates rare. Once it outgrows the cache, a denser one is faster.
	const sparseness, cached = 64, 1 << 14
	window := min(f.longest, len(text)) - f.shortest + 1
	size := 1 << bits.Len(uint(max(min(budget.Mul(sparseness, window), cached), window)-1))
	if size > len(f.queues) || int(f.next) > math.MaxInt32-1-len(text) {
		f.budget.Spend(2 * size)
		f.queues, f.firstIn, f.next = make([]queue, size), nil, 1
	}
	f.base = f.next
	f.next += int32(len(text)) + 1
}

// ascends reports whether the places, apart from Nowhere, never fall.
func ascends(places []int32) bool {
	latest := int32(0)
	for _, place := range places {
		if place != Nowhere && place < latest {
			return false
		}
		latest = max(latest, place)
	}
	return true
}

// earliest returns how far back the occurrences with one end extend, or Nowhere. It removes from the
// queue the starts that it finds to be of no more use, which keeps the queues of a repetitive text short.
func (f *stemFinder) earliest(q *queue, oldest int32, end int) int {
	for q.first < oldest {
		q.first = f.candidates[q.first-f.base].next
	}
	earliest, previous := Nowhere, int32(0)
	for stored, more := q.first, true; more; {
		start := int(stored - f.base)
		next := f.candidates[start].next
		more = stored != q.last
		occurs, useful := f.try(start, end)
		if occurs && (earliest == Nowhere || f.extents.start(start) < earliest) {
			earliest = f.extents.start(start)
		}
		if occurs && f.ordered {
			break
		}
		switch {
		case useful:
			previous = stored
		case !more:
			q.last = previous // which empties the queue if there is none
		case previous == 0:
			q.first = next
		default:
			f.candidates[previous-f.base].next = next
		}
		stored = next
	}
	return earliest
}

// try reports whether text[start:end] is an occurrence, and whether the start may matter for a later end.
func (f *stemFinder) try(start, end int) (occurs, useful bool) {
	factor := f.text[start:end]
	paired := f.pairing.pairs(factor, f.K)
	f.budget.Spend(1 + paired/4)
	if paired < f.K {
		return false, true
	}
	state, renumbered := f.runs.stateAt(&f.candidates[start].run, start, end)
	if renumbered {
		clear(f.firstIn)
	}
	switch {
	case state == automaton.DeadState:
		return false, false
	case f.Holds != nil:
		return f.runs.table.Final(state) && f.Holds(factor), true
	}
	return f.runs.table.Final(state), !f.needless(start, end, state)
}

// needless reports whether an earlier start does all that this one can, and otherwise records this one.
func (f *stemFinder) needless(start, end int, state automaton.State) bool {
	for len(f.firstIn) <= int(state) {
		f.firstIn = append(f.firstIn, arrival{})
	}
	first := &f.firstIn[state]
	if first.end == f.base+int32(end) {
		earlier := int(first.start)
		sameArm := slices.Equal(f.text[earlier:][:f.K], f.text[start:][:f.K])
		if sameArm && f.extents.start(earlier) <= f.extents.start(start) {
			return true
		}
	}
	*first = arrival{int32(start), f.base + int32(end)}
	return false
}
