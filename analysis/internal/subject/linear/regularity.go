package linear

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/fooling"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/value"
)

// regularity decides whether the language is regular, once in each query.
func (l *Linear) regularity(env *value.Env) *hairpin.Regularity {
	type key struct{ of *Linear }
	return value.Memo(env, key{l}, func() *hairpin.Regularity { return hairpin.DecideRegular(env.B, l.Language) })
}

func (l *Linear) AsRegular(env *value.Env) (*value.Regular, string) {
	r := l.regularity(env)
	switch {
	case r.Family != nil:
		return nil, "this " + l.Kind() + " is not regular, and `Regular(…)` shows why"
	case r.Language == nil:
		return nil, "the two ends of this " + l.Kind() + " do not keep pace, and it is not shown to be regular"
	}
	if a, built := r.Language.Language.(*automaton.NFA); built && r.Language.Op == regex.OpLanguage {
		return value.OfComputed(a), ""
	}
	return &value.Regular{Expr: r.Language}, ""
}

// Fooling returns the proof that the language is not regular, if folding gives one.
func (l *Linear) Fooling(env *value.Env) (fooling.Family, bool) {
	if family := l.regularity(env).Family; family != nil {
		return *family, true
	}
	return fooling.Family{}, false
}

// ExplainRegularity shows how the couple automaton or the folds decide it, if they do.
func (l *Linear) ExplainRegularity(env *value.Env, out *markdown.Builder) {
	if r := l.regularity(env); r.Language != nil || r.Family != nil {
		r.Explain(env.B, out, env.Notation, "the language")
	}
}

func (l *Linear) Lower(env *value.Env) *value.Regular {
	return quickBound(env, func(b *budget.Budget) *regex.Expr {
		return hairpin.Lower(b, l.Language, hairpin.FewWords)
	})
}

func (l *Linear) Upper(env *value.Env) *value.Regular {
	return quickBound(env, func(b *budget.Budget) *regex.Expr { return hairpin.Upper(b, l.Language) })
}

// quickBound returns nil if a bound is costly, which leaves the steps to the search that asks for it.
func quickBound(env *value.Env, build func(*budget.Budget) *regex.Expr) (bound *value.Regular) {
	steps := min(env.B.Limits().Search/10, env.B.Left()/4)
	env.B.Try(steps, func(b *budget.Budget) { bound = &value.Regular{Expr: build(b)} })
	return bound
}
