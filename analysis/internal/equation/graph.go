package equation

import (
	"encoding/binary"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// The budget steps that each item takes, by its time and its memory.
const (
	nodeCost   = 80
	entryCost  = 15 // an edge, or an entry of a map
	symbolCost = 2  // a symbol or a constraint of a node, with its part of the key
	letterCost = 4  // a letter of a value
)

// A symbol is the index of a letter or, if negative, the complement of the index of a variable.
type symbol int32

func variableSymbol(x int) symbol { return ^symbol(x) }
func (s symbol) isVariable() bool { return s < 0 }
func (s symbol) variable() int    { return int(^s) }

// sides is an equation. Its slices are shared between nodes, and never changed.
type sides [2][]symbol

// A substitution sets a variable x to ε, or to prefix·x.
type substitution struct {
	variable int
	erases   bool
	prefix   symbol
}

// apply returns the symbols with the variable replaced.
func (s substitution) apply(symbols []symbol) []symbol {
	if s.erases {
		return replace(symbols, s.variable, nil)
	}
	return replace(symbols, s.variable, []symbol{s.prefix, variableSymbol(s.variable)})
}

func replace(symbols []symbol, x int, value []symbol) []symbol {
	if !slices.Contains(symbols, variableSymbol(x)) {
		return symbols
	}
	result := make([]symbol, 0, len(symbols)+len(value))
	for _, s := range symbols {
		if s == variableSymbol(x) {
			result = append(result, value...)
		} else {
			result = append(result, s)
		}
	}
	return result
}

// A node is a simplified system. It is solved if it has no equations: any values that meet its constraints will do.
type node struct {
	equations   []sides
	constraints []constraint // by variable
	edges       []edge

	parent    int // in the breadth-first tree
	reachedBy substitution
}

func (n *node) solved() bool { return len(n.equations) == 0 }

// An edge is one case of a node. It leads to another node, or else to a contradiction.
type edge struct {
	substitution
	to            int
	contradiction contradiction
}

const (
	rootNode = 0
	noNode   = -1
)

// A graph holds the systems that Nielsen's transformation reaches, breadth first. The solutions of a node
// are those of its successors, with the substitutions undone.
type graph struct {
	b         *budget.Budget
	system    System
	quadratic bool
	letters   []word.Letter // by symbol
	symbols   map[word.Letter]symbol
	languages *languageTable
	emptyWord constraint

	nodes         []node // none if the given system is contradictory
	contradiction contradiction
	numbers       map[string]int
	expanded      int // the nodes below this number have their edges
	firstSolved   int

	key     []byte // scratch
	surplus []int  // scratch, by letter and then by variable; all zero between uses
}

func newGraph(b *budget.Budget, s System) *graph {
	g := &graph{b: b, system: s, quadratic: s.Quadratic(), numbers: map[string]int{}, firstSolved: noNode}
	g.languages = newLanguageTable(b)
	g.emptyWord = g.languages.emptyWord()
	g.symbols = map[word.Letter]symbol{}
	root := node{equations: seq.Map(s.Equations, g.encode), parent: noNode}
	g.surplus = make([]int, len(g.letters)+len(s.Variables))
	for x, v := range s.Variables {
		c, ok := g.languages.add(v.Language)
		if !ok {
			g.contradiction = contradiction{kind: noValue, first: variableSymbol(x)}
			return g
		}
		root.constraints = append(root.constraints, c)
	}
	_, g.contradiction = g.add(root)
	return g
}

func (g *graph) encode(e Equation) sides {
	g.b.Spend(letterCost * (len(e.Left) + len(e.Right)))
	number := func(s Symbol) symbol {
		if s.Letter == "" {
			return variableSymbol(s.Variable)
		}
		return g.symbolOf(s.Letter)
	}
	return sides{seq.Map(e.Left, number), seq.Map(e.Right, number)}
}

// symbolOf numbers the letters in the order in which it first meets them.
func (g *graph) symbolOf(a word.Letter) symbol {
	s, known := g.symbols[a]
	if !known {
		s = symbol(len(g.letters))
		g.symbols[a] = s
		g.letters = append(g.letters, a)
	}
	return s
}

// add simplifies a system and returns its number, or noNode and the reason why it has no solution.
func (g *graph) add(n node) (int, contradiction) {
	g.b.Spend(entryCost + symbolCost*(n.size()+len(n.constraints)))
	found := g.simplify(&n)
	if found.kind != noContradiction {
		return noNode, found
	}
	g.key = n.appendKey(g.key[:0])
	if v, known := g.numbers[string(g.key)]; known {
		return v, contradiction{}
	}
	v := len(g.nodes)
	g.b.Spend(nodeCost)
	g.b.CheckStates(v + 1)
	g.numbers[string(g.key)] = v
	g.nodes = append(g.nodes, n)
	if n.solved() && g.firstSolved == noNode {
		g.firstSolved = v
	}
	return v, contradiction{}
}

// size returns the number of symbols in the equations.
func (n *node) size() int {
	size := 0
	for _, e := range n.equations {
		size += len(e[0]) + len(e[1])
	}
	return size
}

// has reports whether the variable x occurs in an equation.
func (n *node) has(x int) bool {
	return slices.ContainsFunc(n.equations, func(e sides) bool {
		return slices.Contains(e[0], variableSymbol(x)) || slices.Contains(e[1], variableSymbol(x))
	})
}

func (n *node) appendKey(key []byte) []byte {
	for _, c := range n.constraints {
		key = binary.AppendUvarint(key, uint64(c.dfa))
		key = binary.AppendUvarint(key, uint64(c.state))
	}
	for _, e := range n.equations {
		key = appendSymbols(appendSymbols(key, e[0]), e[1])
	}
	return key
}

func appendSymbols(key []byte, symbols []symbol) []byte {
	key = binary.AppendUvarint(key, uint64(len(symbols)))
	for _, s := range symbols {
		key = binary.AppendVarint(key, int64(s))
	}
	return key
}

func (g *graph) complete() bool { return g.expanded == len(g.nodes) }

func (g *graph) exploreUntilSolved() {
	for !g.complete() && g.firstSolved == noNode {
		g.expandNext()
	}
}

func (g *graph) exploreAll() {
	for !g.complete() {
		g.expandNext()
	}
}

// expandNext gives the next node its edges: the ways in which the two sides of one equation can start alike.
//
// Each solution of the node falls under one of them. There it has one variable fewer or is shorter,
// because a prefix is never ε, so its path ends in a solved node.
func (g *graph) expandNext() {
	v := g.expanded
	g.expanded++
	if g.nodes[v].solved() {
		return
	}
	e := chooseEquation(g.nodes[v].equations)
	for _, side := range e {
		if len(side) > 0 && side[0].isVariable() {
			g.erase(v, side[0].variable())
		}
	}
	if len(e[0]) == 0 || len(e[1]) == 0 {
		return
	}
	for i, side := range e {
		if side[0].isVariable() {
			g.prepend(v, side[0].variable(), e[1-i][0])
		}
	}
}

// chooseEquation prefers an equation that does not start with a variable on both sides, since it has fewer cases.
func chooseEquation(equations []sides) sides {
	startsWithVariable := func(side []symbol) bool { return len(side) > 0 && side[0].isVariable() }
	i := slices.IndexFunc(equations, func(e sides) bool { return !seq.All(e[:], startsWithVariable) })
	return equations[max(i, 0)]
}

// erase adds the case x = ε.
func (g *graph) erase(v, x int) {
	s := substitution{variable: x, erases: true}
	if !g.languages.nullable(g.nodes[v].constraints[x]) {
		g.ruleOut(v, s)
		return
	}
	constraints := slices.Clone(g.nodes[v].constraints)
	constraints[x] = g.emptyWord
	g.follow(v, s, constraints)
}

// prepend adds the cases in which x starts with a letter or with another variable. The rest of x keeps its name.
func (g *graph) prepend(v, x int, prefix symbol) {
	s, before := substitution{variable: x, prefix: prefix}, g.nodes[v].constraints
	if !prefix.isVariable() {
		rest, ok := g.languages.derivative(before[x], g.letters[prefix])
		if !ok {
			g.ruleOut(v, s)
			return
		}
		constraints := slices.Clone(before)
		constraints[x] = rest
		g.follow(v, s, constraints)
		return
	}
	splits := g.languages.splitsOf(before[x], before[prefix.variable()])
	if len(splits) == 0 {
		g.ruleOut(v, s)
	}
	for _, split := range splits {
		constraints := slices.Clone(before)
		constraints[prefix.variable()] = split.prefix
		constraints[x] = split.rest
		g.follow(v, s, constraints)
	}
}

// ruleOut records a case that the constraints do not allow.
func (g *graph) ruleOut(v int, s substitution) {
	g.b.Spend(entryCost)
	found := contradiction{kind: noValue, first: variableSymbol(s.variable)}
	g.nodes[v].edges = append(g.nodes[v].edges, edge{s, noNode, found})
}

func (g *graph) follow(v int, s substitution, constraints []constraint) {
	equations := seq.Map(g.nodes[v].equations, func(e sides) sides { return sides{s.apply(e[0]), s.apply(e[1])} })
	to, found := g.add(node{equations: equations, constraints: constraints, parent: v, reachedBy: s})
	g.nodes[v].edges = append(g.nodes[v].edges, edge{s, to, found})
}

// solvable returns, for each node of a complete graph, whether a path leads from it to a solved node.
func (g *graph) solvable() []bool {
	solvable, predecessors := make([]bool, len(g.nodes)), make([][]int, len(g.nodes))
	var stack []int
	for v, n := range g.nodes {
		g.b.Spend(entryCost + 4*len(n.edges))
		for _, e := range n.edges {
			if e.to != noNode {
				predecessors[e.to] = append(predecessors[e.to], v)
			}
		}
		if n.solved() {
			stack = append(stack, v)
		}
	}
	for len(stack) > 0 {
		v := seq.Pop(&stack)
		if !solvable[v] {
			solvable[v] = true
			stack = append(stack, predecessors[v]...)
		}
	}
	return solvable
}

// isInfinite reports whether infinitely many words meet a constraint.
func (g *graph) isInfinite(c constraint) bool {
	_, infinite := automaton.Infinite(g.b, g.languages.open(c))
	return infinite
}
