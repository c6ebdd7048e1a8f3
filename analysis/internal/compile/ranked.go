package compile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/tree"
	"regalia/internal/seq"
	"regalia/syntax"
)

// maxRank keeps the tables of a tree automaton addressable; real ranks are below ten.
const maxRank = 10_000

func (c *Compiler) ranked(items []*syntax.Node) {
	symbols := []tree.Symbol{}
	ranks := map[string]int{}
	for _, item := range items {
		if len(item.Children) != 2 {
			continue
		}
		name, digits := item.Children[0], item.Children[1]
		rank, err := strconv.Atoi(digits.Text)
		earlier, repeated := ranks[name.Text]
		switch {
		case err != nil || rank > maxRank:
			c.Errorf(digits.Span, problem.TooLarge, "a rank is at most %d", maxRank)
		case repeated && earlier != rank:
			c.Errorf(item.Span, problem.Arity, "`%s` already has rank %d", name.Text, earlier)
		case !repeated:
			ranks[name.Text] = rank
			symbols = append(symbols, tree.Symbol{Name: name.Text, Rank: rank})
		}
		c.Occurs(name.Span, Symbol{Class: TreeSymbol, Name: name.Text}, true)
	}
	slices.SortFunc(symbols, func(s, t tree.Symbol) int { return compareName(s, t.Name) })
	scope := c.redeclare()
	scope.Ranked, scope.BrokenRanks = symbols, c.Unit.brokenBy
}

func compareName(s tree.Symbol, name string) int { return strings.Compare(s.Name, name) }

// CheckSymbol says what is wrong with a symbol, if a ranked alphabet is in force.
func (s *Scope) CheckSymbol(symbol tree.Symbol) (problem.Code, string) {
	at, found := slices.BinarySearchFunc(s.Ranked, symbol.Name, compareName)
	switch {
	case s.Ranked == nil:
	case !found:
		first := s.Ranked[:min(len(s.Ranked), markdown.MaxColumns+1)]
		listed := seq.Map(first, func(f tree.Symbol) string { return fmt.Sprintf("%s/%d", f, f.Rank) })
		if len(listed) > markdown.MaxColumns {
			listed[markdown.MaxColumns] = "…"
		}
		return problem.NotInAlphabet, fmt.Sprintf("`%s` is not in the ranked alphabet {%s}", symbol,
			strings.Join(listed, ", "))
	case s.Ranked[at].Rank != symbol.Rank:
		return problem.Arity, fmt.Sprintf("`%s` takes %s, not %d", symbol,
			markdown.Count(s.Ranked[at].Rank, "argument"), symbol.Rank)
	}
	return "", ""
}

// parseTree reads a tree that was quoted, or typed as a test.
func (u *Unit) parseTree(text string, operand int) *tree.Tree {
	root, err := u.settings.Parser().ParseTree(text)
	if err != nil && err.TooLarge {
		problem.Raise(problem.TooLarge, operand, "%s", err.Message)
	} else if err != nil {
		problem.Raise(problem.Syntax, operand, "this is not a tree: %s", err.Message)
	}
	var read func(*syntax.Node) *tree.Tree
	read = func(n *syntax.Node) *tree.Tree {
		if n.Kind != syntax.Symbol {
			problem.Raise(problem.Syntax, operand, "a quoted tree holds symbols only, as in `\"g(a, f(b))\"`")
		}
		symbol := tree.Symbol{Name: n.Children[0].Text, Rank: len(n.Children) - 1}
		if code, message := u.Scope.CheckSymbol(symbol); message != "" && u.Scope.BrokenRanks == nil {
			problem.Raise(code, operand, "%s", message)
		}
		return &tree.Tree{Symbol: symbol, Children: seq.Map(n.Children[1:], read)}
	}
	return read(root)
}

// SpellSymbol returns the name of a tree symbol as it is written in a file.
func SpellSymbol(name string) string { return tree.Symbol{Name: name}.String() }
