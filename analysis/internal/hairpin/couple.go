package hairpin

import (
	"cmp"
	"slices"
	"strconv"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// The steps that pay for the time and memory of one state and one transition.
const (
	stateCost      = 120
	transitionCost = 80
)

// A Couple is a couple automaton (Definition 2): it reads a word from both ends inwards, and accepts
// if it is in a final state when they meet. States are the indices of Names and Final.
type Couple struct {
	Names       []string
	Meaning     func(state int, n word.Notation) string // may be nil
	Initial     []int
	Final       []bool
	Transitions []Transition

	// origin is the language that a construction made this automaton of, or nil. It may fold where
	// the automaton does not: the two-sided automaton of a* can read at either end as long as it likes.
	origin Language
}

// A Transition reads Left at the start of what remains and Right at its end. Either or both may be
// the empty letter, which reads nothing.
type Transition struct {
	From        int
	Left, Right word.Letter
	To          int
}

// length returns how many letters t reads.
func (t Transition) length() int { return min(len(t.Left), 1) + min(len(t.Right), 1) }

func (t Transition) label(n word.Notation) string {
	return "(" + n.Letter(t.Left) + ", " + n.Letter(t.Right) + ")"
}

func source(t Transition) int { return t.From }
func target(t Transition) int { return t.To }

func (c *Couple) addState(b *budget.Budget, name string, final bool) int {
	b.CheckStates(len(c.Final) + 1)
	b.Spend(stateCost)
	c.Names = append(c.Names, name)
	c.Final = append(c.Final, final)
	return len(c.Final) - 1
}

func (c *Couple) addTransition(b *budget.Budget, t Transition) {
	b.Spend(transitionCost)
	c.Transitions = append(c.Transitions, t)
}

func (c *Couple) finals() []int {
	var states []int
	for p, final := range c.Final {
		if final {
			states = append(states, p)
		}
	}
	return states
}

// meaning returns what p stands for, or else its name.
func (c *Couple) meaning(p int, n word.Notation) string {
	if c.Meaning == nil {
		return c.Names[p]
	}
	return cmp.Or(c.Meaning(p, n), c.Names[p])
}

// An adjacency lists the numbers of the transitions at each state, in their order. Those of state p
// are transitions[first[p]:first[p+1]].
type adjacency struct{ first, transitions []int32 }

func (x adjacency) at(p int) []int32 { return x.transitions[x.first[p]:x.first[p+1]] }

// by groups the transitions by their source or their target, with a counting sort.
func (c *Couple) by(key func(Transition) int) adjacency {
	x := adjacency{make([]int32, len(c.Final)+1), make([]int32, len(c.Transitions))}
	for _, t := range c.Transitions {
		x.first[key(t)]++
	}
	for p := range c.Final {
		x.first[p+1] += x.first[p]
	}
	for i, t := range slices.Backward(c.Transitions) {
		x.first[key(t)]--
		x.transitions[x.first[key(t)]] = int32(i)
	}
	return x
}

// reach marks the states that the given ones lead to: forwards if from is source, backwards if it is target.
func (c *Couple) reach(states []int, from, to func(Transition) int) []bool {
	found, edges := make([]bool, len(c.Final)), c.by(from)
	for todo := slices.Clone(states); len(todo) > 0; {
		p := seq.Pop(&todo)
		if !found[p] {
			found[p] = true
			for _, i := range edges.at(p) {
				todo = append(todo, to(c.Transitions[i]))
			}
		}
	}
	return found
}

// Unreachable returns the states that no path from an initial state reaches, in order.
func Unreachable(c *Couple) []int {
	var states []int
	for p, found := range c.reach(c.Initial, source, target) {
		if !found {
			states = append(states, p)
		}
	}
	return states
}

// Trim returns c without the states that are on no accepting run. The others keep their names.
func Trim(b *budget.Budget, c *Couple) *Couple {
	b.Spend(4 * (len(c.Final) + len(c.Transitions)))
	reached, alive := c.reach(c.Initial, source, target), c.reach(c.finals(), target, source)
	trimmed, number := &Couple{origin: c.origin}, make([]int, len(c.Final))
	var kept []int
	for p := range c.Final {
		if reached[p] && alive[p] {
			number[p] = trimmed.addState(b, c.Names[p], c.Final[p])
			kept = append(kept, p)
		}
	}
	for _, p := range c.Initial {
		if alive[p] {
			trimmed.Initial = append(trimmed.Initial, number[p])
		}
	}
	for _, t := range c.Transitions {
		if reached[t.From] && alive[t.To] {
			trimmed.addTransition(b, Transition{number[t.From], t.Left, t.Right, number[t.To]})
		}
	}
	if meaning := c.Meaning; meaning != nil {
		trimmed.Meaning = func(p int, n word.Notation) string { return meaning(kept[p], n) }
	}
	return trimmed
}

// reverse swaps the two ends. It drops the meanings, which describe the words unreversed.
func (c *Couple) reverse(b *budget.Budget) *Couple {
	reversed := &Couple{Names: c.Names, Initial: c.Initial, Final: c.Final, origin: reversalOf(c.origin)}
	for _, t := range c.Transitions {
		reversed.addTransition(b, Transition{t.From, t.Right, t.Left, t.To})
	}
	return reversed
}

// A move reports one transition out of the state being explored.
type move[S any] func(left, right word.Letter, to S)

// explore builds the states that can be reached from the initial ones, numbered as they are found,
// and returns what each stands for. Visit reports the moves of a state, and whether it is final.
func explore[S comparable](b *budget.Budget, initial []S, visit func(S, move[S]) bool) (*Couple, []S) {
	c, numbers := &Couple{}, map[S]int{}
	var states []S
	number := func(s S) int {
		p, known := numbers[s]
		if !known {
			p = c.addState(b, strconv.Itoa(len(states)), false)
			numbers[s] = p
			states = append(states, s)
		}
		return p
	}
	for _, s := range initial {
		number(s)
	}
	for p := range states {
		c.Initial = append(c.Initial, p)
	}
	p := 0
	add := func(left, right word.Letter, to S) { c.addTransition(b, Transition{p, left, right, number(to)}) }
	for ; p < len(states); p++ {
		first := len(c.Transitions)
		final := visit(states[p], add)
		c.Final[p] = final
		// A state may report one move twice, so sort its moves and drop the repeats.
		moves := c.Transitions[first:]
		slices.SortFunc(moves, func(s, t Transition) int {
			return cmp.Or(cmp.Compare(s.Left, t.Left), cmp.Compare(s.Right, t.Right), cmp.Compare(s.To, t.To))
		})
		c.Transitions = c.Transitions[:first+len(slices.Compact(moves))]
	}
	return c, states
}
