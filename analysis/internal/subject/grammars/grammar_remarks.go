package grammars

import (
	"fmt"
	"slices"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/syntax"
)

// lintUseless remarks on the nonterminals that take no part in any word. Spans are those of their first rules.
func lintUseless(c *compile.Compiler, g *contextfree.Grammar, spans []syntax.Span) {
	c.Lint(c.Limits().Steps, func(r *compile.Run) (problems []compile.Problem) {
		uses := contextfree.Uses(r.B, g)
		if uses[0] != contextfree.Useful {
			return nil // the grammar is reported as empty
		}
		for a, use := range uses {
			var why string
			switch use {
			case contextfree.Useful:
				continue
			case contextfree.Unproductive:
				why = "it derives no word"
			case contextfree.Unreachable:
				why = fmt.Sprintf("the axiom `%s` never leads to it", g.Names[0])
			case contextfree.Blocked:
				why = "it is reached only beside a nonterminal that derives no word"
			}
			problems = append(problems, compile.Problem{Span: spans[a], Code: problem.UselessNonterminal,
				Message: fmt.Sprintf("`%s` is useless: %s", g.Names[a], why)})
		}
		return problems
	})
}

// nonterminalAt returns what finds the nonterminal at an offset, for a hover to list its first words.
func nonterminalAt(u *compile.Unit, g *contextfree.Grammar) func(int) (compile.Item, bool) {
	const shownWords = 6
	return func(offset int) (compile.Item, bool) {
		at := slices.IndexFunc(u.Occurrences, func(o compile.Occurrence) bool {
			return o.Class == compile.Nonterminal && o.Span.Start <= offset && offset < o.Span.End
		})
		if at < 0 {
			return compile.Item{}, false
		}
		a := contextfree.Nonterminal(slices.Index(g.Names, u.Occurrences[at].Name))
		return compile.Item{Span: u.Occurrences[at].Span,
			Describe: func(r *compile.Run, _ value.Value, out *markdown.Builder) {
				words, whole := value.Sample(r.Env, Of(g.From(r.B, a)), shownWords)
				value.HoverList(out, "Derives", words, whole)
			}}, true
	}
}
