// Package exchange reads and writes automata in the formats of other tools.
//
// [Read] takes JFLAP, Timbuk and AT&T text, and gives the language that the file's own tool would.
// Where that may not be what its author meant, it warns. [Write] turns a [Diagram] into text in
// which every letter is itself, or says that the format cannot do that.
//
// Both take time about linear in the text, and spend it from the budget.
package exchange

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/tree"
	"regalia/internal/textfile"
)

// Loaded is what a file holds: exactly one of NFA, Expr, Grammar, Pushdown and Tree.
type Loaded struct {
	Format   string // the name of one of the [Formats]
	NFA      *automaton.NFA
	Expr     *regex.Expr
	Grammar  *contextfree.Grammar
	Pushdown *contextfree.Pushdown
	Places   map[int]Point // where the states of Pushdown are drawn
	Tree     *tree.Automaton
	Warnings []Problem // by line, one of each kind
}

// A Problem is an error in a file, or a warning about it.
type Problem struct {
	Line    int // from 1; 0 if it is about the whole file
	Message string
}

func (p *Problem) Error() string {
	if p.Line == 0 {
		return p.Message
	}
	return fmt.Sprintf("line %d: %s", p.Line, p.Message)
}

func problem(line int, format string, args ...any) error {
	return &Problem{line, fmt.Sprintf(format, args...)}
}

// unknownFormat quotes nothing from the file, because Load may have been pointed at a private one.
func unknownFormat() error {
	return problem(0, "the file is in no known format: JFLAP, Timbuk or AT&T text was expected")
}

// Read loads a file, whose format it tells from the content. Its error is a [*Problem].
func Read(b *budget.Budget, data []byte) (*Loaded, error) { return ReadNamed(b, "", data) }

// ReadNamed is [Read] for a file with a name. Its extension matters only where the content shows no format:
// in an empty file, which is AT&T text for the empty language, and in one that starts with a mistake.
func ReadNamed(b *budget.Budget, name string, data []byte) (*Loaded, error) {
	b.Spend(len(data))
	r := &loader{budget: b}
	loaded, err := r.read(name, data)
	if err != nil {
		return nil, err
	}
	loaded.Warnings = r.warnings()
	return loaded, nil
}

// A loader holds what all formats need while one file is read.
type loader struct {
	budget  *budget.Budget
	tallies []tally
}

// A tally is the first warning of its kind, with a count of the others.
type tally struct {
	Problem
	kind   string
	others int
}

func (r *loader) read(name string, data []byte) (*Loaded, error) {
	data, err := r.recode(data)
	if err != nil {
		return nil, err
	}
	text, _, err := textfile.Decode(data)
	if bad, ok := errors.AsType[*textfile.DecodeError](err); ok {
		return nil, &Problem{bad.Line, bad.Message}
	}
	if strings.Contains(text, "\r") {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	format := FormatOf(name)
	if strings.EqualFold(filepath.Ext(name), ".xml") {
		format = "jflap"
	}
	switch {
	case strings.TrimSpace(text) == "" && format != "" && format != "att":
		return nil, problem(0, "the file is empty; it was probably not saved or copied whole")
	case strings.HasPrefix(strings.TrimSpace(text), "<"):
		return r.jflap(text)
	case isTimbuk(text):
		return r.timbuk(text)
	case isATT(text), format == "att":
		return r.att(text)
	case format == "jflap", format == "jflap8":
		return nil, problem(1, "a JFLAP file starts with XML, but this one starts with other text")
	case format == "timbuk":
		return nil, problem(1, `a Timbuk file starts with a heading such as "Ops", and has a section "Transitions"`)
	}
	return nil, unknownFormat()
}

// warn records a warning. Of those with the same format string, only the first is kept, and the others are counted.
func (r *loader) warn(line int, format string, args ...any) {
	if i := slices.IndexFunc(r.tallies, func(d tally) bool { return d.kind == format }); i >= 0 {
		r.tallies[i].others++
		return
	}
	r.tallies = append(r.tallies, tally{Problem: Problem{line, fmt.Sprintf(format, args...)}, kind: format})
}

func (r *loader) warnings() []Problem {
	var warnings []Problem
	for _, d := range r.tallies {
		if d.others > 0 {
			d.Message += fmt.Sprintf(" (and %d more like it)", d.others)
		}
		warnings = append(warnings, d.Problem)
	}
	slices.SortStableFunc(warnings, func(p, q Problem) int { return p.Line - q.Line })
	return warnings
}
