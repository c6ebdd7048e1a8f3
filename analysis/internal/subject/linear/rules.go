package linear

import (
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
)

// IsContextFree implements [value.ContextFree].
func (*Linear) IsContextFree() bool { return true }

// Rules returns the grammar that the language is, or else one whose nonterminals are the states of its automaton.
func (l *Linear) Rules(env *value.Env) *contextfree.Grammar {
	g := l.grammar()
	if g == nil {
		g = hairpin.GrammarOf(env.B, hairpin.Trim(env.B, hairpin.Automaton(env.B, l.Language)))
	}
	return g.ContextFree(env.B)
}

// first returns the first argument of a call, which must be linear or regular, or have a grammar that is
// linear once it is compact.
func first(c builtin.Call) hairpin.Language {
	v := c.Args[0]
	if isLinear(v) || !value.IsContextFree(v) {
		return asLinear(v, 0)
	}
	g := contextfree.Compact(c.B, value.RulesOf(c.Env, v))
	for _, r := range g.Rules {
		if !r.IsLinear() {
			problem.Raise(problem.NotLinear, 0, "`%s` needs a linear grammar, and the rule `%s` has more than one "+
				"nonterminal on its right", c.Name, g.Readable(c.B, c.Notation).FormatRule(c.Notation, r))
		}
	}
	return hairpin.LinearGrammar(g)
}
