package grammars

import (
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/exchange"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A Pushdown automaton is a context-free language that shows its own states and runs.
type Pushdown struct {
	language
	automaton *contextfree.Pushdown
	places    map[int]exchange.Point
}

// OfPushdown returns an automaton as a value. Places, which may be nil, say where another tool drew its states.
func OfPushdown(a *contextfree.Pushdown, places map[int]exchange.Point) *Pushdown {
	p := &Pushdown{automaton: a, places: places}
	p.language = language{func(env *value.Env) *contextfree.Grammar { return p.runs(env).Grammar }, len(a.Transitions)}
	return p
}

func (p *Pushdown) runs(env *value.Env) *contextfree.RunGrammar {
	type key struct{ of *Pushdown }
	return value.Memo(env, key{p}, func() *contextfree.RunGrammar { return contextfree.GrammarOf(env.B, p.automaton) })
}

func (*Pushdown) Kind() string                                { return "pushdown automaton" }
func (p *Pushdown) Letters(*value.Env) word.Alphabet          { return p.automaton.Letters() }
func (p *Pushdown) Machine() value.Machine                    { return pushdownMachine{p} }
func (p *Pushdown) Automaton(*value.Env, int) value.Language  { return p }
func (p *Pushdown) Summary(*value.Env) string                 { return value.SizeSummary(p) }
func (p *Pushdown) Brief(env *value.Env) string               { return value.BriefKind(env, p) }
func (p *Pushdown) Format(env *value.Env, name string) string { return p.Statement(env, name) }

func (p *Pushdown) Statement(env *value.Env, name string) string {
	return value.AutomatonStatement(env, p, name)
}

func (p *Pushdown) Hover(env *value.Env, out *markdown.Builder, _ string) {
	if p.automaton.ByEmptyStack {
		out.Text("It accepts by empty stack.")
	}
	t := p.deterministic(env)
	out.Text("%s is **%v**: %s", "Deterministic", t.Verdict, markdown.Message(t.Reason(env)))
	hoverRegularity(env, out, p)
}

func (p *Pushdown) deterministic(env *value.Env) *value.Truth {
	if choice := p.automaton.Nondeterminism(env.B, env.Notation); choice != "" {
		return value.Because(verdict.False, "%s", choice)
	}
	return value.Because(verdict.True, "it has at most one initial state, and no two transitions can apply at once")
}

// ComplementRules implements [value.Complementable].
func (p *Pushdown) ComplementRules(env *value.Env, letters word.Alphabet) *contextfree.Grammar {
	return contextfree.Complement(env.B, p.automaton, letters)
}

func (p *Pushdown) Explain(env *value.Env, out *markdown.Builder) {
	p.runs(env).Explain(env.B, out, env.Notation)
}

func (p *Pushdown) Tester(env *value.Env, _ int) value.Tester {
	g := p.runs(env)
	parser := contextfree.NewParser(env.B, p.compact(env))
	return func(w word.Word) *value.Truth {
		return value.Lazily(verdict.Of(parser.Accepts(w)), func(env *value.Env) string {
			run, outcome := g.Run(env.B, w)
			if run == nil {
				return outcome.Describe(env.Notation)
			}
			return run.Describe(env.B, env.Notation)
		})
	}
}

// run returns an accepting run, or else one that reads as much as any. It is nil if no state is initial.
func (p *Pushdown) run(env *value.Env, w word.Word) (run *contextfree.Run, accepts bool) {
	if run, _ := p.runs(env).Run(env.B, w); run != nil {
		return run, true
	}
	return contextfree.FarthestRun(env.B, p.automaton, w), false
}

func (p *Pushdown) ExplainMembership(env *value.Env, out *markdown.Builder, e value.Element) {
	run, accepts := p.run(env, e.Word)
	switch {
	case run == nil:
		return
	case accepts:
		out.Heading("An accepting run")
	default:
		out.Heading("A run that reads as much as any")
	}
	run.Explain(env.B, out, env.Notation)
}

type pushdownMachine struct{ *Pushdown }

func (m pushdownMachine) Size() value.Size {
	return value.Size{States: len(m.automaton.Names), Transitions: len(m.automaton.Transitions)}
}

// Diagram always accepts by final state, since no format can say anything else.
func (m pushdownMachine) Diagram(env *value.Env) *exchange.Diagram {
	d := exchange.FromPushdown(env.B, m.automaton.ByFinalState(env.B))
	d.Places = m.places
	return d
}

func (m pushdownMachine) Unreachable(env *value.Env) []int { return m.automaton.Unreachable(env.B) }

func (pushdownMachine) StateLanguages(*value.Env, int) (reaching, accepted value.Language) {
	return nil, nil
}

func (m pushdownMachine) Replay(env *value.Env, e value.Element) value.Replay {
	const shownStack = 16
	replay := value.Replay{Reading: value.Pushdown}
	run, _ := OfPushdown(m.automaton.ByFinalState(env.B), nil).run(env, e.Word)
	if run == nil {
		return replay
	}
	for i, c := range run.Configurations(env.B, shownStack) {
		step := value.Step{States: []int{c.State}, From: c.Read, To: len(e.Word),
			Stack: value.Stack{Top: value.Letters(c.Stack), Height: c.Height}}
		if i > 0 {
			t := run.Automaton.Transitions[run.Transitions[i-1]]
			step.Move = exchange.Triple{Read: t.Read, Pop: t.Pop, Push: t.Push}.String()
		}
		replay.Steps = append(replay.Steps, step)
	}
	return replay
}
