package compile

import (
	"strconv"

	"regalia/internal/seq"
	"regalia/syntax"
)

// States are the states of a written automaton, numbered in order of appearance.
type States struct {
	Names   []string
	Spans   []syntax.Span // where each first stands
	index   map[string]int
	Initial []int
	Final   []bool
}

// State returns the number of the state that a node names, and records its occurrence.
func (c *Compiler) State(s *States, n *syntax.Node) int {
	i, known := s.index[n.Text]
	if !known {
		i = len(s.Names)
		s.index[n.Text] = i
		s.Names, s.Spans, s.Final = append(s.Names, n.Text), append(s.Spans, n.Span), append(s.Final, false)
	}
	c.Occurs(n.Span, c.Local(State, n.Text), !known)
	return i
}

// ReadStates numbers the states, reads the lists of states, and hands each other item to transition.
func (c *Compiler) ReadStates(items []*syntax.Node, transition func(*States, *syntax.Node)) *States {
	s := &States{index: map[string]int{}}
	for _, item := range items {
		if item.Kind != syntax.StateList {
			transition(s, item)
			continue
		}
		for _, n := range item.Children {
			switch i := c.State(s, n); item.Text {
			case "initial":
				s.Initial = append(s.Initial, i)
			case "final":
				s.Final[i] = true
			}
		}
	}
	return s
}

// WithFresh returns the names of the states, then of as many fresh ones as make up the total.
func (s *States) WithFresh(total int) []string {
	names := append(make([]string, 0, total), s.Names...)
	for i := 1; len(names) < total; i++ {
		name := "n" + strconv.Itoa(i)
		if _, taken := s.index[name]; !taken {
			names = append(names, name)
		}
	}
	return names
}

// An Arc is one label of a transition.
type Arc struct {
	From, To int
	Label    *syntax.Node
}

// ReadArcs reads an automaton on words. Parts says which expressions a label holds.
func (c *Compiler) ReadArcs(
	items []*syntax.Node, parts func(label *syntax.Node) []*syntax.Node,
) (*States, []Arc, []*Term) {
	var arcs []Arc
	var labels []*Term
	s := c.ReadStates(items, func(s *States, transition *syntax.Node) {
		from, to := c.State(s, transition.Children[0]), c.State(s, transition.Children[1])
		for i, label := range transition.Children[2:] {
			c.checkLabel(transition.Children[i+1], label)
			arcs = append(arcs, Arc{from, to, label})
			labels = append(labels, seq.Map(parts(label), c.Expression)...)
		}
	})
	return s, arcs, labels
}

// PartsOf returns the expressions of a label that has several.
func PartsOf(n *syntax.Node) []*syntax.Node { return n.Children }
