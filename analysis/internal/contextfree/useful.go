package contextfree

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/heap"
	"regalia/internal/seq"
)

// shortestWords says how each nonterminal derives a shortest word.
type shortestWords struct {
	*Grammar
	length []int // none if it derives no word
	rule   []int // the first rule of such a derivation; following these never loops
}

// shortestOf is Knuth's generalization of Dijkstra's algorithm: a rule enters the queue once the
// lengths of all its nonterminals are known.
func shortestOf(b *budget.Budget, g *Grammar) shortestWords {
	b.Spend(10*len(g.Names) + 15*len(g.Rules) + 4*g.Size())
	s := shortestWords{g, slices.Repeat([]int{none}, len(g.Names)), make([]int, len(g.Names))}
	missing, length := make([]int, len(g.Rules)), make([]int, len(g.Rules))
	users := make([][]int, len(g.Names))
	ready := heap.New(func(i, j int) int { return cmp.Or(cmp.Compare(length[i], length[j]), i-j) })
	for i, r := range g.Rules {
		for a := range r.nonterminals {
			missing[i]++
			users[a] = append(users[a], i)
		}
		length[i] = len(r.Body) - missing[i]
		if missing[i] == 0 {
			ready.Push(i)
		}
	}
	for ready.Len() > 0 {
		i := ready.Pop()
		a := g.Rules[i].Head
		if s.length[a] != none {
			continue
		}
		s.length[a], s.rule[a] = length[i], i
		for _, user := range users[a] {
			length[user] = budget.Add(length[user], length[i])
			missing[user]--
			if missing[user] == 0 {
				ready.Push(user)
			}
		}
	}
	return s
}

func (s shortestWords) nullable(x Symbol) bool { return !x.IsLetter() && s.length[x.Nonterminal] == 0 }

func (s shortestWords) productive(r Rule) bool {
	return seq.All(r.Body, func(x Symbol) bool { return x.IsLetter() || s.length[x.Nonterminal] != none })
}

// word returns a shortest word of a sentential form that has one.
func (s shortestWords) word(b *budget.Budget, form ...Symbol) (w word.Word) {
	for todo := seq.Reversed(form); len(todo) > 0; {
		b.Spend(10)
		x := seq.Pop(&todo)
		switch {
		case x.IsLetter():
			w = append(w, x.Letter)
		case !s.nullable(x):
			b.CheckSize(len(w) + s.length[x.Nonterminal])
			body := s.Rules[s.rule[x.Nonterminal]].Body
			b.Spend(symbolCost * len(body))
			todo = append(todo, seq.Reversed(body)...)
		}
	}
	return w
}

// Empty reports whether g derives no word.
func Empty(b *budget.Budget, g *Grammar) bool { return shortestOf(b, g).length[0] == none }

// Shortest returns a shortest word of g, and false if there is none. Unless it is long, it is the least of them.
func Shortest(b *budget.Budget, g *Grammar) (word.Word, bool) {
	const longestLeast = 64
	s := shortestOf(b, g)
	switch {
	case s.length[0] == none:
		return nil, false
	case s.length[0] <= longestLeast:
		for w := range Words(b, g) {
			return w, true
		}
	}
	return s.word(b, Nonterminal(0)), true
}

// A Use says whether a nonterminal takes part in deriving a word from the axiom, or why not.
type Use uint8

// The uses.
const (
	Useful       Use = iota
	Unproductive     // it derives no word
	Unreachable      // no sentential form has it
	Blocked          // every sentential form that has it also has an unproductive nonterminal
)

// Uses returns the use of each nonterminal.
func Uses(b *budget.Budget, g *Grammar) []Use {
	s, rules := shortestOf(b, g), g.byHead(b)
	reached, useful := reachable(rules, func(Rule) bool { return true }), reachable(rules, s.productive)
	uses := make([]Use, len(g.Names))
	for a := range uses {
		switch {
		case s.length[a] == none:
			uses[a] = Unproductive
		case !reached[a]:
			uses[a] = Unreachable
		case !useful[a]:
			uses[a] = Blocked
		}
	}
	return uses
}

