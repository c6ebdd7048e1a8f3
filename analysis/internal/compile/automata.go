package compile

import (
	"strconv"

	"regalia/analysis/internal/problem"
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
			i := c.State(s, n)
			switch item.Text {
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
	r := &arcReader{Compiler: c, parts: parts}
	s := c.ReadStates(items, func(s *States, item *syntax.Node) {
		if item.Kind == syntax.Table {
			r.table(s, item)
		} else {
			r.transition(s, item)
		}
	})
	c.checkRows(items)
	return s, r.arcs, r.terms
}

type arcReader struct {
	*Compiler
	parts func(label *syntax.Node) []*syntax.Node
	arcs  []Arc
	terms []*Term // of the parts of each arc's label, in order

	// These are reused for each item.
	labels []label
	to     []int
}

// A label is compiled once, however many arcs have it.
type label struct {
	node  *syntax.Node
	terms []*Term
}

// label compiles a label. In a transition it follows another node, and in a table previous is nil.
func (r *arcReader) label(previous, n *syntax.Node) label {
	r.checkLabel(previous, n)
	return label{n, seq.Map(r.parts(n), r.Expression)}
}

func (r *arcReader) transition(s *States, n *syntax.Node) {
	from, to := r.State(s, n.Children[0]), r.targets(s, n.Children[1])
	r.labels = r.labels[:0]
	for i, l := range n.Children[2:] {
		r.labels = append(r.labels, r.label(n.Children[i+1], l))
	}
	r.add(from, to, r.labels, n.Span)
}

func (r *arcReader) targets(s *States, n *syntax.Node) []int {
	r.to = r.to[:0]
	for _, state := range TargetsOf(n) {
		r.to = append(r.to, r.State(s, state))
	}
	return r.to
}

// mostArcs bounds what targets times labels may come to, beyond one arc for each byte of the statement.
const mostArcs = 1_000_000

func (r *arcReader) add(from int, targets []int, labels []label, span syntax.Span) {
	if len(r.arcs)+len(targets)*len(labels) > max(mostArcs, len(r.Unit.Statement.Text)) {
		if r.FirstTime("arcs") {
			r.Errorf(span, problem.TooLarge, "with these targets, the automaton has more than %d transitions", mostArcs)
		}
		return
	}
	for _, l := range labels {
		for _, to := range targets {
			r.arcs, r.terms = append(r.arcs, Arc{from, to, l.node}), append(r.terms, l.terms...)
		}
	}
}

// TargetsOf returns the states of a cell, or of what follows the arrow of a transition.
func TargetsOf(n *syntax.Node) []*syntax.Node {
	if n.Kind == syntax.Targets {
		return n.Children
	}
	return []*syntax.Node{n}
}

// PartsOf returns the expressions of a label that has several.
func PartsOf(n *syntax.Node) []*syntax.Node { return n.Children }
