package value

import (
	"iter"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A Language is a [WordLanguage] or a [TreeLanguage].
type Language interface {
	Value
	// Family returns the operators that work on the language.
	Family() Family
	// Extent returns the size and the depth of its expression, once that is written out.
	Extent() (size, depth int)
	// Empty reports whether the language is proved to have no word or tree.
	Empty(env *Env) bool
	// Finite decides whether it has finitely many words or trees.
	Finite(env *Env) *Truth
	// Machine returns the automaton that the value is, or nil if it is not one.
	Machine() Machine
	// Automaton returns the value that stands for it where an automaton is expected, whose Machine is
	// not nil. If there is none, it stops the evaluation and blames the operand.
	Automaton(env *Env, operand int) Language
	// Statement writes the statement that defines the language under a name.
	Statement(env *Env, name string) string
	// ExplainMembership writes the steps that test a word or a tree.
	ExplainMembership(env *Env, out *markdown.Builder, e Element)
}

// A WordLanguage is a set of words.
type WordLanguage interface {
	Language
	// Letters returns an alphabet that spells all its words.
	Letters(env *Env) word.Alphabet
	// Tester returns its membership test. If the language has none, that blames the operand.
	Tester(env *Env, operand int) Tester
	// Words yields, in shortlex order, every word that is not known to be outside the language, with
	// its verdict. Exact says that all verdicts are true, and that the next word is always found if
	// there is one. Otherwise the sequence tries candidates, and need not end.
	Words(env *Env) (words iter.Seq2[word.Word, verdict.Verdict], exact bool)
	// Lower returns a regular language within it, or nil if no useful one is known.
	Lower(env *Env) *Regular
	// Upper returns a regular language that holds it, or nil if no useful one is known.
	Upper(env *Env) *Regular
	// AsRegular returns the same language as a regular one, if it is shown to be regular. Otherwise
	// it returns nil, and may say why in a clause for an error message.
	AsRegular(env *Env) (l *Regular, whyNot string)
}

// A TreeLanguage is a set of trees.
type TreeLanguage interface {
	Language
	// Symbols returns a ranked alphabet that spells all its trees.
	Symbols(env *Env) []tree.Symbol
	// Tester returns its membership test.
	Tester(env *Env) func(*tree.Tree) *Truth
	// Trees yields its trees, smallest first.
	Trees(env *Env) iter.Seq[*tree.Tree]
	// List returns the finite language of the given trees.
	List(trees []*tree.Tree) TreeLanguage
	// Tree returns an operand that must be one tree.
	Tree(env *Env, v Value, operand int) *tree.Tree
}

// A Grammar is a language that may be given by rules, which are then what is written to a file.
type Grammar interface {
	Language
	IsGrammar() bool
}

// A Folding language can show a word of it as a hairpin.
type Folding interface {
	WordLanguage
	// Fold returns nil unless the word is in the language as a hairpin.
	Fold(env *Env, w word.Word) *Fold
}

// A Fold cuts a word as α β γ H(β)ᴿ H(α)ᴿ, by the lengths of the first three parts.
type Fold struct {
	Alpha, Beta, Gamma int
	Map                string // the name of H
}

// A Mentioning language has a text that may need more letters than its words have. That text keeps its
// meaning under any alphabet that has those.
type Mentioning interface{ Mentioned(env *Env) word.Alphabet }

// A Tester decides membership in one language, and keeps what it learns for the next word.
type Tester func(word.Word) *Truth

// An Element is a word, or a tree if Tree is not nil.
type Element struct {
	Word word.Word
	Tree *tree.Tree
}

// Size counts the letters or the nodes.
func (e Element) Size() int {
	if e.Tree != nil {
		return e.Tree.Size()
	}
	return len(e.Word)
}

// Brief spells the element, without the middle of a long one.
func (e Element) Brief(n word.Notation) string {
	if e.Tree != nil {
		return e.Tree.Brief()
	}
	return n.Brief(e.Word)
}

// source spells the element so that it reads back, or returns "" if the alphabet lacks a letter.
func (e Element) source(n word.Notation) string {
	switch {
	case e.Tree != nil:
		return word.Quote(e.Tree.String(), '"')
	case n.Alphabet == nil || n.Alphabet.Spells(e.Word):
		return n.Word(e.Word)
	}
	return ""
}

// Noun returns "word" or "tree": what a language holds.
func Noun(l Value) string {
	if _, trees := l.(TreeLanguage); trees {
		return "tree"
	}
	return "word"
}

// Extent is [Language.Extent], and zero for any other value.
func Extent(v Value) (size, depth int) {
	if l, ok := v.(Language); ok {
		return l.Extent()
	}
	return 0, 0
}

// IsEmpty reports whether a value is a language that is proved to have no word or tree.
func IsEmpty(env *Env, v Value) bool {
	l, ok := v.(Language)
	return ok && l.Empty(env)
}

// Test decides whether a language has an element, which must be of its sort.
func Test(env *Env, l Value, e Element) *Truth {
	if trees, ok := l.(TreeLanguage); ok {
		return trees.Tester(env)(e.Tree)
	}
	return AsWords(l, 0).Tester(env, 0)(e.Word)
}

// Contains is `w in L`, for a word or a tree.
func Contains(env *Env, element, language Value) *Truth {
	if trees, ok := language.(TreeLanguage); ok {
		return trees.Tester(env)(trees.Tree(env, element, 0))
	}
	test := AsWords(language, 1).Tester(env, 1)
	return test(AsWord(env, element, 0))
}

// ExplainContains writes the steps of [Contains].
func ExplainContains(env *Env, out *markdown.Builder, element, language Value) {
	if trees, ok := language.(TreeLanguage); ok {
		trees.ExplainMembership(env, out, Element{Tree: trees.Tree(env, element, 0)})
		return
	}
	AsWords(language, 1).ExplainMembership(env, out, Element{Word: AsWord(env, element, 0)})
}
