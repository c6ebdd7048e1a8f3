package compile

import (
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/value"
	"regalia/syntax"
)

func (c *compiler) treeDefinition(name *syntax.Node, items []*syntax.Node) *Term {
	if items[0].Kind != syntax.Empty {
		c.lintEmpty(name)
	}
	return c.treeExpression(items[0])
}

func (c *compiler) treeExpression(n *syntax.Node) *Term {
	switch n.Kind {
	case syntax.Empty:
		return c.treeOperation(n.Span, nil, func([]*tree.Expr) *tree.Expr { return tree.Empty() })
	case syntax.Group:
		return c.group(n, c.treeExpression)
	case syntax.Symbol:
		return c.treeSymbol(n)
	case syntax.Closure:
		operand, leaf := c.treeExpression(n.Children[0]), c.symbol(n.Children[1], 0, problem.Arity)
		return c.treeOperation(n.Span, []*Term{operand}, func(e []*tree.Expr) *tree.Expr { return tree.Closure(e[0], leaf) })
	case syntax.Substitution:
		t := c.treeExpression(n.Children[0])
		for i := 1; i < len(n.Children); i += 2 {
			leaf, operand := c.symbol(n.Children[i], 0, problem.Arity), c.treeExpression(n.Children[i+1])
			t = c.treeOperation(cover(t.Span, operand.Span), []*Term{t, operand}, func(e []*tree.Expr) *tree.Expr { return tree.Product(e[0], leaf, e[1]) })
		}
		return t
	case syntax.Sum:
		var operands []*Term
		for i := 0; i < len(n.Children); i += 2 {
			operands = append(operands, c.treeExpression(n.Children[i]))
		}
		return c.treeOperation(n.Span, operands, func(e []*tree.Expr) *tree.Expr { return tree.Sum(e...) })
	}
	return c.treeName(n)
}

func (c *compiler) treeOperation(span syntax.Span, operands []*Term, f func([]*tree.Expr) *tree.Expr) *Term {
	return c.operation(span, TreeLanguage, operands, func(env *value.Env, v []value.Value) value.Value {
		exprs := make([]*tree.Expr, len(v))
		for i := range v {
			exprs[i] = value.AsTrees(env, v[i], i).Expr
		}
		return &value.Trees{Expr: f(exprs)}
	})
}

func (c *compiler) treeName(run *syntax.Node) *Term {
	d := c.lookup(run.Text)
	if d == nil {
		c.unknownName(run)
		return invalid(run.Span)
	}
	c.use(d, run.Span)
	if !d.trees {
		c.errorf(run.Span, problem.KindMismatch, "`%s` is a %s, and a tree expression takes tree languages only", d.Name, d.Class)
	}
	t := c.reference(d, run.Span)
	c.unit.positions = append(c.unit.positions, t)
	return t
}

func (c *compiler) treeSymbol(n *syntax.Node) *Term {
	arguments := n.Children[1:]
	f := c.symbol(n.Children[0], len(arguments), problem.Arity)
	if len(arguments) > 0 {
		c.unit.positions = append(c.unit.positions, &Term{Span: n.Children[0].Span, Class: TreeSymbol})
	}
	return c.treeOperation(n.Span, each(arguments, c.treeExpression), func(e []*tree.Expr) *tree.Expr { return tree.Apply(f, e...) })
}

// symbol checks the use of a tree symbol at a rank. With no ranked alphabet, a second rank for one
// name gets the given code.
func (c *compiler) symbol(n *syntax.Node, rank int, secondRank problem.Code) tree.Symbol {
	scope, symbol := c.unit.Scope, tree.Symbol{Name: n.Text, Rank: rank}
	c.occurs(n.Span, Symbol{Class: TreeSymbol, Name: n.Text}, false)
	if scope.Ranked != nil {
		code, message := scope.checkSymbol(symbol)
		if message != "" && scope.brokenRanks != nil {
			c.blame(scope.brokenRanks)
		} else if message != "" && c.firstTime(message) {
			c.add(Problem{Span: n.Span, Code: code, Message: message})
		}
		return symbol
	}
	if c.ranks == nil {
		c.ranks = map[string]int{}
	}
	if first, used := c.ranks[n.Text]; !used {
		c.ranks[n.Text] = rank
	} else if first != rank && c.firstTime("rank "+n.Text) {
		c.errorf(n.Span, secondRank, "`%s` has %s here, and %d where it is first used", symbol.String(), markdown.Count(rank, "argument"), first)
	}
	return symbol
}

