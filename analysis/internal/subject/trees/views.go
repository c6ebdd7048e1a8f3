package trees

import (
	"slices"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/value"
)

// Views implements [value.Pictured].
func (*Trees) Views() []value.View { return []value.View{{Kind: "tree", Data: treeView}} }

type treeData struct {
	// Nodes are in post-order, as the steps of a run are.
	Nodes []nodeData `json:"nodes"`
	// Rules are all those of a small automaton, and otherwise those that fire.
	Rules []string `json:"rules"`
	// Whole says that no rule is left out.
	Whole bool `json:"whole"`
}

type nodeData struct {
	Label    string `json:"label"`
	Children []int  `json:"children"`
	// Reads is its symbol over the states of its children, and States are the first of those that it reaches.
	Reads   string   `json:"reads"`
	States  []string `json:"states"`
	Reached int      `json:"reached"` // how many states there are in all
	Rules   []int    `json:"rules"`   // that fire, among the view's
}

// listedRules is the most rules that are listed although they do not fire, and the most that fire at one node.
const listedRules = 40

func treeView(env *value.Env, q value.ViewQuestion) any {
	const longestLabel, namedStates = 24, 4
	t, a := q.Tree(), asTrees(env, q.Automaton(), 0).Compiled(env.B)
	run, data := tree.Trace(env.B, a, t), treeData{Whole: len(a.Rules) <= listedRules}
	var listed []int
	for i := 0; data.Whole && i < len(a.Rules); i++ {
		listed = append(listed, i)
	}
	for _, v := range run.Nodes {
		node := nodeData{
			Label: markdown.Cut(v.Tree.Name, longestLabel), Children: v.Children,
			Reads: run.LeftSide(v), Reached: len(v.States),
		}
		for _, q := range v.States[:min(len(v.States), namedStates)] {
			node.States = append(node.States, markdown.Cut(a.Names[q], longestLabel))
		}
		fired := run.Fired(env.B, v)
		for _, rule := range fired[:min(len(fired), listedRules)] {
			env.B.Spend(len(listed))
			if !slices.Contains(listed, rule) {
				listed = append(listed, rule)
			}
			node.Rules = append(node.Rules, slices.Index(listed, rule))
		}
		data.Nodes = append(data.Nodes, node)
	}
	for _, rule := range listed {
		data.Rules = append(data.Rules, a.SpellRule(a.Rules[rule]))
	}
	return data
}
