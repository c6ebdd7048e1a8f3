package grammars

import (
	"iter"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/bounded"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// language is what a grammar and a pushdown automaton both answer from rules.
type language struct {
	rules func(*value.Env) *contextfree.Grammar
	size  int
}

func (*language) IsContextFree() bool                         { return true }
func (l *language) Rules(env *value.Env) *contextfree.Grammar { return l.rules(env) }
func (l *language) Extent() (size, depth int)                 { return max(l.size, 1), 0 }
func (l *language) Empty(env *value.Env) bool                 { return contextfree.Empty(env.B, l.rules(env)) }

// Family gives combinations, which build a grammar only when a question needs one.
func (*language) Family() value.Family { return value.Combinations() }

func (l *language) compact(env *value.Env) *contextfree.Grammar {
	type key struct{ of *language }
	return value.Memo(env, key{l}, func() *contextfree.Grammar { return contextfree.Compact(env.B, l.rules(env)) })
}

func (l *language) Finite(env *value.Env) *value.Truth {
	if _, finite := contextfree.Longest(env.B, l.rules(env)); finite {
		return value.Because(verdict.True, "no useful nonterminal of its grammar derives itself together with a letter")
	}
	return value.Lazily(verdict.False, func(env *value.Env) string {
		return contextfree.Pumped(env.B, l.rules(env)).Describe(env.Notation)
	})
}

func (l *language) Words(env *value.Env) (iter.Seq2[word.Word, verdict.Verdict], bool) {
	return value.Members(func(yield func(word.Word) bool) { contextfree.Words(env.B, l.rules(env))(yield) }), true
}

// Arithmetic implements [value.Arithmetical].
func (l *language) Arithmetic(env *value.Env) bounded.Language {
	return l.compact(env).Arithmetic(env.B)
}

// lowerWords is the size of the lower bound. A few short words are enough to show that an iteration is Σ*.
const lowerWords = 64

func (l *language) Lower(env *value.Env) (lower *value.Regular) {
	quickly(env, func(env *value.Env) {
		var words []*regex.Expr
		for w := range contextfree.Words(env.B, l.rules(env)) {
			words = append(words, regex.Word(w))
			if len(words) == lowerWords {
				break
			}
		}
		lower = &value.Regular{Expr: regex.Union(words...)}
	})
	return lower
}

func (l *language) Upper(env *value.Env) (upper *value.Regular) {
	quickly(env, func(env *value.Env) { upper = &value.Regular{Expr: regex.Of(l.Arithmetic(env).Cover(env.B))} })
	return upper
}

// quickly gives f a tenth of a search.
func quickly(env *value.Env, f func(*value.Env)) {
	env.Try(min(env.B.Limits().Search/10, env.B.Left()/4), f)
}

// searches returns the steps of some searches, short of what the other methods need.
func searches(env *value.Env, n int) int {
	return min(budget.Mul(n, env.B.Limits().Search), env.B.Left()/4)
}

func (l *language) AsRegular(env *value.Env) (*value.Regular, string) {
	g := l.compact(env)
	if a := contextfree.Automaton(env.B, g); a != nil {
		return value.OfComputed(a), ""
	}
	// A grammar may embed itself to no effect. Then it has all words of the regular language that covers it.
	var regular *value.Regular
	env.Try(searches(env, 1)/4, func(env *value.Env) {
		cover := automaton.Minimal(env.B, g.Arithmetic(env.B).Cover(env.B))
		words := contextfree.OfNFA(env.B, cover)
		if shortWordsAgree(env.B, words, g) && contextfree.Simulates(env.B, g, words) {
			regular = value.OfComputed(cover)
		}
	})
	if regular == nil {
		return nil, "this context-free language is not shown to be regular"
	}
	return regular, ""
}

// shortWordsAgree is a quick test of an inclusion, to be made before a proof is tried.
func shortWordsAgree(b *budget.Budget, inner, outer *contextfree.Grammar) bool {
	s := contextfree.NewSlices(b, inner, outer)
	return !slices.ContainsFunc([]int{0, 1, 2, 3, 4, 5, 6}, func(n int) bool {
		_, found := s.Outside(0, 1, n)
		return found
	})
}

// hoverRegularity adds what a glance shows. The hover says by itself when a language is regular.
func hoverRegularity(env *value.Env, out *markdown.Builder, l value.WordLanguage) {
	env.Try(env.B.Left()/2, func(env *value.Env) {
		if value.Regularity(env, l).Verdict == verdict.False {
			out.Text("Its language is not regular.")
		}
	})
}
