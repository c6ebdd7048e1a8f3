package tree

import (
	"fmt"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/bitset"
)

// positions holds what the four automata of a plain expression share: the states of Definition 1,
// ε¹ first and then each f_j^k, with their Follow sets.
type positions struct {
	*zpc
	states   []kPosition
	follows  []bitset.Set // by state; First(E) for ε¹
	symbols  []Symbol
	spelling func(position int) string
}

// A kPosition is the state f_j^k. That of ε¹ has no mark.
type kPosition struct {
	symbol      Symbol
	mark, child int
	node        int // where the subexpression of that child is
}

func newPositions(b *budget.Budget, e *Expr) *positions {
	z := newZPC(b, e)
	p := &positions{zpc: z, states: []kPosition{{child: 1}}, symbols: z.symbols(), spelling: z.positionNames()}
	for j, v := range z.marked {
		for k, child := range z.nodes[v].children {
			b.Spend(stateCost)
			p.states = append(p.states, kPosition{z.nodes[v].e.symbol, j + 1, k + 1, child})
		}
		b.CheckStates(len(p.states))
	}
	for _, s := range p.states {
		p.follows = append(p.follows, z.follow(s.node))
	}
	return p
}

// String spells the state as the paper does: g₃².
func (s kPosition) String() string {
	if s.mark == 0 {
		return "ε¹"
	}
	return s.symbol.String() + word.Subscript(s.mark) + word.Superscript(s.child)
}

// identifier spells the state as a name that no other state has: g3_2.
func (s kPosition) identifier() string {
	if s.mark == 0 {
		return "root"
	}
	stem := s.symbol.Name
	if !isBare(stem) || isDigit(rune(stem[0])) {
		stem = "p"
	} else if strings.TrimRightFunc(stem, isDigit) != stem {
		stem += "_"
	}
	return fmt.Sprintf("%s%d_%d", stem, s.mark, s.child)
}

// An equivalence puts states into classes, numbered in the order of their first members.
type equivalence struct {
	class   []int
	members [][]int
}

// mergeBy puts together those of n states that have the same key.
func mergeBy[K comparable](n int, key func(state int) K) equivalence {
	m, classes := equivalence{class: make([]int, n)}, numbering[K]{}
	for q := range n {
		class, fresh := classes.of(key(q))
		if fresh {
			m.members = append(m.members, nil)
		}
		m.class[q] = class
		m.members[class] = append(m.members[class], q)
	}
	return m
}

func (p *positions) identity() equivalence {
	return mergeBy(len(p.states), func(q int) int { return q })
}

func (p *positions) byFollow() equivalence {
	return mergeBy(len(p.states), func(q int) string { return string(p.follows[q].AppendKey(nil)) })
}

// automaton returns the quotient of the k-position automaton. Merged states must have the same rules
// up to the equivalence, so each class takes the name, the meaning and the rules of its first member.
func (p *positions) automaton(m equivalence, meaning func(state int) string) *Automaton {
	children := make([][]int, len(p.symbols)) // by position
	for q, s := range p.states[1:] {
		position := len(p.constants) + s.mark - 1
		children[position] = append(children[position], m.class[q+1])
	}
	a := &Automaton{Meaning: func(class int) string { return meaning(m.members[class][0]) }}
	for class, members := range m.members {
		a.addState(p.b, class == 0)
		a.Names = append(a.Names, p.states[members[0]].identifier())
		for position := range p.follows[members[0]].All {
			a.addRule(p.b, p.symbols[position], children[position], class)
		}
	}
	a.sortRules(p.b)
	return a
}

// Position returns the k-position automaton of a plain expression, by Definition 1. It is not trimmed.
func Position(b *budget.Budget, e *Expr) *Automaton { return newPositions(b, e).position() }

func (p *positions) position() *Automaton {
	states := p.states
	return p.automaton(p.identity(), func(q int) string { return states[q].String() })
}

// Follow returns the k-position automaton of a plain expression, with the states merged that have
// equal Follow sets. That of ε¹ is First(E).
func Follow(b *budget.Budget, e *Expr) *Automaton {
	p := newPositions(b, e)
	return p.automaton(p.byFollow(), p.followSets())
}

// followSets returns a function that spells the Follow set of each state.
func (p *positions) followSets() func(state int) string {
	follows, spelling := p.follows, p.spelling
	return func(q int) string { return spellSet(follows[q], spelling) }
}
