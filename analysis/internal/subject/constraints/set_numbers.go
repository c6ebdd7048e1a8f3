package constraints

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
	"regalia/syntax"
)

// countsInSet reports whether a factor of a set can only be a number. Digits alone may be letters.
func (c compiler) countsInSet(f compile.Factor) bool {
	switch n := f.Atom; {
	case n.Kind == syntax.Length, n.Kind == syntax.Group, n.Kind == syntax.Run && syntax.IsName(n.Text):
		return c.countsSomething(n)
	case n.Kind != syntax.Run:
		return false
	}
	variables := word.Of(strings.TrimLeft(f.Atom.Text, "0123456789"))
	return len(variables) > 0 && seq.All(variables, c.isNumberVariable)
}

// onlyDigits reports whether all the factors of a side are digits, with or without powers.
func (c compiler) onlyDigits(side *syntax.Node) bool {
	return seq.All(compile.Factors(side, c.Applies), func(f compile.Factor) bool {
		if f.Atom.Kind == syntax.Group {
			return seq.All(f.Atom.Children, c.onlyDigits)
		}
		return f.Atom.Kind == syntax.Run && compile.IsDigits(f.Atom.Text)
	})
}

// product compiles a number of a set, where factors that stand side by side are multiplied: `2n`, `3|w|`.
func (c compiler) product(n *syntax.Node) quantityPiece {
	var factors []quantityPiece
	for i, f := range compile.Factors(n, c.Applies) {
		afterFactor := i > 0 &&
			!strings.HasSuffix(strings.TrimRight(c.Unit.Statement.Text[:f.Atom.Span.Start], " "), "·")
		if afterFactor && compile.IsDigits(f.Atom.Text) || len(f.Tildes) > 0 {
			return c.notANumber(n.Span)
		}
		more := c.multiplicands(f)
		if more == nil {
			return nil
		}
		factors = append(factors, more...)
	}
	return func(r *compile.Run) *constrained.Number {
		result := factors[0](r)
		for _, factor := range factors[1:] {
			result = constrained.Arithmetic('*', result, factor(r))
			r.Blame(n.Span, nil)
			r.CheckDepth(result.Depth())
		}
		return result
	}
}

func (c compiler) notANumber(span syntax.Span) quantityPiece {
	c.Errorf(span, problem.KindMismatch, "a number is expected here, and `%s` is not one", c.Unit.Source(span))
	return nil
}

// highestPower of a variable. A power is written out as a product, and no method does much with higher ones.
const highestPower = 8

// multiplicands returns the numbers that a factor is the product of, or nothing after an error.
func (c compiler) multiplicands(f compile.Factor) []quantityPiece {
	exponent := 1
	if len(f.Suffixes) > 0 {
		span := compile.Cover(f.Atom.Span, f.Suffixes[len(f.Suffixes)-1].Span)
		digits := strings.Trim(c.Unit.Source(f.Suffixes[0].Span), "^(){} ")
		if len(f.Suffixes) > 1 || !compile.IsDigits(digits) {
			c.Errorf(span, problem.KindMismatch, "the power of a number has a fixed exponent, like `n^2`")
			return nil
		}
		if compile.IsDigits(f.Atom.Text) {
			return []quantityPiece{c.constant(&syntax.Node{Kind: syntax.Factor, Span: span,
				Children: []*syntax.Node{f.Atom, f.Suffixes[0]}})}
		}
		exponent, _ = strconv.Atoi(digits) // too many digits give the largest int
		if exponent < 1 || exponent > highestPower {
			c.Errorf(span, problem.KindMismatch, "the power of a variable has an exponent from 1 to %d", highestPower)
			return nil
		}
	}
	numbers := c.numberAtom(f)
	for i := 1; i < exponent && numbers != nil; i++ {
		numbers = append(numbers, numbers[len(numbers)-1])
	}
	return numbers
}

