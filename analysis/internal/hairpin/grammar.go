package hairpin

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A Grammar is a linear grammar. Head 0 is the axiom.
type Grammar struct {
	Heads []string
	Rules []Rule
}

// A Rule is Head -> Left Next Right. Next is -1 in a rule that has only letters.
type Rule struct {
	Head  int
	Left  word.Word
	Next  int
	Right word.Word
}

// none is a missing head, rule or transition.
const none = -1

// GrammarOf returns a grammar with a head for each state of c (Proposition 1). A fresh axiom is
// added unless c has exactly one initial state.
func GrammarOf(b *budget.Budget, c *Couple) *Grammar {
	g, _ := grammarOf(b, c)
	return g
}

// grammarOf also returns the head of each state.
func grammarOf(b *budget.Budget, c *Couple) (*Grammar, []int) {
	b.Spend(stateCost*len(c.Final) + transitionCost*len(c.Transitions))
	initial := slices.Compact(slices.Sorted(slices.Values(c.Initial)))
	g, head := &Grammar{Heads: []string{"S"}}, make([]int, len(c.Final))
	for p, name := range c.Names {
		if len(initial) != 1 || p != initial[0] {
			head[p] = len(g.Heads)
			g.Heads = append(g.Heads, headFor(p, name))
		} else if isHeadName(name) {
			g.Heads[0] = name
		}
	}
	g.Heads = usableHeads(g.Heads, word.Notation{})
	if len(initial) != 1 {
		for _, p := range initial {
			g.Rules = append(g.Rules, Rule{Head: 0, Next: head[p]})
		}
	}
	for _, t := range c.Transitions {
		g.Rules = append(g.Rules, Rule{head[t.From], wordOf(t.Left), head[t.To], wordOf(t.Right)})
	}
	for _, p := range c.finals() {
		g.Rules = append(g.Rules, Rule{Head: head[p], Next: none})
	}
	return g, head
}

// isHeadName reports whether a head may have this name, in any file.
func isHeadName(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first) && !strings.ContainsFunc(name, func(r rune) bool {
		a := word.Letter(r)
		return r != '_' && word.Notation{Alphabet: word.Alphabet{a}}.Letter(a) != string(a)
	})
}

// headFor names the head of a state as the paper does, A_q, unless its own name will do.
func headFor(state int, name string) string {
	for _, head := range []string{name, "A_" + name} {
		if isHeadName(head) {
			return head
		}
	}
	return "A_" + strconv.Itoa(state)
}

// usableHeads renames the heads that would be read as letters or keywords. Heads are local, so
// they may hide other names.
func usableHeads(heads []string, n word.Notation) []string {
	usable, taken := make([]string, len(heads)), map[string]bool{"Any": true, "If": true}
	free := func(head string) bool {
		spelledInLetters := !strings.ContainsFunc(head, func(r rune) bool {
			return r == '_' || !n.Alphabet.Has(word.Letter(r))
		})
		return !taken[head] && !spelledInLetters
	}
	for i, head := range heads {
		if isHeadName(head) && free(head) {
			usable[i], taken[head] = head, true
		}
	}
	for i, head := range heads {
		for suffix := i; usable[i] == ""; suffix++ {
			if name := headFor(i, head) + "_" + strconv.Itoa(suffix); free(name) {
				usable[i], taken[name] = name, true
			}
		}
	}
	return usable
}

func wordOf(a word.Letter) word.Word {
	if a == "" {
		return nil
	}
	return word.Word{a}
}

// CoupleOf returns a couple automaton with a state for each head of g (Proposition 2). Longer rules
// go through fresh states, and those that end in letters share a fresh final state.
func CoupleOf(b *budget.Budget, g *Grammar) *Couple {
	c, _ := coupleOf(b, g)
	return c
}

// coupleOf also returns the rule that each transition comes from.
func coupleOf(b *budget.Budget, g *Grammar) (c *Couple, rules []int) {
	c = &Couple{}
	taken := map[string]bool{}
	for _, head := range g.Heads {
		taken[head] = true
		c.addState(b, head, false)
	}
	if len(g.Heads) > 0 {
		c.Initial = []int{0}
	}
	count := 0
	fresh := func(final bool) int {
		for {
			if count++; !taken[strconv.Itoa(count)] {
				return c.addState(b, strconv.Itoa(count), final)
			}
		}
	}
	end := none
	for r, rule := range g.Rules {
		steps := max(len(rule.Left), len(rule.Right))
		if steps == 0 && rule.Next == none {
			c.Final[rule.Head] = true
			continue
		}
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
				if end == none {
					end = fresh(true)
				}
				t.To = end
			}
			c.addTransition(b, t)
			rules, from = append(rules, r), t.To
		}
	}
	return c, rules
}

func (g *Grammar) reverse(b *budget.Budget) *Grammar {
	reversed := &Grammar{Heads: g.Heads}
	for _, rule := range g.Rules {
		b.Spend(transitionCost + 4*(len(rule.Left)+len(rule.Right)))
		reversed.Rules = append(reversed.Rules, Rule{rule.Head, rule.Right.Reverse(), rule.Next, rule.Left.Reverse()})
	}
	return reversed
}

// Format writes g as a grammar statement with the given name. A head that would be read there as
// letters is renamed.
func (g *Grammar) Format(b *budget.Budget, n word.Notation, name string) string {
	heads := g.Heads
	if len(heads) == 0 {
		heads = []string{"S"}
	}
	b.Spend(stateCost * len(heads))
	isName := n.IsName
	n.IsName = func(run string) bool { return run == name || isName != nil && isName(run) }
	heads = usableHeads(heads, n)

	bodies := make([][]string, len(heads))
	for _, rule := range g.Rules {
		b.Spend(transitionCost + 5*(len(rule.Left)+len(rule.Right)))
		bodies[rule.Head] = append(bodies[rule.Head], rule.body(heads, n.Word))
	}
	var s strings.Builder
	s.WriteString("grammar " + name + " {\n")
	for i, head := range heads {
		if len(bodies[i]) == 0 {
			bodies[i] = []string{"∅"}
		}
		s.WriteString("  " + head + " -> " + strings.Join(bodies[i], " | ") + "\n")
	}
	return s.String() + "}"
}

// body writes the right side of a rule. Spaces keep the head apart from the letters.
func (r Rule) body(heads []string, spell func(word.Word) string) string {
	if r.Next == none {
		return spell(slices.Concat(r.Left, r.Right))
	}
	text := heads[r.Next]
	if len(r.Left) > 0 {
		text = spell(r.Left) + " " + text
	}
	if len(r.Right) > 0 {
		text += " " + spell(r.Right)
	}
	return text
}
