package constrained

import (
	"context"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
	"regalia/syntax"
)

var (
	defaults = budget.Limits{States: 2_000_000, Size: 10_000_000, Steps: 400_000_000, Search: 5_000_000}
	quick    = budget.Limits{States: 2_000_000, Size: 10_000_000, Steps: 400_000_000, Search: 200_000}

	ab, abc = word.Alphabet{"a", "b"}, word.Alphabet{"a", "b", "c"}
	swap    = map[word.Letter]word.Word{"a": {"b"}, "b": {"a"}}
)

type failer interface {
	Helper()
	Fatal(...any)
}

func within(t failer, limits budget.Limits, f func(*budget.Budget)) {
	t.Helper()
	if err := budget.Run(context.Background(), limits, f); err != nil {
		t.Fatal(err)
	}
}

// A scope lets tests write expressions as text. Its variables are x, y and z, H is the map swap,
// and other names are symbols.
type scope struct{ alphabet word.Alphabet }

func (s scope) notation() word.Notation {
	return word.Notation{Alphabet: s.alphabet, Variables: word.Alphabet{"x", "y", "z"}}
}

func (s scope) read(text string) *Expr {
	query := new(syntax.Parser).ParseQuery("(" + text + ")")
	if len(query.Errors) > 0 {
		panic(text + ": " + query.Errors[0].Message)
	}
	return (*Expr)(s.expression(query.Root.Children[0]))
}

func (s scope) word(text string) word.Word {
	language, _ := Regularize(budget.Unlimited(), s.read(text))
	w, _ := language.AsWord(budget.Unlimited())
	return w
}

func (s scope) condition(text string) *Formula { return (*Formula)(s.read("ε where " + text).subs[1]) }

func (s scope) expression(n *syntax.Node) *node {
	e := s.operation(n)
	if e.isRegular() {
		language, _ := Regularize(budget.Unlimited(), (*Expr)(e))
		return regular(language)
	}
	return e
}

func (s scope) operation(n *syntax.Node) *node {
	switch n.Kind {
	case syntax.Empty:
		return nothing
	case syntax.Any:
		return regular(regex.Class(s.alphabet))
	case syntax.Class:
		letterOf := func(c *syntax.Node) word.Letter { return word.Letter(c.Text) }
		listed := word.NewAlphabet(seq.Map(n.Children, letterOf)...)
		if n.Text == "^" {
			listed = slices.DeleteFunc(slices.Clone(s.alphabet), listed.Has)
		}
		return regular(regex.Class(listed))
	case syntax.Group:
		return s.expression(n.Children[0])
	case syntax.Member:
		return compose(opMember, seq.Map(n.Children, s.expression)...)
	case syntax.Where:
		e := s.expression(n.Children[0])
		for _, f := range n.Children[1:] {
			e = (*node)(Where((*Expr)(e), (*Formula)(s.formula(f)), s.alphabet))
		}
		return e
	case syntax.Sum, syntax.Product:
		e := s.expression(n.Children[0])
		for pair := range slices.Chunk(n.Children[1:], 2) {
			operator := map[string]op{"+": opUnion, "-": opDifference, "&": opIntersect}[pair[0].Text]
			e = compose(operator, e, s.expression(pair[1]))
		}
		return e
	}
	return s.catenation(n, s.expression)
}

// catenation reads the factors of an expression or a term, and their groups with inner.
func (s scope) catenation(n *syntax.Node, inner func(*syntax.Node) *node) *node {
	children := []*syntax.Node{n}
	if n.Kind == syntax.Concat {
		children = n.Children
	}
	var parts []*node
	for _, child := range children {
		pieces := []*syntax.Node{child}
		if child.Kind == syntax.Factor {
			pieces = child.Children
		}
		tildes := slices.IndexFunc(pieces, func(p *syntax.Node) bool { return p.Kind != syntax.Tilde })
		first := len(parts)
		parts = s.atom(parts, pieces[tildes], inner)
		for _, suffix := range pieces[tildes+1:] {
			parts[len(parts)-1] = s.suffix(parts[len(parts)-1], suffix)
		}
		for range tildes {
			parts[first] = (*node)(Complement((*Expr)(parts[first]), s.alphabet))
		}
	}
	return list(opConcat, epsilon, parts)
}

