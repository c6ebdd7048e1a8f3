package constrained

import (
	"slices"
	"strconv"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A Value is what a variable stands for.
type Value struct {
	Variable string
	Word     word.Word
	role     role
}

// A Table is a meaning for an open symbol. A predicate holds of the arguments in its rows and of
// no others. A function gives the results in its rows, and ε elsewhere.
type Table struct {
	Symbol    string
	Predicate bool
	Rows      []Row
}

// A Row is one entry of a [Table].
type Row struct {
	Args   []word.Word
	Result word.Word
}

// tables is an interpretation of the open symbols, as [Table] describes it.
type tables struct {
	rows    map[string][]Row
	results map[string]word.Word
}

func rowKey(b *budget.Budget, symbol string, args []word.Word) string {
	var key strings.Builder
	key.WriteString(symbol)
	for _, arg := range args {
		b.Spend(evalSteps + len(arg))
		key.WriteString("(" + strconv.Itoa(len(arg)) + ")" + arg.Key())
	}
	return key.String()
}

func (t *tables) lookup(b *budget.Budget, symbol string, args []word.Word) (word.Word, bool) {
	result, listed := t.results[rowKey(b, symbol, args)]
	return result, listed
}

func (t *tables) add(b *budget.Budget, symbol string, row Row) {
	b.Spend(nodeSteps)
	key := rowKey(b, symbol, row.Args)
	if _, listed := t.results[key]; !listed {
		t.results[key] = row.Result
		t.rows[symbol] = append(t.rows[symbol], row)
	}
}

func (t *tables) table(s symbol) Table {
	rows := slices.SortedFunc(slices.Values(t.rows[s.name]), func(r, s Row) int {
		return slices.CompareFunc(r.Args, s.Args, word.Compare)
	})
	if s.op == opApply {
		rows = slices.DeleteFunc(rows, func(r Row) bool { return len(r.Result) == 0 })
	}
	return Table{s.name, s.op == opHolds, rows}
}

// A model is a realization and an interpretation. The variables that it leaves out are ε.
type model struct {
	b      *budget.Budget
	values map[string]word.Word
	tables
}

func newModel(b *budget.Budget) *model {
	return &model{b, map[string]word.Word{}, tables{map[string][]Row{}, map[string]word.Word{}}}
}

func (m *model) value(variable string) (word.Word, bool) { return m.values[variable], true }

func (m *model) occurrences(variable string, a word.Letter) int {
	return occurrences(m.b, m.values[variable], a)
}
