package constrained

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/bounded"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/internal/seq"
)

// Sliced returns e as a language that says which words of a pattern such as a*b* it has.
func Sliced(b *budget.Budget, e *Expr) bounded.Language { return sliced(b, unify(b, (*node)(e))) }

func sliced(b *budget.Budget, n *node) bounded.Language {
	if n.isRegular() {
		return bounded.Regular(languageOf(b, n))
	}
	return &slicedExpr{n: n}
}

// A slicedExpr belongs to one query, for which it keeps its clauses and its cover.
type slicedExpr struct {
	n         *node
	flattened bool
	clauses   []clause
	gap       *Gap
	cover     *regex.Expr
	operands  bounded.Language
}

func (l *slicedExpr) flatten(b *budget.Budget) {
	if !l.flattened {
		l.clauses, l.gap = flatten(b, l.n, upper)
		l.flattened = true
	}
}

// Cover narrows the shape by the classes of the cells, which know of all the regular tests.
func (l *slicedExpr) Cover(b *budget.Budget) automaton.Language {
	if l.cover != nil {
		return l.cover
	}
	cover := shape(b, l.n)
	b.Try(b.Limits().Search/4, func(b *budget.Budget) {
		l.flatten(b)
		var parts []*regex.Expr
		for _, c := range l.clauses {
			for s := range systemsOf(b, c.formula, c.pattern) {
				items, _ := itemsOf(b, s.terms[0])
				for cell := range s.cells(variablesOf(items)) {
					parts = append(parts, chain(b, items, cell.graphOf).language(b))
				}
			}
		}
		cover = regex.Intersect(cover, regex.Of(smallAutomaton(b, regex.Union(parts...))))
	})
	l.cover = cover
	return cover
}

func (l *slicedExpr) Exponents(
	s *presburger.Solver, p bounded.Pattern, exponents []presburger.Var,
) (*presburger.Formula, bool) {
	b := s.Budget()
	if l.operands == nil {
		l.operands = byOperands(b, l.n)
	}
	// Arithmetic negates a formula more cheaply than clauses negate a language.
	operandsFirst := l.operands != nil && l.n.has(hasNegation)
	if operandsFirst {
		if f, ok := l.operands.Exponents(s, p, exponents); ok {
			return f, true
		}
	}
	l.flatten(b)
	if l.gap == nil {
		if f := (slicer{s, p, exponents}).clauses(l.clauses...); f != nil {
			return f, true
		}
	}
	if l.operands == nil || operandsFirst {
		return nil, false
	}
	return l.operands.Exponents(s, p, exponents)
}

// byOperands leaves the operator of n to arithmetic, which can negate and iterate where clauses cannot.
// It returns nil if the operands may share a variable.
func byOperands(b *budget.Budget, n *node) bounded.Language {
	open := slices.DeleteFunc(slices.Clone(n.subs), func(sub *node) bool { return !sub.has(hasOpen) })
	var join func(k, l bounded.Language) bounded.Language
	switch {
	case n.op == opUnion:
		join = bounded.Union
	case n.op == opConcat && len(open) <= 1:
		join = bounded.Concat
	case (n.op == opIntersect || n.op == opMember) && len(open) <= 1:
		join = bounded.Intersect
	case n.op == opDifference && !n.subs[1].has(hasOpen):
		join = bounded.Difference
	case n.op == opComplement && len(open) == 0:
		return bounded.Difference(bounded.Regular(anyWord(n.letters)), sliced(b, n.subs[0]))
	case n.op == opRepeat && len(open) == 0:
		return bounded.Repeat(sliced(b, n.subs[0]), n.least, n.most)
	default:
		return nil
	}
	whole := sliced(b, n.subs[0])
	for _, sub := range n.subs[1:] {
		whole = join(whole, sliced(b, sub))
	}
	return whole
}

// A slicer finds the exponents with which a pattern gives words of some clauses.
type slicer struct {
	solver    *presburger.Solver
	pattern   bounded.Pattern
	exponents []presburger.Var
}

