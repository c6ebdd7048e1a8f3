package constrained

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// An outcome is the result of asking whether a formula can hold.
type outcome struct {
	verdict   verdict.Verdict
	model     *model // if true
	undefined *node  // if undecided: something without a value that was in the way, or nil
	truncated bool   // if undecided: a greater width would try more values
	gap       *Gap   // if undecided: what kept the complete methods from answering, or nil
}

// A progress says how far a search went.
type progress struct{ tried, longest int }

// A solver looks for values of the unknowns, and meanings of the predicates, that satisfy a formula.
// The SAT solver picks which tests are to hold. Equations then define some unknowns, a [decider] finds
// those that other built-in tests need, and Proposition 12 gives the rest. Where the decider cannot
// answer, words are tried in turn.
type solver struct {
	*normalizer
	goal        *node
	width       int // the most words tried for one unknown, where nothing bounds them to a few
	progress    *progress
	definitions []definition
	standIns    word.Alphabet
	branches    int // what is left for the decider
	outcome
}

// branchesPerWidth turns the square of a width into the cases that a [decider] may try.
const branchesPerWidth = 8

type definition struct{ unknown, value *node }

// solve is complete at any width if f has no built-in test on an unknown.
func solve(b *budget.Budget, f *node, width int, p *progress) outcome {
	b.CheckSize(f.size)
	b.Spend(5 * nodeSteps)
	s := &solver{normalizer: newNormalizer(b), goal: f, width: width, progress: p}
	s.branches = branchesPerWidth * width * width
	s.verdict = verdict.False
	undecided := 0
	for literals := range implicants(b, s.normalFormula(f)) {
		if undecided == width {
			s.truncated = true
			break
		}
		v := s.satisfy(literals)
		s.verdict = s.verdict.Or(v)
		if v == verdict.True {
			break
		} else if v == verdict.Undecided {
			undecided++
		}
	}
	s.outcome.undefined = s.evaluator.undefined
	return s.outcome
}

// solveWidening solves the formulas in turn, doubling the width each round, until one is true, all are false,
// or the steps run out. It returns the index of the formula that the outcome is about.
func solveWidening(b *budget.Budget, steps int, formulas []*node, p *progress) (result outcome, index int) {
	settled := make([]bool, len(formulas))
	open := slices.Repeat([]outcome{{truncated: true}}, len(formulas))
	b.Try(steps, func(b *budget.Budget) {
		for width := 4; slices.Contains(settled, false); width *= 2 {
			for index = 0; index < len(formulas); index++ {
				if settled[index] {
					continue
				}
				result = solve(b, formulas[index], width, p)
				if result.verdict == verdict.True {
					return
				}
				settled[index] = result.verdict == verdict.False || !result.truncated
				open[index] = result
			}
		}
	})
	if result.verdict == verdict.True {
		return result, index
	}
	for i := range formulas {
		if open[i].verdict == verdict.Undecided {
			return open[i], i
		}
	}
	return outcome{verdict: verdict.False}, 0
}

// satisfy decides whether consistent, normal literals can all hold.
func (s *solver) satisfy(literals []literal) verdict.Verdict {
	if !slices.ContainsFunc(literals, literal.binds) {
		if v := s.separate(literals); v != verdict.Undecided {
			return v
		}
		v, _ := s.decide(literals)
		return v
	}
	if u, value, found := s.defined(literals); found {
		if !s.within(value, u) {
			confined := memberOf(value, anyWord(s.alphabet(u)))
			literals = append(slices.Clip(literals), literal{confined, true})
		}
		return s.try(literals, u, value)
	}
	if u, values := s.prefixes(literals); u != nil {
		result := verdict.False
		for value := range values {
			result = result.Or(s.try(literals, u, letters(value)))
			if result == verdict.True {
				break
			}
		}
		return result
	}
	v, gap := s.decide(literals)
	if v != verdict.Undecided || gap != nil && (gap.kind == nonlinear || gap.kind == longValues) {
		return v // trying words would add nothing
	}
	return s.enumerate(literals)
}

// decide gives the literals to a [decider], and goes on with the values that it finds.
func (s *solver) decide(literals []literal) (verdict.Verdict, *Gap) {
	unknowns := s.ready(literals)
	if len(unknowns) == 0 {
		return verdict.Undecided, nil
	}
	d := &decider{branches: s.branches}
	var found solution
	steps := s.b.Left() - s.b.Left()/4 // the rest is for trying words
	stopped := s.b.Try(steps, func(b *budget.Budget) { found = d.solve(b, formulaOf(b, literals), unknowns...) })
	s.branches = d.branches
	if stopped != nil {
		found.gap = d.searching
	}
	if found.verdict != verdict.True {
		s.truncated = s.truncated || found.verdict == verdict.Undecided && stopped == nil && d.branches <= 0
		note(&s.gap, found.gap)
		return found.verdict, found.gap
	}
	defer s.retract(len(s.definitions))
	for i, u := range unknowns {
		var ok bool
		literals, ok = s.assign(literals, u, letters(found.words[i]))
		if !ok {
			return verdict.Undecided, nil
		}
	}
	// Other values might do where these do not, so nothing but a yes counts.
	return verdict.Undecided.Or(s.satisfy(literals)), nil
}

