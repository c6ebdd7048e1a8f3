// Package prefilter tests the lines of a block against a regular expression, and spares the DFA most of them.
//
// The expression is cut into branches, and each branch names literals of which its lines must have one. A
// sample of the text decides which of them are rare. One search for those then selects the lines, and for each
// line the branches to run, each on a small DFA of its own. Where literals are too frequent, one DFA reads every
// byte for as many branches as it can without blowing up.
//
// The sample and the costs only choose among methods that give the same verdicts.
package prefilter

import (
	"bytes"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/literal"
	"regalia/analysis/internal/regex"
)

const (
	sampleSize = 16 << 10
	// A text may change its nature, so a new plan is made whenever it has grown by this factor.
	replanFactor = 256
	// planSteps is the most work on one plan. Without one, the DFA of the whole language reads everything.
	planSteps = 30_000_000
	// mostEffort is the work on the DFAs of branches after which they are all dropped. It keeps at most 64 MB.
	mostEffort = 16 << 20
)

var newline = []byte{'\n'}

// A Matcher tests lines against a language whose letters are characters. Like an [automaton.Matcher], it
// belongs to one goroutine and one budget, which it refills for each line.
type Matcher struct {
	budget  *budget.Budget
	expr    *regex.Expr
	options []automaton.Option
	whole   *automaton.Matcher

	branches []*branch
	foreign  *literal.ClassSearcher // finds the bytes that no plain line has
	plan     *plan                  // nil if there is none
	read     int                    // bytes so far
	replanAt int
	effort   int // on the DFAs that the branches and groups have

	lines  int // that the searcher has selected
	buffer []byte

	// These are about the latest block.
	accepted     []uint64 // a bit for each byte, set at the \n of each accepted line
	marked       int      // how many are set
	looks        int      // at whether a line is plain
	blockIsPlain knowledge
}

// NewMatcher returns a matcher for l. It shares the DFA of the whole language, which has the given options.
func NewMatcher(
	b *budget.Budget, l automaton.Language, whole *automaton.Matcher, options ...automaton.Option,
) *Matcher {
	return &Matcher{budget: b, expr: regex.Of(l), whole: whole, options: options}
}

// MatchBytes is [automaton.Matcher.MatchBytes].
func (m *Matcher) MatchBytes(text []byte) bool {
	// One text is too short to gain by a search, unless that keeps the DFA from blowing up.
	if len(m.branches) == 1 || m.whole.Effort() < freeEffort || bytes.ContainsAny(text, "\r\n") {
		return m.whole.MatchBytes(text)
	}
	m.buffer = append(append(m.buffer[:0], text...), '\n')
	accepted, _ := m.CountLines(m.buffer)
	return accepted > 0
}

// CountLines is [automaton.Matcher.CountLines].
func (m *Matcher) CountLines(block []byte) (accepted, lines int) {
	if m.prefersWhole(block) {
		return m.whole.CountLines(block)
	}
	return m.mark(block), bytes.Count(block, newline)
}

// ScanLines is [automaton.Matcher.ScanLines].
func (m *Matcher) ScanLines(block []byte, each func(start, end int, accepted bool)) {
	if m.prefersWhole(block) {
		m.whole.ScanLines(block, each)
		return
	}
	m.mark(block)
	for start := 0; start < len(block); {
		l := lineAround(block, start)
		l.start = start
		each(start, start+len(l.text()), m.isMarked(l.feed))
		start = l.feed + 1
	}
}

// prefersWhole brings the plan up to date, and reports whether a block is one for the DFA of the whole language.
func (m *Matcher) prefersWhole(block []byte) bool {
	if !bytes.HasSuffix(block, newline) {
		return true
	}
	m.read += len(block)
	if m.read >= m.replanAt {
		m.replan(block[:min(len(block), sampleSize)])
	}
	if m.plan == nil || len(m.branches) == 1 && m.plan.searcher == nil {
		return true
	}
	return m.plan.isCostly() && safeToRead(m.whole, m.allowance(m.plan.cost)) >= len(block)
}

func (m *Matcher) replan(sample []byte) {
	m.plan, m.replanAt = nil, budget.Mul(m.read, replanFactor)
	m.budget.Refill()
	x := &extractor{
		ignoreCase:  slices.Contains(m.options, automaton.IgnoreCase),
		frequencies: literal.FrequenciesOf(sample),
	}
	m.budget.Try(min(planSteps, m.budget.Left()/2), func(b *budget.Budget) {
		x.budget = b
		// Which clauses are kept depends on the sample too, so a short one does not settle them.
		if m.branches == nil || m.read < 64*sampleSize {
			branches, plain := x.analyze(m.expr)
			plain.Add('\n')
			m.branches, m.foreign = branches, literal.NewClassSearcher(plain.Complement())
		}
		m.plan = newPlan(x, m.branches, sample)
	})
	m.budget.Refill()
}

func (m *Matcher) newDFA(e *regex.Expr, options ...automaton.Option) *automaton.Matcher {
	var l automaton.Language = e
	if e.Op == regex.OpLanguage {
		l = e.Language
	}
	dfa := automaton.NewMatcher(m.budget, l, append(options, m.options...)...)
	m.effort += dfa.Effort()
	return dfa
}

// run tests a text on the DFA of a branch.
func (m *Matcher) run(dfa *automaton.Matcher, text []byte) bool {
	before := dfa.Effort()
	accepted := dfa.MatchBytes(text)
	m.addEffort(dfa.Effort() - before)
	return accepted
}

// addEffort bounds the memory of the DFAs together, where each would bound only its own.
func (m *Matcher) addEffort(steps int) {
	m.effort += steps
	if m.effort <= mostEffort || len(m.branches) == 1 {
		return
	}
	m.effort = 0
	for _, b := range m.branches {
		b.exact, b.onPlain = nil, nil
	}
	for _, g := range m.plan.groups {
		g.dfa = nil
	}
}
