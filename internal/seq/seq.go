// Package seq holds the few functions on slices that the standard library lacks.
package seq

import "slices"

// Map returns the result of f for each item, in order.
func Map[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

// All reports whether every item passes the test.
func All[T any](items []T, test func(T) bool) bool {
	for _, item := range items {
		if !test(item) {
			return false
		}
	}
	return true
}

// Reversed returns a copy of items in the opposite order.
func Reversed[S ~[]T, T any](items S) S {
	reversed := slices.Clone(items)
	slices.Reverse(reversed)
	return reversed
}

// Pop removes and returns the last item of a stack, which must not be empty.
func Pop[S ~[]T, T any](stack *S) T {
	last := len(*stack) - 1
	item := (*stack)[last]
	*stack = (*stack)[:last]
	return item
}
