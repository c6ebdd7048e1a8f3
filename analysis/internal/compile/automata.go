package compile

import (
	"strconv"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/twoway"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

// states numbers an automaton's states in order of appearance.
type states struct {
	names   []string
	spans   []syntax.Span // where each first stands
	index   map[string]int
	initial []int
	final   []bool
}

func (c *compiler) state(s *states, n *syntax.Node) int {
	i, known := s.index[n.Text]
	if !known {
		i = len(s.names)
		s.index[n.Text] = i
		s.names, s.spans, s.final = append(s.names, n.Text), append(s.spans, n.Span), append(s.final, false)
	}
	c.occurs(n.Span, c.local(State, n.Text), !known)
	return i
}

// items numbers the states, reads the lists of states, and hands each other item to transition.
func (c *compiler) items(items []*syntax.Node, transition func(*states, *syntax.Node)) *states {
	s := &states{index: map[string]int{}}
	for _, item := range items {
		if item.Kind != syntax.StateList {
			transition(s, item)
			continue
		}
		for _, n := range item.Children {
			switch i := c.state(s, n); item.Text {
			case "initial":
				s.initial = append(s.initial, i)
			case "final":
				s.final[i] = true
			}
		}
	}
	return s
}

// withFresh returns the names of the states, then of as many fresh ones as make up the total.
func (s *states) withFresh(total int) []string {
	names := append(make([]string, 0, total), s.names...)
	for i := 1; len(names) < total; i++ {
		name := "n" + strconv.Itoa(i)
		if _, taken := s.index[name]; !taken {
			names = append(names, name)
		}
	}
	return names
}

// An arc is one label of a transition.
type arc struct {
	from, to int
	label    *syntax.Node
}

// arcs reads an automaton on words. Parts says which expressions a label holds.
func (c *compiler) arcs(items []*syntax.Node, parts func(label *syntax.Node) []*syntax.Node) (*states, []arc, []*Term) {
	var arcs []arc
	var labels []*Term
	s := c.items(items, func(s *states, transition *syntax.Node) {
		from, to := c.state(s, transition.Children[0]), c.state(s, transition.Children[1])
		for _, label := range transition.Children[2:] {
			arcs = append(arcs, arc{from, to, label})
			labels = append(labels, each(parts(label), c.expression)...)
		}
	})
	return s, arcs, labels
}

func childrenOf(n *syntax.Node) []*syntax.Node { return n.Children }

func (c *compiler) automaton(name *syntax.Node, items []*syntax.Node) *Term {
	s, arcs, labels := c.arcs(items, func(label *syntax.Node) []*syntax.Node { return []*syntax.Node{label} })
	c.lintStates(name, s)
	return c.operation(name.Span, Language, labels, func(env *value.Env, labels []value.Value) value.Value {
		b := automaton.NewBuilder(env.B, nil)
		for _, final := range s.final {
			if p := b.AddState(); final {
				b.SetFinal(p)
			}
		}
		for _, p := range s.initial {
			b.SetInitial(automaton.State(p))
		}
		total := len(s.names)
		for i, arc := range arcs {
			for _, w := range value.AsLabels(env, labels[i], i) {
				b.AddPath(automaton.State(arc.from), w, automaton.State(arc.to))
				total += max(len(w), 1) - 1
			}
		}
		names := s.withFresh(total)
		return value.OfNFA(b.Build(automaton.Legend{Name: func(p automaton.State) string { return names[p] }}))
	})
}

func (c *compiler) couple(name *syntax.Node, items []*syntax.Node) *Term {
	s, arcs, labels := c.arcs(items, childrenOf)
	c.lintStates(name, s)
	return c.operation(name.Span, Language, labels, func(env *value.Env, labels []value.Value) value.Value {
		a := &hairpin.Couple{Initial: s.initial, Final: append([]bool(nil), s.final...)}
		for i, arc := range arcs {
			rights := value.AsLabels(env, labels[2*i+1], 2*i+1)
			for _, left := range value.AsLabels(env, labels[2*i], 2*i) {
				for _, right := range rights {
					addCouplePath(env, a, arc, left, right.Reverse())
				}
			}
		}
		a.Names = s.withFresh(len(a.Final))
		return value.OfLinear(a)
	})
}

// addCouplePath reads two words, each from its outer end, through fresh states.
func addCouplePath(env *value.Env, a *hairpin.Couple, arc arc, left, right word.Word) {
	letter := func(w word.Word, i int) word.Letter {
		if i < len(w) {
			return w[i]
		}
		return ""
	}
	from, length := arc.from, max(len(left), len(right), 1)
	env.B.CheckStates(len(a.Final) + length - 1)
	env.B.Spend(30 * length)
	for i := range length {
		to := arc.to
		if i < length-1 {
			to, a.Final = len(a.Final), append(a.Final, false)
		}
		a.Transitions = append(a.Transitions, hairpin.Transition{From: from, Left: letter(left, i), Right: letter(right, i), To: to})
		from = to
	}
}

func (c *compiler) twoWay(name *syntax.Node, items []*syntax.Node) *Term {
	s, arcs, labels := c.arcs(items, childrenOf)
	c.lintStates(name, s)
	return c.operation(name.Span, Language, labels, func(env *value.Env, labels []value.Value) value.Value {
		moves := map[string]twoway.Move{"left": twoway.Left, "stay": twoway.Stay, "right": twoway.Right}
		a := &twoway.Automaton{Names: s.names, Initial: s.initial, Final: s.final}
		seen := map[twoway.Transition]bool{}
		for i, arc := range arcs {
			for _, letter := range value.AsLetters(env, labels[i], i, "a two-way automaton looks at one letter at a time") {
				env.B.Spend(30)
				t := twoway.Transition{From: arc.from, Letter: letter, Move: moves[arc.label.Text], To: arc.to}
				if !seen[t] {
					seen[t], a.Transitions = true, append(a.Transitions, t)
				}
			}
		}
		return value.OfTwoWay(a)
	})
}
