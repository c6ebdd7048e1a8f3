package compile

import (
	"slices"

	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
	"regalia/syntax"
)

func (c *Compiler) let(name *syntax.Node, items []*syntax.Node) *Term {
	body := items[0]
	if c.Numeric(body) || c.digits(body) != "" && !c.spellsLetters(c.digits(body)) {
		return c.Number(body)
	}
	if body.Kind != syntax.Empty {
		defer c.LintEmpty(name)
	}
	return c.Expression(body)
}

// Expression compiles a word expression, or a name or call of any class.
func (c *Compiler) Expression(n *syntax.Node) *Term {
	if n.Kind == syntax.Sum || n.Kind == syntax.Product {
		return c.chain(n)
	}
	var terms []*Term
	if n.Kind != syntax.Concat {
		terms = c.factor(factorOf(n))
	} else {
		all := Factors(n, c.Applies)
		for i, f := range all {
			if i > 0 {
				c.checkVariableBounds(all[i-1], f)
			}
			terms = append(terms, c.factor(f)...)
		}
	}
	if len(terms) == 1 {
		return terms[0]
	}
	return c.catenation(n.Span, terms)
}

// chain compiles operators of one level from left to right, each stretch of one operator at once.
func (c *Compiler) chain(n *syntax.Node) *Term {
	operands := append(make([]*Term, 0, len(n.Children)/2+1), c.Expression(n.Children[0]))
	for i := 1; i < len(n.Children); i += 2 {
		operator, operand := n.Children[i], n.Children[i+1]
		if c.barForWhere(operator, operand) {
			return Invalid(n.Span)
		}
		c.checkOperator(n, i)
		operands = append(operands, c.Expression(operand))
		if i+2 < len(n.Children) && n.Children[i+2].Text == operator.Text {
			continue
		}
		apply, steps := value.Union, value.UnionSteps
		switch operator.Text {
		case "-":
			apply, steps = value.Difference, value.DifferenceSteps
		case "&":
			apply, steps = value.Intersect, value.IntersectSteps
		case "%":
			c.Errorf(operator.Span, problem.KindMismatch, "`%%` takes numbers; for the letter, write `'%%'`")
		}
		stretch := c.Operation(Cover(n.Span, operand.Span), Language, operands, apply)
		operands = []*Term{withSteps(stretch, operands, steps)}
		operands[0].union = operator.Text != "-" && operator.Text != "&"
	}
	return operands[0]
}

// barForWhere reports the paper's `E | P(x)`.
func (c *Compiler) barForWhere(operator, operand *syntax.Node) bool {
	if c.Unit.Source(operator.Span) != "|" {
		return false
	}
	first := operand
	for first.Kind != syntax.Run && len(first.Children) > 0 {
		first = first.Children[0]
	}
	if class, _ := c.ClassOf(first); class != Predicate {
		return false
	}
	where := "where"
	if text := c.Unit.Statement.Text; text[operator.Span.Start-1] != ' ' || text[operator.Span.End] != ' ' {
		where = " where "
	}
	c.Errorf(operator.Span, problem.Syntax, "`|` is union here; the paper's `E | φ` is written `E where φ`").
		Fix("Write where", operator.Span, where)
	return true
}

// factor returns one term for each piece of a factor: in `~abc*`, ~ takes a and * takes c.
func (c *Compiler) factor(f Factor) []*Term {
	terms := c.atom(f)
	last := len(terms) - 1
	c.CheckPowers(f)
	for i, suffix := range f.Suffixes {
		c.checkRepetition(f, i)
		terms[last] = c.suffix(terms[last], suffix)
	}
	for _, tilde := range slices.Backward(f.Tildes) {
		c.ifWords = append(c.ifWords, func() {
			c.NeedAlphabet(tilde.Span, "`~` is the complement within the words of the alphabet")
		})
		c.Blame(c.Unit.Scope.BrokenRanks)
		c.Blame(c.Unit.Scope.BrokenAlphabet)
		operands := []*Term{terms[0]}
		complement := c.Operation(Cover(tilde.Span, terms[0].Span), Language, operands, value.Complement)
		terms[0] = withSteps(complement, operands, value.ComplementSteps)
	}
	return terms
}

