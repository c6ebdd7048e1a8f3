package compile

import (
	"context"
	"os"
	"slices"
	"time"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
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

	settings  Settings
	after     *Scope
	lookups   []lookup
	needs     []*Unit
	brokenBy  *Unit   // the statement, this or another, whose error leaves this one without meaning
	volatile  bool    // its messages speak of names that it did not look up
	positions []*Term // a tree expression's names and symbols of rank above 0, in order
	lints     []lint  // checks that compute, made once the value is known

	life    context.Context
	cancel  context.CancelFunc
	result  task[Result]
	review  task[Review]
	summary task[string]
}

// A Class is what a name or a term is, as far as that is known without computing.
type Class uint8

// The classes. A Language may turn out to be one of trees.
const (
	Unknown Class = iota // defined by a broken `let`
	Language
	TreeLanguage
	Number
	Truth
	Map
	System
	Interpretation
	Realization
	Predicate
	Function
	Builtin
	Variable
	Parameter
	State
	Head
	TreeSymbol
)

func (c Class) String() string {
	return [...]string{"value", "language", "tree language", "number", "claim", "map", "rewriting system",
		"interpretation", "realization", "predicate", "function", "built-in", "variable", "parameter",
		"state", "grammar head", "tree symbol"}[c]
}

// Applies reports whether `Name(…)` applies a name of this class.
func (c Class) Applies() bool {
	return c == Builtin || c == Map || c == Interpretation || c == Realization
}

// A Definition is a name that a statement gives to the rest of the file.
type Definition struct {
	Name       string
	Class      Class
	Span       syntax.Span
	Parameters []string // of a predicate or a function
	Unit       *Unit

	digits string // the text of `let N = 12`, which is a number where one is expected
	trees  bool   // it may be a tree language
}

// A Symbol is what an occurrence refers to. A local one has the span within which it is known.
type Symbol struct {
	Class Class
	Name  string
	Local syntax.Span
}

// An Occurrence is a place where a symbol is declared or used.
type Occurrence struct {
	Symbol
	Span     syntax.Span
	Declares bool
}

// A Term is a piece of a statement that has a value.
type Term struct {
	Span  syntax.Span
	Class Class

	eval    func(*Run) value.Value
	explain func(*Run, *markdown.Builder) // nil if its value explains itself
}

// A Problem is a diagnostic within a statement.
type Problem struct {
	Span    syntax.Span
	Code    problem.Code
	Message string
	Related []Related
	Fixes   []syntax.Fix
	Remedy  problem.Remedy
}

// Related is another place that a problem points to: a span of the same statement, or a definition.
type Related struct {
	Message    string
	Span       syntax.Span
	Definition *Definition
}

// A File is one that a statement loads, as it was when the statement was compiled.
type File struct {
	Span  syntax.Span
	Path  string
	stamp stamp
}

type stamp struct {
	size     int64
	mode     os.FileMode
	modified time.Time
}

func stampOf(path string) stamp {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return stamp{}
	}
	return stamp{info.Size(), info.Mode(), info.ModTime()}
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

func (u *Unit) filesUnchanged() bool {
	return !slices.ContainsFunc(u.Files, func(f File) bool { return stampOf(f.Path) != f.stamp })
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

// Close cancels the unit's work.
func (u *Unit) Close() { u.cancel() }
