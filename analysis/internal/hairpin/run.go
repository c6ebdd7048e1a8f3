package hairpin

import (
	"cmp"
	"math"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// maxTrail is the most configurations remembered in order to show a run: 32 MB, and enough for a
// deterministic run over a million letters.
const maxTrail = 1 << 21

// A Step of a run is a state, and the part w[I:J] of the word that is still to be read.
type Step struct{ State, I, J int }

// Active returns an accepting run of c on w, or else a longest partial run. It is empty if c has no
// initial state, or if the search was too large to remember.
func Active(b *budget.Budget, c *Couple, w word.Word) []Step {
	return newWalker(b, c).trace(w).steps
}

// A code numbers a letter of an automaton, from 1.
type code = int32

const (
	noLetter      code = 0
	foreignLetter code = -1
)

// An arc is a transition with its letters coded.
type arc struct {
	left, right    code
	to, transition int32
}

// A config is a state reached with i letters read on the left. How many remain is its layer's.
type config struct {
	state, i int32
	parent   int32 // its place in the trail
	via      int32 // the transition from there
}

// A layer holds the configurations that have the same number of letters left, in three queues by
// what they have just read. Each queue is sorted by i, so that merging them finds the repeats.
type layer [3][]config

const (
	readLeft = iota
	readRight
	readBoth
)

// A walker runs a couple automaton. Where Algorithm 1 backtracks, it visits each (state, i, j) once,
// by decreasing j − i, and keeps three layers at a time.
type walker struct {
	budget *budget.Budget
	couple *Couple
	codes  map[word.Letter]code
	arcs   [][]arc // by state, sorted by left letter

	layers  [3]layer
	group   []config // the configurations at one (i, j)
	visited []int    // for each state, the last group that held it
	groups  int
	text    []code

	recording bool
	trail     []config
	furthest  int // the fewest letters that any run left unread
	last      int // the place in the trail of the accepting configuration, or of the furthest
}

func newWalker(b *budget.Budget, c *Couple) *walker {
	b.Spend(10*len(c.Final) + 20*len(c.Transitions))
	k := &walker{
		budget: b, couple: c, codes: map[word.Letter]code{"": noLetter},
		arcs: make([][]arc, len(c.Final)), visited: make([]int, len(c.Final)),
	}
	codeOf := func(a word.Letter) code {
		if _, known := k.codes[a]; !known {
			k.codes[a] = code(len(k.codes))
		}
		return k.codes[a]
	}
	for i, t := range c.Transitions {
		k.arcs[t.From] = append(k.arcs[t.From], arc{codeOf(t.Left), codeOf(t.Right), int32(t.To), int32(i)})
	}
	for _, arcs := range k.arcs {
		slices.SortStableFunc(arcs, func(a, b arc) int { return cmp.Compare(a.left, b.left) })
	}
	return k
}

// encode returns the codes of w, which stay valid until the next call.
func (k *walker) encode(w word.Word) []code {
	k.budget.Spend(2 * len(w))
	k.text = slices.Grow(k.text[:0], len(w))
	for _, a := range w {
		k.text = append(k.text, cmp.Or(k.codes[a], foreignLetter))
	}
	return k.text
}

func (k *walker) accepts(w word.Word) bool { return k.run(k.couple.Initial, k.encode(w), false) }

// run reports whether some run from one of the states accepts the text.
func (k *walker) run(states []int, text []code, record bool) bool {
	k.recording, k.trail, k.furthest = record, nil, len(text)+1
	for i := range k.layers {
		k.layers[i].reset()
	}
	now, next, after := &k.layers[0], &k.layers[1], &k.layers[2]
	for _, p := range states {
		now[readLeft] = append(now[readLeft], config{state: int32(p), parent: none, via: none})
	}
	for remaining := len(text); !now.empty() || !next.empty(); remaining-- {
		for queues := *now; !queues.empty(); {
			i := k.takeGroup(&queues)
			if k.expand(text[i:i+remaining], next, after) {
				return true
			}
		}
		now.reset()
		now, next, after = next, after, now
	}
	return false
}

func (l *layer) empty() bool { return len(l[0])+len(l[1])+len(l[2]) == 0 }

func (l *layer) reset() { l[0], l[1], l[2] = l[0][:0], l[1][:0], l[2][:0] }

// takeGroup moves the configurations with the least i from the queues to the group, and returns i.
func (k *walker) takeGroup(queues *layer) int {
	i := int32(math.MaxInt32)
	for _, queue := range queues {
		if len(queue) > 0 {
			i = min(i, queue[0].i)
		}
	}
	k.group = k.group[:0]
	k.groups++
	for q := len(queues) - 1; q >= 0; q-- { // both ends first, for the run with fewest steps
		for ; len(queues[q]) > 0 && queues[q][0].i == i; queues[q] = queues[q][1:] {
			k.join(queues[q][0])
		}
	}
	return int(i)
}

func (k *walker) join(c config) {
	if k.visited[c.state] != k.groups {
		k.visited[c.state] = k.groups
		k.group = append(k.group, c)
	}
}

// expand follows the transitions of the group on the rest of the word, and reports whether it accepts.
func (k *walker) expand(rest []code, next, after *layer) bool {
	for g := 0; g < len(k.group); g++ {
		c := k.group[g]
		place := k.remember(c)
		accepted := len(rest) == 0 && k.couple.Final[c.state]
		if accepted || len(rest) < k.furthest {
			k.furthest, k.last = len(rest), int(place)
		}
		if accepted {
			return true
		}
		first, last := foreignLetter, foreignLetter
		if len(rest) > 0 {
			first, last = rest[0], rest[len(rest)-1]
		}
		arcs := k.arcs[c.state]
		k.budget.Spend(2 + len(arcs)/2)
		for _, a := range arcs {
			if a.left > max(first, noLetter) {
				break
			}
			switch {
			case a.left == noLetter && a.right == noLetter:
				k.join(config{a.to, c.i, place, a.transition})
			case a.left == noLetter && a.right == last:
				k.push(&next[readRight], config{a.to, c.i, place, a.transition})
			case a.left == first && a.right == noLetter:
				k.push(&next[readLeft], config{a.to, c.i + 1, place, a.transition})
			case a.left == first && a.right == last && len(rest) > 1:
				k.push(&after[readBoth], config{a.to, c.i + 1, place, a.transition})
			}
		}
	}
	return false
}

// push pays for a queue's memory as it grows, since queues are reused from layer to layer.
func (k *walker) push(queue *[]config, c config) {
	if len(*queue) == cap(*queue) {
		k.budget.Spend(2 * len(*queue))
	}
	*queue = append(*queue, c)
}

// remember returns the place of c in the trail, and gives up the trail once it is too long.
func (k *walker) remember(c config) int32 {
	if k.recording && len(k.trail) == maxTrail {
		k.recording, k.trail = false, nil
	}
	if !k.recording {
		return none
	}
	k.trail = append(k.trail, c)
	return int32(len(k.trail) - 1)
}

// A trace is the outcome of a run, with its path if that could be remembered.
type trace struct {
	accepted    bool
	unread      int // the fewest letters that any run left
	steps       []Step
	transitions []int // between the steps
}

func (k *walker) trace(w word.Word) trace {
	t := trace{accepted: k.run(k.couple.Initial, k.encode(w), true)}
	t.unread = min(k.furthest, len(w))
	remaining := k.furthest
	for place := k.last; len(k.trail) > 0 && place != none; {
		c := k.trail[place]
		t.steps = append(t.steps, Step{int(c.state), int(c.i), int(c.i) + remaining})
		if place = int(c.parent); place != none {
			t.transitions = append(t.transitions, int(c.via))
			remaining += k.couple.Transitions[c.via].length()
		}
	}
	k.trail = nil
	slices.Reverse(t.steps)
	slices.Reverse(t.transitions)
	return t
}
