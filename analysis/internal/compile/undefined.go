package compile

import (
	"slices"
	"strings"

	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

// unknownRun explains a run that is no name and no word, by its likeliest cause.
func (c *Compiler) unknownRun(run *syntax.Node, characters []Character) {
	u, name := c.Unit, run.Text
	u.volatile = true
	c.Blame(u.Scope.BrokenAlphabet)
	if !c.FirstTime("name "+name) || u.Scope.BrokenAlphabet != nil {
		return
	}
	if c.suggest.definedFrom(name, c.index) {
		c.usedTooEarly(run)
		return
	}
	if meant := SymbolSpelledAs(name); meant != "" {
		c.undefined(run, meant)
		return
	}
	if advice := operatorAdvice(name); advice != "" {
		c.undefined(run, "").Message += "; " + advice
		return
	}
	if own := declaredNames(u.Statement.Root); len(own) == 1 && !syntax.IsName(name) && strings.Contains(name, own[0]) {
		c.Errorf(run.Span, problem.UndefinedName,
			"`%s` cannot be used in its own definition; a `grammar` may refer to itself", own[0])
		return
	}
	if pieces := c.pieces(characters); len(pieces) > 1 {
		spaced := strings.Join(pieces, " ")
		c.Errorf(run.Span, problem.Syntax, "`%s` reads as one run; to catenate, write `%s`", name, spaced).
			Fix("Separate with spaces", run.Span, spaced)
		return
	}
	var missing []word.Letter
	for _, ch := range characters {
		if c.Foreign(ch.Letter, syntax.IsName(name) && u.Scope.Alphabet != nil) {
			missing = append(missing, ch.Letter)
		}
	}
	nearest := c.suggest.nearest(name, c.index)
	if syntax.IsName(name) || strings.EqualFold(nearest, name) {
		p := c.undefined(run, nearest)
		if nearest == "" && capitalsOf(word.NewAlphabet(word.Of(name)...), name) {
			p.Message += "; capitals are letters only if the alphabet holds them"
			p.Remedy = problem.Remedy{Declare: true, Letters: word.NewAlphabet(missing...)}
			if u.Scope.Alphabet == nil {
				c.CheckLetters(run.Span, missing...)
			}
		}
		return
	}
	first := characters[slices.IndexFunc(characters, func(ch Character) bool { return ch.Letter == missing[0] })]
	if u.Scope.Alphabet != nil {
		c.CheckLetters(first.Span, missing...)
		return
	}
	c.Errorf(first.Span, problem.NoAlphabet,
		"`%s` is a letter only if the alphabet holds it, and none is declared; or quote it: `'%[1]s'`",
		string(first.Letter)).
		Remedy = problem.Remedy{Declare: true, Letters: word.NewAlphabet(missing...)}
}

// UnknownName explains a run that had to be a name.
func (c *Compiler) UnknownName(run *syntax.Node) {
	c.Unit.volatile = true
	switch {
	case !c.FirstTime("name " + run.Text):
	case c.suggest.definedFrom(run.Text, c.index):
		c.usedTooEarly(run)
	default:
		c.undefined(run, c.suggest.nearest(run.Text, c.index))
	}
}

func (c *Compiler) usedTooEarly(run *syntax.Node) {
	if root := c.Unit.Statement.Root; slices.Contains(declaredNames(root), run.Text) {
		c.Errorf(run.Span, problem.UndefinedName, "`%s` cannot be used in its own definition", run.Text)
		return
	}
	c.Errorf(run.Span, problem.UndefinedName,
		"`%s` is defined further down; a name must be defined above its uses", run.Text)
}

func (c *Compiler) undefined(run *syntax.Node, nearest string) *Problem {
	if nearest == "" {
		return c.Errorf(run.Span, problem.UndefinedName, "`%s` is not defined", run.Text)
	}
	p := c.Errorf(run.Span, problem.UndefinedName, "`%s` is not defined; did you mean `%s`?", run.Text, nearest)
	p.Fix("Change to "+nearest, run.Span, nearest)
	return p
}

// longestName bounds the search for names within a run.
const longestName = 40

// pieces cuts a run such as L1L2 or aLb into defined names and letters, or returns nil.
func (c *Compiler) pieces(characters []Character) []string {
	var pieces []string
	letters, names := "", 0
	if len(characters) > 4*longestName {
		return nil
	}
	for len(characters) > 0 {
		name, length := c.leadingName(characters)
		if length == 0 {
			a := characters[0].Letter
			// Without an alphabet, a digit after a name is more likely part of a misspelt name.
			declared := c.Unit.Scope.Alphabet != nil
			if c.Foreign(a, declared) || !declared && names > 0 && (letters != "" || IsDigits(string(a))) {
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

func (c *Compiler) leadingName(characters []Character) (name string, length int) {
	prefix := ""
	for i, ch := range characters[:min(len(characters), longestName)] {
		prefix += string(ch.Letter)
		found, defined := c.program.names[prefix]
		endsInBuiltin := i == len(characters)-1 && c.catalog().Builtins.Lookup(prefix) != nil
		if defined && found.index < c.index || endsInBuiltin {
			name, length = prefix, i+1
		}
	}
	return name, length
}
