package value

import (
	"fmt"
	"math/big"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/verdict"
)

// A Number is an integer.
type Number struct{ *big.Int }

// OfInt returns n as a value.
func OfInt(n int) *Number { return &Number{big.NewInt(int64(n))} }

func (*Number) Kind() string                    { return "number" }
func (n *Number) Format(*Env, string) string    { return n.String() }
func (n *Number) Summary(env *Env) string       { return "= " + n.Brief(env) }
func (*Number) Explain(*Env, *markdown.Builder) {}

func (n *Number) Hover(env *Env, out *markdown.Builder, title string) {
	HoverSource(env, out, n, title)
}

// Brief leaves out the middle of a long number.
func (n *Number) Brief(*Env) string {
	const end = 20
	digits := n.String()
	if len(digits) <= 3*end {
		return digits
	}
	return fmt.Sprintf("%s…%s (%d digits)", digits[:end], digits[len(digits)-end:], len(digits))
}

func (n *Number) Compare(_ *Env, left Side, operator string, right Side) *Truth {
	other := AsNumber(right.Value, 1)
	order := n.Cmp(other.Int)
	holds := map[string]bool{
		"==": order == 0, "!=": order != 0, "<": order < 0, "<=": order <= 0, ">": order > 0, ">=": order >= 0,
	}[operator]
	return Lazily(verdict.Of(holds), func(env *Env) string {
		leftDigits, rightDigits := n.Brief(env), other.Brief(env)
		leftIs, rightIs := left.Name+" is "+leftDigits, right.Name+" is "+rightDigits
		// A side that is written as its digits needs no word on its value.
		switch leftPlain, rightPlain := left.Source == leftDigits, right.Source == rightDigits; {
		case leftPlain && rightPlain:
			return leftDigits + [...]string{" is less than ", " equals ", " is more than "}[order+1] + rightDigits
		case rightPlain:
			return leftIs
		case leftPlain:
			return rightIs
		}
		return leftIs + ", and " + rightIs
	})
}

// Arithmetic applies operators of one level, among + - * % ^, from left to right.
func Arithmetic(env *Env, operands []Value, operators []string) Value {
	result := new(big.Int).Set(AsNumber(operands[0], 0).Int)
	for i, operator := range operators {
		n := AsNumber(operands[i+1], i+1)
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
			limbs := budget.Mul(result.BitLen(), AsCount(env, n, i+1)) / 64
			env.B.Spend(budget.Mul(limbs, limbs))
			result.Exp(result, n.Int, nil)
		}
	}
	return &Number{result}
}
