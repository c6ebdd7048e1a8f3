package regular

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/exchange"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/twoway"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A TwoWay automaton is a regular language that shows its own states and runs.
type TwoWay struct {
	*value.Regular
	automaton *twoway.Automaton
}

func ofTwoWay(a *twoway.Automaton) *TwoWay {
	oneWay := func(b *budget.Budget) *automaton.NFA { return twoway.OneWay(b, a) }
	return &TwoWay{Regular: &value.Regular{Expr: regex.Of(a), Build: oneWay}, automaton: a}
}

func (*TwoWay) Kind() string                                { return "two-way automaton" }
func (l *TwoWay) Brief(env *value.Env) string               { return value.BriefKind(env, l) }
func (l *TwoWay) Summary(*value.Env) string                 { return value.SizeSummary(l) }
func (l *TwoWay) Machine() value.Machine                    { return twoWayMachine{l.automaton} }
func (l *TwoWay) Automaton(*value.Env, int) value.Language  { return l }
func (l *TwoWay) Format(env *value.Env, name string) string { return l.Statement(env, name) }

func (l *TwoWay) Statement(env *value.Env, name string) string {
	return value.AutomatonStatement(env, l, name)
}

func (l *TwoWay) Explain(env *value.Env, out *markdown.Builder) {
	twoway.ExplainOneWay(env.B, out, env.Notation, l.automaton)
}

func (l *TwoWay) ExplainMembership(env *value.Env, out *markdown.Builder, e value.Element) {
	twoway.ExplainRun(env.B, out, env.Notation, l.automaton, e.Word)
}

func (l *TwoWay) Tester(env *value.Env, operand int) value.Tester {
	test := l.Regular.Tester(env, operand)
	return func(w word.Word) *value.Truth {
		return value.Lazily(test(w).Verdict, func(env *value.Env) string {
			return twoway.Trace(env.B, l.automaton, w).Describe(env.Notation)
		})
	}
}

func twoWayCases() []builtin.Case {
	return []builtin.Case{{
		Builtin: "OneWay", Takes: builtin.Is[*TwoWay], Offered: builtin.Is[*TwoWay],
		Apply: func(c builtin.Call) value.Value { return value.OfNFA(c.NFA(0)) },
		Steps: func(c builtin.Call, out *markdown.Builder) { c.Args[0].Explain(c.Env, out) },
	}, {
		Builtin: "Deterministic", Takes: builtin.Is[*TwoWay],
		Apply: func(c builtin.Call) value.Value {
			if c.Args[0].(*TwoWay).automaton.Deterministic() {
				return value.Because(verdict.True, noChoice)
			}
			return value.Because(verdict.False,
				"it has several initial states, or two transitions for one state and letter")
		},
	}}
}

type twoWayMachine struct{ a *twoway.Automaton }

func (m twoWayMachine) Size() value.Size {
	return value.Size{States: len(m.a.Final), Transitions: len(m.a.Transitions)}
}

func (m twoWayMachine) Diagram(env *value.Env) *exchange.Diagram {
	return exchange.FromTwoWay(env.B, m.a)
}

func (twoWayMachine) StateLanguages(*value.Env, int) (reaching, accepted value.Language) {
	return nil, nil
}

// Unreachable ignores where the head moves, so it lists the states that no path of transitions reaches.
func (m twoWayMachine) Unreachable(env *value.Env) []int {
	graph := automaton.NewBuilder(env.B, nil)
	for range m.a.Final {
		graph.AddState()
	}
	for _, p := range m.a.Initial {
		graph.SetInitial(automaton.State(p))
	}
	for _, t := range m.a.Transitions {
		graph.AddEdge(automaton.State(t.From), t.Letter, automaton.State(t.To))
	}
	return value.OfNFA(graph.Build(automaton.Legend{})).Machine().Unreachable(env)
}

func (m twoWayMachine) Replay(env *value.Env, e value.Element) value.Replay {
	replay := value.Replay{Reading: value.TwoWay}
	for _, step := range twoway.Trace(env.B, m.a, e.Word).Steps {
		replay.Steps = append(replay.Steps, value.Step{States: []int{step.State}, From: step.Head, To: len(e.Word)})
	}
	return replay
}
