package compile

import (
	"strings"

	"regalia/analysis/internal/builtin"
	"regalia/syntax"
)

// maxSuggestions in one file: each compares a run with every name, and the first ones matter.
const maxSuggestions = 50

// hints looks at the whole file, to word the errors about names.
type hints struct {
	program   *Program
	last      map[string]int // the last statement that declares each name; built on first need
	suggested int
}

// definedFrom reports whether the statement at the index, or a later one, declares the name.
func (h *hints) definedFrom(name string, index int) bool {
	if h.last == nil {
		h.last = map[string]int{}
		for i, statement := range h.program.file.Statements {
			for _, declared := range declaredNames(statement.Root) {
				h.last[declared] = i
			}
		}
	}
	at, declared := h.last[name]
	return declared && at >= index
}

func declaredNames(root *syntax.Node) []string {
	if root == nil || len(root.Children) == 0 {
		return nil
	}
	switch root.Kind {
	case syntax.AlphabetStatement, syntax.VarStatement, syntax.RankedStatement, syntax.AssertStatement, syntax.ShowStatement:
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
func (h *hints) nearest(run string, before int) string {
	if h.suggested++; h.suggested > maxSuggestions {
		return ""
	}
	var names []string
	for d := range h.program.Definitions(before) {
		names = append(names, d.Name)
	}
	return nearestOf(run, append(names, builtin.Names()...))
}

// nearestOf returns the first candidate at the least distance, if that is a likely slip, or "".
func nearestOf(run string, candidates []string) string {
	typed := []rune(strings.ToLower(run))
	if len(typed) > longestName {
		return ""
	}
	best, least := "", (len(typed)+1)/3+1
	for _, candidate := range candidates {
		if abs(len(candidate)-len(run)) > 2*least {
			continue
		}
		if d := distance(typed, []rune(strings.ToLower(candidate))); d < least {
			best, least = candidate, d
		}
	}
	return best
}

// distance counts the insertions, deletions, changes and swaps of neighbours that turn s into t.
func distance(s, t []rune) int {
	older, old, row := make([]int, len(t)+1), make([]int, len(t)+1), make([]int, len(t)+1)
	for j := range row {
		row[j] = j
	}
	for i := range s {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range t {
			change := old[j]
			if s[i] != t[j] {
				change++
			}
			row[j+1] = min(change, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && s[i] == t[j-1] && s[i-1] == t[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(t)]
}

func abs(n int) int { return max(n, -n) }
