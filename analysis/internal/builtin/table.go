package builtin

import (
	"maps"
	"slices"
	"strings"
)

// A Group is one section of the reference page.
type Group struct {
	Title    string
	Setting  string // the statements that its examples need
	Builtins []*Builtin
}

// A Table is the built-ins of all subjects.
type Table struct {
	Groups []Group

	byName        map[string]*Builtin
	constructions []*Builtin // by stage
}

// NewTable indexes the groups, and gives each case to its built-in.
func NewTable(groups []Group, cases []Case) *Table {
	t := &Table{Groups: groups, byName: map[string]*Builtin{}}
	for _, group := range groups {
		for _, b := range group.Builtins {
			t.byName[b.Name] = b
			if b.Alias != "" {
				t.byName[b.Alias] = b
			}
			if b.Construction != nil {
				t.constructions = append(t.constructions, b)
			}
		}
	}
	for _, c := range cases {
		b := t.byName[c.Builtin]
		b.cases = append(b.cases, c)
	}
	slices.SortStableFunc(t.constructions, func(a, b *Builtin) int {
		return int(a.Construction.Stage - b.Construction.Stage)
	})
	return t
}

// Lookup returns the built-in with a name or an alias, or nil.
func (t *Table) Lookup(name string) *Builtin { return t.byName[name] }

// Names returns all names and aliases, sorted.
func (t *Table) Names() []string { return slices.Sorted(maps.Keys(t.byName)) }

// firstRelease lists the names that were built-ins in format version 1. It never grows.
const firstRelease = ` Ancestors Antimirov Basic Complete Confluent Continuation Count Couple Derivative Derived
 Descendants Deterministic Determinize Effective Equation Expression Finite Follow Glushkov Grammar Hairpin
 HairpinLeft HairpinRight Involution Irreducible Kleene LeftQuotient Load Minimal Monadic NormalForms OneWay
 Position Preimage RemoveEpsilon Reverse RightQuotient SemiReduced Simplify Special States Stem Terminating
 Thompson Transitions Trim TwoSided Width Words `

var inFirstRelease = func() map[string]bool {
	names := map[string]bool{}
	for name := range strings.FieldsSeq(firstRelease) {
		names[name] = true
	}
	return names
}()

// InFirstRelease reports whether a name has always been a built-in. Any other may be a word in
// someone's file, and then stays one.
func InFirstRelease(name string) bool { return inFirstRelease[name] }
