package constrained

import (
	"strings"
	"testing"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

func power(w string, exponent *Number) *Term { return Power(Letters(word.Of(w)), exponent) }

func TestSetsOwnTheirVariables(t *testing.T) {
	s, i, j, w := scope{ab}, NumberVar("i"), NumberVar("j"), Var(Variable{"x", ab})
	blocks := Set(Cat(power("a", i), power("b", i)), Compare(">=", i, Constant(one)), ab)
	squares := Set(Cat(w, w), Truth(true), ab)
	inOrder := func(w string) bool { return !strings.Contains(w, "ba") }
	isBlock := func(w string) bool { return w != "" && inOrder(w) && 2*strings.Count(w, "a") == len(w) }
	isSquare := func(w string) bool { return w[:len(w)/2] == w[len(w)/2:] }
	var isBlocks func(string) bool
	isBlocks = func(w string) bool { return w == "" || someCut(w, isBlock, isBlocks) }
	for _, c := range []struct {
		e    *Expr
		want func(string) bool
	}{
		{blocks, isBlock},
		{Star(blocks), isBlocks},
		{Concat(squares, squares), func(w string) bool { return someCut(w, isSquare, isSquare) }},
		{Repeat(squares, 2, 2), func(w string) bool { return someCut(w, isSquare, isSquare) }},
		{Complement(squares, ab), func(w string) bool { return !isSquare(w) }},
		{Difference(Star(blocks), squares), func(w string) bool { return isBlocks(w) && !isSquare(w) }},
		{Concat(s.read("x -| a"), Complement(Star(blocks), ab)), func(w string) bool {
			return strings.HasPrefix(w, "a") && !isBlocks(w[1:])
		}},
		{Set(Cat(w, Reversed(w)), Truth(true), ab), func(w string) bool {
			return len(w)%2 == 0 && word.Of(w).Reverse().Key() == word.Of(w).Key()
		}},
		{Set(Cat(power("a", j), power("ab", Arithmetic('-', i, j))), Compare("<", i, Constant(integer(2))), ab),
			func(w string) bool { return w == "" || w == "a" || w == "ab" }},
	} {
		b := budget.Unlimited()
		m := NewMatcher(b, c.e)
		for w := range ab.Words(6) {
			want := verdict.Of(c.want(strings.ReplaceAll(w.String(), "ε", "")))
			cut := len(w) / 2
			derived := NewMatcher(b, Derivative(b, c.e, w[:cut]))
			if m.Decide(w) != want || m.Match(w).Verdict != want || derived.Decide(w[cut:]) != want {
				t.Fatalf("%s is wrong about %v", c.e.Brief(s.notation(), 100), w)
			}
		}
	}
}

func someCut(w string, first, second func(string) bool) bool {
	for i := range len(w) + 1 {
		if first(w[:i]) && second(w[i:]) {
			return true
		}
	}
	return false
}

func TestValueOfDigits(t *testing.T) {
	w := Var(Variable{"w", word.Alphabet{"#", "0", "1", "F", "f"}})
	e := Set(w, Compare("==", Arithmetic('%', ValueOf(w, 16), Constant(integer(17))), Constant(zero)), nil)
	for digits, want := range map[string]verdict.Verdict{"": yes, "11": yes, "0fF": yes, "f1": no, "1#": maybe} {
		if got := NewMatcher(budget.Unlimited(), e).Decide(word.Of(digits)); got != want {
			t.Errorf("%q is %v", digits, got)
		}
	}
}
