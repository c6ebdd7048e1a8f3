package linear

import (
	"regalia/analysis/internal/bounded"
	"regalia/analysis/internal/value"
)

// Arithmetic implements [value.Arithmetical].
func (l *Linear) Arithmetic(env *value.Env) bounded.Language {
	if l.operation != nil {
		// Formulas for the operands are far smaller than one for their product. But only the product may
		// show that the language is bounded.
		parts := l.operation.Arithmetic(env)
		if _, ok := bounded.Patterns(env.B, parts); ok {
			return parts
		}
	}
	return value.RulesOf(env, l).Arithmetic(env.B)
}