// clauses returns nil if arithmetic cannot say that.
func (x slicer) clauses(clauses ...clause) *presburger.Formula {
	var cases []*presburger.Formula
	for _, c := range clauses {
		for s := range systemsOf(x.solver.Budget(), c.formula, c.pattern) {
			f := x.byDifference(s)
			if f == nil {
				f = x.system(s)
			}
			if f == nil {
				return nil
			}
			cases = append(cases, f)
		}
	}
	return presburger.Or(cases...)
}

// byDifference takes the solutions of an equation away, in a system on the word alone. That gives a far
// smaller formula than guessing where the two sides differ.
func (x slicer) byDifference(s *system) *presburger.Formula {
	if len(s.disequations) == 0 || len(s.variables) > 1 || s.terms[0].op != opVariable || s.gap != nil {
		return nil
	}
	equal := s.disequations[0].test.subs[0]
	removed := x.clauses(clause{s.terms[0], equal})
	if removed == nil {
		return nil
	}
	others := slices.DeleteFunc(slices.Clone(s.literals), func(l literal) bool { return l.test == equal })
	kept := x.clauses(clause{s.terms[0], formulaOf(s.b, others)})
	if kept == nil {
		return nil
	}
	return presburger.And(kept, presburger.Not(removed))
}

// system lets the automaton of the pattern read the word, and count the rounds of its loops. That is one
// more run, so it works with repeated and reversed variables as any test does.
func (x slicer) system(s *system) *presburger.Formula {
	items, _ := itemsOf(s.b, s.terms[0])
	counters := seq.Map(x.exponents, func(presburger.Var) int { return s.newCounter() })
	g := patternGraph(s.b, x.pattern, counters)
	// It comes early, since it leaves the other runs few words to read.
	s.runs = slices.Insert(s.runs, s.simpleRuns(), run{items, func() *graph { return g }, true})
	var cases []*presburger.Formula
	for cell := range s.cells(nil) {
		a := newCounting(cell, x.solver)
		if a.inexact() != nil || s.equationGap() != nil {
			if (&decider{}).solveCell(cell).verdict == verdict.False {
				continue
			}
			return nil
		}
		if _, solved := (&decider{}).solveEquations(cell, nil); solved == verdict.False {
			continue
		}
		for i, exponent := range x.exponents {
			a.facts = append(a.facts, presburger.Equal(exponent.Term(), a.counter(counters[i])))
		}
		cases = append(cases, a.projection(nil))
	}
	return presburger.Or(cases...)
}

// simpleRuns returns how many runs come first because they have no cut to guess.
func (s *system) simpleRuns() (n int) {
	for n < len(s.runs) && len(variablesOf(s.runs[n].items)) < 2 {
		n++
	}
	return n
}

// patternGraph returns the automaton of a pattern, in which each round of a starred factor adds to its counter.
func patternGraph(b *budget.Budget, p bounded.Pattern, counters []int) *graph {
	// State i stands before factor i. The states inside the factors follow those.
	g := &graph{initial: []int{0}, final: make([]bool, len(p)+1), edges: make([][]edge, len(p)+1)}
	g.final[len(p)] = true
	for i, f := range slices.Backward(p) {
		b.Spend(edgeSteps * (len(f.Word) + len(p)))
		e := edge{to: i + 1}
		if f.Starred {
			e = edge{to: i, increments: []increment{{counters[len(counters)-1], 1}}}
			counters = counters[:len(counters)-1]
			g.final[i], g.edges[i] = g.final[i+1], slices.Clone(g.edges[i+1])
		}
		for _, a := range slices.Backward(f.Word[1:]) {
			e.letter = a
			g.final, g.edges = append(g.final, false), append(g.edges, []edge{e})
			e = edge{to: len(g.final) - 1}
		}
		e.letter = f.Word[0]
		g.edges[i] = append(g.edges[i], e)
	}
	g.sortEdges()
	return g
}
