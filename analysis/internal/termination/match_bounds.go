package termination

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/termination/proof"
	"regalia/internal/seq"
)

// findMatchBound saturates an automaton of the forward closures. It ends exactly if the system is
// match-bounded on them.
func findMatchBound(b *budget.Budget, p proof.Problem) proof.Step {
	s := newSaturation(b, p.Rules)
	s.final = s.addState()
	starts := seq.Map(p.Roots(), s.start)
	s.run()
	return proof.MatchBound{States: len(s.arriving), Edges: s.edges, Starts: starts, Final: s.final}
}

// A saturation closes an automaton under rewriting with heights. Beside each path that reads a left
// side, it adds one that reads the right side, one higher than the lowest edge of the first.
//
// All the paths that have the same lowest edge, in the same place of the same left side, share one new
// path, and reach it by ε-edges. That adds no word but descendants, since the part of one such path before
// that edge goes with the part of any other after it. And each edge gives rise to boundedly many higher
// ones, so the automaton is finite if the heights are bounded. This is the construction of Endrullis,
// Hofbauer and Waldmann, "Decomposing terminating rewrite relations", without formal inverses.
type saturation struct {
	b         *budget.Budget
	rules     []proof.Rule
	lefts     *proof.Trie
	automaton proof.Automaton
	edges     []proof.Edge
	leaving   [][]int32 // the edges, by state

	// For forward closures: where the words end, and where each right side begins that ends there.
	final  proof.State
	starts map[int]proof.State

	matches  []match
	indexes  map[matchKey]int32
	arriving [][]int32 // the matches, by their last state
	changed  []int32   // the matches that are yet to be extended
	waiting  []int32   // those that may call for a new path, in order
	shared   map[redex][2]proof.State
	linked   map[[2]proof.State]bool // the ε-edges
}

// A matchKey stands for the paths between two states that read one prefix of a left side.
type matchKey struct {
	from, to proof.State
	prefix   int32
}

// A match is the highest of those paths.
type match struct {
	matchKey
	height int32
	lowest int32 // its lowest edge
	at     int32 // how many letters come before that edge
}

// A redex stands for the paths that share a new one.
type redex struct {
	rule       int
	lowest, at int32
}

const noState proof.State = -1

func newSaturation(b *budget.Budget, rules []proof.Rule) *saturation {
	return &saturation{
		b: b, rules: rules, lefts: proof.NewTrie(b, rules), final: noState, starts: map[int]proof.State{},
		indexes: map[matchKey]int32{}, shared: map[redex][2]proof.State{}, linked: map[[2]proof.State]bool{},
	}
}

func (s *saturation) run() {
	for next := 0; ; next++ {
		s.propagate()
		if next == len(s.waiting) {
			return
		}
		m := s.matches[s.waiting[next]]
		prefix := s.lefts.Nodes[m.prefix]
		for _, rule := range prefix.Equal {
			s.rewrite(m, rule)
		}
		if m.to == s.final {
			for _, rule := range prefix.Longer {
				s.extendClosure(m, rule)
			}
		}
	}
}

// rewrite makes sure that the rule's right side can be read beside its left side, and higher.
func (s *saturation) rewrite(m match, rule int) {
	right := s.rules[rule].Right
	if s.automaton.Covers(s.b, m.from, right, []proof.Arrival{{State: m.to, Height: m.height}}) {
		return
	}
	if len(right) == 0 {
		s.link(m.from, m.to)
		return
	}
	key := redex{rule, m.lowest, m.at}
	ends, known := s.shared[key]
	if !known {
		s.b.Spend(entrySteps)
		// Where the lowest edge is the first or the last, all the sharing paths have that end in common.
		ends = [2]proof.State{m.from, m.to}
		if m.at > 0 {
			ends[0] = s.addState()
		}
		if int(m.at) < len(s.rules[rule].Left)-1 {
			ends[1] = s.addState()
		} else {
			ends[1] = s.edges[m.lowest].To
		}
		s.shared[key] = ends
		s.addPath(ends[0], right, m.height+1, ends[1])
	}
	s.link(m.from, ends[0])
	s.link(ends[1], m.to)
}

