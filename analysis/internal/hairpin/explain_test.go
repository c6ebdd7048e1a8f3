package hairpin

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/golden"
	"regalia/internal/proptest"
)

// The first two sections are Examples 2 and 4 of the paper.
func TestExplanations(t *testing.T) {
	b, r, n := budget.Unlimited(), &markdown.Builder{}, word.Notation{}
	ExplainTwoSided(b, r, n, example(1))
	ExplainEffective(b, r, n, example(0))
	ExplainDerivative(b, r, n, example(1), word.Of("ab"), word.Of("ca"))
	ExplainDerivative(b, r, n, balanced(), word.Of("a"), nil)
	ExplainMatch(b, r, n, example(1), word.Of("aabcaa"))
	ExplainMatch(b, r, n, balanced(), word.Of("aabbb"))
	ExplainMatch(b, r, n, palindromes(), word.Of("abba"))
	ExplainGrammar(b, r, n, balanced())
	ExplainCouple(b, r, n, palindromes())
	Equal(b, palindromes(), Regular(regex.Star(regex.Class(ab)))).Explain(b, r, n, "`Pal`", "`Σ*`")
	IncludeByRuns(b, balanced(), atMost()).Explain(b, r, n, "`Balanced`", "`AtMost`")
	DecideRegular(b, example(1)).Explain(b, r, n, "`E`")
	DecideRegular(b, Union(balanced(), Regular(regex.Concat(star("a"), star("b"))))).Explain(b, r, n, "`Sum`")

	golden.Check(t, "testdata/explanations.md", r.Markdown())
}

func TestEverythingCanBeExplained(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		b, r, n := budget.Unlimited(), &markdown.Builder{}, word.Notation{}
		l, w := drawLanguage(t, 1), drawWord(t, 5)
		ExplainMatch(b, r, n, l, w)
		if strings.Contains(r.Markdown(), "the word is in the language") != holds(l, w) {
			t.Fatalf("wrong conclusion:\n%s", r.Markdown())
		}
		ExplainDerivative(b, r, n, l, drawWord(t, 2), drawWord(t, 2))
		ExplainTwoSided(b, r, n, drawExpression(t, 1, 3, false))
		ExplainEffective(b, r, n, drawExpression(t, 0, 0, false))
		ExplainGrammar(b, r, n, Automaton(b, l))
		ExplainCouple(b, r, n, drawGrammar(t))
		Equal(b, drawFolding(t, 0), drawFolding(t, 0)).Explain(b, r, n, "K", "L")
		DecideRegular(b, l).Explain(b, r, n, "L")
		if strings.Contains(r.Markdown(), "%!") {
			t.Fatalf("badly formatted:\n%s", r.Markdown())
		}
	})
}
