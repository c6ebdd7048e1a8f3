// Package searchtest gives tests the definition of what a search finds.
package searchtest

import (
	"slices"

	"regalia/analysis/internal/search"
)

// Maximal returns the factors of a text of length n that occur and lie inside no other that does, from
// left to right.
func Maximal(n int, occurs func(start, end int) bool) []search.Span {
	var all []search.Span
	for start := range n + 1 {
		// Of the factors with one start, only the longest can be maximal.
		for end := n; end >= start; end-- {
			if occurs(start, end) {
				all = append(all, search.Span{Start: start, End: end})
				break
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(all), func(s search.Span) bool {
		return slices.ContainsFunc(all, func(t search.Span) bool { return t != s && t.Start <= s.Start && s.End <= t.End })
	})
}
