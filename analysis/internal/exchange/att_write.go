package exchange

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"regalia/analysis/internal/word"
)

// att writes as foma does: four columns between tabs, with the initial state numbered 0.
func (w *writer) att(d *Diagram) error {
	d, start := d.withOneInitial()
	number := func(p int) string {
		switch {
		case p == start:
			p = 0
		case p < start:
			p++
		}
		return strconv.Itoa(p)
	}
	arc := func(t Transition) {
		label := string(t.Letter)
		if label == "" {
			label = "@0@"
		}
		w.line(number(t.From), "\t", number(t.To), "\t", label, "\t", label)
	}

	zero, long, numeric := false, false, true
	for _, t := range d.Transitions {
		if reason := attCannotHold(t.Letter); reason != "" {
			return cannotHold("att", d.Kind, t.Letter, reason)
		}
		zero = zero || t.Letter == "0"
		long = long || len(t.Letter) > 1
		numeric = numeric && isNumber(string(t.Letter))
	}
	// A loop on ε changes no language. It puts the initial state on the first line, where OpenFst
	// looks for it, and it shows that a 0 among longer numbers is not OpenFst's ε.
	leaves := slices.ContainsFunc(d.Transitions, func(t Transition) bool { return t.From == start })
	onlyFinal := len(d.Transitions) == 0 && slices.Equal(d.where(isFinal), []int{start})
	if !leaves && !onlyFinal || zero && long && numeric {
		arc(Transition{From: start, To: start})
	}
	for _, fromStart := range [...]bool{true, false} {
		for _, t := range d.Transitions {
			if (t.From == start) == fromStart {
				arc(t)
			}
		}
	}
	for _, p := range d.where(isFinal) {
		w.line(number(p))
	}
	return nil
}

// attCannotHold says why a letter would not read back as itself, or returns "".
func attCannotHold(a word.Letter) string {
	switch label := string(a); {
	case strings.ContainsAny(label, "\t\n\r\x00"):
		return "it has no way to write a tab, a line break or NUL"
	case strings.TrimSpace(label) != label && len(word.Of(label)) > 1:
		return "blanks around a label are dropped"
	case !norm.NFC.IsNormalString(label):
		return notNormal
	case attLetter(label) != a, label == attIdentity, label == attUnknown, isFlagDiacritic(label):
		return "that label has a special meaning there"
	}
	return ""
}
