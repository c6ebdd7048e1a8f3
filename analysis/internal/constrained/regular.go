package constrained

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/equation"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Automaton returns an automaton for e if it finds one, and otherwise what is in the way. It has no
// ε-edges, and where the tests need only finite memory, its states say what they stand for.
func Automaton(b *budget.Budget, e *Expr) (*automaton.NFA, *Gap) {
	n := unify(b, (*node)(e))
	a, gap := exactAutomaton(b, n)
	if a == nil {
		b.Try(b.Limits().Search/4, func(b *budget.Budget) { a = coveringAutomaton(b, n) })
	}
	if a == nil {
		return nil, gap.spelled(b)
	}
	return a, nil
}

// QuickAutomaton returns an automaton for e if a short attempt gives one, or nil.
func QuickAutomaton(b *budget.Budget, e *Expr) (a *automaton.NFA) {
	b.Try(min(b.Limits().Search, b.Left())/4, func(b *budget.Budget) { a, _ = exactAutomaton(b, unify(b, (*node)(e))) })
	return a
}

// Lower returns a regular language within that of e.
func Lower(b *budget.Budget, e *Expr) (l *regex.Expr) {
	l = regex.Empty()
	b.Try(min(b.Limits().Search, b.Left())/4, func(b *budget.Budget) { l = lowerLanguage(b, unify(b, (*node)(e))) })
	return l
}

// exactAutomaton builds an automaton clause by clause.
func exactAutomaton(b *budget.Budget, n *node) (*automaton.NFA, *Gap) {
	clauses, gap := flatten(b, n, upper)
	var parts []*automaton.NFA
	for i := 0; i < len(clauses) && gap == nil; i++ {
		var a *automaton.NFA
		a, gap = clauses[i].automaton(b)
		parts = append(parts, a)
	}
	if gap != nil {
		return nil, gap
	}
	return sideBySide(b, parts), nil
}

// lowerLanguage returns the words of those clauses of n that have an automaton.
func lowerLanguage(b *budget.Budget, n *node) *regex.Expr {
	clauses, _ := flatten(b, n, lower)
	var parts []*regex.Expr
	for _, c := range clauses {
		if a, _ := c.automaton(b); a != nil {
			parts = append(parts, regex.Of(a))
		}
	}
	return regex.Union(parts...)
}

// sideBySide returns the union of some automata, whose states keep their meanings.
func sideBySide(b *budget.Budget, parts []*automaton.NFA) *automaton.NFA {
	if len(parts) == 1 {
		return parts[0]
	}
	built := automaton.NewBuilder(b, nil)
	var firsts []automaton.State
	var first automaton.State
	for _, a := range parts {
		for p := range automaton.State(a.States()) {
			built.AddState()
			if a.Final(p) {
				built.SetFinal(first + p)
			}
		}
		for _, p := range a.Initial() {
			built.SetInitial(first + p)
		}
		for p := range automaton.State(a.States()) {
			for _, e := range a.Edges(p) {
				built.AddEdge(first+p, a.Letter(e.Label), first+e.To)
			}
		}
		firsts, first = append(firsts, first), first+automaton.State(a.States())
	}
	return built.Build(automaton.Legend{Meaning: func(p automaton.State, n word.Notation) string {
		after, _ := slices.BinarySearch(firsts, p+1)
		return parts[after-1].Meaning(p-firsts[after-1], n)
	}})
}

// automaton returns an automaton for the clause, or else what is in the way.
func (c clause) automaton(b *budget.Budget) (*automaton.NFA, *Gap) {
	if a := track(b, c); a != nil {
		return a, nil
	}
	return automatonOfCells(b, c.withJoinedLengths(b))
}

// withJoinedLengths puts one variable for neighbours of which only the lengths matter. So in
// "xy where |x| == |y|", the automaton need not know where x ends.
func (c clause) withJoinedLengths(b *budget.Budget) clause {
	symbols, names := flatFactors(c.pattern), newNamer(b, c.pattern, c.formula)
	isFree := func(v *node) bool {
		b.Spend(len(symbols))
		isV := func(n *node) bool { return n.op == opVariable && n.name == v.name }
		once := isV(v) && len(symbols)-len(slices.DeleteFunc(slices.Clone(symbols), isV)) == 1
		return once && !readsLetters(b, c.formula, v)
	}
	var joined []*node
	for i, v := range symbols {
		if i == 0 || !isFree(v) || !isFree(symbols[i-1]) || !slices.Equal(v.letters, symbols[i-1].letters) {
			joined = append(joined, v)
			continue
		}
		pair := compose(opConcat, seq.Pop(&joined), v)
		whole := names.auxiliary(pair, v.letters)
		joined, c = append(joined, whole), c.and(compare("==", length(whole), length(pair)))
	}
	return clause{list(opConcat, epsilon, joined), c.formula}
}

// readsLetters reports whether n may tell apart two values of v that have one length.
func readsLetters(b *budget.Budget, n, v *node) bool {
	b.Spend(evalSteps)
	switch {
	case !n.has(hasVariable), n.op == opLength && n.counted == "" && n.subs[0].op == opVariable:
		return false
	case n.op == opVariable:
		return n.name == v.name
	case n.isVariableTest() && n.subs[0].name == v.name:
		g := graphOf(b, n.regular)
		return !seq.All(g.edges, func(edges []edge) bool {
			same := func(e edge, a word.Letter) bool { return e.letter == a && e.to == edges[0].to }
			return len(edges) == 0 || slices.EqualFunc(edges, v.letters, same)
		})
	}
	return slices.ContainsFunc(n.subs, func(sub *node) bool { return readsLetters(b, sub, v) })
}

