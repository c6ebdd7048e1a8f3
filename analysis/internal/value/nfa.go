package value

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/exchange"
	"regalia/internal/seq"
)

// nfaMachine is a finite automaton as a [Machine].
type nfaMachine struct{ nfa *automaton.NFA }

func (m nfaMachine) Size() Size {
	transitions := m.nfa.Transitions()
	return Size{States: m.nfa.States(), Transitions: transitions, Merged: transitions - m.nfa.Drawn()}
}

func (m nfaMachine) Diagram(env *Env) *exchange.Diagram {
	return exchange.FromNFA(env.B, m.nfa, env.Notation)
}

func (m nfaMachine) Unreachable(*Env) []int { return stateNumbers(automaton.Unreachable(m.nfa)) }

func (m nfaMachine) Replay(env *Env, e Element) Replay {
	replay := Replay{Reading: Forward}
	for read, active := range automaton.Active(env.B, m.nfa, e.Word) {
		replay.Steps = append(replay.Steps, Step{States: stateNumbers(active), From: read, To: len(e.Word)})
	}
	return replay
}

func (m nfaMachine) StateLanguages(env *Env, state int) (reaching, accepted Language) {
	p := automaton.State(state)
	reaching = m.withEnds(env, m.nfa.Initial(), func(q automaton.State) bool { return q == p })
	return reaching, m.withEnds(env, []automaton.State{p}, m.nfa.Final)
}

// withEnds returns the automaton with other initial and final states.
func (m nfaMachine) withEnds(env *Env, initial []automaton.State, final func(automaton.State) bool) *Regular {
	env.B.Spend(m.nfa.States())
	return OfNFA(m.nfa.WithEnds(initial, final))
}

func stateNumbers(states []automaton.State) []int {
	return seq.Map(states, func(p automaton.State) int { return int(p) })
}
