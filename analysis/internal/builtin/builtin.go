// Package builtin is the form in which a subject declares a built-in, once: its name, signatures,
// documentation and meaning. Checking, completion, signature help, hovers, the editor's
// constructions and the reference page all read the resulting [Table].
package builtin

import (
	"strings"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/value"
	"regalia/internal/seq"
)

// A Sort is what must be known of an argument or a result before anything is computed.
type Sort uint8

// The sorts.
const (
	Language Sort = iota
	Number
	Truth
	Map
	System
	Path
	Pattern
)

// A Parameter of a built-in.
type Parameter struct {
	Name string
	Sort Sort
}

// A Builtin is a function that every file knows.
type Builtin struct {
	Name          string
	Alias         string
	Signatures    [][]Parameter
	Result        Sort
	Doc           string // Markdown
	Example       string // a claim that holds after its group's Setting
	NeedsAlphabet bool
	// Monotone says that more words in give more words out, so unfinished operands can pass.
	Monotone bool
	// TakesVariables says that an argument may share its variables with the expression around the call.
	TakesVariables bool
	// Construction is set if an editor can offer the built-in for a value.
	Construction *Construction
	// Inserts, if not empty, is what to call the automaton of a call, which an editor then offers to insert.
	Inserts string

	// Apply, Steps and Offered are those of a [Case], for the arguments that no other case takes.
	Apply   func(Call) value.Value
	Steps   func(Call, *markdown.Builder)
	Offered func(value.Value) bool

	cases []Case
}

// A Case is what a built-in does when one of its arguments is of some kind.
type Case struct {
	Builtin  string
	Argument int // the one that Takes is asked about; the first by default
	Takes    func(value.Value) bool
	// Apply may return nil, to pass the call on to the next case.
	Apply func(Call) value.Value
	// Steps writes the worked steps of a call that succeeded. It is nil if there are none.
	Steps func(Call, *markdown.Builder)
	// Offered says whether an editor offers the construction for a value. Nil means never.
	Offered func(value.Value) bool
}

// Is reports whether a value is a T, for [Case.Takes].
func Is[T value.Value](v value.Value) bool {
	_, ok := v.(T)
	return ok
}

func (c Case) takes(arguments []value.Value) bool {
	return c.Argument < len(arguments) && c.Takes(arguments[c.Argument])
}

func (b *Builtin) caseFor(arguments ...value.Value) Case {
	for _, c := range b.cases {
		if c.takes(arguments) {
			return c
		}
	}
	return Case{Apply: b.Apply, Steps: b.Steps, Offered: b.Offered}
}

// Signature returns the parameters for a number of arguments.
func (b *Builtin) Signature(arguments int) ([]Parameter, bool) {
	for _, parameters := range b.Signatures {
		if len(parameters) == arguments {
			return parameters, true
		}
	}
	return nil, false
}

// Usages spells each signature as a call of the given name.
func (b *Builtin) Usages(name string) []string {
	return seq.Map(b.Signatures, func(parameters []Parameter) string {
		return name + "(" + strings.Join(seq.Map(parameters, func(p Parameter) string { return p.Name }), ", ") + ")"
	})
}

// Call applies the built-in to as many arguments as one of its signatures has.
func (b *Builtin) Call(env *value.Env, arguments []value.Value) value.Value {
	apply := func(env *value.Env, arguments []value.Value) value.Value {
		call := Call{Env: env, Name: b.Name, Args: arguments}
		for _, c := range b.cases {
			if !c.takes(arguments) {
				continue
			}
			if result := c.Apply(call); result != nil {
				return result
			}
		}
		return b.Apply(call)
	}
	if b.Monotone {
		return value.Monotone(env, arguments, apply)
	}
	return apply(env, arguments)
}

// Explain writes the steps of a call that succeeded, and reports whether there are any.
func (b *Builtin) Explain(env *value.Env, out *markdown.Builder, arguments []value.Value, sources ...string) bool {
	steps := b.caseFor(arguments...).Steps
	if steps == nil || value.HasUnfinished(arguments) {
		return false
	}
	steps(Call{env, b.Name, arguments, sources}, out)
	return true
}

// Takes reads signatures such as "H k E". A parameter's name tells its sort, as in the papers.
func Takes(signatures ...string) [][]Parameter {
	sorts := map[string]Sort{"n": Number, "k": Number, "H": Map, "T": System, `"path"`: Path, "`pattern`": Pattern}
	return seq.Map(signatures, func(signature string) []Parameter {
		return seq.Map(strings.Fields(signature), func(name string) Parameter { return Parameter{name, sorts[name]} })
	})
}
