package builtin

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/twoway"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
)

const automataSetting = `alphabet a b
automaton A { initial p; final r; p -> p : a, b; p -> q : a; q -> r : b; r -> dead : ε }
twoway automaton Back { initial p; final r; p -> p : a right; p -> q : b left; q -> r : a right; r -> r : b right }`

func automata() Group {
	return Group{"Automata", automataSetting, []*Builtin{{
		Name: "Determinize", Signatures: takes("A"), monotone: true,
		Doc:     "The subset construction, on words or trees. It keeps the reachable subsets that are not empty.",
		Example: "States(Determinize(A)) == 3",
		apply: func(c call) value.Value {
			if l := c.trees(); l != nil {
				return value.OfTreeAutomaton(tree.Determinize(c.B, l.Standard(c.B)))
			}
			return value.OfNFA(automaton.Determinize(c.B, c.nfa(0)))
		},
		steps: func(c call, out *markdown.Builder) {
			if l := c.trees(); l != nil {
				tree.ExplainDeterminize(c.B, out, l.Standard(c.B))
			} else {
				automaton.ExplainDeterminize(c.B, out, c.Notation, c.shownNFA(out))
			}
		},
	}, {
		Name: "Minimal", Signatures: takes("A"), monotone: true,
		Doc:     "The minimal deterministic automaton, on words or trees. It has no sink state, and one state for `∅`.",
		Example: "States(Minimal(Σ*aΣ^3)) == 16",
		apply: func(c call) value.Value {
			if l := c.trees(); l != nil {
				return value.OfTreeAutomaton(tree.Minimal(c.B, l.Compiled(c.B)))
			}
			return value.OfNFA(automaton.Minimal(c.B, c.language(0)))
		},
		steps: func(c call, out *markdown.Builder) {
			if l := c.trees(); l != nil {
				tree.ExplainMinimal(c.B, out, l.Standard(c.B))
			} else {
				automaton.ExplainMinimal(c.B, out, c.Notation, c.shownNFA(out))
			}
		},
	}, {
		Name: "Complete", Signatures: takes("A"), monotone: true, NeedsAlphabet: true,
		Doc:     "A with a transition for every state and letter of the alphabet. A sink state is added only if one is missing.",
		Example: "States(Complete(Minimal(ab))) == 4",
		apply: func(c call) value.Value {
			if l := c.trees(); l != nil {
				return value.OfTreeAutomaton(tree.Complete(c.B, l.Standard(c.B), c.NeedRanks("`Complete`")))
			}
			c.NeedAlphabet("`Complete`")
			return value.OfNFA(automaton.Complete(c.B, c.nfa(0), c.Notation.Alphabet))
		},
	}, {
		Name: "Trim", Signatures: takes("A"), monotone: true,
		Doc:     "A word, couple or tree automaton without the states that are on no accepting run.",
		Example: "States(Trim(A)) == 3",
		apply:   trim,
	}, {
		Name: "RemoveEpsilon", Signatures: takes("A"), monotone: true,
		Doc:     "A with the same states and no ε-transitions.",
		Example: "Transitions(RemoveEpsilon(A)) == 4",
		apply:   func(c call) value.Value { return value.OfNFA(automaton.RemoveEpsilon(c.B, c.nfa(0))) },
		steps:   func(c call, out *markdown.Builder) { automaton.ExplainRemoveEpsilon(c.B, out, c.Notation, c.nfa(0)) },
	}, {
		Name: "OneWay", Signatures: takes("A"),
		Doc:     "The one-way automaton of a two-way automaton. Its states are the functions f_u that say how a run leaves the prefix u.",
		Example: "OneWay(Back) == a^+ b^+",
		apply:   func(c call) value.Value { return value.OfNFA(c.nfa(0)) },
		steps: func(c call, out *markdown.Builder) {
			if a := c.regular(0).TwoWay; a != nil {
				twoway.ExplainOneWay(c.B, out, c.Notation, a)
			}
		},
	}, {
		Name: "Expression", Signatures: takes("A"),
		Doc:     "An expression for A, by state elimination. The order is chosen to keep it short.",
		Example: "Expression(A) == Σ*ab",
		apply:   func(c call) value.Value { return &value.Regular{Expr: regex.Eliminate(c.B, c.compactNFA())} },
		steps:   func(c call, out *markdown.Builder) { regex.ExplainEliminate(c.B, out, c.Notation, c.compactNFA()) },
	}, {
		Name: "Kleene", Signatures: takes("A"),
		Doc:     "An expression for A, by the table of R_ij^k from the proof of Kleene's theorem.",
		Example: "Kleene(A) == Σ*ab",
		apply:   func(c call) value.Value { return &value.Regular{Expr: regex.Kleene(c.B, c.compactNFA())} },
		steps:   func(c call, out *markdown.Builder) { regex.ExplainKleene(c.B, out, c.Notation, c.compactNFA()) },
	}, {
		Name: "States", Signatures: takes("A"), Result: Number,
		Doc:     "How many states an automaton of any kind has.",
		Example: "States(A) == 4",
		apply:   func(c call) value.Value { return value.OfInt(c.size().States) },
	}, {
		Name: "Transitions", Signatures: takes("A"), Result: Number,
		Doc:     "How many transitions an automaton of any kind has, counting one for each label.",
		Example: "Transitions(A) == 5",
		apply:   func(c call) value.Value { return value.OfInt(c.size().Transitions) },
	}, {
		Name: "Deterministic", Signatures: takes("A"), Result: Truth,
		Doc:     "Whether a word, two-way or tree automaton never has a choice. It need not be complete.",
		Example: "not Deterministic(A)",
		apply:   deterministic,
	}}}
}

