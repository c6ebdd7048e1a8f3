package constraints

import (
	"slices"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
	"regalia/syntax"
)

type (
	termPiece     = piece[*constrained.Term]
	quantityPiece = piece[*constrained.Number]
)

// wordTerm compiles a term of a formula.
func (c compiler) wordTerm(n *syntax.Node) termPiece {
	var parts []termPiece
	for _, f := range c.termFactors(n) {
		atoms := c.termAtom(f)
		if len(f.Tildes) > 0 ||
			slices.ContainsFunc(f.Suffixes, func(s *syntax.Node) bool { return s.Kind != syntax.Power }) {
			atoms = c.notATerm(n.Span)
		}
		if len(atoms) == 0 {
			return nil
		}
		c.CheckPowers(f)
		for _, power := range f.Suffixes {
			atoms[len(atoms)-1] = c.power(atoms[len(atoms)-1], power.Children[0])
		}
		parts = append(parts, atoms...)
	}
	return func(r *compile.Run) *constrained.Term { return constrained.Cat(build(r, parts)...) }
}

func (c compiler) termFactors(n *syntax.Node) []compile.Factor {
	if c.set != nil {
		return c.setFactors(n)
	}
	return compile.Factors(n, c.appliesInTerm)
}

func (c compiler) power(base termPiece, n *syntax.Node) termPiece {
	if c.reverses(n) {
		return func(r *compile.Run) *constrained.Term { return constrained.Reversed(base(r)) }
	}
	exponent := c.quantity(n)
	return func(r *compile.Run) *constrained.Term { return constrained.Power(base(r), exponent(r)) }
}

// appliesInTerm lets a constant stand before brackets.
func (c compiler) appliesInTerm(run *syntax.Node) bool {
	if class, _ := c.ClassOf(run); class == compile.Function {
		return len(c.Lookup(run.Text).Parameters) > 0 || c.FollowedBy(run, "()")
	}
	return c.Applies(run)
}

// termAtom returns the parts of an atom, of which a power takes the last; none after an error.
func (c compiler) termAtom(f compile.Factor) []termPiece {
	switch n := f.Atom; n.Kind {
	case syntax.Epsilon:
		return []termPiece{fixed(constrained.Letters(nil))}
	case syntax.QuotedLetter, syntax.QuotedWord:
		w := word.Of(n.Text)
		if n.Kind == syntax.QuotedLetter {
			w = word.Word{word.Letter(n.Text)}
		}
		c.CheckLetters(n.Span, w...)
		return []termPiece{fixed(constrained.Letters(w))}
	case syntax.Group:
		if !c.Single(n) {
			return nil
		}
		return []termPiece{c.wordTerm(n.Children[0])}
	case syntax.Run:
		return c.termRun(f)
	}
	return c.notATerm(f.Atom.Span)
}

func (c compiler) notATerm(span syntax.Span) []termPiece {
	if c.set != nil {
		c.Errorf(span, problem.KindMismatch, "one word is expected here, made of letters, variables and powers, "+
			"and `%s` is not one; for any word of a language E, write `x` here and the condition `x in E`",
			c.Unit.Source(span))
		return nil
	}
	c.Errorf(span, problem.KindMismatch,
		"a word is expected here, made of letters, variables, functions and powers; `%s` is not one",
		c.Unit.Source(span))
	return nil
}

func (c compiler) termRun(f compile.Factor) []termPiece {
	run := f.Atom
	if _, named := c.ClassOf(run); c.set != nil && !named {
		if c.MisspelledSymbol(run) || c.MisspelledCall(run) {
			return nil
		}
		return c.setRun(run)
	}
	if c.ParameterIndex(run.Text) >= 0 {
		return []termPiece{fixed(c.variable(compile.Character{Letter: word.Letter(run.Text), Span: run.Span}))}
	}
	if compile.IsDigits(run.Text) && !c.digitsAreLetters {
		quoted := `"` + run.Text + `"`
		c.Errorf(run.Span, problem.KindMismatch,
			"digits are a number in a formula; for the word, write `%s`",
			quoted).Fix("Quote the digits", run.Span, quoted)
		return nil
	}
	if c.MisspelledRun(run) {
		return nil
	}
	read := c.Read(run)
	switch d := read.Definition; {
	case read.Characters != nil:
		return seq.Map(read.Characters, func(ch compile.Character) termPiece {
			if c.IsVariable(ch.Letter) {
				return fixed(c.variable(ch))
			}
			return fixed(constrained.Letters(word.Word{ch.Letter}))
		})
	case read.Builtin != nil && read.Builtin.Name == "Reverse":
		argument := c.onlyArgument(f)
		return []termPiece{func(r *compile.Run) *constrained.Term { return constrained.Reversed(argument(r)) }}
	case read.Builtin != nil:
		return c.notATerm(f.Core())
	case d == nil || d.Class == compile.Unknown:
		return nil
	}
	return c.namedTerm(read.Definition, f)
}

