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

	system    *System
	original  *automaton.NFA
	method    method
	stages    []*graph       // each starts from the language of the one before, and the last has traceable's
	traceable *automaton.NFA // what saturation itself found
	upper     *automaton.NFA

	exactness       *exactness       // if another method found the rest
	representatives *Representatives // of the original, if completion ended
	wholeClasses    bool             // every word that is congruent to one of the original is a descendant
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
// saturating share the allowance for searches; if none stops, the methods of exact.go follow. If they fail
// too, the result is what the first way found.
func Saturate(b *budget.Budget, s *System, l automaton.Language) *Saturation {
	sat := saturate(b, s, automaton.Trim(b, automaton.Explore(b, l)))
	// Under a low limit, the steps that are left are better kept for the question about the result.
	if !sat.Exact && b.Left() > b.Limits().Search/glanceShare {
		tryWithin(b, b.Left(), sat.finish)
	}
	return sat
}

func saturate(b *budget.Budget, s *System, a *automaton.NFA) *Saturation {
	g := newGraph(b, s, a, false)
	if saturationStops(b, s) {
		newSaturator(b, g).run(b, unlimited)
		return stopped(s, a, g.build(b), sharedEnds, g)
	}

	allowance := b.Limits().Search/3 + passSteps*a.Transitions()
	stops := func(g *graph) (done bool) {
		saturator := newSaturator(b, g)
		tryWithin(b, allowance, func(b *budget.Budget) { done = saturator.run(b, spareStates+a.States()) })
		return done
	}
	if stops(g) {
		return stopped(s, a, g.build(b), sharedEnds, g)
	}
	mirror := newGraph(b, s, a, true)
	if stops(mirror) {
		return stopped(s, a, mirror.build(b), sharedBeginnings, mirror)
	}
	if finitelyMany(b, s, a) {
		allowance += budget.Mul(finiteSearchFactor, b.Limits().Search)
	}
	var sat *Saturation
	tryWithin(b, allowance, func(b *budget.Budget) { sat = saturateMinimizing(b, s, a) })
	if sat == nil {
		sat = stopped(s, a, g.build(b), sharedEnds, g)
		sat.Exact, sat.upper = false, upperBound(b, s, a)
	}
	return sat
}

// stopped returns the result of a saturation that found all descendants.
func stopped(s *System, original, found *automaton.NFA, m method, stages ...*graph) *Saturation {
	return &Saturation{
		Automaton: found, Exact: true, system: s, original: original, method: m, stages: stages,
		traceable: found, upper: found,
	}
}

func saturationStops(b *budget.Budget, s *System) bool {
	_, notMonadic := NotMonadic(s)
	return !notMonadic || basicAndSemiReduced(b, s)
}

// finitelyMany reports whether a is known to have finitely many descendants.
func finitelyMany(b *budget.Budget, s *System, a *automaton.NFA) bool {
	grows := slices.ContainsFunc(s.Rules, func(r Rule) bool { return len(r.Right) > len(r.Left) })
	_, infinite := automaton.Infinite(b, a)
	return !infinite && (!grows || terminates(b, s))
}

// saturateMinimizing saturates in each direction by turns, and minimizes whenever the automaton has
// doubled. It returns once the language is closed under rewriting, which may be never.
func saturateMinimizing(b *budget.Budget, s *System, original *automaton.NFA) *Saturation {
	var stages []*graph
	for before, mirrored := automaton.Minimal(b, original), false; ; mirrored = !mirrored {
		g := newGraph(b, s, before, mirrored)
		saturator := newSaturator(b, g)
		// One whole round first: if that leaves the language unchanged, it is closed under rewriting.
		saturator.round(b, unlimited)
		done := saturator.run(b, before.States())
		after := automaton.Minimal(b, g.build(b))
		stages = append(stages, g)
		if done || includes(b, before, after) {
			return stopped(s, original, after, minimizing, stages...)
		}
		before = after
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
