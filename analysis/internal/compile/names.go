package compile

import (
	"slices"
	"sort"
	"strings"

	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
	"regalia/syntax"
)

// A Reading is what a run turns out to be. At most one field is set; none after an error.
type Reading struct {
	Definition *Definition
	Builtin    *builtin.Builtin
	Characters []Character // letters and variables
}

// ClassOf returns what an atom names, without recording a use, and whether it names anything.
func (c *Compiler) ClassOf(atom *syntax.Node) (Class, bool) {
	if atom.Kind != syntax.Run || !syntax.IsName(atom.Text) {
		return Unknown, false
	}
	if d := c.Lookup(atom.Text); d != nil {
		return d.Class, true
	}
	return Builtin, c.builtinAt(atom) != nil
}

// Read resolves a run as a name or as letters, and reports it if it is neither.
func (c *Compiler) Read(run *syntax.Node) Reading {
	capital := syntax.IsName(run.Text)
	if capital {
		if d := c.Lookup(run.Text); d != nil {
			c.Use(d, run.Span)
			return Reading{Definition: d}
		}
		if b := c.builtinAt(run); b != nil {
			c.Occurs(run.Span, Symbol{Class: Builtin, Name: run.Text}, false)
			return Reading{Builtin: b}
		}
	}
	characters := c.Characters(run)
	if slices.ContainsFunc(characters, func(ch Character) bool { return c.Foreign(ch.Letter, capital) }) {
		c.unknownRun(run, characters)
		return Reading{}
	}
	c.checkCharacters(characters)
	if capital {
		c.warnOfHiddenBuiltin(run)
	}
	return Reading{Characters: characters}
}

// checkCharacters reports, all at once, the letters of a run that the alphabet lacks.
func (c *Compiler) checkCharacters(characters []Character) {
	alphabet := c.Unit.Scope.Alphabet
	if alphabet == nil && c.program.letters == nil {
		return
	}
	var span syntax.Span
	var missing []word.Letter
	for _, ch := range characters {
		if !alphabet.Has(ch.Letter) && !c.IsVariable(ch.Letter) {
			if missing == nil {
				span = ch.Span
			}
			if !slices.Contains(missing[:min(len(missing), maxProblems)], ch.Letter) {
				span, missing = Cover(span, ch.Span), append(missing, ch.Letter)
			}
		}
	}
	c.CheckLetters(span, missing...)
}

// Foreign reports whether a character keeps its run from being read as letters. Capitals, `_` and all
// of a run that starts with a capital are letters only if they are declared.
func (c *Compiler) Foreign(a word.Letter, inCapitalRun bool) bool {
	if !inCapitalRun && a != "_" && !syntax.IsName(string(a)) {
		return false
	}
	return !c.Unit.Scope.Alphabet.Has(a) && !c.IsVariable(a)
}

func (c *Compiler) IsVariable(a word.Letter) bool {
	return c.Unit.Scope.Variables.Has(a) || c.ParameterIndex(string(a)) >= 0
}

// builtinAt returns the built-in that a run stands for, or nil. One that was added after the first
// release yields to a reading as letters that was valid then, so that no file changes its meaning.
func (c *Compiler) builtinAt(run *syntax.Node) *builtin.Builtin {
	b := c.catalog().Builtins.Lookup(run.Text)
	if b == nil || builtin.InFirstRelease(run.Text) {
		return b
	}
	isWord := !strings.ContainsFunc(run.Text, func(r rune) bool { return c.Foreign(word.Letter(r), true) })
	if isWord && !c.mustBeCall(run) {
		return nil
	}
	return b
}

// mustBeCall reports whether a run and the brackets after it would be an error as a word: the
// brackets hold commas or a pattern, or the two are all that is asserted.
func (c *Compiler) mustBeCall(run *syntax.Node) bool {
	path := pathTo(c.Unit.Statement.Root, run)
	if len(path) < 2 {
		return false
	}
	// Tildes put the run into a factor of its own.
	piece, above := run, path[:len(path)-1]
	if last := above[len(above)-1]; last.Kind == syntax.Factor {
		piece, above = last, above[:len(above)-1]
	}
	parent := above[len(above)-1]
	next := slices.Index(parent.Children, piece) + 1
	if parent.Kind != syntax.Concat || next == len(parent.Children) {
		return false
	}
	brackets := factorOf(parent.Children[next]).Atom
	if brackets.Kind != syntax.Group {
		return false
	}
	asserted := seq.All(above[:len(above)-1], func(n *syntax.Node) bool {
		return n.Kind == syntax.AssertStatement || n.Kind == syntax.Not
	})
	pattern := len(brackets.Children) == 1 && brackets.Children[0].Kind == syntax.RawString
	return pattern || len(brackets.Children) > 1 || asserted && len(parent.Children) == 2
}

// pathTo returns the nodes from the root down to a node, or nil.
func pathTo(root, n *syntax.Node) []*syntax.Node {
	path := []*syntax.Node{root}
	for root != n {
		at := sort.Search(len(root.Children), func(i int) bool { return root.Children[i].Span.End > n.Span.Start })
		if at == len(root.Children) {
			return nil
		}
		root = root.Children[at]
		path = append(path, root)
	}
	return path
}

// warnOfHiddenBuiltin remarks on a word that spells a built-in, and looks like a call of it.
func (c *Compiler) warnOfHiddenBuiltin(run *syntax.Node) {
	if c.catalog().Builtins.Lookup(run.Text) == nil || !c.FollowedBy(run, "(") {
		return
	}
	quoted := word.Quote(run.Text, '"')
	c.Errorf(run.Span, problem.ReadAsLetters,
		"`%s` is read as letters, since the alphabet holds them all; "+
			"for the built-in, declare an alphabet that does not",
		run.Text).Fix("Quote the word", run.Span, quoted)
}
