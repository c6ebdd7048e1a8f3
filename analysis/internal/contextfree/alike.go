package contextfree

import (
	"encoding/binary"
	"slices"
	"strings"

	"regalia/analysis/internal/budget"
)

// alike reports whether two grammars are the same, but for the names and the order of their nonterminals
// and rules, and for copies of nonterminals. As in minimizing an automaton, it starts with all nonterminals
// in one class, and splits each class by the rules of its members until none splits.
func alike(b *budget.Budget, g, h *Grammar) bool {
	both := newBuilder(b)
	first, second := both.include(g).Nonterminal, both.include(h).Nonterminal
	rules, class := both.byHead(b), make([]int, len(both.Names))
	for classes := 1; class[first] == class[second]; {
		b.Spend(30*len(class) + 15*both.Size())
		numbers, next := map[string]int{}, make([]int, len(class))
		for a := range class {
			key := signature(rules[a], class)
			if _, known := numbers[key]; !known {
				numbers[key] = len(numbers)
			}
			next[a] = numbers[key]
		}
		if len(numbers) == classes {
			return true
		}
		class, classes = next, len(numbers)
	}
	return false
}

// signature is equal for sets of bodies that are equal once each nonterminal stands for its class.
func signature(rules []Rule, class []int) string {
	var bodies []string
	for _, r := range rules {
		key := binary.AppendUvarint(nil, uint64(len(r.Body)))
		bodies = append(bodies, string(appendBody(key, renumbered(r.Body, func(a int) int { return class[a] }))))
	}
	slices.Sort(bodies)
	return strings.Join(slices.Compact(bodies), "")
}
