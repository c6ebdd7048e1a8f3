package match

import (
	"bytes"
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"

	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
	"regalia/syntax"
)

// readTree reads a tree as lists of them are written, by `.rgl` or by Timbuk: a symbol needs quotes
// only if it holds a blank, a bracket or a comma, and a leaf may have empty brackets. It does not
// recurse, so a tree may be as deep as it may be large.
func (l *Language) readTree(text []byte, buffer word.Word, checkSize func(int)) input {
	in, rest := input{letters: buffer}, bytes.TrimSpace(text)
	take := func(mark byte) bool {
		found := len(rest) > 0 && rest[0] == mark
		if found {
			rest = bytes.TrimLeftFunc(rest[1:], unicode.IsSpace)
		}
		return found
	}
	expected := func(what string) input {
		place := "at its end"
		if len(rest) > 0 {
			read := len(bytes.TrimRightFunc(text, unicode.IsSpace)) - len(rest)
			place = fmt.Sprintf("at character %d", 1+utf8.RuneCount(text[:read]))
		}
		in.mistake = fmt.Sprintf("it is not a tree such as g(a, f(b)): %s is expected %s", what, place)
		return in
	}
	var open []int // the symbols whose brackets are open
	for {
		name, size := symbolAt(rest)
		if size == 0 {
			return expected("a symbol")
		}
		rest = bytes.TrimLeftFunc(rest[size:], unicode.IsSpace)
		symbol := l.spelling.find(name)
		if symbol == "" {
			symbol = word.Letter(name)
		}
		if len(open) > 0 {
			in.ranks[open[len(open)-1]]++
		}
		checkSize(len(in.letters) + 1)
		in.letters = append(in.letters, symbol)
		in.ranks = append(in.ranks, 0)
		if take('(') && !take(')') {
			open = append(open, len(in.ranks)-1)
			continue
		}
		for len(open) > 0 && take(')') {
			open = open[:len(open)-1]
		}
		switch {
		case len(open) == 0 && len(rest) == 0:
			return in
		case len(open) == 0:
			return expected("the end")
		case !take(','):
			return expected("`,` or `)`")
		}
	}
}

// symbolAt returns the name of the symbol that a text starts with, and its size, or 0.
func symbolAt(text []byte) (name []byte, size int) {
	if !bytes.HasPrefix(text, []byte("'")) {
		size = bytes.IndexFunc(text, endsSymbol)
		if size < 0 {
			size = len(text)
		}
		return text[:size], size
	}
	for size = 1; size < len(text) && text[size] != '\''; size++ {
		if text[size] == '\\' {
			size++
		}
	}
	size = min(size+1, len(text))
	var parser syntax.Parser
	leaf, err := parser.ParseTree(string(text[:size]))
	if err != nil {
		return nil, 0
	}
	return []byte(leaf.Children[0].Text), size
}

func endsSymbol(c rune) bool { return c == '(' || c == ')' || c == ',' || unicode.IsSpace(c) }

// tree assembles the symbols of an input, from the last one back.
func (in input) tree() *tree.Tree {
	var waiting []*tree.Tree // for their parents, the leftmost on top
	for i, rank := range slices.Backward(in.ranks) {
		first := len(waiting) - rank
		symbol := tree.Symbol{Name: string(in.letters[i]), Rank: rank}
		parent := &tree.Tree{Symbol: symbol, Children: seq.Reversed(waiting[first:])}
		waiting = append(waiting[:first], parent)
	}
	return waiting[0]
}
