package termination

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/termination/proof"
)

const million = 1_000_000

// quickTactics come in the order of how plain their proofs are.
var quickTactics = slices.Concat(
	bothWays(tactic{method: atOnce(findWeightOrder), limit: 10 * million}),
	bothWays(tactic{method: atOnce(findPathOrder), limit: 2 * million}),
	[]tactic{{method: atOnce(findWeights)}},
	bothWays(tactic{method: atOnce(findMatchBound), thrift: 1, limit: 2 * million}),
	bothWays(tactic{method: atOnce(findSmallWeightOrder), wait: million / 20}),
)

var fullTactics = slices.Concat(
	quickTactics,
	bothWays(tactic{method: atOnce(findTileWeights), wait: million / 20, thrift: 3, limit: 2 * million}),
	bothWays(tactic{method: always(proof.DependencyPairs{}), wait: million / 10, then: pairTactics}),
	bothWays(tactic{method: always(proof.Tiling{Width: 2}), wait: million / 2, thrift: 11, then: tiledTactics}),
	[]tactic{
		{method: matrices(natural{}, 3, 2, 5), wait: million / 5, thrift: 7},
		{method: matrices(natural{}, 4, 1, 3), wait: million, thrift: 11},
		{method: matrices(natural{}, 5, 2, 4), wait: 5 * million, thrift: 11},
	},
)

// pairTactics rest on arctic matrices. With small entries the formulas are small, and a further
// dimension helps more often than a greater entry.
var pairTactics = []tactic{
	{method: atOnce(splitPairs)},
	{method: atOnce(findWeights)},
	{method: matrices(natural{}, 2, 2, 5)},
	{method: matrices(arctic{}, 2, 2, 5)},
	{method: matrices(arctic{}, 3, 1, 3), wait: million / 20},
	{method: atOnce(findMatchBound), wait: million / 20, thrift: 1, limit: million / 4},
	{method: atOnce(findTileWeights), wait: million / 20, thrift: 1, limit: million},
	{method: matrices(natural{}, 3, 1, 3), wait: million / 5, thrift: 1},
	{method: matrices(arctic{}, 4, 1, 2), wait: million / 5},
	{method: matrices(arctic{}, 3, 2, 6), wait: million / 2, thrift: 3},
	{method: always(proof.Tiling{Width: 2}), wait: million / 2, thrift: 2, then: tiledPairTactics},
	{method: matrices(natural{}, 4, 1, 3), wait: million, thrift: 3},
	{method: matrices(arctic{}, 4, 1, 4), wait: million, thrift: 2},
	{method: matrices(arctic{}, 5, 1, 2), wait: million},
	{method: matrices(arctic{}, 6, 1, 2), wait: 2 * million},
	{method: matrices(arctic{}, 6, 1, 1), wait: 2 * million},
	{method: matrices(natural{}, 5, 1, 3), wait: 4 * million, thrift: 3},
	{method: matrices(arctic{}, 7, 1, 2), wait: 5 * million},
	{method: matrices(arctic{}, 8, 1, 1), wait: 8 * million, thrift: 1},
}

// Tiles make many letters and rules, so only small matrices stand a chance.
var (
	tiledTactics = []tactic{
		{method: atOnce(findWeights)},
		{method: atOnce(findTileWeights), wait: million / 10, thrift: 1, limit: 2 * million},
		{method: always(proof.DependencyPairs{}), wait: million / 10, then: tiledPairTactics},
	}
	tiledPairTactics = []tactic{
		{method: atOnce(splitPairs)},
		{method: atOnce(findWeights)},
		{method: matrices(natural{}, 2, 1, 3), wait: million / 20},
		{method: matrices(arctic{}, 2, 1, 3), wait: million / 10},
		{method: matrices(arctic{}, 3, 1, 2), wait: 2 * million, thrift: 1},
	}
)

func bothWays(t tactic) []tactic {
	mirrored := t
	mirrored.mirrored = true
	return []tactic{t, mirrored}
}

// atOnce makes a method of a search that cannot go on where it was stopped.
func atOnce(find func(*budget.Budget, proof.Problem) proof.Step) method {
	return func(b *budget.Budget, p proof.Problem) attempt {
		step := find(b, p)
		return func(*budget.Budget) proof.Step { return step }
	}
}

// always makes a method of a step that needs no search. It tries the step, since its result may be too
// large for a turn.
func always(step proof.Step) method {
	return atOnce(func(b *budget.Budget, p proof.Problem) proof.Step {
		if _, err := step.Apply(b, p); err != nil {
			return nil
		}
		return step
	})
}

// search lets the searches for a proof and for a loop take turns. It returns what it finds first, or
// neither if all have given up.
func search(b *budget.Budget, p proof.Problem, effort Effort) (proof.Proof, *proof.Loop) {
	tactics := quickTactics
	// Forward closures give the short loops that are pleasant to read, so they go first.
	loops := []*loopTrial{
		{start: startForwardLoops, thrift: 1, limit: 4 * million},
		{start: startBackwardLoops, thrift: 5, limit: 50 * million},
		{start: startRightmostLoops, thrift: 11, limit: 12 * million},
		{start: inMirror(startRightmostLoops), thrift: 11, limit: 12 * million},
		{start: startShallowLoops, thrift: 23, limit: 4 * million},
	}
	if effort == Full {
		tactics = fullTactics
	}
	root, spent, result := newGoal(b, p, tactics), 0, pending
	for result != failed || len(loops) > 0 {
		i := slices.IndexFunc(loops, func(t *loopTrial) bool { return t.spent*(1+t.thrift) <= spent })
		if i < 0 && result != failed {
			before := b.Spent()
			result = root.advance(b)
			spent += b.Spent() - before
			if result == proved {
				return root.appendProof(nil), nil
			}
			continue
		}
		if i < 0 {
			spent += spent/4 + leastTurn // no proof is in sight, so the loops share all the steps
			continue
		}
		loop, over := loops[i].advance(b, p)
		if loop != nil {
			return nil, loop
		}
		if over {
			loops = slices.Delete(loops, i, i+1)
		}
	}
	return nil, nil
}
