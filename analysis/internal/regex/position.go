package regex

import (
	"encoding/binary"
	"slices"
	"strconv"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Position returns Glushkov's automaton of a plain expression, untrimmed. State 0 is initial, and
// state i is the i-th occurrence of a letter.
func Position(b *budget.Budget, e *Expr) *automaton.NFA {
	a, _ := buildPosition(b, e)
	return a
}

// positions holds the letter at each position, and nothing at 0.
type positions []word.Letter

// name spells a position as a₁.
func (letters positions) name(p automaton.State, n word.Notation) string {
	if p == 0 {
		return "start"
	}
	return n.Letter(letters[p]) + word.Subscript(int(p))
}

func (letters positions) set(members []automaton.State, n word.Notation) string {
	return setOf(members, func(p automaton.State) string { return letters.name(p, n) })
}

// A chain is a set of positions, linked through an array so that a union costs one step. The zero
// chain is empty.
type chain struct{ head, tail automaton.State }

type links []automaton.State

// join returns the union of two chains, which must not be used again.
func (next links) join(c, d chain) chain {
	if c.head == 0 {
		return d
	}
	if d.head == 0 {
		return c
	}
	next[c.tail] = d.head
	return chain{c.head, d.tail}
}

type glushkov struct {
	*automaton.Builder
	budget        *budget.Budget
	letters       positions
	firsts, lasts links
}

func buildPosition(b *budget.Budget, e *Expr) (*automaton.NFA, positions) {
	checkPlain(b, e)
	g := &glushkov{Builder: automaton.NewBuilder(b, Alphabet(b, e)), budget: b}
	b.CheckStates(Width(e) + 1)
	g.SetInitial(g.position("").head)
	first, last := g.scan(e, false)
	for q := first.head; q != 0; q = g.firsts[q] {
		g.AddEdge(0, g.letters[q], q)
	}
	for p := last.head; p != 0; p = g.lasts[p] {
		g.SetFinal(p)
	}
	if e.nullable {
		g.SetFinal(0)
	}
	return g.Build(automaton.Legend{Meaning: g.letters.name}), g.letters
}

func (g *glushkov) position(a word.Letter) chain {
	g.budget.Spend(8)
	p := g.AddState()
	g.letters, g.firsts, g.lasts = push(g.letters, a), push(g.firsts, 0), push(g.lasts, 0)
	return chain{p, p}
}

// link lets each position of first follow each position of last.
func (g *glushkov) link(last, first chain) {
	for p := last.head; p != 0 && first.head != 0; p = g.lasts[p] {
		for q := first.head; q != 0; q = g.firsts[q] {
			g.AddEdge(p, g.letters[q], q)
		}
	}
}

// scan numbers the positions of e, adds the edges among them, and returns First and Last. If e is
// looped, an iteration around it will link its Last to its First. Leaving those edges to it adds
// each edge once, as Brüggemann-Klein's star normal form does.
func (g *glushkov) scan(e *Expr, looped bool) (first, last chain) {
	g.budget.Spend(2)
	switch e.Op {
	case OpWord:
		for i, a := range e.Letters {
			p := g.position(a)
			g.link(last, p)
			last = p
			if i == 0 {
				first = p
			}
		}
	case OpClass:
		for _, a := range e.Set().Letters() {
			p := g.position(a)
			first, last = g.firsts.join(first, p), g.lasts.join(last, p)
		}
	case OpUnion, OpOptional:
		for _, sub := range e.Subs {
			f, l := g.scan(sub, looped)
			first, last = g.firsts.join(first, f), g.lasts.join(last, l)
		}
	case OpStar, OpPlus:
		first, last = g.scan(e.Subs[0], true)
		if !looped {
			g.link(last, first)
		}
	case OpConcat, OpRepeat:
		return g.sequence(e, looped)
	}
	return first, last
}

func (g *glushkov) sequence(e *Expr, looped bool) (first, last chain) {
	list, required := factors(g.budget, e)
	needed := required // the factors from this index on can all match ε or be left off
	for needed > 0 && list[needed-1].nullable {
		needed--
	}
	linkedLater := looped && seq.All(list, isNullable)
	var open chain // Last of the factors so far
	atStart := true
	for i, factor := range list {
		// A factor is looped if its First and Last are part of those of the whole sequence.
		f, l := g.scan(factor, looped && atStart && i+1 >= needed)
		if !linkedLater {
			g.link(open, f)
		}
		if atStart {
			first = g.firsts.join(first, f)
		}
		if !factor.nullable {
			if i >= required {
				last = g.lasts.join(last, open)
			}
			open, atStart = chain{}, false
		}
		open = g.lasts.join(open, l)
	}
	return first, g.lasts.join(last, open)
}

// Follow returns Ilie and Yu's automaton of a plain expression: the position automaton, with the
// states merged that have the same followers and are both final or both not.
func Follow(b *budget.Budget, e *Expr) *automaton.NFA {
	a, letters := buildPosition(b, e)
	return mergeFollowers(b, a, letters)
}

func mergeFollowers(b *budget.Budget, a *automaton.NFA, letters positions) *automaton.NFA {
	merged := automaton.NewBuilder(b, a.Alphabet())
	var members [][]automaton.State
	class := make([]automaton.State, a.States())
	classes := map[string]automaton.State{}
	var key []byte
	for p := range automaton.State(a.States()) {
		b.Spend(nodeSteps + 2*len(a.Edges(p)))
		key = strconv.AppendBool(key[:0], a.Final(p))
		for _, edge := range a.Edges(p) {
			key = binary.LittleEndian.AppendUint32(key, uint32(edge.To))
		}
		c, known := classes[string(key)]
		if !known {
			c = merged.AddState()
			classes[string(key)], members = c, append(members, nil)
		}
		class[p], members[c] = c, append(members[c], p)
	}
	merged.SetInitial(0)
	for c, group := range members {
		if a.Final(group[0]) {
			merged.SetFinal(automaton.State(c))
		}
		for _, edge := range a.Edges(group[0]) {
			merged.AddEdge(automaton.State(c), a.Letter(edge.Label), class[edge.To])
		}
	}
	return merged.Build(automaton.Legend{Meaning: func(c automaton.State, n word.Notation) string {
		return letters.set(members[c], n)
	}})
}

// followers returns the states that edges lead to from p, in order.
func followers(a *automaton.NFA, p automaton.State) []automaton.State {
	targets := seq.Map(a.Edges(p), func(edge automaton.Edge) automaton.State { return edge.To })
	slices.Sort(targets)
	return targets
}
