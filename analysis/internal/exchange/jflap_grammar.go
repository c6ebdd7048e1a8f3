package exchange

import (
	"slices"
	"strings"

	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/word"
)

type grammarReader struct {
	*jflapReader
	grammar   contextfree.Grammar
	heads     map[word.Letter]int
	variables word.Alphabet // those that JFLAP 8 declares; before it, they are the capitals
}

func (j *jflapReader) grammar(root *element) (*contextfree.Grammar, error) {
	g := &grammarReader{jflapReader: j, heads: map[word.Letter]int{}}
	productions, left, right := root.all("production"), "left", "right"
	if set := part(root, "production_set"); set != nil {
		productions, left, right = set.all("production"), "lhs", "rhs"
		g.variables = word.NewAlphabet(symbolsOf(part(root, "variable_alph"))...)
	}
	start := part(root, "start_var").field("value")
	if start != "" {
		g.head(word.Letter(start))
	}
	var lines []int
	for _, e := range productions {
		if e.field(left) == "" && e.field(right) == "" {
			continue // a blank row of JFLAP's table
		}
		if err := g.production(e.line, e.field(left), e.child(right).text()); err != nil {
			return nil, err
		}
		lines = append(lines, e.line)
	}
	if len(lines) == 0 {
		g.warn(root.line, "the grammar has no rules, so it derives nothing")
		return &contextfree.Grammar{Names: []string{"S"}}, nil
	}

	defined := make([]bool, len(g.heads))
	for _, rule := range g.grammar.Rules {
		defined[rule.Head] = true
	}
	for i, rule := range g.grammar.Rules {
		for _, x := range rule.Body {
			if !x.IsLetter() && !defined[x.Nonterminal] {
				g.warn(lines[i], "the variable %s has no rules, so it derives nothing",
					quote(g.grammar.Names[x.Nonterminal]))
			}
		}
	}
	if start == "" && g.heads["S"] > 0 {
		g.warn(lines[0], `the grammar starts at %s, the head of its first rule, and not at "S"`,
			quote(g.grammar.Names[0]))
	}
	return &g.grammar, nil
}

func (g *grammarReader) isVariable(a word.Letter) bool {
	if g.variables != nil {
		return g.variables.Has(a)
	}
	return isCapital(a)
}

func (g *grammarReader) head(variable word.Letter) int {
	if _, known := g.heads[variable]; !known {
		g.heads[variable] = len(g.grammar.Names)
		g.grammar.Names = append(g.grammar.Names, string(variable))
	}
	return g.heads[variable]
}

func (g *grammarReader) production(line int, left, right string) error {
	head, body := g.split(left), g.split(right)
	shown := quote(left + " -> " + right)
	if len(head) != 1 || !g.isVariable(head[0]) {
		return problem(line, "the grammar is not context-free: the left side of %s is not a single variable", shown)
	}
	rule := contextfree.Rule{Head: g.head(head[0]), Body: contextfree.Symbols(body)}
	for i, a := range body {
		if g.isVariable(a) {
			rule.Body[i] = contextfree.Nonterminal(g.head(a))
		}
	}
	switch {
	case strings.Contains(right, "|"):
		g.warn(line, `the "|" in %s is read as a letter, as JFLAP does; give each choice its own rule`, shown)
	case slices.ContainsFunc(body, isBlank):
		g.warn(line, "a blank in %s is read as a letter, as JFLAP does", shown)
	case slices.ContainsFunc(body, isEpsilon), len(body) > 1 && mayNameEpsilon(word.Letter(right)):
		g.warn(line, "the right side of %s is read as letters, as JFLAP does; for the empty word, leave it empty",
			shown)
	}
	g.grammar.Rules = append(g.grammar.Rules, rule)
	return nil
}
