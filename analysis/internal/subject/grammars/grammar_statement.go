package grammars

import (
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

// longestNonterminal bounds the search for a head within a run.
const longestNonterminal = 200

// A grammarReader splits the right sides of a grammar into letters and nonterminals.
type grammarReader struct {
	*compile.Compiler
	grammar *contextfree.Grammar
	heads   map[string]int
	longest int           // the most characters of a head
	spans   []syntax.Span // where each nonterminal first heads a rule
	body    []contextfree.Symbol
}

func compileGrammar(c *compile.Compiler, name *syntax.Node, productions []*syntax.Node) *compile.Term {
	g := &grammarReader{Compiler: c, grammar: &contextfree.Grammar{}, heads: map[string]int{}}
	if len(productions) == 0 {
		c.Errorf(name.Span, problem.Syntax, "a grammar needs a rule for its axiom, such as `S -> aSb | ε`")
		return compile.Invalid(name.Span)
	}
	for _, production := range productions {
		g.declare(production.Children[0])
	}
	for _, production := range productions {
		for _, alternative := range production.Children[1:] {
			if alternative.Kind != syntax.Empty {
				g.body = nil
				g.read(alternative)
				rule := contextfree.Rule{Head: g.heads[production.Children[0].Text], Body: g.body}
				g.grammar.Rules = append(g.grammar.Rules, rule)
			}
		}
	}
	g.checkPluses(productions)
	c.LintEmpty(name)
	lintUseless(c, g.grammar, g.spans)
	c.Unit.ItemAt = nonterminalAt(c.Unit, g.grammar)
	return c.Constant(name.Span, Of(g.grammar))
}

func (g *grammarReader) declare(head *syntax.Node) {
	_, known := g.heads[head.Text]
	g.Occurs(head.Span, g.Local(compile.Nonterminal, head.Text), !known)
	if known {
		return
	}
	if g.Unit.Scope.SpelledInCapitals(head.Text) {
		g.Errorf(head.Span, problem.DuplicateName,
			"`%s` is a word over the alphabet %s, so it cannot be a nonterminal too", head.Text, g.AlphabetText())
	}
	g.heads[head.Text] = len(g.grammar.Names)
	g.grammar.Names, g.spans = append(g.grammar.Names, head.Text), append(g.spans, head.Span)
	g.longest = max(g.longest, len(word.Of(head.Text)))
}

func (g *grammarReader) read(n *syntax.Node) {
	switch n.Kind {
	case syntax.Concat:
		for _, child := range n.Children {
			g.read(child)
		}
	case syntax.Run:
		if !g.misspelled(n) {
			g.readRun(g.Characters(n))
		}
	case syntax.QuotedLetter:
		g.letters(n.Span, word.Letter(n.Text))
	case syntax.QuotedWord:
		g.letters(n.Span, word.Of(n.Text)...)
	case syntax.Epsilon:
	default:
		g.Errorf(n.Span, problem.Syntax, "a rule holds letters and nonterminals; alternatives are separated by `|`")
	}
}

func (g *grammarReader) letters(span syntax.Span, letters ...word.Letter) {
	g.CheckLetters(span, letters...)
	g.body = append(g.body, contextfree.Symbols(letters)...)
}

func (g *grammarReader) readRun(characters []compile.Character) {
	for len(characters) > 0 {
		first := characters[0]
		head, length := g.leadingNonterminal(characters)
		switch {
		case length > 0:
			g.head(head, compile.Cover(first.Span, characters[length-1].Span))
		case g.IsVariable(first.Letter):
			g.Errorf(first.Span, problem.KindMismatch,
				"`%s` is a variable here; for the letter, write `'%[1]s'`", string(first.Letter))
		case g.Foreign(first.Letter, false) && g.Unit.Scope.BrokenAlphabet == nil:
			if g.FirstTime("head " + string(first.Letter)) {
				g.Errorf(first.Span, problem.UndefinedName,
					"`%s` is neither a nonterminal of this grammar nor a letter of the alphabet", string(first.Letter))
			}
			return
		default:
			g.letters(first.Span, first.Letter)
		}
		characters = characters[max(length, 1):]
	}
}

// leadingNonterminal returns the longest head that the characters start with, and its length.
func (g *grammarReader) leadingNonterminal(characters []compile.Character) (head string, length int) {
	if !syntax.IsName(string(characters[0].Letter)) {
		return "", 0
	}
	prefix := ""
	for i, ch := range characters[:min(len(characters), g.longest, longestNonterminal)] {
		prefix += string(ch.Letter)
		if _, ok := g.heads[prefix]; ok {
			head, length = prefix, i+1
		}
	}
	return head, length
}

func (g *grammarReader) head(name string, span syntax.Span) {
	g.Occurs(span, g.Local(compile.Nonterminal, name), false)
	g.body = append(g.body, contextfree.Nonterminal(g.heads[name]))
}
