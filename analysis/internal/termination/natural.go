package termination

import "github.com/go-air/gini/z"

// natural is the semiring of the natural numbers. Its matrices are affine maps: the last row is
// (0 … 0 1), so the last column holds the constant terms.
type natural struct{}

func (natural) entry(e *matrixEncoding, row, column int, marked bool) unary {
	last := e.dimension - 1
	switch {
	case row == last && column == last:
		return unary{yes}
	case row == last, marked && row > 0:
		return nil
	case e.hasPairs || column > 0:
		return e.number(0, e.maxEntry)
	case row == 0:
		return e.number(1, e.maxEntry) // rules apply in any context, which must pass a loss on
	}
	return nil
}

func (natural) dot(e *matrixEncoding, s side, xs, ys []unary) unary {
	var sum unary
	for k, x := range xs {
		var term unary
		switch y := ys[k]; {
		case len(x) == 0 || len(y) == 0:
			continue
		case len(x) == 1 && x[0] == yes:
			term = y
		case len(y) == 1 && y[0] == yes:
			term = x
		default:
			term = e.result(s, func(x, y int) int { return x * y }, x, y, e.maxProduct)
		}
		if len(sum) == 0 {
			sum = term
		} else {
			sum = e.result(s, func(x, y int) int { return x + y }, sum, term, e.maxProduct)
		}
	}
	return sum
}

func (natural) lowers(e *matrixEncoding, left, right unaryMatrix, pair bool) z.Lit {
	if e.hasPairs && !pair {
		return no
	}
	lowers, last := e.variable(), e.dimension-1
	e.exceeds(lowers, left[0][last], right[0][last], 1, 0)
	return lowers
}

func (natural) decode(n int) int { return n }
