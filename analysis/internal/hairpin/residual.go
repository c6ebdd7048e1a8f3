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

func (e end) opposite() end { return 1 - e }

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
	nfa    *twoEndedNFA
	states [2]automaton.State // by end
}

// A twoEndedNFA is an automaton without ε-edges that can be run from either end. It has one extra
// state, start, which stands for all initial states at the front and for all final states at the back.
type twoEndedNFA struct {
	alphabet word.Alphabet
	edges    [2][][]automaton.Edge // by end, then by state
	entries  [2][]bool             // the initial states, and the final ones
	start    automaton.State
}

// segmentOf returns the whole of a language as a segment.
func segmentOf(b *budget.Budget, l automaton.Language) residual {
	a := automaton.Trim(b, automaton.RemoveEpsilon(b, automaton.Explore(b, l)))
	b.Spend(20*a.States() + 10*a.Transitions())
	g := &twoEndedNFA{alphabet: a.Alphabet(), start: automaton.State(a.States())}
	for from := range g.edges {
		g.edges[from], g.entries[from] = make([][]automaton.Edge, g.start+1), make([]bool, g.start+1)
	}
	for p := range g.start {
		g.edges[front][p], g.entries[back][p] = a.Edges(p), a.Final(p)
		for _, e := range a.Edges(p) {
			g.edges[back][e.To] = append(g.edges[back][e.To], automaton.Edge{Label: e.Label, To: p})
		}
	}
	for _, p := range a.Initial() {
		g.entries[front][p] = true
		g.entries[front][g.start] = g.entries[front][g.start] || a.Final(p)
	}
	for from, edges := range g.edges {
		for p := range g.start {
			if end(from) == back {
				edges[p] = automaton.SortEdges(edges[p])
			}
			if g.entries[from][p] {
				edges[g.start] = append(edges[g.start], edges[p]...)
			}
		}
		edges[g.start] = automaton.SortEdges(edges[g.start])
	}
	return segment{g, [2]automaton.State{g.start, g.start}}
}

func (s segment) nullable() bool {
	p, q := s.states[front], s.states[back]
	// The two runs must have met. A run that is still at the start meets any state that it stands for.
	switch s.nfa.start {
	case p:
		return s.nfa.entries[front][q]
	case q:
		return s.nfa.entries[back][p]
	}
	return p == q
}

func (s segment) letters(from end) []word.Letter {
	var letters []word.Letter
	for _, e := range s.nfa.edges[from][s.states[from]] {
		letters = append(letters, s.nfa.alphabet[e.Label])
	}
	return slices.Compact(letters)
}

func (s segment) read(from end, a word.Letter) []residual {
	edges, alphabet := s.nfa.edges[from][s.states[from]], s.nfa.alphabet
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
