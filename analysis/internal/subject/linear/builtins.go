package linear

import (
	"fmt"

	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
)

const hairpinSetting = `alphabet a b c
map H { a -> a, b <-> c }
grammar G { S -> aSb | ε }`

func hairpins() builtin.Group {
	return builtin.Group{Title: "Hairpins", Setting: hairpinSetting, Builtins: []*builtin.Builtin{{
		Name: "HairpinRight", Signatures: builtin.Takes("H k E"),
		Doc: "The right completion: the words α β γ H(β)ᴿ H(α)ᴿ with |β| = k and α β γ H(β)ᴿ in E. " +
			"H gives each letter its partners, and ᴿ reverses a word.",
		Example: "aabcaa in HairpinRight(H, 1, a*bc)",
		Apply:   func(c builtin.Call) value.Value { return completions(c, map[hairpin.Side]int{hairpin.Right: 2}) },
	}, {
		Name: "HairpinLeft", Signatures: builtin.Takes("H k E"),
		Doc:     "The left completion: the words α β γ H(β)ᴿ H(α)ᴿ with |β| = k and β γ H(β)ᴿ H(α)ᴿ in E.",
		Example: "aabcaa in HairpinLeft(H, 1, bca*)",
		Apply:   func(c builtin.Call) value.Value { return completions(c, map[hairpin.Side]int{hairpin.Left: 2}) },
	}, {
		Name: "Hairpin", Signatures: builtin.Takes("H k E", "H k E F"),
		Doc:     "The right completion of E together with the left completion of F, which is E if it is left out.",
		Example: "abca in Hairpin(H, 1, abc)",
		Apply: func(c builtin.Call) value.Value {
			return completions(c, map[hairpin.Side]int{hairpin.Right: 2, hairpin.Left: len(c.Args) - 1})
		},
	}, {
		Name: "Stem", Signatures: builtin.Takes("H k E"),
		Doc:     "The words β γ H(β)ᴿ of E with |β| = k, for k > 0: the paper's H′.",
		Example: "baac in Stem(H, 2, Σ*)",
		Apply: func(c builtin.Call) value.Value {
			if c.Count(1) == 0 {
				problem.Raise(problem.KindMismatch, 1, "`Stem` needs k > 0; with k = 0 it would be its operand")
			}
			return completions(c, map[hairpin.Side]int{hairpin.Stem: 2})
		},
	}, {
		Name: "TwoSided", Signatures: builtin.Takes("E"),
		Doc: "The two-sided derived-term automaton, not trimmed, " +
			"of a regular expression or of a hairpin expression with k > 0.",
		Example:      "States(TwoSided(HairpinRight(H, 1, a*bc))) == 4",
		Construction: &builtin.Construction{Title: "two-sided automaton", Stage: builtin.ByDerivatives},
		Offered:      standsFor("TwoSided"),
		Apply: func(c builtin.Call) value.Value {
			if !hairpin.HasTwoSided(first(c)) {
				problem.Raise(problem.KindMismatch, 0,
					"`TwoSided` takes a regular expression, or a hairpin expression with k > 0; "+
						"use `Effective` for k = 0, and `Couple` for any linear language")
			}
			return Of(hairpin.TwoSided(c.B, first(c)))
		},
		Steps: func(c builtin.Call, out *markdown.Builder) { hairpin.ExplainTwoSided(c.B, out, c.Notation, first(c)) },
	}, {
		Name: "Effective", Signatures: builtin.Takes("E"),
		Doc:          "The effective automaton of a hairpin expression with k = 0. For width n it has at most 2n + 1 states.",
		Example:      "States(Effective(HairpinRight(H, 0, a*bc))) == 6",
		Construction: &builtin.Construction{Title: "effective automaton", Stage: builtin.ByDerivatives},
		Offered:      standsFor("Effective"),
		Apply: func(c builtin.Call) value.Value {
			if !hairpin.HasEffective(first(c)) || !isLinear(c.Args[0]) {
				problem.Raise(problem.KindMismatch, 0,
					"`Effective` takes a hairpin expression with k = 0; "+
						"use `TwoSided` for k > 0, and `Couple` for any linear language")
			}
			return Of(hairpin.Effective(c.B, first(c)))
		},
		Steps: func(c builtin.Call, out *markdown.Builder) { hairpin.ExplainEffective(c.B, out, c.Notation, first(c)) },
	}, {
		Name: "Grammar", Signatures: builtin.Takes("A"),
		Doc: "A grammar for a context-free language. For a couple automaton it is linear, with a nonterminal for " +
			"each state. For a pushdown automaton it is the triple construction.",
		Example:      "aabb in Grammar(Couple(G))",
		Construction: &builtin.Construction{Title: "grammar", Stage: builtin.Converted},
		Offered: func(v value.Value) bool {
			l, ok := v.(*Linear)
			return ok && !l.IsGrammar()
		},
		Apply: func(c builtin.Call) value.Value {
			return Of(hairpin.GrammarOf(c.B, hairpin.Automaton(c.B, first(c))))
		},
		Steps: func(c builtin.Call, out *markdown.Builder) {
			hairpin.ExplainGrammar(c.B, out, c.Notation, hairpin.Automaton(c.B, first(c)))
		},
	}, {
		Name: "Couple", Signatures: builtin.Takes("G"),
		Doc: "A couple automaton with a state for each head of a linear grammar. " +
			"Any linear or regular language will do.",
		Example:      "States(Couple(G)) == 1",
		Construction: &builtin.Construction{Title: "couple automaton", Stage: builtin.Direct, Reduces: true},
		Offered:      standsFor("Couple"),
		Apply:        func(c builtin.Call) value.Value { return Of(hairpin.Automaton(c.B, first(c))) },
		Steps:        func(c builtin.Call, out *markdown.Builder) { Of(first(c)).Explain(c.Env, out) },
	}, {
		Name: "Involution", Signatures: builtin.Takes("H"), Result: builtin.Truth,
		Doc:     "Whether H maps letters to letters so that H(H(a)) is always a.",
		Example: "Involution(H)",
		Apply:   func(c builtin.Call) value.Value { return value.AsMap(c.Args[0], 0).Involution(c.Env) },
	}}}
}

