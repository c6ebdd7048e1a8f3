package constraints

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

// A setScope knows what the letters of one set builder stand for. A set declares nothing: a letter is
// a variable by its spelling, or by standing in an exponent or alone before `in`.
type setScope struct {
	span syntax.Span

	exponents    map[word.Letter]bool
	bound        map[word.Letter]bool // it is a whole shape, before `in`
	tested       map[word.Letter]bool // it is all that a length, a reversal or `in` applies to
	inShape      map[word.Letter]bool
	inConditions map[word.Letter]bool
	declared     map[string]bool // the variables that have occurred so far

	// In `i, j < k, l` the test `j < k` also has i as its first side, and l as its last.
	alsoFirst, alsoLast map[*syntax.Node][]*syntax.Node
}

func (c compiler) newSetScope(parts builder) *setScope {
	s := &setScope{
		span: parts.span, exponents: map[word.Letter]bool{}, bound: map[word.Letter]bool{},
		tested:  map[word.Letter]bool{},
		inShape: map[word.Letter]bool{}, inConditions: map[word.Letter]bool{}, declared: map[string]bool{},
		alsoFirst: map[*syntax.Node][]*syntax.Node{}, alsoLast: map[*syntax.Node][]*syntax.Node{},
	}
	for _, n := range parts.shapes {
		s.collect(n, s.inShape, false)
		if n.Kind == syntax.In && n.Children[0].Kind == syntax.Run {
			s.bound[word.Letter(n.Children[0].Text)] = true
		}
	}
	for _, n := range parts.conditions {
		s.collect(n, s.inConditions, false)
	}
	return s
}

// collect notes the lower-case letters of a part of the set, and those of them that are exponents.
func (s *setScope) collect(n *syntax.Node, letters map[word.Letter]bool, inExponent bool) {
	children := n.Children
	switch n.Kind {
	case syntax.Run:
		if syntax.IsName(n.Text) || n.Text == "mod" {
			return
		}
		for _, r := range n.Text {
			if unicode.IsLower(r) {
				letters[word.Letter(r)] = true
				s.exponents[word.Letter(r)] = s.exponents[word.Letter(r)] || inExponent
			}
		}
	case syntax.In:
		children = children[:1] // the language knows nothing of the set's variables
		s.tested[word.Letter(children[0].Text)] = true
	case syntax.Length:
		children, inExponent = children[:1], false
		s.tested[word.Letter(children[0].Text)] = true
	case syntax.Factor:
		base, suffix := word.Of(children[0].Text), children[1]
		if len(base) > 0 && suffix.Kind == syntax.Power && strings.HasPrefix(suffix.Children[0].Text, "R") {
			s.tested[base[len(base)-1]] = true
		}
	case syntax.Group:
		inExponent = inExponent && len(children) == 1 // or these are the arguments of Value
	case syntax.Power:
		exponent := children[0]
		first, _ := utf8.DecodeRuneInString(exponent.Text)
		if unicode.IsLower(first) {
			s.exponents[word.Letter(first)] = true
		}
		if rest, reversed := strings.CutPrefix(exponent.Text, "R"); reversed {
			children = []*syntax.Node{{Kind: syntax.Run, Text: rest}}
		}
		inExponent = exponent.Kind == syntax.Group // of a run, only the first letter is raised
	}
	for _, child := range children {
		s.collect(child, letters, inExponent)
	}
}

func isOneOf(a word.Letter, letters string) bool {
	return len(a) == 1 && strings.Contains(letters, string(a))
}

// isNumberVariable reports whether a letter is a variable where a number is expected.
func (c compiler) isNumberVariable(a word.Letter) bool {
	return c.set.exponents[a] || isOneOf(a, compile.NumberLetters) && !c.Unit.Scope.Alphabet.Has(a) && !c.IsVariable(a)
}

// isWordVariable reports whether a letter is a variable where a word is expected.
func (c compiler) isWordVariable(a word.Letter) bool {
	if c.isNumberVariable(a) {
		return false
	}
	alphabet := c.Unit.Scope.Alphabet
	bound := c.set.bound[a] && alphabet != nil && unicode.IsLower([]rune(a)[0])
	return c.IsVariable(a) || !alphabet.Has(a) && (isOneOf(a, compile.WordLetters) || bound)
}

