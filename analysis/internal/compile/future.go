package compile

import (
	"context"
	"sync"
	"sync/atomic"
)

// A future is computed at most once, on a goroutine of its own, so that it outlives a caller who
// stops waiting: an edit elsewhere in the file must not throw its work away.
type future[T any] struct {
	once     sync.Once
	done     chan struct{}
	finished atomic.Bool
	result   T
	err      error
}

// wait starts the future if need be, and waits for its result or for the end of ctx.
func (t *future[T]) wait(ctx context.Context, compute func() (T, error)) (T, error) {
	if t.finished.Load() {
		return t.result, t.err
	}
	t.once.Do(func() {
		t.done = make(chan struct{})
		go func() {
			t.result, t.err = compute()
			t.finished.Store(true)
			close(t.done)
		}()
	})
	select {
	case <-t.done:
		return t.result, t.err
	case <-ctx.Done():
		var none T
		return none, ctx.Err()
	}
}

// peek returns the result if there is one yet.
func (t *future[T]) peek() (result T, done bool) {
	if !t.finished.Load() || t.err != nil {
		return result, false
	}
	return t.result, true
}
