// Package regular is the subject of regular expressions, finite automata, two-way automata and maps.
// Its built-ins are also the ones that other subjects add their cases to.
package regular

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

const examples = `map H { a <-> b }
map Wide { a -> a*, b -> ε }
automaton A { initial p q; final q; p -> q : ε, ab }
automaton Bare { }
twoway automaton W { initial p; final p; p -> p : a right, b stay }
twoway automaton BareTwoWay { }
let Claim = Finite(a*)
`

// Subject returns what the package adds to the language.
func Subject() compile.Subject {
	return compile.Subject{
		Examples: examples,
		Kinds: []compile.Kind{
			compile.KindOf[value.WordLanguage](&value.Regular{}, "ab", "∅", "a*", "~a", "A", "Bare"),
			compile.KindOf[value.WordLanguage](&TwoWay{}, "W", "BareTwoWay"),
			compile.KindOf[value.WordLanguage](&value.Combination{}, "(G&xx)", "(G+D)*", "~(G+D)"),
			compile.KindOf[value.Function](&value.Map{}, "H", "Wide"),
			compile.KindOf[value.Ordered](&value.Number{}, "Width(ab)"),
			compile.KindOf[value.Value](&value.Truth{}, "Claim"),
		},
		Statements: []compile.Statement{
			{Kind: syntax.MapStatement, Class: compile.Map, Compile: compileMap},
			{Kind: syntax.AutomatonStatement, Class: compile.Language, Compile: compileAutomaton},
			{Kind: syntax.TwoWayStatement, Class: compile.Language, Compile: compileTwoWay},
		},
		Builtins: []builtin.Group{anyLanguage(), expressions(), automata(), regularLanguages()},
		Cases:    twoWayCases(),
		Methods:  []value.Method{{Name: "both regular", Include: include, Equal: equal}},
	}
}

func include(env *value.Env, inner, outer value.Side) value.Finding {
	k, l, ok := bothRegular(inner, outer)
	if !ok {
		return value.Finding{}
	}
	w, found := automaton.Counterexample(env.B, k, l)
	finding := value.Refuted(value.Element{Word: w}, found)
	finding.Steps = comparisonSteps(inner, outer, true, w)
	return finding
}

func equal(env *value.Env, left, right value.Side) value.Finding {
	k, l, ok := bothRegular(left, right)
	if !ok {
		return value.Finding{}
	}
	w, inLeft, differ := automaton.Distinguish(env.B, k, l)
	finding := value.Refuted(value.Element{Word: w}, differ)
	finding.Swapped, finding.Steps = !inLeft, comparisonSteps(left, right, false, w)
	return finding
}

// comparisonSteps visit pairs in the order of a textbook, so they may end in another counterexample than the verdict's.
func comparisonSteps(left, right value.Side, inclusion bool, named word.Word) func(*value.Env, *markdown.Builder) {
	return func(env *value.Env, out *markdown.Builder) {
		k, l := value.AsRegular(env, left.Value, 0), value.AsRegular(env, right.Value, 1)
		first, second := k.Operand(left.Source), l.Operand(right.Source)
		w, found := automaton.ExplainComparison(env.B, out, env.Notation, first, second, inclusion)
		if found && !slices.Equal(w, named) {
			out.Text("The verdict names %s, which tells them apart too and is as short.", env.Notation.Brief(named))
		}
	}
}

func bothRegular(left, right value.Side) (k, l automaton.Language, ok bool) {
	first, firstRegular := value.IsRegular(left.Value)
	second, secondRegular := value.IsRegular(right.Value)
	if !firstRegular || !secondRegular {
		return nil, nil, false
	}
	return first.Language(), second.Language(), true
}
