package termination

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/termination/proof"
)

// findWeights looks for weights of letters that remove as many rules as any weights do.
func findWeights(b *budget.Budget, p proof.Problem) proof.Step {
	weights := solveWeights(b, p, false)
	if _, err := weights.Apply(b, p); err != nil {
		return nil
	}
	return weights
}

// solveWeights returns weights under which no rule should gain. They make as many rules as possible
// lose, or else as many letters as possible weigh something.
func solveWeights(b *budget.Budget, p proof.Problem, positive bool) proof.Weights {
	b.Spend(p.Alphabet.Size + p.Size())
	letters := p.Letters()
	columns := make([]int, p.Alphabet.Size)
	for column, a := range letters {
		columns[a] = column
	}
	// Each rule gives a constraint: how many more of each letter its left side has. Many give the same.
	var rows [][]float64
	seen := map[string]bool{}
	for _, r := range p.Rules {
		b.Spend(3*entrySteps + 3*(len(r.Left)+len(r.Right)))
		left, right := surplus(r)
		key := slices.Concat(left, proof.Word{-1}, right).Key()
		if seen[key] {
			continue
		}
		seen[key] = true
		b.Spend(2 * len(letters))
		row := make([]float64, len(letters), len(letters)+1)
		for _, a := range left {
			row[columns[a]]++
		}
		for _, a := range right {
			row[columns[a]]--
		}
		rows = append(rows, row)
	}
	solution := positiveSolution(b, rows, len(letters), positive)
	divisor := 0
	for _, weight := range solution {
		divisor = gcd(divisor, weight)
	}
	weights := make(proof.Weights, p.Alphabet.Size)
	for column, a := range letters {
		weights[a] = solution[column] / max(divisor, 1)
	}
	return weights
}

// surplus returns the letters of each side, sorted, without those that the other side has too.
func surplus(r proof.Rule) (left, right proof.Word) {
	u, v := slices.Clone(r.Left), slices.Clone(r.Right)
	slices.Sort(u)
	slices.Sort(v)
	left, right = u[:0], v[:0]
	for len(u) > 0 && len(v) > 0 {
		switch {
		case u[0] < v[0]:
			left, u = append(left, u[0]), u[1:]
		case u[0] > v[0]:
			right, v = append(right, v[0]), v[1:]
		default:
			u, v = u[1:], v[1:]
		}
	}
	return append(left, u...), append(right, v...)
}

func gcd(m, n int) int {
	for n != 0 {
		m, n = n, m%n
	}
	return m
}
