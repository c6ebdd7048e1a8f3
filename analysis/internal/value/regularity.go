package value

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/bounded"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/fooling"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// An Irregular language has a way of its own to prove that it is not regular.
type Irregular interface {
	WordLanguage
	// Fooling returns false if it finds no proof.
	Fooling(env *Env) (fooling.Family, bool)
}

// A Sparse language may prove that it is not regular from the gaps between the lengths of its words.
type Sparse interface {
	// Gaps returns the proof, or "".
	Gaps(env *Env) string
}

// A RegularityExplainer can work out its own way to decide whether it is regular.
type RegularityExplainer interface {
	ExplainRegularity(env *Env, out *markdown.Builder)
}

// Regularity is `Regular(L)`.
func Regularity(env *Env, l WordLanguage) *Truth {
	t := decideRegular(env, l)
	own, explains := l.(RegularityExplainer)
	if !explains {
		return t
	}
	return t.WithSteps(func(env *Env, out *markdown.Builder) {
		env.Try(env.B.Left()/2, func(env *Env) { own.ExplainRegularity(env, out) })
		if t.steps != nil {
			t.steps(env, out)
		}
	})
}

func decideRegular(env *Env, l WordLanguage) *Truth {
	if regular := RegularWithin(env, l, env.B.Left()); regular != nil {
		return regularTruth(regular)
	}
	v := l
	if c, ok := l.(*Combination); ok && c.simpler(env) != nil {
		v = c.simpler(env)
	}
	if sparse, ok := v.(Sparse); ok {
		if proof := sparse.Gaps(env); proof != "" {
			return Because(verdict.False, "%s", proof)
		}
	}
	byExponents := regularity(env, v)
	if byExponents.Verdict == verdict.True {
		return Because(verdict.True, "the language is regular, but its automaton is too large to build\n"+
			"it is bounded, and past a threshold each exponent matters only modulo a period")
	}
	if family, found := foolingFamily(env, v, byExponents.Pattern); found {
		return Described(verdict.False, family).WithSteps(func(env *Env, out *markdown.Builder) {
			family.Explain(out, env.Notation)
		})
	}
	if byExponents.Verdict == verdict.False {
		return Because(verdict.False, "the language is not regular: among its words of %s, "+
			"membership does not become periodic in each exponent",
			bounded.Forms(env.Notation, []bounded.Pattern{byExponents.Pattern}))
	}
	finite := false
	env.Try(fewSearches(env), func(env *Env) { finite = v.Finite(env).Verdict == verdict.True })
	if finite {
		return Because(verdict.True, "the language is finite, and so it is regular")
	}
	return Undecided(whyRegularityIsOpen(env, v))
}

// regularTruth builds the minimal automaton only if the reason is asked for.
func regularTruth(l *Regular) *Truth {
	minimal := func(env *Env) (d *automaton.NFA) {
		env.Try(env.B.Left()/2, func(env *Env) { d = automaton.Minimal(env.B, l.Language()) })
		return d
	}
	return Lazily(verdict.True, func(env *Env) string {
		d := minimal(env)
		if d == nil {
			return "the language is regular, but its minimal automaton is too large to build"
		}
		return "the language is regular: its minimal automaton has " + string(markdown.Count(d.States(), "state"))
	}).WithSteps(func(env *Env, out *markdown.Builder) {
		if d := minimal(env); d != nil {
			out.Heading("The minimal automaton")
			out.Text("Each state is a class of prefixes that no suffix tells apart, known by its shortest member.")
			automaton.ExplainTable(out, env.Notation, d)
		}
	})
}

// foolingFamily asks the kind, then tries a pattern that is known to have a family, then searches.
func foolingFamily(env *Env, l WordLanguage, promising bounded.Pattern) (family fooling.Family, found bool) {
	if own, ok := l.(Irregular); ok {
		env.Try(env.B.Left()/2, func(env *Env) { family, found = own.Fooling(env) })
	}
	if !found && promising != nil {
		env.Try(fewSearches(env), func(env *Env) {
			family, found = bounded.Family(env.B, arithmetic(env, l), promising)
		})
	}
	if _, ok := l.(Arithmetical); ok && !found {
		env.Try(fewSearches(env), func(env *Env) {
			family, found = bounded.SearchFamily(env.B, arithmetic(env, l), sampleWords(env, l))
		})
	}
	return family, found
}

// sampleWords returns as many of the first words as come quickly.
func sampleWords(env *Env, l WordLanguage) (sample []word.Word) {
	env.Try(min(env.B.Limits().Search/4, env.B.Left()/4), func(env *Env) {
		words, _ := l.Words(env)
		for w, in := range words {
			env.B.Spend(20)
			if in == verdict.True {
				sample = append(sample, w)
			}
			if len(sample) == bounded.SampleWords {
				return
			}
		}
	})
	return sample
}

func whyRegularityIsOpen(env *Env, l WordLanguage) string {
	why := "whether the language is regular is open: no automaton was found, and no fooling family"
	if u := firstUnfinished(l); u != nil {
		return why + "\n" + u.Why
	}
	var whyNot string
	env.Search(func(env *Env) { _, whyNot = shownRegular(env, l) })
	if whyNot != "" {
		why += "\n" + whyNot
	}
	return why + "\n" + env.LimitName(budget.Search) + " lets the search go further"
}
