package constrained

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// edgeSteps is the price of one edge of a graph.
const edgeSteps = 16

// fewStates is a size at which a deterministic automaton is always preferred.
const fewStates = 32

// A graph is an immutable automaton whose edges may add to counters. Only a [chain] has ε-edges.
type graph struct {
	initial []int
	final   []bool
	edges   [][]edge // for each state, sorted by letter
}

type edge struct {
	letter     word.Letter
	to         int
	increments []increment
}

type increment struct{ counter, amount int }

// universalGraph accepts all words over an alphabet.
func universalGraph(b *budget.Budget, alphabet word.Alphabet) *graph {
	b.Spend(edgeSteps * (len(alphabet) + 1))
	loops := seq.Map(alphabet, func(a word.Letter) edge { return edge{letter: a} })
	return &graph{initial: []int{0}, final: []bool{true}, edges: [][]edge{loops}}
}

// smallAutomaton returns an automaton without ε-edges: the minimal DFA, unless that is far larger
// than the automaton at hand.
func smallAutomaton(b *budget.Budget, l automaton.Language) *automaton.NFA {
	a := automaton.Trim(b, automaton.Explore(b, l))
	var minimal *automaton.NFA
	b.Try(20_000+400*(a.States()+a.Transitions()), func(b *budget.Budget) { minimal = automaton.Minimal(b, a) })
	if minimal != nil && minimal.States() <= 2*a.States()+fewStates {
		return minimal
	}
	return automaton.Trim(b, automaton.RemoveEpsilon(b, a))
}

func graphOf(b *budget.Budget, l automaton.Language) *graph {
	a := smallAutomaton(b, l)
	b.Spend(edgeSteps * (a.States() + a.Transitions()))
	g := &graph{initial: seq.Map(a.Initial(), func(p automaton.State) int { return int(p) })}
	for p := range automaton.State(a.States()) {
		g.final = append(g.final, a.Final(p))
		g.edges = append(g.edges, seq.Map(a.Edges(p), func(e automaton.Edge) edge {
			return edge{letter: a.Letter(e.Label), to: int(e.To)}
		}))
	}
	return g
}

// automaton returns the graph without its counters.
func (g *graph) automaton(b *budget.Budget) *automaton.NFA {
	built := automaton.NewBuilder(b, nil)
	for _, final := range g.final {
		p := built.AddState()
		if final {
			built.SetFinal(p)
		}
	}
	for _, p := range g.initial {
		built.SetInitial(automaton.State(p))
	}
	for p, edges := range g.edges {
		for _, e := range edges {
			built.AddEdge(automaton.State(p), e.letter, automaton.State(e.to))
		}
	}
	return built.Build(automaton.Legend{})
}

func (g *graph) language(b *budget.Budget) *regex.Expr { return regex.Of(g.automaton(b)) }

// on returns the edges of a state that read a letter.
func (g *graph) on(p int, a word.Letter) []edge {
	edges := g.edges[p]
	from, _ := slices.BinarySearchFunc(edges, a, func(e edge, a word.Letter) int { return cmp.Compare(e.letter, a) })
	to := from
	for to < len(edges) && edges[to].letter == a {
		to++
	}
	return edges[from:to]
}

// paths returns the ways to read a word from a state, each as one edge with all its increments.
func (g *graph) paths(b *budget.Budget, p int, w word.Word) []edge {
	if len(w) == 1 {
		return g.on(p, w[0])
	}
	ends := []edge{{to: p}}
	for _, a := range w {
		var next []edge
		for _, end := range ends {
			for _, e := range g.on(end.to, a) {
				b.Spend(edgeSteps + len(next))
				longer := edge{to: e.to, increments: addIncrements(end.increments, e.increments)}
				known := slices.ContainsFunc(next, func(other edge) bool {
					return other.to == longer.to && slices.Equal(other.increments, longer.increments)
				})
				if !known {
					next = append(next, longer)
				}
			}
		}
		ends = next
	}
	return ends
}

// amount returns what some increments add to a counter.
func amount(increments []increment, counter int) int {
	for _, inc := range increments {
		if inc.counter == counter {
			return inc.amount
		}
	}
	return 0
}

// addIncrements adds two lists, each of which names a counter at most once.
func addIncrements(x, y []increment) []increment {
	if len(x) == 0 {
		return y
	}
	if len(y) == 0 {
		return x
	}
	sum := slices.Clone(x)
	for _, inc := range y {
		i := slices.IndexFunc(sum, func(other increment) bool { return other.counter == inc.counter })
		if i < 0 {
			sum = append(sum, inc)
		} else {
			sum[i].amount += inc.amount
		}
	}
	return sum
}

