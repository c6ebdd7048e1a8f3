package compile

import (
	"math/big"
	"slices"

	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

// maxDigits of a number as written: reading one takes quadratic time.
const maxDigits = 100_000

// numeric reports whether an expression is arithmetic on something that can only be a number.
func (c *compiler) numeric(n *syntax.Node) bool {
	switch n.Kind {
	case syntax.Sum, syntax.Product, syntax.Group:
		return slices.ContainsFunc(n.Children, func(child *syntax.Node) bool {
			return child.Kind == syntax.Operator && child.Text == "%" || c.numeric(child)
		})
	case syntax.Concat, syntax.Factor:
		return slices.ContainsFunc(factors(n, c.applies), func(f factor) bool { return c.numeric(f.atom) })
	}
	class, named := c.classOf(n)
	return named && (class == Number || class == Builtin && builtin.Lookup(n.Text).Result == builtin.Number)
}

// isArithmetic reports whether an expression could be read as arithmetic on digits alone.
func isArithmetic(n *syntax.Node) bool {
	switch n.Kind {
	case syntax.Run:
		return isDigits(n.Text)
	case syntax.Operator:
		return n.Text != "&"
	case syntax.Sum, syntax.Product, syntax.Group, syntax.Power:
		return !slices.ContainsFunc(n.Children, func(child *syntax.Node) bool { return !isArithmetic(child) })
	case syntax.Concat, syntax.Factor:
		all := factors(n, func(*syntax.Node) bool { return false })
		for i, f := range all {
			if power, ok := f.multiplicand(i == len(all)-1); !ok || !isArithmetic(f.atom) || power != nil && !isArithmetic(power) {
				return false
			}
		}
		return true
	}
	return false
}

// multiplicand reads a factor as part of a product, where each but the last ends with a star. It
// returns its power, if it has one.
func (f factor) multiplicand(last bool) (power *syntax.Node, ok bool) {
	suffixes := f.suffixes
	if !last {
		if len(suffixes) == 0 || suffixes[len(suffixes)-1].Text != "*" {
			return nil, false
		}
		suffixes = suffixes[:len(suffixes)-1]
	}
	if len(suffixes) == 1 && suffixes[0].Kind == syntax.Power {
		return suffixes[0], len(f.tildes) == 0
	}
	return nil, len(f.tildes) == 0 && len(suffixes) == 0
}

// digits returns the digits that a node is, or that it names, or "".
func (c *compiler) digits(n *syntax.Node) string {
	if n.Kind == syntax.Run && isDigits(n.Text) {
		return n.Text
	}
	if class, named := c.classOf(n); named && class != Builtin {
		return c.lookup(n.Text).digits
	}
	return ""
}

// spellsLetters reports whether digits may be meant as a word here, if only a mistyped one.
func (c *compiler) spellsLetters(digits string) bool {
	alphabet := c.unit.Scope.Alphabet
	return alphabet == nil || slices.ContainsFunc(word.Of(digits), alphabet.Has)
}

// number rereads a word expression as arithmetic: in `2 * N`, the star multiplies.
func (c *compiler) number(n *syntax.Node) *Term {
	var operands []*Term
	var operators []string
	parts := []*syntax.Node{n}
	if n.Kind == syntax.Sum || n.Kind == syntax.Product {
		parts = n.Children
	}
	for _, part := range parts {
		switch {
		case part.Kind == syntax.Operator:
			if written := c.unit.Source(part.Span); part.Text == "&" || part.Text == "+" && written != "+" {
				c.errorf(part.Span, problem.KindMismatch, "`%s` takes languages; numbers have `+ - * %% ^`", written)
			}
			operators = append(operators, part.Text)
		case n.Kind == syntax.Sum:
			operands = append(operands, c.number(part))
		default:
			for i, multiplicand := range c.multiplicands(part) {
				if operands = append(operands, multiplicand); i > 0 {
					operators = append(operators, "*")
				}
			}
		}
	}
	return c.arithmetic(n.Span, operands, operators)
}

func (c *compiler) arithmetic(span syntax.Span, operands []*Term, operators []string) *Term {
	if len(operands) == 1 {
		return operands[0]
	}
	return c.operation(span, Number, operands, func(env *value.Env, v []value.Value) value.Value {
		return value.Arithmetic(env, v, operators)
	})
}

func (c *compiler) multiplicands(n *syntax.Node) []*Term {
	all := factors(n, c.applies)
	terms := make([]*Term, len(all))
	for i, f := range all {
		power, ok := f.multiplicand(i == len(all)-1)
		if !ok {
			return []*Term{c.notANumber(n.Span)}
		}
		if terms[i] = c.numberAtom(f); power != nil {
			terms[i] = c.arithmetic(cover(f.atom.Span, power.Span), []*Term{terms[i], c.number(power.Children[0])}, []string{"^"})
		}
	}
	return terms
}

func (c *compiler) numberAtom(f factor) *Term {
	n := f.atom
	if n.Kind == syntax.Group {
		return c.group(n, c.number)
	}
	if digits := c.digits(n); digits != "" {
		if !isDigits(n.Text) {
			c.read(n)
		}
		number := &value.Number{Int: c.integer(digits, n.Span)}
		return c.term(n.Span, Number, func(*Run) value.Value { return number })
	}
	if n.Kind != syntax.Run || !syntax.IsName(n.Text) {
		return c.notANumber(f.core())
	}
	t := c.run(f)[0]
	if t.Class != Number && t.Class != Unknown {
		return c.notANumber(f.core())
	}
	return t
}

func (c *compiler) integer(digits string, span syntax.Span) *big.Int {
	n := new(big.Int)
	if len(digits) > maxDigits {
		c.errorf(span, problem.TooLarge, "a number has at most %d digits", maxDigits)
	} else {
		n.SetString(digits, 10)
	}
	return n
}

func (c *compiler) notANumber(span syntax.Span) *Term {
	c.errorf(span, problem.KindMismatch, "a number is expected here, and `%s` is not one", c.unit.Source(span))
	return invalid(span)
}
