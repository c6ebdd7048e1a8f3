package builtin

import (
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
)

func systems() Group {
	return Group{"Rewriting systems", "alphabet a b\nsystem T { ab -> ε }", []*Builtin{{
		Name: "Descendants", Signatures: takes("T L"), monotone: true,
		Doc:     "The words that words of L rewrite to, in any number of steps. Exact if T is monadic, or basic and semi-reduced, or the saturation stops; otherwise unfinished.",
		Example: "Descendants(T, aabb) == aabb + ab + ε",
		apply:   func(c call) value.Value { return value.OfSaturation(c.Env, c.saturate(c.system().System)) },
		steps:   explainDescendants,
	}, {
		Name: "Ancestors", Signatures: takes("T L"), monotone: true,
		Doc:     "The words that rewrite to a word of L: the descendants under the reversed rules.",
		Example: "aabb in Ancestors(T, ε)",
		apply:   func(c call) value.Value { return value.OfSaturation(c.Env, c.saturate(c.system().Inverse())) },
		steps: func(c call, out *markdown.Builder) {
			rewriting.ExplainSaturation(c.B, out, c.Notation, c.saturate(c.system().Inverse()))
		},
	}, {
		Name: "NormalForms", Signatures: takes("T L"), monotone: true,
		Doc:     "The descendants of L that no rule applies to.",
		Example: "NormalForms(T, aab*) == aa + a + b*",
		apply:   normalForms,
		steps:   explainDescendants,
	}, {
		Name: "Irreducible", Signatures: takes("T"), NeedsAlphabet: true,
		Doc:     "The words over the alphabet that no rule applies to.",
		Example: "Irreducible(T) == b*a*",
		apply: func(c call) value.Value {
			c.NeedAlphabet("`Irreducible`")
			return value.OfComputed(rewriting.Irreducible(c.B, c.system().System, c.Notation.Alphabet))
		},
	}, property(Builtin{
		Name: "Basic", Doc: "Whether no right side overlaps a left side and sticks out of it.", steps: explainClasses,
	}, func(c call, s *rewriting.System) *value.Truth {
		if overlaps := rewriting.Overlaps(c.B, s); len(overlaps) > 0 {
			return value.Described(verdict.False, overlaps[0])
		}
		return value.Because(verdict.True, "no right side sticks out of a left side")
	}), property(Builtin{
		Name: "SemiReduced", Doc: "Whether no right side other than ε contains a left side.", steps: explainClasses,
	}, func(c call, s *rewriting.System) *value.Truth {
		if reducible := rewriting.Reducibles(c.B, s); len(reducible) > 0 {
			return value.Described(verdict.False, reducible[0])
		}
		return value.Because(verdict.True, "no right side contains a left side")
	}), property(Builtin{
		Name: "Monadic", Doc: "Whether every right side has at most one letter.", steps: explainClasses,
	}, rightSides(rewriting.NotMonadic, "has several letters", "has at most one letter")), property(Builtin{
		Name: "Special", Doc: "Whether every right side is ε.", steps: explainClasses,
	}, rightSides(rewriting.NotSpecial, "is not ε", "is ε")), property(Builtin{
		Name: "Terminating", Doc: "Whether every chain of rewrites ends: true with an argument, false with a loop, or undecided.", steps: explainClasses,
	}, func(c call, s *rewriting.System) *value.Truth {
		termination := rewriting.Terminating(c.B, s)
		return value.Described(termination.Verdict, termination)
	}), property(Builtin{
		Name: "Confluent", Doc: "Whether any two descendants of a word have a descendant in common. It is decided if T is shown to terminate.",
		steps: func(c call, out *markdown.Builder) {
			rewriting.ExplainConfluence(c.B, out, c.Notation, c.system().System)
		},
	}, func(c call, s *rewriting.System) *value.Truth {
		confluence := rewriting.Confluent(c.B, s)
		return value.Described(confluence.Verdict, confluence)
	})}}
}

func property(b Builtin, decide func(call, *rewriting.System) *value.Truth) *Builtin {
	b.Signatures, b.Result, b.Example = takes("T"), Truth, b.Name+"(T)"
	b.apply = func(c call) value.Value { return decide(c, c.system().System) }
	return &b
}

func rightSides(offender func(*rewriting.System) (int, bool), offence, virtue string) func(call, *rewriting.System) *value.Truth {
	return func(c call, s *rewriting.System) *value.Truth {
		if rule, found := offender(s); found {
			return value.Because(verdict.False, "the right side of `%s` %s", s.Rules[rule].Format(c.Notation), offence)
		}
		return value.Because(verdict.True, "every right side %s", virtue)
	}
}

func (c call) saturate(s *rewriting.System) *rewriting.Saturation {
	return rewriting.Saturate(c.B, s, c.language(1))
}

func normalForms(c call) value.Value {
	s := c.system().System
	irreducible := rewriting.Irreducible(c.B, s, s.Letters().Union(regex.Alphabet(c.B, c.regular(1).Expr)))
	return value.Intersect(c.Env, []value.Value{value.OfSaturation(c.Env, c.saturate(s)), value.OfComputed(irreducible)})
}

func explainDescendants(c call, out *markdown.Builder) {
	rewriting.ExplainSaturation(c.B, out, c.Notation, c.saturate(c.system().System))
}

func explainClasses(c call, out *markdown.Builder) {
	rewriting.ExplainClasses(c.B, out, c.Notation, c.system().System)
}
