package trees

import (
	"fmt"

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
}

func compileExpression(outer *compile.Compiler, name *syntax.Node, items []*syntax.Node) *compile.Term {
	c := &compiler{Compiler: outer}
	if items[0].Kind != syntax.Empty {
		c.LintEmpty(name)
	}
	t := c.expression(items[0])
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
		operand, leaf := c.expression(n.Children[0]), c.symbol(n.Children[1], 0, problem.Arity)
		return c.operation(n.Span, []*compile.Term{operand}, func(e []*tree.Expr) *tree.Expr {
			return tree.Closure(e[0], leaf)
		})
	case syntax.Substitution:
		t := c.expression(n.Children[0])
		for i := 1; i < len(n.Children); i += 2 {
			leaf, operand := c.symbol(n.Children[i], 0, problem.Arity), c.expression(n.Children[i+1])
			product := func(e []*tree.Expr) *tree.Expr { return tree.Product(e[0], leaf, e[1]) }
			t = c.operation(compile.Cover(t.Span, operand.Span), []*compile.Term{t, operand}, product)
		}
		return t
	case syntax.Sum:
		var operands []*compile.Term
		for i := 0; i < len(n.Children); i += 2 {
			operands = append(operands, c.expression(n.Children[i]))
		}
		return c.operation(n.Span, operands, func(e []*tree.Expr) *tree.Expr { return tree.Sum(e...) })
	}
	return c.name(n)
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
	c.positions = append(c.positions, t)
	return t
}

func (c *compiler) application(n *syntax.Node) *compile.Term {
	arguments := n.Children[1:]
	f := c.symbol(n.Children[0], len(arguments), problem.Arity)
	if len(arguments) > 0 {
		c.positions = append(c.positions, &compile.Term{Span: n.Children[0].Span, Class: compile.TreeSymbol})
	}
	return c.operation(n.Span, seq.Map(arguments, c.expression), func(e []*tree.Expr) *tree.Expr {
		return tree.Apply(f, e...)
	})
}

// symbol checks the use of a tree symbol at a rank. With no ranked alphabet, a second rank for one
// name gets the given code.
func (c *compiler) symbol(n *syntax.Node, rank int, secondRank problem.Code) tree.Symbol {
	scope, symbol := c.Unit.Scope, tree.Symbol{Name: n.Text, Rank: rank}
	c.Occurs(n.Span, compile.Symbol{Class: compile.TreeSymbol, Name: n.Text}, false)
	if scope.Ranked != nil {
		code, message := scope.CheckSymbol(symbol)
		if message != "" && scope.BrokenRanks != nil {
			c.Blame(scope.BrokenRanks)
		} else if message != "" && c.FirstTime(message) {
			c.Add(compile.Problem{Span: n.Span, Code: code, Message: message})
		}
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
