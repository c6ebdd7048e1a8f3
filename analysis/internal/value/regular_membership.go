package value

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// reasonSteps is what a reason may spend on automata that the word does not visit.
const reasonSteps = 200_000

func (l *Regular) Tester(env *Env, _ int) Tester {
	matcher := automaton.NewMatcher(env.B, l.Language())
	readable := Once(l.readable)
	return func(w word.Word) *Truth {
		accepted := matcher.Accepts(w)
		return Lazily(verdict.Of(accepted), func(env *Env) string { return l.reason(env, w, accepted, readable) })
	}
}

func (l *Regular) reason(env *Env, w word.Word, accepted bool, readable func(*Env) titledNFA) string {
	if l.Origin != nil {
		if reason, ok := l.Origin.Reason(env, l, w, accepted); ok {
			return reason
		}
	}
	if !accepted {
		run := automaton.Reject(env.B, l.Language(), w)
		return run.Describe(env.Notation) + l.shortestExtension(env, run)
	}
	a := readable(env)
	if a.NFA == nil {
		return automaton.Reject(env.B, l.Language(), w).Describe(env.Notation)
	}
	run := automaton.Trace(env.B, a.NFA, w).Describe(env.Notation)
	if a.title != "" {
		return "in " + a.title + ", " + run
	}
	return run
}

// shortestExtension names, on a line of its own, the shortest word of the language that starts with
// a word which was read to its end and rejected.
func (l *Regular) shortestExtension(env *Env, run automaton.Run) (line string) {
	if run.Read < len(run.Word) {
		return ""
	}
	env.Try(reasonSteps, func(env *Env) {
		letter := regex.ClassOf(automaton.Letters(env.B, l.Language()))
		extensions := regex.Concat(regex.Word(run.Word), regex.Star(letter))
		if w, found := automaton.Shortest(env.B, automaton.Intersect(l.Language(), extensions)); found {
			line = "\nthe shortest word of the language that starts with it is " + env.Notation.Brief(w)
		}
	})
	return line
}

// A titledNFA says what to call the automaton. The title is "" if it is the value itself.
type titledNFA struct {
	*automaton.NFA
	title string
}

// readable returns an automaton in which to show a run, or none if none is cheap.
func (l *Regular) readable(env *Env) (a titledNFA) {
	if l.NFA != nil {
		return titledNFA{NFA: l.NFA}
	}
	env.Try(reasonSteps, func(env *Env) {
		if l.HasPositions() {
			a = titledNFA{regex.Position(env.B, l.Expr), "the position automaton"}
		} else {
			a = titledNFA{automaton.Minimal(env.B, l.Language()), "the minimal automaton"}
		}
	})
	return a
}

func (l *Regular) ExplainMembership(env *Env, out *markdown.Builder, e Element) {
	if l.Origin != nil {
		l.Origin.Explain(env, out, e.Word)
		return
	}
	a := l.readable(env)
	if a.NFA == nil {
		return
	}
	if a.title != "" {
		out.Text("The word is run through %s.", markdown.Prose(a.title))
	}
	automaton.ExplainTable(out, env.Notation, a.NFA)
	automaton.ExplainRun(env.B, out, env.Notation, a.NFA, e.Word)
}
