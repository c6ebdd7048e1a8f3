package compile

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/internal/seq"
	"regalia/syntax"
)

// levelsPerBracket is how many operators one pair of brackets can hold inside one another.
const levelsPerBracket = 5

// A Run evaluates terms of one unit under one budget. The unit's needs have no errors.
type Run struct {
	*value.Env
	unit *Unit

	// The operation under way, which is what a problem blames.
	at       syntax.Span
	operands []*Term

	notices []Problem
}

func newRun(u *Unit, b *budget.Budget) *Run {
	r := &Run{unit: u}
	if u.Body != nil {
		r.at = u.Body.Span
	}
	r.Env = &value.Env{
		B: b, Notation: u.Scope.Notation(), Ranked: u.Scope.Ranked,
		Methods: u.settings.Catalog.methods, OfRules: u.settings.Catalog.ofRules, ParseTree: u.parseTree,
		Notice: func(notice problem.Error) { r.notices = append(r.notices, r.place(&notice)) },
	}
	return r
}

// within returns a run of another unit, on the same budget.
func (r *Run) within(u *Unit) *Run { return newRun(u, r.B) }

// do calls f with a run. It returns the problem that stopped f, or the context's error.
func (u *Unit) do(ctx context.Context, limits budget.Limits, f func(*Run)) (failure *Problem, err error) {
	defer u.settings.Store.pin(u.needs...)()
	r := newRun(u, nil)
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *problem.Error:
			failure = new(r.place(cause))
		default:
			message := fmt.Sprintf("a fault in Regalia stopped this statement: %v", cause)
			failure = &Problem{Span: r.at, Code: problem.Internal, Message: message}
		}
	}()
	err = budget.Run(ctx, limits, func(b *budget.Budget) {
		r.B = b
		f(r)
	})
	if tooLarge, ok := errors.AsType[*budget.TooLarge](err); ok {
		return &Problem{Span: r.at, Code: problem.TooLarge, Message: tooLargeMessage(limits, tooLarge)}, nil
	}
	return nil, err
}

// Part runs f with half the steps that are left, as work that the whole can do without. It returns
// the limit or the open question that stopped f, or "".
func (r *Run) Part(f func(*Run)) (stopped string) {
	defer func() {
		if cause := recover(); cause != nil {
			p, ok := cause.(*problem.Error)
			if !ok || p.Code != problem.Undecided {
				panic(cause)
			}
			stopped, _, _ = strings.Cut(p.Message, "\n")
		}
	}()
	if tooLarge := r.try(r.B.Limits().Steps, f); tooLarge != nil {
		return "they need " + tooLarge.Error()
	}
	return ""
}

// try runs f with the given steps, but no more than half of those that are left.
func (r *Run) try(steps int, f func(*Run)) *budget.TooLarge {
	return r.Try(min(steps, r.B.Left()/2), func(env *value.Env) {
		inner := *r
		inner.Env = env
		f(&inner)
	})
}

// tooLargeMessage names a limit and the way to raise it.
func tooLargeMessage(limits budget.Limits, e *budget.TooLarge) string {
	if e.Limit.Fixed() {
		return fmt.Sprintf("this takes letters one by one, and would need %v; "+
			"use a smaller class, or declare an `alphabet` of the letters that matter", e)
	}
	return fmt.Sprintf("this needs %v; raise the limit with %s", e, limits.Name(e.Limit))
}

func (r *Run) place(p *problem.Error) Problem {
	span := r.at
	if 0 <= p.Operand && p.Operand < len(r.operands) {
		span = r.operands[p.Operand].Span
	}
	return Problem{Span: span, Code: p.Code, Message: p.Message, Remedy: p.Remedy}
}

// Blame names the operation that comes next, so that a problem is placed at it or at an operand.
func (r *Run) Blame(span syntax.Span, operands []*Term) { r.at, r.operands = span, operands }

// Value evaluates a term.
func (r *Run) Value(t *Term) value.Value {
	if t == r.unit.Body {
		if result, done := r.unit.evaluation().peek(); done && result.Value != nil {
			return result.Value
		}
	}
	r.B.Spend(10)
	return t.eval(r)
}

// Body returns the value of the whole statement.
func (r *Run) Body() value.Value { return r.Value(r.unit.Body) }

// Values evaluates the operands of the operation that comes next.
func (r *Run) Values(span syntax.Span, operands []*Term) []value.Value {
	values := seq.Map(operands, r.Value)
	r.Blame(span, operands)
	return values
}

// named returns the value of a definition, or stops as undecided if it has none that is known.
func (r *Run) named(d *Definition) value.Value {
	v := r.valueOf(d.Unit)
	if unknown, ok := v.(*value.Unknown); ok {
		problem.Raise(problem.Undecided, problem.Whole, "%s", unknown.Why)
	}
	return v
}

// valueOf returns the value of a statement that this one needs. If it was dropped, that computes it
// again, on a budget of its own.
func (r *Run) valueOf(need *Unit) value.Value {
	result, err := need.Result(r.B.Context())
	if err != nil {
		r.B.Cancel(err)
	}
	return result.Value
}

// Bounded checks that an expression is still safe to walk.
func (r *Run) Bounded(v value.Value) value.Value {
	size, depth := value.Extent(v)
	r.B.CheckSize(size)
	r.CheckDepth(depth)
	return v
}

// CheckDepth stops the evaluation at an expression that is too deep to walk by recursion.
func (r *Run) CheckDepth(depth int) {
	if most := levelsPerBracket * r.unit.settings.Nesting; depth > most {
		problem.Raise(problem.TooLarge, problem.Whole,
			"this nests more than %d operators deep once its names are written out; raise the limit with %s",
			most, r.LimitName(budget.Nesting))
	}
}

// Explain writes the steps behind a term.
func (r *Run) Explain(t *Term, out *markdown.Builder) {
	if t.explain != nil {
		t.explain(r, out)
		return
	}
	r.Value(t).Explain(r.Env, out)
}

// explainOperands writes the steps of those operands that are names or calls. Those of a system
// would be all its properties, which bury the one that was asked for.
func (r *Run) explainOperands(operands []*Term, out *markdown.Builder) {
	for _, t := range operands {
		if t.explain != nil && t.Class != System {
			r.Explain(t, out)
		}
	}
}