// completions returns the union of the completions, on the given sides, of the given arguments.
func completions(c builtin.Call, operands map[hairpin.Side]int) value.Value {
	h := value.AsMap(c.Args[0], 0)
	pairing, k := h.Pairing(c.Env, 0), c.Count(1)
	var parts []hairpin.Language
	for _, side := range []hairpin.Side{hairpin.Right, hairpin.Left, hairpin.Stem} {
		if i, wanted := operands[side]; wanted {
			operand := c.Regular(i)
			h.Cover(c.Env, operand, i)
			parts = append(parts, &hairpin.Completion{Side: side, H: pairing, MapName: h.Name, K: k, Of: operand.Expr})
		}
	}
	noticeOneWayPair(c, h, pairing)
	return Of(hairpin.Union(parts...), c.Args[2:]...)
}

// noticeOneWayPair remarks on a map under which x pairs with y, but y not with x.
func noticeOneWayPair(c builtin.Call, h *value.Map, pairing hairpin.Map) {
	x, y, found := pairing.OneWayPair()
	if !found {
		return
	}
	why := h.Involution(c.Env).Reason(c.Env) + ", so it is no involution"
	for _, partners := range pairing {
		if len(partners) > 1 {
			why = fmt.Sprintf("`%s` pairs `%s` with `%s`, but not `%[3]s` with `%[2]s`",
				h.Name, c.Notation.Letter(x), c.Notation.Letter(y))
			break
		}
	}
	c.Notice(problem.Error{Code: problem.NotInvolution, Operand: 0,
		Message: why + "; the hairpin is still defined, but a stem pairs in one direction only"})
}

// standsFor returns the test for the linear languages whose automaton the named built-in gives.
func standsFor(name string) func(value.Value) bool {
	return func(v value.Value) bool {
		l, ok := v.(*Linear)
		switch {
		case !ok || isCouple(l):
			return false
		case hairpin.HasTwoSided(l.Language):
			return name == "TwoSided"
		case hairpin.HasEffective(l.Language):
			return name == "Effective"
		}
		return name == "Couple"
	}
}
