package analysis

import (
	"context"
	"errors"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/value"
	"regalia/internal/plaintext"
	"regalia/syntax"
)

// ErrNoSubject is the error for a question about a place where nothing is defined or claimed.
var ErrNoSubject = errors.New("there is no definition here; put the cursor on one, or on its name")

// A Subject is the value that a place in the text is about: the language whose name is there, or
// else what the statement defines, or else the language that its claim speaks of.
type Subject struct {
	Name          string // its name, or else its text
	Kind          string // as in "hairpin expression"
	Span          Span   // of its name where it is defined, or else of its text
	IsLanguage    bool   // whether words or trees can be tested against it
	OfTrees       bool   // whether those are trees
	Constructions []Construction
	Preferred     string // the name of the construction that shows it best; "" if it has none
}

func isLanguage(class compile.Class) bool {
	return class == compile.Language || class == compile.TreeLanguage
}

// definitionTarget returns what a statement defines, which it must.
func (s *Snapshot) definitionTarget(st statement) target {
	return target{snapshot: s, unit: st.Unit, term: st.Body, name: st.Defines[0].Name}
}

// statementOnLine is statementAt, but also from a statement's indentation and trailing comment.
func (s *Snapshot) statementOnLine(offset int) (statement, bool) {
	touched := s.statementsIn(Span{Start: lineStart(s.text, offset), End: plaintext.LineEnd(s.text, offset)})
	if len(touched) == 0 {
		return statement{}, false
	}
	return touched[0], true
}

func (s *Snapshot) subjectAt(offset int) (target, Span, error) {
	st, ok := s.statementOnLine(offset)
	if !ok {
		return target{}, Span{}, ErrNoSubject
	}
	isClaim := st.Kind() == syntax.AssertStatement || st.Kind() == syntax.ShowStatement
	var language *compile.Term
	if isClaim {
		language = claimedLanguage(st, offset)
	}
	if o, ok := st.occurrenceAt(offset); ok && isLanguage(o.Class) {
		_, st = s.definer(o.Name)
	} else if language != nil {
		t, span := s.termTarget(st, language)
		return t, span, nil
	}
	if len(st.Defines) == 0 || st.Defines[0].Class == compile.Predicate || st.Defines[0].Class == compile.Function {
		return target{}, Span{}, ErrNoSubject
	}
	return s.definitionTarget(st), st.Defines[0].Span.Shift(st.offset), nil
}

// claimedLanguage returns the widest language under the offset, unless that is the word of a
// membership claim; or else the claim's last or only language.
func claimedLanguage(st statement, offset int) (found *compile.Term) {
	if st.Body == nil {
		return nil
	}
	from := 0
	if claim := relation(st); claim.Kind == syntax.In {
		from = claim.Children[1].Span.Start
	}
	var last *compile.Term
	for _, t := range st.Terms {
		if isLanguage(t.Class) && t.Span.Start >= from {
			last = t
			if t.Span.Contains(offset - st.offset) {
				found = t
			}
		}
	}
	if found == nil {
		return last
	}
	return found
}

// SubjectAt describes the subject at an offset. Its error may be [ErrNoSubject] or an [*Error].
func (s *Snapshot) SubjectAt(ctx context.Context, offset int) (Subject, error) {
	t, span, err := s.subjectAt(offset)
	if err != nil {
		return Subject{}, err
	}
	described, _, err := t.subject(ctx, span)
	return described, err
}

// EmitAt writes a construction of the subject at an offset, or its preferred one if the name is
// empty, in one of the [Formats].
func (s *Snapshot) EmitAt(ctx context.Context, offset int, construction, format string) (string, error) {
	answer, err := s.Export(ctx, Question{Offset: offset, Construction: construction}, format, nil)
	return answer.Text, err
}

// Export is [Snapshot.EmitAt] for a question, with the warnings that [Snapshot.Emit] gives about a format's tools.
// Their spans are in the document. Places, if there are any, say where each node of the automaton's view is drawn,
// in the formats that hold a drawing.
func (s *Snapshot) Export(ctx context.Context, q Question, format string, places []Point) (Answer, error) {
	t, _, err := s.subjectOf(q)
	if err != nil {
		return Answer{}, err
	}
	return t.emit(ctx, format, places, func(env *value.Env, v value.Value) value.Value {
		return choose(env, v, q.Construction).build(env, v)
	})
}

// ExplainAt returns, in Markdown, the steps of a construction of the subject at an offset. If the
// name is empty, they are the steps of the claim or the definition there.
func (s *Snapshot) ExplainAt(ctx context.Context, offset int, name string) (string, error) {
	if st, ok := s.statementOnLine(offset); ok && name == "" && st.Body != nil && len(st.Defines) == 0 {
		if o, named := st.occurrenceAt(offset); !named || !isLanguage(o.Class) {
			answer, err := target{snapshot: s, unit: st.Unit, term: st.Body}.explain(ctx, nil)
			return answer.Text, err
		}
	}
	t, _, err := s.subjectAt(offset)
	if err != nil {
		return "", err
	}
	var chosen *construction
	if name != "" {
		err = t.with(ctx, func(r *compile.Run, v value.Value) { chosen = new(choose(r.Env, v, name)) })
		if err != nil {
			return "", err
		}
	}
	answer, err := t.explain(ctx, chosen)
	return answer.Text, err
}
