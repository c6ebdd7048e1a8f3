package rewriting

import (
	"iter"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// An enumeration lists the descendants of one word, each once. It rewrites the shortest first, so it
// finds normal forms early. It misses no word, since there are finitely many of each length.
type enumeration struct {
	rewriter
	found   []descendant
	seen    map[string]bool
	waiting *queue[int]
}

type descendant struct {
	word   word.Word
	parent int
	step   Step
}

func (r rewriter) enumerate(b *budget.Budget, w word.Word) *enumeration {
	e := &enumeration{rewriter: r, seen: map[string]bool{}, waiting: newQueue[int]()}
	e.add(b, descendant{word: w, parent: none})
	return e
}

// add records a descendant, and reports whether it is new.
func (e *enumeration) add(b *budget.Budget, d descendant) bool {
	b.Spend(entrySteps + len(d.word))
	key := d.word.Key()
	if e.seen[key] {
		return false
	}
	b.Spend(2 * entrySteps)
	e.seen[key] = true
	e.waiting.push(len(d.word), len(e.found))
	e.found = append(e.found, d)
	return true
}

// all yields the descendants as they are found, the word itself first. It may never end.
func (e *enumeration) all(b *budget.Budget) iter.Seq[word.Word] {
	return func(yield func(word.Word) bool) {
		if !yield(e.found[0].word) {
			return
		}
		for !e.waiting.empty() {
			_, parent := e.waiting.pop()
			w := e.found[parent].word
			for step := range e.lefts.occurrences(b, w) {
				next := e.Rules[step.Rule].apply(b, w, step.At)
				if e.add(b, descendant{next, parent, step}) && !yield(next) {
					return
				}
			}
		}
	}
}

// last returns the descendant found last, and the rewrites that lead to it.
func (e *enumeration) last() (word.Word, []Step) {
	last := e.found[len(e.found)-1]
	var steps []Step
	for d := last; d.parent != none; d = e.found[d.parent] {
		steps = append(steps, d.step)
	}
	slices.Reverse(steps)
	return last.word, steps
}
