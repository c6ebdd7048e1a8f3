package compile

import (
	"unicode/utf8"

	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
	"regalia/syntax"
)

// redeclare returns a copy of the scope for the following statements.
func (c *Compiler) redeclare() *Scope {
	scope := *c.Unit.Scope
	c.Unit.after = &scope
	return &scope
}

func (c *Compiler) alphabet(items []*syntax.Node) {
	var letters []word.Letter
	var classes []word.Set
	for _, item := range items {
		switch item.Kind {
		case syntax.QuotedLetter:
			letters = append(letters, word.Letter(item.Text))
		case syntax.Class:
			if item.Text == "^" {
				c.Errorf(item.Span, problem.Syntax, "an alphabet lists its letters, so it cannot hold a negated class")
			}
			classes = append(classes, listed(item))
		default:
			letters = append(letters, word.Of(item.Text)...)
		}
	}
	scope := c.redeclare()
	// An alphabet is kept as a list, so the wide ones of a file together count against the limit on size.
	set := word.UnionOf(append(classes, word.NewSet(nil, letters...))...)
	scope.Alphabet = word.Alphabet{}
	if !set.Wide() {
		scope.Alphabet = set.Alphabet()
	} else if c.expands(items[0].Span, scope.listed+set.Len()) {
		scope.Alphabet, scope.listed = set.Alphabet(), scope.listed+set.Len()
	}
	scope.shadows = c.program.namesSpelledIn(scope.Alphabet)
	scope.BrokenAlphabet = c.Unit.brokenBy
}

func (c *Compiler) variables(root *syntax.Node) {
	c.NeedAlphabet(syntax.Span{End: len("var")}, "a variable ranges over the words of the alphabet")
	var names []word.Letter
	for _, item := range root.Children {
		if utf8.RuneCountInString(item.Text) != 1 || syntax.IsName(item.Text) || IsDigits(item.Text) {
			c.Errorf(item.Span, problem.Syntax,
				"a variable is one lower-case letter, and `%s` is not; separate variables with spaces", item.Text)
		}
		names = append(names, word.Of(item.Text)...)
		c.Occurs(item.Span, Symbol{Class: Variable, Name: item.Text}, true)
	}
	scope := c.redeclare()
	scope.Variables = scope.Variables.Union(word.NewAlphabet(names...))
	if c.Unit.brokenBy != nil {
		scope.BrokenVariables = c.Unit.brokenBy
	}
}

// symbols declares predicates or functions.
func (c *Compiler) symbols(class Class, signatures []*syntax.Node) {
	for _, signature := range signatures {
		if len(signature.Children) == 0 {
			continue
		}
		name := signature.Children[0]
		parameters := seq.Map(signature.Children[1:], func(n *syntax.Node) string { return n.Text })
		c.define(&Definition{Name: name.Text, Class: class, Span: name.Span, Parameters: parameters})
	}
}
