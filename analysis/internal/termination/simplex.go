package termination

import (
	"math"
	"slices"

	"regalia/analysis/internal/budget"
)

// A tableau serves to find a vector x ≥ 0 with Ax ≥ 0 that makes as many entries of Ax positive as any
// does. Such vectors form a cone, so their sum is one too, and it is enough to collect rays of the cone.
//
// The simplex method would stall at the apex, where all constraints meet. So each constraint is loosened
// by a different amount, to Ax + e ≥ 0. That keeps the rays: they are the directions in which the
// objective is unbounded.
//
// It computes in floating point, and the caller checks the result in integers. Each product is rounded by
// a conversion, so that no machine fuses it with the sum and comes to another result.
type tableau struct {
	rows   [][]float64 // each basic variable in terms of the others, with the constant last
	basic  []int       // by row; the entries of x come first among the variables, then those of Ax + e
	free   []int       // by column
	wanted []bool      // by variable: it is yet to be made positive
	gains  []float64   // by column: what it adds to the sum of the wanted variables
}

// tolerance is the size below which a number counts as 0.
const tolerance = 1e-7

// positiveSolution returns a vector of n natural numbers with Ax ≥ 0. Among the entries of Ax, or with
// ofVariables among those of x, it makes positive all that can be, unless the numbers grow too large.
func positiveSolution(b *budget.Budget, a [][]float64, n int, ofVariables bool) []int {
	t := &tableau{gains: make([]float64, n+1)}
	for j := range n {
		t.free = append(t.free, j)
		t.wanted = append(t.wanted, ofVariables)
	}
	for i, row := range a {
		loosening := 1 + float64(i*7919%1009)/1009
		t.rows = append(t.rows, append(row, loosening))
		t.basic = append(t.basic, n+i)
		t.wanted = append(t.wanted, !ofVariables)
	}
	solution := make([]int, n)
	t.price(b)
	for {
		column := t.entering(b)
		if column < 0 {
			return solution
		}
		if row := t.leaving(b, column); row >= 0 {
			t.pivot(b, row, column)
			continue
		}
		ray, progress := t.takeRay(column)
		whole, ok := wholeMultiple(b, ray)
		if !ok || !progress {
			return solution
		}
		for j, x := range whole {
			solution[j] += x
		}
		t.price(b)
	}
}

// price computes the gains.
func (t *tableau) price(b *budget.Budget) {
	b.Spend(1 + len(t.rows)*len(t.gains)/12)
	clear(t.gains)
	for j, v := range t.free {
		if t.wanted[v] {
			t.gains[j] = 1
		}
	}
	for i, row := range t.rows {
		if t.wanted[t.basic[i]] {
			for j, x := range row {
				t.gains[j] += x
			}
		}
	}
}

// entering returns the column with the greatest gain, or -1 if none gains.
func (t *tableau) entering(b *budget.Budget) int {
	b.Spend(1 + len(t.free)/8)
	best, gain := -1, tolerance
	for j := range t.free {
		if t.gains[j] > gain {
			best, gain = j, t.gains[j]
		}
	}
	return best
}

// leaving returns the row that first falls to 0 as the column's variable grows, or -1 if none does.
func (t *tableau) leaving(b *budget.Budget, column int) int {
	b.Spend(1 + len(t.rows)/2)
	best, least := -1, math.Inf(1)
	for i, row := range t.rows {
		if row[column] >= -tolerance {
			continue
		}
		if room := row[len(t.free)] / -row[column]; room < least {
			best, least = i, room
		}
	}
	return best
}

// pivot solves the row for the column's variable, and puts the result into the other rows.
func (t *tableau) pivot(b *budget.Budget, row, column int) {
	solved := t.rows[row]
	divisor := -solved[column]
	solved[column] = -1
	var nonzero []int
	for j, x := range solved {
		if math.Abs(x) < tolerance*tolerance {
			solved[j] = 0
			continue
		}
		solved[j] = x / divisor
		nonzero = append(nonzero, j)
	}
	substitute := func(other []float64) {
		factor := other[column]
		other[column] = 0
		if math.Abs(factor) < tolerance/100 {
			return
		}
		b.Spend(1 + len(nonzero)/8)
		for _, j := range nonzero {
			other[j] += float64(factor * solved[j])
		}
	}
	b.Spend(entrySteps + (len(t.rows)+len(solved))/2)
	for i, other := range t.rows {
		if i != row {
			substitute(other)
		}
	}
	substitute(t.gains)
	t.basic[row], t.free[column] = t.free[column], t.basic[row]
}

// takeRay returns how x changes as the column's variable grows without bound. The variables that grow
// with it are no longer wanted, and it reports whether any was.
func (t *tableau) takeRay(column int) (ray []float64, progress bool) {
	ray = make([]float64, len(t.free))
	grow := func(variable int, by float64) {
		if by <= tolerance {
			return
		}
		progress = progress || t.wanted[variable]
		t.wanted[variable] = false
		if variable < len(ray) {
			ray[variable] = by
		}
	}
	grow(t.free[column], 1)
	for i, row := range t.rows {
		grow(t.basic[i], row[column])
	}
	return ray, progress
}

// maxMultiple bounds the entries of a ray in whole numbers.
const maxMultiple = 1 << 20

// wholeMultiple scales a vector of fractions to natural numbers, if small ones will do.
func wholeMultiple(b *budget.Budget, ray []float64) ([]int, bool) {
	b.Spend(entrySteps + 2*len(ray))
	scale, largest := 1.0, slices.Max(ray)
	for _, x := range ray {
		scale *= denominator(float64(x * scale))
		if scale*largest > maxMultiple {
			return nil, false
		}
	}
	whole := make([]int, len(ray))
	for j, x := range ray {
		whole[j] = int(math.Round(x * scale))
	}
	return whole, true
}

// denominator returns a small q for which qx is nearly whole, from the continued fraction of x.
func denominator(x float64) float64 {
	previous, q := 0.0, 1.0
	for rest := x; q <= maxMultiple; {
		multiple := float64(q * x)
		if math.Abs(multiple-math.Round(multiple)) < 100*tolerance {
			break
		}
		rest = 1 / (rest - math.Floor(rest))
		previous, q = q, float64(math.Floor(rest)*q)+previous
	}
	return q
}
