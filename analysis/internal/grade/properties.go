package grade

import (
	"fmt"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A Property is something that an exercise may ask of an automaton, beside its language.
type Property string

// The properties.
const (
	Deterministic Property = "deterministic"
	Complete      Property = "complete" // every state has a transition for every letter
	Minimal       Property = "minimal"  // the minimal DFA, with or without its sink
)

// Properties lists them in the order in which they are reported.
var Properties = []Property{Deterministic, Complete, Minimal}

// flaws says, for each property that could be decided, why an automaton lacks it, or "" if it has it.
type flaws map[Property]string

// examine notes the properties of an answer.
func (t *Task) examine(env *value.Env, answer value.Language, result *Result) flaws {
	found := flaws{}
	if answer.Machine() == nil {
		return found
	}
	stopped := env.Try(env.B.Left()/4, func(env *value.Env) {
		if l, ok := answer.(*value.Regular); ok && l.NFA != nil {
			t.examineFinite(env, l, found)
		} else {
			t.examineOther(env, answer, found)
		}
	})
	result.Strained = result.Strained || stopped != nil
	for _, p := range Properties {
		if flaw, decided := found[p]; decided && flaw == "" {
			result.Properties = append(result.Properties, p)
		}
	}
	return found
}

// examineOther asks the built-in Deterministic, which each subject extends, and which may refuse the kind.
func (t *Task) examineOther(env *value.Env, answer value.Language, found flaws) {
	defer func() {
		cause := recover()
		if _, refused := cause.(*problem.Error); cause != nil && !refused {
			panic(cause)
		}
	}()
	truth := value.AsTruth(t.builtins.Lookup("Deterministic").Call(env, []value.Value{answer}))
	switch truth.Verdict {
	case verdict.True:
		found[Deterministic] = ""
	case verdict.False:
		found[Deterministic] = truth.Reason(env)
	}
}

func (t *Task) examineFinite(env *value.Env, l *value.Regular, found flaws) {
	a := l.NFA
	found[Deterministic] = automaton.Nondeterminism(a, env.Notation)
	found[Complete] = t.missingTransition(env, a)
	if found[Deterministic] != "" {
		found[Minimal] = "it is no DFA"
		return
	}
	if unreachable := l.Machine().Unreachable(env); len(unreachable) > 0 {
		found[Minimal] = fmt.Sprintf("no word reaches the state `%s`", a.Name(automaton.State(unreachable[0])))
		return
	}
	// The states that lead to no final one all have the same future, so one sink is all that they may be.
	live, needed := automaton.Trim(env.B, a).States(), 0
	if live > 0 {
		needed = automaton.Minimal(env.B, a).States()
	}
	needed += min(a.States()-live, 1)
	found[Minimal] = ""
	if a.States() > needed {
		found[Minimal] = string(markdown.Count(needed, "state")) + " would do"
	}
}

// missingTransition names a state that has no transition for some letter of the task, or returns "".
func (t *Task) missingTransition(env *value.Env, a *automaton.NFA) string {
	for p := range automaton.State(a.States()) {
		var read []word.Set
		for _, e := range a.ClassEdges(p) {
			read = append(read, a.Class(e.Label))
			env.B.Spend(10 * a.Class(e.Label).Parts())
		}
		env.B.Spend(20 + 2*t.alphabet.Parts())
		if missing := t.alphabet.Minus(word.UnionOf(read...)); missing.Len() > 0 {
			return fmt.Sprintf("the state `%s` has no transition on `%s`",
				a.Name(p), env.Notation.Letter(missing.First()))
		}
	}
	return ""
}

// require takes back the verdict on an answer that lacks a required property, or may lack one.
func (t *Task) require(answer value.Language, found flaws, result *Result) {
	for _, p := range Properties {
		switch flaw, decided := found[p]; {
		case !slices.Contains(t.Required, p) || decided && flaw == "":
		case decided:
			result.Verdict, result.Agrees = verdict.False, false
			result.Reason = fmt.Sprintf("it is not %s: %s", p, flaw)
			return
		case answer.Machine() == nil:
			result.Verdict, result.Agrees = verdict.False, false
			result.Reason = fmt.Sprintf("it is %s, not a %s automaton", value.A(answer.Kind()), p)
			return
		default:
			result.Verdict, result.Agrees = verdict.Undecided, false
			result.Reason = fmt.Sprintf("it is not known whether this %s is %s", answer.Kind(), p)
		}
	}
}
