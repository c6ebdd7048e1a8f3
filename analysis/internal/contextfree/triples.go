package contextfree

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A stackMachine is what the triple construction starts from: a pushdown automaton, or a grammar that runs
// beside a finite automaton. The nonterminal (p, X, q) derives what it reads from p to q while it pops X.
type stackMachine interface {
	// moves lists what the machine can do with a symbol on top. It starts in outside, with startSymbol,
	// and accepts if it ends in outside.
	moves(state, symbol int) []move
	name(from, symbol, to int) string
}

const (
	outside     = -1
	startSymbol = -1
)

// A move reads some letters and goes to a state. It replaces the top symbol by at most two.
type move struct {
	read   word.Word
	to     int
	push   []int
	source int // the transition that it stands for, or none
}

// A summary holds the ways to pop a symbol from a state, and the rules that wait for them.
type summary struct {
	from, symbol int
	ends         []summaryEnd
	waiting      []partialRule
}

type summaryEnd struct{ state, nonterminal int }

// A partialRule has made a move, and popped some of what it pushed.
type partialRule struct {
	owner *summary
	body  []Symbol
	move
}

// triples builds only the nonterminals that derive a word and that a run can start on. It also returns
// the source of each rule's move.
func triples(b *budget.Budget, m stackMachine) (*Grammar, []int) {
	g := newBuilder(b, "S")
	var sources []int
	var todo []partialRule
	summaries, nonterminals := map[[2]int]*summary{}, map[[3]int]int{{outside, startSymbol, outside}: 0}
	summaryOf := func(state, symbol int) *summary {
		s := summaries[[2]int{state, symbol}]
		if s == nil {
			b.Spend(40)
			s = &summary{from: state, symbol: symbol}
			summaries[[2]int{state, symbol}] = s
			for _, next := range slices.Backward(m.moves(state, symbol)) {
				b.Spend(40 + symbolCost*len(next.read))
				todo = append(todo, partialRule{s, Symbols(next.read), next})
			}
		}
		return s
	}
	resume := func(r partialRule, end summaryEnd) {
		b.Spend(40 + symbolCost*len(r.body))
		r.body, r.to, r.push = append(slices.Clip(r.body), Nonterminal(end.nonterminal)), end.state, r.push[1:]
		todo = append(todo, r)
	}
	summaryOf(outside, startSymbol)
	for len(todo) > 0 {
		r := seq.Pop(&todo)
		if len(r.push) > 0 {
			s := summaryOf(r.to, r.push[0])
			s.waiting = append(s.waiting, r)
			for _, end := range s.ends {
				resume(r, end)
			}
			continue
		}
		triple := [3]int{r.owner.from, r.owner.symbol, r.to}
		head, known := nonterminals[triple]
		if !known {
			head = g.fresh(m.name(triple[0], triple[1], triple[2]))
			nonterminals[triple] = head
			end := summaryEnd{r.to, head}
			r.owner.ends = append(r.owner.ends, end)
			for _, waiting := range r.owner.waiting {
				resume(waiting, end)
			}
		}
		g.add(head, r.body...)
		sources = append(sources, r.source)
	}
	return g.Grammar, sources
}
