package compile

import (
	"math/big"
	"slices"

	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
	"regalia/syntax"
)

// maxDigits bounds a number as it is written, since reading one takes quadratic time.
const maxDigits = 100_000

// Numeric reports whether an expression is arithmetic on something that can only be a number.
func (c *Compiler) Numeric(n *syntax.Node) bool {
	switch n.Kind {
	case syntax.Sum, syntax.Product, syntax.Group:
		return slices.ContainsFunc(n.Children, func(child *syntax.Node) bool {
			return child.Kind == syntax.Operator && child.Text == "%" || c.Numeric(child)
		})
	case syntax.Concat, syntax.Factor:
		return slices.ContainsFunc(Factors(n, c.Applies), func(f Factor) bool { return c.Numeric(f.Atom) })
	}
	class, named := c.ClassOf(n)
	return named && (class == Number || class == Builtin && c.builtinAt(n).Result == builtin.Number)
}

// isArithmetic reports whether an expression could be read as arithmetic on digits alone.
func isArithmetic(n *syntax.Node) bool {
	switch n.Kind {
	case syntax.Run:
		return IsDigits(n.Text)
	case syntax.Operator:
		return n.Text != "&"
	case syntax.Sum, syntax.Product, syntax.Group, syntax.Power:
		return seq.All(n.Children, isArithmetic)
	case syntax.Concat, syntax.Factor:
		all := Factors(n, func(*syntax.Node) bool { return false })
		for i, f := range all {
			power, ok := f.multiplicand(i == len(all)-1)
			if !ok || !isArithmetic(f.Atom) || power != nil && !isArithmetic(power) {
				return false
			}
		}
		return true
	}
	return false
}

// multiplicand reads a factor as part of a product, where each but the last ends with a star. It
// returns its power, if it has one.
func (f Factor) multiplicand(last bool) (power *syntax.Node, ok bool) {
	suffixes := f.Suffixes
	if !last {
		if len(suffixes) == 0 || suffixes[len(suffixes)-1].Text != "*" {
			return nil, false
		}
		suffixes = suffixes[:len(suffixes)-1]
	}
	if len(suffixes) == 1 && suffixes[0].Kind == syntax.Power {
		return suffixes[0], len(f.Tildes) == 0
	}
	return nil, len(f.Tildes) == 0 && len(suffixes) == 0
}

// digits returns the digits that a node is, or that it names, or "".
func (c *Compiler) digits(n *syntax.Node) string {
	if n.Kind == syntax.Run && IsDigits(n.Text) {
		return n.Text
	}
	if class, named := c.ClassOf(n); named && class != Builtin {
		return c.Lookup(n.Text).digits
	}
	return ""
}

// spellsLetters reports whether digits may be meant as a word here, if only a mistyped one.
func (c *Compiler) spellsLetters(digits string) bool {
	alphabet := c.Unit.Scope.Alphabet
	return alphabet == nil || slices.ContainsFunc(word.Of(digits), alphabet.Has)
}

// Number rereads a word expression as arithmetic: in `2 * N`, the star multiplies.
func (c *Compiler) Number(n *syntax.Node) *Term {
	var operands []*Term
	var operators []string
	parts := []*syntax.Node{n}
	if n.Kind == syntax.Sum || n.Kind == syntax.Product {
		parts = n.Children
	}
	for _, part := range parts {
		switch {
		case part.Kind == syntax.Operator:
			if written := c.Unit.Source(part.Span); part.Text == "&" || part.Text == "+" && written != "+" {
				c.Errorf(part.Span, problem.KindMismatch, "`%s` takes languages; numbers have `+ - * %% ^`", written)
			}
			operators = append(operators, part.Text)
		case n.Kind == syntax.Sum:
			operands = append(operands, c.Number(part))
		default:
			for i, multiplicand := range c.multiplicands(part) {
				operands = append(operands, multiplicand)
				if i > 0 {
					operators = append(operators, "*")
				}
			}
		}
	}
	return c.arithmetic(n.Span, operands, operators)
}

func (c *Compiler) arithmetic(span syntax.Span, operands []*Term, operators []string) *Term {
	if len(operands) == 1 {
		return operands[0]
	}
	return c.Operation(span, Number, operands, func(env *value.Env, v []value.Value) value.Value {
		return value.Arithmetic(env, v, operators)
	})
}

func (c *Compiler) multiplicands(n *syntax.Node) []*Term {
	all := Factors(n, c.Applies)
	terms := make([]*Term, len(all))
	for i, f := range all {
		power, ok := f.multiplicand(i == len(all)-1)
		if !ok {
			return []*Term{c.notANumber(n.Span)}
		}
		terms[i] = c.numberAtom(f)
		if power != nil {
			operands := []*Term{terms[i], c.Number(power.Children[0])}
			terms[i] = c.arithmetic(Cover(f.Atom.Span, power.Span), operands, []string{"^"})
		}
	}
	return terms
}

func (c *Compiler) numberAtom(f Factor) *Term {
	n := f.Atom
	if n.Kind == syntax.Group {
		return c.Group(n, c.Number)
	}
	if digits := c.digits(n); digits != "" {
		if !IsDigits(n.Text) {
			c.Read(n)
		}
		number := &value.Number{Int: c.integer(digits, n.Span)}
		return c.Term(n.Span, Number, func(*Run) value.Value { return number })
	}
	if n.Kind != syntax.Run || !syntax.IsName(n.Text) {
		return c.notANumber(f.Core())
	}
	t := c.run(f)[0]
	if t.Class != Number && t.Class != Unknown {
		return c.notANumber(f.Core())
	}
	return t
}

func (c *Compiler) integer(digits string, span syntax.Span) *big.Int {
	n := new(big.Int)
	if len(digits) > maxDigits {
		c.Errorf(span, problem.TooLarge, "a number has at most %d digits", maxDigits)
	} else {
		n.SetString(digits, 10)
	}
	return n
}

func (c *Compiler) notANumber(span syntax.Span) *Term {
	c.Errorf(span, problem.KindMismatch, "a number is expected here, and `%s` is not one", c.Unit.Source(span))
	return Invalid(span)
}
