package hairpin

import (
	"slices"
	"strconv"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/fooling"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// This file decides whether a language L that folds is regular. Take the minimal DFA of its folds.
// If the couples of (u, y) lead to a state, that state accepts the folds of Q = u⁻¹ L y⁻¹. L is
// regular exactly if Q is for each state at which a path first meets a cycle, since L is a finite
// union of those u Q y and of single words.
//
// Let the cycle read (v, x). Then w is in Q exactly if v w x is. So whether vᵐ w xⁿ is in Q depends
// only on n − m. There are two cases.
//
//   - Some power X of x can be appended freely: w is in Q exactly if w X is. Then Q is regular. To
//     test w from left to right, run the DFA on the fold of w X X …, whose right-hand letters are
//     known in advance.
//   - For some w, the verdicts on w, w x, w x x, … are not periodic from the start. Then the words
//     u vᵐ are a fooling family.
//
// There is no third case. The verdicts on w xⁿ become periodic with a period of at most twice the
// DFA's size. So if all are periodic from the start, they have a common period, which is the first case.

// A loopDecision is the work of [decideByLoops].
type loopDecision struct {
	budget *budget.Budget
	dfa    *automaton.NFA // of the folds
	tests  []*loopTest
}

// A loopTest is about one state on a cycle.
type loopTest struct {
	state automaton.State
	u, y  word.Word // lead to the state
	v, x  word.Word // go round the cycle, perhaps several times

	quotient *automaton.NFA // the DFA of Q, if it is regular
	// Otherwise, w xⁿ is in Q for n = 0 and for no other n, or the other way round if not member.
	w      word.Word
	member bool
}

func decideByLoops(b *budget.Budget, folded *regex.Expr) *Regularity {
	d := &loopDecision{budget: b, dfa: automaton.Minimal(b, folded)}
	result := &Regularity{method: byFolding, loops: d}
	c, states := unfold(b, d.dfa)
	cycles := cyclesOf(b, c)

	// The result has the states of c up to the first cycles, and from there on the DFAs of the quotients.
	whole := &Couple{Names: slices.Clone(c.Names), Initial: c.Initial, Final: slices.Clone(c.Final)}
	found, queue := make([]bool, len(c.Final)), slices.Clone(c.Initial)
	for ; len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		if found[p] {
			continue
		}
		found[p] = true
		if states[p].turn == back || !cycles.reads[front][cycles.component[p]] {
			for _, number := range cycles.from.at(p) {
				whole.addTransition(b, c.Transitions[number])
				queue = append(queue, c.Transitions[number].To)
			}
			continue
		}
		test := newLoopTest(b, cycles, p, states[p].state)
		d.tests = append(d.tests, test)
		d.run(test)
		if test.quotient == nil {
			result.Family = test.family()
			return result
		}
		whole.attach(b, p, test.quotient)
	}
	result.Language = regex.Of(cyclesOf(b, Trim(b, whole)).finiteAutomaton(b))
	return result
}

// newLoopTest finds a shortest path to p, and a shortest cycle through it.
func newLoopTest(b *budget.Budget, cycles *cycles, p int, state automaton.State) *loopTest {
	c := cycles.couple
	b.Spend(8 * (len(c.Final) + len(c.Transitions)))
	test := &loopTest{state: state}
	isP := func(q int) bool { return q == p }
	test.u, test.y = affixesOf(c.path(c.Initial, isP))

	var successors []int
	for _, number := range cycles.from.at(p) {
		successors = append(successors, c.Transitions[number].To)
	}
	// The ends take turns, so a cycle has at least two transitions, and rest is not empty.
	rest := c.path(successors, isP)
	first := c.Transitions[cycles.from.at(p)[slices.Index(successors, rest[0].From)]]
	test.v, test.x = affixesOf(append([]Transition{first}, rest...))
	return test
}

// run finds the DFA of the quotient, or else the word that shows that there is none.
func (d *loopDecision) run(test *loopTest) {
	b := d.budget
	for {
		candidate := d.paddedAutomaton(test.state, test.x)
		foldedCandidate := foldExpression(b, Regular(regex.Of(candidate)), front)
		folded, _, differ := automaton.Distinguish(b, foldedCandidate, startingAt{d.dfa, test.state})
		if !differ {
			test.quotient = candidate
			return
		}
		// Appending some copies of x changes the verdict on w. Either x must be taken several times
		// over, or the verdicts never come back to what they were.
		w := unfoldWord(folded)
		verdicts, period := d.verdicts(test.state, w, test.x)
		last := len(verdicts) - period - 1
		for last >= 0 && verdicts[last] == verdicts[last+period] {
			last--
		}
		if last >= 0 {
			test.w, test.member = test.withoutTurns(append(w, slices.Repeat(test.x, last)...)), verdicts[last]
		}
		b.CheckSize(budget.Mul(period, len(test.x)))
		b.Spend(8 * period * len(test.x))
		test.v, test.x = slices.Repeat(test.v, period), slices.Repeat(test.x, period)
		if last >= 0 {
			return
		}
	}
}

