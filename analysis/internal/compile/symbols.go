package compile

import "regalia/syntax"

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
	Nonterminal
	TreeSymbol
	SetWord   // a variable that a set owns
	SetNumber // likewise
)

func (c Class) String() string {
	return [...]string{"value", "language", "tree language", "number", "claim", "map", "rewriting system",
		"interpretation", "realization", "predicate", "function", "built-in", "variable", "parameter",
		"state", "nonterminal", "tree symbol", "variable", "variable"}[c]
}

// OwnedBySet reports whether this is the class of a set's own variables.
func (c Class) OwnedBySet() bool { return c == SetWord || c == SetNumber }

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

// MayHoldTrees reports whether the name may stand for a tree language.
func (d *Definition) MayHoldTrees() bool { return d.trees }
