package bounded

import (
	"slices"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// names returns what to call the exponents: i, j, k and so on, but no letter of the pattern.
func (p Pattern) names() []string {
	names := slices.DeleteFunc(strings.Fields("i j k l m n"), func(name string) bool {
		return slices.ContainsFunc(p, func(f Factor) bool { return slices.Contains(f.Word, word.Letter(name)) })
	})
	for len(names) < p.Stars() {
		names = append(names, "n"+word.Subscript(len(names)+1))
	}
	return names
}

// Format writes the pattern with named exponents, as in "a^i b (ab)^j".
func (p Pattern) Format(n word.Notation) string {
	if len(p) == 0 {
		return "ε"
	}
	names := p.names()
	return strings.Join(seq.Map(p, func(f Factor) string {
		text := n.Brief(f.Word)
		if !f.Starred {
			return text
		}
		if len(f.Word) > 1 {
			text = "(" + text + ")"
		}
		text, names = text+"^"+names[0], names[1:]
		return text
	}), " ")
}

// Forms names some patterns in a sentence, as in "the form `a^i b^j` or `b^i a^j`".
func Forms(n word.Notation, patterns []Pattern) string {
	const shown = 3
	forms := seq.Map(patterns[:min(len(patterns), shown)], func(p Pattern) string { return "`" + p.Format(n) + "`" })
	if len(patterns) > shown {
		forms = append(forms, string(markdown.Count(len(patterns)-shown, "other")))
	}
	return "the form " + strings.Join(forms, " or ")
}

// ExplainExponents writes a table with a row for each pattern, and in it the exponents of each language.
func ExplainExponents(b *budget.Budget, out *markdown.Builder, n word.Notation, patterns []Pattern,
	names []string, languages ...Language) {
	var rows [][]string
	for _, p := range patterns[:min(len(patterns), markdown.MaxRows)] {
		cells := []string{p.Format(n)}
		for _, l := range languages {
			cells = append(cells, describe(b, l, p))
		}
		rows = append(rows, cells)
	}
	heads := seq.Map(names, func(name string) string { return "is in " + strings.Trim(name, "`") + " if" })
	out.Table(append([]string{"the word"}, heads...), rows, len(patterns))
}

func describe(b *budget.Budget, l Language, p Pattern) string {
	text := "(too long to write out)"
	b.Try(min(b.Limits().Search, b.Left()/4), func(b *budget.Budget) {
		if x, ok := sliceOf(b, l, p); ok {
			names := p.names()
			text = x.Describe(x.formula, x.natural(), func(v presburger.Var) string {
				return names[slices.Index(x.exponents, v)]
			})
		}
	})
	return text
}