// withoutTurns takes v and x off the ends of w as often as it can. That changes no verdict, and shortens the proof.
func (t *loopTest) withoutTurns(w word.Word) word.Word {
	n := len(t.v) // x is as long
	for len(w) >= 2*n && slices.Equal(w[:n], t.v) && slices.Equal(w[len(w)-n:], t.x) {
		w = w[n : len(w)-n]
	}
	return w
}

// paddedAutomaton returns the minimal DFA of the words w such that p accepts the fold of w xⁿ, where
// n is the least number for which xⁿ is as long as w.
func (d *loopDecision) paddedAutomaton(p automaton.State, x word.Word) *automaton.NFA {
	type progress struct {
		state  automaton.State
		unread int // the letters of the innermost copy of x that were not paired yet
	}
	visit := func(s progress, to edgeTo[progress]) bool {
		i := (s.unread + len(x) - 1) % len(x)
		for _, e := range d.dfa.Edges(s.state) {
			if next := d.read(e.To, x[i]); next != none {
				to(d.dfa.Letter(e.Label), progress{next, i})
			}
		}
		return d.accepts(s.state, x[:s.unread])
	}
	open := func(*budget.Budget) ([]progress, visitor[progress]) { return []progress{{state: p}}, visit }
	return automaton.Minimal(d.budget, &lazyNFA[progress]{d.dfa.Alphabet(), open})
}

// verdicts says whether p accepts the folds of w, w x, w x x, …, until at least two whole periods
// have passed in which they repeat. It also returns the least such period.
func (d *loopDecision) verdicts(p automaton.State, w, x word.Word) (verdicts []bool, period int) {
	// For a large n, the fold of w xⁿ begins with w paired with copies of x. After that, each round
	// pairs a copy of x with the same letters, and so maps the states in the same way. Once a state
	// comes back, so do the verdicts. A round uses up two copies.
	copies := (len(w) + len(x) - 1) / len(x)
	fromBack := func(i int) word.Letter { return x[len(x)-1-i%len(x)] }
	readCouples := func(q automaton.State, left word.Word, offset int) automaton.State {
		for i, a := range left {
			q = d.read(d.read(q, a), fromBack(offset+i))
		}
		return q
	}
	rounds := map[automaton.State]int{}
	q := readCouples(p, w, 0)
	for rounds[q] == 0 {
		d.budget.Spend(edgeCost)
		rounds[q] = len(rounds) + 1
		q = readCouples(q, x, len(w))
	}
	start, longest := copies+2*(rounds[q]-1), 2*(len(rounds)+1-rounds[q])

	padded := slices.Clone(w)
	for range start + 2*longest {
		verdicts = append(verdicts, d.accepts(p, padded))
		padded = append(padded, x...)
	}
	period = 1
	for !slices.Equal(verdicts[start:][:longest], verdicts[start+period:][:longest]) {
		period++
	}
	return verdicts, period
}

// read returns the state after a letter, or none. From none it returns none.
func (d *loopDecision) read(p automaton.State, a word.Letter) automaton.State {
	d.budget.Spend(5)
	if p == none {
		return none
	}
	edges := automaton.Follow(d.dfa, p, labelOf(d.dfa.Alphabet(), a))
	if len(edges) == 0 {
		return none
	}
	return edges[0].To
}

// accepts reports whether p accepts the fold of w.
func (d *loopDecision) accepts(p automaton.State, w word.Word) bool {
	for i := 0; i < len(w) && p != none; i++ {
		p = d.read(p, w[unfoldedIndex(i, len(w))])
	}
	return p != none && d.dfa.Final(p)
}

// family returns the proof that the suffix w xⁿ y tells u vⁿ from each u vᵐ with m < n.
func (t *loopTest) family() *fooling.Family {
	return &fooling.Family{
		Prefix: []fooling.Power{fooling.Fixed(t.u), {Word: t.v, Slope: 1}},
		Suffix: []fooling.Power{fooling.Fixed(t.w), {Word: t.x, Slope: 1}, fooling.Fixed(t.y)},
		Member: t.member, Others: fooling.Smaller,
	}
}

// startingAt is an automaton with another initial state.
type startingAt struct {
	automaton.Machine
	state automaton.State
}

func (m startingAt) Open(*budget.Budget) automaton.Machine { return m }
func (m startingAt) Initial() []automaton.State            { return []automaton.State{m.state} }

// attach adds a copy of an ordinary automaton to c, in which p goes on reading at the left end.
func (c *Couple) attach(b *budget.Budget, p int, a *automaton.NFA) {
	offset := len(c.Final)
	for q := range automaton.State(a.States()) {
		c.addState(b, strconv.Itoa(len(c.Final)), a.Final(q))
		for _, e := range a.Edges(q) {
			c.addTransition(b, Transition{offset + int(q), a.Letter(e.Label), "", offset + int(e.To)})
		}
	}
	for _, q := range a.Initial() {
		c.addTransition(b, Transition{From: p, To: offset + int(q)})
	}
}
