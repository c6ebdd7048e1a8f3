package compile

import (
	"slices"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

// A Character is one letter of a run, with its place.
type Character struct {
	Letter word.Letter
	Span   syntax.Span
}

// Characters splits a run. Where the source is not in NFC, a letter's span covers its accents.
// The result is valid until the next call.
func (c *Compiler) Characters(run *syntax.Node) []Character {
	source := c.Unit.Source(run.Span)
	normal := source == run.Text
	characters := slices.Grow(c.buffer[:0], len(run.Text))
	for at := 0; at < len(source); {
		_, size := utf8.DecodeRuneInString(source[at:])
		if !normal {
			size = max(size, norm.NFC.NextBoundaryInString(source[at:], true))
		}
		span := syntax.Span{Start: at, End: at + size}.Shift(run.Span.Start)
		if piece := source[at : at+size]; normal {
			characters = append(characters, Character{word.Letter(piece), span})
		} else {
			for _, a := range word.Of(norm.NFC.String(piece)) {
				characters = append(characters, Character{a, span})
			}
		}
		at += size
	}
	c.buffer = characters
	return characters
}

// CheckLetters reports the letters that the alphabet in force lacks.
func (c *Compiler) CheckLetters(span syntax.Span, letters ...word.Letter) {
	scope := c.Unit.Scope
	if scope.Alphabet == nil {
		for i := 0; c.program.letters != nil && i < len(letters); i++ {
			c.program.letters[letters[i]] = true
		}
		return
	}
	var missing []word.Letter
	for _, a := range letters {
		if !scope.Alphabet.Has(a) && c.FirstTime("letter "+string(a)) {
			missing = append(missing, a)
		}
	}
	switch {
	case len(missing) == 0:
	case scope.BrokenAlphabet != nil:
		c.Blame(scope.BrokenAlphabet)
	case scope.BrokenVariables != nil:
		c.Blame(scope.BrokenVariables)
	default:
		n := word.Notation{Alphabet: word.NewAlphabet(missing...)}
		subject := "`" + n.Letter(missing[0]) + "` is"
		if len(missing) > 1 {
			subject = n.Set(missing) + " are"
		}
		p := c.Errorf(span, problem.NotInAlphabet, "%s not in the alphabet %s", subject, c.AlphabetText())
		p.Remedy = problem.Remedy{Declare: true, Letters: word.NewAlphabet(missing...)}
		c.offerVariables(p, missing)
	}
}

// NeedAlphabet returns the alphabet in force, and reports that there is none.
func (c *Compiler) NeedAlphabet(span syntax.Span, because string) word.Alphabet {
	scope := c.Unit.Scope
	c.Blame(scope.BrokenAlphabet)
	if scope.Alphabet == nil && c.FirstTime("no alphabet") {
		place := "above"
		if c.isQuery {
			place = "to the file given with -f"
		}
		p := c.Errorf(span, problem.NoAlphabet,
			"%s, and none is declared; add a line such as `alphabet a b` %s", because, place)
		p.Remedy.Declare = true
	}
	return scope.Alphabet
}

// class returns the letters that a class stands for.
func (c *Compiler) class(n *syntax.Node) word.Set {
	listed := listed(n)
	if n.Text != "^" {
		c.checkClass(n.Span, listed)
		return listed
	}
	for _, item := range n.Children {
		if item.Kind == syntax.QuotedLetter {
			c.CheckLetters(item.Span, word.Letter(item.Text))
		}
	}
	alphabet := c.NeedAlphabet(n.Span, "`[^…]` means the other letters of the alphabet").Set()
	if !c.expands(n.Span, alphabet.Parts()) {
		return word.Set{}
	}
	return alphabet.Minus(listed)
}

// checkClass is [Compiler.CheckLetters] for a set.
func (c *Compiler) checkClass(span syntax.Span, letters word.Set) {
	scope := c.Unit.Scope
	if scope.Alphabet == nil && c.program.letters == nil {
		return
	}
	missing := letters.Minus(scope.Alphabet.Set())
	switch {
	case !missing.Wide():
		if c.expands(span, missing.Len()) {
			c.CheckLetters(span, missing.Letters()...)
		}
	case scope.BrokenAlphabet != nil:
		c.Blame(scope.BrokenAlphabet)
	case scope.Alphabet != nil:
		c.Errorf(span, problem.NotInAlphabet, "%d letters of this class are not in the alphabet %s",
			missing.Len(), c.AlphabetText())
	}
}

// listed returns the letters between a class's brackets.
func listed(class *syntax.Node) word.Set {
	var ranges []word.Range
	var letters []word.Letter
	for _, item := range class.Children {
		if item.Kind != syntax.Range {
			letters = append(letters, word.Letter(item.Text))
			continue
		}
		first, _ := utf8.DecodeRuneInString(item.Children[0].Text)
		last, _ := utf8.DecodeRuneInString(item.Children[1].Text)
		ranges = append(ranges, word.Range{First: first, Last: last})
	}
	return word.NewSet(ranges, letters...)
}

// expands counts letters that are written out here, where no budget does, against the limit on size.
func (c *Compiler) expands(span syntax.Span, letters int) bool {
	most := c.Unit.settings.Limits.Size
	c.expanded += letters
	if c.expanded > most && c.FirstTime("expanded") {
		c.Errorf(span, problem.TooLarge,
			"%s", tooLargeMessage(c.Limits(), &budget.TooLarge{Limit: budget.Size, Max: most}))
	}
	return c.expanded <= most
}
