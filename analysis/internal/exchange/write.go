package exchange

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Format is a way of writing automata.
type Format struct {
	Name       string
	Extensions []string // with their dots, the usual one first

	kinds []Kind // nil for all
	write func(*writer, *Diagram) error
}

// Formats lists what [Write] writes.
var Formats = []Format{
	{"rgl", []string{".rgl"}, nil, (*writer).rgl},
	{"dot", []string{".dot", ".gv"}, nil, (*writer).dot},
	{"tikz", []string{".tex", ".tikz"}, nil, (*writer).tikz},
	{"jflap", []string{".jff"}, []Kind{Word, Pushdown}, (*writer).jflap},
	{"jflap8", []string{".jflap"}, []Kind{Word, Pushdown}, (*writer).jflap8},
	{"timbuk", []string{".timbuk", ".tmb"}, []Kind{Tree}, (*writer).timbuk},
	{"att", []string{".att"}, []Kind{Word}, (*writer).att},
	{"json", []string{".json"}, nil, (*writer).json},
}

// classFormats can label a transition with a class.
var classFormats = []string{"rgl", "dot", "tikz"}

// FormatOf returns the name of the format that a file's extension stands for, or "".
func FormatOf(path string) string {
	extension := strings.ToLower(filepath.Ext(path))
	for _, f := range Formats {
		if slices.Contains(f.Extensions, extension) {
			return f.Name
		}
	}
	return ""
}

// Holds reports whether the format can hold automata of a kind, given suitable letters.
func (f Format) Holds(kind Kind) bool { return f.kinds == nil || slices.Contains(f.kinds, kind) }

// Options say how the result will be read.
type Options struct {
	Name     string        // of the automaton; "A" by default
	Notation word.Notation // in force where rgl will stand
	Places   []Point       // one for each node of the [Drawing], or none to have them laid out

	// Warn, unless it is nil, is told where one of the format's tools would read another language.
	Warn func(message string)
}

// Write returns the text of a diagram in one of the [Formats]. It ends with a line break.
func Write(b *budget.Budget, d *Diagram, format string, options Options) (string, error) {
	i := slices.IndexFunc(Formats, func(f Format) bool { return f.Name == format })
	if i < 0 {
		return "", fmt.Errorf("there is no format %s; use %s", quote(format), formatsFor(d.Kind))
	}
	if !Formats[i].Holds(d.Kind) {
		advice := "use " + formatsFor(d.Kind)
		if d.Kind == TwoWay && Formats[i].Holds(Word) {
			advice += ", or convert it with OneWay"
		}
		return "", fmt.Errorf("the %s format cannot hold %s; %s", format, d.Kind.describe(), advice)
	}
	if slices.ContainsFunc(d.Transitions, isClass) && !slices.Contains(classFormats, format) {
		return "", fmt.Errorf("the %s format needs a transition for each letter, and a class here has more than %d; "+
			"use %s, or declare a smaller alphabet", format, word.MaxListed, strings.Join(classFormats, ", "))
	}
	if n := len(options.Places); n > 0 && (n != d.Nodes() || !seq.All(options.Places, Point.Valid)) {
		return "", fmt.Errorf("the places must be %d points, one for each node, within %.0f pixels of the origin",
			d.Nodes(), FarthestPlace)
	}
	options.Name = cmp.Or(options.Name, "A")
	w := &writer{budget: b, Options: options}
	if err := Formats[i].write(w, d); err != nil {
		return "", err
	}
	return w.out.String(), nil
}

func formatsFor(kind Kind) string {
	var names []string
	for _, f := range Formats {
		if f.Holds(kind) {
			names = append(names, f.Name)
		}
	}
	return strings.Join(names[:len(names)-1], ", ") + " or " + names[len(names)-1]
}

func (k Kind) describe() string {
	if k == TwoWay {
		return "a two-way automaton"
	}
	return "a " + string(k) + " automaton"
}

// cannotHold returns the error for a letter that a format would change.
func cannotHold(format string, kind Kind, a word.Letter, reason string) error {
	noun := "letter"
	if kind == Tree {
		noun = "symbol"
	}
	return fmt.Errorf("the %s format cannot hold the %s %s: %s; use rgl or json", format, noun,
		quoteLetter(a), reason)
}

// notNormal is the reason against a letter that loading would normalize.
const notNormal = "it is not in Unicode's composed form (NFC), and would be read back as another"

type writer struct {
	Options
	budget *budget.Budget
	out    strings.Builder
}

func (w *writer) warn(format string, args ...any) {
	if w.Warn != nil {
		w.Warn(fmt.Sprintf(format, args...))
	}
}

// line writes the pieces and a line break.
func (w *writer) line(pieces ...string) {
	for _, piece := range pieces {
		w.budget.Spend(1 + len(piece)/2)
		w.out.WriteString(piece)
	}
	w.out.WriteByte('\n')
}

// pick returns the names of some states.
func pick(names []string, states []int) []string {
	return seq.Map(states, func(p int) string { return names[p] })
}

// rule spells a tree automaton's transition for rgl or Timbuk, which differ only in the separator.
func rule(symbol string, t Transition, names []string, separator string) string {
	if len(t.Children) > 0 {
		symbol += "(" + strings.Join(pick(names, t.Children), separator) + ")"
	}
	return symbol + " -> " + names[t.To]
}