// shownNFA returns the first argument's automaton, and shows it first if the user did not write it.
func (c call) shownNFA(out *markdown.Builder) *automaton.NFA {
	if l := c.regular(0); l.NFA == nil {
		value.Explain(c.Env, out, l)
	}
	return c.nfa(0)
}

// compactNFA returns an automaton to make an expression from. One that the user gave stays as it
// is; for any other language, the minimal one is taken if it is at hand and no larger.
func (c call) compactNFA() *automaton.NFA {
	l, a := c.regular(0), c.nfa(0)
	if l.NFA == nil || l.Computed {
		c.Search(func(env *value.Env) {
			if minimal := automaton.Minimal(env.B, a); minimal.States() <= a.States() {
				a = minimal
			}
		})
	}
	return a
}

func (c call) size() value.Size {
	size, _ := value.SizeOf(value.AsAutomaton(c.Env, c.args[0], 0))
	return size
}

func trim(c call) value.Value {
	switch l := c.args[0].(type) {
	case *value.Trees:
		return value.OfTreeAutomaton(tree.Trim(c.B, l.Standard(c.B)))
	case *value.Linear:
		return value.OfLinear(hairpin.Trim(c.B, hairpin.Automaton(c.B, l.Language)))
	}
	return value.OfNFA(automaton.Trim(c.B, c.nfa(0)))
}

func deterministic(c call) value.Value {
	answer := func(holds bool, why, whyNot string) value.Value {
		if holds {
			return value.Because(verdict.True, "%s", why)
		}
		return value.Because(verdict.False, "%s", whyNot)
	}
	if l := c.trees(); l != nil {
		return answer(l.Standard(c.B).Deterministic(), "no two rules have the same left side", "two rules have the same left side")
	}
	const noChoice = "it has at most one initial state, and at most one transition for each state and letter"
	if a := c.regular(0).TwoWay; a != nil {
		return answer(a.Deterministic(), noChoice, "it has several initial states, or two transitions for one state and letter")
	}
	choice := automaton.Nondeterminism(c.nfa(0), c.Notation)
	return answer(choice == "", noChoice, choice)
}
