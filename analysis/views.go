package analysis

import (
	"context"
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/internal/seq"
	"regalia/syntax"
)

// The views that any subject may have. A kind of value adds its own by being a [value.Pictured].
const (
	viewComparison = "comparison" // both sides of a claim; its data are their automaton views
	viewAutomaton  = "automaton"
	viewTable      = "table"
	viewWords      = "words"
	viewSteps      = "steps"
)

// An Overview is what a preview shows of a place. Anywhere in a claim, it is about the whole claim.
type Overview struct {
	// Subject is zero for a claim that speaks of nothing that can be shown.
	Subject
	// Offset is where to ask further questions, so that they are about this subject.
	Offset int
	// Views are the kinds for [Snapshot.View], the best first.
	Views []string
	// Worked says that the subject is written as a call or an operator, which has steps of its own.
	Worked bool
	Claim  *Claim // nil outside claims
	// Suggestion is a word or a tree of the language, as it would be typed, or "".
	Suggestion string
	// Warnings are those about the files that the statement loads.
	Warnings []string
}

// OverviewAt describes what there is to see at an offset. Its error may be [ErrNoSubject] or an [*Error].
func (s *Snapshot) OverviewAt(ctx context.Context, offset int) (o Overview, err error) {
	o.Offset = offset
	if st, ok := s.claimAt(offset); ok {
		o.Offset = st.offset
		o.Claim, err = s.claim(ctx, st)
		if err != nil {
			return o, err
		}
	}
	t, span, err := s.viewedAt(Question{Offset: o.Offset})
	if o.Claim != nil && errors.Is(err, ErrNoSubject) {
		return o, nil
	} else if err != nil {
		return o, err
	}
	if _, inClaim := s.claimAt(o.Offset); !inClaim {
		o.Offset = span.Start // its name stays where it is while its text is edited
	}
	var v value.Value
	o.Subject, v, err = t.subject(ctx, span)
	if err != nil {
		return o, err
	}
	o.Views, o.Worked = viewsOf(v, o), t.term.IsWorked()
	o.Warnings = seq.Map(t.warnings(ctx), func(d Diagnostic) string { return d.Message })
	if _, known := v.(value.Language); known {
		err = t.run(ctx, s.glance(), func(r *compile.Run) {
			r.Part(func(r *compile.Run) { o.Suggestion = suggestion(r.Env, v) })
		})
	}
	if _, own := errors.AsType[*Error](err); own {
		return o, nil // the overview can do without a suggestion
	}
	return o, err
}

// viewedAt is [Snapshot.subjectOf], except that a claim about no language is about the last system that it names.
func (s *Snapshot) viewedAt(q Question) (target, Span, error) {
	t, span, err := s.subjectOf(q)
	if st, ok := s.claimAt(q.Offset); ok && errors.Is(err, ErrNoSubject) {
		for _, term := range slices.Backward(st.Terms) {
			if term.Class == compile.System {
				t, span = s.termTarget(st, term)
				return t, span, nil
			}
		}
	}
	return t, span, err
}

func viewsOf(v value.Value, o Overview) []string {
	if o.Claim != nil && len(o.Claim.Sides) > 0 {
		return []string{viewComparison, viewSteps}
	}
	views := seq.Map(value.ViewsOf(v), func(view value.View) string { return view.Kind })
	if len(o.Constructions) > 0 {
		views = append(views, viewAutomaton, viewTable)
	}
	if _, known := v.(value.Language); known {
		views = append(views, viewWords)
	}
	if len(views) > 0 {
		views = append(views, viewSteps)
	}
	return views
}

// suggestion returns the first word that is long enough to have a run worth watching, or else the last one found.
func suggestion(env *value.Env, v value.Value) (suggested string) {
	const tried = 12
	longEnough := 4
	if _, trees := v.(value.TreeLanguage); trees {
		longEnough = len("f(a, g(b))")
	}
	elements, _ := value.Sample(env, v, tried)
	for _, e := range elements {
		if strings.Contains(e, "…") || utf8.RuneCountInString(suggested) >= longEnough {
			break
		}
		suggested = e
	}
	return suggested
}

// FirstView returns the offset of what a preview should open on, when the cursor is on nothing: the first claim
// about a word or about two languages, or else the first language or system. It computes nothing.
func (s *Snapshot) FirstView() (offset int, ok bool) {
	for i := range s.program.Units {
		st := s.statement(i)
		_, isClaim := s.claimAt(st.offset)
		switch {
		case st.Broken() || st.Body == nil:
		case isClaim && (relation(st).Kind == syntax.In || comparedLanguages(st) != nil):
			return st.offset, true
		case !ok && len(st.Defines) > 0 && (isLanguage(st.Body.Class) || st.Defines[0].Class == compile.System):
			offset, ok = st.offset, true
		}
	}
	return offset, ok
}

// A ViewQuestion asks for the data of one of an [Overview]'s views.
type ViewQuestion struct {
	Question
	Kind    string
	Word    *string // as it was typed, for a view that shows one
	Options []byte  // JSON whose shape the view defines, or nil
}

// View returns the data of a view, with tags for JSON. Any [Span] in them is in the document.
func (s *Snapshot) View(ctx context.Context, q ViewQuestion) (data any, err error) {
	t, _, err := s.viewedAt(q.Question)
	if st, ok := s.claimAt(q.Offset); ok && q.Kind == viewSteps && st.Body != nil && st.Body.Class == compile.Truth {
		t, err, q.Construction = target{snapshot: s, unit: st.Unit, term: st.Body}, nil, ""
	}
	if err != nil {
		return nil, err
	}
	var typed typedElement
	if q.Word != nil {
		typed, err = t.typed(ctx, q.Offset, *q.Word)
		if err != nil {
			return nil, err
		}
	}
	err = t.with(ctx, func(r *compile.Run, v value.Value) {
		own := value.ViewsOf(v)
		at := slices.IndexFunc(own, func(view value.View) bool { return view.Kind == q.Kind })
		switch {
		case at >= 0 && own[at].Steps != nil:
			out := markdown.Illustrated()
			writeWithin(r, out, func(r *compile.Run) { own[at].Steps(r.Env, out) })
			data = stepsOf(r.Env, out)
		case at >= 0:
			question := value.ViewQuestion{Options: q.Options}
			question.Automaton = func() value.Value { return choose(r.Env, v, q.Construction).build(r.Env, v) }
			if q.Word != nil {
				question.Element = new(typed.element(r, v))
			}
			data = own[at].Data(r.Env, question)
		case q.Kind == viewSteps:
			data = t.stepsView(r, v, q.Construction)
		case q.Kind == viewAutomaton:
			data = t.automatonView(r, v, q.Construction)
		case q.Kind == viewTable:
			data = tableView(r.Env, v, q.Construction)
		case q.Kind == viewWords:
			data = wordsView(r.Env, v)
		default:
			problem.Raise(problem.KindMismatch, problem.Whole, "%s has no view `%s`", value.A(v.Kind()), q.Kind)
		}
	})
	return data, err
}
