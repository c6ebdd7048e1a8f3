package regular

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
)

const automataSetting = `alphabet a b
automaton A { initial p; final r; p -> p : a, b; p -> q : a; q -> r : b; r -> dead : ε }
twoway automaton Back { initial p; final r; p -> p : a right; p -> q : b left; q -> r : a right; r -> r : b right }`

func automata() builtin.Group {
	return builtin.Group{Title: "Automata", Setting: automataSetting, Builtins: []*builtin.Builtin{{
		Name: "Determinize", Signatures: builtin.Takes("A"), Monotone: true,
		Doc:     "The subset construction, on words or trees. It keeps the reachable subsets that are not empty.",
		Example: "States(Determinize(A)) == 3",
		Construction: &builtin.Construction{Title: "subset automaton", Stage: builtin.Determinized,
			StartsFrom: "Position"},
		Offered: func(v value.Value) bool { return isPlain(v) || nondeterministic(v) != nil },
		Apply: func(c builtin.Call) value.Value {
			return value.OfNFA(automaton.Determinize(c.B, c.NFA(0)))
		},
		Steps: func(c builtin.Call, out *markdown.Builder) {
			automaton.ExplainDeterminize(c.B, out, c.Notation, shownNFA(c, out))
		},
	}, {
		Name: "Minimal", Signatures: builtin.Takes("A"), Monotone: true,
		Doc:     "The minimal deterministic automaton, on words or trees. It has no sink state, and one state for `∅`.",
		Example: "States(Minimal(Σ*aΣ^3)) == 16",
		Construction: &builtin.Construction{Title: "minimal automaton", Stage: builtin.Minimized, Reduces: true,
			Preferred: true},
		Offered: isRegular,
		Apply: func(c builtin.Call) value.Value {
			return value.OfNFA(automaton.Minimal(c.B, c.Language(0)))
		},
		Steps: func(c builtin.Call, out *markdown.Builder) {
			automaton.ExplainMinimal(c.B, out, c.Notation, shownNFA(c, out))
		},
	}, {
		Name: "Complete", Signatures: builtin.Takes("A"), Monotone: true, NeedsAlphabet: true,
		Doc: "A with a transition for every state and letter of the alphabet. " +
			"A sink state is added only if one is missing.",
		Example: "States(Complete(Minimal(ab))) == 4",
		Apply: func(c builtin.Call) value.Value {
			c.NeedAlphabet("`Complete`")
			return value.OfNFA(automaton.Complete(c.B, c.NFA(0), c.Notation.Alphabet))
		},
		Steps: func(c builtin.Call, out *markdown.Builder) {
			automaton.ExplainComplete(c.B, out, c.Notation, shownNFA(c, out), c.Notation.Alphabet)
		},
	}, {
		Name: "Trim", Signatures: builtin.Takes("A"), Monotone: true,
		Doc:          "A word, couple or tree automaton without the states that are on no accepting run.",
		Example:      "States(Trim(A)) == 3",
		Construction: &builtin.Construction{Title: "trimmed automaton", Stage: builtin.Tidied, Reduces: true},
		Apply:        func(c builtin.Call) value.Value { return value.OfNFA(automaton.Trim(c.B, c.NFA(0))) },
	}, {
		Name: "RemoveEpsilon", Signatures: builtin.Takes("A"), Monotone: true,
		Doc:          "A with the same states and no ε-transitions.",
		Example:      "Transitions(RemoveEpsilon(A)) == 4",
		Construction: &builtin.Construction{Title: "ε-free automaton", Stage: builtin.Tidied},
		Offered:      hasEpsilon,
		Apply:        func(c builtin.Call) value.Value { return value.OfNFA(automaton.RemoveEpsilon(c.B, c.NFA(0))) },
		Steps: func(c builtin.Call, out *markdown.Builder) {
			automaton.ExplainRemoveEpsilon(c.B, out, c.Notation, c.NFA(0))
		},
	}, {
		Name: "OneWay", Signatures: builtin.Takes("A"),
		Doc: "The one-way automaton of a two-way automaton. " +
			"Its states are the functions f_u that say how a run leaves the prefix u.",
		Example:      "OneWay(Back) == a^+ b^+",
		Construction: &builtin.Construction{Title: "one-way automaton", Stage: builtin.Tidied},
		Apply:        func(c builtin.Call) value.Value { return value.OfNFA(c.NFA(0)) },
		Steps:        func(builtin.Call, *markdown.Builder) {}, // a one-way automaton needs none
	}, {
		Name: "Expression", Signatures: builtin.Takes("A"),
		Doc: "An expression for A, on words or on trees, by state elimination. " +
			"The order is chosen to keep it short.",
		Example: "Expression(A) == Σ*ab",
		Construction: &builtin.Construction{
			Title: "expression", Stage: builtin.Converted, Action: "Insert an expression for %s, by state elimination",
		},
		Offered: func(v value.Value) bool { return isRegular(v) && !isPlain(v) },
		Apply:   func(c builtin.Call) value.Value { return &value.Regular{Expr: regex.Eliminate(c.B, compactNFA(c))} },
		Steps: func(c builtin.Call, out *markdown.Builder) {
			regex.ExplainEliminate(c.B, out, c.Notation, compactNFA(c))
		},
	}, {
		Name: "Kleene", Signatures: builtin.Takes("A"),
		Doc:     "An expression for A, by the table of R_ij^k from the proof of Kleene's theorem.",
		Example: "Kleene(A) == Σ*ab",
		Apply:   func(c builtin.Call) value.Value { return &value.Regular{Expr: regex.Kleene(c.B, compactNFA(c))} },
		Steps: func(c builtin.Call, out *markdown.Builder) {
			regex.ExplainKleene(c.B, out, c.Notation, compactNFA(c))
		},
	}, {
		Name: "States", Signatures: builtin.Takes("A"), Result: builtin.Number,
		Doc:     "How many states an automaton of any kind has.",
		Example: "States(A) == 4",
		Apply: func(c builtin.Call) value.Value {
			return value.OfInt(value.AsMachine(c.Env, c.Args[0], 0).Size().States)
		},
	}, {
		Name: "Transitions", Signatures: builtin.Takes("A"), Result: builtin.Number,
		Doc:     "How many transitions an automaton of any kind has, counting one for each label.",
		Example: "Transitions(A) == 5",
		Apply: func(c builtin.Call) value.Value {
			return value.OfInt(value.AsMachine(c.Env, c.Args[0], 0).Size().Transitions)
		},
	}, {
		Name: "Deterministic", Signatures: builtin.Takes("A"), Result: builtin.Truth,
		Doc:     "Whether a word, two-way or tree automaton never has a choice. It need not be complete.",
		Example: "not Deterministic(A)",
		Apply:   deterministic,
	}}}
}

