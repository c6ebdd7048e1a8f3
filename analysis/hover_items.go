package analysis

import (
	"slices"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/exchange"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/value"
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
		machine := value.AsMachine(r.Env, v, 0)
		d := machine.Diagram(r.Env)
		p := slices.IndexFunc(d.States, func(s exchange.State) bool { return s.Name == name })
		if p < 0 {
			return
		}
		in, out := 0, 0
		for _, t := range d.Transitions {
			if t.To == p {
				in += t.Count()
			}
			if d.Kind != exchange.Tree && t.From == p || slices.Contains(t.Children, p) {
				out += t.Count()
			}
		}
		h.Text("%s, with %s in and %d out.", roleOf(d.States[p]), markdown.Count(in, "transition"), out)
		reaching, accepted := machine.StateLanguages(r.Env, p)
		h.labelledSample(r.Env, "Reached by", reaching)
		h.labelledSample(r.Env, "Accepts from here", accepted)
	})
}

func roleOf(s exchange.State) markdown.Prose {
	switch {
	case s.Initial && s.Final:
		return "Initial and final"
	case s.Initial:
		return "Initial"
	case s.Final:
		return "Final"
	}
	return "Not final"
}

// labelledSample lists the first words or trees of a language, which may be nil.
func (h *hoverWriter) labelledSample(env *value.Env, label string, l value.Language) {
	if l != nil {
		elements, whole := value.Sample(env, l, sampleSize)
		value.HoverList(&h.Builder, label, elements, whole)
	}
}

// item describes the rule or symbol under the cursor, if its subject has something to say of it.
func (h *hoverWriter) item() (Span, bool) {
	if h.st.ItemAt == nil {
		return Span{}, false
	}
	item, ok := h.st.ItemAt(h.at)
	if ok {
		h.body(func(r *compile.Run, v value.Value) { item.Describe(r, v, &h.Builder) })
	}
	return item.Span, ok
}
