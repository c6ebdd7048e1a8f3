package tree

import (
	"encoding/binary"
	"maps"
	"slices"
	"strconv"
)

// An Automaton reads trees bottom-up. Its states are 0 to len(Final)-1.
type Automaton struct {
	Names   []string               // one for each state
	Meaning func(state int) string // what a state stands for; may be nil
	Final   []bool
	Rules   []Rule
}

// A Rule lets a node with this symbol, whose children reach these states, reach To.
type Rule struct {
	Symbol   Symbol
	Children []int
	To       int
}

// States returns the number of states.
func (a *Automaton) States() int { return len(a.Final) }

// Symbols returns the symbols that the rules read, in order.
func (a *Automaton) Symbols() []Symbol {
	seen := map[Symbol]bool{}
	for _, r := range a.Rules {
		seen[r.Symbol] = true
	}
	return slices.SortedFunc(maps.Keys(seen), Symbol.Compare)
}

// Deterministic reports whether no two rules lead from one left side to different states.
func (a *Automaton) Deterministic() bool {
	targets := make(map[leftSide]int, len(a.Rules))
	for _, r := range a.Rules {
		left := r.left()
		if to, ok := targets[left]; ok && to != r.To {
			return false
		}
		targets[left] = r.To
	}
	return true
}

// A leftSide is a symbol with the states of its children, as a map key.
type leftSide struct {
	symbol   Symbol
	children string
}

func (r Rule) left() leftSide { return leftSide{r.Symbol, string(appendKey(nil, r.Children...))} }

// appendKey appends bytes that are equal for equal lists only.
func appendKey[N int | int32](key []byte, numbers ...N) []byte {
	for _, n := range numbers {
		key = binary.AppendUvarint(key, uint64(n))
	}
	return key
}

// numbered returns the names q0, q1, … for n states.
func numbered(n int) []string {
	names := make([]string, n)
	for q := range names {
		names[q] = "q" + strconv.Itoa(q)
	}
	return names
}
