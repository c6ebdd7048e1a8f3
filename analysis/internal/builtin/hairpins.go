package builtin

import (
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
)

const hairpinSetting = `alphabet a b c
map H { a -> a, b <-> c }
grammar G { S -> aSb | ε }`

func hairpins() Group {
	return Group{"Hairpins", hairpinSetting, []*Builtin{{
		Name: "HairpinRight", Signatures: takes("H k E"),
		Doc:     "The right completion: the words α β γ H(β) H(α) with |β| = k and α β γ H(β) in E. H maps letters to letters, and reverses a word as it maps it.",
		Example: "aabcaa in HairpinRight(H, 1, a*bc)",
		apply:   func(c call) value.Value { return c.completions(map[hairpin.Side]int{hairpin.Right: 2}) },
	}, {
		Name: "HairpinLeft", Signatures: takes("H k E"),
		Doc:     "The left completion: the words α β γ H(β) H(α) with |β| = k and β γ H(β) H(α) in E.",
		Example: "aabcaa in HairpinLeft(H, 1, bca*)",
		apply:   func(c call) value.Value { return c.completions(map[hairpin.Side]int{hairpin.Left: 2}) },
	}, {
		Name: "Hairpin", Signatures: takes("H k E", "H k E F"),
		Doc:     "The right completion of E together with the left completion of F, which is E if it is left out.",
		Example: "abca in Hairpin(H, 1, abc)",
		apply: func(c call) value.Value {
			return c.completions(map[hairpin.Side]int{hairpin.Right: 2, hairpin.Left: len(c.args) - 1})
		},
	}, {
		Name: "Stem", Signatures: takes("H k E"),
		Doc:     "The words β γ H(β) of E with |β| = k, for k > 0: the paper's H′.",
		Example: "baac in Stem(H, 2, Σ*)",
		apply: func(c call) value.Value {
			if c.count(1) == 0 {
				problem.Raise(problem.KindMismatch, 1, "`Stem` needs k > 0; with k = 0 it would be its operand")
			}
			return c.completions(map[hairpin.Side]int{hairpin.Stem: 2})
		},
	}, {
		Name: "TwoSided", Signatures: takes("E"),
		Doc:     "The two-sided derived-term automaton, not trimmed, of a regular expression or of a hairpin expression with k > 0.",
		Example: "States(TwoSided(HairpinRight(H, 1, a*bc))) == 4",
		apply: func(c call) value.Value {
			if !hairpin.HasTwoSided(c.linear()) {
				problem.Raise(problem.KindMismatch, 0, "`TwoSided` takes a regular expression, or a hairpin expression with k > 0; use `Effective` for k = 0, and `Couple` for any linear language")
			}
			return value.OfLinear(hairpin.TwoSided(c.B, c.linear()))
		},
		steps: func(c call, out *markdown.Builder) { hairpin.ExplainTwoSided(c.B, out, c.Notation, c.linear()) },
	}, {
		Name: "Effective", Signatures: takes("E"),
		Doc:     "The effective automaton of a hairpin expression with k = 0. For width n it has at most 2n + 1 states.",
		Example: "States(Effective(HairpinRight(H, 0, a*bc))) == 6",
		apply: func(c call) value.Value {
			if _, linear := c.args[0].(*value.Linear); !hairpin.HasEffective(c.linear()) || !linear {
				problem.Raise(problem.KindMismatch, 0, "`Effective` takes a hairpin expression with k = 0; use `TwoSided` for k > 0, and `Couple` for any linear language")
			}
			return value.OfLinear(hairpin.Effective(c.B, c.linear()))
		},
		steps: func(c call, out *markdown.Builder) { hairpin.ExplainEffective(c.B, out, c.Notation, c.linear()) },
	}, {
		Name: "Grammar", Signatures: takes("A"),
		Doc:     "A linear grammar with a head for each state of a couple automaton. Any linear or regular language will do.",
		Example: "aabb in Grammar(Couple(G))",
		apply: func(c call) value.Value {
			return value.OfLinear(hairpin.GrammarOf(c.B, hairpin.Automaton(c.B, c.linear())))
		},
		steps: func(c call, out *markdown.Builder) {
			hairpin.ExplainGrammar(c.B, out, c.Notation, hairpin.Automaton(c.B, c.linear()))
		},
	}, {
		Name: "Couple", Signatures: takes("G"),
		Doc:     "A couple automaton with a state for each head of a linear grammar. Any linear or regular language will do.",
		Example: "States(Couple(G)) == 1",
		apply:   func(c call) value.Value { return value.OfLinear(hairpin.Automaton(c.B, c.linear())) },
		steps:   func(c call, out *markdown.Builder) { value.Explain(c.Env, out, value.OfLinear(c.linear())) },
	}, {
		Name: "Involution", Signatures: takes("H"), Result: Truth,
		Doc:     "Whether H maps letters to letters so that H(H(a)) is always a.",
		Example: "Involution(H)",
		apply:   involution,
	}}}
}

func (c call) linear() hairpin.Language { return value.AsLinear(c.args[0], 0) }

// completions returns the union of the completions, on the given sides, of the given arguments.
func (c call) completions(operands map[hairpin.Side]int) value.Value {
	h := value.AsMap(c.args[0], 0)
	pairing, k := h.Pairing(c.Env, 0), c.count(1)
	var parts []hairpin.Language
	for _, side := range []hairpin.Side{hairpin.Right, hairpin.Left, hairpin.Stem} {
		if i, wanted := operands[side]; wanted {
			h.Cover(c.Env, c.regular(i), i)
			parts = append(parts, &hairpin.Completion{Side: side, H: pairing, MapName: h.Name, K: k, Of: c.regular(i).Expr})
		}
	}
	if why := value.WhyNoInvolution(c.Notation, h.Name, pairing); why != "" {
		c.Notice(problem.Error{Code: problem.NotInvolution, Operand: 0,
			Message: why + ", so it is no involution; the hairpin is still defined, but a stem pairs in one direction only"})
	}
	return value.OfLinear(hairpin.Union(parts...), c.args[2:]...)
}

func involution(c call) value.Value {
	h := value.AsMap(c.args[0], 0)
	pairing, misfit := h.Letters(c.Env)
	if misfit != "" {
		return value.Because(verdict.False, "the image of `%s` is not one letter", c.Notation.Letter(misfit))
	}
	if why := value.WhyNoInvolution(c.Notation, h.Name, pairing); why != "" {
		return value.Because(verdict.False, "%s", why)
	}
	return value.Because(verdict.True, "applied twice, `%s` gives back each of %s", h.Name, c.Notation.Set(h.Domain()))
}