// numberAtom returns the numbers that an atom is the product of, of which a power takes the last.
func (c compiler) numberAtom(f compile.Factor) []quantityPiece {
	n := f.Atom
	switch {
	case n.Kind == syntax.Length, n.Kind == syntax.Group:
		return []quantityPiece{c.quantity(n)}
	case c.callsValue(f):
		return []quantityPiece{c.digitsValue(f)}
	case f.Arguments != nil:
		call := &syntax.Node{Kind: syntax.Concat, Span: f.Core(), Children: []*syntax.Node{n, f.Arguments}}
		return []quantityPiece{c.constant(call)}
	case n.Kind != syntax.Run, syntax.IsName(n.Text), compile.IsDigits(n.Text):
		return []quantityPiece{c.constant(n)}
	}
	var numbers []quantityPiece
	digits := len(n.Text) - len(strings.TrimLeft(n.Text, "0123456789"))
	if digits > 0 {
		span := syntax.Span{End: digits}.Shift(n.Span.Start)
		numbers = append(numbers, c.constant(&syntax.Node{Kind: syntax.Run, Span: span, Text: n.Text[:digits]}))
	}
	for _, ch := range slices.Clone(c.Characters(n)[digits:]) {
		if !c.isNumberVariable(ch.Letter) {
			c.noNumberVariable(n, ch)
			return nil
		}
		c.occurs(ch, compile.SetNumber)
		numbers = append(numbers, fixed(constrained.NumberVar(string(ch.Letter))))
	}
	return numbers
}

// noNumberVariable explains a character of a run where a number is expected.
func (c compiler) noNumberVariable(run *syntax.Node, ch compile.Character) {
	switch name := string(ch.Letter); {
	case !c.FirstTime("number " + name):
	case c.isWordVariable(ch.Letter):
		c.Errorf(run.Span, problem.KindMismatch,
			"a number is expected here, and `%s` is a word; its length is `|%[1]s|`",
			run.Text).Fix("Write `|"+run.Text+"|`", run.Span, "|"+run.Text+"|")
	case isOneOf(ch.Letter, compile.NumberLetters):
		c.Errorf(ch.Span, problem.KindMismatch,
			"a number is expected here, and `%s` is a letter of the alphabet, so it is a number only as an exponent",
			name)
	default:
		c.Errorf(run.Span, problem.KindMismatch, "a number is expected here, and `%s` is not one; "+
			"the numbers of a set are `i j k l m n` and the letters in its exponents", run.Text)
	}
}

// numberTest compiles `n in ℕ`, `n in ℕ^+` and `n in {1, 2}`, for each of some numbers.
func (c compiler) numberTest(subjects []*syntax.Node, test *syntax.Node) formulaPiece {
	numbers, set := seq.Map(subjects, c.quantity), test.Children[1]
	operator, others := "==", []quantityPiece(nil)
	switch f := compile.Factors(set, c.Applies); {
	case set.Kind == syntax.Set:
		others = seq.Map(set.Children, c.quantity)
	case isNaturals(set):
		operator, others = ">=", []quantityPiece{fixed(constrained.Constant(big.NewInt(0)))}
	case len(f) == 1 && isNaturals(f[0].Atom) && len(f[0].Tildes) == 0 && len(f[0].Suffixes) == 1 &&
		f[0].Suffixes[0].Text == "+":
		operator, others = ">=", []quantityPiece{fixed(constrained.Constant(big.NewInt(1)))}
	default:
		c.Errorf(set.Span, problem.KindMismatch,
			"a number is in `ℕ`, in `ℕ^+` or in a list such as `{1, 2}`; for anything else, write a comparison")
	}
	return func(r *compile.Run) *constrained.Formula {
		allowed := build(r, others)
		r.B.CheckSize(len(numbers) * len(allowed))
		return constrained.And(seq.Map(build(r, numbers), func(x *constrained.Number) *constrained.Formula {
			f := constrained.Or(seq.Map(allowed, func(y *constrained.Number) *constrained.Formula {
				return constrained.Compare(operator, x, y)
			})...)
			return negatedBy(test, f)
		})...)
	}
}

