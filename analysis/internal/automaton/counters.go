package automaton

import "slices"

// A Counting machine has states that differ only in how many rounds of a bounded repetition are done. The one
// with the fewest accepts all that the others do, so a subset needs no other. The DFA of Σ*aΣ{0,40}b then has
// 83 states, and not 2⁴¹.
type Counting interface {
	Machine
	// Counter returns a comparable value that such states share, or nil.
	Counter(p State) (counter any, rounds int32)
}

// counters drops the states of a set that another state of their counter makes needless.
type counters struct {
	machine Counting
	numbers map[any]int32 // from 1
	states  []round
	fewest  []int32 // by counter: the rounds in the latest set
}

// A round is what is known of a state.
type round struct {
	counter, done int32 // the counter is 0 for a state of none
	known         bool
}

func (c *counters) roundOf(p State) round {
	if int(p) < len(c.states) && c.states[p].known {
		return c.states[p]
	}
	c.states = extendTo(c.states, p)
	c.states[p].known = true
	if counter, done := c.machine.Counter(p); counter != nil {
		if c.numbers == nil {
			c.numbers = map[any]int32{}
		}
		if c.numbers[counter] == 0 {
			c.numbers[counter] = int32(len(c.numbers) + 1)
			c.fewest = extendTo(c.fewest, int32(len(c.numbers)))
		}
		c.states[p].counter, c.states[p].done = c.numbers[counter], done
	}
	return c.states[p]
}

// dropLaterRounds applies the counters to the latest closure.
func (s *nfaSimulator) dropLaterRounds() {
	c, counting := s.counters, 0
	for _, p := range s.set {
		if r := c.roundOf(p); r.counter != 0 {
			c.fewest[r.counter] = r.done
			counting++
		}
	}
	if counting < 2 {
		return
	}
	s.budget.Spend(len(s.set) / 2)
	for _, p := range s.set {
		r := c.states[p]
		c.fewest[r.counter] = min(c.fewest[r.counter], r.done)
	}
	s.set = slices.DeleteFunc(s.set, func(p State) bool {
		r := c.states[p]
		later := r.done > c.fewest[r.counter]
		if later {
			s.states[p].stamp = 0
		}
		return later
	})
}
