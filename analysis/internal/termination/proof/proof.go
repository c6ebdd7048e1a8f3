// Package proof holds proofs that a string rewriting system terminates, and loops that show that it
// does not. Both are plain data. [Check] and [Loop.Check] accept or reject them by direct computation,
// with no search and no solver, so a fault in the prover cannot become a wrong verdict.
//
// To trust a verdict, read this file, problem.go, and the Apply method of each step. The explain files
// only put proofs into words.
package proof

import (
	"errors"
	"fmt"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// A Step reduces a problem to others. If those terminate, so does the problem.
type Step interface {
	// Apply returns the problems that are left, or says why the step is not valid for p.
	Apply(b *budget.Budget, p Problem) ([]Problem, error)

	// method names the kind of step, as the object of "shown by".
	method() string
	// explain writes what a reader needs to verify a valid step.
	explain(e *explainer, p Problem)
}

// A Proof is a list of steps. Each is applied to the problem on top of a stack, and replaces it by
// those that it leaves.
type Proof []Step

// Check returns nil if the proof shows that p terminates.
func Check(b *budget.Budget, p Problem, proof Proof) error {
	return replay(b, p, proof, func(Step, Problem, []Problem) {})
}

// replay checks a proof, and shows each valid step to visit, with its problem and those that it leaves.
func replay(b *budget.Budget, p Problem, proof Proof, visit func(step Step, p Problem, left []Problem)) error {
	var open []Problem
	if len(p.Rules) > 0 {
		open = append(open, p)
	}
	for i, step := range proof {
		if len(open) == 0 {
			return fmt.Errorf("step %d has no problem to solve", i+1)
		}
		top := seq.Pop(&open)
		left, err := step.Apply(b, top)
		if err != nil {
			return fmt.Errorf("step %d, %s: %w", i+1, step.method(), err)
		}
		visit(step, top, left)
		open = append(open, left...)
	}
	if len(open) > 0 {
		return errors.New("the proof leaves a problem open")
	}
	return nil
}
