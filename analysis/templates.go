package analysis

import (
	"regalia/syntax"
)

// statementTemplates start each kind of statement, in the snippet syntax of editors.
var statementTemplates = []struct {
	kind                   syntax.Kind
	keywords, rest, detail string
}{
	{syntax.LetStatement, "let", "${1:Name} = ${2:ε}", "name a value"},
	{syntax.AssertStatement, "assert", "${1:ε} in ${2:ε}", "a claim that must hold"},
	{syntax.ShowStatement, "show", "${1:ε}", "see a value or a verdict"},
	{syntax.AlphabetStatement, "alphabet", "${1:a b}", "the letters from here on"},
	{syntax.AutomatonStatement, "automaton", "${1:Name} {\n  initial ${2:p}\n  final ${3:q}\n  ${4:p -> q : a}\n}",
		"a finite automaton"},
	{syntax.CoupleStatement, "couple automaton",
		"${1:Name} {\n  initial ${2:p}\n  final ${3:p}\n  ${4:p -> p : (a, b)}\n}", "reads both ends of a word"},
	{syntax.TwoWayStatement, "twoway automaton",
		"${1:Name} {\n  initial ${2:p}\n  final ${3:q}\n  ${4:p -> q : a right}\n}", "moves left and right"},
	{syntax.PushdownStatement, "pushdown automaton",
		"${1:Name} {\n  initial ${2:p}\n  final ${3:q}\n  stack ${4:Z}\n  ${5:p -> q : (a, Z, AZ)}\n}", "has a stack"},
	{syntax.GrammarStatement, "grammar", "${1:Name} {\n  ${2:S -> aSb | ε}\n}", "a context-free grammar"},
	{syntax.MapStatement, "map", "${1:Name} { ${2:a <-> b} }", "a substitution, or a pairing of letters"},
	{syntax.SystemStatement, "system", "${1:Name} { ${2:ab -> ε} }", "a string rewriting system"},
	{syntax.VarStatement, "var", "${1:x y}", "variables over words"},
	{syntax.PredicateStatement, "predicate", "${1:P}(${2:u})", "a predicate symbol"},
	{syntax.FunctionStatement, "function", "${1:F}(${2:u})", "a function symbol"},
	{syntax.InterpretationStatement, "interpretation", "${1:Name} {\n  ${2:P(u) = |u| > 2}\n}", "meanings for symbols"},
	{syntax.RealizationStatement, "realization", "${1:Name} { ${2:x = ε} }", "values for variables"},
	{syntax.RankedStatement, "ranked", "${1:a/0 f/2}", "the tree symbols from here on"},
	{syntax.TreeStatement, "tree", "${1:Name} = ${2:f(a, a)*_a}", "a tree expression"},
	{syntax.TreeAutomatonStatement, "tree automaton", "${1:Name} {\n  final ${2:q}\n  ${3:a -> q}\n}",
		"a bottom-up tree automaton"},
}

// escapes type the symbols that keyboards lack, by their names in LaTeX.
var escapes = [][2]string{
	{`\eps`, "ε"}, {`\epsilon`, "ε"}, {`\varepsilon`, "ε"}, {`\lambda`, "λ"}, {`\empty`, "∅"}, {`\emptyset`, "∅"},
	{`\Sigma`, "Σ"}, {`\dashv`, "⊣"}, {`\cdot`, "·"}, {`\cup`, "∪"}, {`\cap`, "∩"}, {`\setminus`, "∖"}, {`\plus`, "⁺"},
	{`\in`, "∈"}, {`\notin`, "∉"}, {`\subseteq`, "⊆"}, {`\supseteq`, "⊇"}, {`\neq`, "≠"}, {`\leq`, "≤"}, {`\geq`, "≥"},
	{`\to`, "→"}, {`\leftrightarrow`, "↔"}, {`\land`, "∧"}, {`\lor`, "∨"}, {`\neg`, "¬"},
}
