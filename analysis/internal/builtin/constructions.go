package builtin

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/value"
)

// Constructions returns the built-ins that turn a value into an automaton, in the order of a
// course. An editor offers these.
func Constructions(v value.Value) []*Builtin {
	var all []*Builtin
	for _, name := range constructionNames(v) {
		all = append(all, Lookup(name))
	}
	return all
}

func constructionNames(v value.Value) []string {
	switch v := v.(type) {
	case *value.Regular:
		switch {
		case v.TwoWay != nil:
			return []string{"OneWay", "Minimal"}
		case v.Expr.Plain():
			return []string{"Thompson", "Position", "Follow", "Derived", "Determinize", "Minimal"}
		case v.NFA == nil || v.Computed || v.NFA.Deterministic():
			return []string{"Minimal"}
		case hasEpsilon(v.NFA):
			return []string{"RemoveEpsilon", "Determinize", "Minimal"}
		}
		return []string{"Determinize", "Minimal"}
	case *value.Linear:
		_, isAutomaton := v.Language.(*hairpin.Couple)
		switch {
		case isAutomaton:
			return []string{"Trim"}
		case hairpin.HasTwoSided(v.Language):
			return []string{"TwoSided"}
		case hairpin.HasEffective(v.Language):
			return []string{"Effective"}
		}
		return []string{"Couple"}
	case *value.Trees:
		if v.Expr.Plain() {
			return []string{"Position", "Follow", "Continuation", "Equation", "Determinize", "Minimal"}
		}
		return []string{"Determinize", "Minimal"}
	}
	return nil
}

func hasEpsilon(a *automaton.NFA) bool {
	for p := range automaton.State(a.States()) {
		if edges := a.Edges(p); len(edges) > 0 && edges[0].Label == automaton.Epsilon {
			return true
		}
	}
	return false
}
