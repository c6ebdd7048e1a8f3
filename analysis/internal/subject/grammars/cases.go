package grammars

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/value"
)

// cases are what the built-ins of other subjects do with a context-free language.
func cases() []builtin.Case {
	return []builtin.Case{{
		Builtin: "Grammar", Takes: isNonlinear, Offered: func(v value.Value) bool { return !isGrammar(v) },
		Apply: func(c builtin.Call) value.Value { return Of(tidyRules(c)) },
		Steps: func(c builtin.Call, out *markdown.Builder) {
			if builtin.Is[*Pushdown](c.Args[0]) {
				c.Args[0].Explain(c.Env, out)
			}
		},
	}, {
		Builtin: "Grammar", Takes: mayFindRules,
		Apply: func(c builtin.Call) value.Value { return Of(tidyRules(c)) },
	}, {
		Builtin: "Deterministic", Takes: builtin.Is[*Pushdown],
		Apply: func(c builtin.Call) value.Value { return c.Args[0].(*Pushdown).deterministic(c.Env) },
	}, {
		Builtin: "Trim", Takes: builtin.Is[*Grammar],
		Apply: func(c builtin.Call) value.Value { return Of(contextfree.Trim(c.B, rules(c))) },
	}, {
		Builtin: "Count", Takes: isNonlinear, Apply: count,
	}, {
		Builtin: "Count", Takes: mayFindRules, Apply: countIfFound,
	},
		closure("Reverse", 0, isNonlinear, func(c builtin.Call, g *contextfree.Grammar) *contextfree.Grammar {
			return contextfree.Reverse(c.B, g)
		}),
		closure("Derivative", 0, isNonlinear, func(c builtin.Call, g *contextfree.Grammar) *contextfree.Grammar {
			u, v := c.Ends()
			return contextfree.Quotient(c.B, g, regex.Word(u), regex.Word(v))
		}),
		closure("LeftQuotient", 1, value.MayHaveRules,
			func(c builtin.Call, g *contextfree.Grammar) *contextfree.Grammar {
				return contextfree.Quotient(c.B, g, c.Language(0), regex.Epsilon())
			}),
		closure("RightQuotient", 0, value.MayHaveRules,
			func(c builtin.Call, g *contextfree.Grammar) *contextfree.Grammar {
				return contextfree.Quotient(c.B, g, regex.Epsilon(), c.Language(1))
			}),
		closure("Shuffle", 0, value.MayHaveRules, func(c builtin.Call, g *contextfree.Grammar) *contextfree.Grammar {
			return contextfree.Shuffle(c.B, g, c.Language(1))
		}),
		closure("Shuffle", 1, value.MayHaveRules, func(c builtin.Call, g *contextfree.Grammar) *contextfree.Grammar {
			return contextfree.Shuffle(c.B, g, c.Language(0))
		}),
		closure("Preimage", 1, value.MayHaveRules, func(c builtin.Call, g *contextfree.Grammar) *contextfree.Grammar {
			h := value.AsMap(c.Args[0], 0)
			return contextfree.Preimage(c.B, g, h.Domain(), h.Images)
		}),
	}
}

// closure returns the case of a built-in that keeps one argument context-free. If that has no grammar, or is
// shown to be regular, the case passes.
func closure(
	name string, argument int, takes func(value.Value) bool,
	apply func(builtin.Call, *contextfree.Grammar) *contextfree.Grammar,
) builtin.Case {
	return builtin.Case{Builtin: name, Argument: argument, Takes: takes, Apply: func(c builtin.Call) value.Value {
		v := c.Args[argument]
		if !value.NeedsRules(c.Env, v) {
			return nil
		}
		return Of(apply(c, tidyRulesOf(c.Env, v, argument)))
	}}
}

func count(c builtin.Call) value.Value {
	if l := value.RegularWithin(c.Env, c.Args[0], c.B.Limits().Search); l != nil {
		return &value.Number{Int: automaton.Count(c.B, l.Language(), c.Count(1))}
	}
	return &value.Number{Int: contextfree.Count(c.B, rules(c), c.Count(1))}
}

// countIfFound passes unless the language is found to have a grammar, and that gives the number soon enough.
func countIfFound(c builtin.Call) (number value.Value) {
	if value.RegularWithin(c.Env, c.Args[0], c.B.Left()) != nil {
		return nil
	}
	c.Env.Try(c.B.Left()/2, func(env *value.Env) {
		if g := value.RulesOf(env, c.Args[0]); g != nil {
			number = &value.Number{Int: contextfree.Count(env.B, g, c.Count(1))}
		}
	})
	return number
}
