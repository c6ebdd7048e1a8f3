package termination

import (
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/termination/proof"
)

// findTileWeights looks for weights on tiles that remove a rule. It tries ever wider tiles, so only the
// budget ends it if there are none.
func findTileWeights(b *budget.Budget, p proof.Problem) proof.Step {
	for width := 2; ; width += 1 + width/5 {
		tiling := proof.Tiling{Width: width}
		tiled, origins, err := tiling.Tile(b, p)
		if err != nil {
			return nil
		}
		weights := solveWeights(b, tiled, false)
		kept := map[int]bool{}
		for i, r := range tiled.Rules {
			if weights.Of(r.Left) <= weights.Of(r.Right) {
				kept[origins[i]] = true
			}
		}
		if len(kept) == len(p.Rules) {
			continue
		}
		step := proof.TileWeights{Tiling: tiling, Weights: weights}
		if _, err := step.Apply(b, p); err == nil {
			return step
		}
	}
}
