package regular

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/twoway"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

func compileAutomaton(c *compile.Compiler, name *syntax.Node, items []*syntax.Node) *compile.Term {
	s, arcs, labels := c.ReadArcs(items, func(label *syntax.Node) []*syntax.Node { return []*syntax.Node{label} })
	c.LintStates(name, s)
	return c.Operation(name.Span, compile.Language, labels, func(env *value.Env, labels []value.Value) value.Value {
		b := automaton.NewBuilder(env.B, nil)
		for _, final := range s.Final {
			p := b.AddState()
			if final {
				b.SetFinal(p)
			}
		}
		for _, p := range s.Initial {
			b.SetInitial(automaton.State(p))
		}
		total := len(s.Names)
		for i, arc := range arcs {
			if l, ok := value.IsRegular(labels[i]); ok && l.Expr.Op == regex.OpClass {
				b.AddClass(automaton.State(arc.From), l.Expr.Set(), automaton.State(arc.To))
				continue
			}
			for _, w := range value.AsLabels(env, labels[i], i) {
				b.AddPath(automaton.State(arc.From), w, automaton.State(arc.To))
				total += max(len(w), 1) - 1
			}
		}
		names := s.WithFresh(total)
		return value.OfNFA(b.Build(automaton.Legend{Name: func(p automaton.State) string { return names[p] }}))
	})
}

func compileTwoWay(c *compile.Compiler, name *syntax.Node, items []*syntax.Node) *compile.Term {
	s, arcs, labels := c.ReadArcs(items, compile.PartsOf)
	c.LintStates(name, s)
	return c.Operation(name.Span, compile.Language, labels, func(env *value.Env, labels []value.Value) value.Value {
		moves := map[string]twoway.Move{"left": twoway.Left, "stay": twoway.Stay, "right": twoway.Right}
		a := &twoway.Automaton{Names: s.Names, Initial: s.Initial, Final: s.Final}
		seen := map[twoway.Transition]bool{}
		for i, arc := range arcs {
			for _, letter := range value.AsLetters(env, labels[i], i,
				"a two-way automaton looks at one letter at a time") {
				env.B.Spend(30)
				t := twoway.Transition{From: arc.From, Letter: letter, Move: moves[arc.Label.Text], To: arc.To}
				if !seen[t] {
					seen[t] = true
					a.Transitions = append(a.Transitions, t)
				}
			}
		}
		return ofTwoWay(a)
	})
}

func compileMap(c *compile.Compiler, name *syntax.Node, rules []*syntax.Node) *compile.Term {
	return c.Operation(name.Span, compile.Map, c.Sides(rules), func(env *value.Env, sides []value.Value) value.Value {
		images := map[word.Letter]*regex.Expr{}
		mappedBy := map[word.Letter]*syntax.Node{}
		for _, arrow := range compile.Arrows(rules) {
			image := value.AsRegular(env, sides[arrow.To], arrow.To).Expr
			for _, a := range value.AsLetters(env, sides[arrow.From], arrow.From,
				"a map gives the image of one letter at a time") {
				if earlier := mappedBy[a]; earlier != nil && earlier != arrow.Rule {
					problem.Raise(problem.DuplicateName, arrow.From,
						"`%s` already has an image; for several, write a union: `%[1]s -> u + v`",
						env.Notation.Letter(a))
				}
				images[a], mappedBy[a] = image, arrow.Rule
			}
		}
		return &value.Map{Name: name.Text, Images: images}
	})
}
