package match

import (
	"slices"
	"strings"
	"unicode"

	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
)

// Element reads a short text as a word or a tree, or says why it is neither.
func (l *Language) Element(text string) (e value.Element, mistake string) {
	in := l.read(toNFC([]byte(text)), nil, anySize)
	switch {
	case in.mistake != "":
		return e, in.mistake
	case l.ofTrees:
		return value.Element{Tree: in.tree()}, ""
	}
	return value.Element{Word: in.letters}, ""
}

// longestText is the most letters or nodes that [Language.Text] spells in full.
const longestText = 10_000

// Text spells an element as one would type it into another tool: without quotes, unless a letter could be
// overlooked or mistaken without them. The empty word is ε.
func (l *Language) Text(e value.Element) string {
	s := l.spelling
	switch {
	case e.Size() > longestText:
		return e.Brief(s.notation)
	case e.Tree != nil:
		return e.Tree.String()
	case len(e.Word) == 0 || slices.ContainsFunc(e.Word, needsQuotes):
		return s.notation.Word(e.Word)
	}
	return s.text(e.Word)
}

func needsQuotes(a word.Letter) bool {
	return isLong(a) || strings.ContainsFunc(string(a), func(c rune) bool {
		return !unicode.IsGraphic(c) || unicode.In(c, unicode.Space, unicode.Mark) || strings.ContainsRune(`ελ'"`, c)
	})
}