// occurs records a variable of the set. It is declared where it first stands.
func (c compiler) occurs(ch compile.Character, class compile.Class) {
	name := string(ch.Letter)
	if c.ParameterIndex(name) >= 0 && !c.set.inShape[ch.Letter] && c.FirstTime("parameter "+name) {
		c.Errorf(ch.Span, problem.KindMismatch, "a set owns its variables, so it cannot use the parameter `%s`", name)
	}
	if class == compile.SetWord && c.Unit.Scope.Variables.Has(ch.Letter) && !isOneOf(ch.Letter, compile.WordLetters) {
		// Only `var` makes this letter a variable, so to rename one is to rename the other.
		c.Occurs(ch.Span, compile.Symbol{Class: compile.Variable, Name: name}, false)
		return
	}
	c.Occurs(ch.Span, compile.Symbol{Class: class, Name: name, Local: c.set.span}, !c.set.declared[name])
	c.set.declared[name] = true
}

// setRun compiles a run of letters and word variables. It returns nothing after an error.
func (c compiler) setRun(run *syntax.Node) []termPiece {
	scope := c.Unit.Scope
	characters := slices.Clone(c.Characters(run))
	isForeign := func(ch compile.Character) bool {
		return !c.isWordVariable(ch.Letter) && c.Foreign(ch.Letter, false)
	}
	if slices.ContainsFunc(characters, isForeign) {
		c.Read(run) // it explains what is neither a name nor a word
		return nil
	}
	var parts []termPiece
	for _, ch := range characters {
		switch {
		case c.isWordVariable(ch.Letter):
			c.Blame(scope.BrokenVariables)
			alphabet := c.NeedAlphabet(ch.Span,
				"in a set, `"+string(ch.Letter)+"` ranges over the words of the alphabet")
			c.occurs(ch, compile.SetWord)
			variable := constrained.Variable{Name: string(ch.Letter), Alphabet: alphabet}
			parts = append(parts, fixed(constrained.Var(variable)))
		case c.isNumberVariable(ch.Letter) && !scope.Alphabet.Has(ch.Letter):
			c.numberForWord(ch)
			return nil
		default:
			c.checkLetter(ch)
			parts = append(parts, fixed(constrained.Letters(word.Word{ch.Letter})))
		}
	}
	return parts
}

// checkLetter checks a letter of a set. One that is used as only a variable would be is a mistake.
func (c compiler) checkLetter(ch compile.Character) {
	name, scope := string(ch.Letter), c.Unit.Scope
	if !c.set.tested[ch.Letter] || !isOneOf(ch.Letter, "pqrst"+compile.WordLetters) || scope.BrokenAlphabet != nil {
		c.CheckLetters(ch.Span, ch.Letter)
		return
	}
	if !c.FirstTime("variable " + name) {
		return
	}
	const others = "the words of a set are `u v w x y z`, and what `var` declares"
	var p *compile.Problem
	switch {
	case scope.Alphabet == nil:
		c.CheckLetters(ch.Span, ch.Letter)
		c.Doubt(ch.Span, "`%s` is a letter here; "+others, name).Fix("Quote the letter", ch.Span, "'"+name+"'")
		return
	case scope.Alphabet.Has(ch.Letter):
		p = c.Doubt(ch.Span, "`%s` is a letter here, since the alphabet holds it; `var %[1]s` makes it a variable",
			name)
	default:
		p = c.Errorf(ch.Span, problem.UndefinedName, "`%s` is neither a letter nor a variable; "+others, name)
	}
	p.Fix("Declare var "+name, syntax.Span{}, "var "+name+"\n")
}

// numberForWord reports a number variable where a word is expected.
func (c compiler) numberForWord(ch compile.Character) {
	c.Blame(c.Unit.Scope.BrokenAlphabet)
	name := string(ch.Letter)
	if c.Unit.Scope.BrokenAlphabet != nil || !c.FirstTime("number "+name) {
		return
	}
	// In `a^2n` and `a^ij` the exponent ends after its first piece.
	text := c.Unit.Statement.Text[:ch.Span.Start]
	head := strings.TrimRight(text, "0123456789"+compile.NumberLetters)
	if strings.HasSuffix(head, "^") {
		span := syntax.Span{Start: len(head), End: ch.Span.End}
		bracketed := "(" + c.Unit.Source(span) + ")"
		c.Errorf(span, problem.KindMismatch, "an exponent of several parts needs brackets: `^%s`", bracketed).
			Fix("Add brackets", span, bracketed)
		return
	}
	c.Errorf(ch.Span, problem.KindMismatch,
		"`%s` is a number in this set, and a word is expected here; write a power such as `a^%[1]s`, "+
			"or `'%[1]s'` for the letter", name)
}

