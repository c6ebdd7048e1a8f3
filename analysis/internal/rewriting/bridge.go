package rewriting

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
)

func terminates(b *budget.Budget, s *System) bool { return findArgument(b, s) != nil }

func matchBoundedDescendants(b *budget.Budget, s *System, a *automaton.NFA) (*automaton.NFA, bool) {
	return nil, false
}
