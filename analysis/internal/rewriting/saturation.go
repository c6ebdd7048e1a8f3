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
	if saturationStops(b, s) {
		sat.Exact = newSaturator(b, g).run(b, unlimited)
		sat.Automaton = g.build(b)
		return sat
	}

	allowance := b.Limits().Search/3 + passSteps*a.Transitions()
	stops := func(g *graph) (stopped bool) {
		saturator := newSaturator(b, g)
		tryWithin(b, allowance, func(b *budget.Budget) { stopped = saturator.run(b, spareStates+a.States()) })
		return stopped
	}
	sat.Exact = stops(g)
	if sat.Exact {
		sat.Automaton = g.build(b)
		return sat
	}
	mirror := newGraph(b, s, a, true)
	mirrorStopped := stops(mirror)
	if mirrorStopped {
		return &Saturation{mirror.build(b), true, s, a, sharedBeginnings, []*graph{mirror}}
	}
	if finitelyMany(b, s, a) {
		allowance += budget.Mul(finiteSearchFactor, b.Limits().Search)
	}
	closed := tryWithin(b, allowance, func(b *budget.Budget) { sat = saturateMinimizing(b, s, a) })
	if !closed {
		sat.Automaton = g.build(b)
	}
	return sat
}

func saturationStops(b *budget.Budget, s *System) bool {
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
		// One whole round first: if that leaves the language unchanged, it is closed under rewriting.
		saturator.round(b, unlimited)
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
		s.system.resultName(), subject, why,
		markdown.Count(g.paths, "path"), markdown.Count(g.newStates(), "state"),
		markdown.Count(g.finished, "rewrite"))
}

// resultName names what a saturation under s computes.
func (s *System) resultName() markdown.Prose {
	if s.inverse {
		return "ancestors"
	}
	return "descendants"
}
