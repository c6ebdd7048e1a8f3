package grammars

import (
	"fmt"

	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/subject/linear"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A Grammar is context-free, and has a rule that is not linear.
type Grammar struct {
	language
	grammar *contextfree.Grammar
}

// Of returns a grammar as a value, which is a linear language if its rules are linear.
func Of(g *contextfree.Grammar) value.WordLanguage {
	if rules := hairpin.LinearGrammar(g); rules != nil {
		return linear.Of(rules)
	}
	return &Grammar{language{func(*value.Env) *contextfree.Grammar { return g }, g.Size()}, g}
}

func (*Grammar) Kind() string                                { return "context-free grammar" }
func (*Grammar) IsGrammar() bool                             { return true }
func (*Grammar) Machine() value.Machine                      { return nil }
func (g *Grammar) Letters(env *value.Env) word.Alphabet      { return g.grammar.Letters(env.B) }
func (g *Grammar) Brief(env *value.Env) string               { return value.BriefKind(env, g) }
func (g *Grammar) Format(env *value.Env, name string) string { return g.Statement(env, name) }

// Views implements [value.Pictured].
func (g *Grammar) Views() []value.View { return []value.View{value.GrammarView(g)} }

func (g *Grammar) Statement(env *value.Env, name string) string {
	return g.grammar.Format(env.B, env.Notation, name)
}

func (g *Grammar) Summary(*value.Env) string {
	return fmt.Sprintf("%s, %s", markdown.Count(len(g.grammar.Names), "nonterminal"),
		markdown.Count(len(g.grammar.Rules), "rule"))
}

func (g *Grammar) Automaton(env *value.Env, _ int) value.Language {
	return OfPushdown(contextfree.PushdownOf(env.B, g.grammar), nil)
}

func (g *Grammar) Hover(env *value.Env, out *markdown.Builder, _ string) {
	env.Try(env.B.Left()/3, func(env *value.Env) {
		if t := ambiguous(env, g.grammar); t.Verdict != verdict.Undecided {
			out.Text("%s is **%v**: %s", "Ambiguous", t.Verdict, markdown.Message(headline(t.Reason(env))))
		}
	})
	hoverRegularity(env, out, g)
}

func (g *Grammar) Explain(env *value.Env, out *markdown.Builder) {
	contextfree.ExplainPushdown(env.B, out, env.Notation, g.grammar)
}

func (g *Grammar) Tester(env *value.Env, _ int) value.Tester {
	parser := contextfree.NewParser(env.B, g.grammar)
	return func(w word.Word) *value.Truth {
		return value.Lazily(verdict.Of(parser.Accepts(w)), func(env *value.Env) string {
			d, outcome := contextfree.NewParser(env.B, g.grammar).Parse(w)
			if !outcome.Accepted {
				return outcome.Describe(env.Notation)
			}
			return fmt.Sprintf("a leftmost derivation gives the word in %s\n%s", markdown.Count(len(d), "step"),
				g.grammar.Readable(env.B, env.Notation).Describe(env.B, env.Notation, d))
		})
	}
}

func (g *Grammar) ExplainMembership(env *value.Env, out *markdown.Builder, e value.Element) {
	contextfree.ExplainParse(env.B, out, env.Notation, g.grammar, e.Word)
}