// extendClosure lets a word that ends with the start of a left side end with the right side instead.
func (s *saturation) extendClosure(m match, rule int) {
	ends := s.automaton.Read(s.b, m.from, s.rules[rule].Right)
	if !slices.ContainsFunc(ends, func(end proof.Arrival) bool { return end.State == s.final }) {
		s.link(m.from, s.start(rule))
	}
}

// start returns the state from which a rule's right side leads to the final one.
func (s *saturation) start(rule int) proof.State {
	if _, known := s.starts[rule]; !known {
		s.starts[rule] = s.addState()
		s.addPath(s.starts[rule], s.rules[rule].Right, 0, s.final)
	}
	return s.starts[rule]
}

func (s *saturation) addState() proof.State {
	s.b.Spend(entrySteps)
	s.leaving, s.arriving = append(s.leaving, nil), append(s.arriving, nil)
	return s.automaton.AddState(s.b)
}

func (s *saturation) addPath(from proof.State, w proof.Word, height int32, to proof.State) {
	if len(w) == 0 {
		s.link(from, to)
	}
	for i, a := range w {
		next := to
		if i < len(w)-1 {
			next = s.addState()
		}
		s.addEdge(proof.Edge{From: from, To: next, Letter: a, Height: height})
		from = next
	}
}

// link adds an ε-edge, unless it is there.
func (s *saturation) link(from, to proof.State) {
	if ends := [2]proof.State{from, to}; from != to && !s.linked[ends] {
		s.linked[ends] = true
		s.addEdge(proof.Edge{From: from, To: to, Letter: proof.Epsilon})
	}
}

func (s *saturation) addEdge(e proof.Edge) {
	s.b.Spend(entrySteps)
	id := int32(len(s.edges))
	s.edges = append(s.edges, e)
	s.leaving[e.From] = append(s.leaving[e.From], id)
	s.automaton.AddEdge(s.b, e)
	if e.Letter != proof.Epsilon {
		s.extend(match{matchKey: matchKey{e.From, e.From, proof.Root}, height: proof.Unbounded}, id)
	}
	for _, i := range s.arriving[e.From] {
		s.extend(s.matches[i], id)
	}
}

// propagate extends each new or raised match by each edge, until none changes.
func (s *saturation) propagate() {
	for i := 0; i < len(s.changed); i++ {
		m := s.matches[s.changed[i]]
		for _, id := range s.leaving[m.to] {
			s.extend(m, id)
		}
	}
	s.changed = s.changed[:0]
}

// extend records the path that is a match followed by an edge, if it still reads a prefix of a left side.
func (s *saturation) extend(m match, id int32) {
	s.b.Spend(2)
	e := s.edges[id]
	m.to = e.To
	if e.Letter != proof.Epsilon {
		if e.Height < m.height {
			m.height, m.lowest, m.at = e.Height, id, s.lefts.Nodes[m.prefix].Length
		}
		child, found := s.lefts.Child(m.prefix, e.Letter)
		if !found {
			return
		}
		m.prefix = child
	}
	s.b.Spend(4)
	prefix := &s.lefts.Nodes[m.prefix]
	i, known := s.indexes[m.matchKey]
	switch {
	case !known:
		s.b.Spend(entrySteps)
		i = int32(len(s.matches))
		s.indexes[m.matchKey] = i
		s.matches = append(s.matches, m)
		if len(prefix.Longer) > 0 {
			s.arriving[m.to] = append(s.arriving[m.to], i)
		}
	case m.height > s.matches[i].height:
		s.matches[i] = m
	default:
		return
	}
	if len(prefix.Longer) > 0 {
		s.changed = append(s.changed, i)
	}
	if len(prefix.Equal) > 0 || m.to == s.final {
		s.waiting = append(s.waiting, i)
	}
}
