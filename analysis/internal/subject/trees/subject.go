// Package trees is the subject of tree expressions and tree automata.
package trees

import (
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/value"
	"regalia/syntax"
)

const examples = `ranked a/0 f/1
tree E = f(a)*_a
tree None = ∅
tree automaton B { final q; a -> q; f(q) -> q }
tree automaton BareTree { }
`

// Subject returns what the package adds to the language.
func Subject() compile.Subject {
	return compile.Subject{
		Examples: examples,
		Kinds: []compile.Kind{
			compile.KindOf[value.TreeLanguage](&Trees{}, "E", "None", "B", "BareTree"),
		},
		Statements: []compile.Statement{
			{Kind: syntax.TreeStatement, Class: compile.TreeLanguage, Compile: compileExpression},
			{Kind: syntax.TreeAutomatonStatement, Class: compile.TreeLanguage, Compile: compileAutomaton},
		},
		Builtins: []builtin.Group{builtins()},
		Cases:    cases(),
		Methods:  []value.Method{{Name: "tree automata", Include: include}},
	}
}

func include(env *value.Env, inner, outer value.Side) value.Finding {
	k, ok := inner.Value.(*Trees)
	if !ok {
		return value.Finding{}
	}
	t, found, _ := tree.Counterexample(env.B, k.Compiled(env.B), asTrees(env, outer.Value, 1).Compiled(env.B))
	return value.Refuted(value.Element{Tree: t}, found)
}
