package bounded

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Grammar is a context-free [Language]. Its nonterminals are numbered from 0.
type Grammar struct {
	Start int
	Rules []Rule
}

// A Rule replaces a nonterminal.
type Rule struct {
	Head int
	Body []Symbol
}

// A Symbol is a letter, or a nonterminal if Letter is empty.
type Symbol struct {
	Letter      word.Letter
	Nonterminal int
}

func (x Symbol) isNonterminal() bool { return x.Letter == "" }

// byHead lists the rules of each nonterminal.
func (g Grammar) byHead(b *budget.Budget) [][]Rule {
	size := g.Start + 1
	for _, r := range g.Rules {
		b.Spend(12 + len(r.Body))
		size = max(size, r.Head+1)
		for _, x := range r.Body {
			size = max(size, x.Nonterminal+1)
		}
	}
	rules := make([][]Rule, size)
	for _, r := range g.Rules {
		rules[r.Head] = append(rules[r.Head], r)
	}
	return rules
}

// Exponents takes the Parikh image of the product of the grammar with the pattern's automaton, which
// counts the rounds of each starred factor.
func (g Grammar) Exponents(s *presburger.Solver, p Pattern, exponents []presburger.Var) (*presburger.Formula, bool) {
	x := product{budget: s.Budget(), reader: newPatternAutomaton(s.Budget(), p), numbers: map[triple]int{}}
	x.triples = []triple{{}} // number 0 is the start
	for _, q := range x.reader.finals {
		x.rules = append(x.rules, presburger.Rule{Body: []int{x.number(triple{0, g.Start, q})}})
	}
	rules := g.byHead(s.Budget())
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

// Cover forgets, among nonterminals that derive each other, to which rule a finished one returns, as in
// Mohri and Nederhof's regular approximation. What comes before and after them is then chosen
// independently: the cover of aⁿbⁿ is a*b*.
func (g Grammar) Cover(b *budget.Budget) automaton.Language {
	c := approximation{Builder: automaton.NewBuilder(b, nil), rules: g.byHead(b)}
	c.component = g.components(b, len(c.rules))
	start, end := c.AddState(), c.AddState()
	c.SetInitial(start)
	c.SetFinal(end)
	c.addCopy(g.Start, start, end)
	return c.Build(automaton.Legend{})
}

// components groups the nonterminals that share one copy in the cover. In a linear grammar that is
// all of them, since no rule returns into a nonterminal that is yet to come.
func (g Grammar) components(b *budget.Budget, size int) []int32 {
	uses := automaton.NewBuilder(b, nil)
	for range size {
		uses.AddState()
	}
	linear := true
	for _, r := range g.Rules {
		nonterminals := slices.DeleteFunc(slices.Clone(r.Body), func(x Symbol) bool { return !x.isNonterminal() })
		linear = linear && len(nonterminals) <= 1
		for _, x := range nonterminals {
			uses.AddEdge(automaton.State(r.Head), "", automaton.State(x.Nonterminal))
		}
	}
	if linear {
		return make([]int32, size)
	}
	return automaton.Components(b, uses.Build(automaton.Legend{}))
}

type approximation struct {
	*automaton.Builder
	rules     [][]Rule
	component []int32
}

// addCopy adds paths for the words of a nonterminal between two states.
func (c approximation) addCopy(nonterminal int, from, to automaton.State) {
	entries := map[int]automaton.State{} // the exit is the next state
	var todo []int
	call := func(x int, from, to automaton.State) {
		if _, known := entries[x]; !known {
			entries[x], todo = c.AddState(), append(todo, x)
			c.AddState()
		}
		c.AddEdge(from, "", entries[x])
		c.AddEdge(entries[x]+1, "", to)
	}
	call(nonterminal, from, to)
	for len(todo) > 0 {
		head := seq.Pop(&todo)
		for _, r := range c.rules[head] {
			at := entries[head]
			for _, x := range r.Body {
				next := c.AddState()
				switch {
				case !x.isNonterminal():
					c.AddEdge(at, x.Letter, next)
				case c.component[x.Nonterminal] == c.component[head]:
					call(x.Nonterminal, at, next)
				default:
					c.addCopy(x.Nonterminal, at, next)
				}
				at = next
			}
			c.AddEdge(at, "", entries[head]+1)
		}
	}
}
