package constrained

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A system is a conjunction of normal literals, sorted by the method that decides them.
type system struct {
	*reducer
	literals  []literal
	terms     []*node // those that the reducer carries along
	variables []*node
	indexes   map[string]int // of the variables

	runs         []run
	comparisons  []literal
	equations    []literal // between letters and variables as they are
	implied      []literal // comparisons that follow from the equations, for when those are left out
	disequations []disequation
	counters     int
	gap          *Gap // the first literal that is left out
}

// A run says that an automaton accepts a term.
type run struct {
	items     []item
	automaton func() *graph // built on demand, since some questions leave the runs out
	counts    bool          // the automaton has counters
}

// A disequation says that two terms differ. An automaton guesses a place in each, and counts the
// letters before it and the number of the letter there, which is 0 at the end of the word. The terms
// differ exactly if the places can be equal and the letters not.
type disequation struct {
	test          *node
	place, letter [2]int // the counters, for either side
}

func (r *reducer) newSystem(literals []literal, terms []*node) *system {
	z := newNormalizer(r.b)
	s := &system{reducer: r, literals: literals, terms: seq.Map(terms, z.normalTerm), indexes: map[string]int{}}
	s.variables = variablesIn(r.b, slices.Concat(s.terms, testsOf(literals))...)
	for i, v := range s.variables {
		s.indexes[v.name] = i
	}
	for _, l := range withEqualities(r.b, literals) {
		s.add(l)
	}
	if s.gap != nil || !s.isQuadratic() || s.linksEquations() {
		s.addImplied()
	}
	// A test on one occurrence has no cut to guess, so it narrows its variable before any guess is made.
	rank := func(r run) int { return min(len(variablesOf(r.items)), 2) }
	slices.SortStableFunc(s.runs, func(x, y run) int { return cmp.Compare(rank(x), rank(y)) })
	return s
}

// withEqualities joins each pair of opposite inequalities into the equality that normalizing has split.
func withEqualities(b *budget.Budget, literals []literal) []literal {
	same := (&comparer{b: b}).same
	var joined []literal
	for _, l := range literals {
		b.Spend(len(joined))
		i := slices.IndexFunc(joined, func(m literal) bool {
			return l.holds && m.holds && l.test.operator == "<=" && m.test.operator == "<=" &&
				same(l.test.subs[0], m.test.subs[1]) && same(l.test.subs[1], m.test.subs[0])
		})
		if i < 0 {
			joined = append(joined, l)
		} else {
			joined[i].test = compare("==", joined[i].test.subs[0], joined[i].test.subs[1])
		}
	}
	return joined
}

func (s *system) add(l literal) {
	test := l.test
	switch test.op {
	case opUndefined:
		note(&s.gap, &Gap{noValue, test.origin})
		return
	case opCompare:
		s.comparisons = append(s.comparisons, l)
		return
	}
	s.addCountsOf(l)
	var sides [][]item
	for _, t := range test.subs {
		items, ok := itemsOf(s.b, t)
		if !ok {
			note(&s.gap, &Gap{unknownPower, l.formula()})
			return
		}
		sides = append(sides, items)
	}
	alphabet := possibleLetters(s.b, test.subs[0])
	accepts := func(language *regex.Expr) {
		s.runs = append(s.runs, run{sides[0], func() *graph { return s.testGraph(language, l.holds, alphabet) }, false})
	}
	switch {
	case test.op == opIn:
		accepts(test.regular)
	case test.subs[1].op == opLetters:
		accepts(regex.Word(test.subs[1].letters))
	case l.holds && seq.All(slices.Concat(sides...), item.isPlain):
		s.equations = append(s.equations, l)
	case l.holds:
		note(&s.gap, &Gap{hardEquation, test})
	case s.standsIn:
		note(&s.gap, &Gap{anyLetters, l.formula()})
	default:
		d := disequation{test: l.formula()}
		alphabet = alphabet.Union(possibleLetters(s.b, test.subs[1]))
		for side, items := range sides {
			d.place[side], d.letter[side] = s.newCounter(), s.newCounter()
			g := placeGraph(s.b, alphabet, d.place[side], d.letter[side])
			s.runs = append(s.runs, run{items, func() *graph { return g }, true})
		}
		s.disequations = append(s.disequations, d)
	}
}

