package tree

import (
	"cmp"
	"encoding/binary"
	"maps"
	"math/bits"
	"slices"
	"strconv"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// The budget steps that the constructions spend, according to the time and the memory that each item takes.
const (
	stateCost = 60 // a state, its name and its entries in tables
	ruleCost  = 70 // a rule, in a slice that is copied as it grows; each child costs childCost more
	childCost = 2
	entryCost = 15 // an entry of a map or a heap
	blockCost = 4  // a block of a bit set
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
func appendKey(key []byte, numbers ...int) []byte {
	for _, n := range numbers {
		key = binary.AppendUvarint(key, uint64(n))
	}
	return key
}

// numberedNames returns the names q0, q1, … for n states.
func numberedNames(n int) []string {
	names := make([]string, n)
	for q := range names {
		names[q] = "q" + strconv.Itoa(q)
	}
	return names
}

func (a *Automaton) name(q int) string { return a.Names[q] }

// addRule appends a rule to an automaton under construction. It does not copy children.
func (a *Automaton) addRule(b *budget.Budget, f Symbol, children []int, to int) {
	b.Spend(ruleCost + childCost*len(children))
	a.Rules = append(a.Rules, Rule{f, children, to})
}

// addState appends a state to an automaton under construction. The caller names it later.
func (a *Automaton) addState(b *budget.Budget, final bool) int {
	b.Spend(stateCost)
	b.CheckStates(len(a.Final) + 1)
	a.Final = append(a.Final, final)
	return len(a.Final) - 1
}

// sortRules orders the rules of an automaton under construction, and drops the repeats.
func (a *Automaton) sortRules(b *budget.Budget) {
	compare := func(r, s Rule) int {
		return cmp.Or(r.Symbol.Compare(s.Symbol), slices.Compare(r.Children, s.Children), cmp.Compare(r.To, s.To))
	}
	b.Spend(2 * sortCost(len(a.Rules)))
	slices.SortFunc(a.Rules, compare)
	a.Rules = slices.CompactFunc(a.Rules, func(r, s Rule) bool { return compare(r, s) == 0 })
}

func sortCost(n int) int { return n * bits.Len(uint(n)) }

// lookUp returns the entries of a table at the given indexes, such as the new numbers of some states.
func lookUp(indexes, table []int) []int {
	return seq.Map(indexes, func(i int) int { return table[i] })
}

// A numbering gives 0, 1, 2, … to keys, in the order in which it first meets them.
type numbering[K comparable] map[K]int

func (n numbering[K]) of(key K) (number int, fresh bool) {
	number, known := n[key]
	if !known {
		number = len(n)
		n[key] = number
	}
	return number, !known
}
