package analysis

import (
	"context"
	"errors"
	"slices"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/value"
	"regalia/syntax"
)

// A Question says which subject an editor asks about, and what its user has chosen.
type Question struct {
	Offset int
	// Side, if it is not 0, picks an operand of the comparison at the offset, counted from 1.
	Side int
	// Construction names one of the subject's, or is empty for the preferred one.
	Construction string
}

// subjectOf is [Snapshot.subjectAt] for a question.
func (s *Snapshot) subjectOf(q Question) (target, Span, error) {
	if q.Side == 0 {
		return s.subjectAt(q.Offset)
	}
	st, _ := s.claimAt(q.Offset)
	sides := comparedLanguages(st)
	if q.Side < 0 || q.Side > len(sides) {
		return target{}, Span{}, errors.New("there is no comparison of languages with that side here")
	}
	t, span := s.termTarget(st, sides[q.Side-1])
	return t, span, nil
}

// termTarget returns a term of a claim, or the definition that it names.
func (s *Snapshot) termTarget(st statement, term *compile.Term) (target, Span) {
	d, defining := s.definer(st.Source(term.Span))
	if d == nil || defining.index > st.index {
		return target{snapshot: s, unit: st.Unit, term: term}, term.Span.Shift(st.offset)
	}
	return s.definitionTarget(defining), d.Span.Shift(defining.offset)
}

// claimAt returns the `assert` or the `show` on the line of an offset.
func (s *Snapshot) claimAt(offset int) (statement, bool) {
	st, ok := s.statementOnLine(offset)
	if !ok || st.Kind() != syntax.AssertStatement && st.Kind() != syntax.ShowStatement {
		return statement{}, false
	}
	return st, true
}

// relation returns what an `assert` or a `show` says, without any `not`. It is nil if there is none to read.
func relation(st statement) *syntax.Node {
	if st.Unit == nil || st.Body == nil {
		return nil
	}
	n := st.Statement.Root.Children[0]
	for n.Kind == syntax.Not {
		n = n.Children[0]
	}
	return n
}

// termOf returns the term that a node was compiled to, or nil. Outer terms come later in the list.
func termOf(st statement, n *syntax.Node) *compile.Term {
	for _, t := range slices.Backward(st.Terms) {
		if n.Span.Start <= t.Span.Start && t.Span.End <= n.Span.End {
			return t
		}
	}
	return nil
}

// comparedLanguages returns the operands of a claim that compares languages, or nil for any other.
func comparedLanguages(st statement) (sides []*compile.Term) {
	n := relation(st)
	if n == nil || n.Kind != syntax.Compare {
		return nil
	}
	for _, child := range n.Children {
		if child.Kind == syntax.Operator {
			continue
		}
		t := termOf(st, child)
		if t == nil || !isLanguage(t.Class) {
			return nil
		}
		sides = append(sides, t)
	}
	return sides
}

// subject describes a target whose name or text is at a span.
func (t target) subject(ctx context.Context, span Span) (Subject, value.Value, error) {
	v, err := t.value(ctx, t.snapshot.settings.Limits)
	if err != nil {
		return Subject{}, nil, err
	}
	described := Subject{Name: t.title(), Kind: v.Kind(), Span: span, IsLanguage: isLanguage(t.term.Class)}
	_, described.OfTrees = v.(value.TreeLanguage)
	o, err := t.offers(ctx, v)
	if err != nil || len(o.automata) == 0 {
		return described, v, err
	}
	described.Preferred = preferred(v, o.automata).name
	described.Constructions, err = t.measure(ctx, v, o.automata)
	return described, v, err
}
