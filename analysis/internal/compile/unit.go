package compile

import (
	"context"
	"slices"
	"sync/atomic"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/value"
	"regalia/syntax"
)

// A Unit is a compiled statement. Its spans count from the statement's start.
type Unit struct {
	Statement   *syntax.Statement
	Scope       *Scope
	Defines     []*Definition
	Problems    []Problem // those found without computing
	Occurrences []Occurrence
	Terms       []*Term // every subexpression that has a value, inner ones first
	Body        *Term   // nil for a declaration
	Files       []File
	// ItemAt, if set, finds the rule or symbol at an offset that a hover can say more about.
	ItemAt func(offset int) (Item, bool)

	settings Settings
	after    *Scope
	lookups  []lookup
	needs    []*Unit
	brokenBy *Unit  // the statement, this or another, whose error leaves this one without meaning
	volatile bool   // its messages speak of names that it did not look up
	lints    []lint // checks that compute, made once the value is known

	life    context.Context
	cancel  context.CancelFunc
	slot    slot
	outcome atomic.Pointer[Result] // without its value, which may be dropped; nil until it is known
	review  future[Review]
	summary future[string]
}

// An Item is a part of a statement that is no term, such as a rule.
type Item struct {
	Span syntax.Span
	// Describe writes about the item, given the value of the whole statement.
	Describe func(r *Run, whole value.Value, out *markdown.Builder)
}

type lookup struct {
	name  string
	found *Definition
}

// holdsIn reports whether compiling the statement next in p would give the same unit.
func (u *Unit) holdsIn(p *Program) bool {
	if u.volatile || u.Scope != p.last || !u.filesUnchanged() {
		return false
	}
	if u.Kind() == syntax.AlphabetStatement && !slices.Equal(u.after.shadows, p.namesSpelledIn(u.after.Alphabet)) {
		return false
	}
	for _, l := range u.lookups {
		if p.names[l.name].Definition != l.found {
			return false
		}
	}
	return true
}

// Kind returns the kind of the statement, or 0 for a stray line.
func (u *Unit) Kind() syntax.Kind {
	if u.Statement.Root == nil {
		return 0
	}
	return u.Statement.Root.Kind
}

// Source returns the text of a span.
func (u *Unit) Source(span syntax.Span) string { return u.Statement.Text[span.Start:span.End] }

// Broken reports whether an error, in this statement or another, leaves it without meaning.
func (u *Unit) Broken() bool { return u.brokenBy != nil }

// Close cancels the unit's work.
func (u *Unit) Close() {
	u.cancel()
	u.settings.Store.forget(u)
}
