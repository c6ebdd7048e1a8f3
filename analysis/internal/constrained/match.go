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
	// The first eagerSplits splits that are left open each get 1/eagerShare of the search at once. A short
	// value usually satisfies the formula, and a long word has too many splits to collect them all first.
	eagerSplits, eagerShare = 4, 64
	// maxMoves is how many transitions of its lazy DFAs a matcher keeps from one word to the next.
	maxMoves = 1 << 16
)

// A Matcher tests words against one expression. It belongs to one goroutine.
type Matcher struct {
	b           *budget.Budget
	program     *program
	symbols     []symbol
	needsFixing bool
	complement  *node       // the whole expression, if it is a closed complement
	bareShape   *regex.Expr // see [bareShape]
	prefilter   *automaton.Matcher
	idle        *backtracker // nil while in use, so that one cut short by the budget is not used again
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
	opened := prepared(b, e)
	if opened.op == opComplement && e.Closed() {
		m.complement = opened
	}
	n := positive(b, opened)
	m.program = compile(b, n, Variables(b, (*Expr)(opened)))
	m.bareShape = bareShape(b, n)
	m.prefilter = automaton.NewMatcher(b, m.bareShape)
	return m
}

// Decide tells whether w is in the language. It spares the work of explaining a no.
func (m *Matcher) Decide(w word.Word) verdict.Verdict {
	if !m.prefilter.Accepts(w) {
		return verdict.False
	}
	return m.search(w).Verdict
}

// Match tells whether w is in the language, and why.
func (m *Matcher) Match(w word.Word) Reason {
	if !m.prefilter.Accepts(w) {
		rejection := automaton.Reject(m.b, m.bareShape, w)
		return Reason{Verdict: verdict.False, Failed: ShapeFailed, rejection: &rejection}
	}
	if m.complement != nil {
		operand := NewMatcher(m.b, (*Expr)(m.complement.subs[0])).Match(w)
		return Reason{Verdict: operand.Verdict.Not(), operand: &operand}
	}
	reason := m.search(w)
	if reason.Failed == EitherFailed {
		m.findFailure(w, &reason)
	}
	return reason
}

func (m *Matcher) search(w word.Word) Reason {
	bt := m.idle
	m.idle = nil
	if bt == nil {
		bt = newBacktracker(m.b, m.program)
	}
	reason := m.findSplit(bt, w)
	moves := 0
	for _, dfa := range bt.dfas {
		moves += len(dfa.moves)
	}
	if moves < maxMoves {
		m.idle = bt
	}
	return reason
}

// findSplit looks for a split of w whose tests can hold.
func (m *Matcher) findSplit(bt *backtracker, w word.Word) Reason {
	var (
		open     []Split
		formulas []*node
		searched progress
	)
	for pending := range bt.splits(w) {
		if len(pending) == 0 {
			return m.witness(Split{Values: bt.values(), parts: bt.partsRead()}, newModel(m.b))
		}
		split := Split{Values: bt.values(), formula: bt.conjunction(pending), parts: bt.partsRead()}
		f := split.realized(m.b)
		result := solve(m.b, f, 1, &searched)
		if result.verdict == verdict.Undecided && result.truncated && len(open) < eagerSplits {
			result, _ = solveWidening(m.b, m.b.Limits().Search/eagerShare, []*node{f}, &searched)
		}
		switch result.verdict {
		case verdict.True:
			return m.witness(split, result.model)
		case verdict.False:
			bt.refuted = true
		default:
			open = append(open, split)
			formulas = append(formulas, f)
		}
	}
	searched.tried = 0 // the search starts from the shortest words again
	result, i := solveWidening(m.b, m.b.Limits().Search, formulas, &searched)
	switch {
	case result.verdict == verdict.True:
		return m.witness(open[i], result.model)
	case result.verdict == verdict.Undecided && bt.undecidedPart != nil:
		return Reason{Splits: open[i : i+1], obstacle: obstacle{part: bt.undecidedPart}}
	case result.verdict == verdict.Undecided:
		return Reason{Splits: open[i : i+1], obstacle: m.obstacle(open[i], formulas[i], result, searched)}
	case bt.refuted || len(open) > 0:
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

func (m *Matcher) witness(s Split, found *model) Reason {
	reason := Reason{Verdict: verdict.True, parts: s.parts}
	for _, v := range s.Values {
		found.values[v.Variable] = v.Word
	}
	for _, v := range m.program.variables {
		if role := m.program.roles[v.Name]; role != auxiliaryRole {
			reason.Values = append(reason.Values, Value{Variable: v.Name, Word: found.values[v.Name], role: role})
		}
	}
	for _, s := range m.symbols {
		reason.Tables = append(reason.Tables, found.table(s))
	}
	return reason
}

func (m *Matcher) obstacle(s Split, f *node, result outcome, searched progress) obstacle {
	if slices.Contains(conjuncts(s.formula), undecidedTest) {
		return obstacle{negated: true, needsFixing: m.needsFixing}
	}
	d := obstacle{unknowns: names(m.b, f, opVariable, opApply), progress: searched, gap: result.gap.spelled(m.b)}
	if !result.truncated {
		d.undefined = result.undefined
	}
	return d
}

// findFailure finds out whether the shape or the formula failed. Tests cut the search short before a
// split is whole, so it reads the word again without them.
func (m *Matcher) findFailure(w word.Word, reason *Reason) {
	finished := m.b.Search(func(b *budget.Budget) {
		bt := newBacktracker(b, m.program)
		bt.skipTests = true
		for pending := range bt.splits(w) {
			if len(reason.Splits) == maxSplits {
				reason.more = true
				return
			}
			split := Split{Values: bt.values(), formula: bt.conjunction(pending)}
			isFalse := func(k int) bool { return bt.formula(bt.tests[k].formula) == verdict.False }
			if i := slices.IndexFunc(pending, isFalse); i >= 0 {
				split.formula, split.plainlyFalse = bt.tests[pending[i]].formula, true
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
