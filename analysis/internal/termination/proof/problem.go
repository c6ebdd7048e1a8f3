package proof

import (
	"errors"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Letter is a number below the size of its alphabet.
type Letter = int32

// A Word is a list of letters. Problems share their words, so none is ever changed.
type Word []Letter

// Key returns a text that is equal for equal words only.
func (w Word) Key() string {
	key := make([]byte, 0, 4*len(w))
	for _, a := range w {
		key = append(key, byte(a), byte(a>>8), byte(a>>16), byte(a>>24))
	}
	return string(key)
}

func (w Word) hasPrefix(prefix Word) bool {
	return len(prefix) <= len(w) && slices.Equal(w[:len(prefix)], prefix)
}

// A Rule replaces a factor Left by Right.
type Rule struct {
	Left, Right Word
	// Pair marks a dependency pair. Each of its sides begins with a marked letter. Such letters stand
	// nowhere else, so a pair applies only at the start of a word.
	Pair bool
}

// An Alphabet is the user's letters, or is made by a step from another alphabet.
type Alphabet struct {
	Size int

	// These serve only to spell letters.
	letters []word.Letter // the user's
	base    *Alphabet
	tiles   []Word // over base; if there are none, this is base followed by its marked letters
}

// NewAlphabet numbers the user's letters in order.
func NewAlphabet(letters []word.Letter) *Alphabet {
	return &Alphabet{Size: len(letters), letters: letters}
}

// A Problem without pairs terminates if it has no infinite chain of rewrites. One with pairs
// terminates if no chain applies pairs infinitely often, among the minimal chains: those in which each
// word is a marked letter followed by a word on which the other rules terminate.
type Problem struct {
	Alphabet *Alphabet
	Rules    []Rule
}

// HasPairs reports whether some rule is a dependency pair.
func (p Problem) HasPairs() bool { return slices.ContainsFunc(p.Rules, isPair) }

func isPair(r Rule) bool { return r.Pair }

// Size counts the rules and their letters.
func (p Problem) Size() int {
	size := len(p.Rules)
	for _, r := range p.Rules {
		size += len(r.Left) + len(r.Right)
	}
	return size
}

// Letters returns the letters that the rules use, in order.
func (p Problem) Letters() []Letter {
	used := make([]bool, p.Alphabet.Size)
	for _, r := range p.Rules {
		for _, side := range []Word{r.Left, r.Right} {
			for _, a := range side {
				used[a] = true
			}
		}
	}
	var letters []Letter
	for a, isUsed := range used {
		if isUsed {
			letters = append(letters, Letter(a))
		}
	}
	return letters
}

// without returns what is left of p once the given rules are known to apply only finitely often.
func (p Problem) without(removed []bool) ([]Problem, error) {
	rest := Problem{Alphabet: p.Alphabet}
	for i, r := range p.Rules {
		if !removed[i] {
			rest.Rules = append(rest.Rules, r)
		}
	}
	switch {
	case len(rest.Rules) == len(p.Rules):
		return nil, errors.New("it removes no rule")
	case len(rest.Rules) == 0, p.HasPairs() && !rest.HasPairs():
		return nil, nil
	}
	return []Problem{rest}, nil
}

// Roots returns the indexes of the rules whose right sides begin forward closures: the pairs, or all the
// rules if there are none.
func (p Problem) Roots() []int {
	var roots []int
	hasPairs := p.HasPairs()
	for i, r := range p.Rules {
		if r.Pair || !hasPairs {
			roots = append(roots, i)
		}
	}
	return roots
}

var errPairs = errors.New("it does not apply to dependency pairs")

// requireLeftSides is the condition of the steps that rest on where a chain can begin.
func (p Problem) requireLeftSides() error {
	if slices.ContainsFunc(p.Rules, func(r Rule) bool { return len(r.Left) == 0 }) {
		return errors.New("a left side is empty")
	}
	return nil
}

// entrySteps is the price of an allocation or of an entry in a map.
const entrySteps = 16

// Mirror reverses both sides of each rule, which reverses each word of each chain.
type Mirror struct{}

// Apply implements [Step].
func (Mirror) Apply(b *budget.Budget, p Problem) ([]Problem, error) {
	if p.HasPairs() {
		return nil, errPairs
	}
	return []Problem{p.Mirror(b)}, nil
}

// Mirror returns a problem without pairs, with each side reversed.
func (p Problem) Mirror(b *budget.Budget) Problem {
	b.Spend(p.Size() + entrySteps*len(p.Rules))
	return Problem{p.Alphabet, seq.Map(p.Rules, func(r Rule) Rule {
		return Rule{Left: seq.Reversed(r.Left), Right: seq.Reversed(r.Right)}
	})}
}
