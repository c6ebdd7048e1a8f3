package systems

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/value"
	"regalia/internal/seq"
)

func builtins() builtin.Group {
	own := []*builtin.Builtin{{
		Name: "Descendants", Signatures: builtin.Takes("T L"), Monotone: true, Inserts: "the descendants' automaton",
		Doc: "The words that words of L rewrite to, in any number of steps. " +
			"Exact if T is monadic, or basic and semi-reduced, or another method ends; otherwise unfinished.",
		Example: "Descendants(T, aabb) == aabb + ab + ε",
		Apply:   func(c builtin.Call) value.Value { return descendantsIn(c, system(c)) },
		Steps:   explainDescendants,
	}, {
		Name: "Ancestors", Signatures: builtin.Takes("T L"), Monotone: true, Inserts: "the ancestors' automaton",
		Doc:     "The words that rewrite to a word of L: the descendants under the reversed rules.",
		Example: "aabb in Ancestors(T, ε)",
		Apply:   func(c builtin.Call) value.Value { return descendantsIn(c, system(c).Inverse()) },
		Steps:   func(c builtin.Call, out *markdown.Builder) { explainIn(c, out, system(c).Inverse()) },
	}, {
		Name: "NormalForms", Signatures: builtin.Takes("T L"), Monotone: true,
		Doc:     "The descendants of L that no rule applies to.",
		Example: "NormalForms(T, aab*) == aa + a + b*",
		Apply:   normalForms,
		Steps:   explainNormalForms,
	}, {
		Name: "Rewrite", Signatures: builtin.Takes("T L"), Monotone: true,
		Doc:     "The words that exactly one rewrite reaches from a word of L.",
		Example: "Rewrite(T, abab + aabb + ba) == ab",
		Apply: func(c builtin.Call) value.Value {
			return value.OfComputed(rewriting.Rewrite(c.B, system(c), c.Language(1)))
		},
	}, {
		Name: "Irreducible", Signatures: builtin.Takes("T"), NeedsAlphabet: true,
		Doc:     "The words over the alphabet that no rule applies to.",
		Example: "Irreducible(T) == b*a*",
		Apply: func(c builtin.Call) value.Value {
			c.NeedAlphabet("`Irreducible`")
			return value.OfComputed(rewriting.Irreducible(c.B, system(c), c.Notation.Alphabet))
		},
	}, {
		Name: "KnuthBendix", Signatures: builtin.Takes("T"), Result: builtin.System,
		Doc:     "A terminating, confluent system with the same congruence as T, or undecided.",
		Example: "Confluent(KnuthBendix(T))",
		Apply:   knuthBendix,
		Steps: func(c builtin.Call, out *markdown.Builder) {
			rewriting.ExplainCompletion(c.B, out, c.Notation, complete(c))
		},
	}, {
		Name: "Congruent", Signatures: builtin.Takes("T u v"), Result: builtin.Truth,
		Doc: "Whether the rules, used both ways, turn u into v: " +
			"true with the chain, false with the two normal forms or another proof, or undecided.",
		Example: "Congruent(T, aab, aba)",
		Apply: func(c builtin.Call) value.Value {
			found := congruent(c)
			return value.Described(found.Verdict, found)
		},
		Steps: func(c builtin.Call, out *markdown.Builder) {
			rewriting.ExplainCongruence(c.B, out, c.Notation, congruent(c))
		},
	}}
	return builtin.Group{
		Title: "Rewriting systems", Setting: "alphabet a b\nsystem T { ab -> ε }",
		Builtins: append(own, seq.Map(properties, property.builtin)...),
	}
}

func system(c builtin.Call) *rewriting.System { return asSystem(c.Args[0], 0).System }

func saturate(c builtin.Call, s *rewriting.System) *rewriting.Saturation {
	return rewriting.Saturate(c.B, s, c.Language(1))
}

func normalForms(c builtin.Call) value.Value {
	s := system(c)
	if direct := rewriting.NormalForms(c.B, s, c.Language(1)); direct != nil {
		found := value.OfComputed(direct.Automaton)
		found.Origin = reduced{direct}
		return found
	}
	irreducible := rewriting.Irreducible(c.B, s, s.Letters().Union(c.Regular(1).Letters(c.Env)))
	return value.Intersect(c.Env, []value.Value{descendantsOf(c.Env, s, c.Regular(1)), value.OfComputed(irreducible)})
}

func explainNormalForms(c builtin.Call, out *markdown.Builder) {
	direct := rewriting.NormalForms(c.B, system(c), c.Language(1))
	if direct == nil {
		explainDescendants(c, out)
		return
	}
	first, _ := automaton.Shortest(c.B, direct.Automaton)
	reduced{direct}.Explain(c.Env, out, first)
}

func complete(c builtin.Call) *rewriting.Completion {
	return rewriting.KnuthBendix(c.B, system(c), rewriting.CompletionSearches)
}

func knuthBendix(c builtin.Call) value.Value {
	completion := complete(c)
	if completion.System == nil {
		problem.Raise(problem.Undecided, problem.Whole, "%s", completion.Unfinished())
	}
	return &System{System: completion.System}
}

func congruent(c builtin.Call) rewriting.Congruence {
	return rewriting.Congruent(c.B, system(c), c.Word(1), c.Word(2))
}

func explainDescendants(c builtin.Call, out *markdown.Builder) { explainIn(c, out, system(c)) }
