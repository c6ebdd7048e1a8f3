package automaton

import (
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
)

// nowhere fills the cell of a missing transition.
const nowhere = "–"

// ExplainTable writes a's transition table, with what each state stands for.
func ExplainTable(r *markdown.Builder, n word.Notation, a *NFA) {
	writeTable(r, n, a, "stands for")
	a.Illustrate(r, func() markdown.Figure { return a.stateByState(n, false) })
}

// ExplainWhole is [ExplainTable] for an automaton that is not built state by state.
func ExplainWhole(r *markdown.Builder, n word.Notation, a *NFA, caption markdown.Prose) {
	writeTable(r, n, a, "stands for")
	a.Illustrate(r, func() markdown.Figure { return markdown.Figure{Scenes: []markdown.Scene{{Caption: caption}}} })
}

// writeGrowing is [ExplainTable] for an automaton whose states are known by their meanings.
func writeGrowing(r *markdown.Builder, n word.Notation, a *NFA, meaningHead string) {
	writeTable(r, n, a, meaningHead)
	a.Illustrate(r, func() markdown.Figure { return a.stateByState(n, true) })
}

func writeTable(r *markdown.Builder, n word.Notation, a *NFA, meaningHead string) {
	a = a.forTable()
	if a.States() == 0 {
		r.Text("The automaton has no state, so it accepts nothing.")
		return
	}
	r.Text("%s and %s; → marks an initial state and \\* a final one.",
		markdown.Count(a.States(), "state"), markdown.Count(a.Transitions(), "transition"))
	shown := make([]State, min(a.States(), markdown.MaxRows))
	for i := range shown {
		shown[i] = State(i)
	}
	heads, labels := a.columns(n)
	meant := slices.ContainsFunc(shown, func(p State) bool { return a.Meaning(p, n) != "" })
	if meant {
		heads = slices.Insert(heads, 0, meaningHead)
	}
	deterministic := a.Deterministic()
	var rows [][]string
	for _, p := range shown {
		cells := []string{a.markedName(p)}
		if meant {
			cells = append(cells, a.Meaning(p, n))
		}
		for _, label := range labels {
			cells = append(cells, a.nameTargets(labelled(a.row(p), label), deterministic))
		}
		rows = append(rows, cells)
	}
	r.Table(slices.Insert(heads, 0, "state"), rows, a.States())
}

// columns returns a head for ε, if it is used, and for each letter; and the labels of as many of
// them as a table can show.
func (a *NFA) columns(n word.Notation) (heads []string, labels []Label) {
	first := Label(0)
	if a.HasEpsilon() {
		first = Epsilon
	}
	for label := first; int(label) < len(a.alphabet); label++ {
		heads, labels = append(heads, a.columnHead(n, label)), append(labels, label)
	}
	return heads, labels[:min(len(labels), markdown.MaxColumns)]
}

// forTable returns a with a label for each letter, unless there are too many to show.
func (a *NFA) forTable() *NFA {
	if word.UnionOf(a.sets...).Len() > word.MaxShown {
		return a
	}
	return a.byLetter()
}

func (a *NFA) columnHead(n word.Notation, label Label) string {
	if a.sets == nil || a.Class(label).Len() < 2 {
		return n.Letter(a.letter(label))
	}
	head, _ := n.Class(a.sets[label])
	return head
}

func (a *NFA) markedName(p State) string {
	name := word.State(a.Name(p))
	if a.final[p] {
		name = "* " + name
	}
	if _, initial := slices.BinarySearch(a.initial, p); initial {
		name = "→ " + name
	}
	return name
}

// nameTargets writes a cell so that it reads back in an `automaton`.
func (a *NFA) nameTargets(edges []Edge, deterministic bool) string {
	if len(edges) == 0 {
		return nowhere
	}
	names := make([]string, min(len(edges), markdown.MaxSpan))
	for i := range names {
		names[i] = word.State(a.Name(edges[i].To))
	}
	if deterministic {
		return names[0]
	}
	return "{" + strings.Join(names, ", ") + "}"
}

