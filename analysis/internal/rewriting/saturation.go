package rewriting

import (
	"fmt"
	"math"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
)

// A Saturation holds the descendants of a regular language. It is immutable.
type Saturation struct {
	// Automaton accepts descendants only, and all of them if Exact.
	Automaton *automaton.NFA
	Exact     bool

	system   *System
	original *automaton.NFA
	method   method
	stages   []*graph // each starts from the language of the one before, and the last has Automaton's
}

// A method is the way in which a saturation came to its automaton.
type method int

const (
	sharedEnds method = iota
	sharedBeginnings
	minimizing
)

const (
	// spareStates is how many states a saturation that may never stop can add, beyond as many as it
	// started with: enough for the chains that people try, and few enough to compute with afterwards.
	spareStates = 1000
	// passSteps is about what one round costs for each edge. A large automaton gets that on top of the
	// allowance for searches, which is meant for what saturation adds.
	passSteps = 400
	// unlimited is no bound on the new states but the budget's.
	unlimited = math.MaxInt
)

// Saturate computes the descendants of l under s. For the ancestors, pass [System.Inverse].
//
// With a monadic or a basic semi-reduced system the result is exact. With any other, three ways of
// saturating share the allowance for searches; if none stops, the result is what the first one found.
func Saturate(b *budget.Budget, s *System, l automaton.Language) *Saturation {
	a := automaton.Trim(b, automaton.Explore(b, l))
	g := newGraph(b, s, a, false)
	sat := &Saturation{system: s, original: a, stages: []*graph{g}}
	if alwaysStops(b, s) {
		sat.Exact = newSaturator(b, g).run(b, unlimited)
		sat.Automaton = g.build(b)
		return sat
	}

	allowance := b.Limits().Search/3 + passSteps*a.Transitions()
	stops := func(g *graph) (stopped bool) {
		saturator := newSaturator(b, g)
		attempt(b, allowance, func(b *budget.Budget) { stopped = saturator.run(b, spareStates+a.States()) })
		return stopped
	}
	if sat.Exact = stops(g); sat.Exact {
		sat.Automaton = g.build(b)
		return sat
	}
	if mirror := newGraph(b, s, a, true); stops(mirror) {
		return &Saturation{mirror.build(b), true, s, a, sharedBeginnings, []*graph{mirror}}
	}
	if finitelyMany(b, s, a) {
		allowance += budget.Mul(patience, b.Limits().Search)
	}
	if !attempt(b, allowance, func(b *budget.Budget) { sat = saturateMinimizing(b, s, a) }) {
		sat.Automaton = g.build(b)
	}
	return sat
}

func alwaysStops(b *budget.Budget, s *System) bool {
	_, notMonadic := NotMonadic(s)
	return !notMonadic || basicAndSemiReduced(b, s)
}

// finitelyMany reports whether a is known to have finitely many descendants.
func finitelyMany(b *budget.Budget, s *System, a *automaton.NFA) bool {
	grows := slices.ContainsFunc(s.Rules, func(r Rule) bool { return len(r.Right) > len(r.Left) })
	_, infinite := automaton.Infinite(b, a)
	return !infinite && (!grows || findArgument(b, s) != nil)
}

// saturateMinimizing saturates in each direction by turns, and minimizes whenever the automaton has
// doubled. It returns once the language is closed under rewriting, which may be never.
func saturateMinimizing(b *budget.Budget, s *System, original *automaton.NFA) *Saturation {
	sat := &Saturation{automaton.Minimal(b, original), true, s, original, minimizing, nil}
	for mirrored := false; ; mirrored = !mirrored {
		before := sat.Automaton
		g := newGraph(b, s, before, mirrored)
		saturator := newSaturator(b, g)
		saturator.round(b, unlimited) // a whole one, so that an unchanged language is a closed one
		stopped := saturator.run(b, before.States())
		sat.Automaton, sat.stages = automaton.Minimal(b, g.build(b)), append(sat.stages, g)
		if stopped {
			return sat
		}
		if _, grew := automaton.Counterexample(b, sat.Automaton, before); !grew {
			return sat
		}
	}
}

