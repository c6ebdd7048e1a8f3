package automaton

import (
	"iter"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Words yields the words of l in shortlex order, and ends if l is finite. It explores only as deep
// as the words are long, and never follows a prefix that leads to no word, so the delay between
// two words is polynomial in the part explored.
func Words(b *budget.Budget, l Language) iter.Seq[word.Word] {
	return func(yield func(word.Word) bool) {
		m, classes := OpenClasses(b, l)
		e := enumerator{budget: b, simulator: newSimulator(b, m), classes: classes}
		e.simulator.closure(e.simulator.machine.Initial())
		for e.addLayer() {
			if e.simulator.final && !e.yieldLongest(yield) {
				return
			}
			e.advance()
		}
	}
}

// An enumerator lists the words of one length after another.
type enumerator struct {
	budget    *budget.Budget
	simulator *nfaSimulator
	classes   *word.Classes
	layers    setList  // layer i has the states that words of i letters reach
	met       []bool   // by state
	before    [][]Edge // the edges into each state, from the states met
	finals    []State  // among the states met
	whole     bool     // whether every reachable state has been met
	live      []bool   // once whole: the states from which some word is accepted

	marks []int // by state: the latest backward search to reach it
	mark  int
}

// addLayer makes the simulator's closure the next layer, and reports whether words may remain.
func (e *enumerator) addLayer() bool {
	layer := e.simulator.set
	if !e.whole && !e.meet(e.simulator.visited) {
		// Every reachable state is known now, so the states that lead to no word can be dropped.
		// Without that, a loop among them would keep a finite language's layers from running out.
		e.whole, e.live = true, make([]bool, len(e.met))
		for _, p := range e.markBackwards(e.finals, true) {
			e.live[p] = true
		}
	}
	if e.whole {
		layer = slices.DeleteFunc(layer, func(p State) bool { return !e.live[p] })
	}
	e.budget.Spend(4 + 2*len(layer))
	e.layers.add(layer)
	return len(layer) > 0
}

// meet records the edges of new states, and reports whether there were any such states.
func (e *enumerator) meet(states []State) (fresh bool) {
	for _, p := range states {
		e.met = extendTo(e.met, p)
		if e.met[p] {
			continue
		}
		e.met[p], fresh = true, true
		if e.simulator.machine.Final(p) {
			e.finals = append(e.finals, p)
		}
		edges := e.simulator.machine.Edges(p)
		e.budget.Spend(10 + 8*len(edges))
		e.before = extendTo(e.before, p)
		for _, edge := range edges {
			e.before = extendTo(e.before, edge.To)
			e.before[edge.To] = append(e.before[edge.To], Edge{edge.Label, p})
		}
	}
	e.marks = extendTo(e.marks, int32(len(e.before)))
	return fresh
}

// advance moves the simulator from the last layer by every letter.
func (e *enumerator) advance() {
	e.simulator.begin()
	for _, p := range e.layers.at(int32(e.layers.len() - 1)) {
		edges := e.simulator.machine.Edges(p)
		e.budget.Spend(1 + len(edges)/2)
		for _, edge := range edges {
			if edge.Label != Epsilon {
				e.simulator.visit(edge.To)
			}
		}
	}
	e.simulator.finish()
}

// markBackwards marks and returns the states that reach the given ones by ε-edges, or by any edges.
func (e *enumerator) markBackwards(from []State, letters bool) []State {
	e.mark++
	queue := slices.Clone(from)
	for _, p := range queue {
		e.marks[p] = e.mark
	}
	for i := 0; i < len(queue); i++ {
		e.budget.Spend(3 + len(e.before[queue[i]])/2)
		for _, edge := range e.before[queue[i]] {
			if (letters || edge.Label == Epsilon) && e.marks[edge.To] != e.mark {
				e.marks[edge.To] = e.mark
				queue = append(queue, edge.To)
			}
		}
	}
	return queue
}

// usefulLayers returns, for each layer, the states from which a final state of the last layer is
// reached by exactly as many letters as there are layers after it.
func (e *enumerator) usefulLayers() [][]State {
	m, last := e.simulator.machine, e.layers.len()-1
	e.budget.Spend(10 * last)
	useful := make([][]State, last+1)
	entersMarked := func(edge Edge) bool { return edge.Label != Epsilon && e.marks[edge.To] == e.mark }
	for i := last; i >= 0; i-- {
		for _, p := range e.layers.at(int32(i)) {
			e.budget.Spend(2 + len(m.Edges(p))/2)
			// The marks are those of the layer after this one.
			if i == last && m.Final(p) || i < last && slices.ContainsFunc(m.Edges(p), entersMarked) {
				useful[i] = append(useful[i], p)
			}
		}
		e.markBackwards(useful[i], false)
		slices.Sort(useful[i])
	}
	return useful
}

// yieldLongest yields the words that end in the last layer, depth first. It reports whether to go on.
func (e *enumerator) yieldLongest(yield func(word.Word) bool) bool {
	type branch struct {
		length int
		letter word.Letter
		states []State
	}
	useful := e.usefulLayers()
	letters := make(word.Word, len(useful))
	stack := []branch{{states: useful[0]}}
	for len(stack) > 0 {
		at := seq.Pop(&stack)
		letters[at.length] = at.letter
		// The next letter of the class has the same states. It takes its turn among the other branches.
		if next := e.nextInClass(at.letter); next != "" {
			i := len(stack)
			for i > 0 && stack[i-1].length == at.length && stack[i-1].letter < next {
				i--
			}
			e.budget.Spend(20 + len(stack) - i)
			stack = slices.Insert(stack, i, branch{at.length, next, at.states})
		}
		if at.length == len(useful)-1 {
			e.budget.Spend(5 + 4*at.length)
			if !yield(slices.Clone(letters[1:])) {
				return false
			}
			continue
		}
		older := len(stack)
		e.simulator.successors(at.states, func(label Label, targets []State) {
			var states []State
			for _, p := range e.simulator.closure(targets) {
				if _, ok := slices.BinarySearch(useful[at.length+1], p); ok {
					states = append(states, p)
				}
			}
			e.budget.Spend(10 + 2*len(e.simulator.set))
			if states != nil {
				stack = append(stack, branch{at.length + 1, e.simulator.machine.Alphabet()[label], states})
			}
		})
		slices.Reverse(stack[older:])
	}
	return true
}

// nextInClass returns the letter after a in its class, or "".
func (e *enumerator) nextInClass(a word.Letter) word.Letter {
	if e.classes == nil || a == "" {
		return ""
	}
	return e.classes.Of(a).After(a)
}
