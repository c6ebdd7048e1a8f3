package analysis

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strings"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/exchange"
	"regalia/analysis/internal/graphviz"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/internal/seq"
)

// svg is drawn from the DOT, by Graphviz.
const svg = "svg"

// Formats returns the names of the formats that an automaton can be written in.
func Formats() []string { return formatsThat(func(exchange.Format) bool { return true }) }

// FormatsFor returns those of the [Formats] that can hold the automaton that a question is about. Of a large one,
// only the kind is looked at, and not the letters.
func (s *Snapshot) FormatsFor(ctx context.Context, q Question) (names []string, err error) {
	t, _, err := s.subjectOf(q)
	if err != nil {
		return nil, err
	}
	err = t.with(ctx, func(r *compile.Run, v value.Value) {
		d := value.AsMachine(r.Env, choose(r.Env, v, q.Construction).build(r.Env, v), 0).Diagram(r.Env)
		names = formatsThat(func(f exchange.Format) bool {
			if len(d.States)+len(d.Transitions) > largestView {
				return f.Holds(d.Kind)
			}
			_, unfit := exchange.Write(r.B, d, f.Name, exchange.Options{})
			return unfit == nil
		})
	})
	return names, err
}

func formatsThat(test func(exchange.Format) bool) []string {
	var names []string
	for _, f := range exchange.Formats {
		if !test(f) {
			continue
		}
		names = append(names, f.Name)
		if f.Name == "dot" {
			names = append(names, svg)
		}
	}
	return names
}

// FormatOf returns the format that a file's extension stands for, or "".
func FormatOf(path string) string {
	if strings.EqualFold(filepath.Ext(path), "."+svg) {
		return svg
	}
	return exchange.FormatOf(path)
}

// Emit writes the automaton of an expression in one of the [Formats], as the answer's text. An
// expression that is no automaton stands for its usual one, as it does for States, but JFLAP gets a
// grammar as a grammar. The answer warns where one of the format's tools would read another language.
func (s *Snapshot) Emit(ctx context.Context, text, format string) (Answer, error) {
	t := s.query(text)
	defer t.unit.Close()
	answer, err := t.emit(ctx, format, nil, func(_ *value.Env, v value.Value) value.Value { return v })
	answer.Warnings = append(t.warnings(ctx), answer.Warnings...)
	answer.DocumentWarnings = t.documentWarnings()
	return answer, err
}

func (t target) emit(
	ctx context.Context, format string, places []Point, build func(*value.Env, value.Value) value.Value,
) (answer Answer, err error) {
	err = t.with(ctx, func(r *compile.Run, v value.Value) {
		if !slices.Contains(Formats(), format) {
			problem.Raise(problem.KindMismatch, problem.Whole,
				"`%s` is no format; there are %s", format, strings.Join(Formats(), ", "))
		}
		v = build(r.Env, v)
		if format == "rgl" {
			answer.Text = t.standalone(r.Env, v)
			return
		}
		if g, ok := v.(value.Grammar); ok && g.IsGrammar() && exchange.HoldsGrammars(format) {
			answer.Text = value.WriteGrammar(r.Env, g, format)
			return
		}
		written := format
		if format == svg {
			written = "dot"
		}
		env := *r.Env
		env.Notice = func(notice problem.Error) {
			warning := compile.Problem{Span: t.term.Span, Code: notice.Code, Message: notice.Message}
			answer.Warnings = append(answer.Warnings, t.snapshot.errorIn(t.unit, warning).Diagnostic)
		}
		diagram := value.AsMachine(r.Env, v, 0).Diagram(r.Env)
		points := diagram.WithInnerPlaces(seq.Map(places, func(p Point) exchange.Point { return exchange.Point(p) }))
		answer.Text = value.Write(&env, diagram, written, cmp.Or(t.name, "A"), points...)
	})
	if err == nil && format == svg {
		answer.Text, err = graphviz.SVG(ctx, answer.Text)
	}
	return answer, err
}

// standalone writes a statement that means the same in a file of its own, and after the document.
func (t target) standalone(env *value.Env, v value.Value) string {
	apart := *env
	apart.Notation.Alphabet = nil
	name := cmp.Or(t.name, "A")
	if t.name == "" && (t.unit.Scope.SpelledInCapitals(name) || t.defines(name)) {
		name = t.snapshot.freshName("Result")
	}
	if g, ok := v.(value.Grammar); ok && g.IsGrammar() {
		return g.Statement(&apart, name) + "\n"
	}
	return value.Write(&apart, value.AsMachine(env, v, 0).Diagram(env), "rgl", name)
}

func (t target) defines(name string) bool {
	d, _ := t.snapshot.definer(name)
	return d != nil
}
