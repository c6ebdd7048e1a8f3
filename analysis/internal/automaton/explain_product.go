package automaton

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
)

// An Operand is a language that worked steps start from.
type Operand struct {
	Name     string // as the user wrote it
	Language Language
	// Written is its automaton, if the user chose that. Otherwise the steps take the minimal one.
	Written *NFA
}

// show writes the automaton that the steps take for an operand, and returns it. It has no ε-edge.
func (o Operand) show(b *budget.Budget, r *markdown.Builder, n word.Notation, deterministic bool) *NFA {
	a, title := o.Written, markdown.Prose("The automaton")
	switch {
	case a == nil:
		a, title = Minimal(b, o.Language), "The minimal automaton of"
	case deterministic && !a.Deterministic():
		a, title = Determinize(b, a), "The subset automaton of"
	case a.HasEpsilon():
		a, title = RemoveEpsilon(b, a), "The ε-free automaton of"
	}
	r.Heading("%s %s", title, o.Name)
	ExplainWhole(r, n, a, markdown.Format("%s %s.", title, o.Name))
	return a
}

// stuck stands in a pair for a deterministic automaton that had no transition to take.
const stuck State = -1

// A pairing says which pairs of states a product keeps, and which of them it makes final.
type pairing struct {
	// leftStuck and rightStuck keep the pairs in which that side is stuck. It must then be deterministic.
	leftStuck, rightStuck bool
	final                 func(left, right bool) bool
}

// A pairAutomaton is a product as a textbook has it: its states are numbered breadth first, and know their pairs.
type pairAutomaton struct {
	*NFA
	left, right *NFA
	pairs       [][2]State
	tree        wordTree
	reachedBy   []int32 // for each pair, a shortest word that leads to it, in tree
}

// build runs two automata without ε-edges side by side. With untilFinal, it leaves no pair after it has met a
// final one.
func (k pairing) build(b *budget.Budget, left, right *NFA, untilFinal bool) *pairAutomaton {
	var classes *word.Classes
	left, right = left.forTable(), right.forTable()
	if left.sets != nil || right.sets != nil {
		classes = ClassesOf(b, left, right)
		left, right = exploreBy(b, left, classes), exploreBy(b, right, classes)
	}
	m := &pairAutomaton{left: left, right: right, tree: newWordTree()}
	m.NFA = newNFA(left.alphabet.Union(right.alphabet)).over(classes)
	toLeft, toRight := translation(m.alphabet, left.alphabet), translation(m.alphabet, right.alphabet)
	isFinal := func(pair [2]State) bool { return k.final(accepts(left, pair[0]), accepts(right, pair[1])) }
	numbers, done := map[[2]State]State{}, false
	visit := func(lefts, rights []State, by int32) (found []State) {
		for _, p := range orStuck(lefts, k.leftStuck) {
			for _, q := range orStuck(rights, k.rightStuck) {
				b.Spend(30)
				pair := [2]State{p, q}
				if done || pair == [2]State{stuck, stuck} {
					continue
				}
				if _, known := numbers[pair]; !known {
					b.CheckStates(len(m.pairs) + 1)
					numbers[pair] = State(len(m.pairs))
					m.pairs, m.reachedBy = append(m.pairs, pair), append(m.reachedBy, by)
					done = untilFinal && isFinal(pair)
				}
				found = append(found, numbers[pair])
			}
		}
		return found
	}
	m.initial = visit(left.initial, right.initial, 0)
	for i := 0; i < len(m.pairs); i++ {
		var row []Edge
		for label := range Label(len(m.alphabet)) {
			b.Spend(20)
			lefts, rights := targets(left, m.pairs[i][0], toLeft[label]), targets(right, m.pairs[i][1], toRight[label])
			for _, to := range visit(lefts, rights, m.tree.extend(m.reachedBy[i], label)) {
				row = append(row, Edge{label, to})
			}
		}
		m.appendState(b, isFinal(m.pairs[i]), SortEdges(row))
	}
	m.legend.Meaning = func(p State, _ word.Notation) string {
		return "(" + nameOrStuck(left, m.pairs[p][0]) + ", " + nameOrStuck(right, m.pairs[p][1]) + ")"
	}
	return m
}

func accepts(a *NFA, p State) bool { return p != stuck && a.final[p] }

func targets(a *NFA, p State, label Label) (states []State) {
	if p == stuck || label == absent {
		return nil
	}
	for _, e := range labelled(a.row(p), label) {
		states = append(states, e.To)
	}
	return states
}

func orStuck(states []State, kept bool) []State {
	if len(states) == 0 && kept {
		return []State{stuck}
	}
	return states
}

func nameOrStuck(a *NFA, p State) string {
	if p == stuck {
		return nowhere
	}
	return a.Name(p)
}

// explainStuck says what the sign for a stuck side means, if it occurs.
func (m *pairAutomaton) explainStuck(r *markdown.Builder) {
	if slices.ContainsFunc(m.pairs, func(pair [2]State) bool { return pair[0] == stuck || pair[1] == stuck }) {
		r.Text("In a pair, %s marks a side that had no transition to take. It accepts nothing from there on.", nowhere)
	}
}

