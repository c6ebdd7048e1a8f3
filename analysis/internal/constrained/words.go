package constrained

import (
	"iter"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// sparseFrom is how many words of the shape must fail in a row for a language to count as sparse.
const sparseFrom = 24

// Words yields, in shortlex order, the words that are in e or may be, with their verdicts. It tests the
// words of the [Shape] while enough of them belong, and then generates words from the constraints.
func Words(b *budget.Budget, e *Expr) iter.Seq2[word.Word, verdict.Verdict] {
	return func(yield func(word.Word, verdict.Verdict) bool) {
		l := &lister{b: b, n: unify(b, (*node)(e)), matcher: NewMatcher(b, e), yield: yield}
		candidates := shape(b, prepared(b, e))
		if l.test(candidates, sparseFrom) || l.generate() {
			return
		}
		// Generating has become too costly, so the rest is left to testing.
		rest := regex.Repeat(regex.Class(regex.Alphabet(b, candidates)), len(l.last), regex.Unbounded)
		l.test(regex.Intersect(candidates, rest), regex.Unbounded)
	}
}

// A lister yields the words of one language. Its methods report whether the listing is over.
type lister struct {
	b       *budget.Budget
	n       *node
	matcher *Matcher
	yield   func(word.Word, verdict.Verdict) bool
	started bool
	last    word.Word // once started: all words up to this one have been dealt with
}

// advance moves on to a word, unless it has been dealt with.
func (l *lister) advance(w word.Word) bool {
	if l.started && word.Compare(w, l.last) <= 0 {
		return false
	}
	l.started, l.last = true, w
	return true
}

// test tries candidates, until the given number of them in a row are not known to belong.
func (l *lister) test(candidates *regex.Expr, mostMisses int) bool {
	misses := 0
	for w := range automaton.Words(l.b, candidates) {
		if !l.advance(w) {
			continue
		}
		v := l.matcher.Decide(w)
		if v != verdict.False && !l.yield(w, v) {
			return true
		}
		misses++
		if v != verdict.False {
			misses = 0
		}
		if misses == mostMisses {
			return false
		}
	}
	return true
}

// generate goes through the lengths that arithmetic allows, and spells the words of each.
func (l *lister) generate() bool {
	// Sources keep the budget that they are made with, so the trial that limits their cost is thrown away.
	if l.b.Try(min(l.b.Limits().Search, l.b.Left()/3), func(b *budget.Budget) { sourcesOf(b, l.n) }) != nil {
		return false
	}
	sources := sourcesOf(l.b, l.n)
	for n := len(l.last); ; n++ {
		sources = slices.DeleteFunc(sources, func(s *source) bool { return !s.skipTo(n) })
		if len(sources) == 0 {
			return true
		}
		n = slices.Min(seq.Map(sources, func(s *source) int { return s.next }))
		l.b.CheckSize(n)
		var boxes []box
		until := l.b.Spent() + l.b.Limits().Search
		for _, s := range sources {
			for x := range s.boxes(n) {
				if l.b.Spent() > until {
					return false
				}
				boxes = append(boxes, x)
			}
		}
		if l.merge(boxes) {
			return true
		}
	}
}

// A candidate is a word, and whether it is sure to belong.
type candidate struct {
	word word.Word
	sure bool
}

// merge yields the words of some boxes in order. The first k words of all are among the first k of
// each, so it takes ever more of those, and never spells a large box out.
func (l *lister) merge(boxes []box) bool {
	for k := 16; ; k *= 4 {
		var all []candidate
		var limit word.Word // past this word, some box may have others
		for _, x := range boxes {
			words := x.first(l.b, k)
			if len(words) == k && (limit == nil || word.Compare(words[k-1], limit) < 0) {
				limit = words[k-1]
			}
			for _, w := range words {
				all = append(all, candidate{w, x.exact})
			}
		}
		slices.SortStableFunc(all, func(c, d candidate) int { return word.Compare(c.word, d.word) })
		for _, c := range all {
			if limit != nil && word.Compare(c.word, limit) > 0 {
				break
			}
			if !l.advance(c.word) {
				continue
			}
			v := verdict.True
			if !c.sure {
				v = l.matcher.Decide(c.word)
			}
			if v != verdict.False && !l.yield(c.word, v) {
				return true
			}
		}
		if limit == nil {
			return false
		}
	}
}

// A source is a cell, from which words are generated.
type source struct {
	*counting
	items   []item
	size    presburger.Term
	formula *presburger.Formula
	exact   bool // all its words belong
	next    int  // the least length that it has and that has not been passed, or -1 at first
}

// sourcesOf returns sources that hold all the words of n.
func sourcesOf(b *budget.Budget, n *node) (sources []*source) {
	clauses, gap := flatten(b, n, upper)
	for _, c := range clauses {
		for s := range systemsOf(b, c.formula, c.pattern) {
			s.addImplied()
			items, _ := itemsOf(b, s.terms[0])
			for cell := range s.cells(variablesOf(items)) {
				if len(s.equations) > 0 && (&decider{}).solveCell(cell).verdict == verdict.False {
					continue
				}
				a := newCounting(cell, presburger.New(b))
				a.lengthOf(plainItems(variablesOf(items))...)
				size := a.lengthOf(items...)
				f, _ := a.formula()
				exact := gap == nil && a.inexact() == nil && len(s.equations) == 0
				sources = append(sources, &source{a, items, size, f, exact, -1})
			}
		}
	}
	return sources
}

// skipTo finds the least length from n on, and returns false if there is none.
func (s *source) skipTo(n int) bool {
	if s.next >= n {
		return true
	}
	longEnough := presburger.LessEq(presburger.Constant(n), s.size)
	model, found := s.solver.Minimize(presburger.And(s.formula, longEnough), s.size)
	s.next = model.Int(s.size)
	return found
}

// A box is a part of a source in which each variable has fixed lengths and counts, so that it ranges over
// a finite language of its own.
type box struct {
	*source
	values map[string]iter.Seq[word.Word] // as the first occurrence reads them, if that is reversed
}

// boxes yields those of one length.
func (s *source) boxes(n int) iter.Seq[box] {
	return func(yield func(box) bool) {
		f := presburger.And(s.formula, presburger.Equal(s.size, presburger.Constant(n)))
		for s.next == n {
			model, found := s.solver.Solve(f)
			if !found {
				return
			}
			x, same := s.boxAt(model)
			if !yield(x) {
				return
			}
			f = presburger.And(f, presburger.Not(same))
		}
	}
}

// boxAt returns the box with the counts of a model, and the formula that describes it.
func (s *source) boxAt(model presburger.Model) (box, *presburger.Formula) {
	x, same := box{s, map[string]iter.Seq[word.Word]{}}, presburger.True
	for _, it := range firstOccurrences(s.items) {
		v := s.indexes[it.variable.name]
		var atoms []presburger.Atom
		for _, total := range seq.Map(s.totals(v), presburger.Var.Term) {
			difference := total.Minus(presburger.BigConstant(model.Big(total)))
			atom := presburger.Atom{Relation: presburger.Zero, Term: difference}
			atoms, same = append(atoms, atom), presburger.And(same, atom.Formula())
		}
		if w, only := s.graphs[v].onlyWord(s.b, model.Int(s.lengthOf(item{variable: it.variable}))); only {
			if it.reversed {
				w = w.Reverse()
			}
			x.values[it.variable.name] = slices.Values([]word.Word{w})
			continue
		}
		g := s.weighted(v).satisfying(s.b, atoms)
		if it.reversed {
			g = g.reversed(s.b)
		}
		x.values[it.variable.name] = wordsOf(s.b, g.automaton(s.b))
	}
	return x, same
}

// wordsOf lists a language anew each time that it is ranged over.
func wordsOf(b *budget.Budget, l automaton.Language) iter.Seq[word.Word] {
	return func(yield func(word.Word) bool) { automaton.Words(b, l)(yield) }
}

// onlyWord returns the word of the path with n edges, if there is no choice on the way. That spares the
// values of a^n and (ab)^n an automaton that counts to n.
func (g *graph) onlyWord(b *budget.Budget, n int) (w word.Word, only bool) {
	if len(g.initial) != 1 {
		return nil, false
	}
	for p := g.initial[0]; len(w) < n; p = g.edges[p][0].to {
		b.Spend(letterSteps)
		if len(g.edges[p]) != 1 {
			return nil, false
		}
		w = append(w, g.edges[p][0].letter)
	}
	return w, true
}

func firstOccurrences(items []item) (firsts []item) {
	for _, it := range items {
		if it.variable != nil && !hasName(variablesOf(firsts), it.variable.name) {
			firsts = append(firsts, it)
		}
	}
	return firsts
}

// first returns the k least words of a box, or all if it has fewer. The values run like the digits of a
// counter. That is the order of the words, unless a map changes the order of the letters.
func (x box) first(b *budget.Budget, k int) (words []word.Word) {
	firsts := firstOccurrences(x.items)
	inOrder := seq.All(firsts, func(it item) bool { return it.image == nil })
	values := map[string]word.Word{}
	var choose func(i int) bool
	choose = func(i int) bool {
		if i == len(firsts) {
			b.Spend(nodeSteps + 2*letterSteps*x.next)
			words = append(words, slices.Concat(seq.Map(x.items, func(it item) word.Word {
				if it.variable == nil {
					return it.letters
				}
				return it.valueIn(b, values[it.variable.name])
			})...))
			return !inOrder || len(words) < k
		}
		name := firsts[i].variable.name
		for w := range x.values[name] {
			values[name] = w
			if firsts[i].reversed {
				values[name] = w.Reverse()
			}
			if !choose(i + 1) {
				return false
			}
		}
		return true
	}
	choose(0)
	slices.SortFunc(words, word.Compare)
	words = slices.CompactFunc(words, slices.Equal)
	return words[:min(k, len(words))]
}
