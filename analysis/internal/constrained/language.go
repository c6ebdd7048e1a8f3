package constrained

import (
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A question that is asked at each keystroke gets 1/quickShare of the allowance for a search.
const quickShare = 16

// Unsatisfiable reports whether f is proved false for all values and all meanings of its symbols.
// Its open functions give words over the alphabet, as in [Where].
func Unsatisfiable(b *budget.Budget, f *Formula, alphabet word.Alphabet) bool {
	return quickSolve(b, unify(b, restrictFunctions(b, f, alphabet))).verdict == verdict.False
}

func quickSolve(b *budget.Budget, f *node) outcome {
	result, _ := solveWidening(b, b.Limits().Search/quickShare, []*node{f}, &progress{})
	return result
}

// Empty reports whether e has no word, as far as a short search shows.
func Empty(b *budget.Budget, e *Expr) (empty bool) {
	found := verdict.Undecided
	b.Try(b.Limits().Search/quickShare, func(b *budget.Budget) { found = FindWord(b, e, nil).Verdict })
	if found == verdict.Undecided {
		found = quickSolve(b, conjunction(necessary(b, prepared(b, e))...)).verdict
	}
	return found == verdict.False
}
