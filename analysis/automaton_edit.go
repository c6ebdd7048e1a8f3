package analysis

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"regalia/analysis/internal/compile"
	"regalia/internal/seq"
	"regalia/syntax"
)

// An EditAction is a change that a user makes in the picture of a written automaton.
type EditAction string

// The actions, with the fields of [AutomatonEdit] that each takes.
const (
	AddState      EditAction = "addState"      // none; the name is chosen to fit the others
	DeleteState   EditAction = "deleteState"   // State
	RenameState   EditAction = "renameState"   // State, Text
	ToggleFinal   EditAction = "toggleFinal"   // State
	ToggleInitial EditAction = "toggleInitial" // State
	AddArrow      EditAction = "addArrow"      // State, To, Text
	DeleteArrow   EditAction = "deleteArrow"   // State, To
	RelabelArrow  EditAction = "relabelArrow"  // State, To, Text
)

// An AutomatonEdit names states, and never numbers them, so that it means the same after other changes.
type AutomatonEdit struct {
	Action    EditAction
	State, To string
	Text      string // the new name, or labels as they are written after the colon
}

// editsFor returns the actions that a kind of statement takes, or nil if it is no automaton.
func editsFor(kind syntax.Kind) []EditAction {
	onStates := []EditAction{AddState, DeleteState, RenameState, ToggleFinal}
	switch kind {
	case syntax.AutomatonStatement, syntax.CoupleStatement, syntax.TwoWayStatement, syntax.PushdownStatement:
		return append(onStates, ToggleInitial, AddArrow, DeleteArrow, RelabelArrow)
	case syntax.TreeAutomatonStatement:
		return onStates
	}
	return nil
}

// EditAutomaton returns the changes to the text of the automaton at an offset, and the name of the state that was
// added or changed. They keep all comments, and all other states. It refuses a change that would be an error.
func (s *Snapshot) EditAutomaton(ctx context.Context, offset int, e AutomatonEdit) ([]Edit, string, error) {
	t, _, err := s.subjectAt(offset)
	if err == nil {
		_, err = t.value(ctx, s.settings.Limits)
	}
	if err != nil {
		return nil, "", err
	}
	st, written := t.writtenAutomaton()
	if !written || !slices.Contains(editsFor(st.Kind()), e.Action) {
		return nil, "", fmt.Errorf("`%s` does not take the edit `%s`; only a written automaton can be changed here",
			t.title(), e.Action)
	}
	states := statesOf(st.Unit)
	for _, name := range e.statesNamed() {
		if states[name] == (Span{}) {
			return nil, "", fmt.Errorf("the text of `%s` has no state `%s`", t.title(), name)
		}
	}
	if e.Action == RenameState {
		edits, err := s.Rename(states[e.State].Shift(st.offset).Start, e.Text)
		return edits, unquoted(e.Text), err
	}
	if e.Action == AddState {
		e.State = freshState(states)
	}
	b := newBlock(s, st)
	if err := b.apply(e, func(name string) string { return cmp.Or(st.Source(states[name]), name) }); err != nil {
		return nil, "", err
	}
	edit := smallestEdit(st.Statement.Text, b.text)
	edit.Span = edit.Span.Shift(st.offset)
	return []Edit{edit}, e.State, s.checkEdited(ctx, st, edit)
}

// isAbout reports whether an item is a transition along the edit's arrow.
func (e AutomatonEdit) isAbout(item *syntax.Node) bool {
	return item.Kind == syntax.Transition && slices.Equal(statesIn(item), []string{e.State, e.To})
}

func (e AutomatonEdit) statesNamed() []string {
	switch e.Action {
	case AddState:
		return nil
	case AddArrow, DeleteArrow, RelabelArrow:
		return []string{e.State, e.To}
	}
	return []string{e.State}
}

// statesOf returns where each state of a written automaton first stands.
func statesOf(u *compile.Unit) map[string]Span {
	states := map[string]Span{}
	for _, o := range slices.Backward(u.Occurrences) {
		if o.Class == compile.State {
			states[o.Name] = o.Span
		}
	}
	return states
}

// freshState continues the names in use: 2 after 0 and 1, r after p and q, and otherwise q0, q1 and so on.
func freshState(states map[string]Span) string {
	last := ""
	for name, span := range states {
		if span.Start > states[last].Start {
			last = name
		}
	}
	if len(last) == 1 && 'a' <= last[0] && last[0] <= 'z' {
		for next := last[0]; next <= 'z'; next++ {
			if _, taken := states[string(rune(next))]; !taken {
				return string(rune(next))
			}
		}
	}
	stem := strings.TrimRight(last, "0123456789")
	n, err := strconv.Atoi(last[len(stem):])
	if err != nil || n > 1e9 || len(stem) > 1 || stem != "" && !leadingName.MatchString(stem) {
		stem, n = "q", 0
	}
	for ; ; n++ {
		if _, taken := states[stem+strconv.Itoa(n)]; !taken {
			return stem + strconv.Itoa(n)
		}
	}
}

