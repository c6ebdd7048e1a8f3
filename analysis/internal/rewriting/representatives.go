package rewriting

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Representatives are the normal forms of the words of a regular language, under a completed system. Each
// stands for a congruence class that the language meets.
type Representatives struct {
	// Automaton accepts such normal forms only, and all of them if it is also the upper bound.
	Automaton *automaton.NFA

	upper      *automaton.NFA
	completion *Completion
	language   *automaton.NFA
	// source returns a word of the language with a normal form that Automaton accepts.
	source func(b *budget.Budget, normalForm word.Word) (word.Word, bool)
}

// NormalForms returns the normal forms of l without saturating, or nil. That takes a terminating, confluent
// system, and a language or a monoid that is finite. It leaves alone what saturation is sure to finish.
func NormalForms(b *budget.Budget, s *System, l automaton.Language) (r *Representatives) {
	if saturationStops(b, s) {
		return nil
	}
	tryWithin(b, budget.Mul(finiteSearchFactor, b.Limits().Search), func(b *budget.Budget) {
		if c := newCompletion(b, s); c.System != nil {
			r = c.finitelyMany(b, automaton.Trim(b, automaton.Explore(b, l)))
		}
	})
	return r
}

// Descent returns the chain that leads to one of the normal forms that [NormalForms] found.
func (r *Representatives) Descent(b *budget.Budget, w word.Word) Descent {
	d := untraced(r.completion.given, w)
	tryWithin(b, b.Limits().Search, func(b *budget.Budget) {
		source, _ := r.source(b, w)
		d.Chain, _ = r.completion.chain(b, source, w)
		d.Cut, d.traced, d.source, d.length = false, true, source, len(d.Chain.Steps)
	})
	return d
}

// representatives needs a completion that has finished, and a trim automaton.
func (c *Completion) representatives(b *budget.Budget, l *automaton.NFA) *Representatives {
	if r := c.finitelyMany(b, l); r != nil {
		return r
	}
	reduced := saturate(b, c.System, l)
	irreducible := Irreducible(b, c.System, c.given.Letters().Union(l.Alphabet()))
	r := &Representatives{completion: c, language: l}
	r.Automaton = automaton.Explore(b, automaton.Intersect(reduced.Automaton, irreducible))
	r.upper = r.Automaton
	if !reduced.Exact {
		r.upper = automaton.Explore(b, automaton.Intersect(reduced.upper, irreducible))
	}
	r.source = func(b *budget.Budget, w word.Word) (word.Word, bool) {
		source, _, traced := reduced.trace(b, w)
		return source, traced
	}
	return r
}

// finitelyMany finds the normal forms of a small language word by word, and those in a finite monoid on
// its Cayley graph. Otherwise it returns nil.
func (c *Completion) finitelyMany(b *budget.Budget, l *automaton.NFA) *Representatives {
	r := &Representatives{completion: c, language: l}
	if _, infinite := automaton.Infinite(b, l); !infinite {
		tryWithin(b, b.Limits().Search+passSteps*l.Transitions(), r.reduceEach)
	}
	if r.Automaton == nil {
		g := c.cayleyGraph(b, l.Alphabet())
		if g == nil {
			return nil
		}
		r.readOff(b, g)
	}
	r.upper = r.Automaton
	return r
}

func (r *Representatives) reduceEach(b *budget.Budget) {
	sources, builder := map[string]word.Word{}, automaton.NewBuilder(b, r.language.Alphabet())
	first, last := builder.AddState(), builder.AddState()
	builder.SetInitial(first)
	builder.SetFinal(last)
	for w := range automaton.Words(b, r.language) {
		normalForm := r.completion.normalForm(b, w)
		if _, known := sources[normalForm.Key()]; !known {
			sources[normalForm.Key()] = w
			builder.AddPath(first, normalForm, last)
		}
	}
	r.Automaton = builder.Build(automaton.Legend{})
	r.source = func(_ *budget.Budget, w word.Word) (word.Word, bool) { return sources[w.Key()], true }
}

