package value

import (
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A ParseTree is a nonterminal over the right side of one of its rules, or else a letter.
type ParseTree struct {
	Symbol   string
	Letter   word.Letter
	Children []*ParseTree
}

type parseData struct {
	// Nodes are in pre-order, which is the order of the leftmost derivation. A word outside the language has none.
	Nodes []parseNode `json:"nodes"`
}

type parseNode struct {
	Label    string `json:"label"`
	Terminal bool   `json:"terminal,omitzero"`
	Children []int  `json:"children"`
}

// ParseTreeView returns the view of a grammar. Parse returns nil for a word that the grammar does not derive.
func ParseTreeView(parse func(*Env, word.Word) *ParseTree) View {
	return View{Kind: "parse", Data: func(env *Env, q ViewQuestion) any {
		type visit struct {
			*ParseTree
			parent int
		}
		var nodes []parseNode
		root := parse(env, q.Word())
		for todo := []visit{{root, -1}}; root != nil && len(todo) > 0; {
			v := seq.Pop(&todo)
			if len(nodes) == 4*LargestPicture {
				problem.Raise(problem.TooLarge, problem.Whole,
					"the parse tree is too large to draw: it has more than %d nodes", len(nodes))
			}
			if v.parent >= 0 {
				nodes[v.parent].Children = append(nodes[v.parent].Children, len(nodes))
			}
			for _, child := range seq.Reversed(v.Children) {
				todo = append(todo, visit{child, len(nodes)})
			}
			nodes = append(nodes, parseNode{Label: v.Symbol + string(v.Letter), Terminal: v.Letter != ""})
		}
		return parseData{nodes}
	}}
}
