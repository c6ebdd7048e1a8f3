package automaton

import (
	"slices"
	"strconv"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// ExplainComplete writes the transitions that a lacks, and the automaton with its sink, which it returns.
func ExplainComplete(b *budget.Budget, r *markdown.Builder, n word.Notation, a *NFA, alphabet word.Alphabet) *NFA {
	c, sink := Complete(b, a, alphabet), State(a.States())
	r.Heading("The missing transitions")
	if c.States() == a.States() {
		r.Text("Every state has a transition for every letter, so no sink is needed.")
		return c
	}
	r.Text("Each missing transition goes to a new state %s, the sink. It is not final, and no letter leaves it.",
		c.Name(sink))
	var lacking []State
	for p := range c.states() {
		if slices.ContainsFunc(c.row(p), func(e Edge) bool { return e.To == sink }) {
			lacking = append(lacking, p)
		}
	}
	letters := func(p State) string {
		toSink := slices.DeleteFunc(slices.Clone(c.row(p)), func(e Edge) bool { return e.To != sink })
		return n.BriefSet(word.UnionOf(seq.Map(toSink, func(e Edge) word.Set { return c.Class(e.Label) })...))
	}
	r.Table([]string{"state", "goes to the sink on"}, rowsOf(lacking, func(p State) []string {
		return []string{word.State(c.Name(p)), letters(p)}
	}), len(lacking))
	c.Illustrate(r, func() markdown.Figure {
		figure := markdown.Figure{Grows: true}
		for row, p := range lacking {
			added := c.TransitionsWhere(func(from State, e Edge) bool { return from == p && e.To == sink })
			figure.Scenes = append(figure.Scenes, markdown.Scene{
				Caption: markdown.Format("%s goes to the sink on %s.", c.Name(p), letters(p)), Rows: []int{row},
				Lit:    markdown.Parts{States: Numbered(sink), Transitions: added},
				Causes: markdown.Parts{States: Numbered(p)},
			})
		}
		return figure
	})
	r.Heading("The complete automaton")
	writeTable(r, n, c, "stands for")
	return c
}

// rowsOf computes as many rows as a table shows.
func rowsOf[T any](items []T, row func(T) []string) [][]string {
	return seq.Map(items[:min(len(items), markdown.MaxRows)], row)
}

// ExplainComplement determinizes and completes an operand, and swaps its final states. It returns the result.
func ExplainComplement(b *budget.Budget, r *markdown.Builder, n word.Notation, o Operand, over word.Alphabet) *NFA {
	d := o.show(b, r, n, true)
	if !over.Set().Includes(Letters(b, d)) {
		r.Text("The complement holds only words over %s, so the transitions on other letters are dropped.", n.Set(over))
		d = d.restricted(b, over)
	}
	complete := ExplainComplete(b, r, n, d, over)
	swapped := complete.WithEnds(complete.initial, func(p State) bool { return !complete.final[p] })
	swapped.legend.Name = complete.legend.Name
	r.Heading("The complement of %s", o.Name)
	r.Text("The automaton is deterministic and complete, so each word has exactly one run. " +
		"Swapping the final states with the others turns each answer round.")
	ExplainWhole(r, n, swapped, "The final states and the others are swapped.")
	return swapped
}

// restricted returns an automaton without ε-edges, less the transitions on letters outside an alphabet.
func (a *NFA) restricted(b *budget.Budget, alphabet word.Alphabet) *NFA {
	a, alphabet, classes := a.beside(b, alphabet)
	r := newNFA(alphabet).over(classes)
	r.initial, r.legend = a.initial, a.legend
	labels := translation(a.alphabet, alphabet)
	for p := range a.states() {
		var row []Edge
		for _, e := range a.row(p) {
			if labels[e.Label] != absent {
				row = append(row, Edge{labels[e.Label], e.To})
			}
		}
		r.appendState(b, a.final[p], row)
	}
	return r
}

// from returns a with p as its only initial state.
func (a *NFA) from(p State) *NFA {
	moved := a.with(a.sets)
	moved.initial = []State{p}
	return moved
}

// until returns a with p as its only final state.
func (a *NFA) until(p State) *NFA {
	moved := a.with(a.sets)
	moved.final = make([]bool, a.States())
	moved.final[p] = true
	return moved
}

// ExplainLeftQuotient finds the states of l to which words of k lead, and makes them initial. It returns the result.
func ExplainLeftQuotient(b *budget.Budget, r *markdown.Builder, n word.Notation, k, l Operand) *NFA {
	a := l.show(b, r, n, false)
	quotient := LeftQuotient(b, k.Language, a)
	r.Heading("The new initial states")
	r.Text("The quotient starts wherever a word of %s can lead.", k.Name)
	writeWitnesses(b, r, n, a, quotient.initial, "is reached by", func(p State) Language {
		return Intersect(k.Language, a.until(p))
	})
	r.Heading("The quotient")
	ExplainWhole(r, n, quotient, "These states are initial, and all else stays.")
	return quotient
}

// ExplainRightQuotient finds the states of l that accept a word of k, and makes them final. It returns the result.
func ExplainRightQuotient(b *budget.Budget, r *markdown.Builder, n word.Notation, l, k Operand) *NFA {
	a := l.show(b, r, n, false)
	quotient := RightQuotient(b, a, k.Language)
	r.Heading("The new final states")
	r.Text("The quotient ends wherever a word of %s can lead on to a final state.", k.Name)
	finals := slices.DeleteFunc(slices.Collect(a.states()), func(p State) bool { return !quotient.final[p] })
	writeWitnesses(b, r, n, a, finals, "accepts", func(p State) Language { return Intersect(k.Language, a.from(p)) })
	r.Heading("The quotient")
	ExplainWhole(r, n, quotient, "These states are final, and all else stays.")
	return quotient
}

// writeWitnesses gives each of some states the first of its words, of which it has some.
func writeWitnesses(
	b *budget.Budget, r *markdown.Builder, n word.Notation, a *NFA,
	states []State, verb string, words func(State) Language,
) {
	if len(states) == 0 {
		r.Text("There is no such state, so the quotient is empty.")
		return
	}
	rows := rowsOf(states, func(p State) []string {
		w, _ := Shortest(b, words(p))
		return []string{word.State(a.Name(p)), n.Brief(w)}
	})
	r.Table([]string{"state", verb}, rows, len(states))
	a.Illustrate(r, func() (figure markdown.Figure) {
		for i, row := range rows {
			figure.Scenes = append(figure.Scenes, markdown.Scene{
				Caption: markdown.Format("%s %s %s.", row[0], markdown.Prose(verb), row[1]), Rows: []int{i},
				Lit: markdown.Parts{States: Numbered(states[i])},
			})
		}
		return figure
	})
}

// ExplainPreimage writes how each letter moves as its image does, and returns the result.
func ExplainPreimage(
	b *budget.Budget, r *markdown.Builder, n word.Notation, image map[word.Letter]Language, l Operand,
) *NFA {
	preimage := Preimage(b, image, l.show(b, r, n, false))
	r.Heading("The preimage")
	r.Text("The states stay as they are. From each, a letter now leads to wherever its image led.")
	ExplainTable(r, n, preimage)
	return preimage
}

// ExplainSubstitute writes how each transition becomes a path for the image of its letter, and returns the result.
func ExplainSubstitute(
	b *budget.Budget, r *markdown.Builder, n word.Notation, image map[word.Letter]Language, l Operand,
) *NFA {
	a := l.show(b, r, n, false)
	builder := builderWithStatesOf(b, a)
	useful := a.useful(b) // a letter that is on no accepting path need not have an image
	for p := range a.states() {
		for _, e := range a.Edges(p) {
			if useful[p] && useful[e.To] {
				builder.addImage(p, Minimal(b, image[a.Letter(e.Label)]), e.To)
			}
		}
	}
	result, prefix := builder.Build(Legend{}), "n"
	for p := range a.states() {
		for strings.HasPrefix(a.Name(p), prefix) {
			prefix += "n"
		}
	}
	result.legend.Name = func(p State) string {
		if int(p) < a.States() {
			return a.Name(p)
		}
		return prefix + strconv.Itoa(int(p)-a.States()+1)
	}
	r.Heading("The image")
	r.Text("Each transition is replaced by a path that reads the image of its letter. " +
		"An image that is not one word gets a copy of its automaton, which ε-transitions join in.")
	ExplainTable(r, n, result)
	return result
}

// addImage lets the words of a minimal automaton lead from one state to another.
func (b *Builder) addImage(from State, image *NFA, to State) {
	w, found := Shortest(b.budget, image)
	if found && image.Transitions() == len(w) && slices.Index(image.final, true) == len(w) {
		b.AddPath(from, w, to)
	} else if found {
		b.AddEdge(from, "", b.addCopy(image, to))
	}
}

// explainSeparation gives each two of the first states of a trim DFA the least word that only one of them accepts.
func explainSeparation(b *budget.Budget, r *markdown.Builder, n word.Notation, d *NFA) {
	const alike = "="
	shown := State(min(d.States(), markdown.MaxColumns))
	if shown < 2 {
		return
	}
	r.Heading("The words that separate states")
	r.Text("Each cell has a shortest word that is accepted from one of its two states and not from the other. "+
		"Where there is none, %s marks that they are equivalent.", alike)
	heads := []string{"state"}
	var rows [][]string
	for p := State(1); p < shown; p++ {
		heads = append(heads, word.State(d.Name(p-1)))
		cells := make([]string, shown)
		cells[0] = word.State(d.Name(p))
		for q := range p {
			cells[q+1] = alike
			if w, _, differ := Distinguish(b, d.from(p), d.from(q)); differ {
				cells[q+1] = n.Brief(w)
			}
		}
		rows = append(rows, cells)
	}
	r.Table(heads, rows, d.States()-1)
}
