package presburger

import "slices"

type result uint8

const (
	unknown result = iota
	feasible
	infeasible
)

// A row of a tableau says that denominator·basic = term. The denominator is positive. The variables
// of the term are not basic, and have the value 0.
//
// A negative variable is the slack of an inequality, and must not become negative. The others are
// free, so once they are basic they stay so.
type row struct {
	basic       Var
	denominator integer
	term        Term
}

func slack(i int) Var { return Var(-1 - i) }

type simplex struct {
	*Solver
	inequalities []constraint
	slacks       int
	nodesLeft    int
	model        Model
	conflict     cause
}

// branchAndBound looks for an integer model of some inequalities. On an unbounded polyhedron that
// need not end, so it gives up after a number of nodes.
func (s *Solver) branchAndBound(inequalities []constraint) (Model, cause, result) {
	s.budget.Spend(20 + 10*len(inequalities))
	x := simplex{Solver: s, inequalities: inequalities, slacks: len(inequalities), nodesLeft: s.branchLimit}
	rows := make([]row, len(inequalities))
	for i, c := range inequalities {
		rows[i] = row{slack(i), one, c.term}
	}
	outcome := x.branch(rows)
	return x.model, x.conflict, outcome
}

func (x *simplex) branch(rows []row) result {
	if !x.relax(rows) {
		return infeasible
	}
	i := slices.IndexFunc(rows, func(r row) bool { return r.basic >= 0 && r.term.offset.mod(r.denominator) != zero })
	if i < 0 {
		x.model = newModel()
		for _, r := range rows {
			if r.basic >= 0 {
				x.budget.Spend(8)
				x.model.values[r.basic] = r.term.offset.div(r.denominator)
			}
		}
		return feasible
	}

	// Cut out the gap between the integers below and above the fraction. The side nearer 0 goes first.
	r := rows[i]
	below := r.term.offset.div(r.denominator).times(r.denominator)
	sides := []Term{r.term.scaled(minusOne).shifted(below), r.term.shifted(below.plus(r.denominator).neg())}
	if below.sign() < 0 {
		slices.Reverse(sides)
	}
	for _, side := range sides {
		if x.nodesLeft == 0 {
			return unknown
		}
		x.nodesLeft--
		x.slacks++
		x.budget.Spend(14*len(rows) + 2*side.steps())
		outcome := x.branch(append(slices.Clip(rows), row{slack(x.slacks - 1), r.denominator, side}))
		if outcome != infeasible {
			return outcome
		}
	}
	return infeasible
}

// relax pivots until the rows have a rational solution, or reports that there is none. Always
// taking the least variable that will do (Bland's rule) keeps it from cycling.
func (x *simplex) relax(rows []row) bool {
	for {
		x.budget.Spend(len(rows))
		leaving := -1
		for i, r := range rows {
			if r.basic < 0 && r.term.offset.sign() < 0 && (leaving < 0 || r.basic < rows[leaving].basic) {
				leaving = i
			}
		}
		if leaving < 0 {
			return true
		}
		r := rows[leaving]
		entering := slices.IndexFunc(r.term.monomials, func(m monomial) bool { return m.v >= 0 })
		if entering < 0 {
			entering = slices.IndexFunc(r.term.monomials, func(m monomial) bool { return m.c.sign() > 0 })
		}
		if entering < 0 {
			// The slack is negative, and every slack that it depends on can only lower it further.
			for _, v := range append(r.term.Vars(), r.basic) {
				if i := int(-1 - v); i < len(x.inequalities) {
					x.conflict |= x.inequalities[i].cause
				}
			}
			return false
		}
		x.pivot(rows, leaving, r.term.monomials[entering])
	}
}

// pivot solves one row for a variable of its term, and substitutes that in the other rows.
func (x *simplex) pivot(rows []row, leaving int, entering monomial) {
	old, size := rows[leaving], entering.c.abs()
	// This term is zero, and has the entering variable with the coefficient −size.
	sign := fromInt(entering.c.sign())
	equation := x.combine(sign.times(old.denominator), old.basic.Term(), sign.neg(), old.term)
	for i, r := range rows {
		x.budget.Spend(2)
		c := r.term.coefficient(entering.v)
		if i == leaving {
			rows[i] = row{entering.v, size, equation.without(entering.v)}
		} else if c != zero {
			term, denominator := x.combine(size, r.term, c, equation), size.times(r.denominator)
			divisor := term.content(gcd(denominator, term.offset))
			rows[i] = row{r.basic, denominator.div(divisor), term.divided(divisor)}
		}
	}
}
