package automaton

import "regalia/analysis/internal/budget"

// SubsetsBySimulation is the subset construction of a trim automaton, as [Minimal] does it once it is costly.
// Bits says whether subsets may be machine words.
func SubsetsBySimulation(b *budget.Budget, a *NFA, bits bool) *NFA {
	reduced, order := reduce(b, a)
	if bits {
		return buildSubsets(b, reduced, order)
	}
	sim := newCollapsingSimulator(b, reduced)
	sim.simulation = order
	return (&subsets{simulator: sim}).build()
}
