// Package fooling holds proofs that a language is not regular: infinitely many prefixes, any two of
// which some suffix tells apart. By the Myhill–Nerode theorem, no finite automaton can exist then.
package fooling

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
)

// A Power is the word Word^(Slope·n + Offset), for each n ≥ 0. Neither number is negative.
type Power struct {
	Word          word.Word
	Slope, Offset int
}

// Fixed returns the power that is w for every n.
func Fixed(w word.Word) Power { return Power{Word: w, Offset: 1} }

// A Range says for which m the suffix for n tells the prefixes for m and n apart.
type Range int

// The ranges. Each covers every pair of different numbers, in one order at least.
const (
	Different Range = iota // m ≠ n
	Smaller                // m < n
	Larger                 // m > n
)

// Has reports whether m is in the range for n.
func (r Range) Has(m, n int) bool { return m < n && r != Larger || m > n && r != Smaller }

// A Family has a prefix and a suffix for each n ≥ 0. Prefix(n) Suffix(n) is in the language just if
// Member is true. For every m in Others, the opposite holds of Prefix(m) Suffix(n).
type Family struct {
	Prefix, Suffix []Power
	Member         bool
	Others         Range
}

// PrefixAt returns the prefix for n.
func (f Family) PrefixAt(n int) word.Word { return at(f.Prefix, n) }

// SuffixAt returns the suffix for n.
func (f Family) SuffixAt(n int) word.Word { return at(f.Suffix, n) }

func at(powers []Power, n int) (w word.Word) {
	for _, p := range powers {
		w = append(w, slices.Repeat(p.Word, p.Slope*n+p.Offset)...)
	}
	return w
}

// Check replays the family on a membership test, for all m and n up to a number.
func (f Family) Check(accepts func(word.Word) bool, upTo int) error {
	for n := range upTo + 1 {
		for m := range upTo + 1 {
			w, want := slices.Concat(f.PrefixAt(m), f.SuffixAt(n)), f.Member == (m == n)
			if (m == n || f.Others.Has(m, n)) && accepts(w) != want {
				return fmt.Errorf("for m = %d and n = %d, %s is in the language: %v", m, n, w, !want)
			}
		}
	}
	return nil
}

// Describe gives the proof as plain text, whose first line stands alone.
func (f Family) Describe(n word.Notation) string {
	x := f.wording(n)
	return fmt.Sprintf("the language is not regular: suffixes tell the prefixes `%s` apart, for all %s ≥ 0\n"+
		"for %s, take the suffix `%s`: `%s` %s in the language, but `%s` %s\n"+
		"so a DFA would need a different state for each of these infinitely many prefixes (Myhill–Nerode)",
		x.prefix, x.n, x.others, x.suffix, x.diagonal, x.is, x.other, x.isNot)
}

// Explain writes the proof in full, with its first cases as a table.
func (f Family) Explain(out *markdown.Builder, n word.Notation) {
	x := f.wording(n)
	out.Heading("Proof by the Myhill–Nerode theorem")
	out.Text("Consider the prefixes %s, one for each %s. Take any two of them, %s and %s with %s, "+
		"and append the suffix %s to both.", x.prefix, x.n+" ≥ 0", x.otherPrefix, x.prefix, x.others, x.suffix)
	out.Text("Then %s %s in the language, but %s %s.", x.diagonal, markdown.Prose(x.is), x.other,
		markdown.Prose(x.isNot))
	f.writeCases(out, n)
	out.Text("A DFA that reached the same state after both prefixes would accept both words or neither. " +
		"So it needs a different state for each prefix, and there are infinitely many. " +
		"By the Myhill–Nerode theorem, the language is not regular. ∎")
}

