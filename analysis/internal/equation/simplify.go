package equation

import (
	"slices"

	"regalia/analysis/internal/automaton"
)

// A contradiction is a reason, seen at once, why a system has no solution.
type contradiction struct {
	kind          contradictionKind
	first, second symbol
}

type contradictionKind uint8

const (
	noContradiction contradictionKind = iota
	noValue                           // the constraint of the variable first allows no such value
	startsDiffer                      // the sides start with the letters first and second
	endsDiffer                        // the sides end with the letters first and second
	countsDiffer                      // the sides cannot have the letter first equally often
)

// simplify cancels what the sides of each equation share at either end, and drops the equations that hold.
// It changes the node's own lists in place.
func (g *graph) simplify(n *node) contradiction {
	kept := n.equations[:0]
	for _, e := range n.equations {
		e = cancel(e)
		if len(e[0])+len(e[1]) == 0 {
			continue
		}
		if found := clash(e); found.kind != noContradiction {
			return found
		}
		if letter, ok := g.unbalancedLetter(e); ok {
			return contradiction{kind: countsDiffer, first: letter}
		}
		kept = append(kept, e)
	}
	n.equations = kept
	if g.quadratic {
		return contradiction{}
	}
	return g.absorbOneVariableEquations(n)
}

func cancel(e sides) sides {
	left, right := e[0], e[1]
	for len(left) > 0 && len(right) > 0 && left[0] == right[0] {
		left, right = left[1:], right[1:]
	}
	for len(left) > 0 && len(right) > 0 && left[len(left)-1] == right[len(right)-1] {
		left, right = left[:len(left)-1], right[:len(right)-1]
	}
	return sides{left, right}
}

// clash finds two letters at the same end of a cancelled equation. They must differ.
func clash(e sides) contradiction {
	left, right := e[0], e[1]
	if len(left) == 0 || len(right) == 0 {
		return contradiction{}
	}
	if !left[0].isVariable() && !right[0].isVariable() {
		return contradiction{startsDiffer, left[0], right[0]}
	}
	lastLeft, lastRight := left[len(left)-1], right[len(right)-1]
	if !lastLeft.isVariable() && !lastRight.isVariable() {
		return contradiction{endsDiffer, lastLeft, lastRight}
	}
	return contradiction{}
}

// unbalancedLetter finds a letter that no values can make equally frequent on both sides.
//
// Call the surplus of a symbol how much more often it stands on the left. For each letter a, a solution has
// surplus(a) + Σ surplus(x)·|x|_a = 0. So the variables' surpluses must have a gcd that divides the
// letter's, and one of them must have the opposite sign.
func (g *graph) unbalancedLetter(e sides) (letter symbol, found bool) {
	surplusOf := func(s symbol) *int {
		if s.isVariable() {
			return &g.surplus[len(g.letters)+s.variable()]
		}
		return &g.surplus[s]
	}
	for _, s := range e[0] {
		*surplusOf(s)++
	}
	for _, s := range e[1] {
		*surplusOf(s)--
	}
	divisor, least, greatest := 0, 0, 0
	for _, surplus := range g.surplus[len(g.letters):] {
		divisor = gcd(divisor, max(surplus, -surplus))
		least, greatest = min(least, surplus), max(greatest, surplus)
	}
	for _, side := range e {
		for _, s := range side {
			surplus := *surplusOf(s)
			*surplusOf(s) = 0
			if found || s.isVariable() || surplus == 0 {
				continue
			}
			hasOpposite := surplus > 0 && least < 0 || surplus < 0 && greatest > 0
			if !hasOpposite || surplus%divisor != 0 {
				letter, found = s, true
			}
		}
	}
	return letter, found
}

func gcd(m, n int) int {
	for n != 0 {
		m, n = n, m%n
	}
	return m
}

// absorbOneVariableEquations turns an equation in one variable into a part of that variable's constraint,
// if the variable occurs more than twice in the system. Substituting for it would lengthen the equations.
func (g *graph) absorbOneVariableEquations(n *node) contradiction {
	g.b.Spend(n.size())
	occurrences := make([]int, len(n.constraints))
	for _, e := range n.equations {
		for _, s := range slices.Concat(e[0], e[1]) {
			if s.isVariable() {
				occurrences[s.variable()]++
			}
		}
	}
	kept := n.equations[:0]
	for _, e := range n.equations {
		x, ok := onlyVariable(e)
		if !ok || occurrences[x] <= 2 || len(e[0]) == 0 || len(e[1]) == 0 {
			kept = append(kept, e)
			continue
		}
		values := automaton.Intersect(g.oneVariableSolutions(e), g.languages.open(n.constraints[x]))
		n.constraints[x], ok = g.languages.add(values)
		if !ok {
			return contradiction{kind: noValue, first: variableSymbol(x)}
		}
	}
	n.equations = kept
	return contradiction{}
}

// onlyVariable returns the variable of an equation that has exactly one, however often it occurs.
func onlyVariable(e sides) (int, bool) {
	variables := slices.DeleteFunc(slices.Concat(e[0], e[1]), func(s symbol) bool { return !s.isVariable() })
	variables = slices.Compact(variables)
	if len(variables) != 1 {
		return 0, false
	}
	return variables[0].variable(), true
}

// oneVariableSolutions returns the solutions of a simplified equation x… = u…, where u is a word, and is
// followed by x or by nothing.
//
// A solution is a prefix of u·x, and so of rrr…, where r is the primitive root of u: there is one candidate
// of each length. The occurrences of x on the two sides are shifted against each other by at most the
// number of letters in the equation. Once x is well longer than that, one more r only lengthens their
// overlaps, so the verdict repeats with the period |r|. The automaton is a path that ends in a cycle.
func (g *graph) oneVariableSolutions(e sides) *automaton.NFA {
	u := e[0]
	if u[0].isVariable() {
		u = e[1]
	}
	if end := slices.IndexFunc(u, symbol.isVariable); end >= 0 {
		u = u[:end]
	}
	root := primitiveRoot(u)
	cycleStart := 2 * (len(e[0]) + len(e[1]) + len(root))
	x, _ := onlyVariable(e)

	builder := automaton.NewBuilder(g.b, nil)
	states := make([]automaton.State, cycleStart+len(root))
	for length := range states {
		states[length] = builder.AddState()
	}
	builder.SetInitial(states[0])
	var candidate []symbol
	for length, p := range states {
		left, right := replace(e[0], x, candidate), replace(e[1], x, candidate)
		g.b.Spend(1 + (len(left)+len(right))/4)
		if slices.Equal(left, right) {
			builder.SetFinal(p)
		}
		next, letter := length+1, root[length%len(root)]
		if next == len(states) {
			next = cycleStart
		}
		builder.AddEdge(p, g.letters[letter], states[next])
		candidate = append(candidate, letter)
	}
	return builder.Build(automaton.Legend{})
}

// primitiveRoot returns the shortest word of which u is a power.
func primitiveRoot(u []symbol) []symbol {
	for period := 1; period < len(u); period++ {
		if len(u)%period == 0 && slices.Equal(u[period:], u[:len(u)-period]) {
			return u[:period]
		}
	}
	return u
}