func (s scope) atom(parts []*node, n *syntax.Node, inner func(*syntax.Node) *node) []*node {
	switch last := len(parts) - 1; {
	case n.Kind == syntax.Epsilon:
		return append(parts, epsilon)
	case n.Kind == syntax.QuotedLetter, n.Kind == syntax.QuotedWord:
		return append(parts, letters(word.Of(n.Text)))
	case n.Kind == syntax.Run && syntax.IsName(n.Text):
		return append(parts, (*node)(Apply(n.Text)))
	case n.Kind == syntax.Run:
		for _, a := range word.Of(n.Text) {
			if strings.Contains("xyz", string(a)) {
				parts = append(parts, (*node)(Var(Variable{string(a), s.alphabet})))
			} else {
				parts = append(parts, letters(word.Word{a}))
			}
		}
		return parts
	case n.Kind == syntax.Group && last >= 0 && awaitsArguments(parts[last]):
		switch args := seq.Map(n.Children, inner); parts[last].name {
		case "Reverse":
			parts[last] = (*node)(Reversed((*Term)(args[0])))
		case "H":
			parts[last] = (*node)(Image("H", swap, (*Term)(args[0])))
		default:
			parts[last] = parts[last].with(args...)
		}
		return parts
	}
	return append(parts, inner(n))
}

// awaitsArguments reports whether n is a bare name. C is a constant, and takes none.
func awaitsArguments(n *node) bool { return n.op == opApply && len(n.subs) == 0 && n.name != "C" }

func (s scope) suffix(e *node, n *syntax.Node) *node {
	if n.Kind == syntax.Power && n.Children[0].Kind == syntax.Group {
		return compose(opPower, e, s.term(n.Children[0]))
	}
	bounds := map[string][]int{"*": {0}, "+": {1}, "?": {0, 1}}[n.Text]
	for _, child := range n.Children {
		k, _ := strconv.Atoi(child.Text)
		bounds = append(bounds, k)
	}
	if n.Kind == syntax.Power {
		return repeat(e, bounds[0], bounds[0])
	}
	return repeat(e, bounds[0], append(bounds, regex.Unbounded)[1])
}

// term reads a term or a number.
func (s scope) term(n *syntax.Node) *node {
	if value, isNumber := new(big.Int).SetString(n.Text, 10); isNumber && n.Kind == syntax.Run {
		return constant(value)
	}
	switch n.Kind {
	case syntax.Group:
		return s.term(n.Children[0])
	case syntax.Length:
		a := ""
		if len(n.Children) > 1 {
			a = n.Children[1].Text
		}
		return (*node)(Occurrences((*Term)(s.term(n.Children[0])), word.Letter(a)))
	case syntax.Sum, syntax.Product:
		x := s.term(n.Children[0])
		for pair := range slices.Chunk(n.Children[1:], 2) {
			x = (*node)(Arithmetic(rune(pair[0].Text[0]), (*Number)(x), (*Number)(s.term(pair[1]))))
		}
		return x
	}
	return s.catenation(n, s.term)
}

func (s scope) formula(n *syntax.Node) *node {
	connectives := map[syntax.Kind]op{
		syntax.And: opAnd, syntax.Or: opOr, syntax.Not: opNot, syntax.Implies: opImplies,
	}
	if op, isConnective := connectives[n.Kind]; isConnective {
		return compose(op, seq.Map(n.Children, s.formula)...)
	}
	negatedIf := func(negated bool, f *Formula) *node {
		if negated {
			f = Not(f)
		}
		return (*node)(f)
	}
	switch {
	case n.Kind == syntax.Truth:
		return truth(n.Text == "true")
	case n.Kind == syntax.Group:
		return s.formula(n.Children[0])
	case n.Kind == syntax.In:
		language, _ := Regularize(budget.Unlimited(), (*Expr)(s.expression(n.Children[1])))
		return negatedIf(n.Text != "in", In((*Term)(s.term(n.Children[0])), language))
	case n.Kind == syntax.Compare:
		var chain []*node
		for i := 1; i < len(n.Children); i += 2 {
			x, sign, y := s.term(n.Children[i-1]), n.Children[i].Text, s.term(n.Children[i+1])
			if x.op >= opConstant {
				chain = append(chain, (*node)(Compare(sign, (*Number)(x), (*Number)(y))))
			} else {
				chain = append(chain, negatedIf(sign == "!=", Equal((*Term)(x), (*Term)(y))))
			}
		}
		return list(opAnd, top, chain)
	case n.Kind == syntax.Concat && n.Children[0].Text == "If":
		return compose(opIf, seq.Map(n.Children[1].Children, s.formula)...)
	}
	call := s.term(n)
	return build(node{op: opHolds, name: call.name, subs: call.subs})
}

// interpret applies an interpretation that stays within the alphabets.
func interpret(b *budget.Budget, e *Expr, meaning *Interpretation) *Expr {
	interpreted, foreign := Interpret(b, e, meaning)
	if foreign != nil {
		panic(*foreign)
	}
	return interpreted
}
