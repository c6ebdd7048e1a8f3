package analysis

import (
	"errors"
	"strconv"
	"strings"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/value"
)

// sampleSize words give the feel of a language, and fit on a line.
const sampleSize = 6

// describe writes what a definition or a subexpression is.
func (h *hoverWriter) describe(t target) {
	v, err := t.value(h.ctx, h.snapshot.glance())
	if e, own := errors.AsType[*Error](err); own {
		h.unavailable(t, e)
	}
	if !h.succeeded(err) {
		return
	}
	if truth, ok := v.(*value.Truth); ok {
		h.succeeded(t.run(h.ctx, h.snapshot.settings.Limits, func(r *compile.Run) { truth.Write(r.Env, &h.Builder) }))
		return
	}
	h.Text("**%s**: %s", t.title(), markdown.Prose(v.Kind()))
	h.sizes(t, v)
	h.glance(t, func(r *compile.Run) { v.Hover(r.Env, &h.Builder, t.title()) })
	if _, isLanguage := v.(value.Language); isLanguage {
		limits := h.snapshot.settings.Limits // listing words builds no automaton that a state limit should stop
		limits.Search = min(limits.Search, value.GlanceSteps)
		if _, regular := value.IsRegular(v); !regular {
			limits.Search = min(limits.Search, glanceSearch)
		}
		h.succeeded(t.run(h.ctx, limits, func(r *compile.Run) { h.sample(r.Env, v) }))
	}
}

func (h *hoverWriter) unavailable(t target, e *Error) {
	switch {
	case t.name == "" && e.Code != CodeTooLarge:
	case t.term != t.unit.Body:
		h.Text("**%s** is too large to work out in a hover.", t.title())
	default:
		headline, _, _ := strings.Cut(e.Message, "\n")
		h.Text("**%s** has no value: %s", t.title(), markdown.Message(headline))
	}
}

func (h *hoverWriter) sizes(t target, v value.Value) {
	o, err := t.offers(h.ctx, v)
	if !h.succeeded(err) {
		return
	}
	if o.shownRegular {
		h.Text("Its language is regular.")
	}
	measured, err := t.measure(h.ctx, v, o.automata)
	if !h.succeeded(err) || len(measured) == 0 {
		return
	}
	rows := [][]string{{"construction", "states", "transitions"}}
	for _, m := range measured {
		name, states, transitions := m.Name, strconv.Itoa(m.States), strconv.Itoa(m.Transitions)
		if name == asWritten && value.MachineOf(v) != nil {
			name = "as it is"
		}
		if m.TooLarge != "" {
			states, transitions = m.TooLarge, ""
		}
		rows = append(rows, []string{name, states, transitions})
	}
	h.Grid(rows)
}

func (h *hoverWriter) sample(env *value.Env, v value.Value) {
	elements, whole := value.Sample(env, v, sampleSize)
	noun := value.Noun(v) + "s"
	switch {
	case whole && len(elements) == 0:
		h.Text("It is empty.")
	case whole:
		value.HoverList(&h.Builder, "All its "+noun, elements, true)
	case len(elements) > 0:
		value.HoverList(&h.Builder, "First "+noun, elements, false)
	}
}
