package analysis

import (
	"context"
	"errors"
	"slices"
	"strings"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/internal/plaintext"
	"regalia/syntax"
)

// A Hover is what there is to say about a place.
type Hover struct {
	Span     Span
	Markdown string
	// BesideDiagnostics is Markdown without the reason that the diagnostic at the place gives too. It may be "".
	BesideDiagnostics string
}

// A hoverWriter writes about one place of one statement.
type hoverWriter struct {
	markdown.Builder
	ctx      context.Context
	snapshot *Snapshot
	st       statement
	at       int   // the place, counted from the statement's start
	err      error // the context's
	// beforeClaim is what was written before the verdict of the whole statement, or nil if there is none.
	beforeClaim *string
}

// Hover describes the name, state, rule, symbol or subexpression at an offset, and the claim that it
// is part of. It returns nil if there is nothing to say.
func (s *Snapshot) Hover(ctx context.Context, offset int) (*Hover, error) {
	st, ok := s.statementAt(offset)
	if !ok || st.Statement.Root == nil {
		return nil, nil
	}
	h := &hoverWriter{ctx: ctx, snapshot: s, st: st, at: offset - st.offset}
	span := h.place()
	if h.err != nil || h.Markdown() == "" {
		return nil, h.err
	}
	hover := &Hover{Span: span.Shift(st.offset), Markdown: h.Markdown(), BesideDiagnostics: h.Markdown()}
	review, _ := st.Reviewed()
	diagnosed := st.Kind() == syntax.AssertStatement && review.Answer != nil && review.Answer.Verdict != verdict.True
	if diagnosed && h.beforeClaim != nil && st.Body.Span.Contains(h.at) {
		hover.BesideDiagnostics = *h.beforeClaim
	}
	return hover, nil
}

func (h *hoverWriter) place() Span {
	st := h.st
	if o, ok := st.occurrenceAt(h.at + st.offset); ok {
		h.occurrence(o)
		h.claimSoFar()
		return o.Span
	}
	if span, ok := h.item(); ok {
		return span
	}
	if t := h.innermostTerm(); t != nil && t != st.Body && !h.isTestedWord(t) {
		h.describe(h.part(t))
		h.claimSoFar()
		return t.Span
	}
	switch {
	case st.Body == nil:
	case len(st.Defines) > 0:
		h.describe(h.snapshot.definitionTarget(st))
	default:
		h.beforeClaim = new("")
		h.describe(h.part(st.Body))
	}
	if st.Body != nil && st.Body.Span.Contains(h.at) {
		return st.Body.Span
	}
	return Span{End: plaintext.LineEnd(st.Statement.Text, 0)}
}

func (h *hoverWriter) part(t *compile.Term) target {
	return target{snapshot: h.snapshot, unit: h.st.Unit, term: t}
}

// innermostTerm prefers the term under the cursor to one that ends there.
func (h *hoverWriter) innermostTerm() *compile.Term {
	if kind := h.st.Kind(); kind != syntax.LetStatement && kind != syntax.TreeStatement && len(h.st.Defines) > 0 {
		return nil
	}
	at := slices.IndexFunc(h.st.Terms, func(t *compile.Term) bool { return t.Span.Start <= h.at && h.at < t.Span.End })
	if at < 0 {
		return nil
	}
	return h.st.Terms[at]
}

// isTestedWord reports whether a term is part of the w of `w in L`, or a bare number. Neither is
// worth more than the claim.
func (h *hoverWriter) isTestedWord(t *compile.Term) bool {
	for n := h.st.Statement.Root; len(n.Children) > 0; n = n.Children[0] {
		if n.Kind == syntax.In {
			return t.Span.End <= n.Children[0].Span.End
		}
	}
	return strings.Trim(h.st.Source(t.Span), "0123456789") == "" && t.Class == compile.Number
}

// glance runs f briefly, and reports whether it finished.
func (h *hoverWriter) glance(t target, f func(*compile.Run)) bool {
	return h.succeeded(t.run(h.ctx, h.snapshot.glance(), f))
}

func (h *hoverWriter) succeeded(err error) bool {
	if _, own := errors.AsType[*Error](err); err != nil && !own {
		h.err = err
	}
	return err == nil
}

// claimSoFar adds the verdict of the claim around the place, unless that is slow in coming.
func (h *hoverWriter) claimSoFar() {
	if h.st.Body == nil || h.st.Body.Class != compile.Truth || len(h.st.Defines) > 0 {
		return
	}
	h.glance(h.part(h.st.Body), func(r *compile.Run) {
		_, settled := h.st.Reviewed()
		truth := value.AsTruth(r.Value(h.st.Body))
		if truth.Verdict == verdict.Undecided && !settled {
			return // the full search may yet decide it
		}
		h.beforeClaim = new(h.Markdown())
		var claim markdown.Builder
		truth.Write(r.Env, &claim)
		if h.Markdown() != "" {
			h.Text("---")
		}
		h.Text("The claim is %s", markdown.Prose(strings.TrimSpace(claim.Markdown())))
	})
}

func (h *hoverWriter) occurrence(o compile.Occurrence) {
	switch o.Class {
	case compile.Builtin:
		h.builtin(o)
	case compile.State:
		h.state(o.Name)
	case compile.TreeSymbol:
		h.Text("**%s**: a tree symbol", compile.SpellSymbol(o.Name))
		h.item()
	case compile.Nonterminal:
		h.Text("%s: a nonterminal of this grammar", o.Name)
		h.item()
	case compile.Parameter:
		h.Text("%s: a parameter, which stands for any word", o.Name)
	case compile.SetNumber:
		h.Text("%s: a variable of this set, over the numbers from 0 up", o.Name)
	case compile.SetWord:
		h.Text("%s: a variable of this set, over the words of %s", o.Name,
			h.st.Scope.Notation().Set(h.st.Scope.Alphabet))
	case compile.Variable:
		scope := h.st.Scope
		h.Text("%s: a variable over the words of %s, with one value in the whole expression", o.Name,
			scope.Notation().Set(scope.Alphabet))
	default:
		d, st := h.snapshot.definer(o.Name)
		if d.Class == compile.Predicate || d.Class == compile.Function {
			h.Text("%s: a %v, with no meaning until an interpretation gives it one", signatureOf(d), d.Class)
		} else {
			h.describe(h.snapshot.definitionTarget(st))
		}
	}
}

func signatureOf(d *compile.Definition) string {
	if len(d.Parameters) == 0 {
		return d.Name
	}
	return d.Name + "(" + strings.Join(d.Parameters, ", ") + ")"
}

func (h *hoverWriter) builtin(o compile.Occurrence) {
	b := builtins().Lookup(o.Name)
	h.Code("rgl", strings.Join(b.Usages(o.Name), "\n"))
	h.Text("%s", markdown.Prose(b.Doc))
	at := slices.IndexFunc(h.st.Terms, func(t *compile.Term) bool { return t.Span.Start == o.Span.Start })
	if at < 0 || h.st.Terms[at].Class == compile.Truth {
		return
	}
	call := h.st.Terms[at]
	h.glance(h.part(call), func(r *compile.Run) { h.Text("Here it gives %s.", r.Value(call).Brief(r.Env)) })
}
