package systems

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// descendantsOf returns the descendants of l in the best kind that any method gives. That is a regular
// language, else a context-free one, else an unfinished one.
func descendantsOf(env *value.Env, system *rewriting.System, l *value.Regular) value.Value {
	s := rewriting.Saturate(env.B, system, l.Language())
	found := value.OfComputed(s.Automaton)
	found.Origin = origin{s}
	if s.Exact {
		return found
	}
	bounds := &value.Unfinished{
		Below: found,
		Above: &value.Regular{Expr: regex.Of(s.Upper())},
		Why:   s.Unfinished(env.Notation),
		Decide: func(env *value.Env, w word.Word) *value.Truth {
			descent := s.Member(env.B, w)
			return value.Described(descent.Verdict, descent)
		},
		Comparer: descendants{s, system, l},
	}
	var exact value.WordLanguage
	env.Try(env.B.Left()/2, func(env *value.Env) { exact = contextFreeDescendants(env, system, l) })
	if exact != nil {
		return &value.Exact{WordLanguage: exact, Bounds: bounds}
	}
	return bounds
}

// An origin explains a descendant by its chain of rewrites.
type origin struct{ saturation *rewriting.Saturation }

func (o origin) Reason(env *value.Env, l *value.Regular, w word.Word, accepted bool) (string, bool) {
	// A part of the descendants may lack a word that is a descendant.
	if !accepted && l.NFA != o.saturation.Automaton {
		return "", false
	}
	return o.saturation.Member(env.B, w).Describe(env.Notation), true
}

func (o origin) Explain(env *value.Env, out *markdown.Builder, w word.Word) {
	rewriting.ExplainSaturation(env.B, out, env.Notation, o.saturation)
	rewriting.ExplainDescent(env.B, out, env.Notation, o.saturation.Member(env.B, w))
}

// A reduced origin explains a normal form that was found without saturation.
type reduced struct{ normalForms *rewriting.Representatives }

func (r reduced) Reason(env *value.Env, _ *value.Regular, w word.Word, accepted bool) (string, bool) {
	if !accepted {
		return "", false
	}
	return r.normalForms.Descent(env.B, w).Describe(env.Notation), true
}

func (r reduced) Explain(env *value.Env, out *markdown.Builder, w word.Word) {
	out.Text("The system is terminating and confluent, so each word has one normal form, and any chain leads to it.")
	if automaton.NewMatcher(env.B, r.normalForms.Automaton).Accepts(w) {
		rewriting.ExplainDescent(env.B, out, env.Notation, r.normalForms.Descent(env.B, w))
	}
}

// descendants compares an unfinished result with regular languages.
type descendants struct {
	saturation *rewriting.Saturation
	system     *rewriting.System
	from       *value.Regular
}

func (d descendants) Avoids(env *value.Env, l *value.Regular) value.Finding {
	answer := d.saturation.Reaches(env.B, l.Language())
	return finding(env, answer.Verdict.Not(), answer)
}

func (d descendants) Holds(env *value.Env, l *value.Regular) value.Finding {
	answer := d.saturation.Holds(env.B, l.Language())
	return finding(env, answer.Verdict, answer)
}

func finding(env *value.Env, v verdict.Verdict, answer rewriting.Answer) value.Finding {
	switch {
	case v == verdict.False && answer.Witnessed:
		return value.Refuted(value.Element{Word: answer.Witness}, true)
	case v != verdict.True:
		return value.Finding{}
	}
	found := value.Finding{Verdict: v, Why: answer.Why(env.Notation)}
	if answer.Invariant != nil {
		found.Steps = func(env *value.Env, out *markdown.Builder) {
			out.Heading("The automaton of the proof")
			automaton.ExplainTable(out, env.Notation, answer.Invariant)
		}
	}
	return found
}

// compareDescendants proves that unfinished descendants lie within others: those hold the language that
// they start from, and none of their rules leads out of those.
func compareDescendants(env *value.Env, inner, outer value.Side) value.Finding {
	k, innerOK := asDescendants(inner.Value)
	l, outerOK := asDescendants(outer.Value)
	if !innerOK || !outerOK || !l.saturation.Follows(env.B, k.system) {
		return value.Finding{}
	}
	if value.Include(env, value.Side{Value: k.from}, outer).Verdict != verdict.True {
		return value.Finding{}
	}
	return value.Finding{Verdict: verdict.True,
		Why: outer.Name + " holds the words that " + inner.Name + " starts from, and none of its rules leads out"}
}

func asDescendants(v value.Value) (descendants, bool) {
	u := value.Bounds(v)
	if u == nil {
		return descendants{}, false
	}
	d, ok := u.Comparer.(descendants)
	return d, ok
}
