package bounded

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Exponents takes the Parikh image of the product of the grammar with the pattern's automaton, which
// counts the rounds of each starred factor.
func (g Grammar) Exponents(s *presburger.Solver, p Pattern, exponents []presburger.Var) (*presburger.Formula, bool) {
	x := product{budget: s.Budget(), reader: newPatternAutomaton(s.Budget(), p), numbers: map[triple]int{}}
	x.triples = []triple{{}} // number 0 is the start
	for _, q := range x.reader.finals {
		x.rules = append(x.rules, presburger.Rule{Body: []int{x.number(triple{0, g.Start, q})}})
	}
	rules := g.binary(s.Budget())
	for head := 1; head < len(x.triples); head++ {
		t := x.triples[head]
		for _, r := range rules[t.nonterminal] {
			x.expand(head, r.Body, t.from, nil, make([]int, len(exponents)))
		}
	}
	return s.ParikhOfGrammar(0, x.rules, seq.Map(exponents, presburger.Var.Term)), true
}

// A triple is a nonterminal of the product. It derives the words of a nonterminal that take the
// pattern's automaton from one state to another.
type triple struct{ from, nonterminal, to int }

type product struct {
	budget  *budget.Budget
	reader  patternAutomaton
	triples []triple
	numbers map[triple]int
	rules   []presburger.Rule
}

func (x *product) number(t triple) int {
	n, known := x.numbers[t]
	if !known {
		x.budget.CheckStates(len(x.triples))
		x.budget.Spend(30)
		n = len(x.triples)
		x.numbers[t], x.triples = n, append(x.triples, t)
	}
	return n
}

// expand adds a rule for each way in which the rest of a body leads from a state to the head's last one.
func (x *product) expand(head int, rest []Symbol, state int, body []triple, counts []int) {
	x.budget.Spend(8 + len(counts))
	end := x.triples[head].to
	switch {
	case len(rest) == 0:
		if state == end {
			x.budget.Spend(20 + 10*len(body))
			x.rules = append(x.rules, presburger.Rule{Head: head, Body: seq.Map(body, x.number), Counts: counts})
		}
	case rest[0].isNonterminal():
		for next := range x.reader.moves {
			x.budget.Spend(1)
			if (len(rest) > 1 || next == end) && x.reader.mayReach(state, next) && x.reader.mayReach(next, end) {
				longer := append(slices.Clip(body), triple{state, rest[0].Nonterminal, next})
				x.expand(head, rest[1:], next, longer, counts)
			}
		}
	default:
		for _, m := range x.reader.moves[state] {
			if m.letter != rest[0].Letter {
				continue
			}
			more := counts
			if m.exponent >= 0 {
				more = slices.Clone(counts)
				more[m.exponent]++
			}
			x.expand(head, rest[1:], m.to, body, more)
		}
	}
}

// A patternAutomaton reads the words of a pattern, without ε-edges. State i ≤ len(pattern) stands
// before factor i, and the others are inside factors.
type patternAutomaton struct {
	moves  [][]move
	factor []int // that each state is before or inside
	finals []int
}

// A move reads a letter. If that starts a round of a starred factor, it counts an exponent; else that is -1.
type move struct {
	letter       word.Letter
	exponent, to int
}

func newPatternAutomaton(b *budget.Budget, p Pattern) patternAutomaton {
	b.Spend(20*p.size() + 8*len(p)*len(p))
	a := patternAutomaton{moves: make([][]move, len(p)+1), finals: []int{len(p)}}
	for i := range a.moves {
		a.factor = append(a.factor, i)
	}
	for i, f := range slices.Backward(p) {
		to, exponent := i+1, -1
		if f.Starred {
			// With no further round, the state does what the next one does.
			to, exponent = i, p[:i].Stars()
			a.moves[i] = slices.Clone(a.moves[i+1])
			if slices.Contains(a.finals, i+1) {
				a.finals = append(a.finals, i)
			}
		}
		for _, letter := range slices.Backward(f.Word[1:]) {
			a.moves, a.factor = append(a.moves, []move{{letter, -1, to}}), append(a.factor, i)
			to = len(a.moves) - 1
		}
		a.moves[i] = append(a.moves[i], move{f.Word[0], exponent, to})
	}
	return a
}

func (a patternAutomaton) mayReach(p, q int) bool { return a.factor[p] <= a.factor[q] }
