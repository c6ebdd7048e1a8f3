package constrained

import (
	"encoding/binary"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A lazyDFA builds subsets as they are reached. Unlike an [automaton.Matcher] it never renumbers
// them, so a scan can stop in a state and go on from it after backtracking.
type lazyDFA struct {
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

func newLazyDFA(b *budget.Budget, language *regex.Expr) *lazyDFA {
	d := &lazyDFA{b: b, machine: language.Open(b), numbers: map[string]int{}, moves: map[move]int{}}
	d.state(nil)
	d.start = d.state(d.machine.Initial())
	return d
}

// state returns the number of the ε-closure of some states.
func (d *lazyDFA) state(seeds []automaton.State) int {
	seen := map[automaton.State]bool{}
	var subset []automaton.State
	for todo := slices.Clone(seeds); len(todo) > 0; {
		d.b.Spend(10)
		p := seq.Pop(&todo)
		if !seen[p] {
			seen[p] = true
			subset = append(subset, p)
			todo = d.follow(todo, p, automaton.Epsilon)
		}
	}
	slices.Sort(subset)
	var key []byte
	for _, p := range subset {
		key = binary.AppendUvarint(key, uint64(p))
	}
	number, known := d.numbers[string(key)]
	if !known {
		d.b.Spend(nodeSteps)
		number = len(d.subsets)
		d.numbers[string(key)] = number
		d.subsets = append(d.subsets, subset)
		d.final = append(d.final, slices.ContainsFunc(subset, d.machine.Final))
	}
	return number
}

func (d *lazyDFA) follow(targets []automaton.State, p automaton.State, label automaton.Label) []automaton.State {
	for _, edge := range automaton.Follow(d.machine, p, label) {
		targets = append(targets, edge.To)
	}
	return targets
}

func (d *lazyDFA) step(from int, a word.Letter) int {
	d.b.Spend(3)
	to, known := d.moves[move{from, a}]
	if !known {
		d.b.Spend(20 + len(d.subsets[from]))
		var targets []automaton.State
		if label, found := d.machine.Alphabet().Index(a); found {
			for _, p := range d.subsets[from] {
				targets = d.follow(targets, p, automaton.Label(label))
			}
		}
		to = d.state(targets)
		d.moves[move{from, a}] = to
	}
	return to
}
