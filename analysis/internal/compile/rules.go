package compile

import (
	"regalia/internal/seq"
	"regalia/syntax"
)

// Sides compiles the two sides of each rule, in order.
func (c *Compiler) Sides(rules []*syntax.Node) []*Term {
	var sides []*Term
	for _, rule := range rules {
		sides = append(sides, seq.Map(rule.Children, c.Expression)...)
	}
	return sides
}

// An Arrow is one direction of a rule: `u <-> v` has two. From and To index the rules' sides.
type Arrow struct {
	Rule     *syntax.Node
	From, To int
}

// Arrows returns the directions of the rules, in order.
func Arrows(rules []*syntax.Node) []Arrow {
	var all []Arrow
	for i, rule := range rules {
		all = append(all, Arrow{rule, 2 * i, 2*i + 1})
		if rule.Text == "<->" {
			all = append(all, Arrow{rule, 2*i + 1, 2 * i})
		}
	}
	return all
}
