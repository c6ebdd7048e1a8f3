package compile

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
	"regalia/syntax"
)

// set compiles `{a, b}`, which is the union of what it lists.
func (c *Compiler) set(n *syntax.Node) *Term {
	if len(n.Children) == 1 {
		return c.Group(n, c.Expression)
	}
	return c.Operation(n.Span, Language, seq.Map(n.Children, c.Expression), value.Union)
}

// writtenSets is what a statement's sets say about its other braces.
type writtenSets struct {
	any    bool
	digits string // those that its sets list as letters
}

func (c *Compiler) writtenSets() *writtenSets {
	if c.sets != nil {
		return c.sets
	}
	c.sets = &writtenSets{}
	Walk(c.Unit.Statement.Root, func(n *syntax.Node) bool {
		c.sets.any = c.sets.any || n.Kind == syntax.Set || n.Kind == syntax.SetBuilder
		if n.Kind != syntax.Set {
			return true
		}
		for _, item := range n.Children {
			for _, digit := range item.Text {
				if IsDigits(string(digit)) && !strings.ContainsRune(c.sets.digits, digit) {
					c.sets.digits += string(digit)
				}
			}
		}
		return true
	})
	return c.sets
}

// checkRepetition looks at the suffix with the given index, in case it is a repetition such as `{0,1}`
// that could be a set of words. Beside a set that is an error; elsewhere it is a doubtful spelling.
func (c *Compiler) checkRepetition(f Factor, i int) {
	n := f.Suffixes[i]
	written := c.Unit.Source(n.Span)
	if written[0] != '{' || n.Kind == syntax.Bounds && len(n.Children) == 1 {
		return
	}
	numbers := seq.Map(n.Children, func(n *syntax.Node) string { return n.Text })
	digits, isBits := strings.Join(numbers, ""), slices.Equal(numbers, []string{"0", "1"})
	alphabet, sets := c.Unit.Scope.Alphabet, c.writtenSets()
	areLetters := alphabet.Spells(word.Of(digits))
	if alphabet == nil {
		// With no alphabet, digits count as letters if the operand or a set has some.
		digitOperand := f.Atom.Kind == syntax.Run && IsDigits(f.Atom.Text[len(f.Atom.Text)-1:])
		areLetters = (digitOperand || sets.digits != "") && strings.Trim(digits, "01"+sets.digits) == ""
	}
	if !areLetters {
		return
	}
	const message = "`%s` after an operand is a repetition; a set of words needs `·` before it"
	var p *Problem
	switch iterated := i+1 < len(f.Suffixes) && f.Suffixes[i+1].Kind == syntax.Suffix; {
	case sets.any && (isBits || f.Atom.Kind != syntax.Class):
		p = c.Errorf(n.Span, problem.Syntax, "`%s` could be a repetition or a set here; say which", written)
	case isBits && alphabet != nil, slices.ContainsFunc(numbers, hasLeadingZero):
		p = c.Doubt(n.Span, message, written)
	case iterated && (len(numbers) == 2 || digits == "0" || digits == "1"):
		p = c.Doubt(n.Span, message, written) // as a repetition, it would add little to the iteration
	default:
		return
	}
	repetition := "^" + written
	if isBits {
		repetition = "?"
	}
	p.Fix("Write `·"+written+"`, for the set", n.Span, "·"+written)
	p.Fix("Write `"+repetition+"`, for the repetition", n.Span, repetition)
}

func hasLeadingZero(number string) bool { return len(number) > 1 && number[0] == '0' }

// The letters that are variables in a set with conditions, unless the alphabet holds them.
const (
	NumberLetters = "ijklmn"
	WordLetters   = "uvwxyz"
)

// checkVariableBounds warns of `a{n}` and `a{1,n}`, which are catenations with a set of letters.
func (c *Compiler) checkVariableBounds(before, f Factor) {
	n := f.Atom
	if n.Kind != syntax.Set || len(n.Children) > 2 || before.Atom.Kind == syntax.Set {
		return
	}
	isVariable := func(item *syntax.Node) bool {
		return item.Kind == syntax.Run && len(item.Text) == 1 && strings.Contains(NumberLetters, item.Text)
	}
	isBound := func(item *syntax.Node) bool { return isVariable(item) || IsDigits(item.Text) }
	last, _ := utf8.DecodeLastRuneInString(c.Unit.Statement.Text[:n.Span.Start])
	touches := !unicode.IsSpace(last) && !strings.ContainsRune(".·⋅∙", last)
	if touches && slices.ContainsFunc(n.Children, isVariable) && seq.All(n.Children, isBound) {
		written := c.Unit.Source(n.Span)
		c.Doubt(n.Span,
			"`%s` is a set of letters here; a power with a variable belongs in a set, like `{ a^n | n > 0 }`",
			written).Fix("Keep the set, and write `·"+written+"`", n.Span, "·"+written)
	}
}
