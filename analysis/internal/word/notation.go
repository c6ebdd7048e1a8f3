package word

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"regalia/internal/plaintext"
)

// A Notation says how letters must be spelled at some place to read back as themselves.
// The zero Notation suits a place with no alphabet and no variables.
type Notation struct {
	Alphabet  Alphabet              // its capitals need no quotes
	Variables Alphabet              // letters spelled like these need quotes
	IsName    func(run string) bool // whether a run would be read as a name; may be nil
	InFormula bool                  // digits are numbers here, so as letters they need quotes
}

// keywords are the runs that would not be read as letters, in an expression or first on a line.
var keywords = strings.Fields(`in not and or implies where eps empty true false Any If
	alphabet let map system automaton couple twoway grammar var predicate function interpretation
	realization ranked tree assert show initial final states left right stay`)

func (n Notation) reserved(run string) bool {
	return slices.Contains(keywords, run) || n.IsName != nil && n.IsName(run)
}

// bare reports whether a may stand without quotes.
func (n Notation) bare(a Letter) bool {
	r, size := utf8.DecodeRuneInString(string(a))
	switch {
	case size != len(a), strings.ContainsRune("εϵλΣ", r), n.Variables.Has(a):
		return false
	case r >= utf8.RuneSelf && !norm.NFKC.IsNormalString(string(a)):
		return false // a ligature or a styled letter is taken for an artefact of pasting
	case '0' <= r && r <= '9':
		return !n.InFormula
	case unicode.IsUpper(r):
		return n.Alphabet.Has(a) && !n.reserved(string(a))
	}
	return unicode.IsLower(r)
}

// Letter spells one letter, and the empty Letter as ε.
func (n Notation) Letter(a Letter) string {
	switch {
	case a == "":
		return "ε"
	case n.bare(a):
		return string(a)
	case n.needsPattern(a):
		c, _ := a.Character()
		return callOfRegex(inPattern(c))
	}
	return Quote(string(a), '\'')
}

// needsPattern reports whether a can be written only in a pattern. Quoted text is read in NFC, which
// replaces some characters, such as the Kelvin sign that (?i)k matches.
func (n Notation) needsPattern(a Letter) bool {
	c, single := a.Character()
	return single && c >= utf8.RuneSelf && n.Alphabet == nil && !norm.NFC.IsNormalString(string(a))
}

func callOfRegex(pattern string) string { return "Regex(`" + pattern + "`)" }

// Word spells a whole word.
func (n Notation) Word(w Word) string {
	if len(w) == 0 {
		return "ε"
	}
	if n.needsQuotes(w) {
		var text strings.Builder
		for _, a := range w {
			text.WriteString(string(a))
		}
		if slices.Equal(Of(norm.NFC.String(text.String())), w) {
			return Quote(text.String(), '"')
		}
	}
	p := n.Printer()
	for _, a := range w {
		p.Letter(a)
	}
	return p.String()
}

func (n Notation) needsQuotes(w Word) bool {
	return len(w) > 1 && slices.ContainsFunc(w, func(a Letter) bool { return !n.bare(a) })
}

// briefLength is about the most letters that a message can show on one line.
const briefLength = 60

// Brief spells a word for a message. A long one gets powers, and if it is still long, loses its
// middle; only then does it not read back.
func (n Notation) Brief(w Word) string {
	if len(w) <= briefLength {
		return n.Word(w)
	}
	const shortestPower = 5
	p, pieces := n.Printer(), 0
	for i := 0; i < len(w); pieces++ {
		if pieces == briefLength {
			const end = briefLength / 3
			return fmt.Sprintf("%s…%s (%d letters)", n.Word(w[:end]), n.Word(w[len(w)-end:]), len(w))
		}
		j := i
		for j < len(w) && w[j] == w[i] {
			j++
		}
		p.Letter(w[i])
		if j-i < shortestPower {
			j = i + 1
		} else {
			p.Text("^" + strconv.Itoa(j-i))
		}
		i = j
	}
	return p.String()
}

// Set spells letters as {a, b}, with a count in place of the end of a long list.
func (n Notation) Set(letters []Letter) string {
	const most = 16
	if len(letters) > MaxListed {
		return Notation{Alphabet: Alphabet{}}.BriefSet(NewSet(nil, letters...))
	}
	return "{" + strings.Join(plaintext.Abridge(letters, most, n.Letter), ", ") + "}"
}

// Quote puts text between the given quotes, with the format's escapes.
func Quote(text string, quote rune) string {
	var s strings.Builder
	s.WriteRune(quote)
	for _, r := range text {
		switch {
		case r == quote || r == '\\':
			s.WriteString(`\` + string(r))
		case r == '\n':
			s.WriteString(`\n`)
		case r == '\t':
			s.WriteString(`\t`)
		case !unicode.IsPrint(r) || unicode.IsMark(r) || !norm.NFC.IsNormalString(string(r)):
			fmt.Fprintf(&s, `\u{%X}`, r)
		default:
			s.WriteRune(r)
		}
	}
	s.WriteRune(quote)
	return s.String()
}