func (f Family) writeCases(out *markdown.Builder, n word.Notation) {
	const shown = 4
	verdicts := map[bool]string{true: "in", false: "not in"}
	heads := []string{"prefix"}
	var rows [][]string
	for m := range shown {
		heads = append(heads, "then "+spellAt(n, f.Suffix, m))
		cells := []string{spellAt(n, f.Prefix, m)}
		for k := range shown {
			if m == k || f.Others.Has(m, k) {
				cells = append(cells, verdicts[f.Member == (m == k)])
			} else {
				cells = append(cells, "")
			}
		}
		rows = append(rows, cells)
	}
	out.Text("These are the first cases:")
	out.Table(heads, rows, shown)
}

// A wording holds the pieces of the proof's sentences.
type wording struct {
	n, others                   string
	prefix, otherPrefix, suffix string
	diagonal, other             string
	is, isNot                   string
}

func (f Family) wording(notation word.Notation) wording {
	m, n := f.names()
	x := wording{
		n:           n,
		others:      m + [...]string{Different: " ≠ ", Smaller: " < ", Larger: " > "}[f.Others] + n,
		prefix:      spell(notation, f.Prefix, n),
		otherPrefix: spell(notation, f.Prefix, m),
		suffix:      spell(notation, f.Suffix, n),
		is:          "is",
		isNot:       "is not",
	}
	x.diagonal, x.other = x.prefix+" "+x.suffix, x.otherPrefix+" "+x.suffix
	if !f.Member {
		x.is, x.isNot = x.isNot, x.is
	}
	return x
}

// names returns two names for numbers that are not letters of the words.
func (f Family) names() (m, n string) {
	for _, pair := range []word.Word{{"m", "n"}, {"i", "j"}, {"s", "t"}} {
		clashes := func(p Power) bool { return slices.Contains(p.Word, pair[0]) || slices.Contains(p.Word, pair[1]) }
		if !slices.ContainsFunc(slices.Concat(f.Prefix, f.Suffix), clashes) {
			return string(pair[0]), string(pair[1])
		}
	}
	return "m₁", "m₂"
}

func spellAt(n word.Notation, powers []Power, k int) string {
	fixed := make([]Power, len(powers))
	for i, p := range powers {
		fixed[i] = Power{Word: p.Word, Offset: p.Slope*k + p.Offset}
	}
	return spell(n, fixed, "")
}

// Format writes the words of some powers, and says what it calls their number.
func Format(notation word.Notation, powers []Power) (words, n string) {
	_, n = Family{Prefix: powers}.names()
	return spell(notation, powers, n), n
}

// spell writes powers as in "a^n b (ab)^(2n+1)".
func spell(n word.Notation, powers []Power, variable string) string {
	var parts []string
	for _, p := range merged(powers) {
		base, exponent := n.Brief(p.Word), p.exponent(variable)
		switch {
		case exponent == "1":
			parts = append(parts, base)
		case len(p.Word) > 1:
			parts = append(parts, "("+base+")^"+exponent)
		default:
			parts = append(parts, base+"^"+exponent)
		}
	}
	if len(parts) == 0 {
		return "ε"
	}
	return strings.Join(parts, " ")
}

// merged drops the powers that are always ε, and joins neighbours that have the same word.
func merged(powers []Power) (list []Power) {
	for _, p := range powers {
		last := len(list) - 1
		switch {
		case len(p.Word) == 0 || p.Slope == 0 && p.Offset == 0:
		case last >= 0 && slices.Equal(list[last].Word, p.Word):
			list[last].Slope += p.Slope
			list[last].Offset += p.Offset
		default:
			list = append(list, p)
		}
	}
	return list
}

func (p Power) exponent(variable string) string {
	if p.Slope == 0 {
		return strconv.Itoa(p.Offset)
	}
	if p.Slope == 1 && p.Offset == 0 {
		return variable
	}
	text := variable
	if p.Slope > 1 {
		text = strconv.Itoa(p.Slope) + variable
	}
	if p.Offset > 0 {
		text += "+" + strconv.Itoa(p.Offset)
	}
	return "(" + text + ")"
}
