package compile

import (
	"slices"
	"strings"
	"unicode/utf8"

	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

// symbolSpelledAs knows the spellings that other tools and books give to the symbols.
func symbolSpelledAs(run string) string {
	switch run {
	case "epsilon", "varepsilon", "lambda", "ɛ", "Epsilon", "Eps", "Lambda", "Λ":
		return "ε"
	case "emptyset", "ø", "Ø", "Φ", "Empty":
		return "∅"
	case "Sigma":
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

func (c *Compiler) FollowedBy(n *syntax.Node, text string) bool {
	return strings.HasPrefix(c.Unit.Statement.Text[n.Span.End:], text)
}

// longestMisspelling spares long words the search for what else they might mean.
const longestMisspelling = 20

// misspelledInLowerCase reports a run that spells a symbol or a name in lower case. Where the alphabet
// lacks its letters that is an error, and it returns true. Elsewhere the run is a word, whatever
// was meant, so it gets a warning at most.
func (c *Compiler) misspelledInLowerCase(run *syntax.Node) bool {
	text, alphabet := run.Text, c.Unit.Scope.Alphabet
	if len(text) > longestMisspelling || syntax.IsName(text) || c.Unit.Scope.BrokenAlphabet != nil {
		return false
	}
	meant := symbolSpelledAs(text)
	if meant == "" && c.FollowedBy(run, "(") && c.catalog().Builtins.Lookup(capitalized(text)) != nil {
		meant = capitalized(text)
	}
	if alphabet == nil {
		if meant != "" {
			c.Errorf(run.Span, problem.ReadAsLetters,
				"`%s` is read as letters; did you mean `%s`?", text, meant).Fix("Change to "+meant, run.Span, meant)
		}
		return false
	}
	if !strings.ContainsFunc(text,
		func(r rune) bool { return !alphabet.Has(word.Letter(r)) && !c.IsVariable(word.Letter(r)) }) {
		return false
	}
	if upper := strings.ToUpper(text); meant == "" && capitalsOf(alphabet, upper) {
		c.Errorf(run.Span, problem.NotInAlphabet,
			"`%s` is not a word over the alphabet %s; did you mean `%s`?", text, c.AlphabetText(), upper).
			Fix("Change to "+upper, run.Span, upper)
		return true
	}
	if meant == "" && utf8.RuneCountInString(text) > 2 && c.Lookup(capitalized(text)) != nil {
		meant = capitalized(text)
	}
	if meant != "" {
		c.undefined(run, meant)
	}
	return meant != ""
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
