package value

import (
	"fmt"
	"math/big"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/verdict"
)

// Arithmetic applies operators of one level, among + - * % ^, from left to right.
func Arithmetic(env *Env, operands []Value, operators []string) Value {
	result := new(big.Int).Set(as[*Number](operands[0], 0, "a number").Int)
	for i, operator := range operators {
		n := as[*Number](operands[i+1], i+1, "a number")
		env.B.Spend(budget.Mul(len(result.Bits())+1, len(n.Bits())+1))
		switch operator {
		case "+":
			result.Add(result, n.Int)
		case "-":
			result.Sub(result, n.Int)
		case "*":
			result.Mul(result, n.Int)
		case "%":
			if n.Sign() == 0 {
				problem.Raise(problem.KindMismatch, i+1, "this is 0, and a remainder by zero has no value")
			}
			result.Mod(result, n.Int)
		default:
			limbs := budget.Mul(result.BitLen(), AsCount(n, i+1)) / 64
			env.B.Spend(budget.Mul(limbs, limbs))
			result.Exp(result, n.Int, nil)
		}
	}
	return &Number{result}
}

// Brief spells a number, without the middle of a long one.
func (n *Number) Brief() string {
	const end = 20
	digits := n.String()
	if len(digits) <= 3*end {
		return digits
	}
	return fmt.Sprintf("%s…%s (%d digits)", digits[:end], digits[len(digits)-end:], len(digits))
}

func compareNumbers(left Side, operator string, right Side) *Truth {
	m, n := as[*Number](left.Value, 0, "a number"), as[*Number](right.Value, 1, "a number")
	order := m.Cmp(n.Int)
	holds := map[string]bool{"==": order == 0, "!=": order != 0, "<": order < 0, "<=": order <= 0, ">": order > 0, ">=": order >= 0}[operator]
	return &Truth{Verdict: verdict.Of(holds), reason: func(*Env) string {
		leftIs, rightIs := left.Name+" is "+m.Brief(), right.Name+" is "+n.Brief()
		switch leftPlain, rightPlain := left.Source == m.Brief(), right.Source == n.Brief(); {
		case leftPlain && rightPlain:
			return m.Brief() + [...]string{" is less than ", " equals ", " is more than "}[order+1] + n.Brief()
		case rightPlain:
			return leftIs
		case leftPlain:
			return rightIs
		}
		return leftIs + ", and " + rightIs
	}}
}
