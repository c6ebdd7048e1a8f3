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
	"regalia/internal/seq"
	"regalia/syntax"
)

func (c *Compiler) assertion(n *syntax.Node) *Term {
	t := c.claim(n)
	if t.Class != Truth && t.Class != Unknown {
		c.Errorf(n.Span, problem.KindMismatch, "this is a %s, not a claim; "+
			"a claim is `w in E`, a comparison such as `E == F`, or a property such as `Basic(T)`", t.Class)
	}
	return t
}

// claim compiles what may follow `show`: a claim or an expression.
func (c *Compiler) claim(n *syntax.Node) *Term {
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
	}
	if digits := c.digits(n); c.Numeric(n) || digits != "" && !c.spellsLetters(digits) {
		return c.Number(n)
	}
	return c.Expression(n)
}

func (c *Compiler) negation(span syntax.Span, claim *Term) *Term {
	t := c.Operation(span, Truth, []*Term{claim}, func(_ *value.Env, v []value.Value) value.Value {
		return v[0].(*value.Truth).Not()
	})
	t.explain = func(r *Run, out *markdown.Builder) { r.Explain(claim, out) }
	return t
}

func (c *Compiler) membership(n *syntax.Node) *Term {
	if c.unquotedTree(n.Children[0], n.Children[1]) {
		return Invalid(n.Span)
	}
	operands := seq.Map(n.Children, c.Expression)
	t := c.Operation(n.Span, Truth, operands, func(env *value.Env, v []value.Value) value.Value {
		return value.Contains(env, v[0], v[1])
	})
	t.explain = func(r *Run, out *markdown.Builder) {
		v := r.Values(n.Span, operands)
		value.ExplainContains(r.Env, out, v[0], v[1])
	}
	return t
}

func (c *Compiler) comparison(n *syntax.Node) *Term {
	var sides []*syntax.Node
	var operators []string
	for _, child := range n.Children {
		if child.Kind == syntax.Operator {
			operators = append(operators, child.Text)
		} else {
			sides = append(sides, child)
		}
	}
	compile := c.Expression
	looksNumeric := c.Unit.Scope.Alphabet == nil && seq.All(sides, isArithmetic)
	if c.comparesNumbers(sides, operators) {
		compile, looksNumeric = c.Number, false
	} else if i := slices.IndexFunc(operators, isStrict); i >= 0 {
		span := n.Children[2*i+1].Span
		c.Errorf(span, problem.KindMismatch,
			"`%s` compares numbers; languages have `==`, `!=`, `<=` and `>=`", operators[i]).
			Fix("Write "+operators[i]+"=", span, operators[i]+"=")
	}
	operands := seq.Map(sides, compile)
	t := c.Term(n.Span, Truth, func(r *Run) value.Value {
		values := r.Values(n.Span, operands)
		links := make([]*value.Truth, len(operators))
		for i, operator := range operators {
			r.Blame(n.Span, operands[i:i+2])
			left, right := r.side(values[i], operands[i], "left"), r.side(values[i+1], operands[i+1], "right")
			links[i] = value.Compare(r.Env, left, operator, right)
		}
		truth := value.All(links)
		if looksNumeric && truth.Verdict == verdict.False {
			return truth.Noting("the digits are read as letters here, and `+` and `*` as union and iteration")
		}
		return truth
	})
	t.explain = func(r *Run, out *markdown.Builder) {
		// The steps that compare regular languages start from their automata. Only a computed one needs more.
		r.explainOperands(slices.DeleteFunc(slices.Clone(operands), func(operand *Term) bool {
			l, regular := value.IsRegular(r.Value(operand))
			return regular && (!operand.IsWorked() || l.Expr.Plain())
		}), out)
		r.Value(t).Explain(r.Env, out)
	}
	return t
}

func isStrict(operator string) bool { return operator == "<" || operator == ">" }

// comparesNumbers decides whether digits are numbers or words. With nothing but digits to go by,
// the alphabet decides. Without one, only plain numbers are numbers: `0 + 1` is a language.
func (c *Compiler) comparesNumbers(sides []*syntax.Node, operators []string) bool {
	if slices.ContainsFunc(sides, c.Numeric) {
		return true
	}
	plain, spelled := true, 0
	for _, side := range sides {
		digits := c.digits(side)
		if class, named := c.ClassOf(side); named && class == Unknown {
			continue
		}
		if digits == "" && !isArithmetic(side) {
			return false
		}
		plain = plain && digits != "" && (digits == "0" || digits[0] != '0')
		if c.spellsLetters(cmp.Or(digits, c.Unit.Source(side.Span))) {
			spelled++
		}
	}
	if spelled == 0 || slices.ContainsFunc(operators, isStrict) {
		return true
	}
	return plain && (c.Unit.Scope.Alphabet == nil || spelled < len(sides))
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