// addCountsOf records that equal terms have one length, and as many of the first few letters, and
// that a term other than ε has a letter.
func (s *system) addCountsOf(l literal) {
	const mostLetters = 4
	if l.test.op != opEqual {
		return
	}
	left, right := l.test.subs[0], l.test.subs[1]
	if !l.holds {
		if right.isEpsilon() {
			s.implied = append(s.implied, literal{compare(">", length(left), constant(zero)), true})
		}
		return
	}
	counted := word.Word{""}
	if right.op != opLetters {
		alphabet := possibleLetters(s.b, compose(opConcat, left, right))
		counted = append(counted, alphabet[:min(len(alphabet), mostLetters)]...)
	}
	for _, a := range counted {
		s.b.Spend(3 * nodeSteps)
		s.implied = append(s.implied, literal{compare("==", count(left, a), count(right, a)), true})
	}
}

// addImplied lets arithmetic use what the equations say about lengths and counts.
func (s *system) addImplied() {
	s.comparisons, s.implied = append(s.comparisons, s.implied...), nil
}

// countedVariables returns the variables that arithmetic constrains.
func (s *system) countedVariables() []*node {
	counted := testsOf(s.comparisons)
	for _, r := range s.runs {
		if r.counts {
			counted = append(counted, variablesOf(r.items)...)
		}
	}
	return variablesIn(s.b, counted...)
}

func (s *system) equationVariables() []*node { return variablesIn(s.b, testsOf(s.equations)...) }

func testsOf(literals []literal) []*node {
	return seq.Map(literals, func(l literal) *node { return l.test })
}

// linksEquations reports whether arithmetic constrains a variable of an equation.
func (s *system) linksEquations() bool {
	if len(s.equations) == 0 {
		return false
	}
	counted := s.countedVariables()
	return slices.ContainsFunc(s.equationVariables(), func(v *node) bool { return hasName(counted, v.name) })
}

// isQuadratic reports whether Nielsen's method is sure to end on the equations.
func (s *system) isQuadratic() bool {
	uses := map[string]int{}
	most := 0
	for _, l := range s.equations {
		for _, factor := range slices.Concat(factors(l.test.subs[0]), factors(l.test.subs[1])) {
			if factor.op == opVariable {
				uses[factor.name]++
				most = max(most, uses[factor.name])
			}
		}
	}
	return most <= 2 || len(uses) == 1
}

func (s *system) newCounter() int {
	s.counters++
	return s.counters - 1
}

type graphKey struct {
	language   *regex.Expr
	complement bool
	alphabet   string
}

// testGraph returns the graph of a language, or of its complement over an alphabet.
func (r *reducer) testGraph(language *regex.Expr, holds bool, alphabet word.Alphabet) *graph {
	key, l := graphKey{language: language}, automaton.Language(language)
	if !holds {
		r.b.Spend(len(alphabet))
		key, l = graphKey{language, true, word.Word(alphabet).Key()}, automaton.Complement(language, alphabet)
	}
	if r.graphs[key] == nil {
		r.graphs[key] = graphOf(r.b, l)
	}
	return r.graphs[key]
}

// placeGraph is the automaton of one side of a [disequation].
func placeGraph(b *budget.Budget, alphabet word.Alphabet, place, letter int) *graph {
	const before, after = 0, 1
	b.Spend(4 * edgeSteps * len(alphabet))
	g := &graph{initial: []int{before}, final: []bool{true, true}, edges: make([][]edge, 2)}
	for i, a := range alphabet {
		g.edges[before] = append(g.edges[before],
			edge{a, before, []increment{{place, 1}}}, edge{a, after, []increment{{letter, i + 1}}})
		g.edges[after] = append(g.edges[after], edge{letter: a, to: after})
	}
	return g
}
