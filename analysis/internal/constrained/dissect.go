package constrained

import (
	"slices"
	"strconv"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Dissection is one way to read a word, laid open.
type Dissection struct {
	Variables []Placed // those that the word holds, from left to right; then the others
	Tests     []Tested
}

// A Placed variable has its value, and the spans of the word in which it is read.
type Placed struct {
	Name  string
	Value string // as a reason spells it
	Word  word.Word
	Spans [][2]int
}

// A Tested formula has its truth. The operands of a connective follow it, one level deeper.
type Tested struct {
	Formula string
	Depth   int
	Verdict verdict.Verdict
	// Sides is a test with its operands worked out, as in "2 == 3", or "".
	Sides string
}

// A trace lists the instructions that a thread has passed, last first.
type trace struct {
	*instruction
	from, to int
	before   *trace
}

const (
	// triedSplits are ranked to find the best maxDissections.
	triedSplits, maxDissections = 200, 12
	// maxTested is the most rows of tests in a dissection.
	maxTested = 40
)

// Dissect returns the reason for w, with the reading that witnesses it if it is in the language. Otherwise it
// returns some readings that fit the shape, those with the fewest false tests first, and whether there are more.
func Dissect(b *budget.Budget, n word.Notation, e *Expr, w word.Word) (r Reason, found []Dissection, more bool) {
	m := NewMatcher(b, e)
	r = m.Match(w)
	if r.operand != nil || r.rejection != nil {
		return r, nil, false
	}
	finished := b.Search(func(b *budget.Budget) {
		bt := newBacktracker(b, m.program)
		bt.tracing, bt.skipTests = true, r.Verdict != verdict.True
		for range bt.splits(w) {
			d := dissector{bt, newEvaluator(b), n, r}.dissection()
			switch {
			case r.Verdict != verdict.True:
				found = append(found, d)
			case d.count(verdict.True) == d.count(verdict.True, verdict.False, verdict.Undecided):
				found = []Dissection{d}
				return
			}
			if len(found) == triedSplits {
				return
			}
		}
	})
	slices.SortStableFunc(found, func(d, e Dissection) int { return d.count(verdict.False) - e.count(verdict.False) })
	return r, found[:min(len(found), maxDissections)], !finished || len(found) > maxDissections
}

// count counts the outermost tests that have one of some verdicts.
func (d Dissection) count(verdicts ...verdict.Verdict) (count int) {
	for _, t := range d.Tests {
		if t.Depth == 0 && slices.Contains(verdicts, t.Verdict) {
			count++
		}
	}
	return count
}

// DeadEnd returns the place of the letter at which the word stops fitting the shape, if that is plain to see.
func (r Reason) DeadEnd() (at int, known bool) {
	if r.rejection == nil {
		return 0, false
	}
	return r.rejection.Read, true
}

// A dissector describes the split that a backtracker has just found. The witness fills in what the word leaves open.
type dissector struct {
	bt *backtracker
	*evaluator
	notation word.Notation
	reason   Reason
}

func (d dissector) value(variable string) (word.Word, bool) {
	if w, bound := d.bt.value(variable); bound {
		return w, true
	}
	if i := slices.IndexFunc(d.reason.Values, func(v Value) bool { return v.Variable == variable }); i >= 0 {
		return d.reason.Values[i].Word, true
	}
	return nil, false
}

func (d dissector) occurrences(variable string, a word.Letter) int {
	w, _ := d.value(variable)
	return occurrences(d.b, w, a)
}

func (d dissector) dissection() (found Dissection) {
	d.variables = d
	if d.reason.Verdict == verdict.True {
		d.tables = &newModel(d.b).tables
		for _, table := range d.reason.Tables {
			for _, row := range table.Rows {
				d.tables.add(d.b, table.Symbol, row)
			}
		}
	}
	var passed []*trace
	for t := d.bt.trace; t != nil; t = t.before {
		d.b.Spend(nodeSteps)
		passed = append(passed, t)
	}
	var tests []int
	for _, t := range slices.Backward(passed) {
		switch {
		case t.action == assume:
			tests = append(tests, t.tests...)
		case t.action == scan && t.variable != noVariable:
			d.place(&found, d.bt.program.variables[t.variable].Name, [2]int{t.from, t.to})
		case t.action == scan && t.nested != nil:
			factor := d.bt.word[t.from:t.to]
			found.Variables = append(found.Variables, Placed{
				brief(t.nested, d.notation, briefFormula/3), d.notation.Brief(factor), factor, [][2]int{{t.from, t.to}},
			})
		}
	}
	seen := map[int]bool{}
	for _, k := range tests {
		if !seen[k] {
			seen[k] = true
			d.test(&found, d.bt.tests[k].formula, 0)
			for _, v := range d.bt.tests[k].variables {
				d.place(&found, d.bt.program.variables[v].Name)
			}
		}
	}
	return found
}

// place adds a variable unless it is there, and gives it more spans.
func (d dissector) place(found *Dissection, name string, spans ...[2]int) {
	d.b.Spend(nodeSteps + len(found.Variables))
	i := slices.IndexFunc(found.Variables, func(p Placed) bool { return p.Name == name })
	if i < 0 {
		w, known := d.value(name)
		placed := Placed{Name: name, Word: w}
		if known && d.bt.roles[name] == numberRole {
			placed.Value = strconv.Itoa(len(w))
		} else if known {
			placed.Value = d.notation.Brief(w)
		}
		i, found.Variables = len(found.Variables), append(found.Variables, placed)
	}
	for _, span := range spans {
		d.b.Spend(len(found.Variables[i].Spans))
		if !slices.Contains(found.Variables[i].Spans, span) {
			found.Variables[i].Spans = append(found.Variables[i].Spans, span)
		}
	}
}

// test adds a formula and its operands. Once there are many rows, only outermost tests that fail get one.
func (d dissector) test(found *Dissection, f *node, depth int) {
	v := d.formula(f)
	if len(found.Tests) >= maxTested && (depth > 0 || v == verdict.True) {
		return
	}
	d.b.Spend(4 * briefFormula)
	row := Tested{Formula: brief(f, d.notation, briefFormula), Depth: depth, Verdict: v}
	atom := f
	if f.op == opNot {
		atom = f.subs[0]
	}
	if atom.op >= opHolds {
		row.Sides = d.sides(f, atom)
		found.Tests = append(found.Tests, row)
		return
	}
	found.Tests = append(found.Tests, row)
	for _, sub := range f.subs {
		d.test(found, sub, depth+1)
	}
}

// sides spells a test, or its negation f, with the values of its operands in their places.
func (d dissector) sides(f, atom *node) string {
	const longestNumber = 256 // bits
	values := seq.Map(atom.subs, func(sub *node) *node {
		if atom.op != opCompare {
			if w, known := d.term(sub); known {
				return letters(w)
			}
		} else if number := d.number(sub); number != nil && number.BitLen() <= longestNumber {
			return constant(number)
		}
		return nil
	})
	if len(values) == 0 || slices.Contains(values, nil) {
		return ""
	}
	worked := atom.with(values...)
	if f != atom {
		worked = f.with(worked)
	}
	return brief(worked, d.notation, briefFormula)
}
