package proof

import (
	"errors"
	"slices"

	"regalia/analysis/internal/budget"
)

// DependencyPairs adds the pairs of Arts and Giesl, "Termination of term rewriting using dependency
// pairs". A rule au -> xbv, where some left side begins with b, has the pair a♯u -> b♯v.
//
// If a chain is infinite, some word starts one although its proper suffixes do not. Its first letter
// must be rewritten in the end, and the next such word then begins inside that right side. So pairs
// follow one another for ever.
type DependencyPairs struct{}

// Apply implements [Step].
func (DependencyPairs) Apply(b *budget.Budget, p Problem) ([]Problem, error) {
	if p.HasPairs() {
		return nil, errPairs
	}
	if err := p.requireLeftSides(); err != nil {
		return nil, err
	}
	b.Spend(p.Alphabet.Size + p.Size())
	defined := make([]bool, p.Alphabet.Size)
	for _, r := range p.Rules {
		defined[r.Left[0]] = true
	}
	mark := func(w Word) Word { return slices.Concat(Word{w[0] + Letter(p.Alphabet.Size)}, w[1:]) }
	var pairs []Rule
	for _, r := range p.Rules {
		for at, a := range r.Right {
			suffix := r.Right[at:]
			// A proper suffix of the left side starts no infinite chain, by the choice of the word.
			inLeft := len(suffix) < len(r.Left) && r.Left[len(r.Left)-len(suffix):].hasPrefix(suffix)
			if defined[a] && !inLeft {
				b.Spend(3*entrySteps + len(r.Left) + len(suffix))
				pairs = append(pairs, Rule{mark(r.Left), mark(suffix), true})
			}
		}
	}
	if len(pairs) == 0 {
		return nil, nil
	}
	return []Problem{{&Alphabet{Size: 2 * p.Alphabet.Size, base: p.Alphabet}, append(pairs, p.Rules...)}}, nil
}

// A DependencyGraph sorts the pairs into levels, such that no pair can be followed by one of a lower
// level. An infinite chain then stays in one level in the end. Each level in which a pair can follow
// another, or itself, becomes a problem of its own.
type DependencyGraph struct {
	Levels []int // by rule; only those of the pairs count
}

// Apply implements [Step].
func (g DependencyGraph) Apply(b *budget.Budget, p Problem) ([]Problem, error) {
	if !p.HasPairs() || len(g.Levels) != len(p.Rules) {
		return nil, errors.New("the levels do not fit the pairs")
	}
	var cyclic []int
	for i, successors := range p.Successors(b) {
		for _, j := range successors {
			if g.Levels[j] < g.Levels[i] {
				return nil, errors.New("a pair can be followed by one of a lower level")
			}
			if g.Levels[j] == g.Levels[i] {
				cyclic = append(cyclic, g.Levels[i])
			}
		}
	}
	slices.Sort(cyclic)
	var parts []Problem
	for _, level := range slices.Compact(cyclic) {
		b.Spend(entrySteps * len(p.Rules))
		part := Problem{Alphabet: p.Alphabet}
		for i, r := range p.Rules {
			if !r.Pair || g.Levels[i] == level {
				part.Rules = append(part.Rules, r)
			}
		}
		parts = append(parts, part)
	}
	return parts, nil
}

// Successors lists, for each pair, at least those that can come next in a chain. A left side must
// agree with the part of the right side that no rule can touch.
func (p Problem) Successors(b *budget.Budget) [][]int {
	b.Spend(entrySteps * (p.Alphabet.Size + len(p.Rules)))
	beginningWith := make([][]int, p.Alphabet.Size)
	for i, r := range p.Rules {
		beginningWith[r.Left[0]] = append(beginningWith[r.Left[0]], i)
	}
	// agreeing returns the rules that apply at the start of w, if the right letters follow it.
	agreeing := func(w Word) []int {
		var rules []int
		for _, i := range beginningWith[w[0]] {
			left := p.Rules[i].Left
			b.Spend(3 + len(left)/8)
			if w.hasPrefix(left) || left.hasPrefix(w) {
				rules = append(rules, i)
			}
		}
		return rules
	}
	successors := make([][]int, len(p.Rules))
	for i, r := range p.Rules {
		if !r.Pair {
			continue
		}
		// Anything may follow the right side. Where a rule may apply, anything may stand from there on,
		// which may let a rule apply further left. The marked letter is never rewritten.
		stable := r.Right
		for at := len(stable) - 1; at > 0; at-- {
			if len(agreeing(stable[at:])) > 0 {
				stable = stable[:at]
			}
		}
		successors[i] = agreeing(stable)
	}
	return successors
}
