package termination

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/termination/proof"
)

// shortlexProof looks for a shortlex order in which every rule goes down, from either end, in linear time.
func shortlexProof(b *budget.Budget, p proof.Problem) proof.Proof {
	if len(p.Rules) == 0 {
		return nil
	}
	lengths := slices.Repeat(proof.Weights{1}, p.Alphabet.Size)
	if order := orderTies(b, p, lengths); order != nil {
		return proof.Proof{order}
	}
	if order := orderTies(b, p.Mirror(b), lengths); order != nil {
		return proof.Proof{proof.Mirror{}, order}
	}
	return nil
}

// findWeightOrder looks for such an order with positive weights in place of lengths.
func findWeightOrder(b *budget.Budget, p proof.Problem) proof.Step {
	return orderTies(b, p, solveWeights(b, p, true))
}

// relaxationRounds bounds the search of findSmallWeightOrder, since there may be no weights.
const relaxationRounds = 200

// findSmallWeightOrder finds the weights by relaxation: a rule that does not lose makes the letters of its
// left side heavier, and those of its right side lighter. That takes linear time, and keeps the weights
// small, where a system is too large for the simplex method.
func findSmallWeightOrder(b *budget.Budget, p proof.Problem) proof.Step {
	weights := slices.Repeat(proof.Weights{1}, p.Alphabet.Size)
	for range relaxationRounds {
		b.Spend(1 + p.Size()/4)
		settled := true
		for _, r := range p.Rules {
			if weights.Of(r.Left) > weights.Of(r.Right) {
				continue
			}
			b.Spend(entrySteps + 2*(len(r.Left)+len(r.Right)))
			left, right := surplus(r) // a rule that only moves letters has none, and is left to the precedence
			for _, a := range left {
				weights[a]++
			}
			for _, a := range right {
				weights[a] = max(weights[a]-1, 1)
			}
			settled = settled && len(left)+len(right) == 0
		}
		if settled {
			return orderTies(b, p, weights)
		}
	}
	return nil
}

// orderTies looks for a precedence under which the rules that keep the weight go down. Each of them puts
// one letter above another, so this is a topological sort.
func orderTies(b *budget.Budget, p proof.Problem, weights proof.Weights) proof.Step {
	b.Spend(entrySteps*p.Alphabet.Size + p.Size())
	below := make([][]proof.Letter, p.Alphabet.Size)
	above := make([]int, p.Alphabet.Size) // how many letters must still come first
	for _, r := range p.Rules {
		greater, lesser, differ := r.FirstDifference()
		if differ && weights.Of(r.Left) == weights.Of(r.Right) {
			below[greater] = append(below[greater], lesser)
			above[lesser]++
		}
	}
	var precedence proof.Precedence
	for a := range below {
		if above[a] == 0 && len(below[a]) > 0 {
			precedence = append(precedence, proof.Letter(a))
		}
	}
	for i := 0; i < len(precedence); i++ {
		for _, a := range below[precedence[i]] {
			above[a]--
			if above[a] == 0 {
				precedence = append(precedence, a)
			}
		}
	}
	order := proof.WeightOrder{Weights: weights, Precedence: precedence}
	if _, err := order.Apply(b, p); err != nil {
		return nil
	}
	return order
}
