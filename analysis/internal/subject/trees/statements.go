package trees

import (
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/value"
	"regalia/internal/seq"
	"regalia/syntax"
)

// A compiler adds tree expressions and rules to the compiler of a statement.
type compiler struct {
	*compile.Compiler
	ranks     map[string]int  // of tree symbols, from their first use
	positions []*compile.Term // the names, and the symbols of rank above 0, in order
	names     int             // how many names of languages have been read
	// undeclared are the constants so far that are not in the ranked alphabet, and that no product has replaced.
	undeclared []*syntax.Node
}

func compileExpression(outer *compile.Compiler, name *syntax.Node, items []*syntax.Node) *compile.Term {
	c := &compiler{Compiler: outer}
	if items[0].Kind != syntax.Empty {
		c.LintEmpty(name)
	}
	t := c.expression(items[0])
	for _, leaf := range c.undeclared {
		c.checkDeclared(leaf, 0)
	}
	c.Unit.ItemAt = c.symbolAt()
	return t
}

func (c *compiler) expression(n *syntax.Node) *compile.Term {
	switch n.Kind {
	case syntax.Empty:
		return c.operation(n.Span, nil, func([]*tree.Expr) *tree.Expr { return tree.Empty() })
	case syntax.Group:
		return c.Group(n, c.expression)
	case syntax.Symbol:
		return c.application(n)
	case syntax.Closure:
		operand, leaf := c.expression(n.Children[0]), c.constant(n.Children[1])
		return c.operation(n.Span, []*compile.Term{operand}, func(e []*tree.Expr) *tree.Expr {
			return tree.Closure(e[0], leaf)
		})
	case syntax.Substitution:
		return c.product(n)
	case syntax.Sum:
		var operands []*compile.Term
		for i := 0; i < len(n.Children); i += 2 {
			operands = append(operands, c.expression(n.Children[i]))
		}
		return c.operation(n.Span, operands, func(e []*tree.Expr) *tree.Expr { return tree.Sum(e...) })
	}
	return c.name(n)
}

// product compiles E ._c F ._d G … from the left. A constant that it replaces is in none of its trees, so
// it need not be in the ranked alphabet.
func (c *compiler) product(n *syntax.Node) *compile.Term {
	outer, namesBefore := len(c.undeclared), c.names
	t := c.expression(n.Children[0])
	for i := 1; i < len(n.Children); i += 2 {
		leaf, before := c.constant(n.Children[i]), len(c.undeclared)
		others := slices.DeleteFunc(c.undeclared[outer:], func(n *syntax.Node) bool { return n.Text == leaf.Name })
		c.undeclared = c.undeclared[:outer+len(others)]
		// If that took out only the operator's own constant, the left operand does not spell it. It is then
		// a typo, unless a named language there has it, which only evaluation can tell.
		doubtful := before-len(c.undeclared) == 1
		if doubtful && c.names == namesBefore {
			c.checkDeclared(n.Children[i], 0)
		}
		operand, scope := c.expression(n.Children[i+1]), c.Unit.Scope
		product := func(e []*tree.Expr) *tree.Expr {
			if doubtful && scope.BrokenRanks == nil && !slices.Contains(e[0].Symbols(), leaf) {
				code, message := scope.CheckSymbol(leaf)
				problem.Raise(code, problem.Whole, "%s", message)
			}
			return tree.Product(e[0], leaf, e[1])
		}
		t = c.operation(compile.Cover(t.Span, operand.Span), []*compile.Term{t, operand}, product)
	}
	return t
}

// constant is a symbol of rank 0. If it is not in the ranked alphabet, a product may still replace it.
func (c *compiler) constant(n *syntax.Node) tree.Symbol {
	leaf := tree.Symbol{Name: n.Text}
	if code, _ := c.Unit.Scope.CheckSymbol(leaf); code != problem.NotInAlphabet {
		return c.symbol(n, 0, c.secondRank(n))
	}
	c.Occurs(n.Span, compile.Symbol{Class: compile.TreeSymbol, Name: n.Text}, false)
	c.undeclared = append(c.undeclared, n)
	return leaf
}

func (c *compiler) operation(
	span syntax.Span, operands []*compile.Term, f func([]*tree.Expr) *tree.Expr,
) *compile.Term {
	return c.Operation(span, compile.TreeLanguage, operands, func(env *value.Env, v []value.Value) value.Value {
		return &Trees{Expr: f(exprs(env, v))}
	})
}

