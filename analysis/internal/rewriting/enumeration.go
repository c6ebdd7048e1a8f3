package rewriting

import (
	"iter"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// An enumeration lists the descendants of one word, each once. It rewrites the shortest first, so it
// finds normal forms early. It misses no word, since there are finitely many of each length.
type enumeration struct {
	rewriter
	found   []descendant
	seen    map[string]int // the place of each word in found
	waiting *queue[int]
	keep    func(word.Word) bool // if set, chains pass through these words only
}

type descendant struct {
	word   word.Word
	parent int
	step   Step
}

func (r rewriter) enumerate(b *budget.Budget, w word.Word) *enumeration {
	e := &enumeration{rewriter: r, seen: map[string]int{}, waiting: newQueue[int]()}
	e.add(b, descendant{word: w, parent: none})
	return e
}

// add records a descendant, and reports whether it is new.
func (e *enumeration) add(b *budget.Budget, d descendant) bool {
	b.Spend(entrySteps + len(d.word))
	key := d.word.Key()
	if _, seen := e.seen[key]; seen || e.keep != nil && !e.keep(d.word) {
		return false
	}
	b.Spend(2 * entrySteps)
	e.seen[key] = len(e.found)
	e.waiting.push(len(d.word), len(e.found))
	e.found = append(e.found, d)
	return true
}

// all yields the descendants as they are found, the word itself first. It may never end.
func (e *enumeration) all(b *budget.Budget) iter.Seq[word.Word] {
	return func(yield func(word.Word) bool) {
		for more := yield(e.found[0].word); more && !e.waiting.empty(); {
			more = e.rewriteNext(b, yield)
		}
	}
}

// rewriteNext yields the new words that are one step from the shortest that waits, while yield asks for more.
func (e *enumeration) rewriteNext(b *budget.Budget, yield func(word.Word) bool) bool {
	_, parent := e.waiting.pop()
	w := e.found[parent].word
	for step := range e.lefts.occurrences(b, w) {
		next := e.Rules[step.Rule].apply(b, w, step.At)
		if e.add(b, descendant{next, parent, step}) && !yield(next) {
			return false
		}
	}
	return true
}

// stepsTo returns the rewrites that lead to a word that was found.
func (e *enumeration) stepsTo(w word.Word) []Step {
	var steps []Step
	for d := e.found[e.seen[w.Key()]]; d.parent != none; d = e.found[d.parent] {
		steps = append(steps, d.step)
	}
	slices.Reverse(steps)
	return steps
}

func (e *enumeration) has(w word.Word) bool {
	_, seen := e.seen[w.Key()]
	return seen
}

// A connection says whether one word rewrites to another.
type connection struct {
	Verdict verdict.Verdict
	Chain   Chain // if true
	// If false, all descendants of the first word (side 0) or ancestors of the second (side 1) were listed.
	side, listed int
}

// connect searches for at most so many steps.
func connect(b *budget.Budget, s *System, u, v word.Word, steps int) (found connection) {
	tryWithin(b, steps, func(b *budget.Budget) {
		found = meetHalfway(b, newRewriter(b, s), newRewriter(b, s.Inverse()), u, v)
	})
	return found
}

// meetHalfway rewrites u forwards and v backwards, on whichever side has fewer words. It may never end.
func meetHalfway(b *budget.Budget, forwards, backwards rewriter, u, v word.Word) connection {
	sides := [2]*enumeration{forwards.enumerate(b, u), backwards.enumerate(b, v)}
	middle, met := u, slices.Equal(u, v)
	for !met {
		side := slices.IndexFunc(sides[:], func(e *enumeration) bool { return e.waiting.empty() })
		if side >= 0 {
			return connection{Verdict: verdict.False, side: side, listed: len(sides[side].found)}
		}
		side = 0
		if len(sides[1].found) < len(sides[0].found) {
			side = 1
		}
		sides[side].rewriteNext(b, func(w word.Word) bool {
			b.Spend(entrySteps + len(w))
			middle, met = w, sides[1-side].has(w)
			return !met
		})
	}
	steps := slices.Concat(sides[0].stepsTo(middle), seq.Reversed(sides[1].stepsTo(middle)))
	return connection{Verdict: verdict.True, Chain: follow(b, forwards.System, u, steps)}
}
