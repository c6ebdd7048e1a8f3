package compile

import (
	"slices"
	"strings"
	"unicode/utf8"

	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

// SymbolSpelledAs knows the spellings that other tools and books give to the symbols.
func SymbolSpelledAs(run string) string {
	switch run {
	case "epsilon", "varepsilon", "lambda", "ɛ", "Epsilon", "Eps", "Lambda", "Λ":
		return "ε"
	case "emptyset", "ø", "Ø", "Φ", "Empty":
		return "∅"
	case "Sigma", "sigma":
		return "Σ"
	}
	return ""
}

// operatorAdvice knows the names that libraries give to the operators.
func operatorAdvice(run string) string {
	switch run {
	case "Complement", "Not":
		return "the complement is written `~E`"
	case "Union", "U", "Or":
		return "a union is written `E + F`"
	case "Intersect", "Intersection", "And":
		return "an intersection is written `E & F`"
	case "Difference":
		return "a difference is written `E - F`"
	case "Concat", "Concatenate":
		return "a catenation is written `E F`"
	case "Star":
		return "iteration is written `E*`"
	case "DFA":
		return "`Determinize` and `Minimal` give a deterministic automaton"
	case "NFA":
		return "`Thompson`, `Position`, `Follow` and `Derived` give an automaton"
	}
	return ""
}

// FollowedBy reports whether some text stands right after a node.
func (c *Compiler) FollowedBy(n *syntax.Node, text string) bool {
	return strings.HasPrefix(c.Unit.Statement.Text[n.Span.End:], text)
}

// longestMisspelling spares long words the search for what else they might mean.
const longestMisspelling = 20

// MisspelledRun reports a run that spells out a symbol, or spells a name in lower case. If the run is
// a word all the same, it stays one and gets a warning. If not, that is an error, and the result is true.
func (c *Compiler) MisspelledRun(run *syntax.Node) bool {
	text, alphabet := run.Text, c.Unit.Scope.Alphabet
	if len(text) > longestMisspelling || c.Unit.Scope.BrokenAlphabet != nil {
		return false
	}
	if syntax.IsName(text) {
		// What is neither a name nor a word is left to unknownRun, which knows more causes.
		return SymbolSpelledAs(text) != "" && c.Lookup(text) == nil && c.isWord(text) && c.MisspelledSymbol(run)
	}
	if SymbolSpelledAs(text) != "" {
		return c.MisspelledSymbol(run)
	}
	if c.callsInLowerCase(run) {
		return c.MisspelledCall(run)
	}
	isWord := alphabet == nil || c.isWord(text)
	if !isWord && capitalsOf(alphabet, strings.ToUpper(text)) {
		upper := strings.ToUpper(text)
		c.Errorf(run.Span, problem.NotInAlphabet,
			"`%s` is not a word over the alphabet %s; did you mean `%s`?", text, c.AlphabetText(), upper).
			Fix("Change to "+upper, run.Span, upper)
		return true
	}
	// A word may well be spelled like the name of its language, as in `hello in Hello`. So only a longer
	// run is doubted, only in a definition, and only where no short alphabet explains its letters.
	// After so many runs the statement is a list of words, and each look-up would have to be kept.
	const shortestName, mostDoubted = 3, 1000
	doubted := c.Unit.Kind() == syntax.LetStatement && len(text) > shortestName && len(c.seen) < mostDoubted &&
		c.mayBeProse()
	if (!isWord || doubted) && utf8.RuneCountInString(text) >= shortestName && c.Lookup(capitalized(text)) != nil {
		return c.Misspelled(run, capitalized(text))
	}
	return false
}

// mayBeProse reports whether the letters in force spell ordinary words.
func (c *Compiler) mayBeProse() bool {
	return c.Unit.Scope.Alphabet == nil || c.Unit.Scope.spellsProse()
}

// isWord reports whether a run can be read as letters and variables.
func (c *Compiler) isWord(run string) bool {
	alphabet := c.Unit.Scope.Alphabet
	return !strings.ContainsFunc(run, func(r rune) bool {
		a := word.Letter(r)
		return c.Foreign(a, alphabet != nil)
	})
}

// MisspelledSymbol is [Compiler.MisspelledRun] for runs such as `epsilon` alone.
func (c *Compiler) MisspelledSymbol(run *syntax.Node) bool {
	meant := SymbolSpelledAs(run.Text)
	if meant == "" || c.Unit.Scope.Alphabet.Has(word.Letter(run.Text)) || c.Unit.Scope.BrokenAlphabet != nil {
		return false
	}
	return c.Misspelled(run, meant)
}

// MisspelledCall is [Compiler.MisspelledRun] for runs such as `minimal(…)` alone.
func (c *Compiler) MisspelledCall(run *syntax.Node) bool {
	return c.callsInLowerCase(run) && c.Misspelled(run, capitalized(run.Text))
}

func (c *Compiler) callsInLowerCase(run *syntax.Node) bool {
	return c.FollowedBy(run, "(") && !syntax.IsName(run.Text) &&
		c.catalog().Builtins.Lookup(capitalized(run.Text)) != nil
}

// Misspelled reports a run in whose place something else was meant, and returns whether that is an error.
func (c *Compiler) Misspelled(run *syntax.Node, meant string) bool {
	if !c.isWord(run.Text) {
		c.undefined(run, meant)
		return true
	}
	c.WarnOfLetters(run, meant)
	return false
}

// WarnOfLetters warns that a run is a word, where something else may have been meant.
func (c *Compiler) WarnOfLetters(run *syntax.Node, meant string) {
	c.Errorf(run.Span, problem.ReadAsLetters, "`%s` is read as letters; did you mean `%s`?", run.Text, meant).
		Fix("Change to "+meant, run.Span, meant)
}

func capitalized(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	return strings.ToUpper(text[:size]) + text[size:]
}

// unquotedTree reports the tree of `f(a) in T`, which would be read as the word fa.
func (c *Compiler) unquotedTree(element, language *syntax.Node) bool {
	if class, _ := c.ClassOf(language); class != TreeLanguage {
		return false
	}
	first := element
	for len(first.Children) > 0 && first.Kind != syntax.Group {
		first = first.Children[0]
	}
	if first.Kind != syntax.Run || syntax.IsName(first.Text) {
		return false
	}
	quoted := word.Quote(c.Unit.Source(element.Span), '"')
	c.Errorf(element.Span, problem.KindMismatch,
		"outside a `tree` statement, a tree is quoted: `%s`", quoted).Fix("Quote the tree", element.Span, quoted)
	return true
}

// offerVariables adds a fix for letters that a statement with a constraint may mean as variables.
func (c *Compiler) offerVariables(p *Problem, letters []word.Letter) {
	text := c.Unit.Statement.Text
	constrains := strings.Contains(text, "where") || strings.Contains(text, "-|") || strings.Contains(text, "⊣")
	if !constrains || slices.ContainsFunc(letters,
		func(a word.Letter) bool { return !strings.Contains("uvwxyz", string(a)) || len(a) != 1 }) {
		return
	}
	declaration := "var"
	for _, a := range letters {
		declaration += " " + string(a)
	}
	p.Fix("Declare "+declaration, syntax.Span{}, declaration+"\n")
}
