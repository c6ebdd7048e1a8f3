package compile

import (
	"strings"
	"unicode/utf8"

	"regalia/internal/plaintext"
	"regalia/syntax"
)

// maxSuggestions bounds the suggestions in one file, since each compares a run with every name.
const maxSuggestions = 50

// A suggester looks at the whole file, to word the errors about names.
type suggester struct {
	program   *Program
	last      map[string]int // the last statement that declares each name; built on first need
	suggested int
}

// definedFrom reports whether the statement at the index, or a later one, declares the name.
func (s *suggester) definedFrom(name string, index int) bool {
	if s.last == nil {
		s.last = map[string]int{}
		for i, statement := range s.program.file.Statements {
			for _, declared := range declaredNames(statement.Root) {
				s.last[declared] = i
			}
		}
	}
	at, declared := s.last[name]
	return declared && at >= index
}

func declaredNames(root *syntax.Node) []string {
	if root == nil || len(root.Children) == 0 {
		return nil
	}
	switch root.Kind {
	case syntax.AlphabetStatement, syntax.VarStatement, syntax.RankedStatement,
		syntax.AssertStatement, syntax.ShowStatement:
		return nil
	case syntax.PredicateStatement, syntax.FunctionStatement:
		var names []string
		for _, signature := range root.Children {
			if len(signature.Children) > 0 {
				names = append(names, signature.Children[0].Text)
			}
		}
		return names
	}
	return []string{root.Children[0].Text}
}

// nearest returns the name or built-in that was probably meant, or "".
func (s *suggester) nearest(run string, before int) string {
	s.suggested++
	if s.suggested > maxSuggestions {
		return ""
	}
	var names []string
	for d := range s.program.Definitions(before) {
		names = append(names, d.Name)
	}
	return nearestOf(run, append(names, s.program.settings.Catalog.Builtins.Names()...))
}

// nearestOf returns the first candidate at the least edit distance, if that is a likely typo, or "".
func nearestOf(run string, candidates []string) string {
	typed := strings.ToLower(run)
	length := utf8.RuneCountInString(typed)
	if length > longestName {
		return ""
	}
	best, least := "", (length+1)/3+1
	for _, candidate := range candidates {
		if d := plaintext.EditDistance(typed, strings.ToLower(candidate), least); d < least {
			best, least = candidate, d
		}
	}
	return best
}
