package proof

import (
	"errors"
	"fmt"
	"slices"

	"regalia/analysis/internal/budget"
)

// A Rewrite applies the rule of that index to the left side that has At letters before it.
type Rewrite struct{ Rule, At int }

// A Loop is a chain from a word u to a word xuy. It can be repeated inside its own result for ever.
type Loop struct {
	Start    Word
	Rewrites []Rewrite
	Again    int // the length of x
}

// Check replays the loop, and returns its last word if it shows that p does not terminate.
func (l Loop) Check(b *budget.Budget, p Problem) (Word, error) {
	return l.replay(b, p, func(Word, Rewrite) {})
}

// replay checks the loop, and shows each valid rewrite to visit, with the word that it applies to.
func (l Loop) replay(b *budget.Budget, p Problem, visit func(Word, Rewrite)) (Word, error) {
	if len(l.Rewrites) == 0 || p.HasPairs() {
		return nil, errors.New("a loop needs a rewrite, and a problem without pairs")
	}
	w := l.Start
	for i, rewrite := range l.Rewrites {
		if rewrite.Rule < 0 || rewrite.Rule >= len(p.Rules) || !w.holds(p.Rules[rewrite.Rule].Left, rewrite.At) {
			return nil, fmt.Errorf("rewrite %d does not apply", i+1)
		}
		r := p.Rules[rewrite.Rule]
		b.Spend(entrySteps + len(w) + len(r.Right))
		visit(w, rewrite)
		w = slices.Concat(w[:rewrite.At], r.Right, w[rewrite.At+len(r.Left):])
	}
	if !w.holds(l.Start, l.Again) {
		return nil, errors.New("the last word does not contain the first")
	}
	return w, nil
}

// holds reports whether the factor stands in w after so many letters.
func (w Word) holds(factor Word, at int) bool {
	return 0 <= at && at <= len(w) && w[at:].hasPrefix(factor)
}
