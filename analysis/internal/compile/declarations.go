package compile

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

// maxRank keeps the tables of a tree automaton addressable; real ranks are below ten.
const maxRank = 10_000

// redeclare returns a copy of the scope for the following statements.
func (c *compiler) redeclare() *Scope {
	scope := *c.unit.Scope
	c.unit.after = &scope
	return &scope
}

func (c *compiler) alphabet(items []*syntax.Node) {
	var letters []word.Letter
	for _, item := range items {
		switch item.Kind {
		case syntax.QuotedLetter:
			letters = append(letters, word.Letter(item.Text))
		case syntax.Class:
			if item.Text == "^" {
				c.errorf(item.Span, problem.Syntax, "an alphabet lists its letters, so it cannot hold a negated class")
			}
			letters = append(letters, c.listed(item)...)
		default:
			letters = append(letters, word.Of(item.Text)...)
		}
		if len(letters) > maxLetters {
			c.tooManyLetters(item.Span)
			break
		}
	}
	scope := c.redeclare()
	scope.Alphabet = append(word.Alphabet{}, word.NewAlphabet(letters...)...)
	scope.shadows = c.program.namesSpelledIn(scope.Alphabet)
	scope.brokenAlphabet = c.unit.brokenBy
}

func (c *compiler) variables(root *syntax.Node) {
	c.needAlphabet(syntax.Span{End: len("var")}, "a variable ranges over the words of the alphabet")
	var names []word.Letter
	for _, item := range root.Children {
		if utf8.RuneCountInString(item.Text) != 1 || syntax.IsName(item.Text) || isDigits(item.Text) {
			c.errorf(item.Span, problem.Syntax, "a variable is one lower-case letter, and `%s` is not; separate variables with spaces", item.Text)
		}
		names = append(names, word.Of(item.Text)...)
		c.occurs(item.Span, Symbol{Class: Variable, Name: item.Text}, true)
	}
	scope := c.redeclare()
	scope.Variables = scope.Variables.Union(word.NewAlphabet(names...))
	if c.unit.brokenBy != nil {
		scope.brokenVariables = c.unit.brokenBy
	}
}

func (c *compiler) ranked(items []*syntax.Node) {
	symbols := []tree.Symbol{}
	ranks := map[string]int{}
	for _, item := range items {
		if len(item.Children) != 2 {
			continue
		}
		name, digits := item.Children[0], item.Children[1]
		rank, err := strconv.Atoi(digits.Text)
		earlier, repeated := ranks[name.Text]
		switch {
		case err != nil || rank > maxRank:
			c.errorf(digits.Span, problem.TooLarge, "a rank is at most %d", maxRank)
		case repeated && earlier != rank:
			c.errorf(item.Span, problem.Arity, "`%s` already has rank %d", name.Text, earlier)
		case !repeated:
			ranks[name.Text] = rank
			symbols = append(symbols, tree.Symbol{Name: name.Text, Rank: rank})
		}
		c.occurs(name.Span, Symbol{Class: TreeSymbol, Name: name.Text}, true)
	}
	slices.SortFunc(symbols, func(s, t tree.Symbol) int { return compareName(s, t.Name) })
	scope := c.redeclare()
	scope.Ranked, scope.brokenRanks = symbols, c.unit.brokenBy
}

// symbols declares predicates or functions.
func (c *compiler) symbols(class Class, signatures []*syntax.Node) {
	for _, signature := range signatures {
		if len(signature.Children) == 0 {
			continue
		}
		name := signature.Children[0]
		parameters := each(signature.Children[1:], func(n *syntax.Node) string { return n.Text })
		c.define(&Definition{Name: name.Text, Class: class, Span: name.Span, Parameters: parameters})
	}
}
