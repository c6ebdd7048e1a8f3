package compile

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/syntax"
)

func (c *compiler) assertion(n *syntax.Node) *Term {
	t := c.claim(n)
	if t.Class != Truth && t.Class != Unknown {
		c.errorf(n.Span, problem.KindMismatch,
			"this is a %s, not a claim; a claim is `w in E`, a comparison such as `E == F`, or a property such as `Basic(T)`", t.Class)
	}
	return t
}

// claim compiles what may follow `show`: a claim or an expression.
func (c *compiler) claim(n *syntax.Node) *Term {
	switch n.Kind {
	case syntax.Not:
		return c.negation(n.Span, c.assertion(n.Children[0]))
	case syntax.In:
		if n.Text == "not in" {
			return c.negation(n.Span, c.membership(n))
		}
		return c.membership(n)
	case syntax.Compare:
		return c.comparison(n)
	case syntax.Closed:
		formula := c.formula(n.Children[0])
		return c.term(n.Span, Truth, func(r *Run) value.Value {
			f := formula(r)
			r.blaming(n.Span, nil)
			return value.Holds(r.Env, f)
		})
	}
	if digits := c.digits(n); c.numeric(n) || digits != "" && !c.spellsLetters(digits) {
		return c.number(n)
	}
	return c.expression(n)
}

func (c *compiler) negation(span syntax.Span, claim *Term) *Term {
	t := c.operation(span, Truth, []*Term{claim}, func(_ *value.Env, v []value.Value) value.Value {
		return v[0].(*value.Truth).Not()
	})
	t.explain = func(r *Run, out *markdown.Builder) { r.Explain(claim, out) }
	return t
}

func (c *compiler) membership(n *syntax.Node) *Term {
	if c.unquotedTree(n.Children[0], n.Children[1]) {
		return invalid(n.Span)
	}
	operands := each(n.Children, c.expression)
	t := c.operation(n.Span, Truth, operands, func(env *value.Env, v []value.Value) value.Value {
		return value.Contains(env, v[0], v[1])
	})
	t.explain = func(r *Run, out *markdown.Builder) {
		v := r.values(n.Span, operands)
		value.ExplainContains(r.Env, out, v[0], v[1])
	}
	return t
}

func (c *compiler) comparison(n *syntax.Node) *Term {
	var sides []*syntax.Node
	var operators []string
	for _, child := range n.Children {
		if child.Kind == syntax.Operator {
			operators = append(operators, child.Text)
		} else {
			sides = append(sides, child)
		}
	}
	compile := c.expression
	looksNumeric := c.unit.Scope.Alphabet == nil && !slices.ContainsFunc(sides, func(side *syntax.Node) bool { return !isArithmetic(side) })
	if c.comparesNumbers(sides, operators) {
		compile, looksNumeric = c.number, false
	} else if i := slices.IndexFunc(operators, isStrict); i >= 0 {
		span := n.Children[2*i+1].Span
		c.errorf(span, problem.KindMismatch, "`%s` compares numbers; languages have `==`, `!=`, `<=` and `>=`", operators[i]).
			fix("Write "+operators[i]+"=", span, operators[i]+"=")
	}
	operands := each(sides, compile)
	t := c.term(n.Span, Truth, func(r *Run) value.Value {
		values := r.values(n.Span, operands)
		links := make([]*value.Truth, len(operators))
		for i, operator := range operators {
			r.blaming(n.Span, operands[i:i+2])
			links[i] = value.Compare(r.Env, r.side(values[i], operands[i], "left"), operator, r.side(values[i+1], operands[i+1], "right"))
		}
		if truth := value.All(links); !looksNumeric || truth.Verdict != verdict.False {
			return truth
		}
		return value.All(links).Noting("the digits are read as letters here, and `+` and `*` as union and iteration")
	})
	t.explain = func(r *Run, out *markdown.Builder) { r.explainOperands(operands, out) }
	return t
}

func isStrict(operator string) bool { return operator == "<" || operator == ">" }

// comparesNumbers decides whether digits are numbers or words. With nothing but digits to go by,
// the alphabet decides. Without one, only plain numbers are numbers: `0 + 1` is a language.
func (c *compiler) comparesNumbers(sides []*syntax.Node, operators []string) bool {
	if slices.ContainsFunc(sides, c.numeric) {
		return true
	}
	plain, spelled := true, 0
	for _, side := range sides {
		digits := c.digits(side)
		if class, named := c.classOf(side); named && class == Unknown {
			continue
		} else if digits == "" && !isArithmetic(side) {
			return false
		}
		plain = plain && digits != "" && (digits == "0" || digits[0] != '0')
		if c.spellsLetters(cmp.Or(digits, c.unit.Source(side.Span))) {
			spelled++
		}
	}
	if spelled == 0 || slices.ContainsFunc(operators, isStrict) {
		return true
	}
	return plain && (c.unit.Scope.Alphabet == nil || spelled < len(sides))
}

// longestSideName is what still reads well inside a sentence.
const longestSideName = 40

func (r *Run) side(v value.Value, t *Term, which string) value.Side {
	source := r.unit.Source(t.Span)
	if utf8.RuneCountInString(source) > longestSideName || strings.ContainsAny(source, "\r\n") {
		return value.Side{Value: v, Source: source, Name: "the " + which + " side"}
	}
	return value.Side{Value: v, Source: source, Name: "`" + source + "`"}
}
