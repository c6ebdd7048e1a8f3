// Package value holds what expressions evaluate to, and the operators and claims on them.
//
// What a kind of value can do is its methods, so a kind that lacks one does not compile: see
// [Value], [WordLanguage], [TreeLanguage], [Machine] and [Function]. The kinds that every subject
// builds on are here: regular languages, maps, numbers and verdicts. The others are in the packages
// below subject.
//
// The package knows no syntax tree. A mistake is raised through package problem, and blames an
// operand by its number.
package value

import (
	"fmt"
	"strings"

	"regalia/analysis/internal/markdown"
	"regalia/internal/seq"
)

// BriefWidth is how many characters fit beside a line of source.
const BriefWidth = 120

// A Value is the result of an expression. It is immutable.
type Value interface {
	// Kind names the value for a user, as in "regular expression".
	Kind() string
	// Format writes the value in full, so that it reads back: as an expression, or as a statement
	// that defines the given name.
	Format(env *Env, name string) string
	// Brief describes the value on one line. It never runs into a limit.
	Brief(env *Env) string
	// Summary is the hint beside a definition. If it is "", the size of a construction is shown.
	Summary(env *Env) string
	// Hover writes what a hover says beside the kind, the sizes and the first words. Title is the
	// name or the text that the hover starts with.
	Hover(env *Env, out *markdown.Builder, title string)
	// Explain writes the steps that lead to the value's automaton, or what else there is to say.
	Explain(env *Env, out *markdown.Builder)
}

// A Function is a value that `Name(E)` applies.
type Function interface {
	Value
	// Apply returns the result for E. A problem blames the function as operand 0, and E as 1.
	Apply(env *Env, argument Value) Value
}

// An Ordered value is no language, but can be compared.
type Ordered interface {
	Value
	// Compare decides a comparison whose left side is this value.
	Compare(env *Env, left Side, operator string, right Side) *Truth
}

// A returns a kind with its article.
func A(kind string) string {
	if strings.ContainsRune("aeiou", rune(kind[0])) {
		return "an " + kind
	}
	return "a " + kind
}

// Defines reports whether [Value.Format] has written statements that define a name, which it was
// given as a fresh one, rather than an expression.
func Defines(text, name string) bool { return strings.Contains(text, " "+name+" ") }

// Block spells a statement whose items stand in braces, on one line.
func Block[T any](head string, items []T, spell func(T) string) string {
	return fmt.Sprintf("%s { %s }", head, strings.Join(seq.Map(items, spell), ", "))
}

// HoverSource shows a value as source text, unless the hover's title shows just that already.
func HoverSource(env *Env, out *markdown.Builder, v Value, title string) {
	if brief := v.Brief(env); brief != title {
		out.Code("rgl", markdown.Cut(brief, markdown.MaxSpan))
	}
}

// HoverList writes a labelled list of code spans. Unless it is whole, it ends with "…".
func HoverList(out *markdown.Builder, label string, items []string, whole bool) {
	spans := seq.Map(items, markdown.Span)
	if !whole {
		spans = append(spans, "…")
	} else if len(items) == 0 {
		spans = append(spans, "none")
	}
	out.Text("%s: %s", markdown.Prose(label), markdown.Prose(strings.Join(spans, ", ")))
}
