package exchange

import (
	"fmt"
	"slices"
	"unicode"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// HoldsGrammars reports whether [WriteGrammar] writes a format.
func HoldsGrammars(format string) bool { return format == "jflap" || format == "jflap8" }

// WriteGrammar returns the text of a grammar for JFLAP, where a nonterminal is one capital.
func WriteGrammar(b *budget.Budget, g *contextfree.Grammar, format string) (string, error) {
	letters := g.Letters(b)
	for _, a := range letters {
		reason := jflap8CannotHold(a)
		if format == "jflap" {
			reason = jflapCannotHold(a)
			if reason == "" && isCapital(a) {
				reason = "JFLAP 7 takes every capital for a variable, though JFLAP 8 does not (the format jflap8)"
			}
		}
		if reason != "" {
			return "", fmt.Errorf("the %s format cannot hold the letter %s: %s; use rgl", format, quoteLetter(a),
				reason)
		}
	}
	names := seq.Map(g.Readable(b, word.Notation{}).Names, func(name string) word.Letter { return word.Letter(name) })
	characters := asCharacters(names, isCapital, letters)
	if characters == nil {
		return "", tooManySymbols(format, len(names), "nonterminals")
	}
	variables := seq.Map(names, func(name word.Letter) word.Letter { return characters[name] })
	// JFLAP 7 starts at the head of the first rule.
	rules := slices.SortedStableFunc(slices.Values(g.Rules), func(r, s contextfree.Rule) int { return r.Head - s.Head })
	if len(rules) > 0 && rules[0].Head != 0 {
		rules = nil
	}
	mode, separator := jflap8Mode(letters)
	productions := func(left, right string) []string {
		return seq.Map(rules, func(r contextfree.Rule) string {
			b.Spend(30 + 10*len(r.Body))
			body := seq.Map(r.Body, func(x contextfree.Symbol) word.Letter {
				if x.IsLetter() {
					return x.Letter
				}
				return variables[x.Nonterminal]
			})
			return tagged("production", tagged(left, string(variables[r.Head]))+jflapWord(right, body, separator))
		})
	}
	w := &writer{budget: b}
	w.line(`<?xml version="1.0" encoding="UTF-8"?>`)
	if format == "jflap" {
		w.line("<structure>\n\t<type>grammar</type>")
		for _, production := range productions("left", "right") {
			w.line("\t", production)
		}
	} else {
		w.line(`<structure mode="`, mode, `" type="grammar">`)
		w.jflap8Part(1, "terminal_alph", jflap8Symbols(letters))
		w.jflap8Part(1, "start_var", []string{tagged("value", string(variables[0]))})
		w.jflap8Part(1, "variable_alph", jflap8Symbols(variables))
		w.jflap8Part(1, "production_set", productions("lhs", "rhs"))
	}
	w.line("</structure>")
	return w.out.String(), nil
}

func isCapital(a word.Letter) bool { return every(string(a), unicode.IsUpper) }

func tooManySymbols(format string, n int, what string) error {
	return fmt.Errorf("the %s format cannot hold %d %s, since each must be one character; use rgl", format, n, what)
}
