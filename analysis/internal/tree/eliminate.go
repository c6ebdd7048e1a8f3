package tree

import (
	"cmp"
	"maps"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/heap"
	"regalia/internal/seq"
)

// Eliminate returns a short plain expression for the trees of a. The constants that it adds are replaced
// everywhere by products, and their names are neither in a nor in the given alphabet.
//
// It writes an equation for each state, and solves them one by one. The order matters much, and the result
// is exponentially long at worst, so it searches among the orders, for several automata of the language.
func Eliminate(b *budget.Budget, a *Automaton, alphabet []Symbol) *Expr {
	best := shortestElimination(b, a)
	return newNamer(best.system.termTable, slices.Concat(a.Symbols(), alphabet)).expression(best.result)
}

// A system has an equation for each of its variables. Its least solution gives each the trees of some states.
type system struct {
	*termTable
	automaton *Automaton
	origin    origin
	equations []*term // the right sides, by variable; one more is the language, which no equation uses
	states    [][]int // by variable: one state, or the several of which it is the union
}

// An origin says which automaton of the language a system was made from.
type origin uint8

const (
	fromGiven origin = iota
	fromMinimal
	fromUnions // see [unionAutomaton]
)

func (s *system) labelOf(variable int) int { return len(s.symbols) + variable }
func (s *system) root() int                { return len(s.equations) - 1 }

// variablesOf returns the variables that are free in t.
func (s *system) variablesOf(t *term) (variables []int) {
	for label := range t.free.All {
		if s.isVariable(label) {
			variables = append(variables, label-len(s.symbols))
		}
	}
	s.b.Spend(1 + len(variables))
	return variables
}

// newSystem writes each state as the sum of its parts, if it has any, and of the rules into it.
// The equation of the language is the sum of the final states.
func newSystem(b *budget.Budget, a *Automaton, parts [][]int) *system {
	b.Spend(graphCost(a))
	unions := 1 // a bound: the final states, and each child of each rule
	for _, r := range a.Rules {
		unions += len(r.Children)
	}
	s := &system{termTable: newTermTable(b, a.Symbols(), a.States()+unions), automaton: a}
	variable := func(q int) *term { return s.leaf(s.labelOf(q)) }
	var finals []int
	for q, rules := range rulesByTarget(a) {
		summands := seq.Map(rules, func(r Rule) *term {
			f, _ := slices.BinarySearchFunc(s.symbols, r.Symbol, Symbol.Compare)
			return s.apply(f, seq.Map(r.Children, variable)...)
		})
		if parts != nil {
			summands = append(summands, seq.Map(parts[q], variable)...)
		}
		s.equations = append(s.equations, s.sum(summands...))
		s.states = append(s.states, []int{q})
		if a.Final[q] {
			finals = append(finals, q)
		}
	}
	s.equations = append(s.equations, s.sum(seq.Map(finals, variable)...))
	return s
}

// unionAutomaton returns an automaton whose states are unions of those of a, found from the root down.
// It starts from the union of the final states, and factors the rules into a union, which gives the unions
// of their children. A deterministic automaton often splits by their roots the trees that an expression
// keeps together, and this joins them again.
func unionAutomaton(b *budget.Budget, a *Automaton) *Automaton {
	s, result := newSystem(b, a, nil), &Automaton{}
	var unions []*term
	numbers := numbering[*term]{}
	stateOf := func(union *term) int {
		q, fresh := numbers.of(union)
		if fresh {
			result.addState(b, q == 0)
			unions = append(unions, union)
		}
		return q
	}
	stateOf(s.equations[s.root()])
	var members [][]int
	for q := 0; q < len(unions); q++ {
		members = append(members, s.variablesOf(unions[q]))
		rules := s.sum(seq.Map(members[q], func(p int) *term { return s.equations[p] })...)
		for _, t := range rules.summands() {
			result.addRule(b, s.symbols[t.label], seq.Map(t.args, stateOf), q)
		}
	}
	result.Names = numberedNames(result.States())
	result.Meaning = func(q int) string {
		return "{" + list(len(members[q]), func(i int) string { return a.Names[members[q][i]] }) + "}"
	}
	return result
}

// nameUnions gives a variable of its own to each union of states that is the language or, after factoring,
// an argument. A cycle can then be closed at the union, which is often where the expression had it.
func (s *system) nameUnions() {
	language := seq.Pop(&s.equations)
	variables := map[*term]*term{}
	name := func(t *term) *term {
		if len(t.summands()) < 2 {
			return t
		}
		if variables[t] == nil {
			variables[t] = s.leaf(s.labelOf(len(s.equations)))
			s.equations = append(s.equations, t)
			s.states = append(s.states, s.variablesOf(t))
		}
		return variables[t]
	}
	for q := range s.automaton.States() {
		s.equations[q] = s.sum(seq.Map(s.equations[q].summands(), func(t *term) *term {
			return s.apply(t.label, seq.Map(t.args, name)...)
		})...)
	}
	language = name(language)
	s.equations = append(s.equations, language)
}

// An elimination is a system while its variables are being eliminated.
type elimination struct {
	system    *system
	equations []*term
	users     []map[int]bool // by variable: the other equations that have it; nil if it is gone or was never needed
	order     []int          // the variables that are gone
	solutions []*term        // what each of those was replaced by
	result    *term          // the language, in terms of the variables that are left
}

