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

// defaultBranches is how many cases a decider tries where no method is complete.
const defaultBranches = 128

// A method is a set of the ways in which a question was decided.
type method uint8

const (
	byAutomata method = 1 << iota
	byArithmetic
	byNielsen
	byPumping
	byInduction
)

// A decider tells whether a formula can hold. It is complete for regular tests, linear arithmetic and
// disequations together, and for quadratic equations whose variables have only regular tests. A yes is
// checked by evaluating the tests, and a no rests only on tests that it has taken into account.
type decider struct {
	branches  int    // how many more factors of products, and lengths in equations, it may try
	shortest  bool   // look for the shortest value of the first term
	used      method // so far
	searching *Gap   // the last product whose factors it has tried, in case the budget ends that
}

// A solution is what a decider finds.
type solution struct {
	verdict verdict.Verdict
	words   []word.Word // if true: the values of the terms
	gap     *Gap        // if undecided
}

// merge takes in the solution of another case.
func (s *solution) merge(other solution) {
	if other.verdict == verdict.True && (s.verdict != verdict.True || other.isBefore(*s)) {
		s.words = other.words
	}
	s.verdict = s.verdict.Or(other.verdict)
	note(&s.gap, other.gap)
}

func (s solution) isBefore(other solution) bool {
	return len(s.words) > 0 && word.Compare(s.words[0], other.words[0]) < 0
}

// solve looks for values of some terms under which a formula holds.
func (d *decider) solve(b *budget.Budget, f *node, terms ...*node) solution {
	best, until := solution{verdict: verdict.False}, 0
	for s := range systemsOf(b, f, terms...) {
		var kept []*node
		if d.shortest {
			kept = variablesIn(b, s.terms[0])
		}
		if len(s.runs) > 0 {
			d.used |= byAutomata
		}
		for c := range s.cells(kept) {
			best.merge(d.solveCell(c))
			if best.verdict != verdict.True {
				continue
			}
			// The verdict is known, so a shorter word is worth only a short search.
			if until == 0 {
				until = b.Spent() + min(b.Limits().Search, b.Left())/4
			}
			if !d.shortest || b.Spent() > until {
				return best
			}
		}
	}
	return best
}

func (d *decider) solveCell(c *cell) solution {
	a := newCounting(c, presburger.New(c.b))
	objectives := a.objectives(d.shortest)
	f, images := a.formula()
	// The equations are solved alone first, since that settles them unless arithmetic is about them too.
	model, counted := d.solveCounts(a, f, objectives)
	if counted != verdict.True {
		return a.unsolved(counted)
	}
	values, solved := d.solveEquations(c, nil)
	if solved == verdict.False {
		return solution{verdict: verdict.False}
	}
	if solved == verdict.True {
		if found := a.check(model, images, values); found.verdict == verdict.True || !c.linksEquations() {
			return found
		}
	}
	return d.solveByLengths(a, f, images, objectives)
}

func (d *decider) solveCounts(
	a *counting, f *presburger.Formula, objectives []presburger.Term,
) (presburger.Model, verdict.Verdict) {
	if f == presburger.True {
		return presburger.Model{}, verdict.True
	}
	d.used |= byArithmetic
	if len(a.products) > 0 {
		d.searching = &Gap{nonlinear, a.products[0].test}
	}
	return d.solveProducts(a.solver, f, a.products, objectives...)
}

// objectives returns what to minimize: the length of the first term, if wanted, and of all the
// variables that arithmetic constrains. The others get their shortest words anyway.
func (a *counting) objectives(firstTerm bool) []presburger.Term {
	isFree := func(it item) bool { return it.variable == nil || len(a.columns[a.indexes[it.variable.name]]) == 0 }
	all := a.lengthOf(slices.DeleteFunc(plainItems(a.variables), isFree)...)
	if !firstTerm {
		return []presburger.Term{all}
	}
	items, _ := itemsOf(a.b, a.terms[0])
	return []presburger.Term{a.lengthOf(slices.DeleteFunc(items, isFree)...), all}
}

func plainItems(variables []*node) []item {
	return seq.Map(variables, func(v *node) item { return item{variable: v} })
}

// unsolved returns a no, or what keeps the cell open.
func (a *counting) unsolved(v verdict.Verdict) solution {
	switch {
	case v == verdict.False:
		return solution{verdict: v}
	case a.inexact() != nil:
		return solution{gap: a.inexact(), verdict: verdict.Undecided}
	}
	return solution{gap: a.equationGap(), verdict: verdict.Undecided}
}

// equationGap returns what keeps Nielsen's method from deciding the equations, or nil.
func (s *system) equationGap() *Gap {
	switch {
	case !s.isQuadratic():
		return &Gap{hardEquation, conjunction(testsOf(s.equations)...)}
	case s.linksEquations():
		return &Gap{equationWithLengths, conjunction(testsOf(s.equations)...)}
	}
	return nil
}

