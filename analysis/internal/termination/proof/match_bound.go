package proof

import (
	"errors"
	"slices"

	"regalia/analysis/internal/budget"
)

// A MatchBound is an automaton that accepts the right sides of all forward closures, with a height on
// each letter. A rewrite gives its new letters a greater height than the lowest that it replaces. That
// cannot go on for ever among finitely many heights (Geser, Hofbauer and Waldmann, "Match-bounded string
// rewriting systems").
type MatchBound struct {
	States int
	Edges  []Edge
	Starts []State // for each of the problem's roots: where its right side can be read from
	Final  State
}

// Apply implements [Step].
func (m MatchBound) Apply(b *budget.Budget, p Problem) ([]Problem, error) {
	if err := errors.Join(p.requireLeftSides(), m.validate(p)); err != nil {
		return nil, err
	}
	a := &Automaton{}
	for range m.States {
		a.AddState(b)
	}
	for _, e := range m.Edges {
		a.AddEdge(b, e)
	}
	check := closureCheck{b, a, p.Rules, NewTrie(b, p.Rules), m.Final}
	for i, root := range p.Roots() {
		if !check.readsToEnd(m.Starts[i], p.Rules[root].Right) {
			return nil, errors.New("a right side is not accepted")
		}
	}
	// A path that begins with an ε-edge is covered by the rest of it.
	for from := range State(m.States) {
		if err := check.follow(from, Root, []Arrival{{from, Unbounded}}); err != nil {
			return nil, err
		}
	}
	return nil, nil
}

func (m MatchBound) validate(p Problem) error {
	unknown := func(q State) bool { return q < 0 || int(q) >= m.States }
	malformed := func(e Edge) bool { return unknown(e.From) || unknown(e.To) || e.Height < 0 || e.Height >= Unbounded }
	if len(m.Starts) != len(p.Roots()) || slices.ContainsFunc(m.Starts, unknown) || unknown(m.Final) ||
		slices.ContainsFunc(m.Edges, malformed) {
		return errors.New("the automaton is malformed")
	}
	return nil
}

// A closureCheck tests that an automaton is closed under rewriting and under extension on the right.
type closureCheck struct {
	b         *budget.Budget
	automaton *Automaton
	rules     []Rule
	lefts     *Trie
	final     State
}

// follow checks the paths from a state that read a prefix of some left sides, and those that go on.
func (c closureCheck) follow(from State, prefix int32, ends []Arrival) error {
	node := c.lefts.Nodes[prefix]
	for _, i := range node.Equal {
		if !c.automaton.Covers(c.b, from, c.rules[i].Right, ends) {
			return errors.New("a left side has no higher right side beside it")
		}
	}
	if len(node.Longer) == 0 {
		return nil
	}
	if prefix != Root {
		ends = c.automaton.Close(c.b, ends)
		if slices.ContainsFunc(ends, c.isFinal) {
			for _, i := range node.Longer {
				if !c.readsToEnd(from, c.rules[i].Right) {
					return errors.New("a word ends with the start of a left side, but not with the right side")
				}
			}
		}
	}
	for _, a := range c.automaton.nextLetters(c.b, ends) {
		if child, found := c.lefts.Child(prefix, a); found {
			if err := c.follow(from, child, c.automaton.step(c.b, ends, a)); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c closureCheck) readsToEnd(from State, w Word) bool {
	return slices.ContainsFunc(c.automaton.Read(c.b, from, w), c.isFinal)
}

func (c closureCheck) isFinal(end Arrival) bool { return end.State == c.final }

// bound returns the greatest height.
func (m MatchBound) bound() int {
	var bound int32
	for _, e := range m.Edges {
		bound = max(bound, e.Height)
	}
	return int(bound)
}
