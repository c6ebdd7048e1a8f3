package systems

import (
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
)

// contextFreeDescendants returns the descendants of a regular or context-free language as a grammar, if no left
// side has two letters (Book and Otto). Otherwise it returns nil.
func contextFreeDescendants(env *value.Env, system *rewriting.System, l value.Value) value.WordLanguage {
	rights := map[word.Letter][]word.Word{}
	for _, r := range system.Rules {
		if len(r.Left) > 1 {
			return nil
		}
		var left word.Letter
		if len(r.Left) == 1 {
			left = r.Left[0]
		}
		rights[left] = append(rights[left], r.Right)
	}
	return env.OfRules(contextfree.Descendants(env.B, value.RulesOf(env, l), rights))
}

// startsFromGrammar reports whether the language of a call is context-free, and not shown to be regular.
func startsFromGrammar(c builtin.Call) bool {
	return value.IsContextFree(c.Args[1]) && value.RegularWithin(c.Env, c.Args[1], c.B.Left()) == nil
}

// descendantsIn returns the descendants of the language of a call.
func descendantsIn(c builtin.Call, system *rewriting.System) value.Value {
	if startsFromGrammar(c) {
		if exact := contextFreeDescendants(c.Env, system, c.Args[1]); exact != nil {
			return exact
		}
	}
	return descendantsOf(c.Env, system, c.Regular(1))
}

// explainIn writes the saturation, and the grammar if that is what makes the result exact.
func explainIn(c builtin.Call, out *markdown.Builder, system *rewriting.System) {
	if !startsFromGrammar(c) {
		s := saturate(c, system)
		rewriting.ExplainSaturation(c.B, out, c.Notation, s)
		if s.Exact {
			return
		}
	}
	start := c.Args[1]
	if !value.IsContextFree(start) {
		start = c.Regular(1)
	}
	if exact := contextFreeDescendants(c.Env, system, start); exact != nil {
		out.Heading("A grammar for all of them")
		out.Text("Each step replaces one letter or ε, whatever stands around it. So a nonterminal can stand for " +
			"what grows out of each letter, and one for what grows in a gap (Book and Otto).")
		contextfree.ExplainRules(c.B, out, c.Notation, value.RulesOf(c.Env, exact))
	}
}
