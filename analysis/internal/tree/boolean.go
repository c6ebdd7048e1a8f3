package tree

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/bitset"
)

// A pair is a state of a product.
type pair struct{ left, right int }

// A product is an automaton of pairs under construction.
type product struct {
	Automaton
	b       *budget.Budget
	pairs   []pair
	numbers numbering[pair]
	isFinal func(pair) bool
}

func newProduct(b *budget.Budget, isFinal func(pair) bool) *product {
	return &product{b: b, numbers: numbering[pair]{}, isFinal: isFinal}
}

// addRules adds a rule to each pair of a state of lefts and one of rights.
func (p *product) addRules(f Symbol, children []int, lefts, rights bitset.Set) {
	children = slices.Clone(children)
	for left := range lefts.All {
		for right := range rights.All {
			to := pair{left, right}
			number, fresh := p.numbers.of(to)
			if fresh {
				p.addState(p.b, p.isFinal(to))
				p.pairs = append(p.pairs, to)
			}
			p.addRule(p.b, f, children, number)
		}
	}
}

func (p *product) finish(leftName, rightName func(int) string) *Automaton {
	p.sortRules(p.b)
	pairs := p.pairs
	meaning := func(q int) string { return "(" + leftName(pairs[q].left) + ", " + rightName(pairs[q].right) + ")" }
	return &Automaton{numberedNames(len(pairs)), meaning, p.Final, p.Rules}
}

// Intersect returns the automaton of the pairs of states that trees reach.
func Intersect(b *budget.Budget, a, c *Automaton) *Automaton {
	x, y := newIndex(b, a), newIndex(b, c)
	p := newProduct(b, func(to pair) bool { return a.Final[to.left] && c.Final[to.right] })
	for f, targets := range x.constants {
		if g, ok := y.number[x.symbols[f]]; ok {
			p.addRules(x.symbols[f], nil, targets, y.lefts[g][0].targets)
		}
	}
	var children []int
	// Each pair in turn is tried as each child of each symbol. Two left sides, one of each automaton,
	// that have its halves as that child give rules if their other children are known pairs too.
	for newest := 0; newest < len(p.pairs); newest++ {
		others := y.usesOf(bitset.Of(p.pairs[newest].right))
		for _, u := range x.usesOf(bitset.Of(p.pairs[newest].left)) {
			g, ok := y.number[x.symbols[u.symbol]]
			if !ok {
				continue
			}
			for m := range leftsIn(others, g, u.child).All {
				for l := range u.lefts.All {
					first, second := x.lefts[u.symbol][l], y.lefts[g][m]
					children, ok = p.appendChildren(children[:0], first, second, newest, u.child)
					if ok {
						p.addRules(y.symbols[g], children, first.targets, second.targets)
					}
				}
			}
		}
	}
	return p.finish(a.name, c.name)
}

// appendChildren pairs the children of two left sides. So that each rule is made once, it succeeds
// only if newest has the highest number of these pairs, and does not occur before the given child.
func (p *product) appendChildren(children []int, first, second ruleGroup, newest, child int) ([]int, bool) {
	for i, q := range first.children {
		p.b.Spend(6)
		number, ok := p.numbers[pair{q, second.children[i]}]
		if !ok || number > newest || number == newest && i < child {
			return children, false
		}
		children = append(children, number)
	}
	return children, true
}

// Difference returns an automaton for the trees of a that are not in c. It pairs the states of a
// with the subsets of c that the same trees reach, so it needs no alphabet.
func Difference(b *budget.Budget, a, c *Automaton) *Automaton {
	x, s := newIndex(b, Trim(b, a)), newSubsets(newIndex(b, Trim(b, c)))
	p := newProduct(b, func(to pair) bool { return x.final.Has(to.left) && !s.accepts(to.right) })
	for f, targets := range x.constants {
		p.addRules(x.symbols[f], nil, targets, bitset.Of(s.post(x.symbols[f], nil)))
	}
	var below []int
	finder := newTupleFinder(x)
	for next := 0; next < len(p.pairs); next++ {
		finder.add(bitset.Of(p.pairs[next].left), func(f int, children []int, lefts bitset.Set) {
			below = below[:0]
			for _, child := range children {
				below = append(below, p.pairs[child].right)
			}
			targets := x.appendTargets(nil, f, lefts)
			p.addRules(x.symbols[f], children, targets, bitset.Of(s.post(x.symbols[f], below)))
		})
	}
	sets, rightName := s.sets, s.automaton.name
	return p.finish(x.automaton.name, func(subset int) string { return spellSet(sets[subset], rightName) })
}

// Complete returns a with a rule for each left side over its own symbols and the given ones. The
// new rules lead to a sink, which is added only if one is missing.
func Complete(b *budget.Budget, a *Automaton, alphabet []Symbol) *Automaton {
	x, sink := newIndex(b, a), a.States()
	symbols := sortedSymbols(slices.Concat(alphabet, x.symbols))
	leftsOf := func(symbol Symbol) []ruleGroup {
		if f, ok := x.number[symbol]; ok {
			return x.lefts[f]
		}
		return nil
	}
	if !slices.ContainsFunc(symbols, func(f Symbol) bool { return len(leftsOf(f)) < power(sink, f.Rank) }) {
		return a
	}
	complete := &Automaton{
		Names: append(slices.Clip(a.Names), freshName("sink", a.Names)),
		Final: slices.Clone(a.Final),
		Rules: slices.Clone(a.Rules),
	}
	complete.addState(b, false)
	for _, f := range symbols {
		b.Spend(budget.Mul(power(sink+1, f.Rank), budget.Mul(childCost, f.Rank)))
		// The tuples and the left sides are both in lexicographic order, so one pass finds those that are missing.
		lefts := leftsOf(f)
		for children, more := make([]int, f.Rank), true; more; more = nextTuple(children, sink) {
			if len(lefts) > 0 && slices.Equal(lefts[0].children, children) {
				lefts = lefts[1:]
			} else {
				complete.addRule(b, f, slices.Clone(children), sink)
			}
		}
	}
	if a.Meaning != nil {
		complete.Meaning = func(q int) string {
			if q == sink {
				return "the sink"
			}
			return a.Meaning(q)
		}
	}
	return complete
}

// power returns base^exponent, saturating.
func power(base, exponent int) int {
	result := 1
	for ; exponent > 0; exponent /= 2 {
		if exponent%2 == 1 {
			result = budget.Mul(result, base)
		}
		base = budget.Mul(base, base)
	}
	return result
}

// nextTuple steps to the next tuple of numbers up to last, and reports whether there is one.
func nextTuple(tuple []int, last int) bool {
	for i := len(tuple) - 1; i >= 0; i-- {
		if tuple[i] < last {
			tuple[i]++
			return true
		}
		tuple[i] = 0
	}
	return false
}

func freshName(name string, taken []string) string {
	for slices.Contains(taken, name) {
		name += "_"
	}
	return name
}

// Complement returns an automaton for the trees over the alphabet that a does not accept.
func Complement(b *budget.Budget, a *Automaton, alphabet []Symbol) *Automaton {
	all := &Automaton{Names: []string{"any"}, Final: []bool{true}}
	for _, f := range alphabet {
		b.Spend(budget.Mul(childCost, f.Rank))
		all.addRule(b, f, make([]int, f.Rank), 0)
	}
	return Difference(b, all, a)
}
