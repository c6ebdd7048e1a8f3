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
