package automaton

import (
	"maps"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A productSearch finds the states of an automaton to which the words of some language lead.
type productSearch struct {
	budget *budget.Budget
	words  Machine
	a      *NFA
	labels []Label // each label of words, as a has it
	table  pairTable
}

func newProductSearch(b *budget.Budget, m Machine, a *NFA) *productSearch {
	b.Spend(20 + 5*len(m.Alphabet()))
	return &productSearch{budget: b, words: m, a: a, labels: translation(m.Alphabet(), a.alphabet)}
}

// from returns, in order, the states to which some word leads from one of the given states.
func (s *productSearch) from(starts ...State) []State {
	s.table = pairTable{pairs: s.table.pairs[:0]}
	visit := func(p, q State) {
		s.budget.Spend(8)
		s.table.intern(p, q)
		s.budget.CheckStates(len(s.table.pairs))
	}
	for _, p := range s.words.Initial() {
		for _, q := range starts {
			visit(p, q)
		}
	}
	var ends []State
	for i := 0; i < len(s.table.pairs); i++ {
		p, q := s.table.pairs[i][0], s.table.pairs[i][1]
		if s.words.Final(p) {
			ends = append(ends, q)
		}
		for _, e := range s.words.Edges(p) {
			s.budget.Spend(1)
			if e.Label == Epsilon {
				visit(e.To, q)
				continue
			}
			for _, f := range labelled(s.a.row(q), s.labels[e.Label]) {
				visit(e.To, f.To)
			}
		}
		if Reads(s.words, p) {
			for _, f := range labelled(s.a.row(q), Epsilon) {
				visit(p, f.To)
			}
		}
	}
	slices.Sort(ends)
	return slices.Compact(ends)
}

// LeftQuotient returns the words v such that uv is in l for some u in k.
func LeftQuotient(b *budget.Budget, k, l Language) *NFA {
	classes := ClassesOf(b, k, l)
	quotient := exploreBy(b, l, classes).with(nil)
	quotient.initial = newProductSearch(b, OpenBy(b, k, classes), quotient).from(quotient.initial...)
	quotient.legend.Meaning = nil
	return quotient.over(classes)
}

// RightQuotient returns the words u such that uv is in l for some v in k.
func RightQuotient(b *budget.Budget, l, k Language) *NFA {
	return Reverse(b, LeftQuotient(b, Reverse(b, Explore(b, k)), Reverse(b, Explore(b, l))))
}

// Preimage returns the words w over the letters of the map whose image has a word of l. When the
// images are single words, that is the inverse homomorphism.
func Preimage(b *budget.Budget, image map[word.Letter]Language, l Language) *NFA {
	classes := ClassesOf(b, append(slices.Collect(maps.Values(image)), l)...)
	a := exploreBy(b, l, classes)
	r := newNFA(slices.Sorted(maps.Keys(image)))
	r.initial, r.legend.Name = a.initial, a.legend.Name
	searches := make([]*productSearch, len(r.alphabet))
	for i, letter := range r.alphabet {
		searches[i] = newProductSearch(b, OpenBy(b, image[letter], classes), a)
	}
	var row []Edge
	for p := range a.states() {
		row = append(row[:0], labelled(a.row(p), Epsilon)...)
		if a.final[p] || Reads(a, p) {
			for label, search := range searches {
				for _, q := range search.from(p) {
					row = append(row, Edge{Label(label), q})
				}
			}
		}
		r.appendState(b, a.final[p], row)
	}
	return r
}

// Substitute replaces each letter by its image. A letter that has none stays as it is.
func Substitute(b *budget.Budget, a *NFA, image map[word.Letter]Language) *NFA {
	r := word.NewRefiner(b)
	a.Refine(b, r)
	r.Letters(slices.Collect(maps.Keys(image))...)
	classes := r.Classes()
	a = Trim(b, exploreBy(b, a, classes)).over(classes)
	builder := builderWithStatesOf(b, a)
	images := make([]*NFA, len(a.alphabet))
	entries := map[Edge]State{} // edges with one label and one target share a copy of the image
	for p := range a.states() {
		for _, e := range a.row(p) {
			l, mapped := image[a.letter(e.Label)]
			if !mapped {
				builder.addLike(p, a, e.Label, e.To)
				continue
			}
			if images[e.Label] == nil {
				images[e.Label] = Trim(b, Explore(b, l))
			}
			if only := images[e.Label]; only.isOneLetter() {
				for _, f := range only.edges {
					builder.addLike(p, only, f.Label, e.To)
				}
				continue
			}
			if _, copied := entries[e]; !copied {
				entries[e] = builder.addCopy(images[e.Label], e.To)
			}
			builder.AddEdge(p, "", entries[e])
		}
	}
	return builder.Build(Legend{})
}

// isOneLetter reports whether a is just some edges from its initial to its final state.
func (a *NFA) isOneLetter() bool {
	return a.States() == 2 && slices.Equal(a.initial, []State{0}) && !a.final[0] &&
		len(a.row(1)) == 0 && !slices.ContainsFunc(a.edges, func(e Edge) bool { return e.To == 0 })
}

// addCopy adds a copy of a whose accepting paths go on to exit, and returns the way in.
func (b *Builder) addCopy(a *NFA, exit State) State {
	entry := b.AddState()
	for range a.States() {
		b.AddState()
	}
	for _, p := range a.initial {
		b.AddEdge(entry, "", entry+1+p)
	}
	for p := range a.states() {
		for _, e := range a.row(p) {
			b.addLike(entry+1+p, a, e.Label, entry+1+e.To)
		}
		if a.final[p] {
			b.AddEdge(entry+1+p, "", exit)
		}
	}
	return entry
}

// builderWithStatesOf returns a builder that has the states of a, initial and final as there, and no transitions.
func builderWithStatesOf(b *budget.Budget, a *NFA) *Builder {
	builder := NewBuilder(b, nil)
	for p := range a.states() {
		builder.AddState()
		if a.final[p] {
			builder.SetFinal(p)
		}
	}
	for _, p := range a.initial {
		builder.SetInitial(p)
	}
	return builder
}
