package analysis

import (
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/exchange"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/value"
	"regalia/syntax"
)

// body calls f with the value of the statement, at a glance.
func (h *hoverWriter) body(f func(*compile.Run, value.Value)) {
	t := h.part(h.st.Body)
	if v, err := t.value(h.ctx, h.snapshot.glance()); h.succeeded(err) && value.AsTruth(v) == nil {
		h.glance(t, func(r *compile.Run) { f(r, v) })
	}
}

func (h *hoverWriter) state(name string) {
	h.Text("**%s**: a state", name)
	h.body(func(r *compile.Run, v value.Value) {
		d := value.Diagram(r.Env, v)
		p := slices.IndexFunc(d.States, func(s exchange.State) bool { return s.Name == name })
		if p < 0 {
			return
		}
		in, out := 0, 0
		for _, t := range d.Transitions {
			if t.To == p {
				in++
			}
			if d.Kind != exchange.Tree && t.From == p || slices.Contains(t.Children, p) {
				out++
			}
		}
		role := map[[2]bool]string{{true, true}: "Initial and final", {true, false}: "Initial", {false, true}: "Final", {}: "Not final"}
		h.Text("%s, with %s in and %d out.", markdown.Prose(role[[2]bool{d.States[p].Initial, d.States[p].Final}]), markdown.Count(in, "transition"), out)
		h.stateLanguages(r.Env, v, p)
	})
}

// stateLanguages lists the first words or trees that lead to a state, and those that it accepts.
func (h *hoverWriter) stateLanguages(env *value.Env, v value.Value, p int) {
	sample := func(label string, l value.Value) {
		elements, whole := value.Sample(env, l, sampleSize)
		h.list(label, elements, whole)
	}
	switch v := v.(type) {
	case *value.Trees:
		reaching := *v.Automaton
		reaching.Final = make([]bool, reaching.States())
		reaching.Final[p] = true
		sample("Reached by", value.OfTreeAutomaton(&reaching))
	case *value.Regular:
		if a, only := v.NFA, []automaton.State{automaton.State(p)}; a != nil {
			sample("Reached by", between(env, a, a.Initial(), func(q automaton.State) bool { return q == only[0] }))
			sample("Accepts from here", between(env, a, only, a.Final))
		}
	}
}

// between returns an automaton with other initial and final states.
func between(env *value.Env, a *automaton.NFA, initial []automaton.State, final func(automaton.State) bool) value.Value {
	b := automaton.NewBuilder(env.B, a.Alphabet())
	for range a.States() {
		p := b.AddState()
		if final(p) {
			b.SetFinal(p)
		}
		for _, e := range a.Edges(p) {
			b.AddEdge(p, a.Letter(e.Label), e.To)
		}
	}
	for _, p := range initial {
		b.SetInitial(p)
	}
	return value.OfNFA(b.Build(automaton.Legend{}))
}

func (h *hoverWriter) treeSymbol(o compile.Occurrence) {
	h.Text("**%s**: a tree symbol", tree.Symbol{Name: o.Name}.String())
	if h.st.Kind() != syntax.TreeStatement {
		return
	}
	h.body(func(r *compile.Run, v value.Value) {
		e := value.AsTrees(r.Env, v, 0).Expr
		position, marked := r.Position(h.at)
		if !marked {
			h.Text("It is a constant, so it is no position and has no Follow set.")
			return
		}
		if !e.Plain() {
			return
		}
		name, sets := tree.FollowSets(r.B, e, position)
		lines := make([]string, len(sets))
		for k, set := range sets {
			lines[k] = markdown.Cut(fmt.Sprintf("Follow(%s, %d) = %s", name, k+1, set), markdown.MaxSpan)
		}
		h.Code("text", strings.Join(lines[:min(len(lines), markdown.MaxRows)], "\n"))
	})
}

// rule describes the rule of a system under the cursor, and returns it.
func (h *hoverWriter) rule() *syntax.Node {
	if h.st.Kind() != syntax.SystemStatement || h.st.Body == nil {
		return nil
	}
	index := 0 // a rule with <-> counts twice
	for _, n := range h.st.Statement.Root.Children[1:] {
		count := 1
		if n.Text == "<->" {
			count = 2
		}
		if n.Span.Contains(h.at) {
			h.body(func(r *compile.Run, v value.Value) {
				for i := range count {
					h.describeRule(r.Env, v.(*value.System), index+i)
				}
			})
			return n
		}
		index += count
	}
	return nil
}

func (h *hoverWriter) describeRule(env *value.Env, s *value.System, index int) {
	rule := s.Rules[index]
	effect := "keeps the length"
	switch change := len(rule.Right) - len(rule.Left); {
	case len(rule.Right) == 0 && change < 0:
		effect = "cancels its left side"
	case change < 0:
		effect = "shortens a word by " + string(markdown.Count(-change, "letter"))
	case change > 0:
		effect = "lengthens a word by " + string(markdown.Count(change, "letter"))
	}
	h.Text("**%s**: a rule of %s that %s", rule.Format(env.Notation), s.Name, markdown.Prose(effect))
	clean := true
	remark := func(class string, rule int, reason string) {
		if rule == index {
			headline, _, _ := strings.Cut(reason, "\n")
			h.Text("It keeps the system from being %s: %s", markdown.Prose(class), markdown.Message(headline))
			clean = false
		}
	}
	for _, o := range rewriting.Overlaps(env.B, s.System) {
		remark("basic", o.Rule, o.Describe(env.Notation))
	}
	for _, o := range rewriting.Reducibles(env.B, s.System) {
		remark("semi-reduced", o.Rule, o.Describe(env.Notation))
	}
	if clean && len(rule.Right) > 0 {
		h.Text("Its right side is irreducible, and sticks out of no left side.")
	}
}
