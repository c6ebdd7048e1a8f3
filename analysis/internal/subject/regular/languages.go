package regular

import (
	"math/big"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
)

func anyLanguage() builtin.Group {
	return builtin.Group{Title: "Any language", Setting: "alphabet a b", Builtins: []*builtin.Builtin{{
		Name: "Words", Signatures: builtin.Takes("L n"), TakesVariables: true,
		Doc:     "The first n words or trees of L, shortest first, as a finite language.",
		Example: "Words(a*b, 3) == b + ab + aab",
		Apply:   func(c builtin.Call) value.Value { return value.Words(c.Env, c.Args[0], c.Count(1)) },
	}, {
		Name: "Count", Signatures: builtin.Takes("L n"), Result: builtin.Number,
		Doc: "How many words of a language have n letters, " +
			"or how many trees of a tree language have n nodes.",
		Example: "Count(Σ*aΣ*, 10) == 1023",
		Apply:   count,
	}, {
		Name: "Finite", Signatures: builtin.Takes("L"), Result: builtin.Truth,
		Doc:     "Whether L has finitely many words or trees.",
		Example: "Finite(a* & Σ{0,3})",
		Apply:   func(c builtin.Call) value.Value { return value.AsLanguage(c.Args[0], 0).Finite(c.Env) },
	}, {
		Name: "Regular", Signatures: builtin.Takes("L"), Result: builtin.Truth,
		Doc: "Whether a language of words is regular. True comes with the size of its minimal automaton, " +
			"and false with infinitely many prefixes that suffixes tell apart.",
		Example: "Regular(a*b* - ab)",
		Apply:   func(c builtin.Call) value.Value { return value.Regularity(c.Env, value.AsWords(c.Args[0], 0)) },
	}}}
}

// count needs an automaton only for the words of one length. Without even that, it tests each of them.
func count(c builtin.Call) value.Value {
	v, n := c.Args[0], c.Count(1)
	l, ofWords := v.(value.WordLanguage)
	if ofWords && value.Bounds(v) == nil && value.RegularWithin(c.Env, v, c.B.Left()) == nil {
		v = value.Intersect(c.Env, []value.Value{v,
			&value.Regular{Expr: regex.Repeat(regex.Class(l.Letters(c.Env)), n, n)}})
		if value.RegularWithin(c.Env, v, c.B.Left()) == nil {
			if members, decided := countMembers(c.Env, l, n); decided {
				return &value.Number{Int: big.NewInt(members)}
			}
		}
	}
	return &value.Number{Int: automaton.Count(c.B, value.AsRegular(c.Env, v, 0).Language(), n)}
}

func countMembers(env *value.Env, l value.WordLanguage, n int) (members int64, decided bool) {
	test := l.Tester(env, 0)
	for w := range l.Letters(env).Words(n) {
		env.B.Spend(20 + 2*len(w))
		if len(w) < n {
			continue
		}
		switch test(w).Verdict {
		case verdict.True:
			members++
		case verdict.Undecided:
			return 0, false
		}
	}
	return members, true
}

func regularLanguages() builtin.Group {
	return builtin.Group{Title: "Regular languages", Setting: "alphabet a b 0 1\nmap Code { a -> 01, b -> 10 }",
		Builtins: []*builtin.Builtin{{
			Name: "Reverse", Signatures: builtin.Takes("L"), Monotone: true,
			Doc: "The mirror images of the words of a language. " +
				"In a formula, the mirror image of a term.",
			Example: "Reverse(ab*) == b*a",
			Apply:   reverse,
		}, {
			Name: "LeftQuotient", Signatures: builtin.Takes("K L"), Monotone: true,
			Doc:     "The words v such that uv is in L for some u in K.",
			Example: "LeftQuotient(a, ab + ba) == b",
			Apply: func(c builtin.Call) value.Value {
				return value.OfComputed(automaton.LeftQuotient(c.B, c.Language(0), c.Language(1)))
			},
			Steps: func(c builtin.Call, out *markdown.Builder) {
				automaton.ExplainLeftQuotient(c.B, out, c.Notation, c.Operand(0), c.Operand(1))
			},
		}, {
			Name: "RightQuotient", Signatures: builtin.Takes("L K"), Monotone: true,
			Doc:     "The words u such that uv is in L for some v in K.",
			Example: "RightQuotient(a*bb, b) == a*b",
			Apply: func(c builtin.Call) value.Value {
				return value.OfComputed(automaton.RightQuotient(c.B, c.Language(0), c.Language(1)))
			},
			Steps: func(c builtin.Call, out *markdown.Builder) {
				automaton.ExplainRightQuotient(c.B, out, c.Notation, c.Operand(0), c.Operand(1))
			},
		}, {
			Name: "Shuffle", Signatures: builtin.Takes("K L"), Monotone: true,
			Doc:     "The interleavings of a word of K with a word of L, each of which keeps its order.",
			Example: "Shuffle(ab, 0) == 0ab + a0b + ab0",
			Apply:   shuffle,
		}, {
			Name: "Preimage", Signatures: builtin.Takes("H L"), Monotone: true,
			Doc: "The words whose image under H has a word of L: " +
				"the inverse homomorphism, if H maps each letter to one word.",
			Example: "Preimage(Code, (00 + 1)*) == (ba)*",
			Apply:   preimage,
			Steps: func(c builtin.Call, out *markdown.Builder) {
				h := value.AsMap(c.Args[0], 0)
				regex.ExplainImages(out, c.Notation, h.Name, h.Images)
				automaton.ExplainPreimage(c.B, out, c.Notation, h.Languages(), c.Operand(1))
			},
		}}}
}

func reverse(c builtin.Call) value.Value {
	l := c.Regular(0)
	if l.NFA == nil {
		return &value.Regular{Expr: regex.Reverse(c.B, l.Expr)}
	}
	mirror := value.OfNFA(automaton.Reverse(c.B, l.NFA))
	mirror.Computed = l.Computed
	return mirror
}

func shuffle(c builtin.Call) value.Value {
	return &value.Regular{Expr: regex.Of(automaton.Shuffle(c.Language(0), c.Language(1)))}
}

func preimage(c builtin.Call) value.Value {
	return value.OfComputed(automaton.Preimage(c.B, value.AsMap(c.Args[0], 0).Languages(), c.Language(1)))
}
