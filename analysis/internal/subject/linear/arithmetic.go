package linear

import (
	"regalia/analysis/internal/bounded"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/value"
)

// Arithmetic implements [value.Arithmetical].
func (l *Linear) Arithmetic(env *value.Env) bounded.Language {
	if l.operation != nil {
		// Formulas for the operands are far smaller than one for their product. But only the product may
		// show that the language is bounded.
		parts := l.operation.Arithmetic(env)
		if _, ok := bounded.Patterns(env.B, parts); ok {
			return parts
		}
	}
	return l.rules(env)
}

// rules returns a grammar whose nonterminals are the states of the couple automaton.
func (l *Linear) rules(env *value.Env) bounded.Grammar {
	c := hairpin.Trim(env.B, hairpin.Automaton(env.B, l.Language))
	env.B.Spend(10*len(c.Final) + 30*len(c.Transitions))
	g := bounded.Grammar{Start: len(c.Final)}
	for _, p := range c.Initial {
		g.Rules = append(g.Rules, bounded.Rule{Head: g.Start, Body: []bounded.Symbol{{Nonterminal: p}}})
	}
	for p, final := range c.Final {
		if final {
			g.Rules = append(g.Rules, bounded.Rule{Head: p})
		}
	}
	for _, t := range c.Transitions {
		var body []bounded.Symbol
		if t.Left != "" {
			body = append(body, bounded.Symbol{Letter: t.Left})
		}
		body = append(body, bounded.Symbol{Nonterminal: t.To})
		if t.Right != "" {
			body = append(body, bounded.Symbol{Letter: t.Right})
		}
		g.Rules = append(g.Rules, bounded.Rule{Head: t.From, Body: body})
	}
	return g
}
