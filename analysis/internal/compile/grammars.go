package compile

import (
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

// longestHead bounds the search for a head within a run.
const longestHead = 200

// A grammarReader splits the right sides of a grammar into letters and heads.
type grammarReader struct {
	*compiler
	grammar *hairpin.Grammar
	heads   map[string]int
	longest int // the most characters of a head
	rule    hairpin.Rule
}

func (c *compiler) grammar(name *syntax.Node, productions []*syntax.Node) *Term {
	g := &grammarReader{compiler: c, grammar: &hairpin.Grammar{}, heads: map[string]int{}}
	if len(productions) == 0 {
		c.errorf(name.Span, problem.Syntax, "a grammar needs a rule for its axiom, such as `S -> aSb | ε`")
	}
	for _, production := range productions {
		g.declare(production.Children[0])
	}
	for _, production := range productions {
		for _, alternative := range production.Children[1:] {
			if alternative.Kind != syntax.Empty {
				g.rule = hairpin.Rule{Head: g.heads[production.Children[0].Text], Next: -1}
				g.read(alternative)
				g.grammar.Rules = append(g.grammar.Rules, g.rule)
			}
		}
	}
	c.lintEmpty(name)
	return c.constant(name.Span, value.OfLinear(g.grammar))
}

func (g *grammarReader) declare(head *syntax.Node) {
	_, known := g.heads[head.Text]
	g.occurs(head.Span, g.local(Head, head.Text), !known)
	if known {
		return
	}
	if g.unit.Scope.SpelledInCapitals(head.Text) {
		g.errorf(head.Span, problem.DuplicateName, "`%s` is a word over the alphabet %s, so it cannot be a head too", head.Text, g.alphabetText())
	}
	g.heads[head.Text] = len(g.grammar.Heads)
	g.grammar.Heads = append(g.grammar.Heads, head.Text)
	g.longest = max(g.longest, len(word.Of(head.Text)))
}

func (g *grammarReader) read(n *syntax.Node) {
	switch n.Kind {
	case syntax.Concat:
		for _, child := range n.Children {
			g.read(child)
		}
	case syntax.Run:
		g.readRun(g.characters(n))
	case syntax.QuotedLetter:
		g.letters(n.Span, word.Letter(n.Text))
	case syntax.QuotedWord:
		g.letters(n.Span, word.Of(n.Text)...)
	case syntax.Epsilon:
	default:
		g.errorf(n.Span, problem.Syntax, "a rule holds letters and at most one head; alternatives are separated by `|`")
	}
}

func (g *grammarReader) letters(span syntax.Span, letters ...word.Letter) {
	g.checkLetters(span, letters...)
	if g.rule.Next < 0 {
		g.rule.Left = append(g.rule.Left, letters...)
	} else {
		g.rule.Right = append(g.rule.Right, letters...)
	}
}

func (g *grammarReader) readRun(characters []character) {
	for len(characters) > 0 {
		first := characters[0]
		head, length := g.leadingHead(characters)
		switch {
		case length > 0:
			g.head(head, cover(first.span, characters[length-1].span))
		case g.isVariable(first.letter):
			g.errorf(first.span, problem.KindMismatch, "`%s` is a variable here; for the letter, write `'%[1]s'`", string(first.letter))
		case g.foreign(first.letter, false) && g.unit.Scope.brokenAlphabet == nil:
			if g.firstTime("head " + string(first.letter)) {
				g.errorf(first.span, problem.UndefinedName, "`%s` is neither a head of this grammar nor a letter of the alphabet", string(first.letter))
			}
			return
		default:
			g.letters(first.span, first.letter)
		}
		characters = characters[max(length, 1):]
	}
}

// leadingHead returns the longest head that the characters start with, and its length.
func (g *grammarReader) leadingHead(characters []character) (head string, length int) {
	if !syntax.IsName(string(characters[0].letter)) {
		return "", 0
	}
	prefix := ""
	for i, ch := range characters[:min(len(characters), g.longest, longestHead)] {
		prefix += string(ch.letter)
		if _, ok := g.heads[prefix]; ok {
			head, length = prefix, i+1
		}
	}
	return head, length
}

func (g *grammarReader) head(name string, span syntax.Span) {
	g.occurs(span, g.local(Head, name), false)
	if g.rule.Next >= 0 {
		g.errorf(span, problem.NotLinear, "this is a second head on one right side, after `%s`; a linear grammar allows one", g.grammar.Heads[g.rule.Next])
	}
	g.rule.Next = g.heads[name]
}
