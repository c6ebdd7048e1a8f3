package compile

import (
	"maps"
	"slices"

	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/value"
	"regalia/syntax"
)

// A Subject is all that one field of the theory adds to the language.
type Subject struct {
	// Kinds are its kinds of values.
	Kinds []Kind
	// Examples is the statements that the examples of its kinds need, below `alphabet a b`.
	Examples string

	Statements []Statement
	// Expressions compile the nodes of word expressions and claims that only this subject knows.
	Expressions map[syntax.Kind]func(*Compiler, *syntax.Node) *Term
	// Variable compiles a variable in a word expression. Exactly one subject sets it.
	Variable func(*Compiler, Character) *Term
	// OfRules returns a context-free grammar as a value. Exactly one subject sets it.
	OfRules func(*contextfree.Grammar) value.WordLanguage

	// Builtins are its own built-ins, in the groups of the reference page.
	Builtins []builtin.Group
	// Cases say what the built-ins of other subjects do with its kinds.
	Cases []builtin.Case
	// Methods are its ways to compare languages, in the order in which to try them.
	Methods []value.Method
}

// A Kind is a Go type of value, with expressions that give one. The tests hand these to every
// operator and built-in.
type Kind struct {
	Zero     value.Value
	Examples []string
}

// KindOf lists a kind under an interface of package value, as in KindOf[value.WordLanguage], so that
// it does not compile without every method of that interface.
func KindOf[I value.Value](zero I, examples ...string) Kind { return Kind{zero, examples} }

// A Statement is how one kind of defining statement is compiled.
type Statement struct {
	Kind    syntax.Kind
	Class   Class // of the name that it defines; Unknown if that is the class of its body
	Compile func(c *Compiler, name *syntax.Node, items []*syntax.Node) *Term
}

// A Catalog is the subjects, indexed for the compiler.
type Catalog struct {
	Subjects []Subject
	Builtins *builtin.Table

	statements  map[syntax.Kind]Statement
	expressions map[syntax.Kind]func(*Compiler, *syntax.Node) *Term
	variable    func(*Compiler, Character) *Term
	ofRules     func(*contextfree.Grammar) value.WordLanguage
	methods     []value.Method
}

// NewCatalog indexes the subjects. Their order is that of the reference page, and of the methods.
func NewCatalog(subjects ...Subject) *Catalog {
	catalog := &Catalog{
		Subjects:    subjects,
		statements:  map[syntax.Kind]Statement{syntax.LetStatement: {Compile: (*Compiler).let}},
		expressions: map[syntax.Kind]func(*Compiler, *syntax.Node) *Term{},
	}
	var groups []builtin.Group
	var cases []builtin.Case
	for _, subject := range subjects {
		for _, statement := range subject.Statements {
			catalog.statements[statement.Kind] = statement
		}
		maps.Copy(catalog.expressions, subject.Expressions)
		if subject.Variable != nil {
			catalog.variable = subject.Variable
		}
		if subject.OfRules != nil {
			catalog.ofRules = subject.OfRules
		}
		catalog.methods = slices.Concat(catalog.methods, subject.Methods)
		groups, cases = slices.Concat(groups, subject.Builtins), slices.Concat(cases, subject.Cases)
	}
	catalog.Builtins = builtin.NewTable(groups, cases)
	return catalog
}
