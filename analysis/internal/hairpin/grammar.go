package hairpin

import (
	"slices"
	"strconv"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Grammar is a linear grammar. Heads names its nonterminals, of which the first is the axiom.
type Grammar struct {
	Heads []string
	Rules []Rule

	origin Language // as for a [Couple]
}

// A Rule is Head -> Left Next Right. Next is -1 in a rule that has only letters.
type Rule struct {
	Head  int
	Left  word.Word
	Next  int
	Right word.Word
}

// none is a missing nonterminal, rule or transition.
const none = -1

// GrammarOf returns a grammar with a nonterminal for each state of c (Proposition 1). A fresh axiom is
// added unless c has exactly one initial state.
func GrammarOf(b *budget.Budget, c *Couple) *Grammar {
	g, _ := grammarOf(b, c)
	return g
}

// grammarOf also returns the nonterminal of each state.
func grammarOf(b *budget.Budget, c *Couple) (*Grammar, []int) {
	b.Spend(stateCost*len(c.Final) + transitionCost*len(c.Transitions))
	initial := slices.Compact(slices.Sorted(slices.Values(c.Initial)))
	g, nonterminal := &Grammar{Heads: []string{"S"}, origin: c.origin}, make([]int, len(c.Final))
	for p, name := range c.Names {
		if len(initial) != 1 || p != initial[0] {
			nonterminal[p] = len(g.Heads)
			g.Heads = append(g.Heads, contextfree.NameFor(p, name))
		} else if contextfree.IsName(name) {
			g.Heads[0] = name
		}
	}
	g.Heads = contextfree.ReadableNames(g.Heads, word.Notation{})
	if len(initial) != 1 {
		for _, p := range initial {
			g.Rules = append(g.Rules, Rule{Head: 0, Next: nonterminal[p]})
		}
	}
	for _, t := range c.Transitions {
		g.Rules = append(g.Rules, Rule{nonterminal[t.From], wordOf(t.Left), nonterminal[t.To], wordOf(t.Right)})
	}
	for _, p := range c.finals() {
		g.Rules = append(g.Rules, Rule{Head: nonterminal[p], Next: none})
	}
	return g, nonterminal
}

// ContextFree returns the same rules as those of any grammar.
func (g *Grammar) ContextFree(b *budget.Budget) *contextfree.Grammar {
	general := &contextfree.Grammar{Names: g.Heads}
	if len(g.Heads) == 0 {
		general.Names = []string{"S"}
	}
	for _, rule := range g.Rules {
		b.Spend(25 + 6*(len(rule.Left)+len(rule.Right)))
		body := contextfree.Symbols(rule.Left)
		if rule.Next != none {
			body = append(body, contextfree.Nonterminal(rule.Next))
		}
		body = append(body, contextfree.Symbols(rule.Right)...)
		general.Rules = append(general.Rules, contextfree.Rule{Head: rule.Head, Body: body})
	}
	return general
}

// LinearGrammar returns the same rules as a linear grammar, or nil if one of them is not linear.
func LinearGrammar(g *contextfree.Grammar) *Grammar {
	if !seq.All(g.Rules, contextfree.Rule.IsLinear) {
		return nil
	}
	linear := &Grammar{Heads: contextfree.ReadableNames(g.Names, word.Notation{})}
	for _, r := range g.Rules {
		rule := Rule{Head: r.Head, Next: none}
		for _, x := range r.Body {
			switch {
			case !x.IsLetter():
				rule.Next = x.Nonterminal
			case rule.Next == none:
				rule.Left = append(rule.Left, x.Letter)
			default:
				rule.Right = append(rule.Right, x.Letter)
			}
		}
		linear.Rules = append(linear.Rules, rule)
	}
	return linear
}

func wordOf(a word.Letter) word.Word {
	if a == "" {
		return nil
	}
	return word.Word{a}
}

// CoupleOf returns a couple automaton with a state for each nonterminal of g (Proposition 2). Longer rules
// go through fresh states, and those that end in letters share a fresh final state.
func CoupleOf(b *budget.Budget, g *Grammar) *Couple {
	c, _ := coupleOf(b, g)
	return c
}

// coupleOf also returns the rule that each transition comes from.
func coupleOf(b *budget.Budget, g *Grammar) (c *Couple, rules []int) {
	c = &Couple{origin: g.origin}
	taken := map[string]bool{}
	for _, nonterminal := range g.Heads {
		taken[nonterminal] = true
		c.addState(b, nonterminal, false)
	}
	if len(g.Heads) > 0 {
		c.Initial = []int{0}
	}
	count := 0
	fresh := func(final bool) int {
		count++
		for taken[strconv.Itoa(count)] {
			count++
		}
		return c.addState(b, strconv.Itoa(count), final)
	}
	accept := none // the final state that the rules without a nonterminal share
	for r, rule := range g.Rules {
		steps := max(len(rule.Left), len(rule.Right))
		if steps == 0 && rule.Next == none {
			c.Final[rule.Head] = true
			continue
		}
		// Read the rule's letters from the outside in, one at each end in each step.
		for i, from := 0, rule.Head; i < max(steps, 1); i++ {
			t := Transition{From: from, To: rule.Next}
			if i < len(rule.Left) {
				t.Left = rule.Left[i]
			}
			if i < len(rule.Right) {
				t.Right = rule.Right[len(rule.Right)-1-i]
			}
			if i < steps-1 {
				t.To = fresh(false)
			} else if rule.Next == none {
				if accept == none {
					accept = fresh(true)
				}
				t.To = accept
			}
			c.addTransition(b, t)
			rules = append(rules, r)
			from = t.To
		}
	}
	return c, rules
}

func (g *Grammar) reverse(b *budget.Budget) *Grammar {
	reversed := &Grammar{Heads: g.Heads, origin: reversalOf(g.origin)}
	for _, rule := range g.Rules {
		b.Spend(transitionCost + 4*(len(rule.Left)+len(rule.Right)))
		rule.Left, rule.Right = rule.Right.Reverse(), rule.Left.Reverse()
		reversed.Rules = append(reversed.Rules, rule)
	}
	return reversed
}

// Format writes g as a grammar statement with the given name. A nonterminal that would be read there as
// letters is renamed.
func (g *Grammar) Format(b *budget.Budget, n word.Notation, name string) string {
	return g.ContextFree(b).Format(b, n, name)
}

// body writes the right side of a rule. Spaces keep the nonterminal apart from the letters.
func (r Rule) body(nonterminals []string, spell func(word.Word) string) string {
	if r.Next == none {
		return spell(slices.Concat(r.Left, r.Right))
	}
	text := nonterminals[r.Next]
	if len(r.Left) > 0 {
		text = spell(r.Left) + " " + text
	}
	if len(r.Right) > 0 {
		text += " " + spell(r.Right)
	}
	return text
}
