package constrained

import (
	"fmt"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A Gap is the part of an expression that a method could not take into account, so that it left a
// question open.
type Gap struct {
	kind gapKind
	part *node
}

type gapKind uint8

const (
	nonlinear gapKind = iota
	unboundedDigits
	noValue
	anyLetters
	unknownPower
	hardEquation
	equationWithLengths
	repetition
	negation
	repeatedVariable
	unboundedCounts
	linkedWords
	longValues
)

var gapSentences = map[gapKind]string{
	nonlinear: "the test `%s` is not linear, and such arithmetic is undecidable in general",
	unboundedDigits: "the test `%s` neither compares the value of digits with a constant " +
		"nor takes it modulo one",
	noValue:      "the test `%s` has no value for some words; rule those out with another test",
	anyLetters:   "`%s` may need any letters, since no alphabet is declared",
	unknownPower: "the test `%s` has a power of an unknown word",
	hardEquation: "the equation `%s` is beyond Nielsen's method, " +
		"which needs each variable at most twice, unreversed and unmapped",
	equationWithLengths: "the equation `%s` shares a variable with tests on lengths, counts or inequality, " +
		"which Nielsen's method cannot add",
	repetition:       "the repetition `%s` is known only by its bounds",
	negation:         "no method here tells which words are not in `%s`",
	repeatedVariable: "`%s` stands more than once, and has infinitely many values",
	unboundedCounts:  "the test `%s` compares counts that have no bound",
	longValues:       "`%s` has a solution, but its words are too long to write out",
	linkedWords:      "the test `%s` ties words together letter by letter",
}

// spelled returns the gap with its part ready to be printed.
func (g *Gap) spelled(b *budget.Budget) *Gap {
	if g == nil {
		return nil
	}
	return &Gap{g.kind, readable(b, g.part)}
}

// Describe names the part, in a clause.
func (g *Gap) Describe(n word.Notation) string {
	return fmt.Sprintf(gapSentences[g.kind], brief(g.part, n, briefFormula))
}

// note keeps the first gap that a method meets.
func note(first **Gap, g *Gap) {
	if *first == nil {
		*first = g
	}
}
