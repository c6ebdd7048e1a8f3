package value

import (
	"fmt"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/exchange"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/tree"
)

// A Size counts the parts of an automaton, or the heads and rules of a grammar.
type Size struct {
	States, Transitions int
	Grammar             bool
}

func (s Size) String() string {
	if s.Grammar {
		return fmt.Sprintf("%s, %s", markdown.Count(s.States, "head"), markdown.Count(s.Transitions, "rule"))
	}
	return fmt.Sprintf("%s, %s", markdown.Count(s.States, "state"), markdown.Count(s.Transitions, "transition"))
}

// SizeOf returns the size of a value that is an automaton or a grammar.
func SizeOf(v Value) (Size, bool) {
	switch v := v.(type) {
	case *Regular:
		if v.NFA != nil {
			return Size{States: v.NFA.States(), Transitions: v.NFA.Transitions()}, true
		}
		if v.TwoWay != nil {
			return Size{States: len(v.TwoWay.Final), Transitions: len(v.TwoWay.Transitions)}, true
		}
	case *Linear:
		switch l := v.Language.(type) {
		case *hairpin.Couple:
			return Size{States: len(l.Final), Transitions: len(l.Transitions)}, true
		case *hairpin.Grammar:
			return Size{States: len(l.Heads), Transitions: len(l.Rules), Grammar: true}, true
		}
	case *Trees:
		if v.Automaton != nil {
			return Size{States: v.Automaton.States(), Transitions: len(v.Automaton.Rules)}, true
		}
	}
	return Size{}, false
}

// AsAutomaton returns the automaton that a language stands for where one is expected.
func AsAutomaton(env *Env, v Value, operand int) Value {
	if size, ok := SizeOf(v); ok && !size.Grammar {
		return v
	}
	switch l := v.(type) {
	case *Linear:
		return OfLinear(hairpin.Automaton(env.B, l.Language))
	case *Trees:
		return OfTreeAutomaton(l.Standard(env.B))
	case *Regular, *Constrained:
		return OfNFA(AsRegular(v, operand).Automaton(env.B))
	}
	Mismatch(v, operand, "an automaton, or a language that has one,")
	return nil
}

// Diagram returns the automaton that a language stands for, ready to be written.
func Diagram(env *Env, v Value) *exchange.Diagram {
	switch a := AsAutomaton(env, v, 0).(type) {
	case *Linear:
		return exchange.FromCouple(env.B, a.Language.(*hairpin.Couple), env.Notation)
	case *Trees:
		return exchange.FromTree(env.B, a.Automaton)
	case *Regular:
		if a.TwoWay != nil {
			return exchange.FromTwoWay(env.B, a.TwoWay)
		}
		return exchange.FromNFA(env.B, a.NFA, env.Notation)
	}
	return nil
}

// Unreachable returns the states of an automaton that no word or tree reaches.
func Unreachable(env *Env, v Value) []int {
	switch v := v.(type) {
	case *Linear:
		return hairpin.Unreachable(v.Language.(*hairpin.Couple))
	case *Trees:
		return tree.Unreachable(v.Automaton)
	}
	l := v.(*Regular)
	a := l.NFA
	if l.TwoWay != nil {
		graph := automaton.NewBuilder(env.B, nil)
		for range l.TwoWay.Final {
			graph.AddState()
		}
		for _, p := range l.TwoWay.Initial {
			graph.SetInitial(automaton.State(p))
		}
		for _, t := range l.TwoWay.Transitions {
			graph.AddEdge(automaton.State(t.From), t.Letter, automaton.State(t.To))
		}
		a = graph.Build(automaton.Legend{})
	}
	var states []int
	for _, p := range automaton.Unreachable(a) {
		states = append(states, int(p))
	}
	return states
}
