package grammars

import (
	"fmt"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/subject/linear"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/internal/seq"
)

// The search for a counterexample goes in stages, by these lengths.
const (
	shortWord    = 8   // before any proof is tried
	promisedWord = 14  // with more steps than other searches get
	longWord     = 200 // where it ends, though a sparse language leaves steps for more
)

func methods() []value.Method {
	return []value.Method{
		{Name: "context-free within regular", Include: withinRegular},
		{Name: "regular within deterministic", Include: withinDeterministic},
		{Name: "short words of grammars", Include: briefly(false), Equal: briefly(true)},
		{Name: "simulation of grammars", Include: simulateBriefly},
		{Name: "grammars that are linear once compact", Include: foldCompact},
		{Name: "counts of letters", Late: true, Include: withinCounts},
		{Name: "simulation of grammars at length", Late: true, Include: simulateAtLength},
		{Name: "words of grammars", Late: true, Include: searchAtLength},
	}
}

func withinRegular(env *value.Env, inner, outer value.Side) (found value.Finding) {
	l, regular := value.IsRegular(outer.Value)
	if !regular || !value.IsContextFree(inner.Value) {
		return found
	}
	// A regular language around the grammar may settle it without determinizing the other side.
	env.Try(searches(env, 1)/10, func(env *value.Env) {
		cover := value.RulesOf(env, inner.Value).Arithmetic(env.B).Cover(env.B)
		if _, outside := automaton.Counterexample(env.B, cover, l.Language()); !outside {
			found.Verdict = verdict.True
		}
	})
	if found.Verdict == verdict.True {
		return found
	}
	stopped := env.Try(env.B.Left()/2, func(env *value.Env) {
		w, outside := contextfree.Shortest(env.B, value.RulesOutside(env, value.RulesOf(env, inner.Value), l))
		found = value.Refuted(value.Element{Word: w}, outside)
	})
	if stopped != nil {
		found.Why = fmt.Sprintf("the product of the grammar and the automaton is too large; %s allows more",
			env.LimitName(stopped.Limit))
	}
	return found
}

func withinDeterministic(env *value.Env, inner, outer value.Side) (found value.Finding) {
	l, regular := value.IsRegular(inner.Value)
	if !regular {
		return found
	}
	env.Try(env.B.Left()/2, func(env *value.Env) {
		if g := value.RegularWithout(env, l, outer.Value); g != nil {
			w, outside := contextfree.Shortest(env.B, g)
			found = value.Refuted(value.Element{Word: w}, outside)
		}
	})
	return found
}

// withinCounts proves an inclusion in a language that only counts letters.
func withinCounts(env *value.Env, inner, outer value.Side) (found value.Finding) {
	l, counting := outer.Value.(value.Counting)
	if !counting || !value.IsContextFree(inner.Value) {
		return found
	}
	env.Try(searches(env, 8), func(env *value.Env) {
		counts, regulars := l.Counts(env)
		holdsInner := func(e *regex.Expr) bool {
			return withinRegular(env, inner, value.Side{Value: &value.Regular{Expr: e}}).Verdict == verdict.True
		}
		if counts != nil && seq.All(regulars, holdsInner) &&
			contextfree.SortedWithin(env.B, value.RulesOf(env, inner.Value), counts) {
			found = value.Finding{Verdict: verdict.True, Why: fmt.Sprintf(
				"by Parikh's theorem, the numbers of letters in each word of %s meet the condition",
				inner.Name)}
		}
	})
	return found
}

// grammarsOf returns the grammars of two languages, if one is context-free by construction and both have one.
func grammarsOf(env *value.Env, first, second value.Side) (g, h *contextfree.Grammar, ok bool) {
	if !value.IsContextFree(first.Value) && !value.IsContextFree(second.Value) {
		return nil, nil, false
	}
	type key struct{ first, second value.Value }
	both := value.Memo(env, key{first.Value, second.Value}, func() (both [2]*contextfree.Grammar) {
		env.Try(searches(env, 4), func(env *value.Env) {
			both = [2]*contextfree.Grammar{value.RulesOf(env, first.Value), value.RulesOf(env, second.Value)}
		})
		return both
	})
	return both[0], both[1], both[0] != nil && both[1] != nil
}

// A search compares two grammars on all words of each length in turn.
type search struct {
	grammars [2]*contextfree.Grammar
	bothWays bool
	agreed   int // the lengths below this have no counterexample
	found    value.Finding
}

