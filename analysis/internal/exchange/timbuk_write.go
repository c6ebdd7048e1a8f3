package exchange

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"regalia/analysis/internal/tree"
)

func (w *writer) timbuk(d *Diagram) error {
	for _, a := range d.Alphabet {
		if reason := timbukCannotHold(string(a)); reason != "" {
			return cannotHold("timbuk", d.Kind, a, reason)
		}
	}
	symbols := make([]tree.Symbol, len(d.Transitions))
	for i, t := range d.Transitions {
		symbols[i] = t.symbol()
	}
	slices.SortFunc(symbols, tree.Symbol.Compare)
	ops := []string{"Ops"}
	for _, f := range slices.Compact(symbols) {
		ops = append(ops, f.Name+":"+strconv.Itoa(f.Rank))
	}
	names := distinct(d.names(func(name string) string { return timbukName(name, "q") }))

	w.line(strings.Join(ops, " "))
	w.line()
	w.line("Automaton ", timbukName(w.Name, "A"))
	w.line(strings.Join(append([]string{"States"}, names...), " "))
	w.line(strings.Join(append([]string{"Final States"}, pick(names, d.where(isFinal))...), " "))
	w.line("Transitions")
	for _, t := range d.Transitions {
		w.line(rule(string(t.Letter), t, names, ","))
	}
	return nil
}

// timbukName returns name if Timbuk can hold it. Unlike symbols, states can be renamed freely.
func timbukName(name, otherwise string) string {
	// After a bracket, a star would open a comment.
	if timbukCannotHold(name) != "" || name[0] == '*' || isTimbukHeading(name) {
		return otherwise
	}
	return name
}

// timbukCannotHold says why a name would not read back as itself, or returns "".
func timbukCannotHold(name string) string {
	switch {
	case !every(name, unicode.IsPrint) || timbukNameLength(name) < len(name):
		return "its names have no blanks, control characters, brackets, commas, colons or arrows"
	case !norm.NFC.IsNormalString(name):
		return notNormal
	}
	return ""
}
