package rewriting

import (
	"cmp"
	"container/heap"
	"iter"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A closure lists the descendants of one word, each once. It rewrites the shortest first, which is
// fair, as there are only so many words of each length, and heads straight for normal forms.
type closure struct {
	rewriter
	found   []descendant
	seen    map[string]bool
	waiting queue[int]
}

type descendant struct {
	word   word.Word
	parent int
	step   Step
}

func (r rewriter) closure(b *budget.Budget, w word.Word) *closure {
	c := &closure{rewriter: r, seen: map[string]bool{}}
	c.add(b, descendant{word: w, parent: none})
	return c
}

func (c *closure) add(b *budget.Budget, d descendant) bool {
	b.Spend(entrySteps + len(d.word))
	key := d.word.Key()
	if c.seen[key] {
		return false
	}
	b.Spend(2 * entrySteps)
	c.seen[key] = true
	c.waiting.push(len(d.word), len(c.found))
	c.found = append(c.found, d)
	return true
}

// all yields the descendants as they are found, the word itself first. It may never end.
func (c *closure) all(b *budget.Budget) iter.Seq[word.Word] {
	return func(yield func(word.Word) bool) {
		if !yield(c.found[0].word) {
			return
		}
		for !c.waiting.empty() {
			_, parent := c.waiting.pop()
			w := c.found[parent].word
			for step := range c.lefts.occurrences(b, w) {
				next := c.Rules[step.Rule].apply(b, w, step.At)
				if c.add(b, descendant{next, parent, step}) && !yield(next) {
					return
				}
			}
		}
	}
}

// last returns the descendant found last, and the rewrites that lead to it.
func (c *closure) last() (word.Word, []Step) {
	last := c.found[len(c.found)-1]
	var steps []Step
	for d := last; d.parent != none; d = c.found[d.parent] {
		steps = append(steps, d.step)
	}
	slices.Reverse(steps)
	return last.word, steps
}

// A queue gives its values back by increasing priority, and in order of arrival among equals.
type queue[T any] struct {
	entries entries[T]
	pushed  int
}

func (q *queue[T]) empty() bool { return len(q.entries) == 0 }

func (q *queue[T]) push(priority int, value T) {
	heap.Push(&q.entries, entry[T]{priority, q.pushed, value})
	q.pushed++
}

func (q *queue[T]) pop() (priority int, value T) {
	e := heap.Pop(&q.entries).(entry[T])
	return e.priority, e.value
}

type entry[T any] struct {
	priority, arrival int
	value             T
}

// entries is a [heap.Interface].
type entries[T any] []entry[T]

func (h entries[T]) Len() int      { return len(h) }
func (h entries[T]) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *entries[T]) Push(e any)   { *h = append(*h, e.(entry[T])) }
func (h *entries[T]) Pop() any     { return pop(h) }
func (h entries[T]) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(h[i].priority, h[j].priority), cmp.Compare(h[i].arrival, h[j].arrival)) < 0
}
