package contextfree

import (
	"slices"
	"strconv"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Chomsky returns a grammar whose rules are A → BC and A → a, with S → ε if need be. Its axiom is
// on no right side. It is at most quadratic in g.
func Chomsky(b *budget.Budget, g *Grammar) *Grammar {
	return chomsky(b, g, func(string, *Grammar) {})
}

// chomsky tells each step and its result. Rules are split before ε goes, as Lange and Leiß advise in
// "To CNF or not to CNF?": the other order is exponential.
func chomsky(b *budget.Budget, g *Grammar, tell func(step string, result *Grammar)) *Grammar {
	step := func(title string, result *Grammar) {
		same := func(r, s Rule) bool { return r.Head == s.Head && slices.Equal(r.Body, s.Body) }
		if !slices.EqualFunc(g.Rules, result.Rules, same) {
			tell(title, result)
		}
		g = result
	}
	step("Drop the useless nonterminals", Trim(b, withoutRepeats(b, g, 1)))
	if slices.ContainsFunc(g.Rules, func(r Rule) bool { return slices.Contains(r.Body, Nonterminal(0)) }) {
		fresh := newBuilder(b, g.Names[0]+"0")
		fresh.add(0, fresh.include(g))
		slices.SortStableFunc(fresh.Rules, func(r, s Rule) int { return r.Head - s.Head })
		step("Add an axiom that is on no right side", fresh.Grammar)
	}
	step("Give each letter in a longer rule a nonterminal", separateLetters(b, g))
	step("Split the rules of more than two symbols", splitRules(b, g))
	withoutEmpty, emptyTrees := dropEmpty(b, g)
	if emptyTrees > 0 {
		withoutEmpty.Rules = append(withoutEmpty.Rules, Rule{})
	}
	step("Drop the ε-rules, and let each rule omit what could derive ε", withoutRepeats(b, withoutEmpty, 1))
	step("Replace each unit rule by the rules that it leads to", withoutRepeats(b, dropUnits(b, g), 1))
	step("Drop the nonterminals that have become useless", Trim(b, g))
	return g
}

func separateLetters(b *budget.Budget, g *Grammar) *Grammar {
	separate, nonterminals := newBuilder(b, g.Names...), map[word.Letter]int{}
	for _, r := range g.Rules {
		separate.add(r.Head, seq.Map(r.Body, func(x Symbol) Symbol {
			if !x.IsLetter() || len(r.Body) == 1 {
				return x
			}
			if nonterminals[x.Letter] == 0 {
				nonterminals[x.Letter] = separate.fresh("T_" + string(x.Letter))
				separate.add(nonterminals[x.Letter], x)
			}
			return Nonterminal(nonterminals[x.Letter])
		})...)
	}
	return separate.Grammar
}

// splitRules gives each tail of a long body a nonterminal, which equal tails share.
func splitRules(b *budget.Budget, g *Grammar) *Grammar {
	split, tails := newBuilder(b, g.Names...), map[[2]Symbol]int{}
	for _, r := range g.Rules {
		if len(r.Body) <= 2 {
			split.add(r.Head, r.Body...)
			continue
		}
		tail := r.Body[len(r.Body)-1]
		for _, x := range slices.Backward(r.Body[1 : len(r.Body)-1]) {
			pair := [2]Symbol{x, tail}
			b.Spend(15)
			if tails[pair] == 0 {
				tails[pair] = split.fresh("X" + strconv.Itoa(len(tails)+1))
				split.add(tails[pair], x, tail)
			}
			tail = Nonterminal(tails[pair])
		}
		split.add(r.Head, r.Body[0], tail)
	}
	return split.Grammar
}

// many stands for any number of parse trees above one.
const many = 2

// dropEmpty takes ε from a grammar whose long bodies are two nonterminals, and returns how many trees ε
// had. A rule that omits a nonterminal is repeated if that has many trees for ε, which keeps the ambiguity.
func dropEmpty(b *budget.Budget, g *Grammar) (*Grammar, int) {
	trees := emptyTrees(b, g)
	without := newBuilder(b, g.Names...)
	for _, r := range g.Rules {
		if len(r.Body) > 0 {
			without.add(r.Head, r.Body...)
		}
		for i := 0; i < 2 && len(r.Body) == 2; i++ {
			for range trees[r.Body[1-i].Nonterminal] {
				without.add(r.Head, r.Body[i])
			}
		}
	}
	return without.Grammar, trees[0]
}

// emptyTrees counts the parse trees of ε for each nonterminal, up to many. It has many if it has two
// rules that derive ε, or if such a rule has a nonterminal with many.
func emptyTrees(b *budget.Budget, g *Grammar) []int {
	s := shortestOf(b, g)
	trees, users := make([]int, len(g.Names)), make([][]int, len(g.Names))
	var todo []int
	count := func(a, more int) {
		if trees[a] < many && trees[a]+more >= many {
			todo = append(todo, a)
		}
		trees[a] = min(trees[a]+more, many)
	}
	for _, r := range g.Rules {
		if seq.All(r.Body, s.nullable) {
			count(r.Head, 1)
			for a := range r.nonterminals {
				users[a] = append(users[a], r.Head)
			}
		}
	}
	for len(todo) > 0 {
		for _, user := range users[seq.Pop(&todo)] {
			count(user, many)
		}
	}
	return trees
}

func dropUnits(b *budget.Budget, g *Grammar) *Grammar {
	rules, without := g.byHead(b), newBuilder(b, g.Names...)
	reachedFrom := slices.Repeat([]int{none}, len(g.Names))
	for a := range g.Names {
		reachedFrom[a] = a
		for todo := []int{a}; len(todo) > 0; todo = todo[1:] {
			for _, r := range rules[todo[0]] {
				b.Spend(4)
				if !r.isUnit() {
					without.add(a, r.Body...)
				} else if next := r.Body[0].Nonterminal; reachedFrom[next] != a {
					reachedFrom[next] = a
					todo = append(todo, next)
				}
			}
		}
	}
	return without.Grammar
}

// A binaryForm is a trim grammar for the words other than ε, with rules A → a, A → B and A → BC, in which
// no unit rules form a cycle. Unlike Chomsky's form, it is linear in the size of the grammar that it is made of.
type binaryForm struct {
	*Grammar
	rules      [][]Rule
	emptyTrees int // of ε, up to many
}

// binaryFormOf keeps some copies of each rule. With many, a word has many trees just if it has in g.
func binaryFormOf(b *budget.Budget, g *Grammar, copies int) binaryForm {
	g, emptyTrees := dropEmpty(b, splitRules(b, separateLetters(b, Trim(b, g))))
	// The nonterminals on a cycle of unit rules have the same words, each with endlessly many trees.
	component := g.components(b, alone)
	members := membersOf(component)
	number := func(a int) int { return members[component[a]][0] }
	inCycle := func(r Rule) bool { return r.isUnit() && number(r.Head) == number(r.Body[0].Nonterminal) }
	cyclic := make([]bool, len(g.Names))
	for _, r := range g.Rules {
		cyclic[number(r.Head)] = cyclic[number(r.Head)] || inCycle(r)
	}
	merged := newBuilder(b, g.Names...)
	for _, r := range g.Rules {
		if inCycle(r) {
			continue
		}
		head, body := number(r.Head), renumbered(r.Body, number)
		merged.add(head, body...)
		if cyclic[head] {
			merged.add(head, body...)
		}
	}
	g = Trim(b, withoutRepeats(b, merged.Grammar, copies))
	return binaryForm{g, g.byHead(b), emptyTrees}
}
