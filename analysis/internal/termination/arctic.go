package termination

import "github.com/go-air/gini/z"

// arctic is the semiring of the natural numbers and −∞, with max for the sum and + for the product.
// In a formula, 0 stands for −∞ and n + 1 for n.
type arctic struct{}

func arcticProduct(x, y int) int {
	if x == 0 || y == 0 {
		return 0
	}
	return x + y - 1
}

func (arctic) entry(e *matrixEncoding, row, column int, marked bool) unary {
	switch {
	case row == 0 && column == 0:
		return e.number(1, e.maxEntry+1)
	case marked && row > 0:
		return nil
	}
	return e.number(0, e.maxEntry+1)
}

func (arctic) dot(e *matrixEncoding, s side, xs, ys []unary) unary {
	limit := e.maxProduct + 1
	least, most := 0, 0
	for k, x := range xs {
		least = max(least, arcticProduct(x.least(), ys[k].least()))
		most = max(most, arcticProduct(len(x), len(ys[k])))
	}
	maximum := e.number(least, min(most, limit))
	if s == rightSide {
		for k, x := range xs {
			e.noLessThan(maximum, arcticProduct, x, ys[k])
		}
		return maximum
	}
	// On the left, the maximum is no more than one of its terms.
	var terms []unary
	for k, x := range xs {
		terms = append(terms, e.result(s, arcticProduct, x, ys[k], limit))
	}
	for n := 1; n <= len(maximum); n++ {
		clause := []z.Lit{maximum.atLeast(n).Not()}
		for _, term := range terms {
			clause = append(clause, term.atLeast(n))
		}
		e.add(clause...)
	}
	return maximum
}

func (arctic) lowers(e *matrixEncoding, left, right unaryMatrix, _ bool) z.Lit {
	lowers := e.variable()
	for i := range left {
		for j := range left[i] {
			e.exceeds(lowers, left[i][j], right[i][j], 1, 1)
		}
	}
	return lowers
}

func (arctic) decode(n int) int { return n - 1 }
