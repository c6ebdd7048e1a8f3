package compile

import (
	"slices"
	"strings"
	"sync"

	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

// A Scope is the declarations in force at a statement. It is immutable.
type Scope struct {
	Alphabet  word.Alphabet // nil if none is declared
	Variables word.Alphabet
	Ranked    []tree.Symbol // nil if none are declared

	shadows []string // earlier names that are spelled with the alphabet's capitals alone
	listed  int      // the letters of the wide alphabets so far

	// A declaration with an error may lack what its author meant it to hold. Statements that miss
	// something in it have no meaning, but no diagnostic of their own either.
	BrokenAlphabet, BrokenVariables, BrokenRanks *Unit
}

// emptyScope is shared so that the first statements of a file can be reused.
var emptyScope = sync.OnceValue(func() *Scope { return &Scope{} })

// Notation returns how to spell letters here.
func (s *Scope) Notation() word.Notation {
	return word.Notation{Alphabet: s.Alphabet, Variables: s.Variables, IsName: s.mayBeName}
}

// mayBeName does not depend on the names defined since the alphabet, so that defining one
// invalidates nothing.
func (s *Scope) mayBeName(run string) bool {
	return syntax.IsName(run) && (!capitalsOf(s.Alphabet, run) || slices.Contains(s.shadows, run))
}

func (p *Program) namesSpelledIn(alphabet word.Alphabet) []string {
	if !slices.ContainsFunc(alphabet, func(a word.Letter) bool { return syntax.IsName(string(a)) }) {
		return nil
	}
	var names []string
	for name := range p.names {
		if capitalsOf(alphabet, name) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// SpelledInCapitals reports whether a name would be mistaken for a word here.
func (s *Scope) SpelledInCapitals(name string) bool { return capitalsOf(s.Alphabet, name) }

// capitalsOf reports whether a run is made of capitals that the alphabet holds.
func capitalsOf(alphabet word.Alphabet, run string) bool {
	return !strings.ContainsFunc(run, func(r rune) bool {
		return !syntax.IsName(string(r)) || !alphabet.Has(word.Letter(r))
	})
}

// IsDigits reports whether a run is decimal digits only.
func IsDigits(run string) bool {
	return run != "" && !strings.ContainsFunc(run, func(r rune) bool { return r < '0' || r > '9' })
}
