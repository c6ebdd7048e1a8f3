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
	"slices"
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/tree"
	"regalia/internal/textfile"
)

// Loaded is what a file holds: exactly one of NFA, Expr, Grammar and Tree.
type Loaded struct {
	Format   string // "jflap", "timbuk" or "att", as in [Formats]
	NFA      *automaton.NFA
	Expr     *regex.Expr
	Grammar  *hairpin.Grammar
	Tree     *tree.Automaton
	Warnings []Problem // by line, one for each kind of doubt
}

// A Problem is an error in a file, or a doubt about it.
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

// unknownFormat quotes nothing, since the file may be anyone's secret.
func unknownFormat() error {
	return problem(0, "the file is in no known format: JFLAP, Timbuk or AT&T text was expected")
}

// Read loads a file, whose format it tells from the content. Its error is a [*Problem].
func Read(b *budget.Budget, data []byte) (*Loaded, error) {
	b.Spend(len(data))
	r := &reader{budget: b}
	loaded, err := r.read(data)
	if err != nil {
		return nil, err
	}
	loaded.Warnings = r.warnings()
	return loaded, nil
}

// A reader holds what all formats need while one file is read.
type reader struct {
	budget *budget.Budget
	doubts []doubt
}

// A doubt is the first warning of its kind, with a count of the others.
type doubt struct {
	Problem
	kind   string
	others int
}

func (r *reader) read(data []byte) (*Loaded, error) {
	data, err := r.recode(data)
	if err != nil {
		return nil, err
	}
	text, _, err := textfile.Decode(data)
	if bad := (*textfile.DecodeError)(nil); errors.As(err, &bad) {
		return nil, &Problem{bad.Line, bad.Message}
	}
	if strings.Contains(text, "\r") {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	switch {
	case strings.HasPrefix(strings.TrimSpace(text), "<"):
		return r.jflap(text)
	case isTimbuk(text):
		return r.timbuk(text)
	case isATT(text):
		return r.att(text)
	}
	return nil, unknownFormat()
}

// warn records a doubt. Those with one format are of one kind.
func (r *reader) warn(line int, format string, args ...any) {
	if i := slices.IndexFunc(r.doubts, func(d doubt) bool { return d.kind == format }); i >= 0 {
		r.doubts[i].others++
		return
	}
	r.doubts = append(r.doubts, doubt{Problem: Problem{line, fmt.Sprintf(format, args...)}, kind: format})
}

func (r *reader) warnings() []Problem {
	var warnings []Problem
	for _, d := range r.doubts {
		if d.others > 0 {
			d.Message += fmt.Sprintf(" (and %d more like it)", d.others)
		}
		warnings = append(warnings, d.Problem)
	}
	slices.SortStableFunc(warnings, func(p, q Problem) int { return p.Line - q.Line })
	return warnings
}
