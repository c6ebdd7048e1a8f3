package exchange

import (
	"math/cmplx"
	"slices"
	"strings"
	"unicode/utf8"

	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A label of several letters is read as a path through states of its own. These inner states are numbered after
// those that the author named. An editor draws the automaton as its author wrote it, without them.

// A WordArrow stands for all the transitions, and all the paths through inner states, between two named states.
type WordArrow struct {
	Arrow
	Inner []InnerState
}

// An InnerState is inside a label. Its one transition reads Letter.
type InnerState struct {
	State  int    `json:"state"`
	Letter string `json:"letter"`
}

// wordPaths returns the paths between the first states of a finite automaton, each as its transitions. It reports
// whether all the other states are inner ones, and there are some.
func (d *Diagram) wordPaths(named int) (paths [][]Transition, ok bool) {
	if d.Kind != Word || named >= len(d.States) {
		return nil, false
	}
	leaving := map[int]Transition{}
	for _, t := range d.Transitions {
		if _, second := leaving[t.From]; second || t.From >= named && t.Letter == "" {
			return nil, false
		}
		if s := d.States[t.From]; t.From >= named && !s.Initial && !s.Final {
			leaving[t.From] = t
		}
	}
	inner := 0
	for _, t := range d.Transitions {
		if t.From >= named {
			continue
		}
		path := []Transition{t}
		for t.To >= named {
			t, ok = leaving[t.To]
			if !ok {
				return nil, false
			}
			delete(leaving, t.From) // so a second way into the state is noticed
			path = append(path, t)
			inner++
		}
		paths = append(paths, path)
	}
	return paths, named+inner == len(d.States)
}

// WordArrows returns the arrows between the first states, or false if the others are not all inner states.
func (d *Diagram) WordArrows(named int) ([]WordArrow, bool) {
	paths, ok := d.wordPaths(named)
	if !ok {
		return nil, false
	}
	type group struct {
		arrow   WordArrow
		letters []Transition
		words   []string
	}
	var groups []*group
	between := map[[2]int]*group{}
	for _, path := range paths {
		ends := [2]int{path[0].From, path[len(path)-1].To}
		if between[ends] == nil {
			between[ends] = &group{arrow: WordArrow{Arrow: Arrow{From: ends[0], To: ends[1]}}}
			groups = append(groups, between[ends])
		}
		g := between[ends]
		if len(path) == 1 {
			g.letters, g.arrow.Letters = append(g.letters, path[0]), append(g.arrow.Letters, string(path[0].Letter))
			continue
		}
		g.words = append(g.words, showWord(seq.Map(path, func(t Transition) word.Letter { return t.Letter })))
		for _, t := range path[1:] {
			g.arrow.Inner = append(g.arrow.Inner, InnerState{t.From, string(t.Letter)})
		}
	}
	return seq.Map(groups, func(g *group) WordArrow {
		g.arrow.Lines = wrap(append(labels(Word, g.letters), g.words...))
		return g.arrow
	}), true
}

// showWord spells a word for a picture. Its letters stand apart if one has several characters.
func showWord(w word.Word) string {
	letters := seq.Map(w, func(a word.Letter) string { return string(a) })
	shown := seq.Map(w, showLetter)
	switch text := strings.Join(letters, ""); {
	case len(w) == 0:
		return "ε"
	case utf8.RuneCountInString(text) > len(w):
		return shorten(strings.Join(shown, " "), longestName)
	case slices.Equal(shown, letters):
		return shorten(text, longestName)
	default:
		return word.Quote(shorten(text, longestName), '"')
	}
}

// WithInnerPlaces adds the places of the inner states to those of the named ones, along the arrows that they are
// in. If the other states are not inner ones, it adds none.
func (d *Diagram) WithInnerPlaces(places []Point) []Point {
	paths, ok := d.wordPaths(len(places))
	if !ok || len(places) == 0 {
		return places
	}
	const apart = 60.0 // pixels between an arrow and the next path beside it
	all := append(slices.Clone(places), make([]Point, len(d.States)-len(places))...)
	earlier := map[[2]int]float64{}
	for _, path := range slices.DeleteFunc(paths, func(path []Transition) bool { return len(path) == 1 }) {
		ends := [2]int{path[0].From, path[len(path)-1].To}
		from, to := complex(all[ends[0]].X, all[ends[0]].Y), complex(all[ends[1]].X, all[ends[1]].Y)
		if from == to { // a loop is spread out above its state
			half := complex(apart*float64(len(path))/2, 0)
			from, to = from-half, to+half
		}
		earlier[ends]++
		aside := cmplx.Rect(apart*earlier[ends], cmplx.Phase(to-from)) * -1i
		for i, t := range path[1:] {
			at := from + (to-from)*complex(float64(i+1)/float64(len(path)), 0) + aside
			all[t.From] = Point{real(at), imag(at)}
		}
	}
	return all
}
