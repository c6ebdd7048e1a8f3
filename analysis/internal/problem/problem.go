// Package problem lists the codes of diagnostics, and lets an evaluation stop with one.
package problem

import (
	"fmt"

	"regalia/analysis/internal/word"
)

// A Code names a sort of diagnostic. Scripts depend on the spellings.
type Code string

// Errors.
const (
	Syntax          Code = "syntax"
	UndefinedName   Code = "undefined-name"
	DuplicateName   Code = "duplicate-name"
	NotInAlphabet   Code = "not-in-alphabet"
	NoAlphabet      Code = "no-alphabet"
	KindMismatch    Code = "kind-mismatch"
	Arity           Code = "arity"
	NotLinear       Code = "not-linear"
	Load            Code = "load"
	AssertionFailed Code = "assertion-failed"
	Undecided       Code = "undecided"
	TooLarge        Code = "too-large"
	Internal        Code = "internal"
)

// Warnings.
const (
	NotBasic       Code = "not-basic"
	NotSemiReduced Code = "not-semi-reduced"
	LoadWarning    Code = "load-warning"
	EmitWarning    Code = "emit-warning"
	ReadAsLetters  Code = "read-as-letters"
	TwoRanks       Code = "two-ranks"

	DoubtfulSpelling Code = "doubtful-spelling"
)

// Information.
const (
	NotConfluent     Code = "not-confluent"
	NotInvolution    Code = "not-involution"
	EmptyLanguage    Code = "empty-language"
	Unsatisfiable    Code = "unsatisfiable"
	UnreachableState Code = "unreachable-state"
	Show             Code = "show"

	UselessNonterminal Code = "useless-nonterminal"
)

// Severity returns "error", "warning" or "info".
func (c Code) Severity() string {
	switch c {
	case NotBasic, NotSemiReduced, LoadWarning, EmitWarning, ReadAsLetters, DoubtfulSpelling, TwoRanks:
		return "warning"
	case NotConfluent, NotInvolution, EmptyLanguage, Unsatisfiable, UnreachableState, UselessNonterminal, Show:
		return "info"
	}
	return "error"
}

// IsError reports whether the code fails a check.
func (c Code) IsError() bool { return c.Severity() == "error" }

// Whole is the operand of an error that blames the operation itself.
const Whole = -1

// An Error is a problem that an operation found. It knows no source position: it blames an
// operand, and the caller knows where that stands.
type Error struct {
	Code    Code
	Operand int
	Message string
	Remedy  Remedy
}

// A Remedy says what would mend a problem, when that means editing another statement.
type Remedy struct {
	Declare bool          // declare an alphabet, or add Letters to the one in force
	Map     string        // add Letters to this map
	Letters []word.Letter // what is missing
	Pin     string        // a claim that records the counterexample
}

// Raise stops the evaluation of the current statement. The evaluator recovers the [*Error].
func Raise(code Code, operand int, format string, args ...any) {
	panic(&Error{Code: code, Operand: operand, Message: fmt.Sprintf(format, args...)})
}
