package constrained

import (
	"encoding/binary"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// A reader is a lazy DFA whose states last, so that a scan can stop and go on after backtracking.
type reader struct {
	b       *budget.Budget
	machine automaton.Machine
	subsets [][]automaton.State
	final   []bool
	numbers map[string]int
	moves   map[move]int
	start   int
}

type move struct {
	from   int
	letter word.Letter
}

// dead is the state of the empty subset.
const dead = 0

func newReader(b *budget.Budget, language *regex.Expr) *reader {
	r := &reader{b: b, machine: language.Open(b), numbers: map[string]int{}, moves: map[move]int{}}
	r.state(nil)
	r.start = r.state(r.machine.Initial())
	return r
}

// state returns the number of the ε-closure of some states.
func (r *reader) state(seeds []automaton.State) int {
	seen := map[automaton.State]bool{}
	var subset []automaton.State
	for todo := slices.Clone(seeds); len(todo) > 0; {
		r.b.Spend(10)
		p := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; !seen[p] {
			seen[p], subset = true, append(subset, p)
			todo = r.follow(todo, p, automaton.Epsilon)
		}
	}
	slices.Sort(subset)
	var key []byte
	for _, p := range subset {
		key = binary.AppendUvarint(key, uint64(p))
	}
	number, known := r.numbers[string(key)]
	if !known {
		r.b.Spend(nodeSteps)
		number = len(r.subsets)
		r.numbers[string(key)], r.subsets = number, append(r.subsets, subset)
		r.final = append(r.final, slices.ContainsFunc(subset, r.machine.Final))
	}
	return number
}

func (r *reader) follow(targets []automaton.State, p automaton.State, label automaton.Label) []automaton.State {
	for _, edge := range automaton.Follow(r.machine, p, label) {
		targets = append(targets, edge.To)
	}
	return targets
}

func (r *reader) step(from int, a word.Letter) int {
	r.b.Spend(3)
	to, known := r.moves[move{from, a}]
	if !known {
		r.b.Spend(20 + len(r.subsets[from]))
		var targets []automaton.State
		if label, found := r.machine.Alphabet().Index(a); found {
			for _, p := range r.subsets[from] {
				targets = r.follow(targets, p, automaton.Label(label))
			}
		}
		to = r.state(targets)
		r.moves[move{from, a}] = to
	}
	return to
}