// setFactors splits a term of a set. The exponent of `a^nb` is only the n, so the b starts another factor.
func (c compiler) setFactors(n *syntax.Node) []compile.Factor {
	var all []compile.Factor
	for _, f := range compile.Factors(n, c.appliesInTerm) {
		for i := 0; i < len(f.Suffixes); i++ {
			power, rest := c.cutExponent(f.Suffixes[i])
			if rest == nil {
				continue
			}
			next := compile.Factor{Atom: rest, Suffixes: f.Suffixes[i+1:]}
			f.Suffixes = append(slices.Clone(f.Suffixes[:i]), power)
			all = append(all, f)
			f, i = next, -1
		}
		all = append(all, f)
	}
	return all
}

// cutExponent cuts a power by a run after the first letter of the run. The rest is nil if there is none.
func (c compiler) cutExponent(suffix *syntax.Node) (power, rest *syntax.Node) {
	if suffix.Kind != syntax.Power || suffix.Children[0].Kind != syntax.Run {
		return suffix, nil
	}
	run := suffix.Children[0]
	isName := syntax.IsName(run.Text) && (run.Text[0] != 'R' || c.Lookup(run.Text) != nil)
	cut := c.Characters(run)[0].Span.End
	if isName || compile.IsDigits(run.Text) || cut == run.Span.End {
		return suffix, nil
	}
	piece := func(span syntax.Span) *syntax.Node {
		return &syntax.Node{Kind: syntax.Run, Span: span, Text: norm.NFC.String(c.Unit.Source(span))}
	}
	first := piece(syntax.Span{Start: run.Span.Start, End: cut})
	power = &syntax.Node{Kind: syntax.Power, Span: compile.Cover(suffix.Span, first.Span)}
	power.Children = []*syntax.Node{first}
	return power, piece(syntax.Span{Start: cut, End: run.Span.End})
}

// reverses reports whether an exponent is the R of `w^R` or `w^{R}`.
func (c compiler) reverses(exponent *syntax.Node) bool {
	if exponent.Kind == syntax.Group && len(exponent.Children) == 1 {
		exponent = exponent.Children[0]
	}
	if c.set == nil || exponent.Kind != syntax.Run {
		return false
	}
	if exponent.Text == "r" && !c.set.inConditions["r"] {
		c.Doubt(exponent.Span, "`r` is any number here; a reversal is written `^R`").
			Fix("Write `^R`", exponent.Span, "R")
	}
	return exponent.Text == "R"
}

// language compiles the E of `t in E`, which cannot depend on the variables around it.
func (c compiler) language(n *syntax.Node) *compile.Term {
	if c.set == nil {
		return c.Closing(c.Expression(n))
	}
	const message = "`%s` is a variable of the set, which a language after `in` cannot use; " +
		"write an equation such as `w = u %[1]s v`"
	failed := false
	compile.Walk(n, func(part *syntax.Node) bool {
		switch {
		case failed:
		case part.Kind == syntax.SetBuilder:
			failed = c.sharesVariable(part)
			return false
		case part.Kind == syntax.Run && !syntax.IsName(part.Text) && c.Unit.Scope.Alphabet != nil:
			for _, ch := range c.Characters(part) {
				if !failed && c.isWordVariable(ch.Letter) &&
					(c.set.inShape[ch.Letter] || c.set.inConditions[ch.Letter]) {
					c.Errorf(ch.Span, problem.KindMismatch, message, string(ch.Letter))
					failed = true
				}
			}
		}
		return !failed
	})
	if failed {
		return compile.Invalid(n.Span)
	}
	return c.Closing(c.Expression(n))
}

// sharesVariable reports a set inside this one whose conditions name a variable of this one. It would
// be a variable of the inner set, and mean "for some".
func (c compiler) sharesVariable(set *syntax.Node) bool {
	inner := compiler{Compiler: c.Compiler}
	inner.set = c.newSetScope(builderOf(set))
	var shared []word.Letter
	for a := range inner.set.inConditions {
		isVariable := inner.isNumberVariable(a) || inner.isWordVariable(a)
		if isVariable && !inner.set.inShape[a] && (c.set.inShape[a] || c.set.inConditions[a]) {
			shared = append(shared, a)
		}
	}
	if shared != nil {
		c.Errorf(set.Span, problem.KindMismatch,
			"a set owns its variables, so `%s` here is not the `%[1]s` of the set "+
				"around it; use another letter, or write one set with equations", string(slices.Min(shared)))
	}
	return shared != nil
}