func (c *Compiler) suffix(operand *Term, n *syntax.Node) *Term {
	span := Cover(operand.Span, n.Span)
	if n.Kind == syntax.Suffix {
		return c.Operation(span, Language, []*Term{operand}, func(env *value.Env, v []value.Value) value.Value {
			return value.Iterate(env, v[0], value.Suffixed(n.Text))
		})
	}
	operands := append([]*Term{operand}, seq.Map(n.Children, c.Number)...)
	return c.Operation(span, Language, operands, func(env *value.Env, v []value.Value) value.Value {
		least, most := value.AsCount(env, v[1], 1), value.AsCount(env, v[len(v)-1], len(v)-1)
		if n.Kind == syntax.Bounds && len(v) == 2 {
			most = value.Unbounded
		}
		return value.Iterate(env, v[0], value.Iteration{Least: least, Most: most})
	})
}

func (c *Compiler) atom(f Factor) []*Term {
	n := f.Atom
	var e *regex.Expr
	switch n.Kind {
	case syntax.Run:
		return c.run(f)
	case syntax.Group:
		return []*Term{c.Group(n, c.Expression)}
	case syntax.Set:
		return []*Term{c.set(n)}
	case syntax.QuotedLetter:
		c.CheckLetters(n.Span, word.Letter(n.Text))
		e = regex.Letter(word.Letter(n.Text))
	case syntax.QuotedWord:
		w := word.Of(n.Text)
		c.ifWords = append(c.ifWords, func() { c.CheckLetters(n.Span, w...) })
		return []*Term{c.Constant(n.Span, &value.Regular{Expr: regex.Word(w), Quoted: true})}
	case syntax.RawString:
		c.Errorf(n.Span, problem.KindMismatch, "backticks hold a pattern for `Regex`; a word takes double quotes").
			Fix("Write it as a word", n.Span, word.Quote(n.Text, '"'))
		return []*Term{Invalid(n.Span)}
	case syntax.Class:
		e = regex.ClassOf(c.class(n))
	case syntax.Any:
		e = regex.Class(c.NeedAlphabet(n.Span, "`Σ` is any letter of the alphabet"))
	case syntax.Epsilon:
		e = regex.Epsilon()
	case syntax.Empty:
		e = regex.Empty()
	default:
		if compile := c.catalog().expressions[n.Kind]; compile != nil {
			return []*Term{compile(c, n)}
		}
		c.Errorf(n.Span, problem.KindMismatch, "a language is expected here")
		return []*Term{Invalid(n.Span)}
	}
	return []*Term{c.Constant(n.Span, &value.Regular{Expr: e, Quoted: n.Kind == syntax.Empty})}
}

// Group compiles what stands in brackets that are no call's.
func (c *Compiler) Group(n *syntax.Node, inside func(*syntax.Node) *Term) *Term {
	if !c.Single(n) {
		return Invalid(n.Span)
	}
	t := *inside(n.Children[0])
	t.Span = n.Span
	c.Unit.Terms = append(c.Unit.Terms, &t)
	return &t
}

// Single reports whether a group holds one item, as it must where nothing is applied.
func (c *Compiler) Single(group *syntax.Node) bool {
	switch len(group.Children) {
	case 0:
		c.Errorf(group.Span, problem.Syntax,
			"these brackets are empty; the empty word is `ε`").Fix("Write ε", group.Span, "ε")
	case 1:
		return true
	default:
		c.Errorf(group.Span, problem.Syntax,
			"commas separate arguments, but nothing is applied to these brackets; a union is written with `+`")
	}
	return false
}

func (c *Compiler) run(f Factor) []*Term {
	if c.MisspelledRun(f.Atom) {
		return []*Term{Invalid(f.Atom.Span)}
	}
	read := c.Read(f.Atom)
	switch {
	case read.Builtin != nil:
		return []*Term{c.call(read.Builtin, f)}
	case read.Definition != nil:
		return []*Term{c.name(read.Definition, f)}
	case read.Characters != nil:
		return c.spelled(read.Characters, len(f.Tildes) > 0, len(f.Suffixes) > 0)
	}
	return []*Term{Invalid(f.Core())}
}

// spelled returns terms for letters and variables. Letters stay together as one word, but for the
// first or last if an operator takes it.
func (c *Compiler) spelled(characters []Character, firstAlone, lastAlone bool) []*Term {
	var terms []*Term
	for len(characters) > 0 {
		first := characters[0]
		if c.IsVariable(first.Letter) {
			terms = append(terms, c.catalog().variable(c, first))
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
		for len(w) < most && !c.IsVariable(characters[len(w)].Letter) {
			w = append(w, characters[len(w)].Letter)
		}
		terms = append(terms, c.Constant(Cover(first.Span, characters[len(w)-1].Span),
			&value.Regular{Expr: regex.Word(w)}))
		characters, firstAlone = characters[len(w):], false
	}
	return terms
}
