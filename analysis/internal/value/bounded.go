package value

import (
	"fmt"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/bounded"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/fooling"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// An Arithmetical language can say, in linear arithmetic, which words of a pattern such as a*b* it has.
// Where it is bounded, that decides its comparisons, whether it is finite, and whether it is regular.
type Arithmetical interface {
	WordLanguage
	// Arithmetic may return nil.
	Arithmetic(env *Env) bounded.Language
}

// arithmetic returns a language of words of any kind as package bounded sees it.
func arithmetic(env *Env, v Value) bounded.Language {
	if l, ok := IsRegular(v); ok {
		return bounded.Regular(l.Language())
	}
	type key struct{ of Value }
	return Memo(env, key{v}, func() bounded.Language {
		if l, ok := v.(Arithmetical); ok {
			if own := l.Arithmetic(env); own != nil {
				return own
			}
		}
		return onlyBounds{upperOrAll(env, AsWords(v, 0))}
	})
}

// onlyBounds stands for a language that has no arithmetic. It still knows of a pattern that it has no word of.
type onlyBounds struct{ upper *Regular }

func (l onlyBounds) Cover(*budget.Budget) automaton.Language { return l.upper.Language() }

func (l onlyBounds) Exponents(s *presburger.Solver, p bounded.Pattern, _ []presburger.Var) (*presburger.Formula, bool) {
	_, some := automaton.Shortest(s.Budget(), automaton.Intersect(p.Expr(), l.upper.Language()))
	return presburger.False, !some
}

// Arithmetic implements [Arithmetical].
func (c *Combination) Arithmetic(env *Env) bounded.Language {
	operands := Convert(c.Operands, func(v Value, _ int) bounded.Language { return arithmetic(env, simplest(env, v)) })
	if c.Operator == OpIterate {
		return bounded.Repeat(operands[0], c.Iteration.Least, c.Iteration.Most)
	}
	apply := [...]func(k, l bounded.Language) bounded.Language{
		OpUnion: bounded.Union, OpIntersect: bounded.Intersect,
		OpDifference: bounded.Difference, OpConcat: bounded.Concat,
	}[c.Operator]
	whole := operands[0]
	for _, l := range operands[1:] {
		whole = apply(whole, l)
	}
	return whole
}

// compareBounded decides an inclusion by arithmetic, if what inner may have outside outer is bounded, or if
// one of the two is regular but for a bounded part.
func compareBounded(env *Env, inner, outer Side) (found Finding) {
	var patterns []bounded.Pattern
	stopped := env.Try(env.B.Left()/2, func(env *Env) {
		k, l := arithmetic(env, simplest(env, inner.Value)), arithmetic(env, simplest(env, outer.Value))
		var isBounded bool
		patterns, isBounded = bounded.Patterns(env.B, bounded.Difference(k, l))
		if isBounded {
			found = compareExponents(env, inner, outer, k, l, patterns)
			return
		}
		// A counterexample lies either within that part's patterns or outside them, where its side is regular.
		var outside Finding
		rest, own := nearlyRegular(env, outer, l)
		if own != nil {
			outside = Include(env, inner, outer.with(&Regular{Expr: regex.Union(rest, bounded.Expr(own))}))
		} else {
			rest, own = nearlyRegular(env, inner, k)
			if own == nil {
				return
			}
			outside = Include(env, inner.with(&Regular{Expr: rest}), outer)
		}
		if outside.Verdict == verdict.True {
			patterns = own
		}
		found = eitherPart(outside, compareExponents(env, inner, outer, k, l, own))
	})
	if stopped != nil && len(patterns) > 0 {
		found.Decidable = true
		found.Why = fmt.Sprintf("whether every word of %s is in %s is open: a counterexample would have %s, "+
			"and the arithmetic on its exponents needs a larger %s",
			inner.Name, outer.Name, bounded.Forms(env.Notation, patterns), env.LimitName(stopped.Limit))
	}
	return found
}

// nearlyRegular is [bounded.Nearly] for a side that is not regular already.
func nearlyRegular(env *Env, side Side, l bounded.Language) (rest *regex.Expr, patterns []bounded.Pattern) {
	if _, regular := IsRegular(side.Value); regular {
		return nil, nil
	}
	return bounded.Nearly(env.B, l)
}

// compareExponents decides an inclusion whose counterexamples would all have one of the patterns.
func compareExponents(env *Env, inner, outer Side, k, l bounded.Language, patterns []bounded.Pattern) Finding {
	w, differs := bounded.Shortest(env.B, bounded.Difference(k, l), patterns)
	found := Finding{Verdict: differs.Not(), Counterexample: Element{Word: w}}
	if differs == verdict.Undecided || len(patterns) == 0 {
		return found
	}
	forms := bounded.Forms(env.Notation, patterns)
	if found.Verdict == verdict.True {
		found.Why = fmt.Sprintf("a word of %s outside %s would have %s, and by linear arithmetic no exponents give one",
			inner.Name, outer.Name, forms)
	}
	found.Steps = func(env *Env, out *markdown.Builder) {
		out.Heading("Comparing exponents")
		out.Text("%s", markdown.Message(fmt.Sprintf("A word that is in %s but not in %s can only have %s. "+
			"Which of those words a language has is a condition on the exponents:", inner.Name, outer.Name, forms)))
		bounded.ExplainExponents(env.B, out, env.Notation, patterns, []string{inner.Name, outer.Name}, k, l)
		if found.Verdict == verdict.True {
			out.Text("In each row, the first condition implies the second. So there is no such word.")
		} else {
			out.Text("The shortest word whose exponents meet the first condition and not the second is %s.",
				env.Notation.Brief(w))
		}
	}
	return found
}

// eitherPart joins the findings on the words outside some patterns and on those within them.
func eitherPart(outside, within Finding) Finding {
	switch {
	case outside.Verdict == verdict.False &&
		(within.Verdict != verdict.False || word.Compare(outside.Counterexample.Word, within.Counterexample.Word) < 0):
		return Refuted(outside.Counterexample, true)
	case outside.Verdict == verdict.True:
		return within
	case within.Verdict == verdict.False:
		return Refuted(within.Counterexample, true)
	}
	return Finding{}
}

// regularity decides whether a language is regular, if it is bounded. It takes a few searches' steps at most.
func regularity(env *Env, v Value) (found bounded.Regularity) {
	if _, ok := v.(Arithmetical); !ok {
		return found
	}
	type key struct{ of Value }
	return Memo(env, key{v}, func() bounded.Regularity {
		env.Try(fewSearches(env), func(env *Env) { found = bounded.Decide(env.B, arithmetic(env, v)) })
		return found
	})
}

func fewSearches(env *Env) int { return min(budget.Mul(8, env.B.Limits().Search), env.B.Left()/2) }

// boundedAsRegular returns the automaton of a bounded language that is regular, or nil.
func boundedAsRegular(env *Env, v Value) (l *Regular) {
	if build := regularity(env, v).Automaton; build != nil {
		env.Try(fewSearches(env), func(env *Env) { l = OfComputed(automaton.Minimal(env.B, build(env.B))) })
	}
	return l
}

// finiteByExponents decides whether a bounded language is finite, or returns nil.
func finiteByExponents(env *Env, v Value) (t *Truth) {
	env.Try(fewSearches(env), func(env *Env) {
		l := arithmetic(env, v)
		patterns, ok := bounded.Patterns(env.B, l)
		if !ok {
			return
		}
		powers, infinite := bounded.Infinite(env.B, l, patterns)
		switch {
		case infinite == verdict.True:
			t = hasAll(env, powers)
		case infinite == verdict.False && len(patterns) > 0:
			t = Because(verdict.True, "its words have %s, and by linear arithmetic the exponents are bounded",
				bounded.Forms(env.Notation, patterns))
		default:
			return
		}
		t = t.WithSteps(func(env *Env, out *markdown.Builder) {
			out.Heading("The exponents")
			out.Text("%s", markdown.Message("Every word of the language has "+bounded.Forms(env.Notation, patterns)+
				". It is finite just if the conditions on the exponents have finitely many solutions:"))
			bounded.ExplainExponents(env.B, out, env.Notation, patterns, []string{"the language"}, l)
		})
	})
	return t
}

// infiniteBySlices looks for infinitely many words of one pattern in any language, or returns nil.
func infiniteBySlices(env *Env, l WordLanguage) (t *Truth) {
	if _, ok := l.(Arithmetical); !ok {
		return nil
	}
	env.Try(fewSearches(env), func(env *Env) {
		if powers, found := bounded.SearchInfinite(env.B, arithmetic(env, l), sampleWords(env, l)); found {
			t = hasAll(env, powers)
		}
	})
	return t
}

// hasAll is the verdict on `Finite` of a language that has the words of some powers.
func hasAll(env *Env, powers []fooling.Power) *Truth {
	words, n := fooling.Format(env.Notation, powers)
	return Because(verdict.False, "the language is infinite: it has `%s` for every %s ≥ 0", words, n)
}
