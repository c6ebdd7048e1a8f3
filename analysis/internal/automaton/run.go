package automaton

import (
	"math"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Run is the reason why a word is accepted or not.
type Run struct {
	Word     word.Word
	Accepted bool

	// The accepting path that [Trace] found: from Start along Path, ε-edges included. Its labels are those
	// of [NFA.ClassEdges].
	Automaton *NFA
	Start     State
	Path      []Edge

	// For a rejected word. If Read < len(Word), no accepted word starts with Word[:Read+1].
	Read     int
	Expected word.Set // no accepted word has another letter after Word[:Read]
	CanEnd   bool     // whether Word[:Read] is accepted
	// Exact says that each Expected letter does lead on to an accepted word. Then Word[:Read] is the
	// longest prefix of one, unless the language is empty.
	Exact bool
}

// Trace runs a on w. Besides the path, it needs memory for about √|w| sets of states.
func Trace(b *budget.Budget, a *NFA, w word.Word) Run {
	run := readWord(b, Trim(b, a), w, true)
	if run.Accepted {
		run.Automaton = a
		run.Start, run.Path = acceptingPath(b, a.bare(), a.represented(b, w))
	}
	return run
}

// livenessSteps is what Reject may spend to learn which states lead nowhere: a few milliseconds,
// enough for some thousands of states.
const livenessSteps = 400_000

// Reject says why w is not in l, without naming states. If w is in l, the run is Accepted and has
// no path. A large lazy machine is explored only along w, and the run is then not Exact.
func Reject(b *budget.Budget, l Language, w word.Word) Run {
	if a, ok := l.(*NFA); ok {
		return readWord(b, Trim(b, a), w, true)
	}
	var trim *NFA
	if b.Try(livenessSteps, func(b *budget.Budget) { trim = Trim(b, Explore(b, l)) }) == nil {
		return readWord(b, trim, w, true)
	}
	return readWord(b, l, w, false)
}

// readWord reads w as far as the machine can.
func readWord(b *budget.Budget, l Language, w word.Word, trim bool) Run {
	m, classes := OpenClasses(b, l)
	var d lazyDFA
	d.init(newSimulator(b, m), classes, false)
	run, r := Run{Word: w, Exact: trim}, d.start
	for ; run.Read < len(w); run.Read++ {
		r = d.makeRoom(r) // before the step, so that r is still valid if the step fails
		next := d.letter(r, w[run.Read])
		if next == d.dead {
			break
		}
		r = next
	}
	if d.accepts(r) && run.Read == len(w) {
		return Run{Word: w, Accepted: true}
	}
	run.CanEnd = d.accepts(r)
	var expected []word.Set
	d.subsets.simulator.successors(d.members(r), func(label Label, targets []State) {
		if len(d.subsets.simulator.closure(targets)) > 0 {
			expected = append(expected, classes.Of(m.Alphabet()[label]))
		}
	})
	run.Expected = word.UnionOf(expected...)
	return run
}

// Active returns the ε-closed set of states, in order, after each prefix of w from ε to w itself.
func Active(b *budget.Budget, a *NFA, w word.Word) [][]State {
	w = a.represented(b, w)
	simulator := newFullSimulator(b, a.bare())
	sets := [][]State{slices.Sorted(slices.Values(simulator.closure(a.initial)))}
	for i, letter := range w {
		set := simulator.step(sets[i], labelOf(a.alphabet, letter))
		b.Spend(12 + 3*len(set))
		sets = append(sets, slices.Sorted(slices.Values(set)))
	}
	return sets
}

// represented returns w in the letters of a.bare().
func (a *NFA) represented(b *budget.Budget, w word.Word) word.Word {
	if a.sets == nil {
		return w
	}
	b.Spend(4 * len(w))
	return seq.Map(w, ClassesOf(b, a).Representative)
}

// acceptingPath finds a path for a word that a accepts. Going forwards it keeps the active set only
// at the start of each stretch of the word. Then it finds the path through each stretch, last first.
func acceptingPath(b *budget.Budget, a *NFA, w word.Word) (start State, path []Edge) {
	stretch := 64 + int(math.Sqrt(float64(len(w))))
	var d lazyDFA
	d.init(newSimulator(b, a), nil, false)
	var checkpoints setList
	checkpoints.add(a.initial)
	r := d.start
	for i, letter := range w {
		if i > 0 && i%stretch == 0 {
			b.Spend(2 * len(d.members(r)))
			checkpoints.add(d.members(r))
		}
		r = d.letter(r, letter)
	}
	end := d.members(r)
	start = end[slices.IndexFunc(end, a.Final)]

	search := pathSearch{a: a, simulator: d.subsets.simulator}
	for i := checkpoints.len() - 1; i >= 0; i-- {
		part := w[i*stretch : min((i+1)*stretch, len(w))]
		start, path = search.appendReversed(path, checkpoints.at(int32(i)), part, start)
	}
	slices.Reverse(path)
	return start, path
}

// A pathSearch follows all paths that read a short word, and remembers how each state was entered.
type pathSearch struct {
	a         *NFA
	simulator *nfaSimulator // only its marks are used
	nodes     []pathNode
}

type pathNode struct {
	entered Edge
	parent  int32 // or -1
}

// appendReversed appends, last edge first, a path that reads w from one of some states to the goal.
// It returns the state where that path starts.
func (s *pathSearch) appendReversed(path []Edge, from []State, w word.Word, goal State) (State, []Edge) {
	b := s.simulator.budget
	s.nodes = s.nodes[:0]
	s.simulator.begin()
	for _, p := range from {
		s.enter(Edge{Epsilon, p}, -1)
	}
	layer := 0
	s.extend(layer, math.MaxInt, Epsilon)
	for _, letter := range w {
		end := len(s.nodes)
		s.simulator.begin()
		s.extend(layer, end, labelOf(s.a.alphabet, letter))
		layer = end
		s.extend(layer, math.MaxInt, Epsilon)
	}
	node := s.nodes[layer+slices.IndexFunc(s.nodes[layer:], func(n pathNode) bool { return n.entered.To == goal })]
	for ; node.parent >= 0; node = s.nodes[node.parent] {
		b.Spend(4)
		path = append(grow(path, 1), node.entered)
	}
	return node.entered.To, path
}

// extend follows one label from nodes[start:end], new nodes included.
func (s *pathSearch) extend(start, end int, label Label) {
	work, allocated := 0, cap(s.nodes)
	for i := start; i < min(end, len(s.nodes)); i++ {
		edges := labelled(s.a.row(s.nodes[i].entered.To), label)
		work += 1 + len(edges)
		for _, e := range edges {
			s.enter(e, int32(i))
		}
	}
	s.simulator.budget.Spend(1 + work/3 + 5*(cap(s.nodes)-allocated))
}

func (s *pathSearch) enter(e Edge, parent int32) {
	if !s.simulator.has(e.To) {
		s.simulator.visit(e.To)
		s.nodes = append(grow(s.nodes, 1), pathNode{e, parent})
	}
}
