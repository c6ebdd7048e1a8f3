package compile

import (
	"slices"

	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

func (c *compiler) let(name *syntax.Node, items []*syntax.Node) *Term {
	body := items[0]
	if c.numeric(body) || c.digits(body) != "" && !c.spellsLetters(c.digits(body)) {
		return c.number(body)
	}
	if body.Kind != syntax.Empty {
		defer c.lintEmpty(name)
	}
	return c.expression(body)
}

// expression compiles a word expression, or a name or call of any class.
func (c *compiler) expression(n *syntax.Node) *Term {
	switch n.Kind {
	case syntax.Where:
		return c.where(n)
	case syntax.Member:
		return c.operation(n.Span, Language, each(n.Children, c.expression), value.Restrict)
	case syntax.Sum, syntax.Product:
		return c.chain(n)
	}
	var terms []*Term
	if n.Kind != syntax.Concat {
		terms = c.factor(factorOf(n))
	} else {
		for _, f := range factors(n, c.applies) {
			terms = append(terms, c.factor(f)...)
		}
	}
	if len(terms) == 1 {
		return terms[0]
	}
	return c.operation(n.Span, Language, terms, value.Concat)
}

// chain compiles operators of one level from left to right, each stretch of one operator at once.
func (c *compiler) chain(n *syntax.Node) *Term {
	operands := append(make([]*Term, 0, len(n.Children)/2+1), c.expression(n.Children[0]))
	for i := 1; i < len(n.Children); i += 2 {
		operator, operand := n.Children[i], n.Children[i+1]
		if c.barForWhere(operator, operand) {
			return invalid(n.Span)
		}
		operands = append(operands, c.expression(operand))
		if i+2 < len(n.Children) && n.Children[i+2].Text == operator.Text {
			continue
		}
		apply := value.Union
		switch operator.Text {
		case "-":
			apply = value.Difference
		case "&":
			apply = value.Intersect
		case "%":
			c.errorf(operator.Span, problem.KindMismatch, "`%%` takes numbers; for the letter, write `'%%'`")
		}
		operands = []*Term{c.operation(cover(n.Span, operand.Span), Language, operands, apply)}
	}
	return operands[0]
}

// barForWhere reports the paper's `E | P(x)`.
func (c *compiler) barForWhere(operator, operand *syntax.Node) bool {
	if c.unit.Source(operator.Span) != "|" {
		return false
	}
	first := operand
	for first.Kind != syntax.Run && len(first.Children) > 0 {
		first = first.Children[0]
	}
	if class, _ := c.classOf(first); class != Predicate {
		return false
	}
	where := "where"
	if text := c.unit.Statement.Text; text[operator.Span.Start-1] != ' ' || text[operator.Span.End] != ' ' {
		where = " where "
	}
	c.errorf(operator.Span, problem.Syntax, "`|` is union here; the paper's `E | φ` is written `E where φ`").
		fix("Write where", operator.Span, where)
	return true
}

// factor returns one term for each piece of a factor: in `~abc*`, ~ takes a and * takes c.
func (c *compiler) factor(f factor) []*Term {
	terms := c.atom(f)
	last := len(terms) - 1
	for _, suffix := range f.suffixes {
		terms[last] = c.suffix(terms[last], suffix)
	}
	for _, tilde := range slices.Backward(f.tildes) {
		c.ifWords = append(c.ifWords, func() { c.needAlphabet(tilde.Span, "`~` is the complement within the words of the alphabet") })
		c.blame(c.unit.Scope.brokenRanks)
		c.blame(c.unit.Scope.brokenAlphabet)
		terms[0] = c.operation(cover(tilde.Span, terms[0].Span), Language, []*Term{terms[0]}, value.Complement)
	}
	return terms
}

func (c *compiler) suffix(operand *Term, n *syntax.Node) *Term {
	span := cover(operand.Span, n.Span)
	if n.Kind == syntax.Suffix {
		return c.operation(span, Language, []*Term{operand}, func(env *value.Env, v []value.Value) value.Value {
			return value.Iterate(env, v[0], n.Text)
		})
	}
	operands := append([]*Term{operand}, each(n.Children, c.number)...)
	return c.operation(span, Language, operands, func(env *value.Env, v []value.Value) value.Value {
		least, most := value.AsCount(v[1], 1), value.AsCount(v[len(v)-1], len(v)-1)
		if n.Kind == syntax.Bounds && len(v) == 2 {
			most = regex.Unbounded
		}
		return value.Repeat(env, v[0], least, most)
	})
}

func (c *compiler) atom(f factor) []*Term {
	n := f.atom
	var e *regex.Expr
	switch n.Kind {
	case syntax.Run:
		return c.run(f)
	case syntax.Group:
		return []*Term{c.group(n, c.expression)}
	case syntax.QuotedLetter:
		c.checkLetters(n.Span, word.Letter(n.Text))
		e = regex.Letter(word.Letter(n.Text))
	case syntax.QuotedWord:
		w := word.Of(n.Text)
		c.ifWords = append(c.ifWords, func() { c.checkLetters(n.Span, w...) })
		return []*Term{c.constant(n.Span, &value.Regular{Expr: regex.Word(w), Quoted: true})}
	case syntax.Class:
		e = regex.Class(c.class(n))
	case syntax.Any:
		e = regex.Class(c.needAlphabet(n.Span, "`Σ` is any letter of the alphabet"))
	case syntax.Epsilon:
		e = regex.Epsilon()
	case syntax.Empty:
		e = regex.Empty()
	default:
		c.errorf(n.Span, problem.KindMismatch, "a language is expected here")
		return []*Term{invalid(n.Span)}
	}
	return []*Term{c.constant(n.Span, &value.Regular{Expr: e, Quoted: n.Kind == syntax.Empty})}
}

func (c *compiler) constant(span syntax.Span, v value.Value) *Term {
	return c.term(span, Language, func(*Run) value.Value { return v })
}

// group compiles what stands in brackets that are no call's.
func (c *compiler) group(n *syntax.Node, inside func(*syntax.Node) *Term) *Term {
	if !c.single(n) {
		return invalid(n.Span)
	}
	t := *inside(n.Children[0])
	t.Span = n.Span
	c.unit.Terms = append(c.unit.Terms, &t)
	return &t
}

// single reports whether a group holds one item, as it must where nothing is applied.
func (c *compiler) single(group *syntax.Node) bool {
	switch len(group.Children) {
	case 0:
		c.errorf(group.Span, problem.Syntax, "these brackets are empty; the empty word is `ε`").fix("Write ε", group.Span, "ε")
	case 1:
		return true
	default:
		c.errorf(group.Span, problem.Syntax, "commas separate arguments, but nothing is applied to these brackets; a union is written with `+`")
	}
	return false
}

func (c *compiler) run(f factor) []*Term {
	if c.lowerCaseSlip(f.atom) {
		return []*Term{invalid(f.atom.Span)}
	}
	switch read := c.read(f.atom); {
	case read.builtin != nil:
		return []*Term{c.call(read.builtin, f)}
	case read.definition != nil:
		return []*Term{c.name(read.definition, f)}
	case read.characters != nil:
		return c.spelled(read.characters, len(f.tildes) > 0, len(f.suffixes) > 0)
	}
	return []*Term{invalid(f.core())}
}

// spelled returns terms for letters and variables. Letters stay together as one word, but for the
// first or last if an operator takes it.
func (c *compiler) spelled(characters []character, firstAlone, lastAlone bool) []*Term {
	var terms []*Term
	for len(characters) > 0 {
		first := characters[0]
		if c.isVariable(first.letter) {
			terms = append(terms, c.constant(first.span, &value.Constrained{Expr: constrained.Pattern(c.variable(first))}))
			characters, firstAlone = characters[1:], false
			continue
		}
		most := len(characters)
		if firstAlone {
			most = 1
		} else if lastAlone {
			most = max(1, most-1)
		}
		var w word.Word
		if len(terms) == 0 {
			w = make(word.Word, 0, most) // most runs are one word
		}
		for len(w) < most && !c.isVariable(characters[len(w)].letter) {
			w = append(w, characters[len(w)].letter)
		}
		terms = append(terms, c.constant(cover(first.span, characters[len(w)-1].span), &value.Regular{Expr: regex.Word(w)}))
		characters, firstAlone = characters[len(w):], false
	}
	return terms
}