// reversed returns the graph of the mirror images.
func (g *graph) reversed(b *budget.Budget) *graph {
	r := &graph{final: make([]bool, len(g.final)), edges: make([][]edge, len(g.final))}
	for _, p := range g.initial {
		r.final[p] = true
	}
	for p, edges := range g.edges {
		b.Spend(edgeSteps * (len(edges) + 1))
		if g.final[p] {
			r.initial = append(r.initial, p)
		}
		for _, e := range edges {
			r.edges[e.to] = append(r.edges[e.to], edge{e.letter, p, e.increments})
		}
	}
	r.sortEdges()
	return r
}

func (g *graph) sortEdges() {
	for _, edges := range g.edges {
		slices.SortStableFunc(edges, func(e, f edge) int { return cmp.Compare(e.letter, f.letter) })
	}
}

// A product follows a graph and a test at once, in pairs of their states.
type product struct {
	graph                // final where the variable's own graph is
	testStates   []int   // for each state
	predecessors [][]int // for each state
}

// newProduct builds the part that can be reached while the test starts in one of the given states.
// Follow returns the moves of the test along an edge.
func newProduct(b *budget.Budget, own *graph, starts func(p int) []int, follow func(q int, e edge) []edge) *product {
	pr := &product{}
	var ownStates []int
	numbers := map[[2]int]int{}
	state := func(p, q int) int {
		number, known := numbers[[2]int{p, q}]
		if !known {
			number = len(ownStates)
			b.CheckStates(number + 1)
			b.Spend(6 * edgeSteps)
			numbers[[2]int{p, q}] = number
			ownStates = append(ownStates, p)
			pr.testStates = append(pr.testStates, q)
			pr.final = append(pr.final, own.final[p])
			pr.predecessors = append(pr.predecessors, nil)
		}
		return number
	}
	for _, p := range own.initial {
		for _, q := range starts(p) {
			pr.initial = append(pr.initial, state(p, q))
		}
	}
	for from := 0; from < len(ownStates); from++ {
		var edges []edge
		for _, e := range own.edges[ownStates[from]] {
			b.Spend(evalSteps)
			for _, move := range follow(pr.testStates[from], e) {
				b.Spend(edgeSteps + 4*len(e.increments))
				to := state(e.to, move.to)
				edges = append(edges, edge{e.letter, to, addIncrements(e.increments, move.increments)})
				pr.predecessors[to] = append(pr.predecessors[to], from)
			}
		}
		pr.edges = append(pr.edges, edges)
	}
	return pr
}

// accepting returns the final states in which the test passes too.
func (pr *product) accepting(passes func(q int) bool) (finals []int) {
	for p, q := range pr.testStates {
		if pr.final[p] && passes(q) {
			finals = append(finals, p)
		}
	}
	return finals
}

// ends groups the final states by the state of the test, in the order in which they were reached.
func (pr *product) ends() (testStates []int, finals map[int][]int) {
	finals = map[int][]int{}
	for p, q := range pr.testStates {
		if !pr.final[p] {
			continue
		}
		if finals[q] == nil {
			testStates = append(testStates, q)
		}
		finals[q] = append(finals[q], p)
	}
	return testStates, finals
}

// endingIn returns the part of the product that leads to the given states, which become its finals.
func (pr *product) endingIn(b *budget.Budget, finals []int) *graph {
	numbers := map[int]int{}
	kept := slices.Clone(finals)
	for i, p := range finals {
		numbers[p] = i
	}
	for i := 0; i < len(kept); i++ {
		b.Spend(edgeSteps + 2*len(pr.predecessors[kept[i]]))
		for _, p := range pr.predecessors[kept[i]] {
			if _, known := numbers[p]; !known {
				numbers[p] = len(kept)
				kept = append(kept, p)
			}
		}
	}
	g := &graph{final: make([]bool, len(kept)), edges: make([][]edge, len(kept))}
	for i, p := range kept {
		b.Spend(edgeSteps * len(pr.edges[p]))
		g.final[i] = i < len(finals)
		for _, e := range pr.edges[p] {
			if to, useful := numbers[e.to]; useful {
				g.edges[i] = append(g.edges[i], edge{e.letter, to, e.increments})
			}
		}
	}
	for _, p := range pr.initial {
		if number, useful := numbers[p]; useful {
			g.initial = append(g.initial, number)
		}
	}
	return g
}
