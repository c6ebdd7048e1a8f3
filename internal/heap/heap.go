// Package heap is a priority queue. Unlike container/heap, it does not allocate for each item.
package heap

// A Heap is a binary min-heap.
type Heap[T any] struct {
	items   []T
	compare func(x, y T) int
}

// New returns an empty heap that is ordered by compare.
func New[T any](compare func(x, y T) int) *Heap[T] { return &Heap[T]{compare: compare} }

// Len returns the number of items.
func (h *Heap[T]) Len() int { return len(h.items) }

// Push adds an item.
func (h *Heap[T]) Push(item T) {
	h.items = append(h.items, item)
	i := len(h.items) - 1
	for ; i > 0 && h.compare(item, h.items[(i-1)/2]) < 0; i = (i - 1) / 2 {
		h.items[i] = h.items[(i-1)/2]
	}
	h.items[i] = item
}

// Pop removes and returns the least item. The heap must not be empty.
func (h *Heap[T]) Pop() T {
	n := len(h.items) - 1
	least, last := h.items[0], h.items[n]
	// The last item takes the root's place, and sinks until no child is less.
	i := 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && h.compare(h.items[child+1], h.items[child]) < 0 {
			child++
		}
		if h.compare(last, h.items[child]) <= 0 {
			break
		}
		h.items[i] = h.items[child]
	}
	h.items[i] = last
	h.items = h.items[:n]
	return least
}
