package analysis

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/compile"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/value"
	"regalia/syntax"
)

// An Action is a change that an editor can offer.
type Action struct {
	Title string
	// Fixes is the diagnostic that a quick fix mends, and nil for any other action.
	Fixes *Diagnostic
	// Edits are nil until the action is resolved.
	Edits []Edit
	// ID, unless it is empty, names an insertion for [Snapshot.Resolve].
	ID string
}

// Actions returns the quick fixes for the diagnostics that touch a span, and what can be done with
// the definition where it starts. If they are to be resolved now, every action has its edits, and
// insertions that would take long are left out.
func (s *Snapshot) Actions(ctx context.Context, span Span, resolveNow bool) ([]Action, error) {
	actions, err := s.quickFixes(ctx, span)
	if err != nil {
		return nil, err
	}
	offered, err := s.insertions(ctx, span.Start)
	if err != nil {
		return nil, err
	}
	for _, in := range offered {
		action := Action{Title: in.title, ID: in.id}
		if resolveNow {
			action.Edits, err = in.edits(ctx, s.glance())
			if _, own := errors.AsType[*Error](err); own {
				continue
			} else if err != nil {
				return nil, err
			}
		}
		actions = append(actions, action)
	}
	actions = append(actions, s.tableConversion(span.Start)...)
	simpler, err := s.simplification(ctx, span.Start)
	return append(actions, simpler...), err
}

// Resolve returns the edits of an action that was offered for a span that starts at the offset.
func (s *Snapshot) Resolve(ctx context.Context, offset int, id string) ([]Edit, error) {
	offered, err := s.insertions(ctx, offset)
	if err != nil {
		return nil, err
	}
	at := slices.IndexFunc(offered, func(in insertion) bool { return in.id == id })
	if at < 0 {
		return nil, errors.New("this action no longer applies here")
	}
	// What can be inserted is small, so ten times a glance is room enough to find it.
	limits := s.settings.Limits
	limits.States, limits.Steps = min(limits.States, 10*glanceStates), min(limits.Steps, 10*value.GlanceSteps)
	edits, err := offered[at].edits(ctx, limits)
	if e, ok := errors.AsType[*Error](err); ok && e.Code == CodeTooLarge {
		e.Message = "this is too large to insert; the command `regalia emit` writes larger automata to a file"
	}
	return edits, err
}

// An insertion writes another form of a language below a statement.
type insertion struct {
	id, title string
	target
	construction
	st    statement
	value value.Value
}

// valueOrNil returns a target's value, or nil if it has an error, which its diagnostic tells.
func (t target) valueOrNil(ctx context.Context) (value.Value, error) {
	v, err := t.value(ctx, t.snapshot.glance())
	if _, own := errors.AsType[*Error](err); own {
		return nil, nil
	}
	return v, err
}

func (s *Snapshot) insertions(ctx context.Context, offset int) ([]insertion, error) {
	st, ok := s.statementOnLine(offset)
	if !ok || st.Body == nil {
		return nil, nil
	}
	offered, err := s.callInsertions(ctx, st)
	if err != nil || len(st.Defines) == 0 || !isLanguage(st.Body.Class) {
		return offered, err
	}
	t := s.definitionTarget(st)
	v, err := t.valueOrNil(ctx)
	if err != nil {
		return nil, err
	}
	o, err := t.offers(ctx, v)
	forms := slices.Concat(o.automata, o.conversions)
	if value.MachineOf(v) != nil && (st.Kind() != syntax.LetStatement || len(offered) > 0) {
		forms = forms[1:]
	}
	for _, c := range forms {
		title := fmt.Sprintf(cmp.Or(c.about().Action, "Insert the "+c.about().Title+" of %s"), t.name)
		offered = append(offered, insertion{c.name, title, t, c, st, v})
	}
	return offered, err
}

// callInsertions offers the automaton of the statement's first call of a built-in that asks
// for this, such as Descendants, if the result is regular.
func (s *Snapshot) callInsertions(ctx context.Context, st statement) ([]insertion, error) {
	for _, o := range st.Occurrences {
		at := -1
		if o.Class == compile.Builtin && builtins().Lookup(o.Name).Inserts != "" {
			at = slices.IndexFunc(st.Terms, func(t *compile.Term) bool { return t.Span.Start == o.Span.Start })
		}
		if at < 0 {
			continue
		}
		t := target{snapshot: s, unit: st.Unit, term: st.Terms[at]}
		v, err := t.valueOrNil(ctx)
		if _, regular := value.IsRegular(v); !regular {
			return nil, err
		}
		title := "Insert " + builtins().Lookup(o.Name).Inserts
		return []insertion{{o.Name, title, t, construction{name: asWritten}, st, v}}, nil
	}
	return nil, nil
}

func (in insertion) edits(ctx context.Context, limits budget.Limits) (edits []Edit, err error) {
	base := "The" + in.id
	if len(in.st.Defines) > 0 {
		base = in.st.Defines[0].Name + in.id
	}
	err = in.run(ctx, limits, func(r *compile.Run) {
		text := statementFor(r.Env, in.build(r.Env, in.value), in.snapshot.freshName(base))
		comment := "# " + markdown.Cut(in.call(in.target.title()), markdown.MaxSpan)
		edits = []Edit{in.snapshot.paragraphBelow(in.st, comment+"\n"+text)}
	})
	return edits, err
}

// simplification offers to replace the expression of a `let` by a shorter one.
func (s *Snapshot) simplification(ctx context.Context, offset int) ([]Action, error) {
	st, ok := s.statementOnLine(offset)
	if !ok || st.Kind() != syntax.LetStatement || st.Body == nil || len(st.Defines) == 0 {
		return nil, nil
	}
	t := s.definitionTarget(st)
	v, err := t.valueOrNil(ctx)
	written := st.Source(st.Body.Span)
	l, regular := value.IsRegular(v)
	if !regular || strings.Contains(written, "#") { // a comment must not be lost
		return nil, err
	}
	var actions []Action
	err = t.run(ctx, s.glance(), func(r *compile.Run) {
		if text, ok := l.Simplified(r.Env); ok && compactLength(text) < compactLength(written) {
			title := fmt.Sprintf("Simplify %s to %s", t.name, markdown.Cut(text, 60))
			actions = []Action{{Title: title, Edits: []Edit{{st.Body.Span.Shift(st.offset), text}}}}
		}
	})
	if _, own := errors.AsType[*Error](err); own {
		return nil, nil
	}
	return actions, err
}

func compactLength(text string) int { return len([]rune(strings.Join(strings.Fields(text), ""))) }
