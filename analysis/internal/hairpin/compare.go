package hairpin

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// A Comparison is what folding says of an inclusion or an equality.
type Comparison struct {
	Holds bool
	// Counterexample, if it does not hold, is a shortest word of the first language that is not in
	// the second, or the other way round if Swapped.
	Counterexample word.Word
	Swapped        bool
	// MaxLead is not 0 if the second language does not fold. Then it was enough to fold the runs on
	// which neither end leads by more letters than this.
	MaxLead int

	folds [2]*regex.Expr
}

// Include decides whether every word of k is in l. It returns nil unless both fold.
func Include(b *budget.Budget, k, l Language) *Comparison {
	c := foldBoth(b, k, l)
	if c != nil {
		c.include(b)
	}
	return c
}

// Equal decides whether k and l have the same words. It returns nil unless both fold.
func Equal(b *budget.Budget, k, l Language) *Comparison {
	c := foldBoth(b, k, l)
	if c == nil {
		return nil
	}
	folded, inFirst, differ := automaton.Distinguish(b, c.folds[0], c.folds[1])
	c.Holds = !differ
	if differ {
		c.Counterexample, c.Swapped = unfoldWord(folded), !inFirst
		c.preferFirst(b, false, true)
	}
	return c
}

// IncludeByRuns is [Include] for an l that need not fold. It folds more and more of the runs of l,
// so it finds a counterexample if there is one, but otherwise may go on until the budget stops it.
// It returns nil unless k folds.
func IncludeByRuns(b *budget.Budget, k, l Language) *Comparison {
	f := newFolder(b)
	inner := f.fold(k, front)
	if inner == nil {
		return nil
	}
	matcher := NewMatcher(b, l)
	for maxLead := 1; ; maxLead *= 2 {
		c := &Comparison{MaxLead: maxLead, folds: [2]*regex.Expr{inner, f.foldWithin(l, maxLead)}}
		c.include(b)
		// Every true counterexample is one here too, so a shortest one here that is true is a shortest.
		if c.Holds || !matcher.Accepts(c.Counterexample) {
			return c
		}
	}
}

func foldBoth(b *budget.Budget, k, l Language) *Comparison {
	f, c := newFolder(b), &Comparison{}
	for i, side := range []Language{k, l} {
		c.folds[i] = f.fold(side, front)
		if c.folds[i] == nil {
			return nil
		}
	}
	return c
}

func (c *Comparison) include(b *budget.Budget) {
	folded, found := automaton.Counterexample(b, c.folds[0], c.folds[1])
	c.Holds = !found
	if found {
		c.Counterexample = unfoldWord(folded)
		c.preferFirst(b, false)
	}
}

// preferFirst replaces the counterexample by the alphabetically first of its length, if that is
// cheap to find. The order of folds is not that of words. It tries the given values of Swapped in turn.
func (c *Comparison) preferFirst(b *budget.Budget, directions ...bool) {
	n := len(c.Counterexample)
	b.Try(min(b.Limits().Search/20, b.Left()/2), func(b *budget.Budget) {
		for _, swapped := range directions {
			k, l := c.folds[0], c.folds[1]
			if swapped {
				k, l = l, k
			}
			sameLength := regex.Repeat(regex.Class(regex.Alphabet(b, k)), n, n)
			difference, _ := unfold(b, automaton.Explore(b, automaton.Difference(automaton.Intersect(k, sameLength), l)))
			w, found := Shortest(b, difference)
			if found {
				c.Counterexample, c.Swapped = w, swapped
				return
			}
		}
	})
}
