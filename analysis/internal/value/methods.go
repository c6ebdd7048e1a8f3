package value

import (
	"cmp"
	"fmt"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/verdict"
)

// generalMethods work on word languages of any kind, through [WordLanguage] alone. They come after
// the subjects' own.
func generalMethods() []Method {
	return []Method{
		{Name: "shown to be regular", Include: compareAsRegular},
		{Name: "bounds", Include: proveByBounds},
		{Name: "bounded languages", Include: compareBounded},
		{Name: "late methods of the subjects", Include: compareLate},
		{Name: "search", Include: searchCounterexample},
		{Name: "all words of a finite language", Include: searchFinite},
		{Name: "operands", Include: compareOperands},
		{Name: "counterexample in the bounds", Include: refuteByBounds},
		{Name: "past the bounds of an unfinished language", Include: compareUnfinished},
	}
}

// Include tries every method on whether inner lies within outer. If all pass, Why says what is open.
func Include(env *Env, inner, outer Side) Finding {
	if inner.Value == outer.Value {
		return Finding{Verdict: verdict.True}
	}
	bySubjects := firstAnswer(env, env.Methods, inner, outer)
	if bySubjects.Verdict != verdict.Undecided {
		return bySubjects
	}
	found := firstAnswer(env, generalMethods(), inner, outer)
	if found.Verdict == verdict.Undecided && !found.Decidable {
		found.Why += "\n" + cmp.Or(bySubjects.Why, whyOpen(env, inner.Value, outer.Value))
	}
	return found
}

// firstAnswer returns the first finding that is decided, or else the first word on why none is.
func firstAnswer(env *Env, methods []Method, inner, outer Side) Finding {
	return firstInRound(env, methods, false, inner, outer)
}

func compareLate(env *Env, inner, outer Side) Finding {
	k, l := inner.with(simplest(env, inner.Value)), outer.with(simplest(env, outer.Value))
	return firstInRound(env, env.Methods, true, k, l)
}

func firstInRound(env *Env, methods []Method, late bool, inner, outer Side) Finding {
	var passed Finding
	for _, method := range methods {
		if method.Late != late {
			continue
		}
		found := method.Include(env, inner, outer)
		if found.Verdict != verdict.Undecided {
			return found
		}
		if passed.Why == "" {
			passed = Finding{Why: found.Why, Decidable: found.Decidable}
		}
	}
	return passed
}

func whyOpen(env *Env, inner, outer Value) string {
	if u := firstUnfinished(withoutBounds(inner, 0), withoutBounds(outer, 1)); u != nil {
		return u.Why
	}
	return fmt.Sprintf("no method here decides this inclusion of %s in %s; %s lets the search go further",
		A(inner.Kind()), A(outer.Kind()), env.LimitName(budget.Search))
}

// proveByBounds shows that a language which holds inner lies within one that outer holds.
func proveByBounds(env *Env, inner, outer Side) Finding {
	found := compareBounds(env, inner, WordLanguage.Upper, outer, WordLanguage.Lower)
	if found.Verdict != verdict.True {
		return Finding{}
	}
	return Finding{Verdict: verdict.True}
}

// refuteByBounds looks for a word, however long, that inner surely has and outer cannot have.
func refuteByBounds(env *Env, inner, outer Side) Finding {
	found := compareBounds(env, inner, WordLanguage.Lower, outer, WordLanguage.Upper)
	if found.Verdict != verdict.False {
		return Finding{}
	}
	return Refuted(found.Counterexample, true)
}

// A bound is [WordLanguage.Lower] or [WordLanguage.Upper].
type bound func(WordLanguage, *Env) *Regular

// compareBounds gives the subjects' methods a regular bound in place of each side that has one.
func compareBounds(env *Env, inner Side, innerBound bound, outer Side, outerBound bound) (found Finding) {
	env.Search(func(env *Env) {
		replace := func(side Side, b bound) Side {
			if l := b(AsWords(side.Value, 0), env); l != nil {
				return side.with(l)
			}
			return side
		}
		k, l := replace(inner, innerBound), replace(outer, outerBound)
		if k.Value != inner.Value || l.Value != outer.Value {
			found = firstAnswer(env, env.Methods, k, l)
		}
	})
	return found
}

// searchCounterexample tests the first words of inner. That is a proof too, if it has no others.
func searchCounterexample(env *Env, inner, outer Side) Finding {
	return searchWithin(env, inner, outer, env.B.Limits().Search)
}

// searchFinite goes on past the allowance for searches, if it is sure to end.
func searchFinite(env *Env, inner, outer Side) Finding {
	finite := false
	env.Try(min(env.B.Limits().Search, env.B.Left()/4), func(env *Env) {
		finite = Bounds(inner.Value) == nil && AsWords(inner.Value, 0).Finite(env).Verdict == verdict.True
	})
	if !finite {
		return Finding{}
	}
	return searchWithin(env, inner, outer, env.B.Left()/2)
}

func searchWithin(env *Env, inner, outer Side, steps int) (found Finding) {
	tried, length, open := 0, 0, false
	stopped := env.Try(steps, func(env *Env) {
		test := AsWords(outer.Value, 1).Tester(env, 1)
		words, _ := AsWords(inner.Value, 0).Words(env)
		for w, inInner := range words {
			env.B.Spend(20)
			inOuter := test(w).Verdict
			if inInner == verdict.True && inOuter == verdict.False {
				found = Refuted(Element{Word: w}, true)
				return
			}
			tried, length, open = tried+1, len(w), open || inOuter != verdict.True
		}
	})
	switch {
	case found.Verdict == verdict.False:
	case stopped == nil && !open:
		found.Verdict = verdict.True
	default:
		found.Why = fmt.Sprintf("whether every word of %s is in %s is open: no proof was found, and no counterexample",
			inner.Name, outer.Name)
		if tried > 0 {
			found.Why += fmt.Sprintf(" among its first %s, up to length %d", markdown.Count(tried, "word"), length)
		}
	}
	return found
}