// ExplainDeterminize writes the table of the subset construction.
func ExplainDeterminize(b *budget.Budget, r *markdown.Builder, n word.Notation, a *NFA) {
	explainSubsets(b, r, n, a)
}

func explainSubsets(b *budget.Budget, r *markdown.Builder, n word.Notation, a *NFA) *NFA {
	d := Determinize(b, a)
	r.Heading("The subset construction")
	closed := markdown.Prose("")
	if a.HasEpsilon() {
		closed = ", and all that ε-transitions reach from them"
	}
	r.Text("Each new state is a set of old ones. The first holds the initial states%s. "+
		"A letter takes a set to the states that its members reach by that letter%s. "+
		"A set is final if it holds a final state. The empty set is left out.", closed, closed)
	writeGrowing(r, n, d, "subset")
	return d
}

// ExplainRemoveEpsilon writes the ε-closures, and the automaton without ε-edges.
func ExplainRemoveEpsilon(b *budget.Budget, r *markdown.Builder, n word.Notation, a *NFA) {
	r.Heading("The ε-closures")
	if !a.HasEpsilon() {
		r.Text("There is no ε-transition, so nothing changes.")
		ExplainTable(r, n, a)
		return
	}
	r.Text("The closure of a state is all that it reaches by ε-transitions alone, itself included.")
	sim := newFullSimulator(b, a.bare())
	var rows [][]string
	for p := range State(min(a.States(), markdown.MaxRows)) {
		rows = append(rows, []string{a.markedName(p), a.nameSet(sim.closure([]State{p}))})
	}
	r.Table([]string{"state", "closure"}, rows, a.States())
	a.Illustrate(r, func() (figure markdown.Figure) {
		for p := range a.states() {
			scene := a.runScene(n, 0, nil, sim.closure([]State{p}), "")
			scene.Rows = Numbered(p)
			scene.Caption = markdown.Format("The closure of %s is %s.", a.Name(p), a.nameSet(sim.closure([]State{p})))
			figure.Scenes = append(figure.Scenes, scene)
		}
		return figure
	})
	r.Heading("Without ε-transitions")
	r.Text("Each state takes over the letter transitions of its closure, " +
		"and is final if its closure holds a final state.")
	ExplainTable(r, n, RemoveEpsilon(b, a))
}

// ExplainRun writes the active states after each letter of w, and the verdict with its reason.
func ExplainRun(b *budget.Budget, r *markdown.Builder, n word.Notation, a *NFA, w word.Word) {
	r.Heading("Reading %s", n.Brief(w))
	if a.HasEpsilon() {
		r.Text("After each letter, these states are active, counting all that ε-transitions reach.")
	} else {
		r.Text("After each letter, these states are active.")
	}
	var rows [][]string
	total := len(w) + 1
	active := Active(b, a, w[:min(len(w), markdown.MaxRows-1)])
	for i, set := range active {
		letter := ""
		if i > 0 {
			letter = n.Letter(w[i-1])
		}
		if len(set) == 0 {
			rows, total = append(rows, []string{fmt.Sprint(i), letter, "∅"}), i+1
			break
		}
		rows = append(rows, []string{fmt.Sprint(i), letter, a.nameSet(set)})
	}
	r.Table([]string{"step", "letter", "states"}, rows, total)
	a.Illustrate(r, func() markdown.Figure {
		scenes := []markdown.Scene{a.runScene(n, 0, nil, active[0], "")}
		for i := 1; i < len(rows); i++ {
			scenes = append(scenes, a.runScene(n, i, active[i-1], active[i], w[i-1]))
		}
		return markdown.Figure{Scenes: scenes}
	})
	run := Trace(b, a, w)
	if run.Accepted {
		r.Text("The word is **accepted**:")
	} else {
		r.Text("The word is **rejected**:")
	}
	r.Code("", run.Describe(n))
}

