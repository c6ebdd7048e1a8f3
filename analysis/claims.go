package analysis

import (
	"context"
	"errors"
	"slices"
	"strings"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/value"
	"regalia/syntax"
)

// A Claim is an `assert` or a `show` that is true, false or undecided.
type Claim struct {
	Text    string // on one line, without the keyword
	Span    Span   // of the statement
	Verdict Verdict
	Reason  string
	// Word is the counterexample of a comparison, or the w of `w in E`, as it would be typed. It may be "".
	Word string
	// Sides are the two languages that a comparison is about. Of a longer chain, they are those that differ.
	Sides []Side
}

// A Side is one language of a comparison.
type Side struct {
	Subject
	Number int // for [Question.Side]
}

// claimText returns what follows the keyword, on one line.
func claimText(st statement) string {
	tokens := syntax.Tokens(st.Statement.Text)
	var text strings.Builder
	end := 0
	for _, t := range tokens[1:] {
		if t.Kind == syntax.CommentToken {
			continue
		}
		if end > 0 && t.Span.Start > end {
			text.WriteByte(' ')
		}
		text.WriteString(st.Source(t.Span))
		end = t.Span.End
	}
	return text.String()
}

// claim describes an `assert` or a `show`. It returns nil for a `show` of something other than a claim.
func (s *Snapshot) claim(ctx context.Context, st statement) (*Claim, error) {
	if !st.Broken() && (st.Body == nil || st.Body.Class != compile.Truth) {
		return nil, nil
	}
	c := &Claim{Text: claimText(st), Span: st.span()}
	whole := target{snapshot: s, unit: st.Unit, term: st.Body}
	var counterexample *value.Counterexample
	var spellings []string
	var element *value.Element
	err := whole.with(ctx, func(r *compile.Run, v value.Value) {
		truth := value.AsTruth(v)
		c.Verdict, c.Reason, counterexample = verdictOf(truth.Verdict), truth.Reason(r.Env), truth.Counterexample
		if n := relation(st); n.Kind == syntax.In && termOf(st, n.Children[0]) != nil {
			r.Part(func(r *compile.Run) { element = testedElement(r, st, n) })
			spellings = []string{st.Source(n.Children[0].Span)}
		} else if counterexample != nil {
			element = &counterexample.Element
		}
		switch {
		case element == nil || element.Size() > longestReplay:
			spellings = nil
		case element.Tree != nil:
			spellings, c.Word = nil, element.Tree.String()
		default:
			spellings = append(spellings, r.Notation.Brief(element.Word), r.Notation.Word(element.Word))
		}
	})
	if err != nil {
		return nil, err
	}
	// A word with a letter outside the alphabet may not read back, and another word must not run in its place.
	for _, text := range spellings {
		typed, err := whole.typed(ctx, st.offset, text)
		if err == nil && slices.Equal(typed.word, element.Word) && !strings.ContainsAny(text, "\r\n") {
			c.Word = text
			break
		}
	}
	c.Sides, err = s.sides(ctx, st, counterexample)
	return c, err
}

// testedElement returns the w of `w in E`.
func testedElement(r *compile.Run, st statement, membership *syntax.Node) *value.Element {
	element, language := r.Value(termOf(st, membership.Children[0])), r.Value(termOf(st, membership.Children[1]))
	if trees, ok := language.(value.TreeLanguage); ok {
		return &value.Element{Tree: trees.Tree(r.Env, element, 0)}
	}
	return &value.Element{Word: value.AsWord(r.Env, element, 0)}
}

// sides describes the two neighbours in a comparison that a counterexample tells apart, or else the first two.
func (s *Snapshot) sides(ctx context.Context, st statement, differ *value.Counterexample) ([]Side, error) {
	terms := comparedLanguages(st)
	if terms == nil {
		return nil, nil
	}
	first := 0
	for i := 0; differ != nil && i+1 < len(terms); i++ {
		pair := [2]string{st.Source(terms[i].Span), st.Source(terms[i+1].Span)}
		if pair == [2]string{differ.In, differ.NotIn} || pair == [2]string{differ.NotIn, differ.In} {
			first = i
			break
		}
	}
	var sides []Side
	for i := first; i <= first+1; i++ {
		t, span := s.termTarget(st, terms[i])
		described, _, err := t.subject(ctx, span)
		if err != nil {
			return nil, err
		}
		sides = append(sides, Side{described, i + 1})
	}
	return sides, nil
}

// An Assertion is an `assert`, as a test.
type Assertion struct {
	Text string // on one line, without the keyword
	Span Span   // of the statement
	// Verdict is empty if the assertion was not checked, or has an error.
	Verdict Verdict
	// Reason says why it does not hold, or what its error is.
	Reason string
}

// Assertions lists the document's assertions. Unless it is told to check them, it computes nothing.
func (s *Snapshot) Assertions(ctx context.Context, check bool) ([]Assertion, error) {
	var assertions []Assertion
	for i := range s.program.Units {
		st := s.statement(i)
		if st.Kind() != syntax.AssertStatement {
			continue
		}
		a := Assertion{Text: claimText(st), Span: st.span()}
		if check {
			err := target{snapshot: s, unit: st.Unit, term: st.Body}.with(ctx, a.record)
			if e, own := errors.AsType[*Error](err); own {
				a.Reason = e.Message
			} else if err != nil {
				return nil, err
			}
		}
		assertions = append(assertions, a)
	}
	return assertions, nil
}

func (a *Assertion) record(r *compile.Run, v value.Value) {
	truth := value.AsTruth(v)
	a.Verdict = verdictOf(truth.Verdict)
	if a.Verdict != True {
		a.Reason = truth.Reason(r.Env)
	}
}