// apply makes an edit. Spell returns the name of a state as the source has it.
func (b *block) apply(e AutomatonEdit, spell func(string) string) error {
	if b.table() != nil && len(b.text) > longestConverted {
		return errors.New("this table is too large to be edited in its picture; change its text")
	}
	before := b.states()
	switch e.Action {
	case AddState:
		b.mention(e.State, e.State)
	case DeleteState:
		b.deleteState(e.State)
		before = slices.DeleteFunc(before, func(name string) bool { return name == e.State })
	case ToggleInitial:
		b.toggle("initial", e.State, spell(e.State))
	case ToggleFinal:
		b.toggle("final", e.State, spell(e.State))
	default:
		if err := b.editArrow(e, spell); err != nil {
			return err
		}
	}
	if e.Action != AddState {
		b.dropRedundant(e.State, e.To)
	}
	// A state exists by being mentioned, so one that has lost its last mention gets another.
	after := b.states()
	for _, name := range before {
		if !slices.Contains(after, name) {
			b.mention(name, spell(name))
		}
	}
	b.align()
	return nil
}

// mention makes a state exist, by a row of the table or else by the list `states`.
func (b *block) mention(state, spelled string) {
	if b.table() != nil {
		b.addRow(state, spelled)
	} else {
		b.list("states", spelled)
	}
}

// toggle makes a state `initial` or `final`, or no longer so. Both a list and the table may say that it is.
func (b *block) toggle(keyword, state, spelled string) {
	wasListed, wasMarked := b.unlist(keyword, state), b.mark(state, keyword, false)
	switch {
	case wasListed || wasMarked:
	case b.table() != nil:
		b.addRow(state, spelled)
		b.mark(state, keyword, true)
	default:
		b.list(keyword, spelled)
	}
}

// dropRedundant takes states that other items mention out of `states`, unless that is meant to list them all.
func (b *block) dropRedundant(names ...string) {
	var listed, mentioned []string
	for _, item := range b.items {
		if item.Kind == syntax.StateList && item.Text == "states" {
			listed = append(listed, statesIn(item)...)
		} else {
			mentioned = append(mentioned, statesIn(item)...)
		}
	}
	listsAll := seq.All(mentioned, func(name string) bool { return slices.Contains(listed, name) })
	for _, name := range names {
		if !listsAll && slices.Contains(mentioned, name) {
			b.unlist("states", name)
		}
	}
}

func (b *block) deleteState(name string) {
	isOther := func(from string) bool { return from != name }
	b.removeRow(name)
	b.clearCells(name, isOther)
	b.singleOut(name, isOther)
	b.unlist("", name)
	b.removeItems(func(item *syntax.Node) bool { return slices.Contains(statesIn(item), name) })
}

func (b *block) editArrow(e AutomatonEdit, spell func(string) string) error {
	wasInTable := false
	if e.Action != AddArrow {
		isStart := func(from string) bool { return from == e.State }
		wasInTable = b.clearCells(e.To, isStart)
		b.singleOut(e.To, isStart)
	}
	first := slices.IndexFunc(b.items, e.isAbout)
	if first < 0 && !wasInTable && e.Action != AddArrow {
		return fmt.Errorf("no transition from `%s` to `%s` is written", e.State, e.To)
	}
	if e.Action == DeleteArrow {
		b.removeItems(e.isAbout)
		return nil
	}
	labels := cmp.Or(strings.TrimSpace(e.Text), "ε")
	each, err := b.splitLabels(labels)
	if err != nil {
		return err
	}
	if first < 0 && b.table() != nil {
		b.fillCells(e, each, spell)
		return nil
	}
	if first < 0 {
		b.addItem(spell(e.State)+" -> "+spell(e.To)+" : "+labels, len(b.items))
		return nil
	}
	item := b.items[first]
	if e.Action == AddArrow {
		b.replace(Span{Start: item.Span.End, End: item.Span.End}, ", "+labels)
	} else {
		b.removeItems(func(other *syntax.Node) bool { return other.Span != item.Span && e.isAbout(other) })
		b.replace(Span{Start: item.Children[2].Span.Start, End: item.Span.End}, labels)
	}
	b.parse()
	return nil
}

// splitLabels returns each label of a text. It refuses one that would be more than the labels of one transition.
func (b *block) splitLabels(labels string) ([]string, error) {
	probe := keywordsOf(b.kind) + " A { p -> q : " + labels + " }"
	statements := b.parser.Parse(probe).Statements
	if errs := statements[0].Errors; len(errs) > 0 && !strings.ContainsAny(labels, "#{}\r\n") {
		return nil, errors.New(errs[0].Message)
	}
	if statements[0].Errors != nil || statements[0].Text != probe || len(statements[0].Root.Children) != 2 ||
		statements[0].Root.Children[1].Span.End != len(probe)-len(" }") {
		return nil, fmt.Errorf("`%s` is no label; write letters with commas between them, and any sign in quotes",
			labels)
	}
	nodes := statements[0].Root.Children[1].Children[2:]
	return seq.Map(nodes, func(n *syntax.Node) string { return probe[n.Span.Start:n.Span.End] }), nil
}

// checkEdited returns the error that a statement would have after an edit.
func (s *Snapshot) checkEdited(ctx context.Context, st statement, edit Edit) error {
	d := newDocument(*s.settings)
	defer d.Close()
	after := d.Update(s.text[:edit.Span.Start] + edit.NewText + s.text[edit.Span.End:])
	if len(after.program.Units) != len(s.program.Units) {
		return errors.New("this edit would change more than the automaton; make it in the text")
	}
	edited := after.statement(st.index)
	_, err := target{snapshot: after, unit: edited.Unit, term: edited.Body}.value(ctx, s.settings.Limits)
	if e, own := errors.AsType[*Error](err); own {
		return errors.New(e.Message) // its span is in a text that the editor never had
	}
	return err
}
