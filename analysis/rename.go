package analysis

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

// PrepareRename returns the span and the name of the symbol at an offset, or why it cannot be renamed.
func (s *Snapshot) PrepareRename(offset int) (Span, string, error) {
	o, st, ok := s.symbolAt(offset)
	switch {
	case !ok:
		return Span{}, "",
			errors.New("there is nothing to rename here; names, variables, states and nonterminals can be renamed")
	case o.Class == compile.Builtin:
		return Span{}, "", fmt.Errorf("`%s` is a built-in", o.Name)
	case o.Class == compile.TreeSymbol:
		return Span{}, "", fmt.Errorf("`%s` is a tree symbol; like a letter, it is part of the language", o.Name)
	}
	return o.Span.Shift(st.offset), o.Name, nil
}

// Rename returns the edits that rename the symbol at an offset. It refuses a name that is taken,
// or with which any part of the document would be read differently.
func (s *Snapshot) Rename(offset int, name string) ([]Edit, error) {
	if _, _, err := s.PrepareRename(offset); err != nil {
		return nil, err
	}
	o, st, _ := s.symbolAt(offset)
	name = norm.NFC.String(strings.TrimSpace(name))
	if o.Class == compile.State {
		name = unquoted(name)
	}
	if err := s.checkNewName(o, st, name); err != nil {
		return nil, err
	}
	spellings := []string{name}
	if o.Class == compile.State {
		spellings = append(spellings, word.Quote(name, '"'))
	}
	for _, spelling := range spellings {
		var edits []Edit
		for _, r := range s.References(offset) {
			edits = append(edits, Edit{r.Span, spelling})
		}
		if s.readsAlike(edits, o, st, name) {
			return edits, nil
		}
	}
	if o.Class.OwnedBySet() {
		return nil, fmt.Errorf("`%s` would not be the same variable: in a set, the numbers are `i j k l m n` and the "+
			"exponents, the words are `u v w x y z`, and the alphabet's letters are letters", name)
	}
	return nil,
		fmt.Errorf("`%s` clashes with a letter, a keyword or another name, so the file would change its meaning", name)
}

func (s *Snapshot) checkNewName(o compile.Occurrence, st statement, name string) error {
	switch single := len(word.Of(name)) == 1; {
	case name == "":
		return errors.New("the new name is empty")
	case o.Class == compile.State:
	case o.Class == compile.Variable || o.Class == compile.Parameter || o.Class.OwnedBySet():
		if !single || syntax.IsName(name) {
			return fmt.Errorf("a %v is one lower-case letter, and `%s` is not", o.Class, name)
		}
	case !syntax.IsName(name):
		return fmt.Errorf("a name starts with a capital, and `%s` does not", name)
	}
	renamed := o.Symbol
	renamed.Name = name
	if d, _ := s.definer(name); d != nil && o.Local == (Span{}) && name != o.Name {
		return fmt.Errorf("`%s` is already defined", name)
	}
	for i, u := range s.program.Units {
		if o.Local != (Span{}) && i != st.index {
			continue
		}
		clashes := func(other compile.Occurrence) bool { return other.Symbol == renamed }
		if name != o.Name && slices.ContainsFunc(u.Occurrences, clashes) {
			return fmt.Errorf("there is already a %v called `%s`", o.Class, name)
		}
		if hidesUse(u, o) {
			return fmt.Errorf(
				"a statement that seems to use `%s` has an error; mend that first, so that no use is missed", o.Name)
		}
	}
	return nil
}

// hidesUse reports whether a statement with an error holds the symbol's name where it was not resolved.
func hidesUse(u *compile.Unit, o compile.Occurrence) bool {
	if !slices.ContainsFunc(u.Problems, compile.Problem.IsError) {
		return false
	}
	resolved := map[int]bool{}
	for _, other := range u.Occurrences {
		resolved[other.Span.Start] = true
	}
	return slices.ContainsFunc(syntax.Tokens(u.Statement.Text), func(t syntax.Token) bool {
		run := u.Source(t.Span)
		at := strings.Index(run, o.Name)
		holdsName := run == o.Name ||
			(o.Class == compile.Variable || o.Class.OwnedBySet()) && at >= 0 && !syntax.IsName(run)
		return t.Kind == syntax.RunToken && holdsName && !resolved[t.Span.Start+at]
	})
}

// readsAlike reports whether the edited text has the same symbols and the same mistakes, but for
// the one new name.
func (s *Snapshot) readsAlike(edits []Edit, renamed compile.Occurrence, in statement, name string) bool {
	var text strings.Builder
	from := 0
	for _, e := range edits {
		text.WriteString(s.text[from:e.Span.Start] + e.NewText)
		from = e.Span.End
	}
	d := newDocument(*s.settings)
	defer d.Close()
	after := d.Update(text.String() + s.text[from:]).program.Units
	if len(after) != len(s.program.Units) {
		return false
	}
	for i, u := range s.program.Units {
		sameSymbol := func(before, after compile.Occurrence) bool {
			if before.Symbol == renamed.Symbol && (before.Local == Span{} || i == in.index) {
				before.Name = name
			}
			return before.Class == after.Class && before.Name == after.Name && before.Declares == after.Declares
		}
		sameCode := func(p, q compile.Problem) bool { return p.Code == q.Code }
		if !slices.EqualFunc(u.Occurrences, after[i].Occurrences, sameSymbol) ||
			!slices.EqualFunc(u.Problems, after[i].Problems, sameCode) {
			return false
		}
	}
	return true
}
