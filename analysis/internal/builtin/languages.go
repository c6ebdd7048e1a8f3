package builtin

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
)

func languages() Group {
	return Group{"Any language", "alphabet a b", []*Builtin{{
		Name: "Words", Signatures: takes("L n"),
		Doc:     "The first n words or trees of L, shortest first, as a finite language.",
		Example: "Words(a*b, 3) == b + ab + aab",
		apply:   func(c call) value.Value { return value.Words(c.Env, c.args[0], c.count(1)) },
	}, {
		Name: "Count", Signatures: takes("L n"), Result: Number,
		Doc:     "How many words of a regular language have n letters, or how many trees of a tree language have n nodes.",
		Example: "Count(Σ*aΣ*, 10) == 1023",
		apply:   count,
	}, {
		Name: "Finite", Signatures: takes("L"), Result: Truth,
		Doc:     "Whether L has finitely many words or trees.",
		Example: "Finite(a* & Σ{0,3})",
		apply:   func(c call) value.Value { return value.Finite(c.Env, c.args[0]) },
	}}}
}

func count(c call) value.Value {
	if l := c.trees(); l != nil {
		return &value.Number{Int: tree.Count(c.B, l.Compiled(c.B), c.count(1))}
	}
	return &value.Number{Int: automaton.Count(c.B, c.language(0), c.count(1))}
}

func regular() Group {
	return Group{"Regular languages", "alphabet a b 0 1\nmap Code { a -> 01, b -> 10 }", []*Builtin{{
		Name: "Reverse", Signatures: takes("L"), monotone: true,
		Doc:     "The mirror images of the words of a regular or linear language. In a formula, the mirror image of a term.",
		Example: "Reverse(ab*) == b*a",
		apply:   reverse,
	}, {
		Name: "LeftQuotient", Signatures: takes("K L"), monotone: true,
		Doc:     "The words v such that uv is in L for some u in K.",
		Example: "LeftQuotient(a, ab + ba) == b",
		apply: func(c call) value.Value {
			return value.OfComputed(automaton.LeftQuotient(c.B, c.language(0), c.language(1)))
		},
	}, {
		Name: "RightQuotient", Signatures: takes("L K"), monotone: true,
		Doc:     "The words u such that uv is in L for some v in K.",
		Example: "RightQuotient(a*bb, b) == a*b",
		apply: func(c call) value.Value {
			return value.OfComputed(automaton.RightQuotient(c.B, c.language(0), c.language(1)))
		},
	}, {
		Name: "Preimage", Signatures: takes("H L"), monotone: true,
		Doc:     "The words whose image under H has a word of L: the inverse homomorphism, if H maps each letter to one word.",
		Example: "Preimage(Code, (00 + 1)*) == (ba)*",
		apply:   preimage,
	}}}
}

func reverse(c call) value.Value {
	if l, ok := c.args[0].(*value.Linear); ok {
		return value.OfLinear(hairpin.Reverse(c.B, l.Language), l)
	}
	l := c.regular(0)
	if l.NFA == nil {
		return &value.Regular{Expr: regex.Reverse(c.B, l.Expr)}
	}
	mirror := value.OfNFA(automaton.Reverse(c.B, l.NFA))
	mirror.Computed = l.Computed
	return mirror
}

func preimage(c call) value.Value {
	images := map[word.Letter]automaton.Language{}
	for a, image := range value.AsMap(c.args[0], 0).Images {
		images[a] = image
	}
	return value.OfComputed(automaton.Preimage(c.B, images, c.language(1)))
}
