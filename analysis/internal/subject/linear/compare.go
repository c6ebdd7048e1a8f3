package linear

import (
	"fmt"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
)

// methods tries folding twice. A proof by form is instant where a large k makes folding hopeless, so
// it comes before folding may take its time.
func methods() []value.Method {
	return []value.Method{
		{Name: "linear within regular", Include: withinRegular},
		{Name: "folding", Include: searching(hairpin.Include), Equal: searching(hairpin.Equal)},
		{Name: "form of a linear language", Include: withinByForm},
		{Name: "folding at length", Include: foldAtLength},
	}
}

// IncludeByFolding is the method for an inclusion of linear or regular languages that fold.
func IncludeByFolding(env *value.Env, inner, outer value.Side) value.Finding {
	return searching(hairpin.Include)(env, inner, outer)
}

// linearSides returns two languages that are linear or regular, unless both are regular.
func linearSides(first, second value.Side) (k, l hairpin.Language, ok bool) {
	k, firstFits := languageOf(first.Value)
	l, secondFits := languageOf(second.Value)
	return k, l, firstFits && secondFits && (isLinear(first.Value) || isLinear(second.Value))
}

func withinRegular(env *value.Env, inner, outer value.Side) value.Finding {
	k, isLinear := inner.Value.(*Linear)
	l, isRegular := value.IsRegular(outer.Value)
	if !isLinear || !isRegular {
		return value.Finding{}
	}
	w, found := hairpin.Outside(env.B, k.Language, l.Expr)
	return value.Refuted(value.Element{Word: w}, found)
}

// A comparer compares by folding, and returns nil where it does not apply.
type comparer func(b *budget.Budget, k, l hairpin.Language) *hairpin.Comparison

// searching returns the method that gives a comparer the allowance of one search.
func searching(compare comparer) func(*value.Env, value.Side, value.Side) value.Finding {
	return func(env *value.Env, first, second value.Side) value.Finding {
		found, _ := fold(env, env.B.Limits().Search, compare, first, second)
		return found
	}
}

// fold runs a comparer with at most the given steps. It also returns the limit that stopped it.
func fold(env *value.Env, steps int, compare comparer, first, second value.Side) (value.Finding, *budget.TooLarge) {
	k, l, ok := linearSides(first, second)
	if !ok {
		return value.Finding{}, nil
	}
	var c *hairpin.Comparison
	tooLarge := env.B.Try(min(steps, env.B.Left()/2), func(b *budget.Budget) { c = compare(b, k, l) })
	if c == nil {
		return value.Finding{}, tooLarge
	}
	found := value.Refuted(value.Element{Word: c.Counterexample}, !c.Holds)
	found.Swapped = c.Swapped
	if c.Holds {
		found.Why = c.Proof()
	}
	found.Steps = func(env *value.Env, out *markdown.Builder) {
		c.Explain(env.B, out, env.Notation, first.Name, second.Name)
	}
	return found, nil
}

func withinByForm(env *value.Env, inner, outer value.Side) value.Finding {
	k, l, ok := linearSides(inner, outer)
	if !ok {
		return value.Finding{}
	}
	proof := hairpin.Within(env.B, k, l)
	if proof == "" {
		return value.Finding{}
	}
	return value.Finding{Verdict: verdict.True, Why: proof}
}

// foldAtLength is the last method for linear languages, so if it passes it says what keeps them open.
func foldAtLength(env *value.Env, inner, outer value.Side) value.Finding {
	k, l, ok := linearSides(inner, outer)
	if !ok {
		return value.Finding{}
	}
	mayFold := true
	env.Search(func(env *value.Env) { mayFold = hairpin.Folds(env.B, hairpin.Union(k, l)) })
	if !mayFold {
		found := searching(hairpin.IncludeByRuns)(env, inner, outer)
		if found.Verdict == verdict.Undecided {
			env.Search(func(env *value.Env) { found.Why = whyOpen(env, k, l, inner.Name, outer.Name) })
		}
		return found
	}
	// The automata are large, and one of the first words may settle it without them.
	var found value.Finding
	env.Search(func(env *value.Env) {
		w, rejected := hairpin.FirstRejected(env.B, k, l)
		found = value.Refuted(value.Element{Word: w}, rejected)
	})
	if found.Verdict != verdict.Undecided {
		return found
	}
	found, tooLarge := fold(env, env.B.Left(), hairpin.Include, inner, outer)
	if tooLarge != nil {
		found.Why = fmt.Sprintf("they are too large to fold; %s allows more", env.LimitName(tooLarge.Limit))
	}
	return found
}

// whyOpen says why an inclusion is open, when one of its sides does not fold.
func whyOpen(env *value.Env, k, l hairpin.Language, innerName, outerName string) string {
	further := env.LimitName(budget.Search) + " lets the search go further"
	if finite, _ := hairpin.Finite(env.B, k); finite {
		return innerName + " is finite, so enough search decides this; " + further
	}
	name := innerName
	if hairpin.Folds(env.B, k) {
		name = outerName
	}
	// Post's problem reduces to the inclusion of a regular language in a linear one, and of a linear
	// one in an even linear one. No such reduction is known for a hairpin expression on the right.
	status := "such an inclusion is undecidable in general"
	if hairpin.IsExpression(l) {
		status = "no other method here decides this"
	}
	return fmt.Sprintf("the two ends of %s do not keep pace, so it does not fold, and %s; %s", name, status, further)
}
