package grammars

import (
	"slices"
	"strings"

	"regalia/analysis/internal/compile"
	"regalia/syntax"
)

// misspelled reports a run that spells out a symbol, or spells a nonterminal in lower case. It returns
// whether that is an error.
func (g *grammarReader) misspelled(run *syntax.Node) bool {
	if _, isNonterminal := g.heads[run.Text]; isNonterminal {
		return false
	}
	if meant := compile.SymbolSpelledAs(run.Text); meant != "" {
		// With a nonterminal E, the run `Epsilon` is that and six letters.
		if _, length := g.leadingNonterminal(g.Characters(run)); length > 0 {
			g.WarnOfLetters(run, meant)
			return false
		}
		return g.MisspelledSymbol(run)
	}
	const shortest = 4 // a shorter run such as `ab` is more likely letters
	if len(run.Text) >= shortest && len(run.Text) <= g.longest {
		name := strings.ToUpper(run.Text[:1]) + run.Text[1:]
		if _, isNonterminal := g.heads[name]; isNonterminal {
			return g.Misspelled(run, name)
		}
	}
	return false
}

// checkPluses warns of a `+` between alternatives that looks like the letter of `E -> E+1 | 1`, or like
// the suffix of `S -> a+ b`.
func (g *grammarReader) checkPluses(productions []*syntax.Node) {
	type separator struct {
		span        syntax.Span
		left, right *syntax.Node
	}
	var pluses []separator
	usesBars := false
	for _, production := range productions {
		alternatives := production.Children[1:]
		for i := 1; i < len(alternatives); i++ {
			sign := g.SignAfter(alternatives[i-1])
			if g.Unit.Source(sign) == "+" {
				pluses = append(pluses, separator{sign, alternatives[i-1], alternatives[i]})
			} else {
				usesBars = true
			}
		}
	}
	isNonterminal := func(n *syntax.Node) bool {
		_, is := g.heads[n.Text]
		return is && n.Kind == syntax.Run
	}
	alphabet := g.Unit.Scope.Alphabet
	for _, plus := range pluses {
		// Some books separate all alternatives by `+`. One that is a lone nonterminal is rare there,
		// while it is the usual operand in a grammar of sums.
		looksLikeSum := alphabet == nil && slices.ContainsFunc([]*syntax.Node{plus.left, plus.right}, isNonterminal)
		touches := plus.left.Span.End == plus.span.Start
		if usesBars || alphabet.Has("+") || looksLikeSum {
			p := g.Doubt(plus.span, "this `+` separates two alternatives; the letter is written `'+'`")
			p.Fix("Write `'+'`", plus.span, "'+'")
			p.Fix("Keep the alternatives, and write `|`", plus.span, "|")
		} else if touches && g.MeansOneOrMore(plus.span, plus.left, plus.span, plus.right) {
			g.Doubt(plus.span, "this `+` separates two alternatives; one or more needs a rule such as `A -> aA | a`").
				Fix("Keep the alternatives, and write `|`", plus.span, "|")
		}
	}
}
