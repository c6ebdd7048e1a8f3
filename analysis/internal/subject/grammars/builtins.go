package grammars

import (
	"fmt"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/subject/linear"
	"regalia/analysis/internal/subject/trees"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

const setting = `alphabet a b
grammar G { S -> aSbS | ε }
pushdown automaton P { initial p; stack Z; p -> p : (a, Z, ZZ), (b, Z, ε) }
tree F = f(a, c, b)*_c ._c g(a, b)`

func builtins() builtin.Group {
	return builtin.Group{Title: "Context-free languages", Setting: setting, Builtins: []*builtin.Builtin{{
		Name: "Chomsky", Signatures: builtin.Takes("G"),
		Doc:          "A grammar in Chomsky normal form, with `S -> ε` if need be. Any context-free language will do.",
		Example:      "Chomsky(G) == G",
		Construction: &builtin.Construction{Title: "Chomsky normal form", Stage: builtin.Converted},
		Offered:      isGrammar,
		Apply:        func(c builtin.Call) value.Value { return Of(contextfree.Chomsky(c.B, tidyRules(c))) },
		Steps: func(c builtin.Call, out *markdown.Builder) {
			contextfree.ExplainChomsky(c.B, out, c.Notation, tidyRules(c))
		},
	}, {
		Name: "Pushdown", Signatures: builtin.Takes("G"),
		Doc: "A pushdown automaton that follows the leftmost derivations of a grammar. " +
			"Any context-free language will do.",
		Example:      "States(Pushdown(G)) == 3",
		Construction: &builtin.Construction{Title: "pushdown automaton", Stage: builtin.Direct},
		Offered:      func(v value.Value) bool { return isNonlinear(v) && value.MachineOf(v) == nil },
		Apply: func(c builtin.Call) value.Value {
			if builtin.Is[*Pushdown](c.Args[0]) {
				return c.Args[0]
			}
			return OfPushdown(contextfree.PushdownOf(c.B, tidyRules(c)), nil)
		},
		Steps: func(c builtin.Call, out *markdown.Builder) {
			if !builtin.Is[*Pushdown](c.Args[0]) {
				contextfree.ExplainPushdown(c.B, out, c.Notation, tidyRules(c))
			}
		},
	}, {
		Name: "EmptyStack", Signatures: builtin.Takes("P"),
		Doc:     "The pushdown automaton P, accepting with an empty stack in any state instead of in a final state.",
		Example: "EmptyStack(P) == G b",
		Apply: func(c builtin.Call) value.Value {
			p := value.As[*Pushdown](c.Args[0], 0, "a pushdown automaton")
			a := *p.automaton
			a.ByEmptyStack = true
			return OfPushdown(&a, p.places)
		},
	}, {
		Name: "Ambiguous", Signatures: builtin.Takes("G"), Result: builtin.Truth,
		Doc: "Whether some word has two parse trees in a grammar. " +
			"True comes with a shortest such word, and false with a proof; otherwise it is undecided.",
		Example: "not Ambiguous(G)",
		Apply: func(c builtin.Call) value.Value {
			if !isGrammar(c.Args[0]) {
				value.Mismatch(c.Args[0], 0, "a grammar")
			}
			return ambiguous(c.Env, rules(c))
		},
		Steps: func(c builtin.Call, out *markdown.Builder) { ambiguous(c.Env, rules(c)).Explain(c.Env, out) },
	}, {
		Name: "Yield", Signatures: builtin.Takes("F"),
		Doc:     "The words that the leaves of a tree language spell, from left to right. Each constant is one letter.",
		Example: "Yield(F) == G & a^+ b^+",
		Apply:   yield,
	}}}
}

func isGrammar(v value.Value) bool {
	g, ok := v.(value.Grammar)
	return ok && g.IsGrammar()
}

// isNonlinear reports whether a value is context-free, and of no kind that has cases of its own.
func isNonlinear(v value.Value) bool { return value.IsContextFree(v) && !builtin.Is[*linear.Linear](v) }

// mayFindRules reports whether a value is not context-free by construction, but of a kind that may find a grammar.
func mayFindRules(v value.Value) bool { return value.MayHaveRules(v) && !value.IsContextFree(v) }

func rules(c builtin.Call) *contextfree.Grammar { return value.AsRules(c.Env, c.Args[0], 0) }

func tidyRules(c builtin.Call) *contextfree.Grammar { return tidyRulesOf(c.Env, c.Args[0], 0) }

// tidyRulesOf returns a grammar as it was written, and for any other language one without needless nonterminals.
func tidyRulesOf(env *value.Env, v value.Value, operand int) *contextfree.Grammar {
	g := value.AsRules(env, v, operand)
	if isGrammar(v) {
		return g
	}
	return contextfree.Compact(env.B, g)
}

// yield makes each state of a tree automaton a nonterminal, and each rule a rule.
func yield(c builtin.Call) value.Value {
	a := value.As[*trees.Trees](c.Args[0], 0, "a tree language").Compiled(c.B)
	g := &contextfree.Grammar{Names: append([]string{"S"}, a.Names...)}
	nonterminal := func(state int) contextfree.Symbol { return contextfree.Nonterminal(state + 1) }
	for state, final := range a.Final {
		if final {
			g.Rules = append(g.Rules, contextfree.Rule{Body: []contextfree.Symbol{nonterminal(state)}})
		}
	}
	for _, r := range a.Rules {
		c.B.Spend(30 + 6*len(r.Children))
		body := seq.Map(r.Children, nonterminal)
		if len(body) == 0 {
			body = []contextfree.Symbol{{Letter: word.Letter(r.Symbol.Name)}}
		}
		g.Rules = append(g.Rules, contextfree.Rule{Head: r.To + 1, Body: body})
	}
	return Of(contextfree.Compact(c.B, g))
}

// ambiguous searches briefly, tries the proofs, and then searches at length.
func ambiguous(env *value.Env, g *contextfree.Grammar) *value.Truth {
	var found *contextfree.Ambiguity
	cleared := -1
	search := func(steps, longest int) {
		env.B.Try(steps, func(b *budget.Budget) {
			found = contextfree.SearchAmbiguity(b, g, longest, func(n int) { cleared = max(cleared, n) })
		})
	}
	search(searches(env, 1)/10, shortWord)
	if found == nil {
		proof := ""
		env.B.Try(searches(env, 16), func(b *budget.Budget) { proof = contextfree.Unambiguous(b, g) })
		if proof != "" {
			return value.Because(verdict.False, "%s", proof)
		}
		longest, finite := contextfree.Longest(env.B, g)
		if !finite {
			longest = env.B.Limits().Size
		}
		search(searches(env, 8), longest)
		if finite && cleared >= longest {
			return value.Because(verdict.False, "the language is finite, and each of its words has one parse tree")
		}
	}
	if found == nil {
		why := "whether the grammar is ambiguous is open: no proof was found"
		if cleared >= 0 {
			why += fmt.Sprintf(", and no word of up to %s has two parse trees", markdown.Count(cleared, "letter"))
		}
		return value.Undecided(why + "\n" + env.LimitName(budget.Search) + " lets the search go further")
	}
	return value.Lazily(verdict.True, func(env *value.Env) string { return found.Describe(env.B, env.Notation) }).
		WithSteps(func(env *value.Env, out *markdown.Builder) { found.Explain(env.B, out, env.Notation) })
}

func headline(reason string) string {
	first, _, _ := strings.Cut(reason, "\n")
	return first
}
