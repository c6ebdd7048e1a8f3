package rewriting

import (
	"cmp"
	"fmt"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// An Overlap is a reason why a system is not basic: a right side g sticks out of a left side f.
// Either f = uv and g = vw, or f = vu and g = wv, with v and w not empty.
type Overlap struct {
	Rule   int       // whose right side is g
	Other  int       // whose left side is f
	Shared word.Word // v
	AtEnd  bool      // v ends g and begins f, rather than the other way round

	system *System
}

// Overlaps returns why s is not basic: one overlap for each offending rule, in order.
func Overlaps(b *budget.Budget, s *System) []Overlap {
	overlaps := overlapsAtStart(b, s)
	for _, o := range overlapsAtStart(b, s.mirror()) {
		overlaps = append(overlaps, Overlap{o.Rule, o.Other, o.Shared.Reverse(), true, s})
	}
	slices.SortStableFunc(overlaps, func(o, p Overlap) int { return cmp.Compare(o.Rule, p.Rule) })
	return slices.CompactFunc(overlaps, func(o, p Overlap) bool { return o.Rule == p.Rule })
}

// overlapsAtStart finds the right sides with a proper prefix that ends a left side.
func overlapsAtStart(b *budget.Budget, s *System) []Overlap {
	rights := rightSides(b, s)
	// For each prefix of a right side, find the first left side that ends with it.
	ended := slices.Repeat([]int{none}, len(rights.nodes))
	for i, r := range s.Rules {
		for u := range rights.suffixes(b, r.Left) {
			if ended[u] != none {
				break // an earlier left side has marked this suffix, and so all the shorter ones
			}
			ended[u] = i
		}
	}
	// Walk each right side through the trie. A marked prefix is an overlap, and the last one is the longest.
	var overlaps []Overlap
	for i, r := range s.Rules {
		u, longest := root, Overlap{Rule: i, Other: none, system: s}
		for length, a := range r.Right {
			if ended[u] != none {
				longest.Other, longest.Shared = ended[u], r.Right[:length]
			}
			u = rights.read(b, u, a)
		}
		if longest.Other != none {
			overlaps = append(overlaps, longest)
		}
	}
	return overlaps
}

// Describe names the two sides, and the word in which they overlap.
func (o Overlap) Describe(n word.Notation) string {
	g, f := o.system.Rules[o.Rule].Right, o.system.Rules[o.Other].Left
	ofRight, ofLeft := "begins", "ends"
	if o.AtEnd {
		ofRight, ofLeft = ofLeft, ofRight
	}
	return fmt.Sprintf("the right side %s overlaps the left side %s in %s: %s %s the first and %s the second",
		n.Brief(g), n.Brief(f), n.Brief(o.together()), n.Brief(o.Shared), ofRight, ofLeft)
}

// together returns the word that the two sides cover.
func (o Overlap) together() word.Word {
	first, second := o.system.Rules[o.Other].Left, o.system.Rules[o.Rule].Right
	if o.AtEnd {
		first, second = second, first
	}
	return slices.Concat(first, second[len(o.Shared):])
}

// A Reducible is a reason why a system is not semi-reduced: a non-empty right side contains a left side.
type Reducible struct {
	Rule  int // whose right side it is
	Other int // whose left side it contains
	At    int // how many letters come before that left side

	system *System
}

// Reducibles returns why s is not semi-reduced: one reason for each offending rule, in order.
func Reducibles(b *budget.Budget, s *System) []Reducible {
	lefts := leftSides(b, s)
	var reducibles []Reducible
	for i, r := range s.Rules {
		if step, found := lefts.first(b, r.Right); found && len(r.Right) > 0 {
			reducibles = append(reducibles, Reducible{i, step.Rule, step.At, s})
		}
	}
	return reducibles
}

// Describe names the right side and the rule that rewrites it.
func (r Reducible) Describe(n word.Notation) string {
	other := r.system.Rules[r.Other]
	return fmt.Sprintf("the right side %s can be rewritten again: it contains the left side of %s",
		n.Brief(r.system.Rules[r.Rule].Right), other.brief(n))
}

// NotMonadic returns the first rule whose right side has several letters, if there is one.
func NotMonadic(s *System) (rule int, found bool) {
	rule = slices.IndexFunc(s.Rules, func(r Rule) bool { return len(r.Right) > 1 })
	return rule, rule >= 0
}

// NotSpecial returns the first rule whose right side is not ε, if there is one.
func NotSpecial(s *System) (rule int, found bool) {
	rule = slices.IndexFunc(s.Rules, func(r Rule) bool { return len(r.Right) > 0 })
	return rule, rule >= 0
}

func basicAndSemiReduced(b *budget.Budget, s *System) bool {
	return len(Reducibles(b, s)) == 0 && len(Overlaps(b, s)) == 0
}
