package contextfree

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// IsName reports whether a nonterminal may have this name, in any file.
func IsName(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first) && !strings.ContainsFunc(name, breaksName)
}

func breaksName(r rune) bool {
	a := word.Letter(r)
	return r != '_' && word.Notation{Alphabet: word.Alphabet{a}}.Letter(a) != string(a)
}

// NameFor returns a name if a nonterminal may have it, and else one like it, such as A_q for the state q.
func NameFor(number int, name string) string {
	for _, candidate := range []string{name, "A_" + name} {
		if IsName(candidate) {
			return candidate
		}
	}
	return "A_" + strconv.Itoa(number)
}

// ReadableNames renames the nonterminals that would be read as letters, as keywords or as one another.
// Nonterminals are local, so they may hide other names.
func ReadableNames(names []string, n word.Notation) []string {
	readable, taken := make([]string, len(names)), map[string]bool{"Any": true, "If": true}
	free := func(name string) bool {
		spelledInLetters := !strings.ContainsFunc(name, func(r rune) bool {
			return r == '_' || !n.Alphabet.Has(word.Letter(r))
		})
		return !taken[name] && !spelledInLetters
	}
	for i, name := range names {
		if IsName(name) && free(name) {
			readable[i], taken[name] = name, true
		}
	}
	for i, name := range names {
		for suffix := i; readable[i] == ""; suffix++ {
			candidate := NameFor(i, name)
			if candidate == name || !free(candidate) {
				candidate += "_" + strconv.Itoa(suffix)
			}
			if free(candidate) {
				readable[i], taken[candidate] = candidate, true
			}
		}
	}
	return readable
}

// Readable returns the same rules, with [ReadableNames].
func (g *Grammar) Readable(b *budget.Budget, n word.Notation) *Grammar {
	b.Spend(120 * len(g.Names))
	return &Grammar{ReadableNames(g.Names, n), g.Rules}
}

// Format writes g as a grammar statement with the given name.
func (g *Grammar) Format(b *budget.Budget, n word.Notation, name string) string {
	isName := n.IsName
	n.IsName = func(run string) bool { return run == name || isName != nil && isName(run) }
	return "grammar " + name + " {\n  " + strings.Join(g.Readable(b, n).lines(b, n), "\n  ") + "\n}"
}

// lines spells the rules, on one line for each nonterminal.
func (g *Grammar) lines(b *budget.Budget, n word.Notation) (lines []string) {
	for a, rules := range g.byHead(b) {
		var bodies []string
		for _, r := range rules {
			b.Spend(80 + 10*len(r.Body))
			bodies = append(bodies, g.spell(n.Word, r.Body))
		}
		if len(bodies) == 0 {
			bodies = []string{"∅"}
		}
		lines = append(lines, g.Names[a]+" -> "+strings.Join(bodies, " | "))
	}
	return lines
}

// FormatRule spells a rule for a message.
func (g *Grammar) FormatRule(n word.Notation, r Rule) string {
	return g.Names[r.Head] + " -> " + g.spell(n.Brief, r.Body)
}

// spell writes a sentential form. Spaces keep the nonterminals apart from the letters.
func (g *Grammar) spell(spellWord func(word.Word) string, form []Symbol) string {
	if len(form) == 0 {
		return "ε"
	}
	var parts []string
	var letters word.Word
	for i, x := range form {
		if !x.IsLetter() {
			parts = append(parts, g.Names[x.Nonterminal])
			continue
		}
		letters = append(letters, x.Letter)
		if i+1 == len(form) || !form[i+1].IsLetter() {
			parts, letters = append(parts, spellWord(slices.Clip(letters))), nil
		}
	}
	return strings.Join(parts, " ")
}
