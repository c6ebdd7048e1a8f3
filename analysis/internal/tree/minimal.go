package tree

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/budget"
)

// Minimal returns the smallest deterministic automaton, without a sink, and with one state for ∅.
// States are numbered by their least trees, so equal languages give equal automata.
func Minimal(b *budget.Budget, a *Automaton) *Automaton {
	d := Determinize(b, Trim(b, a))
	if d.States() == 0 {
		meaning := func(int) string { return "reached by no tree" }
		return &Automaton{Names: numberedNames(1), Final: []bool{false}, Meaning: meaning}
	}
	m, _ := mergeClasses(b, d, refine(b, d, nil))
	return m
}

// mergeClasses returns the quotient of a trim deterministic automaton, and what each state became.
func mergeClasses(b *budget.Budget, d *Automaton, class []int) (*Automaton, []int) {
	f, least := leastTrees(b, d)
	order := make([]int, d.States())
	for q, number := range least {
		order[number] = q
	}
	m, classes, number := &Automaton{}, numbering[int]{}, make([]int, d.States())
	var witnesses []*Tree
	first := make([]bool, d.States()) // the state with the least tree represents its class
	for _, q := range order {
		number[q], first[q] = classes.of(class[q])
		if first[q] {
			m.addState(b, d.Final[q])
			witnesses = append(witnesses, f.trees[least[q]])
		}
	}
	for _, r := range d.Rules {
		if allIn(r.Children, first) {
			m.addRule(b, r.Symbol, lookUp(r.Children, number), number[r.To])
		}
	}
	m.sortRules(b)
	m.Names = numberedNames(m.States())
	m.Meaning = func(q int) string { return "reached by " + witnesses[q].text(briefLength) }
	return m, number
}

// A step leads from a state, through a context of one node, to the target of a rule.
type step struct{ from, context, class int }

// stepsInto returns the steps that lead to each state. A context is a symbol and the states of all
// its children but one; numbering its two halves keeps the work linear in the rank.
func stepsInto(b *budget.Budget, d *Automaton) [][]step {
	into := make([][]step, d.States())
	symbols, halves, contexts := numbering[Symbol]{}, numbering[pair]{}, numbering[pair]{}
	const emptyHalf = -1
	var after []int
	for _, r := range d.Rules {
		b.Spend(3 * entryCost * len(r.Children))
		// after[k] numbers the last k children. before numbers the symbol with the children to the left.
		// Halves count from 0, so the empty half and the symbols take the negative numbers.
		after = append(after[:0], emptyHalf)
		for i := len(r.Children) - 1; i > 0; i-- {
			half, _ := halves.of(pair{after[len(after)-1], r.Children[i]})
			after = append(after, half)
		}
		symbol, _ := symbols.of(r.Symbol)
		before := emptyHalf - 1 - symbol
		for i, q := range r.Children {
			if i > 0 {
				before, _ = halves.of(pair{before, r.Children[i-1]})
			}
			context, _ := contexts.of(pair{before, after[len(after)-1-i]})
			into[r.To] = append(into[r.To], step{from: q, context: context})
		}
	}
	return into
}

// refine returns the class of each state of a trim deterministic automaton, and shows the classes
// to round, if that is not nil, at the start and after each round that splits one.
//
// The rounds are Moore's, but each looks only at the steps into states that have just changed class.
// The largest part of a class keeps its number, so the cost is Hopcroft's.
func refine(b *budget.Budget, d *Automaton, round func(class []int)) []int {
	into, p := stepsInto(b, d), newPartition(b, d.States())
	changed := slices.Clone(p.states)
	finals := slices.DeleteFunc(slices.Clone(p.states), func(q int) bool { return !d.Final[q] })
	p.split(0, [][]int{finals}, nil)
	var steps []step
	for len(changed) > 0 {
		if round != nil {
			round(p.class)
		}
		steps = steps[:0]
		for _, q := range changed {
			for _, s := range into[q] {
				steps = append(steps, step{s.from, s.context, p.class[q]})
			}
		}
		b.Spend(entryCost + 2*sortCost(len(steps)))
		// Sorting puts the steps of each class together, and within it those of each state. Two states of
		// a class stay together exactly if their lists of steps are equal.
		slices.SortFunc(steps, func(s, t step) int {
			byClass := cmp.Compare(p.class[s.from], p.class[t.from])
			return cmp.Or(byClass, cmp.Compare(s.from, t.from), cmp.Compare(s.context, t.context))
		})
		changed = changed[:0]
		for rest := steps; len(rest) > 0; {
			class := p.class[rest[0].from]
			n := prefixLength(rest, func(s step) bool { return p.class[s.from] == class })
			changed = p.split(class, groupBySteps(b, rest[:n]), changed)
			rest = rest[n:]
		}
	}
	return p.class
}

// groupBySteps groups the states whose steps agree, given the steps of each state together and in order.
func groupBySteps(b *budget.Budget, steps []step) (groups [][]int) {
	signatures := numbering[string]{}
	var key []byte
	for len(steps) > 0 {
		b.Spend(entryCost)
		q := steps[0].from
		key = key[:0]
		for ; len(steps) > 0 && steps[0].from == q; steps = steps[1:] {
			key = appendKey(key, steps[0].context, steps[0].class)
		}
		group, fresh := signatures.of(string(key))
		if fresh {
			groups = append(groups, nil)
		}
		groups[group] = append(groups[group], q)
	}
	return groups
}

func prefixLength[T any](items []T, holds func(T) bool) int {
	n := 0
	for n < len(items) && holds(items[n]) {
		n++
	}
	return n
}

// A partition keeps the states of each class together.
type partition struct {
	states       []int
	place, class []int  // by state
	spans        []span // by class
}

type span struct{ start, end int }

func newPartition(b *budget.Budget, n int) *partition {
	b.Spend(entryCost * n)
	p := &partition{states: make([]int, n), class: make([]int, n), spans: []span{{0, n}}}
	for q := range n {
		p.states[q] = q
	}
	p.place = slices.Clone(p.states)
	return p
}

// split cuts a class into the groups and the rest, and appends the states whose class is new.
func (p *partition) split(class int, groups [][]int, changed []int) []int {
	rest := p.spans[class]
	var parts []span
	for _, group := range groups {
		for _, q := range group {
			// Swap q to the front of the rest, which then starts after it.
			other := p.states[rest.start]
			p.states[rest.start], p.states[p.place[q]] = q, other
			p.place[other], p.place[q] = p.place[q], rest.start
			rest.start++
		}
		parts = append(parts, span{rest.start - len(group), rest.start})
	}
	parts = append(parts, rest)
	p.spans[class] = slices.MaxFunc(parts, func(s, t span) int { return cmp.Compare(s.end-s.start, t.end-t.start) })
	for _, part := range parts {
		if part == p.spans[class] || part.start == part.end {
			continue
		}
		for _, q := range p.states[part.start:part.end] {
			p.class[q] = len(p.spans)
			changed = append(changed, q)
		}
		p.spans = append(p.spans, part)
	}
	return changed
}