// readOff runs the language's automaton beside the Cayley graph, to see which elements its words reach.
func (r *Representatives) readOff(b *budget.Budget, g *cayleyGraph) {
	type visit struct {
		state, element automaton.State
	}
	type arrival struct {
		visit
		parent int
		letter word.Letter
	}
	var arrivals []arrival
	seen, reached := map[visit]bool{}, map[automaton.State]int{}
	arrive := func(a arrival) {
		b.Spend(2 * lookupSteps)
		if !seen[a.visit] {
			b.Spend(2 * entrySteps)
			seen[a.visit], arrivals = true, append(arrivals, a)
		}
	}
	for _, p := range r.language.Initial() {
		arrive(arrival{visit{p, 0}, none, ""})
	}
	for i := 0; i < len(arrivals); i++ {
		at := arrivals[i]
		if _, known := reached[at.element]; !known && r.language.Final(at.state) {
			reached[at.element] = i
		}
		for _, e := range r.language.Edges(at.state) {
			letter := r.language.Letter(e.Label)
			arrive(arrival{visit{e.To, g.times(at.element, letter)}, i, letter})
		}
	}
	classes := g.automaton(b, func(element automaton.State) bool {
		_, ok := reached[element]
		return ok
	})
	r.Automaton = automaton.Trim(b, automaton.Explore(b, automaton.Intersect(g.irreducible, classes)))
	r.source = func(_ *budget.Budget, w word.Word) (source word.Word, ok bool) {
		element := automaton.State(0)
		for _, a := range w {
			element = g.times(element, a)
		}
		for i := reached[element]; i != none; i = arrivals[i].parent {
			if arrivals[i].letter != "" {
				source = append(source, arrivals[i].letter)
			}
		}
		slices.Reverse(source)
		return source, true
	}
}

// A cayleyGraph multiplies the elements of a finite monoid by its letters. The first element is ε.
type cayleyGraph struct {
	letters     word.Alphabet
	irreducible *automaton.NFA
	elements    []word.Word // their normal forms
	products    [][]automaton.State
}

// cayleyGraph returns nil if the monoid on the system's letters and the others is infinite.
func (c *Completion) cayleyGraph(b *budget.Budget, others word.Alphabet) *cayleyGraph {
	g := &cayleyGraph{letters: c.given.Letters().Union(others), elements: []word.Word{nil}}
	g.irreducible = Irreducible(b, c.System, g.letters)
	if _, infinite := automaton.Infinite(b, g.irreducible); infinite {
		return nil
	}
	numbers := map[string]automaton.State{"": 0}
	for i := 0; i < len(g.elements); i++ {
		g.products = append(g.products, seq.Map(g.letters, func(a word.Letter) automaton.State {
			product := c.normalForm(b, append(slices.Clip(g.elements[i]), a))
			key := product.Key()
			if _, known := numbers[key]; !known {
				numbers[key], g.elements = automaton.State(len(g.elements)), append(g.elements, product)
			}
			return numbers[key]
		}))
	}
	return g
}

// times multiplies by a letter, or by ε.
func (g *cayleyGraph) times(element automaton.State, a word.Letter) automaton.State {
	if a == "" {
		return element
	}
	letter, _ := g.letters.Index(a)
	return g.products[element][letter]
}

// automaton accepts the words whose elements are final.
func (g *cayleyGraph) automaton(b *budget.Budget, final func(automaton.State) bool) *automaton.NFA {
	builder := automaton.NewBuilder(b, g.letters)
	for range g.elements {
		if p := builder.AddState(); final(p) {
			builder.SetFinal(p)
		}
	}
	builder.SetInitial(0)
	for p, row := range g.products {
		for letter, q := range row {
			builder.AddEdge(automaton.State(p), g.letters[letter], q)
		}
	}
	return builder.Build(automaton.Legend{Meaning: func(p automaton.State, n word.Notation) string {
		return "the class of " + n.Brief(g.elements[p])
	}})
}