// Upper returns a regular language that holds all the descendants.
func (s *Saturation) Upper(b *budget.Budget) automaton.Language {
	if s.Exact {
		return s.Automaton
	}
	var upper *automaton.NFA
	allowance := b.Limits().Search + passSteps*s.original.Transitions()
	if attempt(b, allowance, func(b *budget.Budget) { upper = fold(b, s.system, s.original) }) {
		return upper
	}
	return reachableLetters(b, s.system, s.original)
}

// fold saturates with one tail for each rule and each state of a. A path that ends inside a tail
// uses the tail of the same state, so this always stops. The result is closed under rewriting, but
// a run may enter a tail by one path and leave it by another.
func fold(b *budget.Budget, s *System, a *automaton.NFA) *automaton.NFA {
	type slot struct {
		rule, read int
		owner      automaton.State
	}
	g := newGraph(b, s, a, false)
	tails, edges := map[slot]automaton.State{}, map[[2]automaton.State]bool{}
	saturator := newSaturator(b, g)
	saturator.tail = func(b *budget.Budget, path match, read int, next automaton.State) automaton.State {
		b.Spend(2 * entrySteps)
		if g.isNew(path.to) {
			path.to = g.states[path.to].path.to
		}
		key := slot{path.rule, read, path.to}
		p, known := tails[key]
		if !known {
			p = g.addState(b, path, read)
			tails[key] = p
		}
		if ends := [2]automaton.State{p, next}; !edges[ends] {
			edges[ends] = true
			g.addEdge(b, edge{from: p, to: next, letter: s.Rules[path.rule].Right[read], rule: none})
		}
		return p
	}
	saturator.run(b, unlimited)
	return g.build(b)
}

// reachableLetters accepts any word over the letters that rewriting can bring about.
func reachableLetters(b *budget.Budget, s *System, a *automaton.NFA) *automaton.NFA {
	var arrived []word.Letter
	for p := range automaton.State(a.States()) {
		for _, e := range a.Edges(p) {
			b.Spend(entrySteps)
			if e.Label != automaton.Epsilon {
				arrived = append(arrived, a.Letter(e.Label))
			}
		}
	}
	missing := make([]int, len(s.Rules)) // letters of each left side
	waiting := map[word.Letter][]int{}
	for i, r := range s.Rules {
		b.Spend(entrySteps * (1 + len(r.Left) + len(r.Right)))
		for _, letter := range r.Left {
			waiting[letter] = append(waiting[letter], i)
		}
		if missing[i] = len(r.Left); missing[i] == 0 {
			arrived = append(arrived, r.Right...)
		}
	}
	builder := automaton.NewBuilder(b, a.Alphabet())
	p := builder.AddState()
	builder.SetInitial(p)
	builder.SetFinal(p)
	for len(arrived) > 0 {
		letter := pop(&arrived)
		builder.AddEdge(p, letter, p)
		for _, i := range waiting[letter] {
			if missing[i]--; missing[i] == 0 {
				arrived = append(arrived, s.Rules[i].Right...)
			}
		}
		delete(waiting, letter)
	}
	return builder.Build(automaton.Legend{})
}

// Unfinished says what is open in a saturation that is not exact, why, and how far it went.
func (s *Saturation) Unfinished(n word.Notation) string {
	if s.Exact {
		return ""
	}
	b, g := budget.Unlimited(), s.stages[0] // Saturate has paid for the same linear checks
	subject := "the system"
	if s.system.inverse {
		subject = "with its rules turned round, the system"
	}
	var why string
	if overlaps := Overlaps(b, s.system); len(overlaps) > 0 {
		why = "not basic (" + overlaps[0].Describe(n) + ")"
	} else {
		why = "not semi-reduced (" + Reducibles(b, s.system)[0].Describe(n) + ")"
	}
	return fmt.Sprintf("only some of the %s are known: saturation did not stop within the search limit\n"+
		"%s is %s, so they need not form a regular language\n"+
		"it added %s and %s, enough for every chain of up to %s",
		s.system.relatives(), subject, why,
		markdown.Count(g.paths, "path"), markdown.Count(g.newStates(), "state"), markdown.Count(g.finished, "rewrite"))
}

// relatives names what a saturation under s computes.
func (s *System) relatives() markdown.Prose {
	if s.inverse {
		return "ancestors"
	}
	return "descendants"
}
