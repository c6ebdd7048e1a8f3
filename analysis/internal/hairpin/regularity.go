package hairpin

import (
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/fooling"
	"regalia/analysis/internal/regex"
	"regalia/internal/seq"
)

// A Regularity says whether a linear language is regular, and why. If neither Language nor Family
// is set, that is not decided.
type Regularity struct {
	// Language is the same language, if it is regular. Its automaton may be built lazily.
	Language *regex.Expr
	// Family proves that it is not.
	Family *fooling.Family

	method regularityMethod
	parts  []regularPart // if the method is byParts or byQuotient
	loops  *loopDecision // if the method is byFolding
}

type regularPart struct {
	language Language
	*Regularity
}

type regularityMethod uint8

const (
	byNothing    regularityMethod = iota
	byParts                       // it is made of regular languages
	byShape                       // its automaton has no self-embedding state
	byOneLetter                   // it has only one letter
	byUpperBound                  // it holds all of its upper bound
	byStem                        // it is a long stem
	byQuotient                    // it is a catenation, and a quotient of it is its middle, which is not regular
	byFolding
)

// DecideRegular decides whether l is regular, if l folds. Otherwise it may still show that it is.
func DecideRegular(b *budget.Budget, l Language) *Regularity {
	r := newFolder(b).regularity(l)
	if r.method != byNothing {
		return r
	}
	// This search stays out of the folder, so that what folds does not depend on the limits.
	b.Try(b.Limits().Search/10, func(b *budget.Budget) {
		upper := Upper(b, l)
		if included(b, upper, Lower(b, l, FewWords)) || IncludeByRuns(b, Regular(upper), l).Holds {
			r = &Regularity{Language: upper, method: byUpperBound}
		}
	})
	return r
}

func (f *folder) regularity(l Language) *Regularity {
	if f.regularities[l] == nil {
		f.budget.Spend(stateCost)
		f.regularities[l] = f.decideRegular(l)
	}
	return f.regularities[l]
}

func (f *folder) decideRegular(l Language) *Regularity {
	if r := f.regularByParts(l); r != nil {
		return r
	}
	if r := f.irregularByQuotient(l); r != nil {
		return r
	}
	if c, ok := l.(*Completion); ok && c.Side == Stem && c.K > longestBuiltStem {
		return &Regularity{Language: c.lazyStem(f.budget), method: byStem}
	}
	cycles := cyclesOf(f.budget, Trim(f.budget, compactAutomaton(f.budget, l)))
	if r := f.regularWithoutFolding(l, cycles); r != nil {
		return r
	}
	if origin := cycles.couple.origin; origin != nil {
		return f.regularity(origin)
	}
	if folded := f.fold(l, front); folded != nil {
		return decideByLoops(f.budget, folded)
	}
	return &Regularity{}
}

// regularWithoutFolding returns nil unless the parts of l, or the shape of its automaton, show that
// it is regular. It may fold the parts, but not l itself.
func (f *folder) regularWithoutFolding(l Language, cycles *cycles) *Regularity {
	b := f.budget
	switch {
	case cycles.regular():
		return &Regularity{Language: regex.Of(cycles.finiteAutomaton(b)), method: byShape}
	case len(Letters(b, cycles.couple)) == 1:
		return &Regularity{Language: regex.Of(cycles.couple.ignoringEnds(b)), method: byOneLetter}
	}
	return f.regularByParts(l)
}

// regularByParts returns nil unless l is made of parts that are all regular.
func (f *folder) regularByParts(l Language) *Regularity {
	var parts []Language
	var combine func(parts ...*regex.Expr) *regex.Expr
	switch l := l.(type) {
	case regular:
		return &Regularity{Language: l.Expr, method: byParts}
	case *union:
		parts, combine = summands(l), regex.Union
	case *concat:
		parts = []Language{l.middle}
		combine = func(e ...*regex.Expr) *regex.Expr { return regex.Concat(l.before, e[0], l.after) }
	case *reversal:
		parts = []Language{l.of}
		combine = func(e ...*regex.Expr) *regex.Expr { return regex.Reverse(f.budget, e[0]) }
	case *filter:
		parts = []Language{l.of}
		combine = func(e ...*regex.Expr) *regex.Expr { return filterBy(e[0], l.by, l.inside) }
	case *foldedFilter:
		parts = []Language{l.of, l.by}
		combine = func(e ...*regex.Expr) *regex.Expr { return filterBy(e[0], e[1], l.inside) }
	default:
		return nil
	}
	whole := &Regularity{method: byParts}
	for _, part := range parts {
		r := f.regularity(part)
		if r.Language == nil {
			return nil
		}
		whole.parts = append(whole.parts, regularPart{part, r})
	}
	whole.Language = combine(seq.Map(whole.parts, func(part regularPart) *regex.Expr { return part.Language })...)
	return whole
}
