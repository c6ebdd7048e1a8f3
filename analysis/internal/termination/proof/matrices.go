package proof

import (
	"errors"
	"slices"

	"regalia/analysis/internal/budget"
)

// A Matrix is a list of rows.
type Matrix [][]int

// MinusInfinity is the zero of the arctic semiring.
const MinusInfinity = -1

// saturated stands for itself and every larger entry, so that no product overflows.
const saturated = 1 << 15

// Matrices gives each letter that is used a square matrix, and each word their product. No rule may
// raise an entry, and the rules that lower the measure of every word are removed.
//
// Over the natural numbers the measure is the top right entry (Hofbauer and Waldmann, "Termination of
// string rewriting with matrix interpretations"). Over the arctic semiring, where the sum is max and the
// product is +, it is the top left entry (Koprowski and Waldmann, "Arctic termination ... below zero").
type Matrices struct {
	Arctic    bool
	Dimension int
	Letters   []Matrix
}

// Apply implements [Step].
func (m Matrices) Apply(b *budget.Budget, p Problem) ([]Problem, error) {
	if err := m.validate(p); err != nil {
		return nil, err
	}
	monotone := m.monotone(p)
	removed := make([]bool, len(p.Rules))
	for i, r := range p.Rules {
		left, right := m.of(b, r.Left), m.of(b, r.Right)
		if !allEntries(left, right, func(x, y int) bool { return x >= y && y < saturated }) {
			return nil, errors.New("a rule raises an entry")
		}
		removed[i] = (monotone || r.Pair) && m.lowers(left, right)
	}
	return p.without(removed)
}

func (m Matrices) validate(p Problem) error {
	if m.Dimension < 1 || len(m.Letters) != p.Alphabet.Size {
		return errors.New("the matrices do not fit the alphabet")
	}
	malformed := func(row []int) bool {
		return len(row) != m.Dimension || slices.Min(row) < m.zero() || slices.Max(row) > saturated
	}
	last := m.Dimension - 1
	for _, a := range p.Letters() {
		switch matrix := m.Letters[a]; {
		case len(matrix) != m.Dimension || slices.ContainsFunc(matrix, malformed):
			return errors.New("a matrix is malformed")
		case m.Arctic && matrix[0][0] == MinusInfinity:
			return errors.New("a top left entry is not finite") // the measure could then be −∞
		case !m.Arctic && matrix[last][last] == 0:
			return errors.New("a bottom right entry is 0") // a right context could then hide a loss
		}
	}
	return nil
}

// monotone reports whether a loss passes through any left context. A pair has none, so it does not need that.
func (m Matrices) monotone(p Problem) bool {
	return m.Arctic || !slices.ContainsFunc(p.Letters(), func(a Letter) bool { return m.Letters[a][0][0] == 0 })
}

// lowers reports whether a rule that raises no entry lowers the measure. A maximum is sure to fall only
// if each of its finite terms does.
func (m Matrices) lowers(left, right Matrix) bool {
	if m.Arctic {
		return allEntries(left, right, func(x, y int) bool { return x > y || y == MinusInfinity })
	}
	return left[0][m.Dimension-1] > right[0][m.Dimension-1]
}

func allEntries(left, right Matrix, holds func(x, y int) bool) bool {
	for i := range left {
		for j := range left[i] {
			if !holds(left[i][j], right[i][j]) {
				return false
			}
		}
	}
	return true
}

// of returns the matrix of a word.
func (m Matrices) of(b *budget.Budget, w Word) Matrix {
	d := m.Dimension
	b.Spend((1 + len(w)) * d * (entrySteps + d*d))
	product := make(Matrix, d)
	for i := range product {
		row := slices.Repeat([]int{m.zero()}, d)
		row[i] = m.one()
		for _, a := range w {
			row = m.times(row, m.Letters[a])
		}
		product[i] = row
	}
	return product
}

func (m Matrices) times(row []int, matrix Matrix) []int {
	product := slices.Repeat([]int{m.zero()}, len(row))
	for k, x := range row {
		for j, y := range matrix[k] {
			switch {
			case !m.Arctic:
				product[j] = min(product[j]+x*y, saturated)
			case x != MinusInfinity && y != MinusInfinity:
				product[j] = min(max(product[j], x+y), saturated)
			}
		}
	}
	return product
}

func (m Matrices) zero() int {
	if m.Arctic {
		return MinusInfinity
	}
	return 0
}

func (m Matrices) one() int {
	if m.Arctic {
		return 0
	}
	return 1
}
