package tree

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// graphCost is what one pass over the rules of a, with a table or two, spends.
func graphCost(a *Automaton) int {
	cost := entryCost * a.States()
	for _, r := range a.Rules {
		cost += 5 + 2*childCost*len(r.Children)
	}
	return cost
}

// rulesInto returns, for each state, the numbers of the rules that lead to it.
func rulesInto(a *Automaton) [][]int {
	into := make([][]int, a.States())
	for i, r := range a.Rules {
		into[r.To] = append(into[r.To], i)
	}
	return into
}

// An agenda tells which rules have all their children settled.
type agenda struct {
	readers [][]int // by state: the rules that have it as a child, once for each time
	waiting []int   // by rule: its children that are not settled
}

// newAgenda calls ready with each rule that has no children.
func newAgenda(a *Automaton, ready func(rule int)) agenda {
	g := agenda{make([][]int, a.States()), make([]int, len(a.Rules))}
	for i, r := range a.Rules {
		for _, q := range r.Children {
			g.readers[q] = append(g.readers[q], i)
		}
		g.waiting[i] = len(r.Children)
		if g.waiting[i] == 0 {
			ready(i)
		}
	}
	return g
}

// settle calls ready with each rule that was waiting for q alone. A state is settled once.
func (g agenda) settle(q int, ready func(rule int)) {
	for _, i := range g.readers[q] {
		g.waiting[i]--
		if g.waiting[i] == 0 {
			ready(i)
		}
	}
}

// settleAll settles each state once needed[state] of its rules are ready. It returns the rules
// that became ready, in that order.
func settleAll(a *Automaton, needed []int) []int {
	var rules []int
	ready := func(rule int) { rules = append(rules, rule) }
	g := newAgenda(a, ready)
	for next := 0; next < len(rules); next++ {
		q := a.Rules[rules[next]].To
		needed[q]--
		if needed[q] == 0 {
			g.settle(q, ready)
		}
	}
	return rules
}

func reachable(a *Automaton) []bool {
	reached := make([]bool, a.States())
	for _, rule := range settleAll(a, slices.Repeat([]int{1}, a.States())) {
		reached[a.Rules[rule].To] = true
	}
	return reached
}

// childrenFirst returns the rules of a trim automaton, each after all those that lead to its
// children. It reports false if a cycle makes that impossible.
func childrenFirst(b *budget.Budget, a *Automaton) ([]int, bool) {
	b.Spend(graphCost(a))
	needed := make([]int, a.States())
	for _, r := range a.Rules {
		needed[r.To]++
	}
	rules := settleAll(a, needed)
	return rules, len(rules) == len(a.Rules)
}

// Unreachable returns the states that no tree reaches, in order.
func Unreachable(a *Automaton) []int {
	var states []int
	for q, reached := range reachable(a) {
		if !reached {
			states = append(states, q)
		}
	}
	return states
}

// Trim keeps the states that occur in some accepting run, with their names and meanings.
func Trim(b *budget.Budget, a *Automaton) *Automaton {
	b.Spend(2 * graphCost(a))
	useful := usefulStates(a)
	if !slices.Contains(useful, false) {
		return a
	}
	trim, number := &Automaton{}, make([]int, a.States())
	var kept []int
	for q := range useful {
		if useful[q] {
			number[q] = trim.addState(b, a.Final[q])
			kept = append(kept, q)
			trim.Names = append(trim.Names, a.Names[q])
		}
	}
	for _, r := range a.Rules {
		if useful[r.To] && allIn(r.Children, useful) {
			trim.addRule(b, r.Symbol, lookUp(r.Children, number), number[r.To])
		}
	}
	if meaning := a.Meaning; meaning != nil {
		trim.Meaning = func(q int) string { return meaning(kept[q]) }
	}
	return trim
}

func usefulStates(a *Automaton) []bool {
	reached, into, useful := reachable(a), rulesInto(a), make([]bool, a.States())
	var queue []int
	keep := func(q int) {
		if !useful[q] {
			useful[q] = true
			queue = append(queue, q)
		}
	}
	for q, final := range a.Final {
		if final && reached[q] {
			keep(q)
		}
	}
	// From the final states down, a rule makes its children useful only if trees reach all of them.
	for ; len(queue) > 0; queue = queue[1:] {
		for _, i := range into[queue[0]] {
			if children := a.Rules[i].Children; allIn(children, reached) {
				for _, q := range children {
					keep(q)
				}
			}
		}
	}
	return useful
}

func allIn(states []int, member []bool) bool {
	return seq.All(states, func(q int) bool { return member[q] })
}

// Finite reports whether a accepts finitely many trees: whether no useful state lies on a cycle.
func Finite(b *budget.Budget, a *Automaton) bool {
	_, acyclic := childrenFirst(b, Trim(b, a))
	return acyclic
}
