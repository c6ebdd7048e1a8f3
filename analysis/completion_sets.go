package analysis

import (
	"slices"
	"strings"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

var setTemplate = Completion{
	Label: "{ … | … }", Class: ClassOperator, Detail: "a set with conditions",
	Text: "{ a^n b^n | n >= 0 }", Snippet: `{ ${1:a^n b^n} | ${2:n >= 0} }`,
}

// exponents offers what may follow a caret in a set.
func (c *completer) exponents(brace int) {
	c.setVariables(brace, compile.NumberLetters)
	for _, number := range "nijkm" {
		c.add(Completion{Label: string(number), Class: ClassVariable, Detail: "a number from 0 up"})
	}
	c.add(Completion{Label: "R", Class: ClassOperator, Detail: "the reversal"})
	c.names(compile.Number)
}

// setVariables offers those among some letters that the set uses as variables, given the token of its brace.
func (c *completer) setVariables(brace int, among string) {
	depth := 0
	for i := brace; i < len(c.tokens); i++ {
		t := c.tokens[i]
		depth += strings.Count("{", t.text) - strings.Count("}", t.text)
		if depth == 0 {
			return
		}
		if t.Kind != syntax.RunToken || t.Span == c.typed || syntax.IsName(t.text) {
			continue
		}
		for k, a := range word.Of(t.text) {
			isExponent := k == 0 && c.tokens[i-1].text == "^" && !compile.IsDigits(string(a))
			if isExponent || strings.Contains(among, string(a)) && !slices.Contains(c.scope.Alphabet, a) {
				c.add(Completion{Label: string(a), Class: ClassVariable, Detail: "a variable of this set"})
			}
		}
	}
}

// inSet reports whether the cursor is between the braces of a set.
func (c *completer) inSet() bool {
	open := c.openings()
	return open[len(open)-1].set > 0 && c.kind != syntax.TreeAutomatonStatement
}
