// Package grammars is the subject of context-free grammars and pushdown automata. A grammar whose rules
// are linear becomes a value of package linear.
package grammars

import (
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/value"
	"regalia/syntax"
)

const examples = `grammar Brackets { S -> aSbS | ε }
pushdown automaton Stacked { initial p; final q; stack Z; p -> p : (a, ε, A), (b, A, ε); p -> q : (ε, Z, Z) }
pushdown automaton BarePushdown { }
`

// Subject returns what the package adds to the language.
func Subject() compile.Subject {
	return compile.Subject{
		Examples: examples,
		Kinds: []compile.Kind{
			compile.KindOf[value.ContextFree](&Grammar{}, "Brackets"),
			compile.KindOf[value.ContextFree](&Pushdown{}, "Stacked", "BarePushdown"),
		},
		Statements: []compile.Statement{
			{Kind: syntax.GrammarStatement, Class: compile.Language, Compile: compileGrammar},
			{Kind: syntax.PushdownStatement, Class: compile.Language, Compile: compilePushdown},
		},
		OfRules:  Of,
		Builtins: []builtin.Group{builtins()},
		Cases:    cases(),
		Methods:  methods(),
	}
}
