package compile

import (
	"context"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
)

// A Result is the value of a statement, or the reason why it has none.
type Result struct {
	Value    value.Value // nil for a declaration, and after an error
	Culprit  *Unit       // the statement that holds that error: this one, or one that it needs
	Problems []Problem   // those found by computing the value
	Steps    int         // the work that it took, without that of its needs
}

// Result evaluates the statement, once unless the [Store] drops its value. It fails
// only if ctx ends or the unit is closed.
func (u *Unit) Result(ctx context.Context) (Result, error) {
	if u.brokenBy != nil || u.Body == nil {
		return Result{Culprit: u.brokenBy}, nil
	}
	return u.evaluation().wait(ctx, u.evaluate)
}

func (u *Unit) evaluation() *future[Result] { return u.settings.Store.evaluationOf(u) }

// Outcome is [Unit.Result] without the value, so it never computes anything twice.
func (u *Unit) Outcome(ctx context.Context) (Result, error) {
	if outcome := u.outcome.Load(); outcome != nil {
		return *outcome, nil
	}
	result, err := u.Result(ctx)
	result.Value = nil
	return result, err
}

func (u *Unit) evaluate() (result Result, err error) {
	store := u.settings.Store
	defer store.pin(u.needs...)()
	defer func() {
		if err == nil {
			u.outcome.Store(&Result{Culprit: result.Culprit, Problems: result.Problems, Steps: result.Steps})
		}
	}()
	if culprit, err := u.evaluateNeeds(); culprit != nil || err != nil {
		return Result{Culprit: culprit}, err
	}
	failure, err := u.do(u.life, u.settings.Limits, func(r *Run) {
		defer func() { result.Steps = r.B.Spent() }()
		result.Value = r.Value(u.Body)
		result.Problems = r.notices
		store.keep(u, r.B.Spent(), r.heldBy(result.Value))
	})
	switch {
	case failure == nil:
	case failure.Code != problem.Undecided:
		result = Result{Culprit: u, Problems: []Problem{*failure}}
	case u.Body.Class == Truth:
		result.Value = value.Undecided(failure.Message)
	default:
		result.Value = &value.Unknown{Why: failure.Message}
	}
	return result, err
}

// evaluateNeeds works from the deepest need upwards, without recursion: a chain of names may be
// as long as the file. It returns the first statement with an error.
func (u *Unit) evaluateNeeds() (*Unit, error) {
	type visit struct {
		unit *Unit
		next int
	}
	for stack := []visit{{u, 0}}; ; {
		top := &stack[len(stack)-1]
		if top.next < len(top.unit.needs) {
			need := top.unit.needs[top.next]
			top.next++
			// The needs of a unit that has its result are not visited again.
			if _, done := need.evaluation().peek(); done {
				stack = append(stack, visit{need, len(need.needs)})
			} else {
				stack = append(stack, visit{need, 0})
			}
			continue
		}
		// All that this unit needs has its result, so evaluating it does not recurse.
		if len(stack) == 1 {
			return nil, nil
		}
		if result, err := top.unit.Result(u.life); result.Culprit != nil || err != nil {
			return result.Culprit, err
		}
		stack = stack[:len(stack)-1]
	}
}

// NeedsUnfinished reports whether the statement needs one that has no result yet.
func (u *Unit) NeedsUnfinished() bool {
	return slices.ContainsFunc(u.needs, func(need *Unit) bool { return need.outcome.Load() == nil })
}

// Inspect calls f with a run in which the statement's terms can be evaluated. It does not, and
// returns the culprit, if the statement or one that it needs has an error that prevents that.
func (u *Unit) Inspect(
	ctx context.Context, limits budget.Limits, f func(*Run),
) (culprit *Unit, failure *Problem, err error) {
	if u.brokenBy != nil {
		return u.brokenBy, nil, nil
	}
	for _, need := range u.needs {
		if result, err := need.Outcome(ctx); result.Culprit != nil || err != nil {
			return result.Culprit, nil, err
		}
	}
	failure, err = u.do(ctx, limits, f)
	return nil, failure, err
}

// FirstError returns the error that makes the unit a culprit.
func (u *Unit) FirstError() Problem {
	all := u.Problems
	if outcome := u.outcome.Load(); outcome != nil {
		all = slices.Concat(all, outcome.Problems)
	}
	return all[slices.IndexFunc(all, Problem.IsError)]
}
