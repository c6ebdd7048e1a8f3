package contextfree

import (
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// The operations here all follow Nivat's theorem: bring in marked copies of letters, intersect with a
// regular language that says where those may stand, and erase one sort of letters.

// mark starts a marked letter. It is no UTF-8, so no letter of a user has it.
const mark = "\xff"

func marked(b *budget.Budget, l automaton.Language) *automaton.NFA {
	a := automaton.Explore(b, l)
	images := map[word.Letter]automaton.Language{}
	for _, letter := range a.Alphabet() {
		images[letter] = regex.Letter(mark + letter)
	}
	return automaton.Substitute(b, a, images)
}

// OfWords returns the grammar of some words.
func OfWords(words ...word.Word) *Grammar {
	g := &Grammar{Names: []string{"Letter"}}
	for _, w := range words {
		g.Rules = append(g.Rules, Rule{Body: Symbols(w)})
	}
	return g
}

// projected keeps the plain letters, the marked ones or both, and takes the marks off.
func projected(b *budget.Budget, g *Grammar, keepPlain, keepMarked bool) *Grammar {
	return Compact(b, Substitute(b, g, func(a word.Letter) *Grammar {
		plain, isMarked := strings.CutPrefix(string(a), mark)
		if isMarked && keepMarked || !isMarked && keepPlain {
			return OfWords(word.Word{word.Letter(plain)})
		}
		return OfWords(nil)
	}))
}

func anyOf(letters word.Alphabet) *regex.Expr { return regex.Star(regex.Class(letters)) }

// Quotient returns the words w such that g has uwv, for some u in before and v in after.
func Quotient(b *budget.Budget, g *Grammar, before, after automaton.Language) *Grammar {
	either := Substitute(b, g, func(a word.Letter) *Grammar { return OfWords(word.Word{a}, word.Word{mark + a}) })
	shape := regex.Concat(regex.Of(marked(b, before)), anyOf(g.Letters(b)), regex.Of(marked(b, after)))
	return projected(b, Intersect(b, either, shape), true, false)
}

// interleaved lets any of some letters stand, marked, anywhere in the words of g.
func interleaved(b *budget.Budget, g *Grammar, letters word.Alphabet) *Grammar {
	var insertions []word.Word
	for _, a := range letters {
		insertions = append(insertions, word.Word{mark + a})
	}
	return Descendants(b, g, map[word.Letter][]word.Word{"": insertions})
}

// Shuffle returns the interleavings of a word of g with one of a regular language.
func Shuffle(b *budget.Budget, g *Grammar, l automaton.Language) *Grammar {
	shape := automaton.Shuffle(anyOf(g.Letters(b)), marked(b, l))
	return projected(b, Intersect(b, interleaved(b, g, l.Open(b).Alphabet()), shape), true, true)
}

// Preimage returns the words whose image under a substitution has a word of g.
func Preimage(b *budget.Budget, g *Grammar, domain word.Alphabet, image map[word.Letter]*regex.Expr) *Grammar {
	var blocks []*regex.Expr
	for _, a := range domain {
		blocks = append(blocks, regex.Concat(regex.Letter(mark+a), image[a]))
	}
	return projected(b, Intersect(b, interleaved(b, g, domain), regex.Star(regex.Union(blocks...))), false, true)
}