func isNaturals(n *syntax.Node) bool {
	return n.Kind == syntax.Run && slices.Contains([]string{"ℕ", "N", "ℕ0", "N0", "ℕ_0", "N_0"}, n.Text)
}

// congruence recognizes `x = y (mod m)`, `x ≡ y (mod m)` and `x ≡ y mod m`. It returns y and m, or nil.
func (c compiler) congruence(test *syntax.Node) (residue, modulus *syntax.Node) {
	if c.set == nil || len(test.Children) != 3 || test.Children[1].Text != "==" && test.Children[1].Text != "!=" {
		return nil, nil
	}
	sign, right := c.Unit.Source(test.Children[1].Span), test.Children[2]
	residue, modulus = cutModulus(right)
	if modulus != nil {
		return residue, modulus
	}
	residue, modulus = c.cutRemainder(right)
	if modulus == nil || sign == "≡" || sign == "≢" {
		return residue, modulus
	}
	if compile.IsDigits(residue.Text) && compile.IsDigits(modulus.Text) {
		congruent := residue.Text + " (mod " + modulus.Text + ")"
		c.Doubt(right.Span, "`mod` takes the remainder of %s alone here; a congruence is written `%s`",
			residue.Text, congruent).Fix("Write `"+congruent+"`", right.Span, congruent)
	}
	return nil, nil
}

// cutModulus cuts `y (mod m)` in two. The brackets are the last factor of the last operand of y.
func cutModulus(n *syntax.Node) (residue, modulus *syntax.Node) {
	if n.Kind != syntax.Concat && n.Kind != syntax.Sum && n.Kind != syntax.Product {
		return nil, nil
	}
	others, last := n.Children[:len(n.Children)-1], n.Children[len(n.Children)-1]
	if n.Kind != syntax.Concat {
		residue, modulus = cutModulus(last)
		if modulus == nil {
			return nil, nil
		}
		return joined(n.Kind, append(slices.Clone(others), residue)), modulus
	}
	if last.Kind != syntax.Group || len(last.Children) != 1 || last.Children[0].Kind != syntax.Concat {
		return nil, nil
	}
	inside := last.Children[0].Children
	if inside[0].Kind != syntax.Run || inside[0].Text != "mod" {
		return nil, nil
	}
	return joined(syntax.Concat, others), joined(syntax.Concat, inside[1:])
}

// cutRemainder cuts `y mod m` in two, where y may be a sum.
func (c compiler) cutRemainder(n *syntax.Node) (residue, modulus *syntax.Node) {
	count := len(n.Children)
	switch {
	case n.Kind == syntax.Product && c.Unit.Source(n.Children[count-2].Span) == "mod":
		return joined(n.Kind, n.Children[:count-2]), n.Children[count-1]
	case n.Kind == syntax.Sum:
		residue, modulus = c.cutRemainder(n.Children[count-1])
		if modulus != nil {
			return joined(n.Kind, append(slices.Clone(n.Children[:count-1]), residue)), modulus
		}
	}
	return nil, nil
}

// joined returns a node over some children, or the only one.
func joined(kind syntax.Kind, children []*syntax.Node) *syntax.Node {
	if len(children) == 1 {
		return children[0]
	}
	span := compile.Cover(children[0].Span, children[len(children)-1].Span)
	return &syntax.Node{Kind: kind, Span: span, Children: children}
}

// congruent compiles the test that each of some numbers has the remainder of the residue.
func (c compiler) congruent(subjects []*syntax.Node, operator string, residue, modulus *syntax.Node) formulaPiece {
	numbers, y, m := seq.Map(subjects, c.quantity), c.quantity(residue), c.quantity(modulus)
	return func(r *compile.Run) *constrained.Formula {
		divisor := m(r)
		remainder := constrained.Arithmetic('%', y(r), divisor)
		return constrained.And(seq.Map(build(r, numbers), func(x *constrained.Number) *constrained.Formula {
			return constrained.Compare(operator, constrained.Arithmetic('%', x, divisor), remainder)
		})...)
	}
}
