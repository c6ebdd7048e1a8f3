package automaton

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Explore returns the reachable part of l's machine, numbered breadth first. An [*NFA] is
// returned as it is.
func Explore(b *budget.Budget, l Language) *NFA {
	if a, ok := l.(*NFA); ok {
		return a
	}
	m, classes := OpenClasses(b, l)
	return explore(b, m).over(classes)
}

func explore(b *budget.Budget, m Machine) *NFA {
	if a, ok := m.(*NFA); ok {
		return a
	}
	if split, ok := m.(*splitMachine); ok {
		return split.whole()
	}
	a := newNFA(m.Alphabet())
	var order []State
	var numbers []State // plus one, so that zero is a state not yet met
	number := func(p State) State {
		if int(p) >= len(numbers) {
			numbers = extendTo(numbers, p+p/4+16)
		}
		if numbers[p] == 0 {
			order = append(grow(order, 1), p)
			numbers[p] = State(len(order))
		}
		return numbers[p] - 1
	}
	for _, p := range m.Initial() {
		a.initial = append(a.initial, number(p))
	}
	a.initial = slices.Compact(slices.Sorted(slices.Values(a.initial)))
	var row []Edge
	for i := 0; i < len(order); i++ {
		row = row[:0]
		for _, e := range m.Edges(order[i]) {
			row = append(row, Edge{e.Label, number(e.To)})
		}
		a.appendState(b, m.Final(order[i]), SortEdges(row))
	}
	return a
}

// transposed returns a with every edge turned round, and initial and final states swapped. The
// edges of each state are sorted by target, not by label, so it is no [Machine] yet.
func (a *NFA) transposed(b *budget.Budget) *NFA {
	b.Spend(2*a.States() + 2*len(a.edges))
	t := &NFA{
		alphabet: a.alphabet,
		sets:     a.sets,
		final:    make([]bool, a.States()),
		first:    make([]int32, a.States()+2),
		edges:    make([]Edge, len(a.edges)),
	}
	for _, p := range a.initial {
		t.final[p] = true
	}
	for _, e := range a.edges {
		// This is a counting sort by target. Counts go two places up, so that after the running
		// sum first[q+1] is where q's edges start, and after they are placed, where they end.
		t.first[e.To+2]++
	}
	for p := range a.final {
		t.first[p+2] += t.first[p+1]
	}
	for p := range a.states() {
		if a.final[p] {
			t.initial = append(grow(t.initial, 1), p)
		}
		for _, e := range a.row(p) {
			t.edges[t.first[e.To+1]] = Edge{e.Label, p}
			t.first[e.To+1]++
		}
	}
	t.first = t.first[:a.States()+1]
	return t
}

// reachable reports, for each state, whether a path leads to it from an initial state.
func (a *NFA) reachable() []bool {
	_, seen := a.breadthFirst()
	return seen
}

// breadthFirst returns the reachable states, nearest first, and for each state whether it is one.
func (a *NFA) breadthFirst() (queue []State, seen []bool) {
	seen = make([]bool, a.States())
	queue = append(make([]State, 0, a.States()), a.initial...)
	for _, p := range queue {
		seen[p] = true
	}
	for i := 0; i < len(queue); i++ {
		for _, e := range a.row(queue[i]) {
			if !seen[e.To] {
				seen[e.To] = true
				queue = append(queue, e.To)
			}
		}
	}
	return queue, seen
}

// Unreachable returns, in order, the states that no word reaches.
func Unreachable(a *NFA) []State {
	var states []State
	for p, seen := range a.reachable() {
		if !seen {
			states = append(states, State(p))
		}
	}
	return states
}

// useful reports, for each state, whether it lies on an accepting path.
func (a *NFA) useful(b *budget.Budget) []bool {
	useful := a.transposed(b).reachable()
	for p, seen := range a.reachable() {
		useful[p] = useful[p] && seen
	}
	return useful
}

// Trim keeps the states that lie on an accepting path, with their names and meanings. For the
// empty language that is none.
func Trim(b *budget.Budget, a *NFA) *NFA {
	useful := a.useful(b)
	if !slices.Contains(useful, false) {
		return a
	}
	var kept []State
	numbers := make([]State, a.States())
	for p := range a.states() {
		if useful[p] {
			numbers[p] = State(len(kept))
			kept = append(kept, p)
		}
	}
	t := a.blank()
	t.legend = Legend{
		Name:    func(p State) string { return a.Name(kept[p]) },
		Meaning: func(p State, n word.Notation) string { return a.Meaning(kept[p], n) },
	}
	for _, p := range a.initial {
		if useful[p] {
			t.initial = append(t.initial, numbers[p])
		}
	}
	var row []Edge
	for _, p := range kept {
		row = row[:0]
		for _, e := range a.row(p) {
			if useful[e.To] {
				row = append(row, Edge{e.Label, numbers[e.To]})
			}
		}
		t.appendState(b, a.final[p], row)
	}
	return t
}

// UsedLetters lists the letters that occur in some word of l.
func UsedLetters(b *budget.Budget, l Language) word.Alphabet { return UsedSet(b, l).Letters() }

// UsedSet returns the letters that occur in some word of l.
func UsedSet(b *budget.Budget, l Language) word.Set {
	a := Trim(b, Explore(b, l))
	used := make([]bool, len(a.alphabet))
	var sets []word.Set
	for _, e := range a.edges {
		if e.Label != Epsilon && !used[e.Label] {
			used[e.Label], sets = true, append(sets, a.Class(e.Label))
		}
	}
	return word.UnionOf(sets...)
}

// Components numbers the strongly connected components, by Kosaraju's two searches. An edge from one
// component to another leads to a smaller number.
func Components(b *budget.Budget, a *NFA) []int32 {
	b.Spend(6*a.States() + 2*len(a.edges))
	// The first search lists the states in the order in which depth-first search finishes them.
	followed := make([]int32, a.States()) // how many edges were followed, plus one; 0 if not met
	var finished, stack []State
	for root := range a.states() {
		if followed[root] == 0 {
			followed[root], stack = 1, append(stack, root)
		}
		for len(stack) > 0 {
			p := stack[len(stack)-1]
			rest := a.row(p)[followed[p]-1:]
			followed[p]++
			if len(rest) == 0 {
				finished, stack = append(finished, p), stack[:len(stack)-1]
			} else if q := rest[0].To; followed[q] == 0 {
				followed[q], stack = 1, append(stack, q)
			}
		}
	}

	// The second goes backwards from the last to finish. Each root then reaches just its component.
	back := a.transposed(b)
	component := make([]int32, a.States())
	for i, root := range slices.Backward(finished) {
		if component[root] == 0 {
			component[root], stack = int32(i+1), append(stack, root)
		}
		for len(stack) > 0 {
			p := seq.Pop(&stack)
			for _, e := range back.row(p) {
				if component[e.To] == 0 {
					component[e.To], stack = component[root], append(stack, e.To)
				}
			}
		}
	}
	return component
}
