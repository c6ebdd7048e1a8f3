package bounded

import (
	"slices"

	"regalia/analysis/internal/budget"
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

// nonterminals lists those of the body, with repeats.
func (r Rule) nonterminals() (list []int) {
	for _, x := range r.Body {
		if x.isNonterminal() {
			list = append(list, x.Nonterminal)
		}
	}
	return list
}

// productive drops the rules that derive no word. Their cycles could make the cover of a bounded
// language unbounded.
func (g Grammar) productive(b *budget.Budget) Grammar {
	missing := make([]int, len(g.Rules)) // the nonterminals of each body that have no word yet
	waiting := map[int][]int{}           // the rules that miss each nonterminal
	var ready []int
	for i, r := range g.Rules {
		b.Spend(10 + 10*len(r.Body))
		for _, x := range r.nonterminals() {
			missing[i]++
			waiting[x] = append(waiting[x], i)
		}
		if missing[i] == 0 {
			ready = append(ready, i)
		}
	}
	kept := Grammar{Start: g.Start}
	for len(ready) > 0 {
		r := g.Rules[seq.Pop(&ready)]
		kept.Rules = append(kept.Rules, r)
		for _, i := range waiting[r.Head] {
			missing[i]--
			if missing[i] == 0 {
				ready = append(ready, i)
			}
		}
		delete(waiting, r.Head)
	}
	return kept
}

// binary returns the rules by head, split until each has at most two nonterminals. A product with an
// automaton guesses a state between any two, so it would be exponential in a long rule.
func (g Grammar) binary(b *budget.Budget) [][]Rule {
	rules := g.byHead(b)
	for head := range len(rules) {
		for i, r := range rules[head] {
			if len(r.nonterminals()) <= 2 {
				continue
			}
			// From the right, each nonterminal but the first goes with all that follows it into a fresh one.
			body := slices.Clone(r.Body)
			first := slices.IndexFunc(body, Symbol.isNonterminal)
			for at := len(body) - 1; at > first; at-- {
				if body[at].isNonterminal() {
					b.Spend(30)
					fresh := len(rules)
					rules = append(rules, []Rule{{fresh, slices.Clone(body[at:])}})
					body = append(body[:at], Symbol{Nonterminal: fresh})
				}
			}
			rules[head][i].Body = body
		}
	}
	return rules
}
