package termination

import (
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/termination/proof"
	"regalia/internal/seq"
)

// A loopMethod prepares a search for a loop.
type loopMethod func(*budget.Budget, proof.Problem) loopAttempt

// A loopTrial is the work of one search for a loop.
type loopTrial struct {
	start  loopMethod
	thrift int // the search for a proof gets 1 + thrift steps for each of its own
	limit  int

	attempt loopAttempt
	spent   int
}

// A loopAttempt returns a loop, or nil if it has none. If the budget stops it, the next call goes on from there.
type loopAttempt func(*budget.Budget) *proof.Loop

// advance gives the search one turn, and reports whether it is over.
func (t *loopTrial) advance(b *budget.Budget, p proof.Problem) (loop *proof.Loop, over bool) {
	before := b.Spent()
	stopped := b.Try(turn(b, t.spent, t.attempt != nil), func(b *budget.Budget) {
		if t.attempt == nil {
			t.attempt = t.start(b, p)
		}
		loop = t.attempt(b)
	})
	t.spent += b.Spent() - before
	return loop, stopped == nil || t.spent >= t.limit
}

// inMirror returns the method that searches the mirror image, and turns its loop round.
func inMirror(start loopMethod) loopMethod {
	return func(b *budget.Budget, p proof.Problem) loopAttempt {
		attempt := start(b, p.Mirror(b))
		return func(b *budget.Budget) *proof.Loop {
			loop := attempt(b)
			if loop == nil {
				return nil
			}
			length := len(loop.Start)
			for i, rewrite := range loop.Rewrites {
				r := p.Rules[rewrite.Rule]
				loop.Rewrites[i].At = length - rewrite.At - len(r.Left)
				length += len(r.Right) - len(r.Left)
			}
			loop.Start, loop.Again = seq.Reversed(loop.Start), length-loop.Again-len(loop.Start)
			return loop
		}
	}
}

// A textRule has one rune for each letter, since strings are quick to search and to look up.
type textRule struct{ left, right string }

// maxTextLetters is the number of runes before the first that UTF-8 cannot write.
const maxTextLetters = 0xD800

// textRules returns no rules if there are too many letters.
func textRules(b *budget.Budget, p proof.Problem) []textRule {
	if p.Alphabet.Size > maxTextLetters {
		return nil
	}
	b.Spend(p.Size() + entrySteps*len(p.Rules))
	return seq.Map(p.Rules, func(r proof.Rule) textRule { return textRule{string(r.Left), string(r.Right)} })
}
