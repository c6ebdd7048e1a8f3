package termination

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/go-air/gini/z"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/termination/proof"
)

// findPathOrder asks the solver for a precedence whose recursive path order makes every rule go down.
// Each letter gets a rank in binary, so the formula grows with the rules and not with the alphabet.
func findPathOrder(b *budget.Budget, p proof.Problem) proof.Step {
	letters := p.Letters()
	e := &pathEncoding{newFormula(b), map[proof.Letter][]z.Lit{}, map[[2]proof.Letter]z.Lit{}}
	for _, a := range letters {
		for range bits.Len(uint(len(letters))) {
			e.ranks[a] = append(e.ranks[a], e.variable())
		}
	}
	for _, r := range p.Rules {
		e.add(e.greater(r.Left, r.Right))
	}
	if !e.solve(b) {
		return nil
	}
	// Letters of equal rank may come in any order, since a larger precedence only orders more words.
	slices.SortStableFunc(letters, func(x, y proof.Letter) int { return cmp.Compare(e.rank(y), e.rank(x)) })
	return proof.PathOrder{Precedence: letters}
}

// A pathEncoding has literals that imply comparisons.
type pathEncoding struct {
	*formula
	ranks       map[proof.Letter][]z.Lit // the lowest digit first
	comparisons map[[2]proof.Letter]z.Lit
}

func (e *pathEncoding) rank(a proof.Letter) int {
	rank := 0
	for i, digit := range e.ranks[a] {
		if e.holds(digit) {
			rank |= 1 << i
		}
	}
	return rank
}

// above returns a literal that implies that x has a higher rank than y.
func (e *pathEncoding) above(x, y proof.Letter) z.Lit {
	if known, ok := e.comparisons[[2]proof.Letter{x, y}]; ok {
		return known
	}
	lower := no // the comparison of the lower digits
	for i, ofX := range e.ranks[x] {
		ofY, upToHere := e.ranks[y][i], e.variable()
		e.add(upToHere.Not(), ofX, ofY.Not())
		e.add(upToHere.Not(), ofX, lower)
		e.add(upToHere.Not(), ofY.Not(), lower)
		lower = upToHere
	}
	e.comparisons[[2]proof.Letter{x, y}] = lower
	return lower
}

// greater returns a literal that implies u > v. It compares all their suffixes, the shortest first.
func (e *pathEncoding) greater(u, v proof.Word) z.Lit {
	shorter := slices.Repeat([]z.Lit{no}, len(v)+1) // by j: whether u[i+1:] > v[j:]
	for i := len(u) - 1; i >= 0; i-- {
		e.b.Spend(entrySteps + 4*len(v))
		row := make([]z.Lit, len(v)+1) // by j: whether u[i:] > v[j:]
		row[len(v)] = yes
		for j := len(v) - 1; j >= 0; j-- {
			switch {
			case u[i] == v[j]:
				row[j] = shorter[j+1]
			case slices.Equal(u[i+1:], v[j:]):
				row[j] = yes
			default:
				row[j] = e.variable()
				e.add(row[j].Not(), shorter[j], e.above(u[i], v[j]))
				e.add(row[j].Not(), shorter[j], row[j+1])
			}
		}
		shorter = row
	}
	return shorter[0]
}
