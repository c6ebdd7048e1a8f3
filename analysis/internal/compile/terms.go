package compile

import (
	"slices"

	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

type (
	termPiece     = piece[*constrained.Term]
	quantityPiece = piece[*constrained.Number]
)

// wordTerm compiles a term of a formula.
func (c *compiler) wordTerm(n *syntax.Node) termPiece {
	var parts []termPiece
	for _, f := range factors(n, c.appliesInTerm) {
		atoms := c.termAtom(f)
		if len(f.tildes) > 0 || slices.ContainsFunc(f.suffixes, func(s *syntax.Node) bool { return s.Kind != syntax.Power }) {
			atoms = c.notATerm(n.Span)
		}
		if len(atoms) == 0 {
			return nil
		}
		for _, power := range f.suffixes {
			base, exponent := atoms[len(atoms)-1], c.quantity(power.Children[0])
			atoms[len(atoms)-1] = func(r *Run) *constrained.Term { return constrained.Power(base(r), exponent(r)) }
		}
		parts = append(parts, atoms...)
	}
	return func(r *Run) *constrained.Term { return constrained.Cat(build(r, parts)...) }
}

// appliesInTerm lets a constant stand before brackets.
func (c *compiler) appliesInTerm(run *syntax.Node) bool {
	if class, _ := c.classOf(run); class == Function {
		return len(c.lookup(run.Text).Parameters) > 0 || c.followedBy(run, "()")
	}
	return c.applies(run)
}

// termAtom returns the parts of an atom, of which a power takes the last; none after an error.
func (c *compiler) termAtom(f factor) []termPiece {
	switch n := f.atom; n.Kind {
	case syntax.Epsilon:
		return []termPiece{fixed(constrained.Letters(nil))}
	case syntax.QuotedLetter, syntax.QuotedWord:
		w := word.Of(n.Text)
		if n.Kind == syntax.QuotedLetter {
			w = word.Word{word.Letter(n.Text)}
		}
		c.checkLetters(n.Span, w...)
		return []termPiece{fixed(constrained.Letters(w))}
	case syntax.Group:
		if !c.single(n) {
			return nil
		}
		return []termPiece{c.wordTerm(n.Children[0])}
	case syntax.Run:
		return c.termRun(f)
	}
	return c.notATerm(f.atom.Span)
}

func (c *compiler) notATerm(span syntax.Span) []termPiece {
	c.errorf(span, problem.KindMismatch, "a word is expected here, made of letters, variables, functions and powers; `%s` is not one", c.unit.Source(span))
	return nil
}

func (c *compiler) termRun(f factor) []termPiece {
	run := f.atom
	if c.parameters.index(run.Text) >= 0 {
		return []termPiece{fixed(c.variable(character{word.Letter(run.Text), run.Span}))}
	}
	if isDigits(run.Text) {
		quoted := `"` + run.Text + `"`
		c.errorf(run.Span, problem.KindMismatch, "digits are a number in a formula; for the word, write `%s`", quoted).fix("Quote the digits", run.Span, quoted)
		return nil
	}
	read := c.read(run)
	switch d := read.definition; {
	case read.characters != nil:
		return each(read.characters, func(ch character) termPiece {
			if c.isVariable(ch.letter) {
				return fixed(c.variable(ch))
			}
			return fixed(constrained.Letters(word.Word{ch.letter}))
		})
	case read.builtin != nil && read.builtin.Name == "Reverse":
		argument := c.onlyArgument(f)
		return []termPiece{func(r *Run) *constrained.Term { return constrained.Reversed(argument(r)) }}
	case read.builtin != nil:
		return c.notATerm(f.core())
	case d == nil || d.Class == Unknown:
		return nil
	}
	return c.namedTerm(read.definition, f)
}

func (c *compiler) namedTerm(d *Definition, f factor) []termPiece {
	if d.Class == Function {
		arguments := c.symbolArguments(d, f)
		return []termPiece{func(r *Run) *constrained.Term { return constrained.Apply(d.Name, build(r, arguments)...) }}
	}
	if d.Class != Map && d.Class != Language {
		return c.notATerm(f.core())
	}
	name := []*Term{c.reference(d, f.atom.Span)}
	if d.Class == Language {
		return []termPiece{func(r *Run) *constrained.Term {
			return constrained.Letters(value.AsWord(r.Env, r.values(f.core(), name)[0], 0))
		}}
	}
	argument := c.onlyArgument(f)
	return []termPiece{func(r *Run) *constrained.Term {
		t := argument(r)
		return constrained.Image(d.Name, value.AsMap(r.values(f.core(), name)[0], 0).Words(r.Env, 0), t)
	}}
}

func (c *compiler) onlyArgument(f factor) termPiece {
	if f.arguments == nil || len(f.arguments.Children) != 1 {
		c.errorf(f.core(), problem.Arity, "`%s` takes one argument", f.atom.Text)
		return nil
	}
	return c.wordTerm(f.arguments.Children[0])
}

// variable records the use of a variable or a parameter, and returns its term.
func (c *compiler) variable(ch character) *constrained.Term {
	name := string(ch.letter)
	if i := c.parameters.index(name); i >= 0 {
		c.occurs(ch.span, Symbol{Class: Parameter, Name: name, Local: c.parameters.span}, false)
		return constrained.Param(i, name)
	}
	if c.parameters != nil {
		c.errorf(ch.span, problem.UndefinedName, "`%s` is a variable, and the body of an interpretation knows only its parameters", name)
	}
	scope := c.unit.Scope
	c.blame(scope.brokenVariables)
	c.blame(scope.brokenAlphabet)
	c.occurs(ch.span, Symbol{Class: Variable, Name: name}, false)
	return constrained.Var(constrained.Variable{Name: name, Alphabet: scope.Alphabet})
}

// countsSomething reports whether a side of a comparison is a number.
func (c *compiler) countsSomething(n *syntax.Node) bool {
	switch n.Kind {
	case syntax.Length, syntax.Sum, syntax.Product:
		return true
	case syntax.Group:
		return len(n.Children) == 1 && c.countsSomething(n.Children[0])
	}
	return n.Kind == syntax.Run && isDigits(n.Text) || c.numeric(n)
}

// quantity compiles a number of a formula.
func (c *compiler) quantity(n *syntax.Node) quantityPiece {
	switch n.Kind {
	case syntax.Length:
		return c.length(n)
	case syntax.Group:
		if !c.single(n) {
			return nil
		}
		return c.quantity(n.Children[0])
	case syntax.Sum, syntax.Product:
		var operands []quantityPiece
		for i := 0; i < len(n.Children); i += 2 {
			operands = append(operands, c.quantity(n.Children[i]))
		}
		return func(r *Run) *constrained.Number {
			result := operands[0](r)
			for i, operand := range operands[1:] {
				result = constrained.Arithmetic(rune(n.Children[2*i+1].Text[0]), result, operand(r))
			}
			r.blaming(n.Span, nil)
			r.checkDepth(result.Depth())
			return result
		}
	}
	number := c.number(n)
	return func(r *Run) *constrained.Number { return constrained.Constant(r.Value(number).(*value.Number).Int) }
}

func (c *compiler) length(n *syntax.Node) quantityPiece {
	term := c.wordTerm(n.Children[0])
	if len(n.Children) == 1 {
		return func(r *Run) *constrained.Number { return constrained.Length(term(r)) }
	}
	counted := n.Children[1]
	a := word.Letter(counted.Text)
	if counted.Kind == syntax.Run && c.isVariable(a) {
		c.errorf(counted.Span, problem.KindMismatch, "`|t|_a` counts one letter, and `%s` is a variable; for the letter, write `'%[1]s'`", counted.Text)
	} else {
		c.checkLetters(counted.Span, a)
	}
	return func(r *Run) *constrained.Number { return constrained.Occurrences(term(r), a) }
}
