package tree

// A queue is a binary heap. Unlike container/heap, it does not allocate for each element.
type queue[T any] struct {
	items   []T
	compare func(x, y T) int
}

func (q *queue[T]) push(item T) {
	q.items = append(q.items, item)
	i := len(q.items) - 1
	for ; i > 0 && q.compare(item, q.items[(i-1)/2]) < 0; i = (i - 1) / 2 {
		q.items[i] = q.items[(i-1)/2]
	}
	q.items[i] = item
}

// pop removes and returns the least item.
func (q *queue[T]) pop() T {
	n := len(q.items) - 1
	least, last := q.items[0], q.items[n]
	i := 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && q.compare(q.items[child+1], q.items[child]) < 0 {
			child++
		}
		if q.compare(last, q.items[child]) <= 0 {
			break
		}
		q.items[i] = q.items[child]
	}
	q.items[i] = last
	q.items = q.items[:n]
	return least
}