func newElimination(s *system) *elimination {
	s.b.Spend(2 * entryCost * len(s.equations))
	e := &elimination{system: s, equations: slices.Clone(s.equations), users: make([]map[int]bool, len(s.equations))}
	e.result = e.equations[s.root()]
	for stack := []int{s.root()}; len(stack) > 0; {
		user := seq.Pop(&stack)
		for _, x := range s.variablesOf(e.equations[user]) {
			if e.users[x] == nil {
				e.users[x] = map[int]bool{}
				stack = append(stack, x)
			}
			e.addUser(x, user)
		}
	}
	return e
}

func (e *elimination) addUser(x, user int) {
	e.system.b.Spend(entryCost)
	if x != user {
		e.users[x][user] = true
	}
}

// eliminate solves the equation of x, and substitutes the solution in the others. It returns the variables
// whose equations or users have changed.
func (e *elimination) eliminate(x int) (changed []int) {
	s := e.system
	solution := s.solve(s.labelOf(x), e.equations[x])
	users, used := slices.Sorted(maps.Keys(e.users[x])), s.variablesOf(solution)
	for _, y := range used {
		delete(e.users[y], x)
	}
	for _, user := range users {
		e.equations[user] = s.substitute(e.equations[user], s.labelOf(x), solution)
		for _, y := range used {
			e.addUser(y, user)
		}
	}
	e.users[x] = nil
	e.order = append(e.order, x)
	e.solutions = append(e.solutions, solution)
	e.result = e.equations[s.root()]
	return append(users, used...)
}

// eliminateGreedily always takes the variable that adds least: a solution is copied once for each equation
// that uses it. This is the weight of "Approximation to the Smallest Regular Expression for a Given Regular
// Language", by Manuel Delgado and José Morais.
func eliminateGreedily(s *system) *elimination {
	type candidate struct{ growth, work, variable int }
	s.nameUnions()
	e := newElimination(s)
	weigh := func(x int) candidate {
		s.b.Spend(entryCost + len(e.users[x]))
		length := e.equations[x].length
		// Among equals, take short solutions into shallow equations. A long path of states is then joined
		// in halves, and not by rewriting one term that gets ever deeper.
		work := length
		for user := range e.users[x] {
			work = budget.Add(work, e.equations[user].depth)
		}
		return candidate{budget.Mul(len(e.users[x])-1, length), work, x}
	}
	queue := heap.New(func(c, d candidate) int {
		return cmp.Or(cmp.Compare(c.growth, d.growth), cmp.Compare(c.work, d.work), d.variable-c.variable)
	})
	offer := func(x int) {
		if e.users[x] != nil {
			queue.Push(weigh(x))
		}
	}
	for x := range s.equations {
		offer(x)
	}
	for queue.Len() > 0 {
		next := queue.Pop()
		if e.users[next.variable] == nil || next != weigh(next.variable) {
			offer(next.variable) // the entry is out of date
			continue
		}
		for _, x := range e.eliminate(next.variable) {
			offer(x)
		}
	}
	return e
}

// improve moves one variable to another place in the order, for as long as that shortens the result.
// It works in place, so that what it has found is kept when its allowance runs out.
func (e *elimination) improve() {
	n := len(e.order)
	// Try the moves in a cycle, until a whole round has failed. The last variables matter most.
	for move, failures := 0, 0; failures < n*n; move++ {
		from, to := n-1-move%n, n-1-move/n%n
		failures++
		if from == to || from == to+1 {
			continue
		}
		trial := newElimination(e.system)
		for _, x := range slices.Insert(slices.Delete(slices.Clone(e.order), from, from+1), to, e.order[from]) {
			trial.eliminate(x)
		}
		if trial.result.length < e.result.length {
			*e = *trial
			failures = 0
		}
	}
}

// shortestElimination returns the best that it finds. Only the first elimination must finish: all else is
// an attempt to do better, within a share of the allowance for searches.
func shortestElimination(b *budget.Budget, a *Automaton) *elimination {
	a = Trim(b, a)
	attempt := func(work func(*budget.Budget)) { b.Try(min(b.Limits().Search/4, b.Left()/8), work) }
	var found []*elimination
	tryReduced := func(b *budget.Budget, a *Automaton, from origin) {
		add := func(a *Automaton, parts [][]int) {
			s := newSystem(b, a, parts)
			s.origin = from
			found = append(found, eliminateGreedily(s))
		}
		relation := newSimulation(b, a)
		reduced := relation.reduce(a)
		add(reduced, nil)
		rest, parts := relation.findParts(reduced)
		if len(rest.Rules) < len(reduced.Rules) {
			add(rest, parts)
		}
	}
	attempt(func(b *budget.Budget) { tryReduced(b, a, fromGiven) })
	if len(found) == 0 {
		found = append(found, eliminateGreedily(newSystem(b, a, nil)))
	}
	attempt(func(b *budget.Budget) {
		minimal := Minimal(b, a)
		tryReduced(b, minimal, fromMinimal)
		tryReduced(b, unionAutomaton(b, minimal), fromUnions)
	})

	byLength := func(e, f *elimination) int { return cmp.Compare(e.result.length, f.result.length) }
	slices.SortStableFunc(found, byLength)
	for _, e := range found {
		attempt(func(b *budget.Budget) {
			e.system.b = b
			e.improve()
		})
	}
	best := slices.MinFunc(found, byLength)
	best.system.b = b
	return best
}
