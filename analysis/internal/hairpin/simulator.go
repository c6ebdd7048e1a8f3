package hairpin

import (
	"cmp"
	"math"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// maxHistory is the most configurations remembered in order to show a run: 32 MB, and enough for a
// deterministic run over a million letters.
const maxHistory = 1 << 21

// A Step of a run is a state, and the part w[I:J] of the word that is still to be read.
type Step struct{ State, I, J int }

// Active returns an accepting run of c on w, or else a longest partial run. It is empty if c has no
// initial state, or if the search was too large to remember.
func Active(b *budget.Budget, c *Couple, w word.Word) []Step {
	return newSimulator(b, c).trace(w).steps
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

// A config is a state reached with i letters read on the left. Its layer says how many letters remain.
type config struct {
	state, i int32
	parent   int32 // its place in the history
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

// A simulator runs a couple automaton. Unlike Algorithm 1, which backtracks, it visits each
// (state, i, j) once, by decreasing j − i, and keeps three layers at a time.
type simulator struct {
	budget *budget.Budget
	couple *Couple
	codes  map[word.Letter]code
	arcs   [][]arc // by state, sorted by left letter

	layers  [3]layer
	group   []config // the configurations at one (i, j)
	visited []int    // for each state, the last group that held it
	groups  int
	text    []code

	recording   bool
	history     []config
	leastUnread int // the fewest letters that any run left unread
	last        int // the place in the history of the accepting configuration, or of the furthest
}

func newSimulator(b *budget.Budget, c *Couple) *simulator {
	b.Spend(10*len(c.Final) + 20*len(c.Transitions))
	s := &simulator{
		budget: b, couple: c, codes: map[word.Letter]code{"": noLetter},
		arcs: make([][]arc, len(c.Final)), visited: make([]int, len(c.Final)),
	}
	codeOf := func(a word.Letter) code {
		if _, known := s.codes[a]; !known {
			s.codes[a] = code(len(s.codes))
		}
		return s.codes[a]
	}
	for i, t := range c.Transitions {
		s.arcs[t.From] = append(s.arcs[t.From], arc{codeOf(t.Left), codeOf(t.Right), int32(t.To), int32(i)})
	}
	for _, arcs := range s.arcs {
		slices.SortStableFunc(arcs, func(a, b arc) int { return cmp.Compare(a.left, b.left) })
	}
	return s
}

// encode returns the codes of w, which stay valid until the next call.
func (s *simulator) encode(w word.Word) []code {
	s.budget.Spend(2 * len(w))
	s.text = slices.Grow(s.text[:0], len(w))
	for _, a := range w {
		s.text = append(s.text, cmp.Or(s.codes[a], foreignLetter))
	}
	return s.text
}

func (s *simulator) accepts(w word.Word) bool { return s.run(s.couple.Initial, s.encode(w), false) }

// run reports whether some run from one of the states accepts the text.
func (s *simulator) run(states []int, text []code, record bool) bool {
	s.recording, s.history, s.leastUnread = record, nil, len(text)+1
	for i := range s.layers {
		s.layers[i].reset()
	}
	now, next, after := &s.layers[0], &s.layers[1], &s.layers[2]
	for _, p := range states {
		now[readLeft] = append(now[readLeft], config{state: int32(p), parent: none, via: none})
	}
	// A transition reads at most two letters, so it leads from now into now, next or after. Within a
	// layer, the configurations with one i have the same factor left to read, and form a group.
	for remaining := len(text); !now.empty() || !next.empty(); remaining-- {
		for queues := *now; !queues.empty(); {
			i := s.takeGroup(&queues)
			if s.expand(text[i:i+remaining], next, after) {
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
func (s *simulator) takeGroup(queues *layer) int {
	i := int32(math.MaxInt32)
	for _, queue := range queues {
		if len(queue) > 0 {
			i = min(i, queue[0].i)
		}
	}
	s.group = s.group[:0]
	s.groups++
	for q := len(queues) - 1; q >= 0; q-- { // both ends first, for the run with fewest steps
		for ; len(queues[q]) > 0 && queues[q][0].i == i; queues[q] = queues[q][1:] {
			s.join(queues[q][0])
		}
	}
	return int(i)
}

// join adds c to the group, unless its state is there already.
func (s *simulator) join(c config) {
	if s.visited[c.state] != s.groups {
		s.visited[c.state] = s.groups
		s.group = append(s.group, c)
	}
}

// expand follows the transitions of the group on the rest of the word, and reports whether it accepts.
func (s *simulator) expand(rest []code, next, after *layer) bool {
	for g := 0; g < len(s.group); g++ {
		c := s.group[g]
		place := s.remember(c)
		accepted := len(rest) == 0 && s.couple.Final[c.state]
		if accepted || len(rest) < s.leastUnread {
			s.leastUnread, s.last = len(rest), int(place)
		}
		if accepted {
			return true
		}
		first, last := foreignLetter, foreignLetter
		if len(rest) > 0 {
			first, last = rest[0], rest[len(rest)-1]
		}
		arcs := s.arcs[c.state]
		s.budget.Spend(2 + len(arcs)/2)
		for _, a := range arcs {
			if a.left > max(first, noLetter) {
				break
			}
			switch {
			case a.left == noLetter && a.right == noLetter:
				s.join(config{a.to, c.i, place, a.transition})
			case a.left == noLetter && a.right == last:
				s.push(&next[readRight], config{a.to, c.i, place, a.transition})
			case a.left == first && a.right == noLetter:
				s.push(&next[readLeft], config{a.to, c.i + 1, place, a.transition})
			case a.left == first && a.right == last && len(rest) > 1:
				s.push(&after[readBoth], config{a.to, c.i + 1, place, a.transition})
			}
		}
	}
	return false
}

// push pays for a queue's memory as it grows, since queues are reused from layer to layer.
func (s *simulator) push(queue *[]config, c config) {
	if len(*queue) == cap(*queue) {
		s.budget.Spend(2 * len(*queue))
	}
	*queue = append(*queue, c)
}

// remember returns the place of c in the history, and gives up the history once it is too long.
func (s *simulator) remember(c config) int32 {
	if s.recording && len(s.history) == maxHistory {
		s.recording, s.history = false, nil
	}
	if !s.recording {
		return none
	}
	s.history = append(s.history, c)
	return int32(len(s.history) - 1)
}

// A trace is the outcome of a run, with its path if that could be remembered.
type trace struct {
	accepted    bool
	unread      int // the fewest letters that any run left
	steps       []Step
	transitions []int // between the steps
}

func (s *simulator) trace(w word.Word) trace {
	t := trace{accepted: s.run(s.couple.Initial, s.encode(w), true)}
	t.unread = min(s.leastUnread, len(w))
	remaining := s.leastUnread
	for place := s.last; len(s.history) > 0 && place != none; {
		c := s.history[place]
		t.steps = append(t.steps, Step{int(c.state), int(c.i), int(c.i) + remaining})
		place = int(c.parent)
		if place != none {
			t.transitions = append(t.transitions, int(c.via))
			remaining += s.couple.Transitions[c.via].length()
		}
	}
	s.history = nil
	slices.Reverse(t.steps)
	slices.Reverse(t.transitions)
	return t
}
