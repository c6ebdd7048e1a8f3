package proof

import (
	"errors"
	"slices"

	"regalia/analysis/internal/budget"
)

// Weights gives each letter a natural number, and each word their sum. If no rule makes a word
// heavier, those that make it lighter apply only finitely often, and are removed.
type Weights []int

// MaxWeight keeps the weight of any word far from overflow.
const MaxWeight = 1 << 30

// Apply implements [Step].
func (ws Weights) Apply(b *budget.Budget, p Problem) ([]Problem, error) {
	lighter, err := ws.lighter(b, p)
	if err != nil {
		return nil, err
	}
	return p.without(lighter)
}

// lighter says which rules make a word lighter. It fails if one makes it heavier.
func (ws Weights) lighter(b *budget.Budget, p Problem) ([]bool, error) {
	b.Spend(len(ws) + p.Size())
	if len(ws) != p.Alphabet.Size {
		return nil, errors.New("the weights do not fit the alphabet")
	}
	if slices.ContainsFunc(ws, func(weight int) bool { return weight < 0 || weight > MaxWeight }) {
		return nil, errors.New("a weight is out of range")
	}
	lighter := make([]bool, len(p.Rules))
	for i, r := range p.Rules {
		left, right := ws.Of(r.Left), ws.Of(r.Right)
		if left < right {
			return nil, errors.New("a rule makes a word heavier")
		}
		lighter[i] = left > right
	}
	return lighter, nil
}

// Of returns the weight of w.
func (ws Weights) Of(w Word) int64 {
	var sum int64
	for _, a := range w {
		sum += int64(ws[a])
	}
	return sum
}