// solveByLengths tries the lengths that arithmetic allows for the variables of the equations, least
// first. That decides the cell if there are only a few.
func (d *decider) solveByLengths(
	a *counting, f *presburger.Formula, images map[int]parikhImage, objectives []presburger.Term,
) solution {
	const cost = 8 // in branches
	variables := a.equationVariables()
	exhausted := verdict.False
	for ; d.branches > 0; d.branches -= cost {
		model, counted := d.solveCounts(a, f, objectives)
		if counted != verdict.True {
			return a.unsolved(exhausted.Or(counted))
		}
		var lengths []int
		var same []*presburger.Formula
		for _, it := range plainItems(variables) {
			size := a.lengthOf(it)
			a.b.CheckSize(model.Int(size))
			lengths = append(lengths, model.Int(size))
			same = append(same, presburger.Equal(size, presburger.Constant(model.Int(size))))
		}
		f = presburger.And(f, presburger.Not(presburger.And(same...)))
		values, solved := d.solveEquations(a.cell, lengths)
		if solved == verdict.True {
			if found := a.check(model, images, values); found.verdict == verdict.True {
				return found
			}
		}
		if solved != verdict.False {
			exhausted = verdict.Undecided // another solution of these lengths may pass the tests
		}
	}
	return a.unsolved(verdict.Undecided)
}

// solveEquations returns values for the variables of the equations, of the given lengths if there are any.
func (d *decider) solveEquations(c *cell, lengths []int) (values map[string]word.Word, solved verdict.Verdict) {
	values = map[string]word.Word{}
	if len(c.equations) == 0 {
		return values, verdict.True
	}
	d.used |= byNielsen
	s := c.equationSystem()
	for i, v := range c.equationVariables()[:len(lengths)] {
		exactly := regex.Repeat(regex.Class(v.letters), lengths[i], lengths[i])
		s.Variables[i].Language = automaton.Intersect(s.Variables[i].Language, exactly)
	}
	solved = verdict.Undecided
	c.nielsen(func(b *budget.Budget) {
		words, solvable := equation.Solve(b, s)
		for i, w := range words {
			values[s.Variables[i].Name] = w
		}
		solved = verdict.Of(solvable)
	})
	return values, solved
}

// nielsen runs a method on the equations, under a limit unless it is sure to end.
func (s *system) nielsen(f func(*budget.Budget)) {
	if s.isQuadratic() {
		f(s.b)
	} else {
		s.b.Try(s.b.Limits().Search/quickShare, f)
	}
}

func (c *cell) equationSystem() equation.System {
	variables := c.equationVariables()
	return equationSystem(c.b, c.equations, variables, seq.Map(variables, func(v *node) automaton.Language {
		return c.graphOf(v).automaton(c.b)
	}))
}

// equationSystem takes equations between letters and variables, with a language for each variable.
func equationSystem(b *budget.Budget, equations []literal, variables []*node, in []automaton.Language) equation.System {
	var s equation.System
	for i, v := range variables {
		s.Variables = append(s.Variables, equation.Variable{Name: v.name, Language: in[i]})
	}
	symbols := func(t *node) []equation.Symbol {
		return seq.Map(symbolsOf(b, t), func(n *node) equation.Symbol {
			if n.op == opLetters {
				return equation.Symbol{Letter: n.letters[0]}
			}
			isN := func(v *node) bool { return v.name == n.name }
			return equation.Symbol{Variable: slices.IndexFunc(variables, isN)}
		})
	}
	for _, l := range equations {
		sides := seq.Map(l.test.subs, symbols)
		s.Equations = append(s.Equations, equation.Equation{Left: sides[0], Right: sides[1]})
	}
	return s
}

// check spells the variables that have no value yet, and answers true if the literals then hold.
func (a *counting) check(counts presburger.Model, images map[int]parikhImage, known map[string]word.Word) solution {
	m := newModel(a.b)
	for i, v := range a.variables {
		w, isKnown := known[v.name]
		image, isCounted := images[i]
		switch {
		case isKnown:
		case !isCounted:
			w, _ = automaton.Shortest(a.b, a.graphs[i].automaton(a.b))
		case counts.Int(a.lengthOf(item{variable: v})) > a.b.Limits().Size:
			tests := formulaOf(a.b, withEqualities(a.b, a.literals))
			return solution{verdict: verdict.Undecided, gap: &Gap{longValues, tests}}
		default:
			w = seq.Map(image.Path(counts), func(e int) word.Letter { return image.letters[e] })
		}
		m.values[v.name] = w
	}
	e := newEvaluator(a.b)
	e.variables = m
	if e.formula(formulaOf(a.b, a.literals)) != verdict.True {
		return a.unsolved(verdict.Undecided)
	}
	words, _ := e.terms(a.terms)
	return solution{verdict: verdict.True, words: words}
}