// automatonOfCells is the monoid method: it returns the union of the languages of a clause's cells.
func automatonOfCells(b *budget.Budget, c clause) (*automaton.NFA, *Gap) {
	var parts []*regex.Expr
	for s := range systemsOf(b, c.formula, c.pattern) {
		more, gap := s.languages()
		if gap != nil {
			return nil, gap
		}
		parts = append(parts, more...)
	}
	return smallAutomaton(b, regex.Union(parts...)), nil
}

// languages returns regular languages that make up the values of the first term.
func (s *system) languages() (parts []*regex.Expr, gap *Gap) {
	items, _ := itemsOf(s.b, s.terms[0])
	variables := variablesOf(items)
	for i, v := range variables {
		if hasName(variables[:i], v.name) {
			return s.languagesByValues(v)
		}
	}
	for c := range s.cells(variables) {
		more, gap := c.languages(items)
		if gap != nil && (&decider{}).solveCell(c).verdict != verdict.False {
			return nil, gap
		}
		parts = append(parts, more...)
	}
	return parts, nil
}

// languagesByValues takes the values of a repeated variable one by one, if there are only a few.
func (s *system) languagesByValues(v *node) (parts []*regex.Expr, gap *Gap) {
	whole := clause{s.terms[0], formulaOf(s.b, s.literals)}
	values, few := fewValues(s.b, v, whole.formula)
	if !few {
		return nil, &Gap{repeatedVariable, v}
	}
	for _, w := range values {
		a, gap := automatonOfCells(s.b, whole.fix(s.b, v, w))
		if gap != nil {
			return nil, gap
		}
		parts = append(parts, regex.Of(a))
	}
	return parts, nil
}

// mostValues is how many values of a variable are worth trying one by one.
const mostValues = 1 << 12

// fewValues returns words among which are all the values that a formula allows for v, if it finds a few.
func fewValues(b *budget.Budget, v, f *node) (values []word.Word, few bool) {
	b.Try(b.Limits().Search/4, func(b *budget.Budget) {
		a, _ := clause{v, f}.automaton(b)
		if a == nil {
			return
		}
		if _, infinite := automaton.Infinite(b, a); infinite {
			return
		}
		for w := range automaton.Words(b, a) {
			values = append(values, w)
			if len(values) > mostValues {
				return
			}
		}
		few = true
	})
	if !few {
		return nil, false
	}
	return values, true
}

// languages returns regular languages that make up what some items spell, each variable being there once.
func (c *cell) languages(items []item) (parts []*regex.Expr, gap *Gap) {
	kept := variablesOf(items)
	a := newCounting(c, presburger.New(c.b))
	note(&gap, a.inexact())
	note(&gap, c.equationGap())
	if gap == nil {
		a.cell, gap = c.withSolvedEquations(kept)
	}
	if gap != nil || a.cell == nil {
		return nil, gap
	}
	whole := chain(c.b, items, func(v *node) *graph { return a.weighted(c.indexes[v.name]) })
	for _, atoms := range a.solver.Cases(a.projection(kept)) {
		g := whole.satisfying(c.b, atoms)
		if g == nil {
			g = whole.satisfying(c.b, append(a.upperBounds(kept, atoms), atoms...))
		}
		if g == nil {
			return nil, c.countsGap()
		}
		parts = append(parts, g.language(c.b))
	}
	return parts, nil
}

// upperBounds returns the bounds on single totals that follow from some atoms together.
func (a *counting) upperBounds(kept []*node, atoms []presburger.Atom) (bounds []presburger.Atom) {
	f := presburger.And(seq.Map(atoms, presburger.Atom.Formula)...)
	for _, v := range kept {
		for _, total := range seq.Map(a.totals(a.indexes[v.name]), presburger.Var.Term) {
			if ray, unbounded := a.solver.Unbounded(f, total); !unbounded {
				room := presburger.BigConstant(ray.Base.Big(total)).Minus(total)
				bounds = append(bounds, presburger.Atom{Relation: presburger.NonNegative, Term: room})
			}
		}
	}
	return bounds
}

// countsGap blames the tests that weigh counts against each other.
func (s *system) countsGap() *Gap {
	if len(s.disequations) > 0 {
		return &Gap{linkedWords, s.disequations[0].test}
	}
	blamed := slices.DeleteFunc(slices.Clone(s.comparisons), func(l literal) bool {
		return len(differenceOf(s.b, l.test).terms) < 2
	})
	if len(blamed) == 0 {
		blamed = s.comparisons
	}
	return &Gap{unboundedCounts, formulaOf(s.b, blamed)}
}

// withSolvedEquations returns the cell with the solutions of its equations as the graph of the one kept
// variable in them. It returns nil if there is no solution.
func (c *cell) withSolvedEquations(kept []*node) (*cell, *Gap) {
	if len(c.equations) == 0 {
		return c, nil
	}
	s, gap := c.equationSystem(), &Gap{linkedWords, c.equations[0].test}
	isKept := func(v equation.Variable) bool { return hasName(kept, v.Name) }
	i := slices.IndexFunc(s.Variables, isKept)
	if i < 0 {
		if _, solvable := equation.Solve(c.b, s); !solvable {
			return nil, nil
		}
		return c, nil
	}
	if slices.ContainsFunc(s.Variables[i+1:], isKept) {
		return nil, gap
	}
	values, exact := equation.Solutions(c.b, s, i)
	if !exact {
		return nil, gap
	}
	if _, some := automaton.Shortest(c.b, values); !some {
		return nil, nil
	}
	solved := &cell{c.system, slices.Clone(c.graphs), c.increments}
	solved.graphs[c.indexes[s.Variables[i].Name]] = graphOf(c.b, values)
	return solved, nil
}
