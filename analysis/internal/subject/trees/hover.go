package trees

import (
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/value"
)

// symbolAt returns the symbol at an offset of a `tree` statement, as an item that shows its Follow sets.
func (c *compiler) symbolAt() func(int) (compile.Item, bool) {
	unit, positions := c.Unit, c.positions
	return func(offset int) (compile.Item, bool) {
		at := slices.IndexFunc(unit.Occurrences, func(o compile.Occurrence) bool {
			return o.Class == compile.TreeSymbol && o.Span.Contains(offset)
		})
		if at < 0 {
			return compile.Item{}, false
		}
		describe := func(r *compile.Run, whole value.Value, out *markdown.Builder) {
			number, isPosition := positionAt(r, positions, offset)
			if !isPosition {
				out.Text("It is a constant, so it is no position and has no Follow set.")
			} else if e := asTrees(r.Env, whole, 0).Expr; e.Plain() {
				writeFollowSets(r.B, out, e, number)
			}
		}
		return compile.Item{Span: unit.Occurrences[at].Span, Describe: describe}, true
	}
}

// positionAt returns the number, from 0, of the symbol at an offset among the positions of a tree
// expression, once its names are written out.
func positionAt(r *compile.Run, positions []*compile.Term, offset int) (int, bool) {
	number := 0
	for _, t := range positions {
		switch {
		case t.Class != compile.TreeSymbol:
			number += tree.Width(asTrees(r.Env, r.Value(t), problem.Whole).Expr)
		case t.Span.Contains(offset):
			return number, true
		default:
			number++
		}
	}
	return 0, false
}

func writeFollowSets(b *budget.Budget, out *markdown.Builder, e *tree.Expr, position int) {
	name, sets := tree.FollowSets(b, e, position)
	lines := make([]string, min(len(sets), markdown.MaxRows))
	for k := range lines {
		lines[k] = markdown.Cut(fmt.Sprintf("Follow(%s, %d) = %s", name, k+1, sets[k]), markdown.MaxSpan)
	}
	out.Code("text", strings.Join(lines, "\n"))
}
