package systems

import (
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/value"
	"regalia/internal/seq"
)

func builtins() builtin.Group {
	languages := []*builtin.Builtin{{
		Name: "Descendants", Signatures: builtin.Takes("T L"), Monotone: true, Inserts: "the descendants' automaton",
		Doc: "The words that words of L rewrite to, in any number of steps. " +
			"Exact if T is monadic, or basic and semi-reduced, or the saturation stops; otherwise unfinished.",
		Example: "Descendants(T, aabb) == aabb + ab + ε",
		Apply:   func(c builtin.Call) value.Value { return ofSaturation(c.Env, saturate(c, system(c))) },
		Steps:   explainDescendants,
	}, {
		Name: "Ancestors", Signatures: builtin.Takes("T L"), Monotone: true, Inserts: "the ancestors' automaton",
		Doc:     "The words that rewrite to a word of L: the descendants under the reversed rules.",
		Example: "aabb in Ancestors(T, ε)",
		Apply:   func(c builtin.Call) value.Value { return ofSaturation(c.Env, saturate(c, system(c).Inverse())) },
		Steps: func(c builtin.Call, out *markdown.Builder) {
			rewriting.ExplainSaturation(c.B, out, c.Notation, saturate(c, system(c).Inverse()))
		},
	}, {
		Name: "NormalForms", Signatures: builtin.Takes("T L"), Monotone: true,
		Doc:     "The descendants of L that no rule applies to.",
		Example: "NormalForms(T, aab*) == aa + a + b*",
		Apply:   normalForms,
		Steps:   explainDescendants,
	}, {
		Name: "Irreducible", Signatures: builtin.Takes("T"), NeedsAlphabet: true,
		Doc:     "The words over the alphabet that no rule applies to.",
		Example: "Irreducible(T) == b*a*",
		Apply: func(c builtin.Call) value.Value {
			c.NeedAlphabet("`Irreducible`")
			return value.OfComputed(rewriting.Irreducible(c.B, system(c), c.Notation.Alphabet))
		},
	}}
	return builtin.Group{
		Title: "Rewriting systems", Setting: "alphabet a b\nsystem T { ab -> ε }",
		Builtins: append(languages, seq.Map(properties, property.builtin)...),
	}
}

func system(c builtin.Call) *rewriting.System { return asSystem(c.Args[0], 0).System }

func saturate(c builtin.Call, s *rewriting.System) *rewriting.Saturation {
	return rewriting.Saturate(c.B, s, c.Language(1))
}

func normalForms(c builtin.Call) value.Value {
	s := system(c)
	irreducible := rewriting.Irreducible(c.B, s, s.Letters().Union(c.Regular(1).Letters(c.Env)))
	return value.Intersect(c.Env, []value.Value{ofSaturation(c.Env, saturate(c, s)), value.OfComputed(irreducible)})
}

func explainDescendants(c builtin.Call, out *markdown.Builder) {
	rewriting.ExplainSaturation(c.B, out, c.Notation, saturate(c, system(c)))
}
