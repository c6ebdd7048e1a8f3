package termination

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/termination/proof"
	"regalia/internal/seq"
)

// A method prepares a search for a step. If the budget stops it, it is begun anew with more steps.
type method func(*budget.Budget, proof.Problem) attempt

// An attempt returns a step, or nil if it has none. If the budget stops it, the next call goes on from there.
type attempt func(*budget.Budget) proof.Step

// A tactic is a method, and its claim on the steps.
type tactic struct {
	method   method
	mirrored bool // the method is applied to the mirror image
	wait     int  // the steps that each other tactic gets before this one begins
	thrift   int  // another then gets 1 + thrift steps for each of its own
	limit    int  // the steps after which it is given up, or 0

	// then is set if the step only transforms a problem, which may make it harder. The results are pursued
	// with these tactics, beside the other tactics for the problem itself. Any other step removes rules or
	// pairs, so its results replace the problem.
	then []tactic
}

// A goal is a problem whose termination is to be proved. Its tactics take turns, so that a hopeless
// search holds up no other.
type goal struct {
	problem proof.Problem
	reading int // the steps that a method may need just to read the problem
	tactics []tactic
	trials  []*trial // those that may still succeed; just one, once it has removed something
}

// A trial is the work of one tactic on one goal.
type trial struct {
	*tactic
	spent     int
	attempt   attempt
	step      proof.Step
	parts     []*goal // what the step leaves, in the order of the proof
	done      int     // how many of them are proved
	successes int     // how often a long search has removed something from them
}

// An outcome is what came of a turn.
type outcome int

const (
	pending outcome = iota
	progressed
	proved
	failed
)

func readingSteps(p proof.Problem) int { return budget.Mul(p.Size(), 200) }

func newGoal(b *budget.Budget, p proof.Problem, tactics []tactic) *goal {
	b.Spend(2*entrySteps*len(tactics) + len(p.Rules))
	g := &goal{problem: p, reading: readingSteps(p), tactics: tactics}
	for i := range tactics {
		g.trials = append(g.trials, &trial{tactic: &tactics[i]})
	}
	return g
}

// advance gives one turn to the trial that is furthest behind. The goal must be neither proved nor failed.
func (g *goal) advance(b *budget.Budget) outcome {
	b.Spend(entrySteps + len(g.trials))
	t := slices.MinFunc(g.trials, func(x, y *trial) int { return cmp.Compare(x.due(), y.due()) })
	before := b.Spent()
	var result outcome
	if t.step == nil {
		result = g.seek(b, t)
	} else {
		result = t.pursue(b)
	}
	t.spent += b.Spent() - before
	switch {
	case result == proved:
		g.trials = []*trial{t}
	case result == failed, t.step == nil && t.limit > 0 && t.spent >= t.limit+g.reading:
		g.trials = slices.DeleteFunc(g.trials, func(other *trial) bool { return other == t })
		if len(g.trials) == 0 {
			return failed
		}
		return pending
	}
	return result
}

// due places the trial's next turn. A transformation that has led somewhere gets up to three times its share.
func (t *trial) due() int { return t.wait + budget.Mul(t.spent, 1+t.thrift)/min(1+t.successes, 3) }

// turn returns the steps for the next turn of a search. Work that is begun anew gets fast-growing turns,
// so that little of it is lost. Under a low limit the first turns are shorter, so that each search has one.
func turn(b *budget.Budget, spent int, resumes bool) int {
	least := min(leastTurn, 1+b.Limits().Steps/8)
	if resumes {
		return max(least, spent/4)
	}
	return max(least, budget.Mul(3, spent))
}

const leastTurn = 8_000

// seek looks for the trial's step, and makes goals of what it leaves.
func (g *goal) seek(b *budget.Budget, t *trial) outcome {
	var step proof.Step
	stopped := b.Try(turn(b, t.spent, t.attempt != nil), func(b *budget.Budget) {
		if t.attempt == nil {
			t.attempt = t.method(b, g.seenBy(b, t))
		}
		step = t.attempt(b)
	})
	if stopped != nil && stopped.Limit == budget.Steps {
		return pending
	}
	if step == nil {
		return failed
	}
	left, err := step.Apply(b, g.seenBy(b, t))
	if err != nil {
		return failed
	}
	t.step, t.attempt = step, nil
	tactics := t.then
	if tactics == nil {
		tactics, g.trials = g.tactics, []*trial{t}
	}
	t.parts = seq.Map(seq.Reversed(left), func(p proof.Problem) *goal { return newGoal(b, p, tactics) })
	switch {
	case len(left) == 0:
		return proved
	case t.then == nil && t.spent > leastTurn:
		return progressed
	}
	return pending
}

func (g *goal) seenBy(b *budget.Budget, t *trial) proof.Problem {
	if t.mirrored {
		return g.problem.Mirror(b)
	}
	return g.problem
}

// pursue gives a turn to the first part that is not yet proved.
func (t *trial) pursue(b *budget.Budget) outcome {
	result := t.parts[t.done].advance(b)
	if result == proved {
		t.done++
		if t.done < len(t.parts) {
			return pending
		}
	}
	if result == progressed {
		t.successes++
	}
	return result
}

// appendProof appends the steps of a proved goal.
func (g *goal) appendProof(steps proof.Proof) proof.Proof {
	t := g.trials[0]
	if t.mirrored {
		steps = append(steps, proof.Mirror{})
	}
	steps = append(steps, t.step)
	for _, part := range t.parts {
		steps = part.appendProof(steps)
	}
	return steps
}