func compareName(s tree.Symbol, name string) int { return strings.Compare(s.Name, name) }

// checkSymbol says what is wrong with a symbol, if a ranked alphabet is in force.
func (s *Scope) checkSymbol(symbol tree.Symbol) (problem.Code, string) {
	at, found := slices.BinarySearchFunc(s.Ranked, symbol.Name, compareName)
	switch {
	case s.Ranked == nil:
	case !found:
		listed := each(s.Ranked[:min(len(s.Ranked), markdown.MaxColumns+1)], func(f tree.Symbol) string { return fmt.Sprintf("%s/%d", f, f.Rank) })
		if len(listed) > markdown.MaxColumns {
			listed[markdown.MaxColumns] = "…"
		}
		return problem.NotInAlphabet, fmt.Sprintf("`%s` is not in the ranked alphabet {%s}", symbol, strings.Join(listed, ", "))
	case s.Ranked[at].Rank != symbol.Rank:
		return problem.Arity, fmt.Sprintf("`%s` takes %s, not %d", symbol, markdown.Count(s.Ranked[at].Rank, "argument"), symbol.Rank)
	}
	return "", ""
}

func (c *compiler) treeAutomaton(name *syntax.Node, items []*syntax.Node) *Term {
	a := &tree.Automaton{}
	seen := map[string]bool{}
	s := c.items(items, func(s *states, n *syntax.Node) {
		numbers := each(n.Children[1:], func(state *syntax.Node) int { return c.state(s, state) })
		last := len(numbers) - 1
		// Timbuk files use one name at two ranks, and what was loaded from one must read back.
		symbol := c.symbol(n.Children[0], last, problem.TwoRanks)
		if key := fmt.Sprint(numbers, symbol.Name); !seen[key] {
			seen[key], a.Rules = true, append(a.Rules, tree.Rule{Symbol: symbol, Children: numbers[:last], To: numbers[last]})
		}
	})
	if len(s.initial) > 0 {
		c.errorf(s.spans[s.initial[0]], problem.Syntax, "a tree automaton has no initial states; it starts at the leaves, with rules such as `a -> p`")
	}
	a.Names, a.Final = s.names, s.final
	c.lintStates(name, s)
	return c.term(name.Span, TreeLanguage, func(*Run) value.Value { return value.OfTreeAutomaton(a) })
}

// parseTree reads a tree that was quoted, or typed as a test.
func (u *Unit) parseTree(text string, operand int) *tree.Tree {
	parser := syntax.Parser{MaxNesting: u.settings.Nesting}
	root, err := parser.ParseTree(text)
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
		if code, message := u.Scope.checkSymbol(symbol); message != "" && u.Scope.brokenRanks == nil {
			problem.Raise(code, operand, "%s", message)
		}
		return &tree.Tree{Symbol: symbol, Children: each(n.Children[1:], read)}
	}
	return read(root)
}

// Position returns the number, from 0, of the symbol at an offset among the positions of the
// statement's tree expression, once its names are written out.
func (r *Run) Position(offset int) (int, bool) {
	number := 0
	for _, t := range r.unit.positions {
		switch {
		case t.Class != TreeSymbol:
			number += tree.Width(value.AsTrees(r.Env, r.Value(t), problem.Whole).Expr)
		case t.Span.Contains(offset):
			return number, true
		default:
			number++
		}
	}
	return 0, false
}
