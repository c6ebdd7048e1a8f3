package tree

import (
	"iter"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/heap"
	"regalia/internal/seq"
)

// Trees yields each tree of a once: by size, then by the root's symbol, then by the children from
// the left, so that the order depends on the language alone. It does not determinize: each state
// lists its own trees on demand, as in "Better k-best Parsing" by Liang Huang and David Chiang.
func Trees(b *budget.Budget, a *Automaton) iter.Seq[*Tree] {
	return func(yield func(*Tree) bool) {
		e := newEnumeration(b, withOneFinal(b, Trim(b, a)))
		root := len(e.streams) - 1
		for i := 0; e.reach(root, i); i++ {
			if !yield(e.trees[e.streams[root].trees[i]]) {
				return
			}
		}
	}
}

// withOneFinal adds a last state, which the accepted trees reach and no rule reads.
func withOneFinal(b *budget.Budget, a *Automaton) *Automaton {
	rooted := &Automaton{Final: append(make([]bool, a.States()), true), Rules: slices.Clip(a.Rules)}
	for _, r := range a.Rules {
		if a.Final[r.To] {
			rooted.addRule(b, r.Symbol, r.Children, a.States())
		}
	}
	return rooted
}

type enumeration struct {
	*forest
	rules   []Rule
	into    [][]int
	streams []stream // by state
}

// A stream lists the trees of one state.
type stream struct {
	trees      []int
	candidates *heap.Heap[derivation]
	last       *derivation // the one taken last, until its successors are among the candidates
	started    bool
	ended      bool
}

// A derivation is a rule, with a place in the stream of each child. Its successors advance one child by one place.
type derivation struct {
	sizedRoot
	rule   int
	places []int
	moved  int // only the children from this one on may advance, so each derivation is made once
}

func newEnumeration(b *budget.Budget, a *Automaton) *enumeration {
	f, least := leastTrees(b, a)
	b.Spend(stateCost*a.States() + graphCost(a))
	e := &enumeration{f, a.Rules, rulesInto(a), make([]stream, a.States())}
	for q, number := range least {
		if number != noTree {
			e.streams[q].trees = []int{number}
		}
	}
	return e
}

// reach extends the stream of a state up to the given place, and reports whether it has a tree there.
// A stream waits only for one whose last tree is smaller than its own, so none waits for itself.
func (e *enumeration) reach(state, place int) bool {
	for stack := []pair{{state, place}}; len(stack) > 0; {
		e.b.Spend(2)
		q, wanted := stack[len(stack)-1].left, stack[len(stack)-1].right
		s := &e.streams[q]
		switch {
		case s.decided(wanted):
			seq.Pop(&stack)
		case !s.started:
			e.start(q)
		case s.last == nil:
			e.take(s)
		case s.last.moved == len(s.last.places):
			s.last = nil
		default:
			// The next successor of the last derivation needs one more tree of one child's stream.
			child, next := e.rules[s.last.rule].Children[s.last.moved], s.last.places[s.last.moved]+1
			if e.streams[child].decided(next) {
				e.advance(s, next < len(e.streams[child].trees))
			} else {
				stack = append(stack, pair{child, next})
			}
		}
	}
	return place < len(e.streams[state].trees)
}

func (s *stream) decided(place int) bool { return place < len(s.trees) || s.ended }

func (e *enumeration) start(q int) {
	s := &e.streams[q]
	s.started = true
	s.candidates = heap.New(func(x, y derivation) int { return e.compare(x.sizedRoot, y.sizedRoot) })
	for _, rule := range e.into[q] {
		e.offer(s, rule, make([]int, len(e.rules[rule].Children)), 0)
	}
}

func (e *enumeration) offer(s *stream, rule int, places []int, moved int) {
	e.b.Spend(ruleCost + childCost*len(places))
	children := make([]int, len(places))
	for i, q := range e.rules[rule].Children {
		children[i] = e.streams[q].trees[places[i]]
	}
	s.candidates.Push(derivation{e.sizedRoot(e.rules[rule].Symbol, children), rule, places, moved})
}

// advance offers the last derivation with one child moved on, if that child has another tree.
func (e *enumeration) advance(s *stream, possible bool) {
	if possible {
		places := slices.Clone(s.last.places)
		places[s.last.moved]++
		e.offer(s, s.last.rule, places, s.last.moved)
	}
	s.last.moved++
}

// take moves the least candidate to the stream, unless another rule has just given the same tree.
func (e *enumeration) take(s *stream) {
	if s.candidates.Len() == 0 {
		s.ended = true
		return
	}
	next := s.candidates.Pop()
	if saturated(next.size) {
		e.b.CheckSize(next.size)
	}
	s.last = &next
	number := e.add(next.sizedRoot)
	if number != s.trees[len(s.trees)-1] {
		s.trees = append(s.trees, number)
	}
}
