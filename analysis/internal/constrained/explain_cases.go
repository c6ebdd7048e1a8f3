package constrained

import (
	"slices"
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/equation"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// So many systems are worked out at most, and so many cells of each.
const maxWorkedSystems, maxWorkedCells = 8, 12

// ExplainAutomaton writes how an automaton of e comes about.
func ExplainAutomaton(b *budget.Budget, r *markdown.Builder, n word.Notation, e *Expr, a *automaton.NFA) {
	clauses, gap := flatten(b, unify(b, (*node)(e)), upper)
	if gap == nil && seq.All(clauses, func(c clause) bool { return track(b, c) != nil }) {
		explainEquations(b, r, n, clauses)
		r.Heading("From the constraints to an automaton")
		r.Text("Each test needs only finite memory: a remainder, a count up to a bound, or the state of an " +
			"automaton. A state holds those for the letters read so far, and is final if the formula then holds.")
		automaton.ExplainTable(r, n, a)
		return
	}
	explainCases(b, r, n, clauses)
	if _, some := automaton.Shortest(b, a); !some {
		r.Text("No case has a word, so the language is empty.")
		return
	}
	r.Heading("The automaton")
	if exact, _ := exactAutomaton(b, unify(b, (*node)(e))); exact != nil {
		r.Text("Each row gives a regular language, since its counts need only finite memory. This is their union.")
	} else {
		r.Text("Not every row gives a regular language by itself. But finitely many regular parts of the rows " +
			"already hold all their words, and this is the union of those.")
	}
	automaton.ExplainTable(r, n, a)
}

// Explain works out the cases in which the word was looked for.
func (s Search) Explain(b *budget.Budget, r *markdown.Builder, n word.Notation) {
	if s.used&byPumping != 0 {
		r.Text("If a counterexample repeats a part more often than the automaton that reads it has states, " +
			"a state recurs between two copies, and those between can be left out. So a few copies are enough.")
	}
	if s.used&byInduction != 0 {
		r.Text("By induction on the number of copies, it is enough that the fewest copies lie in the second " +
			"language, and that one more copy never leads out of it.")
	}
	explainCases(b, r, n, s.clauses)
	if s.Verdict == verdict.False {
		r.Text("A counterexample would be a word of one of these cases, and none has a word.")
	}
}

// Explain works out the cases whose lengths were examined.
func (f Finiteness) Explain(b *budget.Budget, r *markdown.Builder, n word.Notation) {
	explainCases(b, r, n, f.clauses)
	r.Text("The language is finite exactly if each row bounds the length of the word.")
}

// explainOpenSplits works out why no values pass the tests that a split of the word leaves open.
func explainOpenSplits(b *budget.Budget, r *markdown.Builder, n word.Notation, reason Reason) {
	var clauses []clause
	for _, s := range reason.Splits {
		if f := s.realized(b); !s.plainlyFalse && f.has(hasVariable) && f.has(hasBuiltin) {
			clauses = append(clauses, clause{epsilon, f})
		}
	}
	if len(clauses) > 0 {
		explainCases(b, r, n, clauses)
	}
}

// explainEquations works out the first equation in one variable, which the later stages see as a regular test.
func explainEquations(b *budget.Budget, r *markdown.Builder, n word.Notation, clauses []clause) {
	var first *node
	for _, c := range clauses {
		walk(b, c.formula, hasVariable, func(f *node) {
			if first == nil && f.op == opEqual && len(variablesIn(b, f)) == 1 && seq.All(f.subs, isOpenPattern) {
				first = f
			}
		})
	}
	if first != nil {
		variables := variablesIn(b, first)
		free := []automaton.Language{anyWord(variables[0].letters)}
		equation.Explain(b, r, n, equationSystem(b, []literal{{first, true}}, variables, free))
	}
}

func isOpenPattern(t *node) bool {
	return t.has(hasVariable) && seq.All(flatFactors(t), (*node).isSymbol)
}

func explainCases(b *budget.Budget, r *markdown.Builder, n word.Notation, clauses []clause) {
	explainEquations(b, r, n, clauses)
	r.Heading("Cases")
	r.Text("The formula is split into conjunctions, and an equation that defines a variable replaces it. "+
		"The automaton of each test %s is in one of finitely many states between the parts of %s. "+
		"Each choice of those states gives a row, in which every variable ranges over a regular class of its own.",
		"t in E", "t")
	worked := 0
	finished := b.Search(func(b *budget.Budget) {
		for _, c := range clauses {
			for s := range systemsOf(b, c.formula, c.pattern) {
				worked++
				if worked > maxWorkedSystems {
					return
				}
				s.explain(r, n, worked)
			}
		}
	})
	switch {
	case !finished || worked > maxWorkedSystems:
		r.Text("The rest is not worked here.")
	case worked == 0:
		r.Text("No conjunction is left, since the tests contradict each other as they stand.")
	}
}

func (s *system) explain(r *markdown.Builder, n word.Notation, number int) {
	show := func(x *node) string { return brief(readable(s.b, x), n, markdown.MaxSpan) }
	tests := show(formulaOf(s.b, withEqualities(s.b, s.literals)))
	switch {
	case len(s.literals) == 0:
		r.Text("**Case %d:** the word is %s.", number, show(s.terms[0]))
	case s.terms[0].isEpsilon():
		r.Text("**Case %d:** %s.", number, tests)
	default:
		r.Text("**Case %d:** the word is %s, where %s.", number, show(s.terms[0]), tests)
	}
	var rows [][]string
	var first *cell
	more := false
	for c := range s.cells(s.variables) {
		more = len(rows) == maxWorkedCells
		if more {
			break
		}
		if first == nil {
			first = c
		}
		classes := seq.Map(c.graphs, func(g *graph) string {
			return show(regular(regex.Of(smallAutomaton(s.b, g.automaton(s.b)))))
		})
		rows = append(rows, append(classes, c.describeCounts(n), c.describeOutcome(n)))
	}
	if first == nil {
		r.Text("No choice of states lets all the automata accept, so this case has no word.")
		return
	}
	heads := append(seq.Map(s.variables, func(v *node) string { return v.name + " in" }), "counts there", "outcome")
	if len(s.comparisons) == 0 {
		at := len(s.variables)
		heads = slices.Delete(heads, at, at+1)
		rows = seq.Map(rows, func(row []string) []string { return slices.Delete(row, at, at+1) })
	}
	r.Table(heads, rows, len(rows))
	if more {
		r.Text("There are more rows.")
	}
	if len(s.equations) > 0 && s.isQuadratic() {
		equation.Explain(s.b, r, n, first.equationSystem())
	}
}

// describeCounts gives the Parikh image of each class, in the measures that the comparisons use.
func (c *cell) describeCounts(n word.Notation) string {
	a := newCounting(c, presburger.New(c.b))
	var facts []string
	for v := range a.columns {
		a.columns[v] = slices.DeleteFunc(a.columns[v], func(col column) bool { return col.measure == nil })
		if len(a.columns[v]) == 0 {
			continue
		}
		name := func(total presburger.Var) string {
			return brief(a.columns[v][slices.Index(a.totals(v), total)].measure, n, briefFormula)
		}
		switch fact := a.solver.Describe(a.image(v).Closed(), presburger.Natural(a.totals(v)...), name); {
		case strings.Contains(fact, " or "):
			facts = append(facts, "("+fact+")")
		case fact != "true":
			facts = append(facts, fact)
		}
	}
	if len(facts) == 0 {
		return "any"
	}
	return strings.Join(facts, " and ")
}

func (c *cell) describeOutcome(n word.Notation) string {
	d := &decider{branches: defaultBranches, shortest: true}
	switch found := d.solveCell(c); {
	case found.verdict == verdict.True && c.terms[0].isEpsilon():
		return "can hold"
	case found.verdict == verdict.True:
		return "has " + n.Brief(found.words[0])
	case found.verdict == verdict.Undecided:
		return "open"
	case d.used&byNielsen != 0:
		return "no solution of the equations fits"
	}
	return "no counts pass the tests"
}
