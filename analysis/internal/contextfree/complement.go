package contextfree

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// Complement returns a grammar for the words over an alphabet that p rejects. It returns nil unless p is
// deterministic, has an initial state, and reads and pops at most one symbol at a time.
//
// Swapping the final states would not do. The run may stop early, or loop on ε, or pass both sorts of states after
// its last letter. So the new machine remembers whether a final state has come since the last letter, and
// accepts only where p needs another letter or will never read one.
func Complement(b *budget.Budget, p *Pushdown, alphabet word.Alphabet) *Grammar {
	p = p.ByFinalState(b)
	long := func(t Transition) bool { return len(t.Read) > 1 || len(t.Pop) > 1 }
	if len(p.Initial) != 1 || slices.ContainsFunc(p.Transitions, long) || p.Nondeterminism(b, word.Notation{}) != "" {
		return nil
	}
	rejecting := *p
	rejecting.Final = make([]bool, len(p.Names))
	g, _ := triples(b, complementMachine{newPushdownMachine(b, &rejecting), p.Final, alphabet})
	return Trim(b, g)
}

// A complementMachine has the states 2q and 2q + 1 for each state q, the second if a final state has come, and
// after those one in which the run has failed.
type complementMachine struct {
	*pushdownMachine
	final    []bool
	alphabet word.Alphabet
}

func (m complementMachine) failed() int { return 2 * len(m.Names) }

func (m complementMachine) name(int, int, int) string { return "N" }

func (m complementMachine) moves(state, symbol int) (moves []move) {
	if symbol == startSymbol || state == outside || symbol > m.bottom() {
		moves = m.pushdownMachine.moves(state, symbol)
		if symbol == startSymbol {
			moves[0].to *= 2
		}
		return moves
	}
	var own []move
	accepted := false
	if q := state / 2; state != m.failed() {
		own, accepted = m.pushdownMachine.moves(q, symbol), state%2 == 1 || m.final[q]
		if len(own) > 0 && len(own[0].read) == 0 {
			run := silentRun{complementMachine: m, ends: map[[2]int]int{}}
			if run.follow(q, symbol) != loops {
				own[0].to *= 2
				if accepted {
					own[0].to++
				}
				return own
			}
			own, accepted = nil, accepted || run.passedFinal
		}
	}
	for _, a := range m.alphabet {
		m.b.Spend(4 + len(own))
		next := move{read: word.Word{a}, to: m.failed(), push: []int{symbol}}
		if at := slices.IndexFunc(own, func(x move) bool { return x.read[0] == a }); at >= 0 {
			next.to, next.push = 2*own[at].to, own[at].push
		}
		moves = append(moves, next)
	}
	if !accepted {
		moves = append(moves, move{to: outside})
	}
	return moves
}

// A silentRun follows ε-moves.
type silentRun struct {
	complementMachine
	ends        map[[2]int]int // by state and symbol
	passedFinal bool
}

// How a silent run may end, other than in the state in which it has popped its symbol.
const (
	stops = -1
	loops = -2
)

func (r *silentRun) follow(state, symbol int) int {
	r.b.Spend(30)
	r.b.CheckStates(8 * len(r.ends))
	if end, known := r.ends[[2]int{state, symbol}]; known {
		return end
	}
	r.ends[[2]int{state, symbol}] = loops // if it comes up again before it is popped
	r.passedFinal = r.passedFinal || r.final[state]
	end := stops
	if moves := r.pushdownMachine.moves(state, symbol); len(moves) > 0 && len(moves[0].read) == 0 {
		end = moves[0].to
		for _, pushed := range moves[0].push {
			if end >= 0 {
				end = r.follow(end, pushed)
			}
		}
	}
	r.ends[[2]int{state, symbol}] = end
	return end
}
