package contextfree

import (
	"slices"
	"strconv"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// OfNFA returns a right-linear grammar with a nonterminal for each state.
func OfNFA(b *budget.Budget, a *automaton.NFA) *Grammar {
	g := newBuilder(b, "S")
	for _, p := range a.Initial() {
		g.add(0, Nonterminal(int(p)+1))
	}
	for p := range automaton.State(a.States()) {
		head := g.fresh(a.Name(p))
		for _, e := range a.Edges(p) {
			body := []Symbol{{Letter: a.Letter(e.Label)}, Nonterminal(int(e.To) + 1)}
			if e.Label == automaton.Epsilon {
				body = body[1:]
			}
			g.add(head, body...)
		}
		if a.Final(p) {
			g.add(head)
		}
	}
	return g.withoutAlias(b)
}

// Union returns the words of any of the grammars.
func Union(b *budget.Budget, operands ...*Grammar) *Grammar {
	g := newBuilder(b, "S")
	for _, operand := range operands {
		g.add(0, g.include(operand))
	}
	return g.Grammar
}

// Concat returns the catenation of the grammars.
func Concat(b *budget.Budget, operands ...*Grammar) *Grammar {
	g := newBuilder(b, "S")
	g.add(0, seq.Map(operands, g.include)...)
	return g.Grammar
}

// Repeat returns from least to most words of a grammar in a row. A negative most is no bound.
func Repeat(b *budget.Budget, operand *Grammar, least, most int) *Grammar {
	g := newBuilder(b, "S")
	if 0 <= most && most < least {
		return g.Grammar
	}
	b.CheckSize(max(least, most))
	b.Spend(budget.Mul(symbolCost, least))
	x, rest := g.include(operand), g.fresh("R")
	g.add(0, append(slices.Repeat([]Symbol{x}, least), Nonterminal(rest))...)
	g.add(rest)
	if most < 0 {
		g.add(rest, Nonterminal(rest), x) // on the left, which parses in linear time even if x derives ε
	}
	for range most - least {
		next := g.fresh("R")
		g.add(rest, x, Nonterminal(next))
		g.add(next)
		rest = next
	}
	return g.Grammar
}

// Reverse returns the mirror images of the words of g.
func Reverse(b *budget.Budget, g *Grammar) *Grammar {
	mirror := newBuilder(b, g.Names...)
	for _, r := range g.Rules {
		mirror.add(r.Head, seq.Reversed(r.Body)...)
	}
	return mirror.Grammar
}

// Substitute replaces each letter of g by the words of a grammar. It keeps a grammar linear if each
// image is one short word.
func Substitute(b *budget.Budget, g *Grammar, image func(word.Letter) *Grammar) *Grammar {
	result, forms := newBuilder(b, g.Names...), map[word.Letter][]Symbol{}
	for _, a := range g.Letters(b) {
		h := Compact(b, image(a))
		if len(h.Rules) == 1 {
			forms[a] = h.Rules[0].Body
		} else {
			forms[a] = []Symbol{result.include(h)}
		}
	}
	result.addReplacing(g.Rules, forms)
	return result.Grammar
}

// addReplacing adds some rules, with a sentential form in place of each letter.
func (g builder) addReplacing(rules []Rule, forms map[word.Letter][]Symbol) {
	for _, r := range rules {
		var body []Symbol
		for _, x := range r.Body {
			if x.IsLetter() {
				g.b.Spend(symbolCost * len(forms[x.Letter]))
				body = append(body, forms[x.Letter]...)
			} else {
				body = append(body, x)
			}
		}
		g.add(r.Head, body...)
	}
}

// Descendants returns the words that those of g rewrite to, under rules whose left sides have at most
// one letter (Book and Otto, "String-Rewriting Systems"). The rules are given as the right sides for
// each left side, which is the empty letter for ε.
func Descendants(b *budget.Budget, g *Grammar, rights map[word.Letter][]word.Word) *Grammar {
	result, letters := newBuilder(b, g.Names...), slices.Clone(g.Letters(b))
	for _, words := range rights {
		letters = append(letters, slices.Concat(words...)...)
	}
	// One nonterminal derives what can grow out of ε, and stands in every gap. Each letter has one for
	// what can grow out of it, short of what the gaps beside it give.
	gap, grown := Nonterminal(result.fresh("Gap")), map[word.Letter]Symbol{}
	alphabet := word.NewAlphabet(letters...)
	for _, a := range alphabet {
		grown[a] = Nonterminal(result.fresh("From_" + string(a)))
	}
	spaced := func(w word.Word) (form []Symbol) {
		for _, a := range w {
			form = append(form, grown[a], gap)
		}
		return form
	}
	result.add(gap.Nonterminal)
	for _, w := range rights[""] {
		result.add(gap.Nonterminal, spaced(w)...)
	}
	forms := map[word.Letter][]Symbol{}
	for _, a := range alphabet {
		result.add(grown[a].Nonterminal, Symbol{Letter: a})
		for _, w := range rights[a] {
			result.add(grown[a].Nonterminal, spaced(w)[:max(2*len(w)-1, 0)]...)
		}
		forms[a] = spaced(word.Word{a})
	}
	result.addReplacing(g.Rules, forms)
	return Compact(b, result.From(b, gap, Nonterminal(0)))
}

// Intersect returns the words of g that are in a regular language. It explores that language's machine
// only along the prefixes of g's words, and is cubic in the states that it meets.
func Intersect(b *budget.Budget, g *Grammar, l automaton.Language) *Grammar {
	product, _ := triples(b, productMachine{b, binaryFormOf(b, g, 1), l.Open(b)})
	return Trim(b, product)
}

// Subtract returns the words of g that are not in a regular language.
func Subtract(b *budget.Budget, g *Grammar, l automaton.Language) *Grammar {
	return Intersect(b, g, automaton.Complement(l, g.Letters(b)))
}

// A productMachine has the states of a finite automaton, and the nonterminals of a grammar on its stack.
type productMachine struct {
	b       *budget.Budget
	grammar binaryForm
	machine automaton.Machine
}

// endSymbol lies below the axiom. Only a final state pops it.
const endSymbol = -2

func (m productMachine) name(from, symbol, to int) string {
	if symbol == endSymbol {
		return "End"
	}
	return m.grammar.Names[symbol] + "_" + strconv.Itoa(from) + "_" + strconv.Itoa(to)
}

func (m productMachine) moves(state, symbol int) (moves []move) {
	switch symbol {
	case startSymbol:
		for _, p := range m.machine.Initial() {
			moves = append(moves, move{to: int(p), push: []int{0, endSymbol}})
			if m.grammar.emptyTrees > 0 {
				moves = append(moves, move{to: int(p), push: []int{endSymbol}})
			}
		}
		return moves
	case endSymbol:
		if slices.ContainsFunc(m.closure(state), m.machine.Final) {
			return []move{{to: outside}}
		}
		return nil
	}
	var closure []automaton.State
	for _, r := range m.grammar.rules[symbol] {
		m.b.Spend(4)
		letter := r.Body[0].Letter
		label, known := m.machine.Alphabet().Index(letter)
		switch {
		case letter == "":
			moves = append(moves, move{to: state, push: slices.Collect(r.nonterminals)})
			continue
		case !known:
			continue
		case closure == nil:
			closure = m.closure(state)
		}
		for _, p := range closure {
			m.b.Spend(4)
			for _, e := range automaton.Follow(m.machine, p, automaton.Label(label)) {
				moves = append(moves, move{read: word.Word{letter}, to: int(e.To)})
			}
		}
	}
	return moves
}

// closure returns the states that ε-edges lead to.
func (m productMachine) closure(state int) []automaton.State {
	states := []automaton.State{automaton.State(state)}
	seen := map[automaton.State]bool{states[0]: true}
	for i := 0; i < len(states); i++ {
		for _, e := range automaton.Follow(m.machine, states[i], automaton.Epsilon) {
			m.b.Spend(8)
			if !seen[e.To] {
				seen[e.To], states = true, append(states, e.To)
			}
		}
	}
	return states
}
