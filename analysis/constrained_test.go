package analysis_test

import (
	"strings"
	"testing"

	"regalia/analysis/internal/value"
)

// A variable and a function keep the alphabet under which they were written.
func TestConstrainedValuesReadBack(t *testing.T) {
	const document = `alphabet a b '%'
var x y
predicate P(u, v)
function F(u)
function C
let Square = x x
let Counted = (x -| a*) where |y|_'%' == |x| and |y| < 3
let Called = x where F(x) not in (a + b + '%')* or x == C
let Open = x y where P(F(x), y) and C != y
let Blocks = { a^n w | |w|_b = n, n < 2 }
interpretation I { P(u, v) = |u|_a > |v| and v in Σ?; F(u) = '%' u; C = ε }
realization R { x = ab }
`
	for _, later := range []string{"", "alphabet a b c '%'\n", "alphabet a\n"} {
		for _, name := range []string{"Square", "Counted", "Called", "Blocks"} {
			answer, err := open(t, document+later).Eval(t.Context(), name)
			if err != nil {
				t.Fatal(err)
			}
			printed := answer.Text
			if !value.Defines(printed, "Result") {
				printed = "let Result = " + printed
			}
			claim := "\nassert Words(" + name + ", 30) == Words(Result, 30)"
			expectNoErrors(t, open(t, document+later+printed+claim))
		}
	}
	for name, claim := range map[string]string{"I": "I(Open) == Result(Open)", "R": "R(Square) == Result(Square)"} {
		const later = "alphabet a b c '%'\n"
		answer, err := open(t, document+later).Eval(t.Context(), name)
		if err != nil || !strings.Contains(answer.Text, " "+name+" {") {
			t.Fatal(answer.Text, err)
		}
		renamed := strings.Replace(answer.Text, " "+name+" {", " Result {", 1)
		expectNoErrors(t, open(t, document+later+renamed+"\nassert "+claim))
	}
}
