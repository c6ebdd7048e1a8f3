package analysis

import (
	"context"
	"strings"
	"unicode"

	"regalia/analysis/internal/compile"
	"regalia/syntax"
)

// A Reference is a place where a name, variable, state, nonterminal or tree symbol stands.
type Reference struct {
	Span     Span
	Declares bool // a state or a nonterminal is declared where it first stands
}

// symbolAt returns the occurrence at an offset, with its statement.
func (s *Snapshot) symbolAt(offset int) (compile.Occurrence, statement, bool) {
	st, ok := s.statementAt(offset)
	if !ok {
		return compile.Occurrence{}, st, false
	}
	o, ok := st.occurrenceAt(offset)
	return o, st, ok
}

// References returns, in order, all the places of the symbol at an offset.
func (s *Snapshot) References(offset int) []Reference {
	o, st, ok := s.symbolAt(offset)
	if !ok {
		return nil
	}
	first, end := 0, len(s.program.Units)
	if o.Local != (Span{}) {
		first, end = st.index, st.index+1
	}
	var references []Reference
	for i := first; i < end; i++ {
		for _, other := range s.program.Units[i].Occurrences {
			if other.Symbol == o.Symbol {
				references = append(references, Reference{other.Span.Shift(s.file.Offsets[i]), other.Declares})
			}
		}
	}
	return references
}

// Definition returns where the symbol at an offset is declared. Of several declarations, as of a
// variable, it is the last one before the offset.
func (s *Snapshot) Definition(offset int) (span Span, found bool) {
	for _, r := range s.References(offset) {
		if r.Declares && (!found || r.Span.Start <= offset) {
			span, found = r.Span, true
		}
	}
	return span, found
}

// A Class is what a name or a token is.
type Class string

// The classes of names.
const (
	ClassLanguage       Class = "language" // also a `let` whose error hides what it is
	ClassTreeLanguage   Class = "tree language"
	ClassNumber         Class = "number"
	ClassClaim          Class = "claim"
	ClassMap            Class = "map"
	ClassSystem         Class = "rewriting system"
	ClassInterpretation Class = "interpretation"
	ClassRealization    Class = "realization"
	ClassPredicate      Class = "predicate"
	ClassFunction       Class = "function"
	ClassBuiltin        Class = "built-in"
	ClassVariable       Class = "variable"
	ClassParameter      Class = "parameter"
	ClassState          Class = "state"
	ClassHead           Class = "grammar head" // a nonterminal
	ClassTreeSymbol     Class = "tree symbol"
)

// The classes of other tokens and completions.
const (
	ClassKeyword   Class = "keyword"
	ClassLetter    Class = "letter"   // letters, quoted or not
	ClassDigits    Class = "digits"   // a number, written out
	ClassConstant  Class = "constant" // ε, ∅, Σ, true and false
	ClassOperator  Class = "operator"
	ClassComment   Class = "comment"
	ClassStatement Class = "statement" // a completion that starts one
	ClassFile      Class = "file"      // a completion of a path
	ClassFolder    Class = "folder"
)

func classOf(class compile.Class) Class {
	switch class {
	case compile.Unknown:
		return ClassLanguage
	case compile.Nonterminal:
		return ClassHead
	}
	return Class(class.String())
}

// A Symbol is an entry of a document's outline.
type Symbol struct {
	Name     string
	Class    Class
	Detail   string // the keywords of its statement
	Span     Span   // all of its declaration
	NameSpan Span
	Children []Symbol // states or nonterminals
	Broken   bool     // it is known to have no value, because of an error in it or in what it needs
}

// Symbols returns the outline: the names and variables that the document declares. It computes nothing.
func (s *Snapshot) Symbols() []Symbol {
	var symbols []Symbol
	for i := range s.program.Units {
		st := s.statement(i)
		first := len(symbols)
		for _, o := range st.Occurrences {
			span := o.Span.Shift(st.offset)
			symbol := Symbol{Name: o.Name, Class: classOf(o.Class), Span: span, NameSpan: span}
			if !strings.ContainsFunc(o.Name, isVisible) {
				symbol.Name = st.Source(o.Span) // with its quotes, since editors refuse a blank name
			}
			switch {
			case !o.Declares || o.Class == compile.TreeSymbol || o.Class == compile.Parameter || o.Name == "":
			case o.Class.OwnedBySet():
			case o.Local == (Span{}):
				symbol.Detail, symbol.Broken = keywordsOf(st.Kind()), st.knownToFail()
				if st.Body != nil || len(st.Defines) == 1 {
					symbol.Span = st.span()
				}
				symbols = append(symbols, symbol)
			case len(symbols) > first:
				symbols[first].Children = append(symbols[first].Children, symbol)
			}
		}
	}
	return symbols
}

func isVisible(c rune) bool { return unicode.IsGraphic(c) && !unicode.IsSpace(c) }

func keywordsOf(kind syntax.Kind) string {
	for _, t := range statementTemplates {
		if t.kind == kind {
			return t.keywords
		}
	}
	return ""
}

// knownToFail reports whether a statement has an error, as far as it has been computed.
func (st statement) knownToFail() bool {
	if _, computed := st.Reviewed(); !computed {
		return false
	}
	result, _ := st.Outcome(context.Background())
	return result.Culprit != nil
}
