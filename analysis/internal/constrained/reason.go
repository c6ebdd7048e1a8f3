package constrained

import (
	"fmt"
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A message stays within a few lines of a terminal.
const (
	maxSplits    = 4
	maxListed    = 8
	briefFormula = 120
)

// A Failure says what keeps a word out.
type Failure uint8

// The failures. The zero value is for a word that is not known to be out.
const (
	ShapeFailed   Failure = iota + 1 // no values give the word, whatever the formulas say
	FormulaFailed                    // some do, and none of them satisfies the formulas
	EitherFailed                     // telling which would take a long search
)

// A Reason is the answer to whether a word is in a language, with what shows it.
type Reason struct {
	Verdict verdict.Verdict
	Values  []Value // if true: every variable, by name
	Tables  []Table // if true: every open symbol, by name
	Failed  Failure
	Splits  []Split // the first few whose formula failed, or one that is undecided

	more      bool           // there may be other splits
	rejection *automaton.Run // of the shape, if that is plain to see
	variables []Variable     // that the shape failed for, otherwise
	obstacle  obstacle
	parts     []word.Word // if true: the factors that nested matchers read
	operand   *Reason     // for the operand, if the expression is a complement
}

// A Split is one way to read a word: values for the variables that stand for parts of it.
type Split struct {
	Values       []Value
	formula      *node // what must hold for it to count
	plainlyFalse bool
	parts        []word.Word
}

// An obstacle says why a word is undecided.
type obstacle struct {
	unknowns             []string
	undefined            *node
	gap                  *Gap
	part                 *undecidedPart
	negated, needsFixing bool
	progress
}

// Describe gives the witness, what failed, or what is open.
func (r Reason) Describe(n word.Notation) string {
	switch {
	case r.operand != nil:
		return "for the operand of ~, " + r.operand.Describe(n)
	case r.Verdict == verdict.True:
		return r.describeWitness(n)
	case r.Verdict == verdict.Undecided:
		return r.describeObstacle(n)
	case r.rejection != nil:
		return "the shape fails: " + r.rejection.Describe(n)
	case r.Failed == ShapeFailed:
		var names []string
		for _, v := range r.variables {
			names = append(names, v.Name)
		}
		if len(names) == 0 {
			return "the word cannot be cut into factors that belong to the parts of the expression"
		}
		if len(names) == 1 {
			return "the shape fails: no value of " + names[0] + " gives the word"
		}
		return "the shape fails: no values of " + series(names, " and ") + " give the word"
	case r.Failed == EitherFailed:
		return "no values of the variables both give the word and satisfy the formula"
	case len(r.Splits) == 1 && !r.more:
		return "the shape fits, but the formula fails: " + r.Splits[0].describeFailure(n)
	}
	lines := []string{"the shape fits, but the formula fails for every split of the word"}
	for _, s := range r.Splits {
		lines = append(lines, s.describeFailure(n))
	}
	if r.more {
		lines = append(lines, "and likewise for any other split")
	}
	return strings.Join(lines, "\n")
}

func (s Split) describeFailure(n word.Notation) string {
	if s.plainlyFalse {
		return s.describe(n) + " is false"
	}
	return s.describe(n) + " cannot hold"
}

func (s Split) describe(n word.Notation) string {
	formula := brief(s.formula, n, briefFormula)
	if len(s.Values) == 0 {
		return "the test " + formula
	}
	return "with " + describeValues(n, s.Values) + ", the test " + formula
}

func (r Reason) describeWitness(n word.Notation) string {
	first := "the word matches"
	if len(r.Values) > 0 {
		first += " with " + describeValues(n, r.Values)
	}
	if len(r.Tables) > 0 {
		symbols := seq.Map(r.Tables, func(t Table) string { return t.Symbol })
		first += ", for a suitable meaning of " + series(symbols, " and ")
	}
	if len(r.parts) > 0 {
		first += ", taking " + series(seq.Map(r.parts, n.Brief), " and ") + " from the sets"
	}
	lines := []string{first}
	for _, t := range r.Tables[:min(len(r.Tables), maxListed)] {
		lines = append(lines, t.describe(n))
	}
	return strings.Join(lines, "\n")
}

func describeValues(n word.Notation, values []Value) string {
	return series(seq.Map(values, func(v Value) string { return v.describe(n) }), ", ")
}

func (v Value) describe(n word.Notation) string {
	if v.role == numberRole {
		return fmt.Sprint(v.Variable, " = ", len(v.Word))
	}
	return v.Variable + " = " + n.Brief(v.Word)
}

func (t Table) describe(n word.Notation) string {
	n.InFormula = true
	rows := seq.Map(t.Rows, func(row Row) string {
		text := t.Symbol
		if len(row.Args) > 0 {
			text += "(" + strings.Join(seq.Map(row.Args, n.Brief), ", ") + ")"
		}
		if t.Predicate {
			return text + " is true"
		}
		return text + " = " + n.Brief(row.Result)
	})
	otherwise := "ε"
	if t.Predicate {
		otherwise = "false"
	}
	switch {
	case len(rows) == 0:
		return t.Symbol + " is always " + otherwise
	case len(t.Rows[0].Args) == 0:
		return rows[0]
	}
	return series(rows, ", ") + "; elsewhere " + t.Symbol + " is " + otherwise
}

func (r Reason) describeObstacle(n word.Notation) string {
	d := r.obstacle
	switch {
	case d.needsFixing:
		return "what stands under ~ or after - must first be fixed, by a realization and an interpretation"
	case d.part != nil && d.part.expr.has(hasOpen):
		return "a set that is repeated needs an interpretation of its symbols: " + brief(d.part.expr, n, briefFormula)
	case d.part != nil:
		return fmt.Sprintf("whether %s is in %s is open", n.Brief(d.part.word), brief(d.part.expr, n, briefFormula))
	case d.negated:
		return "a test under ~ or after - has no value"
	case d.undefined != nil:
		why := map[op]string{
			opPower:      "a power cannot be negative",
			opImage:      "the map leaves that letter out",
			opArithmetic: "there is no remainder by 0",
			opDigits:     "that letter is no digit of the base",
		}[d.undefined.op]
		return fmt.Sprintf("%s has no value: %s\n%s needs it; rule that case out with another test",
			brief(d.undefined, n, briefFormula), why, r.Splits[0].describe(n))
	}
	lines := []string{
		"the word does not fix " + series(d.unknowns, " or ") + ", and no value that was tried satisfies the formula",
		r.Splits[0].describe(n) + " is still open",
	}
	if d.gap != nil {
		lines = append(lines, d.gap.Describe(n))
	}
	if d.tried > 0 {
		lines = append(lines, fmt.Sprintf("the search stopped after %s, the longest of %s",
			markdown.Count(d.tried, "value"), markdown.Count(d.longest, "letter")))
	}
	return strings.Join(lines, "\n")
}

// series joins items by commas and a last separator, with a count in place of the end of a long list.
func series(items []string, last string) string {
	if len(items) > maxListed {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:maxListed], ", "), len(items)-maxListed)
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + last + items[len(items)-1]
}
