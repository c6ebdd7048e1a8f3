package regex

import (
	"fmt"
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

const (
	// shownEliminations is how many states get a table of their own.
	shownEliminations = 12
	// shownStates is how many states a table of R covers. Their pairs just fit in markdown.MaxRows.
	shownStates = 6
)

// ExplainEliminate shows the edges that replace each state, on the way to [Eliminate]'s result.
func ExplainEliminate(b *budget.Budget, r *markdown.Builder, n word.Notation, a *automaton.NFA) {
	r.Heading("State elimination")
	o := convert(b, a, func(b *budget.Budget) *Expr { return eliminate(b, a, nil) })
	if o.direct == nil {
		r.Text("Eliminating the states of this automaton as it stands gives too long an expression.")
	} else {
		w := &eliminationWriter{out: r, notation: n, given: a.States()}
		eliminate(b, a, w)
		if rest := w.steps - shownEliminations; rest > 0 {
			r.Text("… and so on, for %s.", markdown.Count(rest, "more state"))
		}
		r.Heading("The result")
		r.Text("What is left between %s and %s is:", startName, endName)
	}
	writeOutcome(r, n, o)
}

// The added states are named so that no name in a file looks the same.
const startName, endName = "⟨start⟩", "⟨end⟩"

type eliminationWriter struct {
	out          *markdown.Builder
	notation     word.Notation
	automaton    *automaton.NFA
	given, steps int
	removed      []automaton.State
}

func (w *eliminationWriter) name(p automaton.State) string {
	switch int(p) - w.automaton.States() {
	case 0:
		return startName
	case 1:
		return endName
	}
	return w.automaton.Name(p)
}

func (w *eliminationWriter) begin(a *automaton.NFA, g *graph) {
	w.automaton = a
	if useless := w.given - a.States(); useless > 0 {
		w.out.Text("Leave out %s that no accepted word passes through.", markdown.Count(useless, "state"))
	}
	w.out.Text("Add %s, with an `ε`-edge to each initial state, and %s, with one from each final state. "+
		"Label each edge with an expression.", startName, endName)
	var edges table
	for i := range automaton.State(a.States() + 1) {
		p := (i + automaton.State(a.States())) % automaton.State(a.States()+1) // the start comes first
		for _, q := range g.neighbours(g.vertices[p].out) {
			edges.add(func() []string { return []string{w.name(p), w.name(q), textbook(w.notation, g.peek(p, q))} })
		}
	}
	if edges.total > 0 {
		edges.write(w.out, "from", "to", "label")
		w.out.Text("Now remove the states one by one, first those that lengthen the labels least. " +
			"A path `R` into a state, `S` round it and `T` out of it becomes an edge `RS*T`, " +
			"beside any edge already there.")
	}
}

func (w *eliminationWriter) step(k automaton.State, detours []detour, g *graph) {
	w.steps++
	if w.steps > shownEliminations {
		return
	}
	n := w.notation
	w.out.Heading("Remove %s", w.name(k))
	var edges table
	for _, d := range detours {
		edges.add(func() []string {
			labels := []*form{d.into, d.loop, d.onward, g.peek(d.from, d.to)}
			cells := seq.Map(labels, func(x *form) string { return textbook(n, x) })
			return append([]string{w.name(d.from), w.name(d.to)}, cells...)
		})
	}
	edges.write(w.out, "from", "to", "R", "S", "T", "new label")
	w.removed = append(w.removed, k)
	w.automaton.Illustrate(w.out, func() markdown.Figure {
		through := w.automaton.TransitionsWhere(func(p automaton.State, e automaton.Edge) bool {
			return p == k || e.To == k
		})
		caption := markdown.Format("Removing %s turns %s through it into edges.",
			w.name(k), markdown.Count(len(detours), "path"))
		return markdown.Figure{Scenes: []markdown.Scene{{
			Caption: caption,
			Lit:     markdown.Parts{States: automaton.Numbered(k), Transitions: through},
			Causes:  markdown.Parts{States: automaton.Numbered(w.removed...)},
		}}}
	})
}

// lectureStyle spells out a union with ε, as tables in lectures do.
func lectureStyle(x *form) *Expr {
	if e := x.expr; e.Op == OpOptional {
		return Union(Epsilon(), e.Subs[0])
	}
	return x.expr
}

func textbook(n word.Notation, x *form) string { return show(n, lectureStyle(x)) }

// ExplainKleene shows the table of R(i, j, k) round by round, on the way to [Kleene]'s result.
func ExplainKleene(b *budget.Budget, r *markdown.Builder, n word.Notation, a *automaton.NFA) {
	r.Heading("Kleene's table")
	o := convert(b, a, func(b *budget.Budget) *Expr { return kleene(b, a, 0, nil) })
	r.Text("`R(i, j, k)` is the words that lead from state `i` to state `j`, with no state past `k` on the way. " +
		"For `k = 0` those are the edges, and `ε` from a state to itself. After that,")
	r.Code("", "R(i, j, k) = R(i, j, k-1) + R(i, k, k-1) R(k, k, k-1)* R(k, j, k-1)")
	shown := automaton.State(min(a.States(), shownStates))
	writeNumbering(r, a)
	if int(shown) < a.States() {
		r.Text("The tables show the first %d states and rounds, of %d.", shown, a.States())
	}
	var previous [][]*form
	round := automaton.State(0)
	kleene(b, a, shown, func(g *graph) bool {
		previous = writeRound(r, n, g, round, shown, previous)
		round++
		return round <= shown
	})

	r.Heading("The result")
	var cells []string
	for _, p := range a.Initial() {
		for q := automaton.State(0); int(q) < a.States() && len(cells) < markdown.MaxRows; q++ {
			if a.Final(q) {
				cells = append(cells, cellName(p, q, automaton.State(a.States())))
			}
		}
	}
	switch {
	case len(cells) == 0:
		r.Text("With no initial or no final state, the language is:")
	case o.direct == nil:
		r.Text("The language is %s, which is too long to write out.", strings.Join(cells, " + "))
	default:
		r.Text("The language is what leads from an initial to a final state, %s:", strings.Join(cells, " + "))
	}
	writeOutcome(r, n, o)
}

func cellName(i, j, round automaton.State) string {
	return fmt.Sprintf("R(%d, %d, %d)", i+1, j+1, round)
}

// writeNumbering says which state has which number, unless the names do.
func writeNumbering(r *markdown.Builder, a *automaton.NFA) {
	var names []string
	renamed := false
	for p := range automaton.State(min(a.States(), markdown.MaxRows)) {
		renamed = renamed || a.Name(p) != fmt.Sprint(p+1)
		names = append(names, a.Name(p))
	}
	if renamed {
		r.Text("The states count from 1, in this order: %s.", strings.Join(names, ", "))
	}
}

// writeRound shows the cells among the first states after a round, and returns them.
func writeRound(r *markdown.Builder, n word.Notation, g *graph, round, shown automaton.State,
	previous [][]*form) [][]*form {
	cells := make([][]*form, shown)
	var rows table
	for i := range shown {
		for j := range shown {
			cells[i] = append(cells[i], g.peek(i, j))
			rows.add(func() []string {
				if round == 0 {
					return []string{cellName(i, j, round), textbook(n, cells[i][j])}
				}
				old := func(i, j automaton.State) *Expr { return lectureStyle(previous[i][j]) }
				k := round - 1
				formula := Union(old(i, j), Concat(old(i, k), Star(old(k, k)), old(k, j)))
				return []string{cellName(i, j, round), show(n, formula), textbook(n, cells[i][j])}
			})
		}
	}
	r.Heading("k = %d", round)
	if round == 0 {
		rows.write(r, "cell", "value")
	} else {
		rows.write(r, "cell", "by the formula", "simplified")
	}
	return cells
}