func (c *compiler) name(run *syntax.Node) *compile.Term {
	d := c.Lookup(run.Text)
	if d == nil {
		c.UnknownName(run)
		return compile.Invalid(run.Span)
	}
	c.Use(d, run.Span)
	if !d.MayHoldTrees() {
		c.Errorf(run.Span, problem.KindMismatch,
			"`%s` is a %s, and a tree expression takes tree languages only", d.Name, d.Class)
	}
	t := c.Reference(d, run.Span)
	c.names++
	c.positions = append(c.positions, t)
	return t
}

func (c *compiler) application(n *syntax.Node) *compile.Term {
	arguments := n.Children[1:]
	var f tree.Symbol
	if len(arguments) == 0 {
		f = c.constant(n.Children[0])
	} else {
		f = c.symbol(n.Children[0], len(arguments), c.secondRank(n.Children[0]))
		c.positions = append(c.positions, &compile.Term{Span: n.Children[0].Span, Class: compile.TreeSymbol})
	}
	return c.operation(n.Span, seq.Map(arguments, c.expression), func(e []*tree.Expr) *tree.Expr {
		return tree.Apply(f, e...)
	})
}

// secondRank returns the code for a name that an expression uses at a second rank. That is a mistake unless
// it is quoted, as it is in the expression of an automaton that has both.
func (c *compiler) secondRank(n *syntax.Node) problem.Code {
	if strings.HasPrefix(c.Unit.Source(n.Span), "'") {
		return problem.TwoRanks
	}
	return problem.Arity
}

// symbol checks the use of a tree symbol at a rank. With no ranked alphabet, a second rank for one
// name gets the given code.
func (c *compiler) symbol(n *syntax.Node, rank int, secondRank problem.Code) tree.Symbol {
	symbol := tree.Symbol{Name: n.Text, Rank: rank}
	c.Occurs(n.Span, compile.Symbol{Class: compile.TreeSymbol, Name: n.Text}, false)
	if c.Unit.Scope.Ranked != nil {
		c.checkDeclared(n, rank)
		return symbol
	}
	if c.ranks == nil {
		c.ranks = map[string]int{}
	}
	if first, used := c.ranks[n.Text]; !used {
		c.ranks[n.Text] = rank
	} else if first != rank && c.FirstTime("rank "+n.Text) {
		c.Errorf(n.Span, secondRank,
			"`%s` has %s here, and %d where it is first used", symbol.String(), markdown.Count(rank, "argument"), first)
	}
	return symbol
}

// checkDeclared reports a symbol that the ranked alphabet does not have at this rank.
func (c *compiler) checkDeclared(n *syntax.Node, rank int) {
	scope := c.Unit.Scope
	code, message := scope.CheckSymbol(tree.Symbol{Name: n.Text, Rank: rank})
	if message != "" && scope.BrokenRanks != nil {
		c.Blame(scope.BrokenRanks)
	} else if message != "" && c.FirstTime(message) {
		c.Add(compile.Problem{Span: n.Span, Code: code, Message: message})
	}
}

func compileAutomaton(outer *compile.Compiler, name *syntax.Node, items []*syntax.Node) *compile.Term {
	c := &compiler{Compiler: outer}
	a := &tree.Automaton{}
	seen := map[string]bool{}
	s := c.ReadStates(items, func(s *compile.States, n *syntax.Node) {
		numbers := seq.Map(n.Children[1:], func(state *syntax.Node) int { return c.State(s, state) })
		last := len(numbers) - 1
		// Timbuk files use one name at two ranks, and what was loaded from one must read back.
		symbol := c.symbol(n.Children[0], last, problem.TwoRanks)
		if key := fmt.Sprint(numbers, symbol.Name); !seen[key] {
			seen[key] = true
			a.Rules = append(a.Rules, tree.Rule{Symbol: symbol, Children: numbers[:last], To: numbers[last]})
		}
	})
	if len(s.Initial) > 0 {
		c.Errorf(s.Spans[s.Initial[0]], problem.Syntax,
			"a tree automaton has no initial states; it starts at the leaves, with rules such as `a -> p`")
	}
	a.Names, a.Final = s.Names, s.Final
	c.LintStates(name, s)
	return c.Term(name.Span, compile.TreeLanguage, func(*compile.Run) value.Value { return Of(a) })
}
