package constrained

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// Brief is [Expr.Format] cut to the given number of characters, at the cost of only those.
func (e *Expr) Brief(n word.Notation, most int) string { return brief((*node)(e), n, most) }

func brief(x *node, n word.Notation, most int) string {
	return markdown.Cut(text(x, n, most*utf8.UTFMax), most)
}

// text writes an expression, a formula, a number or a term.
func text(x *node, n word.Notation, most int) string {
	n.InFormula = opApply <= x.op && x.op <= opCompare
	p := &printer{n.Printer(), n, most}
	p.print(x, loosest)
	return p.String()
}

// A level is how tightly an operator binds. Those of regular expressions lie in the middle.
type level int

const (
	loosest level = iota - 2 // where, implies
	levelMember
	levelDifference = level(regex.LevelAny)
	levelUnion      = level(regex.LevelUnion)     // also "or", and the sum of numbers
	levelIntersect  = level(regex.LevelIntersect) // also "and", and the product of numbers
	levelConcat     = level(regex.LevelConcat)
	levelComplement = level(regex.LevelComplement) // also "not"
	levelIteration  = level(regex.LevelIteration)
	tightest        = levelIteration + 1
)

type printer struct {
	*word.Printer
	notation word.Notation
	most     int
}

func (p *printer) levelOf(x *node) level {
	switch x.op {
	case opWhere, opImplies:
		return loosest
	case opMember:
		return levelMember
	case opDifference:
		return levelDifference
	case opUnion, opOr:
		return levelUnion
	case opIntersect, opAnd:
		return levelIntersect
	case opConcat:
		return levelConcat
	case opComplement, opNot:
		return levelComplement
	case opRepeat, opPower:
		return levelIteration
	case opArithmetic:
		if x.operator == "+" || x.operator == "-" {
			return levelUnion
		}
		return levelIntersect
	}
	return tightest
}

// print writes x, in brackets if it binds less tightly than the place asks.
func (p *printer) print(x *node, place level) {
	switch {
	case p.Len() > p.most:
	case x.op == opLetters:
		p.regular(regex.Word(x.letters), place)
	case x.op == opRegular:
		p.regular(x.regular, place)
	case x.op == opSet:
		p.set(x.subs[0], x.subs[1])
	case x.op == opComplement && (len(x.letters) == 0 || !slices.Equal(x.letters, p.notation.Alphabet)):
		// Here ~ would be read over another alphabet.
		p.print(compose(opDifference, regular(anyWord(x.letters)), x.subs[0]), place)
	case p.levelOf(x) < place:
		p.enclose("(", ")", x)
	case x.op >= opRegular || x.op == opConcat:
		p.expression(x)
	case x.op >= opTrue:
		p.formula(x)
	default:
		p.term(x)
	}
}

// setVariables are the names that a set reads as variables, unless the alphabet holds them.
var setVariables = word.Of("ijklmnuvwxyz")

func (p *printer) set(shape, condition *node) {
	n := p.notation
	n.Variables = n.Variables.Union(slices.DeleteFunc(word.NewAlphabet(setVariables...), n.Alphabet.Has))
	p.Text("{ ")
	parts := flatFactors(shape)
	if len(parts) == 0 {
		p.Text("ε ")
	}
	for i, factor := range parts {
		if p.Len() > p.most {
			return
		}
		p.Text(factorText(factor, n, p.most-p.Len()))
		if factor.op != opLetters || i+1 == len(parts) || parts[i+1].op != opLetters {
			p.Text(" ")
		}
	}
	p.Text("| " + text(condition, n, p.most-p.Len()) + " }")
}

// factorText writes a factor of a set's shape as the textbooks do, as in a^n and w^R.
func factorText(t *node, n word.Notation, most int) string {
	p := &printer{n.Printer(), n, most}
	switch {
	case t.op == opPower && t.subs[1].numberVariable() != nil:
		p.print(t.subs[0], tightest)
		p.Text("^" + t.subs[1].subs[0].name)
	case t.op == opReverse && (t.subs[0].op == opOwned || t.subs[0].op == opVariable):
		p.Text(t.subs[0].name + "^R")
	default:
		p.print(t, levelConcat)
	}
	return p.String()
}

func briefFactor(t *node, most int) string {
	return markdown.Cut(factorText(t, word.Notation{}, most*utf8.UTFMax), most)
}

func (p *printer) regular(e *regex.Expr, place level) {
	e.Print(p.Printer, p.notation, regex.Level(min(max(place, levelDifference), levelIteration)), p.most)
}

