package rewriting

import (
	"cmp"

	"regalia/internal/heap"
)

// A queue gives its values back by increasing priority, and in order of arrival among equals.
type queue[T any] struct {
	entries *heap.Heap[entry[T]]
	pushed  int
}

type entry[T any] struct {
	priority, arrival int
	value             T
}

func newQueue[T any]() *queue[T] {
	return &queue[T]{entries: heap.New(func(x, y entry[T]) int {
		return cmp.Or(cmp.Compare(x.priority, y.priority), cmp.Compare(x.arrival, y.arrival))
	})}
}

func (q *queue[T]) empty() bool { return q.entries.Len() == 0 }

func (q *queue[T]) push(priority int, value T) {
	q.entries.Push(entry[T]{priority, q.pushed, value})
	q.pushed++
}

func (q *queue[T]) pop() (priority int, value T) {
	e := q.entries.Pop()
	return e.priority, e.value
}
