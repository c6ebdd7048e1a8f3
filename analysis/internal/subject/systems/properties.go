package systems

import (
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/termination"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A property of a system is a built-in, and a line of the system's hover.
type property struct {
	name, adjective, doc string
	decide               func(*value.Env, *rewriting.System) *value.Truth
	// explain is nil if the verdict has steps.
	explain func(*budget.Budget, *markdown.Builder, word.Notation, *rewriting.System)
}

var properties = []property{{
	name: "Basic", adjective: "basic", decide: basic, explain: rewriting.ExplainClasses,
	doc: "Whether no right side overlaps a left side and sticks out of it.",
}, {
	name: "SemiReduced", adjective: "semi-reduced", decide: semiReduced, explain: explainSemiReduced,
	doc: "Whether no right side other than ε contains a left side.",
}, {
	name: "Monadic", adjective: "monadic", decide: monadic, explain: rewriting.ExplainClasses,
	doc: "Whether every right side has at most one letter.",
}, {
	name: "Special", adjective: "special", decide: special, explain: rewriting.ExplainClasses,
	doc: "Whether every right side is ε.",
}, {
	name: "Terminating", adjective: "terminating", decide: terminating,
	doc: "Whether every chain of rewrites ends: true with a proof, false with a loop, or undecided.",
}, {
	name: "Confluent", adjective: "confluent", decide: confluent,
	doc: "Whether any two descendants of a word have a descendant in common. It is decided if T is shown to terminate.",
}}

func (p property) builtin() *builtin.Builtin {
	b := &builtin.Builtin{
		Name: p.name, Signatures: builtin.Takes("T"), Result: builtin.Truth, Doc: p.doc, Example: p.name + "(T)",
		Apply: func(c builtin.Call) value.Value { return p.decide(c.Env, system(c)) },
	}
	b.Steps = func(c builtin.Call, out *markdown.Builder) {
		if p.explain == nil {
			p.decide(c.Env, system(c)).Explain(c.Env, out)
		} else {
			p.explain(c.B, out, c.Notation, system(c))
		}
	}
	return b
}

// quickly decides the property with its share of the steps that a hover may take.
func (p property) quickly(env *value.Env, s *System) *value.Truth {
	truth := value.Undecided("it takes too long to work out here")
	env.Try(value.GlanceSteps/len(properties)-1, func(env *value.Env) { truth = p.decide(env, s.System) })
	return truth
}

func basic(env *value.Env, s *rewriting.System) *value.Truth {
	if overlaps := rewriting.Overlaps(env.B, s); len(overlaps) > 0 {
		return value.Described(verdict.False, overlaps[0])
	}
	return value.Because(verdict.True, "no right side sticks out of a left side")
}

func semiReduced(env *value.Env, s *rewriting.System) *value.Truth {
	if reducible := rewriting.Reducibles(env.B, s); len(reducible) > 0 {
		return value.Described(verdict.False, reducible[0])
	}
	return value.Because(verdict.True, "no right side contains a left side")
}

func explainSemiReduced(b *budget.Budget, out *markdown.Builder, n word.Notation, s *rewriting.System) {
	rewriting.ExplainClasses(b, out, n, s)
	rewriting.ExplainReducibility(b, out, n, s)
}

func monadic(env *value.Env, s *rewriting.System) *value.Truth {
	if rule, found := rewriting.NotMonadic(s); found {
		return value.Because(verdict.False, "the right side of `%s` has several letters",
			s.Rules[rule].Format(env.Notation))
	}
	return value.Because(verdict.True, "every right side has at most one letter")
}

func special(env *value.Env, s *rewriting.System) *value.Truth {
	if rule, found := rewriting.NotSpecial(s); found {
		return value.Because(verdict.False, "the right side of `%s` is not ε", s.Rules[rule].Format(env.Notation))
	}
	return value.Because(verdict.True, "every right side is ε")
}

func terminating(env *value.Env, s *rewriting.System) *value.Truth {
	t := rewriting.Terminating(env.B, s, effort(env))
	steps := func(env *value.Env, out *markdown.Builder) { t.Explain(env.B, out, env.Notation) }
	return value.Described(t.Verdict, t).WithSteps(steps)
}

// effort keeps hints and hovers, which have no more steps than a glance, to the quick methods.
func effort(env *value.Env) termination.Effort {
	if env.B.Limits().Steps <= value.GlanceSteps {
		return termination.Quick
	}
	return termination.Full
}

func confluent(env *value.Env, s *rewriting.System) *value.Truth {
	confluence := rewriting.Confluent(env.B, s, effort(env))
	return value.Described(confluence.Verdict, confluence).WithSteps(func(env *value.Env, out *markdown.Builder) {
		rewriting.ExplainConfluence(env.B, out, env.Notation, confluence)
	})
}
