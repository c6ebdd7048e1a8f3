// Package budget bounds the work of a computation and carries its cancellation.
//
// Work is counted, never timed, so an answer is the same on every machine. An exhausted or
// cancelled budget unwinds the computation to the nearest [Run], which returns the error. The
// algorithms therefore need no error results, and none can return half an answer by mistake.
package budget

import (
	"cmp"
	"context"
	"fmt"
	"math"
)

// Limits are the ceilings of one computation. Package analysis sets their defaults.
type Limits struct {
	States int // states of one automaton, or subsets, pairs or terms of one exploration
	Size   int // letters of one word, or nodes of one expression once names and powers are expanded
	Steps  int // work in all; a step is about 10 ns, and keeps at most 4 bytes
	Search int // steps given to a search that need not end, before it answers "undecided"

	// Names says what messages call each limit. One that is left out is called by its flag.
	Names map[Limit]string
}

// Name returns what the user calls a limit: a flag of the command, or a setting of an editor. For a
// fixed limit, it names the way round.
func (l Limits) Name(limit Limit) string {
	if limit.Fixed() {
		return "a smaller alphabet"
	}
	return cmp.Or(l.Names[limit], "--max-"+string(limit))
}

// A Limit names one ceiling, as its flag does.
type Limit string

// The limits that a computation can exceed.
const (
	States Limit = "states"
	Size   Limit = "size"
	Steps  Limit = "steps"
)

// The other limits that a message may name.
const (
	Search   Limit = "search"
	Nesting  Limit = "nesting"
	FileSize Limit = "file-size"
)

// The fixed limits of a method that takes the letters of a class one by one.
const (
	Letters     Limit = "letters in a class"
	Transitions Limit = "transitions"
)

// Fixed reports whether the user cannot raise the limit.
func (l Limit) Fixed() bool { return l == Letters || l == Transitions }

// Exceed stops the computation at a fixed limit.
func Exceed(limit Limit, most int) { panic(unwind{&TooLarge{limit, most}}) }

// TooLarge is the error of a computation that went past a limit.
type TooLarge struct {
	Limit Limit
	Max   int
}

func (e *TooLarge) Error() string {
	if e.Limit == Size {
		return fmt.Sprintf("more than %d letters and operators once written out", e.Max)
	}
	return fmt.Sprintf("more than %d %s", e.Max, e.Limit)
}

// pollEvery is how many steps pass between two looks at the context: about half a millisecond.
const pollEvery = 1 << 15

// A Budget belongs to one goroutine.
type Budget struct {
	ctx    context.Context
	limits Limits
	spent  int
	next   int // the value of spent past which to check again
}

// unwind is the panic that carries an error to the nearest run.
type unwind struct{ err error }

// Run calls f with a fresh budget. It returns a [*TooLarge], the context's error, or nil if f
// finished.
func Run(ctx context.Context, limits Limits, f func(*Budget)) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return (&Budget{ctx: ctx, limits: limits}).run(f)
}

func (b *Budget) run(f func(*Budget)) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case unwind:
			err = r.err
		default:
			panic(r)
		}
	}()
	f(b)
	return nil
}

// Unlimited returns a budget for tests, and for work that is known to be small.
func Unlimited() *Budget {
	const most = math.MaxInt32
	limits := Limits{States: most, Size: most, Steps: math.MaxInt / 4, Search: 1 << 20}
	return &Budget{ctx: context.Background(), limits: limits}
}

// Limits returns the ceilings in force.
func (b *Budget) Limits() Limits { return b.limits }

// Context returns what cancels the computation.
func (b *Budget) Context() context.Context { return b.ctx }

// Cancel ends the computation with the error of a context.
func (*Budget) Cancel(err error) { panic(unwind{err}) }

// Spent returns the steps used so far.
func (b *Budget) Spent() int { return b.spent }

// Left returns the steps that may still be used.
func (b *Budget) Left() int { return b.limits.Steps - b.spent }

// Spend records n steps. Call it before the work or the allocation that it pays for.
func (b *Budget) Spend(n int) {
	b.spent += n
	if b.spent > b.next {
		b.check()
	}
}

func (b *Budget) check() {
	if b.spent > b.limits.Steps {
		panic(unwind{&TooLarge{Steps, b.limits.Steps}})
	}
	if err := b.ctx.Err(); err != nil {
		panic(unwind{err})
	}
	b.next = min(b.spent+pollEvery, b.limits.Steps)
}

// Refill forgets the steps spent, so that each word of a stream gets the whole allowance.
func (b *Budget) Refill() { b.spent, b.next = 0, 0 }

// CheckStates stops the computation if an automaton of n states is past the limit.
func (b *Budget) CheckStates(n int) {
	if n > b.limits.States {
		panic(unwind{&TooLarge{States, b.limits.States}})
	}
}

// CheckSize stops the computation if a word or an expression of size n is past the limit.
func (b *Budget) CheckSize(n int) {
	if n > b.limits.Size {
		panic(unwind{&TooLarge{Size, b.limits.Size}})
	}
}

// Try gives f at most the given steps, out of b's. It returns the limit that stopped f, or nil if
// f finished. Cancellation, and the end of b's own steps, still unwind the caller.
func (b *Budget) Try(steps int, f func(*Budget)) *TooLarge {
	child := &Budget{ctx: b.ctx, limits: b.limits}
	child.limits.Steps = min(steps, b.Left()+1)
	err := child.run(f)
	b.Spend(min(child.spent, child.limits.Steps))
	if tooLarge, ok := err.(*TooLarge); ok {
		return tooLarge
	}
	if err != nil {
		panic(unwind{err})
	}
	return nil
}

// Aside gives f steps that are not taken out of b's, and reports whether it finished. It is for a second
// method that must not make the first one fail; the caller keeps them in proportion to what it has spent.
func (b *Budget) Aside(steps int, f func(*Budget)) bool {
	lender := &Budget{ctx: b.ctx, limits: b.limits}
	lender.limits.Steps = Add(steps, 1)
	return lender.Try(steps, f) == nil
}

// Search is [Budget.Try] with the allowance for searches. It reports whether f finished.
func (b *Budget) Search(f func(*Budget)) bool { return b.Try(b.limits.Search, f) == nil }

// huge is past every limit, and far enough from overflow to be added to itself.
const huge = math.MaxInt / 4

// Add returns m + n for sizes, saturating instead of overflowing.
func Add(m, n int) int { return min(min(m, huge)+min(n, huge), huge) }

// Mul returns m × n for sizes, saturating instead of overflowing.
func Mul(m, n int) int {
	if m != 0 && n > huge/m {
		return huge
	}
	return m * n
}
