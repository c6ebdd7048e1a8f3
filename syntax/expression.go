package syntax

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

func (r *statementReader) expression(e *expressionRule, v tokenMap) *Node {
	height := len(r.operands)
	r.addOperand(noOperator, e.First, v)
	addLink := func(link *linkRule, v tokenMap) {
		operator := noOperator
		if link.Operator != nil {
			operator = v.of(link.Operator)
		}
		r.addOperand(operator, link.Factor, v)
	}
	for _, link := range e.Links {
		addLink(link, v)
	}
	if e.Long != nil {
		eachLink(r, &rules.link, v, e.Long, addLink)
	}
	return r.groupByPrecedence(height)
}

func (r *statementReader) addOperand(operator int, f *factorRule, v tokenMap) {
	o := operand{operator: operator, node: r.factor(f, v), nots: len(f.Nots)}
	if o.nots > 0 {
		o.firstNot = v.of(&f.Nots[0])
	}
	r.operands = append(grow(r.operands), o)
}

func (r *statementReader) factor(f *factorRule, v tokenMap) *Node {
	if len(f.Tildes) == 0 && len(f.Suffixes) == 0 {
		return r.atom(f, v)
	}
	height := len(r.stack)
	for i := range f.Tildes {
		r.push(r.leaf(v.of(&f.Tildes[i])))
	}
	r.push(r.atom(f, v))
	for _, s := range f.Suffixes {
		r.push(r.suffix(s, v))
	}
	return r.spanning(Factor, "", r.pop(height)...)
}

func (r *statementReader) atom(f *factorRule, v tokenMap) *Node {
	switch {
	case f.Leaf != nil:
		return r.leaf(v.of(f.Leaf))
	case f.Group != nil:
		return r.group(f.Group, v)
	case f.Class != nil:
		return r.class(f.Class, v)
	case f.Set != nil:
		return r.set(v.of(f.Set))
	}
	return r.length(f.Length, v)
}

// bracketed returns the span from an opening bracket to the one that closes it.
func (r *statementReader) bracketed(opener int) Span {
	return r.span(opener, max(opener, r.tokens[opener].matchingBracket))
}

func (r *statementReader) group(g *groupRule, v tokenMap) *Node {
	height, opener := len(r.stack), v.at(g.Pos)
	for _, part := range g.Parts {
		r.push(r.expression(part, v))
	}
	group := r.node(Group, r.bracketed(opener), "", r.pop(height)...)
	if len(g.Parts) == 0 {
		r.checkEmptyGroup(opener)
	} else if r.tokens[opener].mode == modeClaim {
		r.checkBracketedClaim(group, opener)
	}
	return group
}

// checkEmptyGroup refuses `()`. It lets `Name()` pass, because the right message depends on what the name is.
func (r *statementReader) checkEmptyGroup(opener int) {
	const message = "these brackets are empty; the empty word is `ε`"
	switch span := r.bracketed(opener); {
	case r.tokens[opener+1].mode == modeFormula:
		r.fail(errorAt(span, message+", and a symbol with no arguments needs no brackets"))
	case !r.isName(opener - 1):
		r.fail(errorAt(span, message).replacedBy("(ε)"))
	}
}

func (o *outline) isName(i int) bool { return o.at(i).symbol == symRun && IsName(o.source(i)) }

func (r *statementReader) length(l *lengthRule, v tokenMap) *Node {
	span, term := r.bracketed(v.at(l.Pos)), r.expression(l.Term, v)
	if l.Letter == nil {
		return r.node(Length, span, "", term)
	}
	letter := r.leaf(v.of(l.Letter))
	if letter.Kind == Run && utf8.RuneCountInString(letter.Text) > 1 {
		r.fail(errorAt(letter.Span,
			"`|…|_` counts one letter, and %s is several; one letter of that spelling needs quotes",
			code(letter.Text)).replacedBy(quote(letter.Text, "'")))
	}
	return r.node(Length, Span{span.Start, letter.Span.End}, "", term, letter)
}

func (r *statementReader) suffix(s *suffixRule, v tokenMap) *Node {
	first := v.at(s.Pos)
	switch {
	case s.Simple:
		return r.leaf(first)
	case s.Exponent != nil:
		return r.node(Power, r.span(first, first+1), "", r.leaf(v.of(s.Exponent)))
	case s.Computed != nil:
		exponent := r.group(s.Computed, v)
		return r.node(Power, Span{r.tokens[first].Start, exponent.Span.End}, "", exponent)
	}
	return r.bounds(first, cmp.Or(s.Raised, s.Bounds), v)
}

// bounds makes the node of a repetition that starts at the given token, which may be a caret.
func (r *statementReader) bounds(first int, s *boundsRule, v tokenMap) *Node {
	braces, least := r.bracketed(v.at(s.Pos)), r.leaf(v.of(&s.Least))
	span := Span{r.tokens[first].Start, braces.End}
	switch {
	case !s.Ranges:
		return r.node(Power, span, "", least)
	case s.Most == nil:
		return r.node(Bounds, span, "", least)
	}
	most := r.leaf(v.of(s.Most))
	if compareNumbers(least.Text, most.Text) > 0 {
		e := errorAt(braces, "the smaller bound comes first").replacedBy("{" + most.Text + "," + least.Text + "}")
		if span == braces && strings.Trim(least.Text+most.Text, "01") == "" {
			e.Message += "; a set of digits needs `·` before it, or it is a repetition"
			e.replacedBy("·" + r.slice(braces))
		}
		r.fail(e)
	}
	return r.node(Bounds, span, "", least, most)
}

// compareNumbers compares runs of digits of any length.
func compareNumbers(a, b string) int {
	a, b = strings.TrimLeft(a, "0"), strings.TrimLeft(b, "0")
	return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}

func (r *statementReader) class(c *classRule, v tokenMap) *Node {
	height, afterDash := len(r.stack), false
	add := func(letter *Node) {
		if afterDash {
			letter, afterDash = r.letterRange(r.pop(len(r.stack) - 1)[0], letter), false
		}
		r.push(letter)
	}
	for m := range c.Members {
		switch i := v.of(&c.Members[m]); r.tokens[i].role {
		case roleRange:
			afterDash = true
		case roleLetter:
			add(r.leaf(i))
		default:
			r.eachLetter(r.tokens[i].Span, add)
		}
	}
	negation := ""
	if c.Negated {
		negation = "^"
	}
	return r.node(Class, r.bracketed(v.at(c.Pos)), negation, r.pop(height)...)
}

// eachLetter cuts a run into its characters after NFC, each with the span that it came from.
func (r *statementReader) eachLetter(run Span, visit func(*Node)) {
	for start := run.Start; start < run.End; {
		end := start + norm.NFC.NextBoundaryInString(r.text[start:run.End], true)
		for _, character := range nfc(r.text[start:end]) {
			visit(r.node(QuotedLetter, Span{start, end}, string(character)))
		}
		start = end
	}
}

func (r *statementReader) letterRange(from, to *Node) *Node {
	whole := r.spanning(Range, "", from, to)
	switch {
	case utf8.RuneCountInString(from.Text) != 1 || utf8.RuneCountInString(to.Text) != 1:
		r.fail(errorAt(whole.Span, "a range goes from one character to another, like `a-z`"))
	case from.Text > to.Text:
		r.fail(errorAt(whole.Span, "this range is empty, as %s comes after %s", code(from.Text), code(to.Text)).
			replacedBy(r.slice(to.Span) + "-" + r.slice(from.Span)))
	}
	return whole
}

func (o *outline) slice(s Span) string { return o.text[s.Start:s.End] }
