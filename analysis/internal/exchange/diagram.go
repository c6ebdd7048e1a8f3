package exchange

import (
	"slices"
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/twoway"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Kind says what an automaton reads, and how.
type Kind string

// The kinds of automata.
const (
	Word     Kind = "word"
	Couple   Kind = "couple"
	TwoWay   Kind = "twoway"
	Tree     Kind = "tree"
	Pushdown Kind = "pushdown"
)

// A Diagram is an automaton of any kind, ready to be written. Its states keep their indices.
type Diagram struct {
	Kind        Kind
	Alphabet    word.Alphabet // for trees, the names of the symbols
	States      []State
	Transitions []Transition
	Stack       word.Word     // what a pushdown automaton starts with
	Places      map[int]Point // where another tool drew some of the states; may be nil
}

// A State has a name that no other state of its diagram has.
type State struct {
	Name, Meaning  string
	Initial, Final bool
}

// A Transition uses the fields that its diagram's kind needs. An empty letter is ε.
type Transition struct {
	From     int         // unused for trees
	Children []int       // for trees
	Letter   word.Letter // the left letter of a couple; the name of a tree's symbol
	Right    word.Letter // for couples
	Move     string      // for two-way automata: "left", "right" or "stay"
	Triple   *Triple     // for pushdown automata, in place of Letter
	To       int

	// Class is not empty in a wide automaton. The transition then stands for one on each of these letters, and
	// Letter is the least of them.
	Class word.Set
}

// Count returns how many transitions t stands for.
func (t Transition) Count() int { return max(1, t.Class.Len()) }

// classOf returns the letters that some transitions of a wide automaton read, and whether one reads none.
func classOf(group []Transition) (letters word.Set, silent bool) {
	silent = slices.ContainsFunc(group, func(t Transition) bool { return t.Letter == "" })
	return word.UnionOf(seq.Map(group, func(t Transition) word.Set { return t.Class })...), silent
}

func isClass(t Transition) bool { return t.Class.Len() > 1 }

// longestMeaning is the most characters of a state's meaning that go in a comment or a tooltip.
const longestMeaning = 120

// Steps that pay for a state and for a transition, through all the tables that a writer builds.
const (
	stateCost      = 60
	transitionCost = 80
)

func newDiagram(b *budget.Budget, kind Kind, states, transitions int, state func(int) State) *Diagram {
	b.Spend(stateCost*states + transitionCost*transitions)
	d := &Diagram{Kind: kind, States: make([]State, states), Transitions: make([]Transition, 0, transitions)}
	for p := range d.States {
		s := state(p)
		b.Spend(len(s.Name) + len(s.Meaning))
		s.Meaning = strings.TrimSpace(oneLine(shorten(s.Meaning, longestMeaning)))
		d.States[p] = s
	}
	return d
}

// finish marks the initial states, and collects the alphabet from the transitions.
func (d *Diagram) finish(initial []int) *Diagram {
	for _, p := range initial {
		d.States[p].Initial = true
	}
	seen := map[word.Letter]bool{"": true}
	for _, t := range d.Transitions {
		for _, a := range [...]word.Letter{t.Letter, t.Right} {
			if !seen[a] {
				seen[a] = true
				d.Alphabet = append(d.Alphabet, a)
			}
		}
	}
	slices.Sort(d.Alphabet)
	return d
}

// FromNFA returns the diagram of a finite automaton.
func FromNFA(b *budget.Budget, a *automaton.NFA, n word.Notation) *Diagram {
	d := newDiagram(b, Word, a.States(), a.Drawn(), func(i int) State {
		p := automaton.State(i)
		return State{Name: a.Name(p), Meaning: a.Meaning(p, n), Final: a.Final(p)}
	})
	wide := a.Wide()
	if !wide {
		d.Alphabet = a.Alphabet()
	}
	for _, p := range a.Initial() {
		d.States[p].Initial = true
	}
	for p := range d.States {
		if x, y, ok := a.Place(automaton.State(p)); ok {
			if d.Places == nil {
				d.Places = map[int]Point{}
			}
			d.Places[p] = Point{x, y}
		}
		if wide {
			d.addClassTransitions(b, a, p)
			continue
		}
		for _, e := range a.Edges(automaton.State(p)) {
			d.Transitions = append(d.Transitions, Transition{From: p, Letter: a.Letter(e.Label), To: int(e.To)})
		}
	}
	return d
}

func (d *Diagram) addClassTransitions(b *budget.Budget, a *automaton.NFA, p int) {
	for _, e := range a.ClassEdges(automaton.State(p)) {
		letters := a.Class(e.Label)
		b.Spend(20 * letters.Parts())
		d.Transitions = append(d.Transitions,
			Transition{From: p, Letter: letters.First(), Class: letters, To: int(e.To)})
	}
}

// FromCouple returns the diagram of a couple automaton.
func FromCouple(b *budget.Budget, c *hairpin.Couple, n word.Notation) *Diagram {
	d := newDiagram(b, Couple, len(c.Final), len(c.Transitions), func(p int) State {
		s := State{Name: c.Names[p], Final: c.Final[p]}
		if c.Meaning != nil {
			s.Meaning = c.Meaning(p, n)
		}
		return s
	})
	for _, t := range c.Transitions {
		d.Transitions = append(d.Transitions, Transition{From: t.From, Letter: t.Left, Right: t.Right, To: t.To})
	}
	return d.finish(c.Initial)
}

// FromTwoWay returns the diagram of a two-way automaton.
func FromTwoWay(b *budget.Budget, a *twoway.Automaton) *Diagram {
	d := newDiagram(b, TwoWay, len(a.Final), len(a.Transitions), func(p int) State {
		return State{Name: a.Names[p], Final: a.Final[p]}
	})
	for _, t := range a.Transitions {
		d.Transitions = append(d.Transitions,
			Transition{From: t.From, Letter: t.Letter, Move: t.Move.String(), To: t.To})
	}
	return d.finish(a.Initial)
}

// FromTree returns the diagram of a tree automaton.
func FromTree(b *budget.Budget, a *tree.Automaton) *Diagram {
	d := newDiagram(b, Tree, len(a.Final), len(a.Rules), func(q int) State {
		s := State{Name: a.Names[q], Final: a.Final[q]}
		if a.Meaning != nil {
			s.Meaning = a.Meaning(q)
		}
		return s
	})
	for _, r := range a.Rules {
		b.Spend(transitionCost / 2 * len(r.Children))
		d.Transitions = append(d.Transitions,
			Transition{Children: r.Children, Letter: word.Letter(r.Symbol.Name), To: r.To})
	}
	return d.finish(nil)
}

// symbol returns what a tree automaton's transition reads.
func (t Transition) symbol() tree.Symbol {
	return tree.Symbol{Name: string(t.Letter), Rank: len(t.Children)}
}

func (d *Diagram) names(spell func(string) string) []string {
	return seq.Map(d.States, func(s State) string { return spell(s.Name) })
}

// where returns the states that pass a test.
func (d *Diagram) where(test func(State) bool) []int {
	var states []int
	for p, s := range d.States {
		if test(s) {
			states = append(states, p)
		}
	}
	return states
}

// usedLetters returns the letters on the transitions of a word automaton. Its alphabet may have more.
func (d *Diagram) usedLetters() word.Alphabet {
	if d.Kind == Pushdown {
		return d.Alphabet
	}
	used := Diagram{Transitions: d.Transitions}
	return used.finish(nil).Alphabet
}

func isInitial(s State) bool { return s.Initial }
func isFinal(s State) bool   { return s.Final }

// withOneInitial returns a word automaton for the same language with exactly one initial state,
// and that state.
func (d *Diagram) withOneInitial() (*Diagram, int) {
	initial := d.where(isInitial)
	if len(initial) == 1 {
		return d, initial[0]
	}
	start := len(d.States)
	names := distinct(append(d.names(func(name string) string { return name }), "start"))
	fresh := *d
	fresh.States = slices.Concat(d.States, []State{{Name: names[start], Initial: true}})
	fresh.Transitions = nil
	for _, p := range initial {
		fresh.States[p].Initial = false
		fresh.Transitions = append(fresh.Transitions, Transition{From: start, To: p})
	}
	fresh.Transitions = append(fresh.Transitions, d.Transitions...)
	return &fresh, start
}

// parallel groups the transitions that join the same two states, in order of first appearance.
func (d *Diagram) parallel() [][]Transition {
	var groups [][]Transition
	index := make(map[[2]int]int, len(d.Transitions))
	for i, t := range d.Transitions {
		ends := [2]int{t.From, t.To}
		if g, known := index[ends]; known {
			groups[g] = append(groups[g], t)
			continue
		}
		index[ends] = len(groups)
		groups = append(groups, d.Transitions[i:i+1:i+1])
	}
	return groups
}