// shownRounds is how many rounds of minimization are written out; there can be one for each state.
const shownRounds = 8

// ExplainMinimal writes the subsets if a needs them, then Moore's rounds, then the minimal DFA.
func ExplainMinimal(b *budget.Budget, r *markdown.Builder, n word.Notation, a *NFA) {
	if !a.Deterministic() {
		a = explainSubsets(b, r, n, a)
	}
	r.Heading("Minimization")
	d, minimal := Trim(b, a), Minimal(b, a)
	if d.States() == 0 {
		r.Text("No final state can be reached. The language is empty, and its minimal automaton has one state.")
		return
	}
	if d != a {
		var useless []State
		for p, useful := range a.useful(b) {
			if !useful {
				useless = append(useless, State(p))
			}
		}
		r.Text("First drop %s, which no accepting run visits.", a.nameSet(useless))
	}
	d = d.forTable()
	explainRounds(b, r, n, d, minimal.States())
	explainSeparation(b, r, n, d)
	r.Heading("The minimal automaton")
	r.Text("Each class becomes one state, known by the shortest word that reaches it.")
	ExplainTable(r, n, minimal)
}

// explainRounds writes Moore's rounds on a trim DFA. Goal is the number of classes at the end.
func explainRounds(b *budget.Budget, r *markdown.Builder, n word.Notation, d *NFA, goal int) {
	class, count := make([]int32, d.States()), 1
	for p := range d.states() {
		if d.final[p] != d.final[0] {
			class[p], count = 1, 2
		}
	}
	r.Text("Start by telling final states from the others: %s. In each round, write down the class "+
		"that each letter leads to, and split a class where its rows differ.", d.nameClasses(class, count))
	d.illustrateClasses(r, class, "The final states and the others are told apart.")
	for round := 1; round <= shownRounds; round++ {
		r.Text("**Round %d**", round)
		writeRound(r, n, d, class)
		rows, next := rowClassifier{d: d, class: class}, make([]int32, d.States())
		for p := range d.states() {
			next[p] = rows.classify(b, p)
		}
		if len(rows.examples) == count {
			r.Text("No class splits, so the states of each class are equivalent.")
			d.illustrateClasses(r, class, markdown.Format("Round %d splits no class.", round))
			return
		}
		class, count = next, len(rows.examples)
		r.Text("Now there are %d classes: %s.", count, d.nameClasses(class, count))
		d.illustrateClasses(r, class, markdown.Format("Round %d leaves %d classes.", round, count))
	}
	r.Text("… and so on, until no class splits. That leaves %d classes.", goal)
}

func writeRound(r *markdown.Builder, n word.Notation, d *NFA, class []int32) {
	states := slices.SortedStableFunc(d.states(), func(p, q State) int { return int(class[p] - class[q]) })
	heads, labels := d.columns(n)
	var rows [][]string
	for _, p := range states[:min(len(states), markdown.MaxRows)] {
		cells := []string{className(class[p]), d.markedName(p)}
		for _, label := range labels {
			cell := nowhere
			for _, e := range labelled(d.row(p), label) {
				cell = className(class[e.To])
			}
			cells = append(cells, cell)
		}
		rows = append(rows, cells)
	}
	r.Table(append([]string{"class", "state"}, heads...), rows, len(states))
}

func className(class int32) string { return fmt.Sprint("C", class+1) }

// nameClasses lists the first classes with their members.
func (a *NFA) nameClasses(class []int32, count int) string {
	members := make([][]State, min(count, markdown.MaxRows))
	for p := range a.states() {
		if int(class[p]) < len(members) {
			members[class[p]] = append(members[class[p]], p)
		}
	}
	parts := make([]string, len(members))
	for i, set := range members {
		parts[i] = className(int32(i)) + " = " + a.nameSet(set)
	}
	return strings.Join(parts, ", ")
}
