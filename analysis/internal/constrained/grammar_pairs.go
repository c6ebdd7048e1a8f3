package constrained

import (
	"cmp"
	"maps"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A pairing writes rules for one case of the counts of a cell.
type pairing struct {
	*ruleSet
	counts *counting
	graphs map[string]*graph          // of each variable, with its totals as counters
	ties   map[string]presburger.Atom // the one comparison on a variable that no automaton can make
}

// takeIn gives the atoms to the automata of the variables where it can, and keeps the others as ties.
func (p *pairing) takeIn(variables []*node, atoms []presburger.Atom) bool {
	owners := map[presburger.Var]string{}
	for _, v := range variables {
		i := p.counts.indexes[v.name]
		p.graphs[v.name] = p.counts.weighted(i)
		for _, total := range p.counts.totals(i) {
			owners[total] = v.name
		}
	}
	for _, atom := range atoms {
		names := seq.Map(atom.Term.Vars(), func(total presburger.Var) string { return owners[total] })
		slices.Sort(names)
		names = slices.Compact(names)
		if len(names) == 1 {
			if g := p.graphs[names[0]].satisfyingOne(p.b, atom); g != nil {
				p.graphs[names[0]] = g
				continue
			}
		}
		for _, name := range names {
			if _, tied := p.ties[name]; tied || atom.Modulus != nil || len(names) > 2 {
				return false
			}
			p.ties[name] = atom
		}
	}
	return true
}

// form returns a right side that derives what the items spell. It fails if one is tied to an item outside.
func (p *pairing) form(items []item) (body form, ok bool) {
	for len(items) > 0 {
		p.b.Spend(len(items))
		first, last := items[0], 0
		for k, it := range items {
			if first.variable != nil && it.variable != nil && p.areTied(first.variable, it.variable) {
				last = k
			}
		}
		var part form
		if last == 0 {
			part, ok = p.single(first)
		} else {
			part, ok = p.pair(first, items[1:last], items[last])
		}
		if !ok {
			return nil, false
		}
		body, items = append(body, part...), items[last+1:]
	}
	return body, true
}

func (p *pairing) areTied(u, v *node) bool {
	atom, tied := p.ties[u.name]
	return u.name == v.name || tied && slices.ContainsFunc(p.counts.totals(p.counts.indexes[v.name]),
		func(total presburger.Var) bool { return atom.Term.Coefficient(total).Sign() != 0 })
}

// take returns the graph of an item's variable, in the direction in which the item reads it. Each variable
// can be taken once, so it returns nil for one that stands in two pairs.
func (p *pairing) take(it item) *graph {
	g := p.graphs[it.variable.name]
	delete(p.graphs, it.variable.name)
	if g != nil && it.reversed {
		return g.reversed(p.b)
	}
	return g
}

func (p *pairing) single(it item) (form, bool) {
	if it.variable == nil {
		return contextfree.Symbols(it.letters), true
	}
	atom, tied := p.ties[it.variable.name]
	g := p.take(it)
	switch {
	case g == nil:
		return nil, false
	case tied:
		return p.balanced(it, g, atom)
	}
	return p.around(g, it, item{}, nil), true
}

func (p *pairing) pair(left item, between []item, right item) (form, bool) {
	atom, tied := p.ties[left.variable.name]
	g := p.take(left)
	middle, ok := p.form(between)
	switch {
	case g == nil || !ok:
		return nil, false
	case left.variable.name == right.variable.name:
		return p.around(g, left, right, middle), !tied && left.reversed != right.reversed
	}
	h := p.take(right)
	if h == nil {
		return nil, false
	}
	return p.weighed(g, left, h.reversed(p.b), right, middle, atom)
}

// around derives a word of g on the left and, if the right item has a variable, its mirror image on the right.
func (r *ruleSet) around(g *graph, left, right item, middle form) form {
	states := seq.Map(g.final, func(bool) int { return r.nonterminal() })
	for p, edges := range g.edges {
		if g.final[p] {
			r.add(states[p], middle)
		}
		for _, e := range edges {
			before, mapped := left.imageOf(e.letter)
			after, mappedToo := word.Word{}, true
			if right.variable != nil {
				after, mappedToo = right.imageOf(e.letter)
			}
			if mapped && mappedToo {
				r.add(states[p], contextfree.Symbols(before), call(states[e.to]), contextfree.Symbols(after))
			}
		}
	}
	start := r.nonterminal()
	for _, p := range g.initial {
		r.add(start, call(states[p]))
	}
	return call(start)
}

// weighed derives a word of g forwards on the left, and one of h backwards on the right, whose counts pass
// an atom. One side must only raise the atom's sum, and the other only lower it. The side that is behind
// reads next, so the sum stays small enough for the nonterminals to remember.
func (r *ruleSet) weighed(g *graph, left item, h *graph, right item, middle form, atom presburger.Atom) (form, bool) {
	offset, weight := weightsOf(r.b, atom)
	sides := [2]*graph{g, h}
	var least, most [2]int
	for i, side := range sides {
		for _, edges := range side.edges {
			for _, e := range edges {
				least[i], most[i] = min(least[i], weight(e)), max(most[i], weight(e))
			}
		}
	}
	raising := slices.Index(least[:], 0)
	if raising == 0 && most[1] > 0 {
		raising = 1
	}
	if raising < 0 || least[raising] < 0 || most[1-raising] > 0 {
		return nil, false
	}
	type state struct {
		at  [2]int
		sum int
	}
	numbers := map[state]int{}
	var todo []state
	number := func(s state) form {
		if _, known := numbers[s]; !known {
			numbers[s], todo = r.nonterminal(), append(todo, s)
		}
		return call(numbers[s])
	}
	start, surplusAllowed := r.nonterminal(), atom.Relation == presburger.NonNegative
	for _, p := range g.initial {
		for _, q := range h.initial {
			r.add(start, number(state{[2]int{p, q}, offset}))
		}
	}
	for len(todo) > 0 {
		s := seq.Pop(&todo)
		if g.final[s.at[0]] && h.final[s.at[1]] && (s.sum == 0 || s.sum > 0 && surplusAllowed) {
			r.add(numbers[s], middle)
		}
		for i, it := range []item{left, right} {
			for _, e := range sides[i].edges[s.at[i]] {
				r.b.Spend(evalSteps)
				image, mapped := it.imageOf(e.letter)
				next, w := s, weight(e)
				next.at[i], next.sum = e.to, s.sum+w
				switch {
				case !mapped, w < 0 && s.sum <= 0, w > 0 && s.sum > 0 && !surplusAllowed:
					continue
				case w > 0 && s.sum > 0:
					next.sum = s.sum // the other side has ended, so a greater surplus changes nothing
				}
				var ends [2]form
				ends[i] = contextfree.Symbols(image)
				r.add(numbers[s], ends[0], number(next), ends[1])
			}
		}
	}
	return call(start), true
}

// balanced derives the words of g whose own counts pass an atom, if each letter changes the sum by at most 1.
func (p *pairing) balanced(it item, g *graph, atom presburger.Atom) (form, bool) {
	own := p.counts.totals(p.counts.indexes[it.variable.name])
	isOwn := func(total presburger.Var) bool { return slices.Contains(own, total) }
	if it.image != nil || !seq.All(atom.Term.Vars(), isOwn) {
		return nil, false
	}
	offset, weight := weightsOf(p.b, atom)
	weights := map[word.Letter]int{}
	for _, edges := range g.edges {
		for _, e := range edges {
			if w := weight(e); w < -1 || w > 1 {
				return nil, false
			}
			weights[e.letter] = weight(e)
		}
	}
	counter := counterGrammar(p.b, weights, offset, atom.Relation == presburger.NonNegative)
	if len(g.final) == 1 && g.final[0] && len(g.initial) > 0 {
		return p.include(counter), true // the product would only make it harder to read
	}
	return p.include(contextfree.Intersect(p.b, counter, smallAutomaton(p.b, g.automaton(p.b)))), true
}

// counterGrammar derives the words whose weights, each -1, 0 or 1, bring an offset to 0, or above it if a
// surplus is allowed. It pairs each letter with the first that undoes it, as a counter on a stack does. So it is
// unambiguous, and both an automaton and a looser grammar can be shown to follow it.
func counterGrammar(b *budget.Budget, weights map[word.Letter]int, offset int, surplus bool) *contextfree.Grammar {
	r := &ruleSet{b: b}
	start, level := r.nonterminal(), r.nonterminal()
	letters := map[int][]form{}
	for _, a := range slices.Sorted(maps.Keys(weights)) {
		letters[weights[a]] = append(letters[weights[a]], contextfree.Symbols(word.Word{a}))
	}
	// Level derives the words that weigh 0, and side those of them that keep the sum on one side of its start.
	side := map[int]int{1: r.nonterminal(), -1: r.nonterminal()}
	for _, head := range []int{level, side[1], side[-1]} {
		r.add(head)
		for _, a := range letters[0] {
			r.add(head, a, call(head))
		}
	}
	for _, sign := range []int{1, -1} {
		for _, away := range letters[sign] {
			for _, back := range letters[-sign] {
				r.add(level, away, call(side[sign]), back, call(level))
				r.add(side[sign], away, call(side[sign]), back, call(side[sign]))
			}
		}
	}
	rising := r.nonterminal() // the words that never bring the sum below its start
	r.add(rising, call(side[1]))
	for _, up := range letters[1] {
		r.add(rising, call(side[1]), up, call(rising))
	}
	// The nonterminal at hand derives the words that bring the sum from its value to where it must end.
	at := start
	for sum, sign := offset, cmp.Compare(offset, 0); sum != 0; sum -= sign {
		if sum > 0 && surplus {
			r.add(at, call(rising))
		}
		next := r.nonterminal()
		for _, back := range letters[-sign] {
			r.add(at, call(side[sign]), back, call(next))
		}
		at = next
	}
	r.add(at, call(level))
	if surplus {
		for _, up := range letters[1] {
			r.add(at, call(level), up, call(rising))
		}
	}
	return &r.Grammar
}