// shownNFA returns the first argument's automaton, and shows it first if the user did not write it.
func shownNFA(c builtin.Call, out *markdown.Builder) *automaton.NFA {
	if c.Regular(0).NFA == nil {
		c.Args[0].Explain(c.Env, out)
	}
	return c.NFA(0)
}

// compactNFA returns an automaton to make an expression from. One that the user gave stays as it
// is; for any other language, the minimal one is taken if it is at hand and no larger.
func compactNFA(c builtin.Call) *automaton.NFA {
	l, a := c.Regular(0), c.NFA(0)
	if l.NFA == nil || l.Computed {
		c.Search(func(env *value.Env) {
			if minimal := automaton.Minimal(env.B, a); minimal.States() <= a.States() {
				a = minimal
			}
		})
	}
	return a
}

const noChoice = "it has at most one initial state, and at most one transition for each state and letter"

func deterministic(c builtin.Call) value.Value {
	if choice := automaton.Nondeterminism(c.NFA(0), c.Notation); choice != "" {
		return value.Because(verdict.False, "%s", choice)
	}
	return value.Because(verdict.True, noChoice)
}

func isRegular(v value.Value) bool {
	_, ok := value.IsRegular(v)
	return ok
}

// nondeterministic returns the automaton that a user wrote or asked for, if it has a choice; or nil.
func nondeterministic(v value.Value) *automaton.NFA {
	l, ok := value.IsRegular(v)
	if !ok || l.NFA == nil || l.Computed || l.NFA.Deterministic() {
		return nil
	}
	return l.NFA
}

func hasEpsilon(v value.Value) bool {
	a := nondeterministic(v)
	return a != nil && a.HasEpsilon()
}
