package rewriting

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
)

// ExplainRounds is the heart of [ExplainSaturation]: the paths that each round adds, and whether those are all.
func ExplainRounds(b *budget.Budget, r *markdown.Builder, n word.Notation, s *Saturation) {
	rules := markdown.Prose("a rule")
	if s.system.inverse {
		rules = "a rule that is turned round"
	}
	r.Text("Wherever a path reads the left side of %s, a path for its right side is added beside it.", rules)
	s.stages[0].explainPaths(b, r, n)
	switch {
	case s.exactness != nil:
		r.Text("Saturation **did not stop** within the search limit. %s", s.exactness.why)
	case !s.Exact:
		r.Text("Saturation **did not stop** within the search limit, so only some of the %s are known.",
			s.system.resultName())
	case s.method == minimizing:
		r.Text("That is the first of %s, each from the minimal automaton of the language so far.",
			markdown.Count(len(s.stages), "stage"))
	default:
		r.Text("Every left side now has its right side beside it, so saturation **stops**.")
	}
}

// addedPath returns the edges of the path that an edge heads.
func (g *graph) addedPath(head int) []int32 {
	added := []int32{int32(head)}
	for p := g.edges[head].to; len(added) < len(g.system.Rules[g.edges[head].rule].Right); {
		next := g.states[p].onLetter[0] // a new state's first edge is its tail
		added, p = append(added, next), g.edges[next].to
	}
	return added
}

// readableEdges is how many edges a figure of several rounds has at most. A saturation that does not stop would
// otherwise fill it with a tangle.
const readableEdges = 40

// firstRounds returns the graph as it was after as many rounds as can be read, and at least one.
func (g *graph) firstRounds() *graph {
	early := *g
	if len(g.edges) > readableEdges {
		early.rounds = max(1, g.edges[readableEdges].round-1)
	}
	if end := slices.IndexFunc(g.edges, func(e edge) bool { return e.round > early.rounds }); end >= 0 {
		early.edges = g.edges[:end]
	}
	states := g.original.States()
	for _, e := range early.edges {
		states = max(states, int(e.from)+1, int(e.to)+1)
	}
	early.states = g.states[:states]
	return &early
}

// illustrate gives the table of paths a scene for the start, and one for each round.
func (g *graph) illustrate(b *budget.Budget, r *markdown.Builder) {
	early := g.firstRounds()
	r.Illustrate(len(early.states), len(early.edges), func() markdown.Figure {
		a := early.build(b)
		transitions := func(edges []int32) []int {
			return a.TransitionsWhere(func(p automaton.State, t automaton.Edge) bool {
				return slices.ContainsFunc(edges, func(id int32) bool {
					from, to := g.orient(g.edges[id].from, g.edges[id].to)
					return from == p && to == t.To && g.edges[id].letter == a.Letter(t.Label)
				})
			})
		}
		scenes, row := []markdown.Scene{{Caption: "Saturation starts from this automaton."}}, 0
		for id, head := range early.edges {
			if head.rule == none {
				continue
			}
			if int(head.round) == len(scenes) {
				scenes = append(scenes, markdown.Scene{})
			}
			scene, added := &scenes[head.round], g.addedPath(id)
			for _, tail := range added[1:] {
				scene.Lit.States = append(scene.Lit.States, int(g.edges[tail].from))
			}
			scene.Lit.Transitions = append(scene.Lit.Transitions, transitions(added)...)
			scene.Causes.Transitions = append(scene.Causes.Transitions, transitions(g.cause(b, head))...)
			scene.Rows, row = append(scene.Rows, row), row+1
			scene.Caption = markdown.Format("Round %d adds %s, beside what reads a left side.",
				head.round, markdown.Count(len(scene.Rows), "path"))
		}
		if len(early.edges) < len(g.edges) {
			scenes[len(scenes)-1].Caption += " Later rounds are not drawn."
		}
		return markdown.Figure{Automaton: a, Grows: true, Scenes: scenes}
	})
}
