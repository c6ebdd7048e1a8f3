package analysis

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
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
		h.succeeded(t.run(h.ctx, h.snapshot.limits.budget(), func(r *compile.Run) { writeTruth(r.Env, &h.Builder, truth) }))
		return
	}
	h.Text("**%s**: %s", t.title(), markdown.Prose(v.Kind()))
	h.sizes(t, v)
	h.glance(t, func(r *compile.Run) { h.details(r.Env, t, v) })
	if _, unknown := v.(*value.Unknown); isLanguage(t.term.Class) && !unknown {
		limits := h.snapshot.limits.budget() // listing words builds no automaton that a state limit should stop
		limits.Search = min(limits.Search, glanceSteps)
		if _, regular := v.(*value.Regular); !regular {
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
	measured, err := t.measure(h.ctx, v)
	if !h.succeeded(err) || len(measured) == 0 {
		return
	}
	rows := [][]string{{"construction", "states", "transitions"}}
	for _, m := range measured {
		name, states, transitions := m.Name, strconv.Itoa(m.States), strconv.Itoa(m.Transitions)
		if name == asWritten {
			name = "as it is"
		}
		if m.TooLarge != "" {
			states, transitions = m.TooLarge, ""
		}
		rows = append(rows, []string{name, states, transitions})
	}
	h.Grid(rows)
}

func (h *hoverWriter) details(env *value.Env, t target, v value.Value) {
	switch v := v.(type) {
	case *value.Linear:
		if bound, ok := hairpin.Bound(v.Language); ok {
			h.Text("The paper's bound is %v states.", bound)
		}
	case *value.Constrained:
		h.list("Variables", variableNames(env, v), true)
		symbols := constrained.OpenSymbols(env.B, v.Expr)
		h.list("Open symbols", symbols, true)
		h.Text("%s", markdown.Message(capitalized(constrained.Decidability(env.B, v.Expr))))
	case *value.System:
		h.classes(env, v)
	case *value.Unfinished, *value.Unknown:
		writeTruth(env, &h.Builder, value.AsTruth(v))
	case *value.Map:
		h.Code("rgl", markdown.Cut(value.Brief(env, v), markdown.MaxSpan))
		h.property(env, "Involution", v)
	case *value.Interpretation:
		h.Code("rgl", markdown.Cut(t.unit.Statement.Text, 4*markdown.MaxSpan))
	case *value.Number, *value.Realization:
		if brief := value.Brief(env, v); brief != t.title() {
			h.Code("rgl", markdown.Cut(brief, markdown.MaxSpan))
		}
	}
}

func variableNames(env *value.Env, c *value.Constrained) []string {
	var names []string
	for _, x := range constrained.Variables(env.B, c.Expr) {
		names = append(names, x.Name)
	}
	return names
}

func capitalized(sentence string) string {
	return strings.ToUpper(sentence[:1]) + strings.TrimSuffix(sentence[1:], ".") + "."
}

func (h *hoverWriter) list(label string, items []string, whole bool) {
	spans := make([]string, 0, len(items)+1)
	for _, item := range items {
		spans = append(spans, markdown.Span(item))
	}
	if !whole {
		spans = append(spans, "…")
	} else if len(items) == 0 {
		spans = append(spans, "none")
	}
	h.Text("%s: %s", markdown.Prose(label), markdown.Prose(strings.Join(spans, ", ")))
}

func (h *hoverWriter) sample(env *value.Env, v value.Value) {
	elements, whole := value.Sample(env, v, sampleSize)
	noun := "words"
	if _, trees := v.(*value.Trees); trees {
		noun = "trees"
	}
	switch {
	case whole && len(elements) == 0:
		h.Text("It is empty.")
	case whole:
		h.list("All its "+noun, elements, true)
	case len(elements) > 0:
		h.list("First "+noun, elements, false)
	}
}

// systemClasses are the properties of a system, each with the word for it.
var systemClasses = [][2]string{
	{"Basic", "basic"}, {"SemiReduced", "semi-reduced"}, {"Monadic", "monadic"},
	{"Special", "special"}, {"Terminating", "terminating"}, {"Confluent", "confluent"},
}

func decide(env *value.Env, property string, v value.Value) *value.Truth {
	truth := value.Undecided("it takes too long to work out here")
	env.Try(glanceSteps/len(systemClasses)-1, func(env *value.Env) { truth = builtin.Lookup(property).Call(env, []value.Value{v}).(*value.Truth) })
	return truth
}

func (h *hoverWriter) classes(env *value.Env, s *value.System) {
	var lines []string
	for _, class := range systemClasses {
		truth := decide(env, class[0], s)
		headline, _, _ := strings.Cut(truth.Reason(env), "\n")
		label := map[verdict.Verdict]string{verdict.True: "%s", verdict.False: "not %s", verdict.Undecided: "%s: undecided"}[truth.Verdict]
		lines = append(lines, fmt.Sprintf("- **"+label+"**: %s", class[1], markdown.Message(headline)))
	}
	h.Text("%s", markdown.Prose(strings.Join(lines, "\n")))
}

func (h *hoverWriter) property(env *value.Env, name string, v value.Value) {
	truth := decide(env, name, v)
	h.Text("%s is **%v**: %s", name, truth.Verdict, markdown.Message(truth.Reason(env)))
}
