// Package systems is the subject of string rewriting systems, and of the descendants of a language.
package systems

import (
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/value"
	"regalia/syntax"
)

const examples = `system T { ab -> ba }
system Nothing { }
let D = Descendants(T, (ab)*)
let Open = States(D)
`

// Subject returns what the package adds to the language.
func Subject() compile.Subject {
	return compile.Subject{
		Examples: examples,
		Kinds: []compile.Kind{
			compile.KindOf[value.Ordered](&System{}, "T", "Nothing", "KnuthBendix(T)"),
			compile.KindOf[value.WordLanguage](&value.Unfinished{}, "D", "~D"),
			compile.KindOf[value.WordLanguage](&value.Regular{}, "Descendants(Nothing,a*b)"),
			compile.KindOf[value.Value](&value.Unknown{}, "Open"),
		},
		Statements: []compile.Statement{{Kind: syntax.SystemStatement, Class: compile.System, Compile: compileSystem}},
		Builtins:   []builtin.Group{builtins()},
		Methods:    []value.Method{{Name: "both descendants", Include: compareDescendants}},
	}
}
