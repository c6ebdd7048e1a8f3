package syntax

import "slices"

// A KeywordClass says where a run of letters is a keyword. Anywhere else it is letters or a state.
type KeywordClass uint8

// The classes of keywords.
const (
	StatementKeyword KeywordClass = iota + 1 // first on a line: let, automaton, couple and so on
	ListKeyword                              // first in an item of an automaton: initial, final, states
	MoveKeyword                              // last in a label of a two-way automaton: left, right, stay
	OperatorKeyword                          // in an expression or a formula: in, not, where and so on
	ConstantKeyword                          // likewise: eps, empty, Any, true, false
	SetKeyword                               // in the conditions of a set: mod
	StackKeyword                             // first in an item of a pushdown automaton: stack
)

// Keywords returns the keywords of the given classes, each once. With no class it returns them all.
func Keywords(classes ...KeywordClass) []string {
	var all []string
	add := func(class KeywordClass, keywords ...string) {
		if len(classes) > 0 && !slices.Contains(classes, class) {
			return
		}
		for _, keyword := range keywords {
			if !slices.Contains(all, keyword) {
				all = append(all, keyword)
			}
		}
	}
	for _, f := range forms {
		add(StatementKeyword, f.keyword)
	}
	add(ListKeyword, listKeywords...)
	add(MoveKeyword, moveKeywords...)
	for _, k := range expressionKeywords {
		if k.symbol <= symTruth {
			add(ConstantKeyword, k.text)
		} else {
			add(OperatorKeyword, k.text)
		}
	}
	add(SetKeyword, modKeyword)
	add(StackKeyword, stackKeyword)
	return all
}

const (
	modKeyword   = "mod"
	stackKeyword = "stack"
)

// The keywords of statements are declared with their forms, and all others here.
var (
	listKeywords = []string{"initial", "final", "states"}
	moveKeywords = []string{"right", "left", "stay"}

	expressionKeywords = []struct {
		text   string
		symbol symbol
	}{
		{"in", symIn}, {"not", symNot}, {"and", symAnd}, {"or", symOr}, {"implies", symImplies}, {"where", symWhere},
		{"eps", symEpsilon}, {"empty", symEmpty}, {"Any", symAny}, {"true", symTruth}, {"false", symTruth},
	}
)

// keywordSymbol returns what a whole run is in a word expression or a formula.
func keywordSymbol(run string) symbol {
	if len(run) < len("in") {
		return symRun
	}
	for i := range expressionKeywords {
		if k := &expressionKeywords[i]; k.text[0] == run[0] && k.text == run {
			return k.symbol
		}
	}
	return symRun
}

func isListKeyword(run string) bool { return slices.Contains(listKeywords, run) }

func isMoveKeyword(run string) bool { return slices.Contains(moveKeywords, run) }
