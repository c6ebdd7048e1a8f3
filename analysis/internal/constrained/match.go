package constrained

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

const (
	// The first few splits that are left open get a part of the search at once, since a short value
	// usually does, and a long word has very many splits.
	eagerSplits, eagerShare = 4, 64
	// mostMoves is how much of its automata a matcher keeps from one word to the next.
	mostMoves = 1 << 16
)

// A Matcher tests words against one expression. It belongs to one goroutine.
type Matcher struct {
	b           *budget.Budget
	program     *program
	symbols     []symbol
	needsFixing bool
	outline     *regex.Expr // see [outline]
	sieve       *automaton.Matcher
	run         *run // nil while in use, so that one cut short by the budget is not used again
}

// NewMatcher returns a matcher for e.
func NewMatcher(b *budget.Budget, e *Expr) *Matcher {
	b.CheckSize(e.size)
	m := &Matcher{b: b, needsFixing: e.NeedsFixing()}
	predicates := names(b, (*node)(e), opHolds)
	for _, name := range OpenSymbols(b, e) {
		s := symbol{opApply, name}
		if _, found := slices.BinarySearch(predicates, name); found {
			s.op = opHolds
		}
		m.symbols = append(m.symbols, s)
	}
	n := positive(b, unify(b, (*node)(e)))
	m.program = compile(b, n, Variables(b, e))
	m.outline = outline(b, n)
	m.sieve = automaton.NewMatcher(b, m.outline)
	return m
}

// Decide tells whether w is in the language. It spares the work of explaining a no.
func (m *Matcher) Decide(w word.Word) verdict.Verdict {
	if !m.sieve.Accepts(w) {
		return verdict.False
	}
	return m.search(w).Verdict
}

// Match tells whether w is in the language, and why.
func (m *Matcher) Match(w word.Word) Reason {
	if !m.sieve.Accepts(w) {
		rejection := automaton.Reject(m.b, m.outline, w)
		return Reason{Verdict: verdict.False, Failed: ShapeFailed, rejection: &rejection}
	}
	reason := m.search(w)
	if reason.Failed == EitherFailed {
		m.blame(w, &reason)
	}
	return reason
}

func (m *Matcher) search(w word.Word) Reason {
	r := m.run
	if m.run = nil; r == nil {
		r = newRun(m.b, m.program)
	}
	reason := m.settle(r, w)
	moves := 0
	for _, reader := range r.readers {
		moves += len(reader.moves)
	}
	if moves < mostMoves {
		m.run = r
	}
	return reason
}

// settle looks for a split of w whose tests can hold.
func (m *Matcher) settle(r *run, w word.Word) Reason {
	var (
		open     []Split
		formulas []*node
		searched progress
	)
	for pending := range r.splits(w) {
		if len(pending) == 0 {
			return m.witness(r.values(), newModel(m.b))
		}
		split := Split{Values: r.values(), formula: r.conjunction(pending)}
		f := split.realized(m.b)
		result := solve(m.b, f, 1, &searched)
		if result.verdict == verdict.Undecided && result.narrow && len(open) < eagerSplits {
			result, _ = widen(m.b, m.b.Limits().Search/eagerShare, []*node{f}, &searched)
		}
		switch result.verdict {
		case verdict.True:
			return m.witness(split.Values, result.model)
		case verdict.False:
			r.refuted = true
		default:
			open, formulas = append(open, split), append(formulas, f)
		}
	}
	searched.tried = 0 // the search starts from the shortest words again
	result, i := widen(m.b, m.b.Limits().Search, formulas, &searched)
	switch {
	case result.verdict == verdict.True:
		return m.witness(open[i].Values, result.model)
	case result.verdict == verdict.Undecided:
		return Reason{Splits: open[i : i+1], doubt: m.doubt(open[i], formulas[i], result, searched)}
	case r.refuted || len(open) > 0:
		return Reason{Verdict: verdict.False, Failed: EitherFailed}
	}
	return Reason{Verdict: verdict.False, Failed: ShapeFailed, variables: m.program.variables}
}

// realized returns the formula of a split with its values in place.
func (s Split) realized(b *budget.Budget) *node {
	values := map[string]*node{}
	for _, v := range s.Values {
		b.Spend(nodeSteps + len(v.Word))
		values[v.Variable] = letters(v.Word)
	}
	return substitute(b, s.formula, values)
}

func (m *Matcher) witness(bound []Value, found *model) Reason {
	reason := Reason{Verdict: verdict.True}
	for _, v := range bound {
		found.values[v.Variable] = v.Word
	}
	for _, v := range m.program.variables {
		reason.Values = append(reason.Values, Value{v.Name, found.values[v.Name]})
	}
	for _, s := range m.symbols {
		reason.Tables = append(reason.Tables, found.table(s))
	}
	return reason
}

func (m *Matcher) doubt(s Split, f *node, result attempt, searched progress) doubt {
	if slices.Contains(conjuncts(s.formula), unsettled) {
		return doubt{negated: true, needsFixing: m.needsFixing}
	}
	d := doubt{unknowns: names(m.b, f, opVariable, opApply), progress: searched}
	if !result.narrow {
		d.undefined = result.undefined
	}
	return d
}

// blame finds out whether the shape or the formula failed. Tests cut the search short before a
// split is whole, so it reads the word again without them.
func (m *Matcher) blame(w word.Word, reason *Reason) {
	finished := m.b.Search(func(b *budget.Budget) {
		r := newRun(b, m.program)
		r.blind = true
		for pending := range r.splits(w) {
			if len(reason.Splits) == mostSplits {
				reason.more = true
				return
			}
			split := Split{Values: r.values(), formula: r.conjunction(pending)}
			if i := slices.IndexFunc(pending, func(k int) bool { return r.formula(r.tests[k].formula) == verdict.False }); i >= 0 {
				split.formula, split.plainlyFalse = r.tests[pending[i]].formula, true
			}
			reason.Splits = append(reason.Splits, split)
		}
	})
	reason.more = reason.more || !finished
	if len(reason.Splits) > 0 {
		reason.Failed = FormulaFailed
	} else if finished {
		reason.Failed, reason.variables = ShapeFailed, m.program.variables
	}
}