func (c compiler) namedTerm(d *compile.Definition, f compile.Factor) []termPiece {
	if d.Class == compile.Function {
		arguments := c.symbolArguments(d, f)
		return []termPiece{func(r *compile.Run) *constrained.Term {
			return constrained.Apply(d.Name, build(r, arguments)...)
		}}
	}
	if d.Class != compile.Map && d.Class != compile.Language {
		return c.notATerm(f.Core())
	}
	name := []*compile.Term{c.Reference(d, f.Atom.Span)}
	if d.Class == compile.Language {
		return []termPiece{func(r *compile.Run) *constrained.Term {
			return constrained.Letters(value.AsWord(r.Env, r.Values(f.Core(), name)[0], 0))
		}}
	}
	argument := c.onlyArgument(f)
	return []termPiece{func(r *compile.Run) *constrained.Term {
		t := argument(r)
		return constrained.Image(d.Name, value.AsMap(r.Values(f.Core(), name)[0], 0).Homomorphism(r.Env, 0), t)
	}}
}

func (c compiler) onlyArgument(f compile.Factor) termPiece {
	if f.Arguments == nil || len(f.Arguments.Children) != 1 {
		c.Errorf(f.Core(), problem.Arity, "`%s` takes one argument", f.Atom.Text)
		return nil
	}
	return c.wordTerm(f.Arguments.Children[0])
}

// variable records the use of a variable or a parameter, and returns its term.
func (c compiler) variable(ch compile.Character) *constrained.Term {
	name := string(ch.Letter)
	if i := c.ParameterIndex(name); i >= 0 {
		parameters, _ := c.Parameters()
		c.Occurs(ch.Span, compile.Symbol{Class: compile.Parameter, Name: name, Local: parameters.Span}, false)
		return constrained.Param(i, name)
	}
	if c.inBody() {
		c.Errorf(ch.Span, problem.UndefinedName,
			"`%s` is a variable, and the body of an interpretation knows only its parameters", name)
	}
	scope := c.Unit.Scope
	c.Blame(scope.BrokenVariables)
	c.Blame(scope.BrokenAlphabet)
	c.Occurs(ch.Span, compile.Symbol{Class: compile.Variable, Name: name}, false)
	return constrained.Var(constrained.Variable{Name: name, Alphabet: scope.Alphabet})
}

// countsSomething reports whether a side of a comparison is a number.
func (c compiler) countsSomething(n *syntax.Node) bool {
	switch n.Kind {
	case syntax.Length, syntax.Sum, syntax.Product:
		return true
	case syntax.Group:
		return len(n.Children) == 1 && c.countsSomething(n.Children[0])
	}
	if c.set != nil && (n.Kind != syntax.Run || !syntax.IsName(n.Text)) {
		return slices.ContainsFunc(compile.Factors(n, c.Applies), c.countsInSet)
	}
	return n.Kind == syntax.Run && compile.IsDigits(n.Text) || c.Numeric(n)
}

// quantity compiles a number of a formula.
func (c compiler) quantity(n *syntax.Node) quantityPiece {
	switch n.Kind {
	case syntax.Length:
		return c.length(n)
	case syntax.Group:
		if !c.Single(n) {
			return nil
		}
		return c.quantity(n.Children[0])
	case syntax.Sum, syntax.Product:
		var operands []quantityPiece
		for i := 0; i < len(n.Children); i += 2 {
			operands = append(operands, c.quantity(n.Children[i]))
		}
		return func(r *compile.Run) *constrained.Number {
			result := operands[0](r)
			for i, operand := range operands[1:] {
				result = constrained.Arithmetic(rune(n.Children[2*i+1].Text[0]), result, operand(r))
			}
			r.Blame(n.Span, nil)
			r.CheckDepth(result.Depth())
			return result
		}
	}
	if c.set != nil {
		return c.product(n)
	}
	if all := compile.Factors(n, c.Applies); len(all) == 1 && len(all[0].Suffixes) == 0 && c.callsValue(all[0]) {
		return c.digitsValue(all[0])
	}
	return c.constant(n)
}

// constant compiles a number that has no variable.
func (c compiler) constant(n *syntax.Node) quantityPiece {
	number := c.Number(n)
	return func(r *compile.Run) *constrained.Number {
		return constrained.Constant(r.Value(number).(*value.Number).Int)
	}
}

func (c compiler) length(n *syntax.Node) quantityPiece {
	term := c.wordTerm(n.Children[0])
	if len(n.Children) == 1 {
		return func(r *compile.Run) *constrained.Number { return constrained.Length(term(r)) }
	}
	counted := n.Children[1]
	a := word.Letter(counted.Text)
	if counted.Kind == syntax.Run && (c.IsVariable(a) || c.set != nil && c.isWordVariable(a)) {
		c.Errorf(counted.Span, problem.KindMismatch,
			"`|t|_a` counts one letter, and `%s` is a variable; for the letter, write `'%[1]s'`", counted.Text)
	} else {
		c.CheckLetters(counted.Span, a)
	}
	return func(r *compile.Run) *constrained.Number { return constrained.Occurrences(term(r), a) }
}
