package compile

import (
	"slices"
	"strings"

	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

// A reading is what a run turns out to be. At most one field is set; none after an error.
type reading struct {
	definition *Definition
	builtin    *builtin.Builtin
	characters []character // letters and variables
}

// classOf returns what an atom names, without recording a use, and whether it names anything.
func (c *compiler) classOf(atom *syntax.Node) (Class, bool) {
	if atom.Kind != syntax.Run || !syntax.IsName(atom.Text) {
		return Unknown, false
	}
	if d := c.lookup(atom.Text); d != nil {
		return d.Class, true
	}
	return Builtin, builtin.Lookup(atom.Text) != nil
}

// read resolves a run as a name or as letters, and reports it if it is neither.
func (c *compiler) read(run *syntax.Node) reading {
	capital := syntax.IsName(run.Text)
	if capital {
		if d := c.lookup(run.Text); d != nil {
			c.use(d, run.Span)
			return reading{definition: d}
		}
		if b := builtin.Lookup(run.Text); b != nil {
			c.occurs(run.Span, Symbol{Class: Builtin, Name: run.Text}, false)
			return reading{builtin: b}
		}
	}
	characters := c.characters(run)
	if slices.ContainsFunc(characters, func(ch character) bool { return c.foreign(ch.letter, capital) }) {
		c.unknownRun(run, characters)
		return reading{}
	}
	c.checkCharacters(characters)
	return reading{characters: characters}
}

// checkCharacters reports, all at once, the letters of a run that the alphabet lacks.
func (c *compiler) checkCharacters(characters []character) {
	alphabet := c.unit.Scope.Alphabet
	if alphabet == nil && c.program.letters == nil {
		return
	}
	var span syntax.Span
	var missing []word.Letter
	for _, ch := range characters {
		if !alphabet.Has(ch.letter) && !c.isVariable(ch.letter) {
			if missing == nil {
				span = ch.span
			}
			if !slices.Contains(missing[:min(len(missing), maxProblems)], ch.letter) {
				span, missing = cover(span, ch.span), append(missing, ch.letter)
			}
		}
	}
	c.checkLetters(span, missing...)
}

// foreign reports whether a character keeps its run from being read as letters.
func (c *compiler) foreign(a word.Letter, inCapitalRun bool) bool {
	if !inCapitalRun && a != "_" && !syntax.IsName(string(a)) {
		return false
	}
	return !c.unit.Scope.Alphabet.Has(a) && !c.isVariable(a)
}

func (c *compiler) isVariable(a word.Letter) bool {
	return c.unit.Scope.Variables.Has(a) || c.parameters.index(string(a)) >= 0
}

// unknownRun explains a run that is no name and no word, by its likeliest cause.
func (c *compiler) unknownRun(run *syntax.Node, characters []character) {
	u, name := c.unit, run.Text
	u.volatile = true
	c.blame(u.Scope.brokenAlphabet)
	if !c.firstTime("name "+name) || u.Scope.brokenAlphabet != nil {
		return
	}
	if c.hints.definedFrom(name, c.index) {
		c.usedTooEarly(run)
		return
	}
	if meant := symbolSlip(name); meant != "" {
		c.undefined(run, meant)
		return
	}
	if advice := operatorAdvice(name); advice != "" {
		c.undefined(run, "").Message += "; " + advice
		return
	}
	if own := declaredNames(u.Statement.Root); len(own) == 1 && !syntax.IsName(name) && strings.Contains(name, own[0]) {
		c.errorf(run.Span, problem.UndefinedName, "`%s` cannot be used in its own definition; a `grammar` may refer to itself", own[0])
		return
	}
	if pieces := c.pieces(characters); len(pieces) > 1 {
		spaced := strings.Join(pieces, " ")
		c.errorf(run.Span, problem.Syntax, "`%s` reads as one run; to catenate, write `%s`", name, spaced).
			fix("Separate with spaces", run.Span, spaced)
		return
	}
	var missing []word.Letter
	for _, ch := range characters {
		if c.foreign(ch.letter, syntax.IsName(name) && u.Scope.Alphabet != nil) {
			missing = append(missing, ch.letter)
		}
	}
	nearest := c.hints.nearest(name, c.index)
	if syntax.IsName(name) || strings.EqualFold(nearest, name) {
		p := c.undefined(run, nearest)
		if nearest == "" && capitalsOf(word.NewAlphabet(word.Of(name)...), name) {
			p.Message += "; capitals are letters only if the alphabet holds them"
			p.Remedy = problem.Remedy{Declare: true, Letters: word.NewAlphabet(missing...)}
			if u.Scope.Alphabet == nil {
				c.checkLetters(run.Span, missing...)
			}
		}
		return
	}
	first := characters[slices.IndexFunc(characters, func(ch character) bool { return ch.letter == missing[0] })]
	if u.Scope.Alphabet != nil {
		c.checkLetters(first.span, missing...)
		return
	}
	c.errorf(first.span, problem.NoAlphabet, "`%s` is a letter only if the alphabet holds it, and none is declared; or quote it: `'%[1]s'`", string(first.letter)).
		Remedy = problem.Remedy{Declare: true, Letters: word.NewAlphabet(missing...)}
}

// unknownName explains a run that had to be a name.
func (c *compiler) unknownName(run *syntax.Node) {
	c.unit.volatile = true
	switch {
	case !c.firstTime("name " + run.Text):
	case c.hints.definedFrom(run.Text, c.index):
		c.usedTooEarly(run)
	default:
		c.undefined(run, c.hints.nearest(run.Text, c.index))
	}
}

func (c *compiler) usedTooEarly(run *syntax.Node) {
	if root := c.unit.Statement.Root; slices.Contains(declaredNames(root), run.Text) {
		c.errorf(run.Span, problem.UndefinedName, "`%s` cannot be used in its own definition", run.Text)
		return
	}
	c.errorf(run.Span, problem.UndefinedName, "`%s` is defined further down; a name must be defined above its uses", run.Text)
}

func (c *compiler) undefined(run *syntax.Node, nearest string) *Problem {
	if nearest == "" {
		return c.errorf(run.Span, problem.UndefinedName, "`%s` is not defined", run.Text)
	}
	p := c.errorf(run.Span, problem.UndefinedName, "`%s` is not defined; did you mean `%s`?", run.Text, nearest)
	p.fix("Change to "+nearest, run.Span, nearest)
	return p
}

// longestName bounds the search for names within a run.
const longestName = 40

// pieces cuts a run such as L1L2 or aLb into defined names and letters, or returns nil.
func (c *compiler) pieces(characters []character) []string {
	var pieces []string
	letters, names := "", 0
	if len(characters) > 4*longestName {
		return nil
	}
	for len(characters) > 0 {
		name, length := c.leadingName(characters)
		if length == 0 {
			a := characters[0].letter
			// Without an alphabet, a digit after a name is more likely part of a misspelt name.
			if c.foreign(a, c.unit.Scope.Alphabet != nil) || c.unit.Scope.Alphabet == nil && names > 0 && (letters != "" || isDigits(string(a))) {
				return nil
			}
			letters, characters = letters+string(a), characters[1:]
			continue
		}
		if letters != "" {
			pieces = append(pieces, letters)
		}
		pieces, letters, names, characters = append(pieces, name), "", names+1, characters[length:]
	}
	if letters != "" {
		pieces = append(pieces, letters)
	}
	return pieces
}

func (c *compiler) leadingName(characters []character) (name string, length int) {
	prefix := ""
	for i, ch := range characters[:min(len(characters), longestName)] {
		prefix += string(ch.letter)
		found, defined := c.program.names[prefix]
		if defined && found.index < c.index || builtin.Lookup(prefix) != nil && i == len(characters)-1 {
			name, length = prefix, i+1
		}
	}
	return name, length
}
