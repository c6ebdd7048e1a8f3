package termination

import (
	"slices"

	"github.com/go-air/gini/z"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/termination/proof"
	"regalia/internal/seq"
)

// A semiring says how its matrices are written in a formula. Its zero is written 0, and its one 1.
type semiring interface {
	// entry returns an entry of a letter's matrix. Of a marked letter, only the first row matters.
	entry(e *matrixEncoding, row, column int, marked bool) unary
	// dot returns the sum of the products of the entries.
	dot(e *matrixEncoding, s side, xs, ys []unary) unary
	// lowers returns a literal that implies that a rule with these sides is removed.
	lowers(e *matrixEncoding, left, right unaryMatrix, pair bool) z.Lit
	// decode returns the element that a value in the formula stands for.
	decode(n int) int
}

// A matrixShape is a class of matrix interpretations.
type matrixShape struct {
	semiring   semiring
	dimension  int
	maxEntry   int // in the matrix of a letter
	maxProduct int // in the matrix of a word
}

type unaryMatrix [][]unary

// A matrixEncoding is a formula whose models are the interpretations of a shape that remove some rule.
type matrixEncoding struct {
	*formula
	matrixShape
	hasPairs bool
	letters  []unaryMatrix
}

// matrices returns the method that looks for an interpretation of one shape.
func matrices(s semiring, dimension, maxEntry, maxProduct int) method {
	return matrixShape{s, dimension, maxEntry, maxProduct}.encode
}

func (shape matrixShape) encode(b *budget.Budget, p proof.Problem) attempt {
	e := &matrixEncoding{newFormula(b), shape, p.HasPairs(), make([]unaryMatrix, p.Alphabet.Size)}
	marked := make([]bool, p.Alphabet.Size)
	for _, r := range p.Rules {
		if r.Pair {
			marked[r.Left[0]], marked[r.Right[0]] = true, true
		}
	}
	for _, a := range p.Letters() {
		e.letters[a] = e.matrix(func(i, j int) unary { return shape.semiring.entry(e, i, j, marked[a]) })
	}
	lefts := e.products(leftSide, p, func(r proof.Rule) proof.Word { return r.Left })
	rights := e.products(rightSide, p, func(r proof.Rule) proof.Word { return r.Right })
	var someRemoved []z.Lit
	for k, r := range p.Rules {
		for i := range shape.dimension {
			for j := range shape.dimension {
				e.exceeds(yes, lefts[k][i][j], rights[k][i][j], 0, 1)
			}
		}
		someRemoved = append(someRemoved, shape.semiring.lowers(e, lefts[k], rights[k], r.Pair))
	}
	e.add(someRemoved...)
	return e.find
}

func (e *matrixEncoding) find(b *budget.Budget) proof.Step {
	if !e.solve(b) {
		return nil
	}
	decode := func(row []unary) []int {
		return seq.Map(row, func(x unary) int { return e.semiring.decode(e.value(x)) })
	}
	return proof.Matrices{
		Arctic:    e.semiring == arctic{},
		Dimension: e.dimension,
		Letters:   seq.Map(e.letters, func(m unaryMatrix) proof.Matrix { return seq.Map(m, decode) }),
	}
}

func (e *matrixEncoding) matrix(entry func(i, j int) unary) unaryMatrix {
	e.b.Spend(entrySteps * e.dimension * e.dimension)
	m := make(unaryMatrix, e.dimension)
	for i := range m {
		m[i] = make([]unary, e.dimension)
		for j := range m[i] {
			m[i][j] = entry(i, j)
		}
	}
	return m
}

// products returns the matrix of one side of each rule. The formula grows with the number of
// multiplications, so the words share them: again and again, the most frequent two neighbours become one
// new letter, whose matrix is their product.
func (e *matrixEncoding) products(s side, p proof.Problem, sideOf func(proof.Rule) proof.Word) []unaryMatrix {
	matrices := slices.Clone(e.letters)
	words := seq.Map(p.Rules, func(r proof.Rule) proof.Word { return slices.Clone(sideOf(r)) })
	for {
		digram, found := mostFrequentDigram(e.b, p, words)
		if !found {
			break
		}
		for i, w := range words {
			words[i] = replaceDigram(w, digram, proof.Letter(len(matrices)))
		}
		matrices = append(matrices, e.multiply(s, matrices[digram[0]], matrices[digram[1]]))
	}
	identity := e.matrix(func(i, j int) unary {
		if i == j {
			return unary{yes}
		}
		return nil
	})
	return seq.Map(words, func(w proof.Word) unaryMatrix {
		if len(w) == 0 {
			return identity
		}
		return matrices[w[0]]
	})
}

func (e *matrixEncoding) multiply(s side, x, y unaryMatrix) unaryMatrix {
	return e.matrix(func(i, j int) unary {
		return e.semiring.dot(e, s, x[i], seq.Map(y, func(row []unary) unary { return row[j] }))
	})
}

// mostFrequentDigram takes the sides of the rules first. The sides of pairs are then multiplied from
// the left, where each product is a single row.
func mostFrequentDigram(b *budget.Budget, p proof.Problem, words []proof.Word) (best [2]proof.Letter, found bool) {
	counts := map[[2]proof.Letter]int{}
	for i, w := range words {
		b.Spend(1 + 3*len(w))
		if p.Rules[i].Pair {
			continue
		}
		for at := 1; at < len(w); at++ {
			digram := [2]proof.Letter{w[at-1], w[at]}
			counts[digram]++
			if !found || counts[digram] > counts[best] {
				best, found = digram, true
			}
		}
	}
	if found {
		return best, true
	}
	for _, w := range words {
		if len(w) > 1 {
			return [2]proof.Letter{w[0], w[1]}, true
		}
	}
	return best, false
}

// replaceDigram changes w in place.
func replaceDigram(w proof.Word, digram [2]proof.Letter, by proof.Letter) proof.Word {
	replaced := w[:0]
	for _, a := range w {
		if last := len(replaced) - 1; last >= 0 && replaced[last] == digram[0] && a == digram[1] {
			replaced[last] = by
		} else {
			replaced = append(replaced, a)
		}
	}
	return replaced
}
