package bounded

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// mostPatterns is the most that a language is split into. Each is a question for the solver.
const mostPatterns = 256

// Patterns returns patterns that together have every word of l, and perhaps more. It returns false
// if the cover of l is not bounded, or is too large.
func Patterns(b *budget.Budget, l Language) (patterns []Pattern, ok bool) {
	b.Search(func(b *budget.Budget) {
		patterns, ok = patternsOf(b, automaton.Minimal(b, l.Cover(b)))
	})
	return patterns, ok
}

// Nearly returns a regular language that differs from l only in words of some patterns, and has no word of
// those. For a bounded language it is empty, and for the complement of one it is the rest of the words.
// There are no patterns if it finds no such language, or if l is plainly regular.
func Nearly(b *budget.Budget, l Language) (rest *regex.Expr, patterns []Pattern) {
	b.Search(func(b *budget.Budget) {
		rest = floor(b, l)
		patterns, _ = patternsOf(b, automaton.Minimal(b, regex.Difference(cover(b, l), rest)))
	})
	if len(patterns) == 0 {
		return nil, nil
	}
	return regex.Difference(rest, Expr(patterns)), patterns
}

// patternsOf reads the patterns off a trim DFA. Its language is bounded just if no state lies on two
// cycles, and then each word follows a path with some rounds of each cycle on the way.
func patternsOf(b *budget.Budget, d *automaton.NFA) ([]Pattern, bool) {
	component := automaton.Components(b, d)
	states := make([]automaton.State, d.States())
	around := make([]*automaton.Edge, d.States()) // the edge that stays on the cycle, if there is one
	for p := range automaton.State(d.States()) {
		states[p] = p
		for _, e := range d.Edges(p) {
			if component[e.To] != component[p] {
				continue
			}
			if around[p] != nil {
				return nil, false
			}
			around[p] = &e
		}
	}

	from := make([][]Pattern, d.States()) // the patterns of the words that each state accepts
	along := func(e automaton.Edge, add func(Pattern)) {
		for _, rest := range from[e.To] {
			add(slices.Concat(fixed(word.Word{d.Letter(e.Label)}), rest))
		}
	}
	update := func(p automaton.State, loop Pattern) {
		add := func(q Pattern) { from[p] = withPattern(b, from[p], q) }
		leave := func(q Pattern) { add(slices.Concat(loop, q)) }
		if d.Final(p) {
			leave(nil)
		}
		for _, e := range d.Edges(p) {
			if component[e.To] == component[p] {
				along(e, add)
			} else {
				along(e, leave)
			}
		}
	}
	slices.SortFunc(states, func(p, q automaton.State) int { return cmp.Compare(component[p], component[q]) })
	for i, p := range states {
		switch {
		case around[p] == nil:
			update(p, nil)
		case i == 0 || component[states[i-1]] != component[p]:
			// Going backwards round the cycle twice lets each state see the exits of all the others.
			cycle, letters := cycleAt(d, around, p)
			root := primitiveRoot(letters)
			for j := 2*len(cycle) - 1; j >= 0; j-- {
				b.Spend(4 * len(root))
				turn := j % len(root)
				update(cycle[j%len(cycle)], starred(slices.Concat(root[turn:], root[:turn])))
			}
		}
		if len(from[p]) > mostPatterns {
			return nil, false
		}
	}
	return from[d.Initial()[0]], true
}

func cycleAt(d *automaton.NFA, around []*automaton.Edge, p automaton.State) (cycle []automaton.State, w word.Word) {
	for q := p; len(cycle) == 0 || q != p; q = around[q].To {
		cycle, w = append(cycle, q), append(w, d.Letter(around[q].Label))
	}
	return cycle, w
}

// withPattern adds a pattern to a list in which none covers another.
func withPattern(b *budget.Budget, list []Pattern, p Pattern) []Pattern {
	b.Spend(40 + 10*p.size() + len(list)*(4+p.size()/2))
	p = starRepeats(p.normalized())
	if !seq.All(list, func(q Pattern) bool { return !q.covers(p) }) {
		return list
	}
	return append(slices.DeleteFunc(list, p.covers), p)
}

// starRepeats stars a short word that is repeated at the start of a pattern. So the words of
// a{0,500} take one pattern, and the bound is left to arithmetic.
func starRepeats(p Pattern) Pattern {
	const repeats, longest = 3, 16
	if len(p) == 0 || p[0].Starred {
		return p
	}
	w := p[0].Word
	for n := 1; n <= longest && repeats*n <= len(w); n++ {
		if hasPrefix(w, w[n:repeats*n]) {
			return slices.Concat(starred(w[:n]), p).normalized()
		}
	}
	return p
}
