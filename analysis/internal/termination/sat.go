package termination

import (
	"time"

	"github.com/go-air/gini"
	"github.com/go-air/gini/z"

	"regalia/analysis/internal/budget"
)

// A formula is a conjunction of clauses. It is written first, and then solved in as many turns as it takes.
type formula struct {
	b         *budget.Budget // pays for the writing
	variables int
	clauses   int
	literals  []z.Lit // each clause ends with z.LitNull

	solver *gini.Gini
	owed   int // steps
}

// The first variable is always true.
var yes, no = z.Var(1).Pos(), z.Var(1).Neg()

func newFormula(b *budget.Budget) *formula {
	return &formula{b: b, variables: 1, clauses: 1, literals: []z.Lit{yes, z.LitNull}}
}

// variable returns a new variable. A formula that outgrows the solver ends its method, as any other limit does.
func (f *formula) variable() z.Lit {
	f.b.Spend(30)
	if f.variables == maxVariables {
		f.b.Cancel(&budget.TooLarge{Limit: budget.Size, Max: maxVariables})
	}
	f.variables++
	return z.Var(f.variables).Pos()
}

// add adds the clause that one of the literals holds.
func (f *formula) add(literals ...z.Lit) {
	f.b.Spend(2)
	start := len(f.literals)
	for _, m := range literals {
		if m == yes {
			f.literals = f.literals[:start]
			return
		}
		if m != no {
			f.literals = append(f.literals, m)
		}
	}
	if len(f.literals) == start {
		f.literals = append(f.literals, no)
	}
	f.b.Spend(10 + 3*len(literals))
	f.literals = append(f.literals, z.LitNull)
	f.clauses++
}

const (
	// roundPropagations is how much gini does before it looks at its deadline.
	roundPropagations = 20_000
	// roundSteps is the price of a round.
	roundSteps = 10 * roundPropagations
	// maxVariables keeps a formula small enough for a round to give each variable a value.
	maxVariables = roundPropagations * 3 / 4
)

// solve reports whether the formula has a model. If the budget stops it, a later call goes on from there.
//
// Gini can only be stopped by a deadline. Here the deadline has always passed when it looks, so it
// stops after each round of propagations. That is a fixed amount of work, and not of time.
func (f *formula) solve(b *budget.Budget) bool {
	if f.solver == nil {
		f.load()
	}
	for {
		// A round is paid for in parts, since a turn may be shorter.
		for ; f.owed > 0; f.owed -= roundSteps / 100 {
			b.Spend(roundSteps / 100)
		}
		result := f.solver.Solve()
		if result != 0 {
			return result > 0
		}
		f.owed = roundSteps
	}
}

func (f *formula) load() {
	f.solver = gini.NewVc(f.variables+1, f.clauses)
	f.solver.Try(time.Nanosecond) // sets the deadline for all later calls
	set := time.Now()
	for _, m := range f.literals {
		f.solver.Add(m)
	}
	// A variable in no clause must be known to the solver too, so that it has a value.
	for int(f.solver.MaxVar()) < f.variables {
		f.solver.Lit()
	}
	f.literals = nil
	for time.Since(set) <= time.Nanosecond {
		time.Sleep(time.Microsecond) // a coarse clock may not have moved yet
	}
}

// holds returns the value of a literal in the model.
func (f *formula) holds(m z.Lit) bool { return f.solver.Value(m) }
