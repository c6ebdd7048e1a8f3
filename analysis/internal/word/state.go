package word

import (
	"regexp"
	"slices"
)

var plainState = regexp.MustCompile(`^(?:[0-9]+|[A-Za-z]\w*)$`)

// State spells the name of a state so that it reads back, in any item of an automaton.
func State(name string) string {
	if plainState.MatchString(name) && !slices.Contains(keywords, name) && name != "stack" {
		return name
	}
	return Quote(name, '"')
}
