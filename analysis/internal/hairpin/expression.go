package hairpin

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/plaintext"
	"regalia/internal/seq"
)

// operand returns the regular expression of a summand, or nil if it is no hairpin expression.
func operand(l Language) *regex.Expr {
	switch l := l.(type) {
	case *Completion:
		return l.Of
	case regular:
		return l.Expr
	}
	return nil
}

// IsExpression reports whether l is a hairpin expression: a completion, a regular language, or a
// union of those.
func IsExpression(l Language) bool {
	return seq.All(summands(l), func(part Language) bool { return operand(part) != nil })
}

// isPlain reports whether l is a hairpin expression whose operands are textbook expressions.
func isPlain(l Language) bool {
	return IsExpression(l) && seq.All(summands(l), func(part Language) bool { return operand(part).Plain() })
}

// indices returns the k of each completion that l unites.
func indices(l Language) []int {
	var ks []int
	for _, part := range summands(l) {
		if c, ok := part.(*Completion); ok {
			ks = append(ks, c.K)
		}
	}
	return ks
}

// Index returns the least and the greatest k of the completions in a hairpin expression, and zeros
// if it has none.
func Index(l Language) (least, most int) {
	if ks := indices(l); len(ks) > 0 {
		return slices.Min(ks), slices.Max(ks)
	}
	return 0, 0
}

// HasTwoSided reports whether l is a hairpin expression in which every k is positive.
func HasTwoSided(l Language) bool { return IsExpression(l) && !slices.Contains(indices(l), 0) }

// HasEffective reports whether l is a hairpin expression in which every k is 0.
func HasEffective(l Language) bool {
	_, most := Index(l)
	return IsExpression(l) && most == 0
}

// measure returns the width and the star number of a plain hairpin expression.
func measure(l Language) (width, stars int) {
	for _, part := range summands(l) {
		width = budget.Add(width, regex.Width(operand(part)))
		stars = budget.Add(stars, regex.Stars(operand(part)))
	}
	return width, stars
}

// Width returns the number of letters in the operands of a hairpin expression, and false if one of
// them is not plain.
func Width(l Language) (int, bool) {
	if !isPlain(l) {
		return 0, false
	}
	width, _ := measure(l)
	return width, true
}

// Bound returns the paper's bound on the states of [Automaton]: Theorem 2's if every k is positive,
// and Theorem 4's if every k is 0. There is none for a mixture, for operands that are not plain, or
// in Theorem 2 for width 0 or a regular expression: abc has 7 states where it promises 4.
func Bound(l Language) (*big.Int, bool) {
	if !isPlain(l) || len(indices(l)) == 0 {
		return nil, false
	}
	width, stars := measure(l)
	least, k := Index(l)
	n, m := int64(width), int64(width)+int64(stars)
	switch {
	case budget.Add(width, 1) == width, budget.Add(stars, 1) == stars: // too large to have been counted
		return nil, false
	case k == 0:
		return big.NewInt(2*n + 1), true
	case least == 0 || n == 0:
		return nil, false
	}
	// Theorem 2: k·(2m(m + 1)(m + 2)/3 − 3) + n + 1.
	bound := new(big.Int).MulRange(m, m+2)
	bound.Lsh(bound, 1).Quo(bound, big.NewInt(3)).Sub(bound, big.NewInt(3))
	return bound.Mul(bound, big.NewInt(int64(k))).Add(bound, big.NewInt(n+1)), true
}

// Format writes a hairpin expression so that it reads back, and reports false for other languages.
func Format(b *budget.Budget, l Language, n word.Notation) (string, bool) {
	if !IsExpression(l) {
		return "", false
	}
	var texts []string
	for _, part := range summands(l) {
		e := regex.Spell(b, operand(part))
		b.CheckSize(e.Size())
		b.Spend(5 * e.Size())
		text := e.Format(n)
		if c, ok := part.(*Completion); ok {
			text = c.around(text)
		} else if e.Op == regex.OpDifference && len(texts) > 0 {
			text = "(" + text + ")"
		}
		texts = append(texts, text)
	}
	return strings.Join(texts, " + "), true
}

// around writes the operator of c around the text of an operand.
func (c *Completion) around(operand string) string {
	return fmt.Sprintf("%s(%s, %d, %s)", c.Side, c.MapName, c.K, operand)
}

// shape writes the form of the words of c, with the name of its map.
func (c *Completion) shape() string {
	if c.Side == Stem {
		return fmt.Sprintf("β γ %s(β)ᴿ", c.MapName)
	}
	return fmt.Sprintf("α β γ %s(β)ᴿ %[1]s(α)ᴿ", c.MapName)
}

// brief names a language in a message, in a bounded space.
func brief(l Language, n word.Notation) string {
	switch l := l.(type) {
	case *Completion:
		return l.around(l.Of.Brief(n, maxBrief))
	case regular:
		return l.Expr.Brief(n, maxBrief)
	case *Couple:
		return "a couple automaton"
	case *Grammar:
		return "a grammar"
	case *concat:
		return "a catenation"
	case *reversal:
		return "a reversal"
	case *filter:
		return filterName(l.inside)
	case *foldedFilter:
		return filterName(l.inside)
	}
	texts := plaintext.Abridge(summands(l), maxListed, func(part Language) string { return brief(part, n) })
	return strings.Join(texts, " + ")
}

func filterName(inside bool) string {
	if inside {
		return "an intersection"
	}
	return "a difference"
}
