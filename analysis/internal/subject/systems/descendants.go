package systems

import (
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
)

// ofSaturation returns the descendants that a saturation found, or their bounds if it did not stop.
func ofSaturation(env *value.Env, s *rewriting.Saturation) value.Value {
	found := value.OfComputed(s.Automaton)
	found.Origin = origin{s}
	if s.Exact {
		return found
	}
	return &value.Unfinished{
		Below: found,
		Above: &value.Regular{Expr: regex.Of(s.Upper(env.B))},
		Why:   s.Unfinished(env.Notation),
		Decide: func(env *value.Env, w word.Word) *value.Truth {
			descent := s.Member(env.B, w)
			return value.Described(descent.Verdict, descent)
		},
	}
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
