// Package builtin declares each built-in once: its name, signatures, documentation and meaning.
// Checking, completion, signature help, hovers and the reference page all read this table.
package builtin

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/value"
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

	// monotone says that more words in give more words out, so unfinished operands can pass.
	monotone bool
	apply    func(call) value.Value
	steps    func(call, *markdown.Builder) // nil if there are none to show
}

// A Group is the built-ins of one subject.
type Group struct {
	Title    string
	Setting  string // the statements that its examples need
	Builtins []*Builtin
}

// Groups returns the whole table. It is built on first use, to keep start-up short.
var Groups = sync.OnceValue(func() []Group {
	return []Group{languages(), expressions(), automata(), regular(), hairpins(), trees(), systems(), files()}
})

var byName = sync.OnceValue(func() map[string]*Builtin {
	table := map[string]*Builtin{}
	for _, group := range Groups() {
		for _, b := range group.Builtins {
			if table[b.Name] = b; b.Alias != "" {
				table[b.Alias] = b
			}
		}
	}
	return table
})

// Lookup returns the built-in with a name or an alias, or nil.
func Lookup(name string) *Builtin { return byName()[name] }

// Names returns all names and aliases, sorted.
func Names() []string { return slices.Sorted(maps.Keys(byName())) }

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
	var usages []string
	for _, parameters := range b.Signatures {
		var names []string
		for _, p := range parameters {
			names = append(names, p.Name)
		}
		usages = append(usages, name+"("+strings.Join(names, ", ")+")")
	}
	return usages
}

// Call applies the built-in to as many arguments as one of its signatures has.
func (b *Builtin) Call(env *value.Env, arguments []value.Value) value.Value {
	apply := func(env *value.Env, arguments []value.Value) value.Value {
		return b.apply(call{env, b.Name, arguments})
	}
	if b.monotone {
		return value.Monotone(env, arguments, apply)
	}
	return apply(env, arguments)
}

// Explain writes the steps of a call that succeeded, and reports whether there are any.
func (b *Builtin) Explain(env *value.Env, out *markdown.Builder, arguments []value.Value) bool {
	unfinished := func(v value.Value) bool { _, ok := v.(*value.Unfinished); return ok }
	if b.steps == nil || slices.ContainsFunc(arguments, unfinished) {
		return false
	}
	b.steps(call{env, b.Name, arguments}, out)
	return true
}

// takes reads signatures such as "H k E". A parameter's name tells its sort, as in the papers.
func takes(signatures ...string) [][]Parameter {
	sorts := map[string]Sort{"n": Number, "k": Number, "H": Map, "T": System, `"path"`: Path}
	var all [][]Parameter
	for _, signature := range signatures {
		var parameters []Parameter
		for name := range strings.FieldsSeq(signature) {
			parameters = append(parameters, Parameter{name, sorts[name]})
		}
		all = append(all, parameters)
	}
	return all
}
