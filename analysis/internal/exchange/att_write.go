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
			label = attEpsilon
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
	needsLoop := !leaves && !onlyFinal || zero && long && numeric
	if needsLoop {
		arc(Transition{From: start, To: start})
	}
	w.attWarnings(d.usedLetters(), numeric && !needsLoop)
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

// attWarnings says where HFST or OpenFst would read another language without complaint. No spelling suits all three
// tools. OpenFst needs a symbol table unless all labels are numbers.
func (w *writer) attWarnings(letters word.Alphabet, numeric bool) {
	if i := slices.IndexFunc(letters, func(a word.Letter) bool { return strings.Contains(string(a), " ") }); i >= 0 {
		w.warn("HFST and OpenFst end a label at a space, and so misread the letter %s, which foma reads; "+
			"for them, pipe the text through sed 's/ /@_SPACE_@/g'", quoteLetter(letters[i]))
	}
	if i := slices.IndexFunc(letters, func(a word.Letter) bool { return a[0] == '0' }); i >= 0 && numeric {
		w.warn("OpenFst takes the letter %s for the number of a label, and its label 0 is ε; "+
			"give fstcompile a symbol table with --isymbols and --osymbols", quoteLetter(letters[i]))
	}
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