// binds reports whether the literal asks more of its unknowns than to be unlike other words.
func (l literal) binds() bool {
	return l.test.has(hasUnknown) && l.test.op != opHolds && (l.test.op != opEqual || l.holds)
}

// try satisfies the literals with a value for u.
func (s *solver) try(literals []literal, u, value *node) verdict.Verdict {
	defer s.retract(len(s.definitions))
	if rest, ok := s.assign(literals, u, value); ok {
		return s.satisfy(rest)
	}
	return verdict.False
}

// assign puts a value for u, and returns the literals that are left if they are consistent.
func (s *solver) assign(literals []literal, u, value *node) ([]literal, bool) {
	s.definitions = append(s.definitions, definition{u, value})
	s.assigned[s.order.index(u)] = value
	s.b.Spend(2 * nodeSteps)
	literals = slices.Clone(literals)
	for i, l := range literals {
		if l.test.has(hasUnknown) || l.test.op == opIn {
			literals[i].test = s.normalTest(l.test)
		}
	}
	return consistent(s.b, literals)
}

// retract keeps only the first n definitions.
func (s *solver) retract(n int) {
	for _, d := range s.definitions[n:] {
		delete(s.assigned, s.order.index(d.unknown))
	}
	s.definitions = s.definitions[:n]
}

// defined finds an equation that gives an unknown in terms of others.
func (s *solver) defined(literals []literal) (u, value *node, found bool) {
	for _, l := range literals {
		for side := 0; l.holds && l.test.op == opEqual && side < 2; side++ {
			u, value = l.test.subs[side], l.test.subs[1-side]
			if u.isReady() && (value.op == opLetters || s.isolated(literals, u) && !s.mentions(value, u)) {
				return u, value, true
			}
		}
	}
	return nil, nil, false
}

// isReady reports whether n is a variable, or an open function applied to words.
func (n *node) isReady() bool {
	return n.isUnknown() && seq.All(n.subs, func(arg *node) bool { return arg.op == opLetters })
}

// isolated reports whether no other unknown can turn into u later, as F(x) can turn into F(a).
func (s *solver) isolated(literals []literal, u *node) bool {
	return u.op == opVariable || seq.All(literals, func(l literal) bool {
		return !contains(s.b, l.test, hasFunction, func(n *node) bool {
			return n.op == opApply && n.name == u.name && !n.isReady()
		})
	})
}

func (s *solver) mentions(n, u *node) bool {
	return contains(s.b, n, hasUnknown, func(n *node) bool { return s.order.same(n, u) })
}

// within reports whether t plainly has only letters that u may hold.
func (s *solver) within(t, u *node) bool {
	s.b.Spend(len(t.letters))
	switch {
	case u.letters == nil:
		return true
	case t.op == opLetters, t.isUnknown() && t.letters != nil:
		return seq.All(t.letters, u.allows)
	case t.op == opConcat, t.op == opReverse:
		return seq.All(t.subs, func(sub *node) bool { return s.within(sub, u) })
	}
	return false
}

// ready returns the unknowns of the literals that can be given a value, inner ones first.
func (s *solver) ready(literals []literal) []*node {
	found := newNodeSet(s.b)
	for _, l := range literals {
		contains(s.b, l.test, hasUnknown, func(n *node) bool {
			if n.isReady() {
				found.add(n)
			}
			return false
		})
	}
	return found.items
}

// buildModel builds a model from the definitions and from literals without unknowns. It answers
// true only if the goal, evaluated afresh, holds in it.
func (s *solver) buildModel(literals []literal) verdict.Verdict {
	m := newModel(s.b)
	e := &evaluator{b: s.b, variables: m, tables: &m.tables, matchers: s.matchers}
	define := func(d definition) {
		value, _ := e.term(d.value)
		if args, _ := e.terms(d.unknown.subs); d.unknown.op == opApply {
			m.add(s.b, d.unknown.name, Row{args, value})
		} else {
			m.values[d.unknown.name] = value
		}
	}
	// A definition may refer to unknowns that were given a word, and to those defined after it. So the
	// words are put in first, and the other definitions follow from last to first.
	for _, ground := range []bool{true, false} {
		for _, d := range slices.Backward(s.definitions) {
			if (d.value.op == opLetters) == ground {
				define(d)
			}
		}
	}
	for _, l := range literals {
		if l.test.op != opHolds || !l.holds {
			continue
		}
		if args, known := e.terms(l.test.subs); known {
			m.add(s.b, l.test.name, Row{Args: args})
		}
	}
	if e.formula(s.goal) != verdict.True {
		s.evaluator.undefined = cmp.Or(e.undefined, s.evaluator.undefined)
		return verdict.Undecided
	}
	s.model = m
	return verdict.True
}
