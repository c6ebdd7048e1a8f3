package hairpin

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// A residual is what remains of a regular language once some letters are read at each end. Equal
// residuals compare equal, and a language has finitely many.
type residual interface {
	nullable() bool
	// letters returns those that can be read at one end, in order.
	letters(from end) []word.Letter
	// read returns the partial derivative by a letter at one end.
	read(from end, a word.Letter) []residual
}

// An end of a word.
type end uint8

const (
	front end = iota
	back
)

// readEnds is the two-sided partial derivative of a regular language, where x or y may be ε.
func readEnds(r residual, x, y word.Letter) []residual {
	rest := []residual{r}
	if x != "" {
		rest = r.read(front, x)
	}
	if y == "" {
		return rest
	}
	var both []residual
	for _, r := range rest {
		both = append(both, r.read(back, y)...)
	}
	return both
}

// A derivedTerm is a residual of a plain expression: Antimirov's term, derived on either side.
type derivedTerm struct {
	terms *regex.Terms
	term  regex.Term
}

func (d derivedTerm) nullable() bool { return d.terms.Nullable(d.term) }

func (d derivedTerm) letters(from end) []word.Letter {
	if from == front {
		return d.terms.First(d.term)
	}
	return d.terms.Last(d.term)
}

func (d derivedTerm) read(from end, a word.Letter) []residual {
	derive := d.terms.Left
	if from == back {
		derive = d.terms.Right
	}
	var rest []residual
	for _, term := range derive(d.term, a) {
		rest = append(rest, derivedTerm{d.terms, term})
	}
	return rest
}

// A segment is a residual of an automaton: the paths between two of its states.
type segment struct {
	graph  *graph
	states [2]automaton.State // by end
}

// A graph is an automaton without ε-edges that can be walked from either end. Its last state is
// extra, and stands for all initial states at the front, and for all final states at the back.
type graph struct {
	alphabet word.Alphabet
	edges    [2][][]automaton.Edge // by end, then by state
	borders  [2][]bool             // the initial states, and the final ones
	outside  automaton.State
}

// segmentOf returns the whole of a language as a segment.
func segmentOf(b *budget.Budget, l automaton.Language) residual {
	a := automaton.Trim(b, automaton.RemoveEpsilon(b, automaton.Explore(b, l)))
	b.Spend(20*a.States() + 10*a.Transitions())
	g := &graph{alphabet: a.Alphabet(), outside: automaton.State(a.States())}
	for from := range g.edges {
		g.edges[from], g.borders[from] = make([][]automaton.Edge, g.outside+1), make([]bool, g.outside+1)
	}
	for p := range g.outside {
		g.edges[front][p], g.borders[back][p] = a.Edges(p), a.Final(p)
		for _, e := range a.Edges(p) {
			g.edges[back][e.To] = append(g.edges[back][e.To], automaton.Edge{Label: e.Label, To: p})
		}
	}
	for _, p := range a.Initial() {
		g.borders[front][p] = true
		g.borders[front][g.outside] = g.borders[front][g.outside] || a.Final(p)
	}
	for from, edges := range g.edges {
		for p := range g.outside {
			if end(from) == back {
				edges[p] = automaton.SortEdges(edges[p])
			}
			if g.borders[from][p] {
				edges[g.outside] = append(edges[g.outside], edges[p]...)
			}
		}
		edges[g.outside] = automaton.SortEdges(edges[g.outside])
	}
	return segment{g, [2]automaton.State{g.outside, g.outside}}
}

func (s segment) nullable() bool {
	p, q := s.states[front], s.states[back]
	switch s.graph.outside {
	case p:
		return s.graph.borders[front][q]
	case q:
		return s.graph.borders[back][p]
	}
	return p == q
}

func (s segment) letters(from end) []word.Letter {
	var letters []word.Letter
	for _, e := range s.graph.edges[from][s.states[from]] {
		letters = append(letters, s.graph.alphabet[e.Label])
	}
	return slices.Compact(letters)
}

func (s segment) read(from end, a word.Letter) []residual {
	edges, alphabet := s.graph.edges[from][s.states[from]], s.graph.alphabet
	i, _ := slices.BinarySearchFunc(edges, a, func(e automaton.Edge, a word.Letter) int {
		return cmp.Compare(alphabet[e.Label], a)
	})
	var rest []residual
	for ; i < len(edges) && alphabet[edges[i].Label] == a; i++ {
		s.states[from] = edges[i].To
		rest = append(rest, s)
	}
	return rest
}