// upTo searches as far as a length, or as the steps allow.
func (s *search) upTo(env *value.Env, length, steps int) {
	if s.found.Verdict != verdict.Undecided {
		return
	}
	env.B.Try(steps, func(b *budget.Budget) {
		slices := contextfree.NewSlices(b, s.grammars[:]...)
		for ; s.agreed <= length; s.agreed++ {
			w, differs := slices.Outside(0, 1, s.agreed)
			swapped := !differs && s.bothWays
			if swapped {
				w, differs = slices.Outside(1, 0, s.agreed)
			}
			if differs {
				s.found = value.Refuted(value.Element{Word: w}, true)
				s.found.Swapped = swapped
				return
			}
		}
	})
}

func briefly(bothWays bool) func(*value.Env, value.Side, value.Side) value.Finding {
	return func(env *value.Env, first, second value.Side) value.Finding {
		g, h, ok := grammarsOf(env, first, second)
		if !ok {
			return value.Finding{}
		}
		s := &search{grammars: [2]*contextfree.Grammar{g, h}, bothWays: bothWays}
		s.upTo(env, shortWord, searches(env, 1)/10)
		return s.found
	}
}

func simulateBriefly(env *value.Env, inner, outer value.Side) value.Finding {
	return simulate(env, inner, outer, searches(env, 1)/10)
}

func simulateAtLength(env *value.Env, inner, outer value.Side) value.Finding {
	// Large grammars need more than some searches just to be brought into normal form.
	const stepsPerSymbol = 5000
	innerSize, _ := value.Extent(inner.Value)
	outerSize, _ := value.Extent(outer.Value)
	steps := budget.Add(searches(env, 4), budget.Mul(stepsPerSymbol, innerSize+outerSize))
	return simulate(env, inner, outer, min(steps, env.B.Left()/2))
}

func simulate(env *value.Env, inner, outer value.Side, steps int) value.Finding {
	g, h, ok := grammarsOf(env, inner, outer)
	if !ok {
		return value.Finding{}
	}
	proved := false
	env.B.Try(steps, func(b *budget.Budget) { proved = contextfree.Simulates(b, h, g) })
	if !proved {
		return value.Finding{}
	}
	return value.Finding{Verdict: verdict.True, Why: fmt.Sprintf(
		"by induction on the parse trees of %s, the rules of %s can follow each of its rules", inner.Name, outer.Name)}
}

// foldCompact hands two languages to the methods for linear ones, if that is what their grammars come down to.
func foldCompact(env *value.Env, inner, outer value.Side) (found value.Finding) {
	if _, _, ok := grammarsOf(env, inner, outer); !ok || isFoldable(inner.Value) && isFoldable(outer.Value) {
		return found
	}
	env.Try(searches(env, 2), func(env *value.Env) {
		for _, side := range []*value.Side{&inner, &outer} {
			if isFoldable(side.Value) {
				continue
			}
			side.Value = Of(contextfree.Compact(env.B, value.RulesOf(env, side.Value)))
			if !builtin.Is[*linear.Linear](side.Value) {
				return
			}
		}
		found = linear.IncludeByFolding(env, inner, outer)
	})
	return found
}

// isFoldable reports whether a value is of a kind that the methods for linear languages take.
func isFoldable(v value.Value) bool {
	_, regular := value.IsRegular(v)
	return regular || builtin.Is[*linear.Linear](v)
}

// searchAtLength is a proof too, if the inner language is finite.
func searchAtLength(env *value.Env, inner, outer value.Side) value.Finding {
	g, h, ok := grammarsOf(env, inner, outer)
	if !ok {
		return value.Finding{}
	}
	s := &search{grammars: [2]*contextfree.Grammar{g, h}}
	longest, finite := 0, false
	env.B.Try(searches(env, 4), func(b *budget.Budget) { longest, finite = contextfree.Longest(b, g) })
	if finite {
		s.upTo(env, longest, env.B.Left()/2)
	} else {
		s.upTo(env, longWord, searches(env, 1))
		if s.agreed <= promisedWord {
			s.upTo(env, promisedWord, searches(env, 10))
		}
	}
	switch {
	case s.found.Verdict != verdict.Undecided, s.agreed == 0:
		return s.found
	case finite && s.agreed > longest:
		return value.Finding{Verdict: verdict.True,
			Why: fmt.Sprintf("%s is finite, and its words of each length up to %d were compared", inner.Name, longest)}
	}
	return value.Finding{Why: fmt.Sprintf(
		"whether every word of %s is in %s is open: no proof was found, and no counterexample up to length %d",
		inner.Name, outer.Name, s.agreed-1)}
}
