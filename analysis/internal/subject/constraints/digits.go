package constraints

import (
	"math/big"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
)

// digitSpellings are the digits in order, after which come the same letters as capitals.
const digitSpellings = "0123456789abcdefghijklmnopqrstuvwxyz"

func digitBuiltins() builtin.Group {
	return builtin.Group{Title: "Words as numbers", Setting: "alphabet 0 1", Builtins: []*builtin.Builtin{{
		Name: "Value", Result: builtin.Number,
		Signatures: [][]builtin.Parameter{{{Name: "t"}, {Name: "b", Sort: builtin.Number}}},
		Doc: "The number that the digits t spell in base b, most significant first; ε is 0. " +
			"The base is from 2 to 36, and the digits after 9 are the letters from a on, in either case. " +
			"In a formula, t may have variables.",
		Example: "1010 in { w | Value(w, 2) mod 5 = 0 }",
		Apply:   valueOfWord,
	}}}
}

func valueOfWord(c builtin.Call) value.Value {
	w, base := c.Word(0), asBase(c.Args[1], 1)
	var digits strings.Builder
	digits.WriteByte('0')
	for _, a := range w {
		if len(a) != 1 || !strings.Contains(digitSpellings[:base], strings.ToLower(string(a))) {
			problem.Raise(problem.KindMismatch, 0, "`%s` is no digit in base %d", c.Notation.Letter(a), base)
		}
		digits.WriteString(string(a))
	}
	const digitsPerStep = 100 // the conversion takes quadratic time at worst
	c.B.Spend(len(w) + budget.Mul(len(w), len(w)/digitsPerStep))
	number, _ := new(big.Int).SetString(digits.String(), base)
	return &value.Number{Int: number}
}

func asBase(v value.Value, operand int) int {
	n := value.AsNumber(v, operand)
	if !n.IsInt64() || n.Int64() < 2 || n.Int64() > int64(len(digitSpellings)) {
		problem.Raise(problem.KindMismatch, operand, "a base is a number from 2 to %d", len(digitSpellings))
	}
	return int(n.Int64())
}

// callsValue reports whether a factor is the built-in Value with its two arguments.
func (c compiler) callsValue(f compile.Factor) bool {
	class, named := c.ClassOf(f.Atom)
	return named && class == compile.Builtin && f.Atom.Text == "Value" &&
		f.Arguments != nil && len(f.Arguments.Children) == 2
}

// digitsValue compiles `Value(t, b)` in a formula.
func (c compiler) digitsValue(f compile.Factor) quantityPiece {
	c.Read(f.Atom) // for its occurrence
	c.digitsAreLetters = true
	term, base := c.wordTerm(f.Arguments.Children[0]), c.Number(f.Arguments.Children[1])
	return func(r *compile.Run) *constrained.Number {
		t := term(r)
		return constrained.ValueOf(t, asBase(r.Values(f.Core(), []*compile.Term{base})[0], 0))
	}
}