// A Product is a Boolean operation, as the product construction computes it.
type Product struct {
	pairing
	sign, finalIf string
}

// The products.
var (
	BothOf   = Product{pairing{false, false, func(k, l bool) bool { return k && l }}, " & ", "both its states are"}
	EitherOf = Product{pairing{true, true, func(k, l bool) bool { return k || l }}, " + ", "one of its states is"}
	OnlyOf   = Product{
		pairing{false, true, func(k, l bool) bool { return k && !l }}, " - ",
		"its first state is and its second is not",
	}
)

// Explain writes the product of two or more operands, from left to right, and returns it.
func (k Product) Explain(b *budget.Budget, r *markdown.Builder, n word.Notation, operands []Operand) *NFA {
	const mostProducts = 4
	name, left := operands[0].Name, operands[0].show(b, r, n, k.leftStuck)
	for i, operand := range operands[1:] {
		if i == mostProducts {
			r.Text("… and so on, for %s.", markdown.Count(len(operands)-1-i, "more operand"))
			break
		}
		m := k.build(b, left, operand.show(b, r, n, k.rightStuck), false)
		name += k.sign + operand.Name
		r.Heading("The product for %s", name)
		r.Text("Run both automata side by side. Each state is a pair of theirs, and a letter moves both. "+
			"Only the pairs that a word reaches are built. A pair is final if %s.", markdown.Prose(k.finalIf))
		m.explainStuck(r)
		writeGrowing(r, n, m.NFA, "pair")
		left = m.NFA
	}
	return left
}

// ExplainComparison visits the pairs of states of two deterministic automata, until one refutes that the first
// language equals the second, or with inclusion, that it lies within the second. It returns the word that does.
func ExplainComparison(
	b *budget.Budget, r *markdown.Builder, n word.Notation, first, second Operand, inclusion bool,
) (counterexample word.Word, found bool) {
	k := pairing{true, true, func(k, l bool) bool { return k != l }}
	goal := markdown.Prose("A pair tells the languages apart if one of its states is final and the other is not.")
	proved := markdown.Format("%s and %s are **equal**", first.Name, second.Name)
	if inclusion {
		k = OnlyOf.pairing
		goal = "A pair tells the languages apart if its first state is final and its second is not."
		proved = markdown.Format("%s **lies within** %s", first.Name, second.Name)
	}
	left := first.show(b, r, n, true)
	m := k.build(b, left, second.show(b, r, n, true), true)
	r.Heading("The pairs of states")
	r.Text("Run both automata side by side, on the shortest words first. %s", goal)
	m.explainStuck(r)
	last := State(m.States() - 1)
	found = last >= 0 && m.final[last]
	m.writeVisits(r, n, first.Name, second.Name, !found)
	if !found {
		r.Text("No word leads to another pair, and none of these tells the languages apart. So %s.", proved)
		return nil, false
	}
	in, out := first.Name, second.Name
	if !accepts(m.left, m.pairs[last][0]) {
		in, out = out, in
	}
	counterexample = m.tree.word(m.alphabet, m.reachedBy[last])
	r.Text("%s tells them apart. %s leads there, so it is in %s and **not** in %s.",
		m.Meaning(last, n), n.Brief(counterexample), in, out)
	return counterexample, true
}

// writeVisits lists the pairs in the order in which they are found. Unless the list is whole, some were not left.
func (m *pairAutomaton) writeVisits(r *markdown.Builder, n word.Notation, first, second string, whole bool) {
	verbs := map[bool]string{true: "accepts", false: "rejects"}
	visit := func(p State) (w, left, right string) {
		return n.Brief(m.tree.word(m.alphabet, m.reachedBy[p])),
			verbs[accepts(m.left, m.pairs[p][0])], verbs[accepts(m.right, m.pairs[p][1])]
	}
	heads, labels := m.columns(n)
	var rows [][]string
	for p := range State(min(m.States(), markdown.MaxRows)) {
		w, left, right := visit(p)
		cells := []string{m.Meaning(p, n), w, left, right}
		for _, label := range labels {
			cells = append(cells, map[bool]string{true: nowhere}[whole])
			for _, to := range targets(m.NFA, p, label) {
				cells[len(cells)-1] = m.Meaning(to, n)
			}
		}
		rows = append(rows, cells)
	}
	if rows == nil {
		return
	}
	const longestHead = 20
	names := []string{markdown.Cut(first, longestHead), markdown.Cut(second, longestHead)}
	r.Table(slices.Concat([]string{"pair", "after"}, names, heads), rows, m.States())
	shown := m.with(m.sets)
	shown.legend = Legend{Name: func(p State) string { return m.Meaning(p, n) }}
	shown.Illustrate(r, func() markdown.Figure {
		figure := markdown.Figure{Grows: true}
		for p := range m.states() {
			w, left, right := visit(p)
			caption := markdown.Format("%s leads to %s, where %s %s and %s %s.",
				w, m.Meaning(p, n), first, markdown.Prose(left), second, markdown.Prose(right))
			scene := markdown.Scene{Caption: caption, Rows: Numbered(p), Lit: m.leaving(p)}
			figure.Scenes = append(figure.Scenes, scene)
		}
		return figure
	})
}
