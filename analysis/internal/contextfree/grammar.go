// Package contextfree holds context-free grammars and pushdown automata.
//
// Membership ([Parser]) is at most cubic in the word, and linear on an LR grammar. Emptiness, finiteness,
// the first words, and inclusion in a regular language are decided. Inclusion between grammars and
// ambiguity are undecidable, so they come with a proof ([Simulates], [Unambiguous]), with a
// counterexample from a search that is exhaustive up to a length ([Slices]), or not at all.
//
// Any grammar will do: it may have ε-rules, cycles, left recursion and useless nonterminals.
package contextfree

import (
	"encoding/binary"
	"iter"
	"maps"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/bounded"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// none is a missing nonterminal, rule, item or length.
const none = -1

// The steps that pay for the time and the memory of one part of a new grammar.
const (
	nonterminalCost = 30
	ruleCost        = 25
	symbolCost      = 6
)

// A Grammar has a name for each nonterminal, and at least one: the first is the axiom. Names need
// not be distinct or readable until [Grammar.Readable] makes them so.
type Grammar struct {
	Names []string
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

// IsLetter reports whether the symbol is no nonterminal.
func (x Symbol) IsLetter() bool { return x.Letter != "" }

// Nonterminal returns a nonterminal as a symbol.
func Nonterminal(a int) Symbol { return Symbol{Nonterminal: a} }

// Symbols returns the letters of a word as symbols.
func Symbols(w word.Word) []Symbol {
	return seq.Map(w, func(a word.Letter) Symbol { return Symbol{Letter: a} })
}

// nonterminals yields those of the body, with repeats.
func (r Rule) nonterminals(yield func(int) bool) {
	for _, x := range r.Body {
		if !x.IsLetter() && !yield(x.Nonterminal) {
			return
		}
	}
}

func (r Rule) isUnit() bool { return len(r.Body) == 1 && !r.Body[0].IsLetter() }

// IsLinear reports whether the body has at most one nonterminal.
func (r Rule) IsLinear() bool {
	count := 0
	for range r.nonterminals {
		count++
	}
	return count <= 1
}

// Size counts the heads and the symbols of all rules.
func (g *Grammar) Size() int {
	size := len(g.Rules)
	for _, r := range g.Rules {
		size += len(r.Body)
	}
	return size
}

// Letters returns the letters of the rules.
func (g *Grammar) Letters(b *budget.Budget) word.Alphabet {
	b.Spend(2 * g.Size())
	seen := map[word.Letter]bool{}
	for _, r := range g.Rules {
		for _, x := range r.Body {
			if x.IsLetter() {
				seen[x.Letter] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(seen))
}

// Arithmetic returns the grammar as package bounded takes it.
func (g *Grammar) Arithmetic(b *budget.Budget) bounded.Grammar {
	b.Spend(symbolCost * g.Size())
	return bounded.Grammar{Rules: seq.Map(g.Rules, func(r Rule) bounded.Rule {
		return bounded.Rule{Head: r.Head, Body: seq.Map(r.Body,
			func(x Symbol) bounded.Symbol { return bounded.Symbol(x) })}
	})}
}

// byHead lists the rules of each nonterminal.
func (g *Grammar) byHead(b *budget.Budget) [][]Rule {
	b.Spend(6*len(g.Names) + 10*len(g.Rules))
	rules := make([][]Rule, len(g.Names))
	for _, r := range g.Rules {
		rules[r.Head] = append(rules[r.Head], r)
	}
	return rules
}

// A builder makes a grammar, and pays for it.
type builder struct {
	*Grammar
	b *budget.Budget
}

// newBuilder starts a grammar that has the given nonterminals and no rules.
func newBuilder(b *budget.Budget, names ...string) builder {
	b.Spend(4 * len(names))
	return builder{&Grammar{Names: slices.Clone(names)}, b}
}

func (g builder) fresh(name string) int {
	g.b.Spend(nonterminalCost + len(name)/4)
	g.b.CheckStates(len(g.Names) + 1)
	g.Names = append(g.Names, name)
	return len(g.Names) - 1
}

func (g builder) add(head int, body ...Symbol) {
	g.b.Spend(ruleCost + symbolCost*len(body))
	g.Rules = append(g.Rules, Rule{head, body})
}

// include adds a copy of a grammar, and returns its axiom.
func (g builder) include(other *Grammar) Symbol {
	offset := len(g.Names)
	for _, name := range other.Names {
		g.fresh(name)
	}
	for _, r := range other.Rules {
		g.add(offset+r.Head, renumbered(r.Body, func(a int) int { return offset + a })...)
	}
	return Nonterminal(offset)
}

func renumbered(body []Symbol, number func(int) int) []Symbol {
	return seq.Map(body, func(x Symbol) Symbol {
		if x.IsLetter() {
			return x
		}
		return Nonterminal(number(x.Nonterminal))
	})
}

// From returns the grammar whose words are those of a sentential form.
func (g *Grammar) From(b *budget.Budget, form ...Symbol) *Grammar {
	from := newBuilder(b, "S")
	from.include(g)
	from.add(0, renumbered(form, func(a int) int { return a + 1 })...)
	return Trim(b, from.Grammar)
}

// withoutRepeats keeps at most some copies of each rule.
func withoutRepeats(b *budget.Budget, g *Grammar, copies int) *Grammar {
	kept, seen := newBuilder(b, g.Names...), map[string]int{}
	var key []byte
	for _, r := range g.Rules {
		key = appendBody(binary.AppendUvarint(key[:0], uint64(r.Head)), r.Body)
		b.Spend(10 + len(key))
		if seen[string(key)] < copies {
			seen[string(key)]++
			kept.add(r.Head, r.Body...)
		}
	}
	return kept.Grammar
}

// appendBody appends bytes that are equal for equal bodies only.
func appendBody(key []byte, body []Symbol) []byte {
	for _, x := range body {
		key = binary.AppendUvarint(key, uint64(x.Nonterminal))
		key = append(binary.AppendUvarint(key, uint64(len(x.Letter))), x.Letter...)
	}
	return key
}

// components numbers, from 0, the strongly connected components of the graph in which each rule leads from its
// head to some nonterminals. An edge between two components leads to the smaller number.
func (g *Grammar) components(b *budget.Budget, targets func(Rule) iter.Seq[int]) []int32 {
	graph := automaton.NewBuilder(b, nil)
	for range g.Names {
		graph.AddState()
	}
	for _, r := range g.Rules {
		for a := range targets(r) {
			graph.AddEdge(automaton.State(r.Head), "", automaton.State(a))
		}
	}
	component := automaton.Components(b, graph.Build(automaton.Legend{}))
	b.Spend(20 * len(component))
	numbers := slices.Compact(slices.Sorted(slices.Values(component)))
	return seq.Map(component, func(c int32) int32 {
		dense, _ := slices.BinarySearch(numbers, c)
		return int32(dense)
	})
}

func anywhere(r Rule) iter.Seq[int] { return r.nonterminals }

func atEnd(r Rule) iter.Seq[int] { return Rule{Body: r.Body[max(len(r.Body)-1, 0):]}.nonterminals }

func alone(r Rule) iter.Seq[int] {
	if !r.isUnit() {
		return Rule{}.nonterminals
	}
	return r.nonterminals
}

// membersOf lists the nonterminals of each component.
func membersOf(component []int32) [][]int {
	members := make([][]int, slices.Max(component)+1)
	for a, c := range component {
		members[c] = append(members[c], a)
	}
	return members
}
