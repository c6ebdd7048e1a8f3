package constraints

import (
	"regalia/analysis/internal/bounded"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/value"
)

// FindRules implements [value.MaybeContextFree].
func (l *Constrained) FindRules(env *value.Env) *contextfree.Grammar {
	return constrained.Grammar(env.B, l.Expr)
}

// Counts implements [value.Counting].
func (l *Constrained) Counts(env *value.Env) (bounded.Language, []*regex.Expr) {
	counts, regulars := constrained.Counting(env.B, l.Expr)
	if counts == nil {
		return nil, nil
	}
	return constrained.Sliced(env.B, counts), regulars
}
