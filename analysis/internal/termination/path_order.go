package termination

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/go-air/gini/z"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/termination/proof"
)

// fewLetters is the largest alphabet whose precedences are searched directly.
const fewLetters = 6

// findPathOrder looks for a precedence whose recursive path order makes every rule go down. Backtracking
// suits few letters and rules of any size, and the solver many letters.
func findPathOrder(b *budget.Budget, p proof.Problem) proof.Step {
	if len(p.Letters()) <= fewLetters {
		return backtrackPathOrder(b, p)
	}
	return solvePathOrder(b, p)
}

func backtrackPathOrder(b *budget.Budget, p proof.Problem) proof.Step {
	precedence, found := rankFromTheTop(b, p.Rules, p.Letters())
	if !found {
		return nil
	}
	return proof.PathOrder{Precedence: precedence}
}

// rankFromTheTop tries each of the letters as the greatest, and ranks the others for the rules that it leaves.
func rankFromTheTop(b *budget.Budget, rules []proof.Rule, letters []proof.Letter) (proof.Precedence, bool) {
	if len(rules) == 0 {
		return letters, true
	}
	for i, top := range letters {
		ties, possible := tiesUnder(b, rules, top)
		if !possible {
			continue
		}
		if rest, found := rankFromTheTop(b, ties, slices.Concat(letters[:i], letters[i+1:])); found {
			return slices.Concat(proof.Precedence{top}, rest), true
		}
	}
	return nil, false
}

// tiesUnder returns what the lesser letters must decide, or false if a rule cannot go down. The side with
// more of the greatest letter is the greater. If both have as many, that letter cuts them into parts, and
// the last two parts that differ decide.
func tiesUnder(b *budget.Budget, rules []proof.Rule, top proof.Letter) (ties []proof.Rule, possible bool) {
	// split returns how often w has the letter, and what follows the last.
	split := func(w proof.Word) (count int, last proof.Word) {
		last = w
		for i, a := range w {
			if a == top {
				count, last = count+1, w[i+1:]
			}
		}
		return count, last
	}
	for _, r := range rules {
		b.Spend(entrySteps + (len(r.Left)+len(r.Right))/2)
		u, v := r.Left, r.Right
		for len(u) > 0 && len(v) > 0 && u[len(u)-1] == v[len(v)-1] {
			u, v = u[:len(u)-1], v[:len(v)-1]
		}
		inLeft, left := split(u)
		inRight, right := split(v)
		switch {
		case inLeft < inRight, inLeft == inRight && len(left) == 0:
			return nil, false
		case inLeft == inRight:
			ties = append(ties, proof.Rule{Left: left, Right: right})
		}
	}
	return ties, true
}

// solvePathOrder gives each letter a rank in binary, so the formula grows with the rules and not with the alphabet.
func solvePathOrder(b *budget.Budget, p proof.Problem) proof.Step {
	letters := p.Letters()
	e := &pathEncoding{newFormula(b), map[proof.Letter][]z.Lit{}, map[[2]proof.Letter]z.Lit{}}
	for _, a := range letters {
		for range bits.Len(uint(len(letters))) {
			e.ranks[a] = append(e.ranks[a], e.variable())
		}
	}
	for _, r := range p.Rules {
		e.add(e.greater(r.Left, r.Right, map[[2]int]z.Lit{}))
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

// greater returns a literal that implies u > v. Known holds those of the suffixes, by their lengths.
//
// If the first letters differ, the lesser of them goes, and so do its repetitions. So the formula grows
// with the number of runs of one letter, and not with their lengths.
func (e *pathEncoding) greater(u, v proof.Word, known map[[2]int]z.Lit) z.Lit {
	e.b.Spend(entrySteps + (len(u)+len(v))/8)
	for len(u) > 0 && len(v) > 0 && u[0] == v[0] {
		u, v = u[1:], v[1:]
	}
	key := [2]int{len(u), len(v)}
	switch {
	case len(u) == 0:
		return no
	case len(v) == 0, len(u) > len(v) && slices.Equal(u[len(u)-len(v):], v):
		return yes
	case known[key] != z.LitNull:
		return known[key]
	}
	holds := e.variable()
	known[key] = holds
	rest := e.greater(afterRun(u), v, known)
	e.add(holds.Not(), rest, e.above(u[0], v[0]))
	e.add(holds.Not(), rest, e.greater(u, afterRun(v), known))
	return holds
}

func afterRun(w proof.Word) proof.Word {
	end := 1
	for end < len(w) && w[end] == w[0] {
		end++
	}
	return w[end:]
}
