package linear

import (
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

func compileCouple(c *compile.Compiler, name *syntax.Node, items []*syntax.Node) *compile.Term {
	s, arcs, labels := c.ReadArcs(items, compile.PartsOf)
	c.LintStates(name, s)
	return c.Operation(name.Span, compile.Language, labels, func(env *value.Env, labels []value.Value) value.Value {
		a := &hairpin.Couple{Initial: s.Initial, Final: append([]bool(nil), s.Final...)}
		for i, arc := range arcs {
			rights := value.AsLabels(env, labels[2*i+1], 2*i+1)
			for _, left := range value.AsLabels(env, labels[2*i], 2*i) {
				for _, right := range rights {
					addCouplePath(env, a, arc, left, right.Reverse())
				}
			}
		}
		a.Names = s.WithFresh(len(a.Final))
		return Of(a)
	})
}

// addCouplePath reads two words, each from its outer end, through fresh states.
func addCouplePath(env *value.Env, a *hairpin.Couple, arc compile.Arc, left, right word.Word) {
	letter := func(w word.Word, i int) word.Letter {
		if i < len(w) {
			return w[i]
		}
		return ""
	}
	from, length := arc.From, max(len(left), len(right), 1)
	env.B.CheckStates(len(a.Final) + length - 1)
	env.B.Spend(30 * length)
	for i := range length {
		to := arc.To
		if i < length-1 {
			to, a.Final = len(a.Final), append(a.Final, false)
		}
		a.Transitions = append(a.Transitions,
			hairpin.Transition{From: from, Left: letter(left, i), Right: letter(right, i), To: to})
		from = to
	}
}