func (p *printer) enclose(before, after string, items ...*node) {
	p.Text(before)
	p.infix(items, ", ", loosest, loosest)
	p.Text(after)
}

func (p *printer) infix(operands []*node, sign string, first, others level) {
	for i, operand := range operands {
		if p.Len() > p.most {
			return
		}
		if i > 0 {
			p.Text(sign)
		}
		p.print(operand, first)
		first = others
	}
}

func (p *printer) expression(x *node) {
	switch x.op {
	case opConcat:
		p.catenation(x.subs)
	case opUnion:
		p.infix(x.subs, " + ", levelUnion, levelUnion)
	case opIntersect:
		p.infix(x.subs, " & ", levelIntersect, levelIntersect)
	case opDifference:
		p.infix(x.subs, " - ", levelDifference, levelIntersect)
	case opMember:
		p.infix(x.subs, " -| ", levelConcat, levelDifference)
	case opComplement:
		p.Text("~")
		p.print(x.subs[0], levelComplement)
	case opRepeat:
		if sub := x.subs[0]; sub.op == opRegular && sub.regular.Op == regex.OpRepeat {
			p.enclose("(", ")", sub) // a^2^3 would be misread as a^8
		} else {
			p.print(sub, tightest)
		}
		p.Text(strings.TrimPrefix(repeatRegular(regex.Empty(), x.least, x.most).Format(p.notation), "∅"))
	case opWhere:
		p.print(x.subs[0], levelMember)
		p.Text(" where ")
		p.Text(text(x.subs[1], p.notation, p.most-p.Len()))
	}
}

func (p *printer) catenation(factors []*node) {
	for i, factor := range factors {
		if p.Len() > p.most {
			return
		}
		// A bracket after a constant would read as the start of its arguments.
		if i+1 < len(factors) && factors[i+1].op >= opConcat && endsWithName(factor) {
			p.enclose("(", ")", factor)
		} else {
			p.print(factor, levelConcat)
		}
	}
}

func endsWithName(t *node) bool {
	for t.op == opConcat {
		t = t.subs[len(t.subs)-1]
	}
	return t.op == opApply && len(t.subs) == 0
}

func (p *printer) formula(f *node) {
	switch f.op {
	case opTrue:
		p.Text("true")
	case opFalse:
		p.Text("false")
	case opAnd:
		p.infix(f.subs, " and ", levelIntersect, levelIntersect)
	case opOr:
		p.infix(f.subs, " or ", levelUnion, levelUnion)
	case opImplies:
		p.infix(f.subs, " implies ", levelUnion, levelUnion)
	case opIf:
		p.enclose("If(", ")", f.subs...)
	case opHolds:
		p.call(f.name, f.subs)
	case opUndefined:
		p.enclose("NoValue(", ")", f.origin)
	case opCompare:
		p.infix(f.subs, " "+f.operator+" ", loosest, loosest)
	case opEqual, opIn:
		p.relation(f, " == ", " in ")
	case opNot:
		if sub := f.subs[0]; sub.op == opEqual || sub.op == opIn {
			p.relation(sub, " != ", " not in ")
		} else {
			p.Text("not ")
			p.print(sub, levelComplement)
		}
	}
}

func (p *printer) relation(f *node, equals, in string) {
	p.infix(f.subs, equals, loosest, loosest)
	if f.op == opIn {
		p.Text(in)
		p.regular(f.regular, levelConcat)
	}
}

func (p *printer) call(name string, args []*node) {
	if len(args) == 0 {
		p.Text(name)
		return
	}
	p.enclose(name+"(", ")", args...)
}

// term writes a term or a number.
func (p *printer) term(t *node) {
	switch t.op {
	case opVariable, opParam, opOwned:
		p.Variable(t.name)
	case opApply, opImage:
		p.call(t.name, t.subs)
	case opReverse:
		p.call("Reverse", t.subs)
	case opPower:
		p.print(t.subs[0], tightest)
		p.enclose("^(", ")", t.subs[1])
	case opConstant:
		if t.value.Sign() < 0 {
			p.Text("(0 - " + t.value.String()[1:] + ")")
		} else {
			p.Text(t.value.String())
		}
	case opDigits:
		p.enclose("Value(", ", "+strconv.Itoa(t.least)+")", t.subs[0])
	case opLength:
		if v := t.numberVariable(); v != nil {
			p.Variable(v.name)
			return
		}
		p.enclose("|", "|", t.subs[0])
		if t.counted != "" {
			p.Text("_" + p.notation.Letter(t.counted))
		}
	case opArithmetic:
		p.infix(t.subs, " "+t.operator+" ", p.levelOf(t), p.levelOf(t)+1)
	}
}