func reachable(rules [][]Rule, follow func(Rule) bool) []bool {
	reached := make([]bool, len(rules))
	reached[0] = true
	for todo := []int{0}; len(todo) > 0; {
		for _, r := range rules[seq.Pop(&todo)] {
			if !follow(r) {
				continue
			}
			for a := range r.nonterminals {
				if !reached[a] {
					reached[a] = true
					todo = append(todo, a)
				}
			}
		}
	}
	return reached
}

// Trim drops the useless nonterminals, but for the axiom, and their rules.
func Trim(b *budget.Budget, g *Grammar) *Grammar {
	uses := Uses(b, g)
	if slices.Max(uses) == Useful {
		return g
	}
	trim, number := newBuilder(b), make([]int, len(g.Names))
	for a, name := range g.Names {
		if a == 0 || uses[a] == Useful {
			number[a] = trim.fresh(name)
		}
	}
	useful := func(x Symbol) bool { return x.IsLetter() || uses[x.Nonterminal] == Useful }
	for _, r := range g.Rules {
		if uses[r.Head] == Useful && seq.All(r.Body, useful) {
			trim.add(number[r.Head], renumbered(r.Body, func(a int) int { return number[a] })...)
		}
	}
	return trim.Grammar
}

// Compact trims a grammar, and writes out the nonterminals that have a single rule, unless that makes
// it much longer. This undoes most of what conversions add, and may show that the grammar is linear.
func Compact(b *budget.Budget, g *Grammar) *Grammar {
	const longestCopied = 8
	g = Trim(b, withoutRepeats(b, g, 1))
	rules, occurrences := g.byHead(b), make([]int, len(g.Names))
	for _, r := range g.Rules {
		for a := range r.nonterminals {
			occurrences[a]++
		}
	}
	bodies := map[int][]Symbol{}
	expand := func(body []Symbol) (expanded []Symbol) {
		for i, x := range body {
			part, inlined := bodies[x.Nonterminal]
			if x.IsLetter() || !inlined {
				part = body[i : i+1]
			}
			b.Spend(4 + symbolCost*len(part))
			expanded = append(expanded, part...)
		}
		return expanded
	}
	// In a trim grammar, single rules form no cycle. So this order has each after those that it uses.
	single := newBuilder(b, g.Names...)
	single.Rules = slices.DeleteFunc(slices.Clone(g.Rules), func(r Rule) bool { return len(rules[r.Head]) > 1 })
	for _, members := range membersOf(single.components(b, anywhere)) {
		a := members[0]
		if a == 0 || len(rules[a]) != 1 {
			continue
		}
		body := expand(rules[a][0].Body)
		if len(body) <= longestCopied || occurrences[a] == 1 && len(body) <= longestCopied*longestCopied {
			bodies[a] = body
		}
	}
	compact := newBuilder(b, g.Names...)
	for _, r := range g.Rules {
		if _, inlined := bodies[r.Head]; !inlined {
			compact.add(r.Head, expand(r.Body)...)
		}
	}
	return withoutRepeats(b, compact.Grammar, 1).withoutAlias(b)
}

// withoutAlias trims a grammar whose axiom may only stand for another nonterminal, which then takes its place.
func (g *Grammar) withoutAlias(b *budget.Budget) *Grammar {
	first := g.byHead(b)[0]
	if len(first) != 1 || !first[0].isUnit() {
		return Trim(b, g)
	}
	alias := first[0].Body[0].Nonterminal
	number := func(a int) int {
		if a == alias {
			return 0
		}
		return a
	}
	merged := newBuilder(b, g.Names...)
	for _, r := range g.Rules {
		if r.Head != 0 {
			merged.add(number(r.Head), renumbered(r.Body, number)...)
		}
	}
	return Trim(b, merged.Grammar)
}
